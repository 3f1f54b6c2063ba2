//! Follows the messages that take time, for the lights. The object reports no end of a fade or a morph.

use super::sent::when;
use super::subject::takes;
use crate::abstractions::parts::any_case;
use crate::kit::{Canvas, Host};
use noisesoff::{Description, Role};

/// In ms. An object refuses a longer time.
const LONGEST: &str = "3600000.";
/// These end a timed stop.
const GESTURES: [&str; 6] = ["angle", "position", "bang", "crush", "step", "gust"];
/// These end the fade of a panic too.
const GAITS: [&str; 2] = ["walk", "run"];
/// And so do these, unless they are 0.
const DRIVES: [&str; 3] = ["speed", "velocity", "pressure"];

/// A subpatch that takes what the object is sent, and gives it in lower case and as it takes effect:
/// a plain `start`, and a plain `stop` or `reset` when a fade ends. `panic` says that one has begun to
/// fade. At the right, `morph MS` comes before each new sound.
pub fn follower(host: Host, object: &'static Description) -> Canvas {
    let mut canvas = Canvas::new(host, "times");
    canvas.wire("[inlet]in\n[outlet]out\n[outlet]morphs");
    let actions = object.messages().filter(|it| it.role == Role::Action).map(|it| it.name);
    any_case(&mut canvas, "lowered", &actions.chain(DRIVES).collect::<Vec<_>>().join(" "));
    canvas.wire(
        "in -> lowered -> [route stop panic start reset]kind.4 -> [t a a]other -> out
         other.1 -> [t a]sent",
    );
    fade(&mut canvas, "stop", 0, "stop");
    fade(&mut canvas, "panic", 1, "reset");
    canvas.wire(
        "kind.3 -> [route bang] -> panic_end
         panic_end.1 -> stop_cancel
         panic_begin -> [panic( -> out
         # Whatever plays ends a fade first.
         [t b b]plays.1 -> panic_is_on
         plays -> stop_is_on",
    );
    canvas.wire("[t b]gesture -> stop_is_on");
    when(&mut canvas, object, &GESTURES, "gesture");
    when(&mut canvas, object, &GAITS, "plays");
    canvas.wire("[$1(amount -> [!= 0.] -> [sel 1] -> plays");
    when(&mut canvas, object, &DRIVES, "amount");
    if takes(object, "note") {
        canvas.wire("[expr 0. * $f1 + $f2]velocity -> [!= 0.] -> [sel 1] -> gesture");
        when(&mut canvas, object, &["note"], "velocity");
    }
    if takes(object, "start") {
        time(&mut canvas, 2);
        canvas.wire(
            "# A start takes over from a timed stop.
             now -> [t b b b]started.2 -> panic_is_on
             later -> started.1 -> stop_cancel
             started -> [start( -> out",
        );
    }
    canvas.wire(
        "# The time of a morph
         sent -> [route preset read]sound -> [t a b]words.1 -> [0( -> [prepend morph]morph -> morphs
         sound.1 -> words -> [each] -> [route int float]number -> morph
         number.1 -> morph",
    );
    canvas
}

/// Makes `now` bang for the message at that outlet of `kind` if it has no time, and `later` give its time.
fn time(canvas: &mut Canvas, outlet: usize) {
    canvas.wire(&format!(
        "kind.{outlet} -> [route bang int float]form -> [t b]now
         form.1 -> [t f f]ms -> [expr ($f1 == 0.) + 2 * ($f1 > 0.) * ($f1 <= {LONGEST})] -> [sel 1 2]is_timed -> now
         form.2 -> ms
         is_timed.1 -> [f]later
         ms.1 -> 1.later"
    ));
}

/// The message `name`, which comes to `end` after its time. A bang to `NAME_is_on` ends it early.
fn fade(canvas: &mut Canvas, name: &str, outlet: usize, end: &str) {
    canvas.wire(&format!("# {name}"));
    time(canvas, outlet);
    canvas.wire(&format!(
        "now -> [t b b]{name}_end -> [{end}( -> out
         later -> [t b b f]{name}_begin.2 -> 1.clock
         {name}_begin.1 -> [delay 0]clock -> {name}_end
         {name}_begin.1 -> [1( -> 1.{name}_is_on
         [spigot]{name}_is_on -> {name}_end
         {name}_end.1 -> [t b b]{name}_cancel -> [stop( -> clock
         {name}_cancel.1 -> [0( -> 1.{name}_is_on"
    ));
}
