//! The ways in which an object is being played, or last was. Some controls act in only one.

use super::sent::when;
use super::subject::takes;
use crate::idle::{ANY, CUE, DRIVEN, GUST, STARTED};
use crate::kit::Canvas;
use noisesoff::Description;

/// How long a gust blows, in ms.
const GUST_TIME: i32 = 3200;

/// Adds to the subpatch of [`super::playing::watcher`], which then gives `ways` with their bits.
pub fn follow(canvas: &mut Canvas, object: &Description) {
    canvas.wire(&format!(
        "# The ways of playing that are in use once an instant is over. At rest the last ones stand.
         [delay 0]settled -> [expr 0 * $i1 + {STARTED} * $i2 + {CUE} * $i3 + {DRIVEN} * ($i4 + $i5 + $i6 > 0) + {GUST} * $i7]ways
         ways -> [sel 0].1 -> [change {ANY}] -> [prepend ways] -> out"
    ));
    for (cause, inlet) in ["started", "cued", "driven", "turned", "held", "blown"].iter().zip(1..) {
        canvas.wire(&format!("[t b f]is_{cause} -> settled\nis_{cause}.1 -> {inlet}.ways"));
    }
    canvas.wire(&format!(
        "steady.1 -> is_started
         heard -> [route speed pressure]motor -> [!= 0.]is_moving -> is_driven
         motor.1 -> is_moving
         [1(cue -> is_cued
         counted.1 -> [sel 0] -> [0( -> is_cued
         [1(turn -> is_turned
         [0(let_go -> is_turned
         [1(blow -> is_blown
         blow -> [t b] -> [delay {GUST_TIME}] -> [0(calm -> is_blown"
    ));
    if takes(object, "note") {
        canvas.wire("counted.1 -> is_held");
    }
    when(canvas, object, &["bang", "crush"], "cue");
    when(canvas, object, &["angle", "position"], "turn");
    // A MIDI knob never says that it has let go.
    when(canvas, object, &["release", "start", "bang", "gust", "stop", "reset"], "let_go");
    when(canvas, object, &["gust"], "blow");
    when(canvas, object, &["stop", "reset"], "calm");
}
