//! The name that a cue sheet calls a panel by. The object has no such parameter, and never hears of it.

use crate::abstractions::parts::any_case;
use crate::kit::{Canvas, Host};

/// Makes `rename` take a name, and `name` give it as one symbol, which is `none` for no name.
pub fn keep(canvas: &mut Canvas) {
    canvas.wire(
        "# Its name is the first word that it is given. A 0 is a $1 that was not given. Pd reads the words after an x, or it would take bang for a message.
         pd: [t b a b]rename.2 -> [symbol none( -> 1.word
         pd: rename.1 -> [list split 1] -> [route symbol]given -> [symbol] -> [list fromsymbol] -> [list prepend 120 32] -> [list append 59] -> [fudiparse] -> [list split 1].1 -> [list split 1] -> [route symbol]first -> [symbol] -> 1.word
         pd: given.1 -> [sel 0]number.1 -> [makefilename %g] -> 1.word
         pd: first.1 -> number
         pd: rename -> [symbol none]word -> [t a a]name
         max: [route bang]rename.1 -> [zl.slice 1] -> [tosymbol] -> [t a a]name -> [prepend set] -> [none(kept -> rename
         max: rename -> [none( -> name
         max: [loadbang] -> kept
         pd: name.1 -> [name symbol $1( -> to_face
         max: name.1 -> [prepend name] -> to_face
         is_shown -> [noisesoff-name]cast -> in
         name.1 -> 1.cast",
    );
}

/// A subpatch for Pd that takes a list of arguments. It gives the word after `@name` or `-name` at its
/// right, and then the others at its left.
pub fn sifter() -> Canvas {
    let mut canvas = Canvas::new(Host::Pd, "name-argument");
    canvas.wire("[inlet]in\n[outlet]others\n[outlet]name");
    any_case(&mut canvas, "lowered", "");
    canvas.wire(
        "in -> [list] -> [t b l b]steps -> [list store]kept -> others
         steps.2 -> 1.kept
         steps.2 -> [0(not_next -> 1.marked
         steps.1 -> [t l l]words -> [list split 1].1 -> words
         # Each word is marked with whether it follows the flag.
         words.1 -> [list split 1] -> [t b l]word.1 -> 1.held
         word.1 -> 1.given
         word -> [f]marked -> [sel 0]is_other -> [list]held -> [t l l]tested -> [spigot]is_kept -> [prepend append] -> kept
         is_other.1 -> [t b b]taken -> [list]given -> name
         taken.1 -> not_next
         tested.1 -> lowered -> [route @name -name]flag -> [1(next -> [t f f]is_flag -> 1.marked
         flag.1 -> next
         flag.2 -> [0( -> is_flag.1 -> [== 0] -> 1.is_kept",
    );
    canvas
}
