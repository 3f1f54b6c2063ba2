//! Lesson 2: a hammer on a bar.

use super::page::{LEFT, MIDDLE, RIGHT, TOP, WIDTH, exercise, heading};
use super::sound::loudspeakers;
use super::subject::Subject;
use super::{displays, knobs};
use crate::kit::Canvas;

pub fn draw(canvas: &mut Canvas) {
    let bar = Subject {
        name: "bar",
        text: "ratchet~ @single 1 @rebounds 0 @bodies 1 @boom 0 @unevenness 0 @freq 200 \
               @decay 300 @tilt 0 @stiffness 3e+08 @loudness 1",
    };
    let clicks = [["bang", "<- click to strike"], ["stop", ""]];
    let bottom = bar.add(canvas, LEFT, &clicks, false);
    loudspeakers(canvas, "bar", bottom);
    let knobs = [
        ("stiffness", Some([1e6, 1e11])),
        ("strength", Some([0.05, 1.0])),
        ("freq", Some([80.0, 2000.0])),
        ("decay", Some([5.0, 2000.0])),
    ];
    let below = knobs::add(canvas, &bar, [MIDDLE, TOP], None, &knobs);
    let y = displays::spectrum(canvas, [RIGHT, TOP]);
    displays::level(canvas, [RIGHT, y]);
    let steps = [
        "Drag stiffness to the far left for a felt mallet, and strike. Drag it to the far right \
         for a steel hammer. Watch the treble.",
        "Put stiffness near the middle. Strike with strength at 0.05, then at 1. Why is the harder \
         blow brighter, as well as louder?",
        "With freq and decay too, find a teacup, a door and a church bell.",
    ];
    exercise(canvas, [MIDDLE, below + 14], WIDTH, &steps);
    let idea = "A hammer is a spring that touches for a moment. A stiff one leaves at once and \
                wakes every mode. A soft one stays longer, and smothers the modes that swing \
                faster than it can leave.";
    heading(canvas, "2. An impact", idea);
}
