//! Lesson 6: the wind machine's cloth.

use super::page::{LEFT, MIDDLE, RIGHT, TOP, WIDTH, exercise, heading};
use super::sound::loudspeakers;
use super::subject::{RUB, Subject};
use super::{displays, knobs};
use crate::kit::Canvas;
use noisesoff::{Message, Taper};

/// Both sides of the cloth are kept alike, so that it has one pitch.
static CLOTH: [(Message, [&str; 2]); 3] = [
    (
        Message::number("length", [1.0, 25.0], 6.0).unit("ms").taper(Taper::Log),
        ["tightLength", "looseLength"],
    ),
    (Message::number("damping", [0.0, 1.0], 0.5), ["tightDamping", "looseDamping"]),
    (Message::number("dispersion", [0.0, 1.0], 0.0), ["tightDispersion", "looseDispersion"]),
];

pub fn draw(canvas: &mut Canvas) {
    let slat = Subject { name: "slat", text: "windslat~ paper" };
    let cloth = Subject {
        name: "cloth",
        text: "clothwg~ @tightLength 6 @looseLength 6 @tightDamping 0.5 @looseDamping 0.5 \
               @tightDispersion 0 @looseDispersion 0",
    };
    let y = slat.add(canvas, LEFT, &RUB, false);
    let bottom = cloth.add_box(canvas, [LEFT, y + 54]);
    canvas.wire("slat -> cloth");
    loudspeakers(canvas, "cloth", bottom);

    let below = knobs::paired(canvas, &cloth, [MIDDLE, TOP], &CLOTH);
    displays::spectrum(canvas, [RIGHT, TOP]);
    let steps = [
        "Rub, and take the damping to 0. The cloth rings like a string, and the peaks in the \
         spectrum are its harmonics.",
        "Set the length to 2, then to 4. How far does the pitch fall?",
        "Raise the dispersion to 1, and watch the peaks move. They are no longer harmonics of one \
         note. What happens to the pitch?",
        "Put the damping back to 0.5. Why would a cloth that rang spoil the wind?",
    ];
    exercise(canvas, [MIDDLE, below + 14], WIDTH, &steps);
    let idea = "The cloth is the machine's loudspeaker. Waves run from the slats to its two ends, \
                and come back delayed and smeared. These echoes are too short to hear as repeats, \
                so they colour the sound instead.";
    heading(canvas, "6. The cloth", idea);
}
