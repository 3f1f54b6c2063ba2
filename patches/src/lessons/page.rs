//! What every lesson has: boxes at the left, controls and the exercise in the middle, and displays
//! at the right.

use crate::help;
use crate::kit::pd::escape;
use crate::kit::{Body, Canvas, Host, Type, colour, rect};

/// Where the three columns begin, and where all three do, in pixels.
pub const LEFT: i32 = 20;
pub const MIDDLE: i32 = 350;
pub const RIGHT: i32 = 800;
pub const TOP: i32 = 98;
/// The width of the middle one.
pub const WIDTH: i32 = 430;

/// Comes last, since it is as wide as the rest.
pub fn heading(canvas: &mut Canvas, title: &str, idea: &str) {
    let [right, bottom] = canvas.extent();
    if canvas.host == Host::Pd {
        // The library is the folder above, even when it is not installed.
        canvas.object("declare", right - 120, bottom.max(562) - 22, "declare -path ..");
    }
    help::heading(canvas, title, idea, right);
}

pub fn exercise(canvas: &mut Canvas, [x, y]: [i32; 2], width: i32, steps: &[&str]) {
    canvas.fill(rect(x, y, width, 22), colour::TRACK);
    canvas.label(rect(x + 8, y + 1, 100, 20), "Exercise", Type(13, colour::INK, colour::TRACK));
    let mut y = y + 28;
    for (step, letter) in steps.iter().zip('a'..) {
        y = canvas.comment(x, y, width - 6, &format!("{letter}) {step}")).bottom() + 4;
    }
}

/// A few words under the displays.
pub fn note(canvas: &mut Canvas, y: i32, text: &str) {
    canvas.comment(RIGHT, y + 4, 294, text);
}

/// A box of 40 characters to the line. Gives its bottom.
pub fn narrow_box(canvas: &mut Canvas, name: &str, [x, y]: [i32; 2], text: &str) -> i32 {
    // Words are not broken, so lines fall a little short.
    let place = rect(x, y, 286, 6 + 16 * text.len().div_ceil(36) as i32);
    let pd = Body::Pd("obj", format!("{}, f 40", escape(text)));
    canvas.named(name, place, canvas.host.pick(pd, Body::Object(text.into()))).bottom()
}

/// Joins two boxes in Max, out of sight. Pd cannot hide a cord, and has sends for these.
pub fn hidden_cord(canvas: &mut Canvas, from: &str, to: &str) {
    if canvas.host == Host::Max {
        canvas.wire(&format!("{from} -> {to}"));
        canvas.cords.last_mut().into_iter().for_each(|cord| cord.is_hidden = true);
    }
}
