//! The band across the top of a help patch, a lesson or the overview.

use crate::kit::{Canvas, Host, Type, colour, rect};

pub const MARGIN: i32 = 20;

/// The title, and a line or two under it.
pub fn heading(canvas: &mut Canvas, title: &str, intro: &str, right: i32) {
    canvas.fill(rect(4, 4, right - 4, 40), colour::SLATE);
    canvas.label(rect(MARGIN, 9, 400, 30), title, Type(20, colour::WHITE, colour::SLATE));
    // With this a copy saved anywhere still finds the library.
    let declare = "declare -path noisesoff";
    let room = canvas.host.pick(7 * declare.len() as i32 + 24, 0);
    canvas.comment(MARGIN, 50, right - MARGIN - room - 6, intro);
    if canvas.host == Host::Pd {
        canvas.object("declare", right - room + 16, 52, declare);
    }
}
