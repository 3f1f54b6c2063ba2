//! Whether an object is playing by itself: started, on its motor, in a cue, or holding a note.
//!
//! No report says so. It follows from the messages that the object takes, and its reports of cues.

use super::sent::when;
use super::subject::takes;
use super::ways;
use crate::kit::{Canvas, Host};
use noisesoff::{Control, Description, Role};

/// `crumple~` passes over any more.
const MOST_CUES: i32 = 16;
/// Twice the voices of `aeolis~`.
const MOST_KEYS: i32 = 128;

/// A subpatch that takes what [`super::times::follower`] gives, and at its right what the object
/// reports. It gives `playing 1` and `playing 0`, and `ways`.
pub fn watcher(host: Host, object: &'static Description) -> Canvas {
    let mut canvas = Canvas::new(host, "playing");
    canvas.wire("[inlet]sent\n[inlet]heard");
    // A parameter that `stop` returns to 0 plays for as long as it is not 0.
    let drives = object.parameters().map(|it| it.name).filter(|it| cancels(object, "stop", it));
    let drives: Vec<_> = drives.collect();
    let causes: Vec<_> = (1..=3 + drives.len()).map(|inlet| format!("$f{inlet}")).collect();
    canvas.wire(&format!(
        "# It plays while any cause does. Max may have saved the light lit, so loading puts it out.
         [loadbang] -> any
         [expr {} > 0.]any -> [change -1] -> [prepend playing] -> [outlet]out
         [t b f]steady -> any
         steady.1 -> 1.any
         [1(on -> steady
         [0(off -> steady
         [t b f]counted -> any
         counted.1 -> 2.any
         # A panic reports its drives as 0 at once, so the light is held while it fades.
         sent -> [route panic stop reset]fade -> [i]was_lit -> any
         any -> 1.was_lit
         fade.1 -> [0(faded -> any
         fade.2 -> faded",
        causes.join(" + ")
    ));
    for (name, inlet) in drives.iter().zip(3..) {
        canvas.wire(&format!(
            "heard -> [route {name}] -> [!= 0.] -> [t b f]drive -> any
             drive.1 -> {inlet}.any"
        ));
    }
    steady(&mut canvas, object);
    if takes(object, "note") {
        notes(&mut canvas, object);
    } else {
        cues(&mut canvas, object);
    }
    ways::follow(&mut canvas, object);
    canvas
}

/// Whether `message` returns the parameter `drive` to 0.
fn cancels(object: &'static Description, message: &str, drive: &str) -> bool {
    let (Some(message), Some(drive)) = (object.message(message), object.message(drive)) else {
        return false;
    };
    let mut control = Control::new(object);
    control.set(drive.id, &[1.0], &mut |_| ());
    control.set(message.id, message.default().numbers(), &mut |_| ());
    drive.role == Role::Drive && control.get(drive.name).is_some_and(|it| it.number() == 0.0)
}

/// The stagehand, the wind, the feet or the soundscape.
fn steady(canvas: &mut Canvas, object: &'static Description) {
    canvas.wire("# Started, and not yet stopped or taken over");
    when(canvas, object, &["start", "walk", "run", "step"], "on");
    when(canvas, object, &["stop", "reset"], "off");
    // The chime's wind blows on, whatever its crank does.
    if cancels(object, "start", "speed") {
        let by_hand = object.messages().map(|it| it.name).filter(|it| cancels(object, it, "speed"));
        let by_hand = by_hand.filter(|it| !["start", "stop", "reset", "panic"].contains(it));
        when(canvas, object, &by_hand.collect::<Vec<_>>(), "off");
    }
    if takes(object, "walk") {
        canvas.wire("heard -> [route done] -> off");
    }
}

/// Makes `more`, `fewer` and `none` change what `count` gives.
fn counter(canvas: &mut Canvas, most: i32) {
    canvas.wire(&format!(
        "[1(more -> [+ 0]sum -> [clip 0 {most}]count -> 1.sum
         [-1(fewer -> sum
         [-{most}(none -> sum"
    ));
}

fn cues(canvas: &mut Canvas, object: &Description) {
    canvas.wire("# Cues that have begun, and not ended");
    counter(canvas, MOST_CUES);
    when(canvas, object, &["bang", "crush"], "more");
    when(canvas, object, &["reset"], "none");
    canvas.wire("count -> counted");
    if !takes(object, "walk") {
        return canvas.wire("heard -> [route done] -> fewer");
    }
    when(canvas, object, &["stop"], "none");
    canvas.wire(
        "# The feet report done and then finished. A crush reports only finished, and nothing if audio was off.
         heard -> [route done finished]ended -> more
         ended.1 -> fewer
         pd: [r pd-dsp-started] -> none
         max: [dspstate~] -> [sel 1] -> none",
    );
}

fn notes(canvas: &mut Canvas, object: &Description) {
    counter(canvas, MOST_KEYS);
    canvas.wire(&format!(
        "# A key is a pitch and a channel. It is lifted before it is pressed, so that it counts once.
         sent -> [route note] -> [route list]note -> [t l b]key.1 -> [0( -> 1.number
         sent -> note
         key -> [unpack 0. 0. 0.]parts -> [expr floor(100. * $f1 + 20000. * $f2)]number -> [t f f]struck
         parts.2 -> 1.number
         parts.1 -> 1.pressed
         struck.1 -> [pack 0 0] -> [poly {MOST_KEYS} 1]held.2 -> [sel 0]is_lifted -> fewer
         struck -> [pack 0 0]pressed -> held
         is_lifted.1 -> more
         # The pedal holds whatever was sounding.
         count -> [expr $f1 + $f2 * $f3 > 0.]sounding -> counted
         sounding -> 2.sounding
         heard -> [route pedal] -> [t b f]pedal -> sounding
         pedal.1 -> 1.sounding
         [t b b b]released.2 -> [stop( -> held
         released.1 -> [0( -> 2.sounding
         released -> sounding"
    ));
    when(canvas, object, &["flush", "stop", "reset"], "released");
}
