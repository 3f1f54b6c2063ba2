//! Where a lesson's sound goes: to the loudspeakers, and to the displays.

use super::page::LEFT;
use crate::kit::{Canvas, Host};

/// Wiring that makes `sound` in a display.
pub const SOUND: &str = "pd: [r~ $0-sound]sound\nmax: [inlet]sound";

/// Lets the displays hear `from`, whose bottom is at `y`, and plays it.
pub fn loudspeakers(canvas: &mut Canvas, from: &str, y: i32) {
    tap(canvas, from, [LEFT + 30, y + 14]);
    canvas.object("out", LEFT, y + 54, "noisesoff-out~");
    canvas.wire(&format!("{from} -> out"));
}

/// Makes `from` the sound that the displays show. Pd needs room for a box.
fn tap(canvas: &mut Canvas, from: &str, [x, y]: [i32; 2]) {
    if canvas.host == Host::Pd {
        canvas.object("tap", x, y, "s~ $0-sound");
        canvas.wire(&format!("{from} -> tap"));
    }
    canvas.alias("shown", from, from, 0);
}
