//! Keys that are clicked to hold a note, and again to let it go.

use super::kit::{Canvas, Host, Rect, colour, rect};

/// C3.
const LOWEST: i32 = 48;
/// A key is a square of this many pixels, and a gap.
const KEY: i32 = 22;
const PITCH: i32 = KEY + 2;
pub const HEIGHT: i32 = 2 * KEY + 2;

/// As many keys as fit. They show the notes that the object reports and those that it is sent, which
/// in Max must also be sent to `reports`.
pub fn add(canvas: &mut Canvas, Rect { x, y, width, .. }: Rect) {
    canvas.wire(
        "# keys
         pd: [r $0-in] -> played
         reports -> played
         [route note list flush stop reset panic]played -> [t l]note
         played.1 -> note
         played.2 -> [0(all_up
         played.3 -> [route bang]at_once -> all_up
         played.4 -> all_up
         played.5 -> at_once",
    );
    if canvas.host == Host::Pd {
        canvas.fill(
            rect(x - 2, y + PITCH - 2, (width + 2) / PITCH * PITCH + 2, KEY + 4),
            colour::TRACK,
        );
    }
    let mut whites = 0;
    for pitch in LOWEST.. {
        let is_black = [1, 3, 6, 8, 10].contains(&(pitch % 12));
        if (whites + 1) * PITCH > width + 2 {
            break;
        }
        let (left, top, ground) = if is_black {
            (x + whites * PITCH - PITCH / 2, y, colour::KEY)
        } else {
            whites += 1;
            (x + (whites - 1) * PITCH, y + PITCH, colour::WHITE)
        };
        let name = if pitch % 12 == 0 { format!("C{}", pitch / 12 - 1) } else { String::new() };
        canvas.lamp("piano_key", rect(left, top, KEY, KEY), &name, ground);
        canvas.wire(&format!(
            "piano_key -> [f]was_down -> [expr 100 * ($f1 == 0.)] -> [note {pitch} $1(strike -> object
             max: strike -> played
             note -> [route {pitch}] -> [t f f]down -> piano_key
             all_up -> down.1 -> 1.was_down"
        ));
    }
}
