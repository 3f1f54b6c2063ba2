//! Lesson 6: the wind machine's cloth.

use super::page::{LEFT, MIDDLE, RIGHT, TOP, WIDTH, exercise, heading, hidden_cord};
use super::sound::loudspeakers;
use super::subject::{RUB, Subject};
use super::{displays, knobs};
use crate::kit::{Canvas, Host};
use noisesoff::{Message, Taper};

static CLOTH: [Message; 3] = [
    Message::number("length", [1.0, 25.0], 6.0).unit("ms").taper(Taper::Log),
    Message::number("damping", [0.0, 1.0], 0.5),
    Message::number("dispersion", [0.0, 1.0], 0.0),
];

pub fn draw(canvas: &mut Canvas) {
    let slat = Subject { name: "slat", text: "windslat~ paper" };
    let y = slat.add(canvas, LEFT, &RUB, false);
    let bottom = canvas.object("cloth", LEFT, y + 90, "clothwg~").bottom();
    if canvas.host == Host::Pd {
        canvas.object("hung", LEFT + 30, y + 50, "r $0-cloth");
    }
    canvas.wire("slat -> cloth\npd: hung -> cloth");
    loudspeakers(canvas, "cloth", bottom);

    let both_sides = "pd: [s $0-cloth]out
                      max: [outlet]out
                      set -> [route length damping dispersion]sort
                      sort -> [tightLength $1, looseLength $1( -> out
                      sort.1 -> [tightDamping $1, looseDamping $1( -> out
                      sort.2 -> [tightDispersion $1, looseDispersion $1( -> out";
    let controls = knobs::own(canvas.host, [WIDTH, 2], &CLOTH, both_sides);
    let below = canvas.subpatch("controls", MIDDLE, TOP, controls).bottom();
    hidden_cord(canvas, "controls", "cloth");
    displays::spectrum(canvas, [RIGHT, TOP]);
    let steps = [
        "Rub, and take the damping to 0. The peaks in the spectrum are the notes of a string.",
        "Set the length to 2, then to 4. How far does the pitch fall?",
        "Raise the dispersion to 1. The peaks are no longer evenly spaced, and the note clouds.",
        "Put the damping back to 0.5. Why would a real cloth that rang spoil the wind?",
    ];
    exercise(canvas, [MIDDLE, below + 14], WIDTH, &steps);
    let idea = "The cloth is the machine's loudspeaker. Waves run from the slats to its tight end \
                and its loose end, and come back delayed and smeared. Short echoes colour a \
                sound, and do not repeat it.";
    heading(canvas, "6. The cloth", idea);
}
