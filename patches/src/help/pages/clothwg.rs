//! The help for `clothwg~`.

use crate::help::chain::start_and_stop;
use crate::help::displays::spectrum;
use crate::help::heading::MARGIN;
use crate::help::page::Page;
use crate::kit::Canvas;

pub fn page() -> Page {
    Page {
        name: "clothwg~".into(),
        summary: "the cloth",
        intro: "The wind machine's cloth, as a waveguide. The input travels to the cloth's \
                tight end and its loose end, and echoes back."
            .into(),
        input: Some(slat),
        sidebar: Some(spectrum),
        see_also: &["windmachine~", "windslat~"],
        ..Page::default()
    }
}

/// A slat to play the cloth with.
fn slat(canvas: &mut Canvas, top: i32) -> i32 {
    let bottom = canvas.object("feed", MARGIN, top + 66, "windslat~ paper").bottom();
    start_and_stop(canvas, "feed", [MARGIN, top], "velocity 1", "for a slat");
    bottom
}
