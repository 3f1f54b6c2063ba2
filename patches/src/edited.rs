//! Tells which preset a sound came from, and whether it still is that preset.
//!
//! The object names only the last preset chosen. So the patch holds each preset's values, and compares
//! them with those that are reported. Each value is one number here, even a list or a word.

use crate::kit::{Canvas, Host, float};
use noisesoff::{Atom, Control, Description, Kind, Message, Role, Value};

/// Each number of a list weighs this much less than the next, so that their order counts.
const FADE: f64 = 0.97;

/// A subpatch that takes the object's reports, and gives a list: the preset's place among `names`, or
/// -1, and then 1, or 2 if the sound has been edited. `default` is at the place `plain`.
pub fn watcher(host: Host, object: &'static Description, names: &[&str], plain: usize) -> Canvas {
    let mut canvas = Canvas::new(host, "edited");
    let sound: Vec<_> = object.parameters().filter(|it| it.role == Role::Sound).collect();
    let routed: Vec<_> = sound.iter().map(|it| it.name).collect();
    let places: Vec<_> = (0..names.len()).map(|place| place.to_string()).collect();
    canvas.wire(&format!(
        "# A preset's name comes before its values, so the comparison waits for them all.
         [inlet] -> [route {} preset morph]reported.{} -> [route default]is_default.1 -> [route {}]named
         is_default -> [{plain}( -> [t b b f]chosen.2 -> 1.place
         named.{} -> [-1( -> chosen -> [t b]news -> [delay 0] -> [i -1]place -> [t f f b]compare
         compare.2 -> [1( -> 1.answer
         compare.1 -> [i] -> [sel {}]preset
         [unpack{}]wanted
         [sel 1]differs -> [spigot 1]is_settled -> [2( -> 1.answer
         compare -> [pack 0 0]answer -> [outlet]",
        routed.join(" "),
        sound.len(),
        names.join(" "),
        names.len(),
        places.join(" "),
        " 0.".repeat(sound.len()),
    ));
    morphs(&mut canvas, sound.len() + 1);
    canvas.wire("# Each preset's values");
    for (place, name) in names.iter().enumerate() {
        let mut control = Control::new(object);
        let chosen = control.check("preset", &[Atom::Symbol(name)], &mut |_| ());
        chosen.unwrap_or_else(|problem| panic!("{problem}"));
        let number = |it: &&Message| Some(float(as_number(host, it, &control.get(it.name)?)));
        let values: Vec<_> = sound.iter().filter_map(number).collect();
        canvas.wire(&format!(
            "named.{place} -> [{place}( -> chosen
             preset.{place} -> [{}( -> wanted",
            values.join(" ")
        ));
    }
    canvas.wire("# Each parameter that has been reported is compared, to five digits. Only a new outcome is news.");
    for (outlet, parameter) in sound.iter().enumerate() {
        read_as_number(&mut canvas, parameter, outlet);
        canvas.wire(&format!(
            "wanted.{outlet} -> [expr $f3 * (pow(50000. * ($f1 - $f2), 2.) > $f1 * $f1)]test -> differs
             own -> [t b b f]told.2 -> 1.test
             told.1 -> [1( -> 2.test
             told -> test -> [change 0] -> news"
        ));
    }
    canvas
}

/// A sound on its way to a preset has not been edited. A panel sends `morph MS` before it asks for a
/// preset, and that comes from this outlet.
fn morphs(canvas: &mut Canvas, outlet: usize) {
    canvas.wire(&format!(
        "# The mark waits for the end of a morph, and for its last reports.
         reported.{outlet} -> 1.time
         chosen.1 -> [i -1]time -> [sel -1].1 -> [t b f f b]begun.3 -> [-1( -> 1.time
         begun.2 -> [== 0] -> 1.is_settled
         begun.1 -> [+ 100] -> 1.clock
         begun -> [delay 0]clock -> [t b b]ended -> news
         ended.1 -> [1( -> 1.is_settled"
    ));
}

/// Makes `own` give what [`as_number`] would, of the reports at that outlet.
pub fn read_as_number(canvas: &mut Canvas, parameter: &Message, outlet: usize) {
    match parameter.kind {
        Kind::Choice(words) => {
            canvas.wire(&format!("reported.{outlet} -> [route {}]word\n[t f]own", words.join(" ")));
            (0..words.len()).for_each(|it| canvas.wire(&format!("word.{it} -> [{it}( -> own")));
        }
        Kind::List(..) => canvas.wire(&format!(
            "reported.{outlet} -> [t l b]list -> [each] -> [expr $f1 + 1. + {FADE} * $f2]own -> 1.own
             list.1 -> [0( -> 1.own"
        )),
        _ => canvas.alias("own", "reported", "reported", outlet),
    }
}

pub fn as_number(host: Host, parameter: &Message, value: &Value) -> f64 {
    match parameter.kind {
        Kind::Choice(words) => {
            words.iter().position(|word| value.text() == Some(word)).unwrap_or_default() as f64
        }
        Kind::List(..) => {
            let (numbers, add) = (value.numbers().iter(), |sum, it: &f64| it + 1.0 + FADE * sum);
            // In the order of each host's `each`.
            host.pick(numbers.clone().rfold(0.0, add), numbers.fold(0.0, add))
        }
        _ => value.number(),
    }
}
