//! Buttons that open other patches of the library.

use crate::MAX_OVERVIEW;
use crate::kit::{Canvas, Rect, colour};

/// What every button on the canvas opens its patch with.
pub fn opener(canvas: &mut Canvas) {
    canvas.wire(
        "# Patches are looked for on the path, so that a copy saved elsewhere finds them too.
         pd: [file which]opener -> [list split 1] -> [file splitname] -> [; pd open $2 $1 1(
         max: [pcontrol]opener",
    );
}

/// `name` has a help patch, or is `overview`.
pub fn button(canvas: &mut Canvas, place: Rect, name: &str) {
    match name {
        "overview" => open(canvas, place, name, ["overview.pd", &format!("load {MAX_OVERVIEW}")]),
        _ => labelled(canvas, place, name, name),
    }
}

/// The help patch of `name`.
pub fn labelled(canvas: &mut Canvas, place: Rect, label: &str, name: &str) {
    open(canvas, place, label, [&format!("{name}-help.pd"), &format!("help {name}")]);
}

/// An example, by its path in `help-patches` without an extension.
pub fn example(canvas: &mut Canvas, place: Rect, path: &str) {
    let name = path.rsplit('/').next().unwrap_or(path);
    open(canvas, place, name, [&format!("{path}.pd"), &format!("load {name}.maxpat")]);
}

fn open(canvas: &mut Canvas, place: Rect, label: &str, [file, message]: [&str; 2]) {
    canvas.button("link", place, label, colour::TRACK);
    canvas.wire(&format!(
        "pd: link -> [symbol {file}] -> opener
         max: link -> [{message}( -> opener"
    ));
}
