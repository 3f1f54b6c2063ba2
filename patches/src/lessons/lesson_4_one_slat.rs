//! Lesson 4: one slat of the wind machine.

use super::displays::{self, Time};
use super::knobs;
use super::page::{LEFT, MIDDLE, RIGHT, TOP, WIDTH, exercise, heading, hidden_cord};
use super::sound::loudspeakers;
use super::subject::{RUB, Subject};
use crate::kit::{Canvas, Host};

pub fn draw(canvas: &mut Canvas) {
    let slat = Subject { name: "slat", text: "windslat~" };
    let creep = "preset wooden, whistle 0, grain 0, velocity 0.04";
    let bottom = slat.add(canvas, LEFT, &RUB, false);
    loudspeakers(canvas, "slat", bottom);
    let knobs = [
        ("velocity", None),
        ("whistle", None),
        ("kStatic", Some([0.15, 1.0])),
        ("grain", Some([0.0, 0.3])),
    ];
    let below = knobs::add(canvas, &slat, [MIDDLE, TOP], Some("preset"), &knobs);
    let mut below = canvas.message("creep", MIDDLE, below + 10, creep).bottom();
    if canvas.host == Host::Pd {
        below = canvas.object("to_slat", MIDDLE, below + 8, "s $0-slat").bottom();
    }
    canvas.wire("pd: creep -> to_slat");
    hidden_cord(canvas, "creep", "slat");
    let y = displays::spectrum(canvas, [RIGHT, TOP]);
    displays::level(canvas, [RIGHT, y], Time::Scrolls);
    let steps = [
        "Rub. Choose paper, the model as first published, and raise the velocity from 0.5 to 2. \
         Do the same with default. Which gets brighter, like wind, and which only louder?",
        "Click the long message above. The slat creeps, and the cloth sticks and slips: each \
         spike in the level is one slip.",
        "Raise kStatic, the grip at rest, to 1. There are fewer slips. Why are they louder?",
        "Set grain to 0.1, so that loose threads catch too. Raise the velocity until the slips \
         run together into a steady hiss.",
    ];
    exercise(canvas, [MIDDLE, below + 14], WIDTH, &steps);
    let idea = "A wooden slat drags the cloth along until it tears free, hundreds of times a \
                second. Those slips shake three modes. The weave of the cloth adds a whistle \
                whose pitch follows the velocity.";
    heading(canvas, "4. One slat", idea);
}
