//! Shows a user's text, which is handled as numbers so that none of it can be taken for a command.

use crate::kit::{Canvas, Host, Rect, Type};

/// Pd's stack holds a walk through this many bytes, which are more than any line shows.
const MOST_BYTES: usize = 300;

/// A label that shows the symbol that it is sent, cut to fit.
pub fn fitted(canvas: &mut Canvas, name: &str, place: Rect, style: Type) {
    canvas.tuck("cut", cutter(canvas.host, place.width / style.width("m") - 1));
    canvas.readout("line", place, style);
    canvas.wire("cut -> line");
    canvas.alias(name, "cut", "cut", 0);
}

/// Keeps `most` characters, and ends with an ellipsis if there were more.
fn cutter(host: Host, most: i32) -> Canvas {
    let mut canvas = Canvas::new(host, "cut");
    canvas.wire(&if host == Host::Max {
        format!(
            "[inlet] -> [atoi] -> [t l b]steps -> [zl.slice {most}]cut -> [zl.join]ended -> [itoa] -> [outlet]
             steps.1 -> [zlclear( -> ended
             cut.1 -> [46 46 46( -> 1.ended"
        )
    } else {
        format!(
            "# In UTF-8 the bytes from 128 to 191 continue a character.
             [inlet] -> [symbol] -> [list fromsymbol] -> [list split {MOST_BYTES}]bytes -> steps
             bytes.2 -> [t b b l b]steps.3 -> 1.letters
             steps.3 -> [0( -> count
             steps.2 -> [t l l]rest -> [list split 1].1 -> rest
             rest.1 -> [list split 1] -> [t f f]byte.1 -> [expr $f2 + ($f1 < 128 || $f1 > 191)]counted -> count
             [t f f]count.1 -> 1.counted
             count -> [<= {most}] -> [t f f]fits -> 1.is_kept
             fits.1 -> 1.has_fitted
             # A label would expand $1, so a space of no width follows each dollar sign.
             byte -> [spigot]is_kept -> [sel 36]is_dollar.1 -> [append $1( -> letters
             is_dollar -> [append 36 226 128 139( -> letters
             steps.1 -> [f]has_fitted -> [sel 0] -> [append 226 128 166( -> letters
             steps -> [list store]letters -> [list tosymbol] -> [outlet]"
        )
    });
    canvas
}
