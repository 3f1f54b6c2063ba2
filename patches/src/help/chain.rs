//! Boxes that several pages put between their example and the loudspeakers.

use super::heading::MARGIN;
use crate::kit::Canvas;

pub fn loudspeakers(canvas: &mut Canvas, from: &str, y: i32, is_stereo: bool) {
    canvas.object("out", MARGIN, y, if is_stereo { "noisesoff-out~ 1" } else { "noisesoff-out~" });
    canvas.wire(&format!("{from} -> out"));
    if is_stereo {
        canvas.wire(&format!("{from}.1 -> 1.out"));
    }
}

/// Lays boxes one under another from `from`, and gives the bottom of the last, which is `last`.
pub fn column(canvas: &mut Canvas, from: &str, top: i32, boxes: &[&str]) -> i32 {
    canvas.alias("last", from, from, 0);
    boxes.iter().fold(top, |y, text| {
        let bottom = canvas.object("next", MARGIN, y + 14, text).bottom();
        canvas.wire("last -> next");
        canvas.alias("last", "next", "next", 0);
        bottom
    })
}

/// A [`column`] that ends in the loudspeakers.
pub fn mono_chain(canvas: &mut Canvas, from: &str, top: i32, boxes: &[&str]) {
    let y = column(canvas, from, top, boxes);
    loudspeakers(canvas, "last", y + 14, false);
}

/// For a handle, which needs a machine to turn.
pub fn into_windmachine(canvas: &mut Canvas, top: i32) {
    mono_chain(canvas, "example", top, &["windmachine~"]);
}

/// Lays two messages for `to`: `first`, which is the one to click, and `stop`.
pub fn start_and_stop(canvas: &mut Canvas, to: &str, [x, y]: [i32; 2], first: &str, note: &str) {
    let right = canvas.message("go", x, y, first).right();
    canvas.comment(right + 4, y + 1, 200, &format!("<- click {note}"));
    canvas.message("halt", x + 10, y + 26, "stop");
    canvas.wire(&format!("go -> {to}\nhalt -> {to}"));
}
