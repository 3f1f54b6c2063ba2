//! What several kinds of patch need around one of our objects.

use crate::kit::Canvas;
use noisesoff::{Atom, Control, Description};

/// Wiring that makes `surf`, a soundscape for `aeolis~` to play on.
pub const SURF: &str = "# Surf is noise that swells.
    pd: [noise~] -> [lop~ 900] -> [*~]surf
    max: [noise~] -> [onepole~ 900.] -> [*~]surf
    pd: [osc~ 0.13] -> [*~ 0.3]swell
    max: [cycle~ 0.13] -> [*~ 0.3]swell
    swell -> [+~ 0.9] -> 1.surf";

/// How many outlets a box of `object` has, with these arguments.
pub fn outlets(object: &'static Description, arguments: &str) -> usize {
    let mut control = Control::new(object);
    control.create(&arguments.split_whitespace().map(Atom::parse).collect::<Vec<_>>(), &mut |_| ());
    object.outlets.len() - object.signal_outlets() + control.signal_outlets() + 1
}

/// Sends `question` to the object 25 times a second, for a dial to follow it by. Max would keep
/// each one while its audio is off.
pub fn poll_shaft(canvas: &mut Canvas, question: &str) {
    canvas.wire(&format!(
        "[metro 40]clock -> [{question}( -> object
         pd: [loadbang] -> clock
         max: [loadbang] -> [dspstate~] -> clock"
    ));
}
