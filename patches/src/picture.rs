//! A panel at work, for the picture in the README.

use crate::kit::{self, Canvas, Host};

/// A Pd patch with the panel `margin` pixels from its corner, and the panel's width and height.
pub fn panel_at_work(margin: i32) -> (String, [i32; 2]) {
    let mut patch = Canvas::new(Host::Pd, "picture");
    // At this speed each slat moves into the next one's place from one frame to the next, so a
    // frame that is half drawn looks whole.
    let panel = patch.object("panel", margin, margin, "windmachine-panel~ wind @speed 2.08333");
    let below = panel.bottom() + 2 * margin;
    // It switches DSP on. A cord to it would show in the picture.
    patch.object("out", panel.right(), below, "noisesoff-out~");
    (kit::pd::file(&patch), [panel.width, panel.height])
}
