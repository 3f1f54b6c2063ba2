//! Lesson 2: a hammer on a bar.

use super::displays::{self, Time};
use super::knobs;
use super::page::{LEFT, MIDDLE, RIGHT, TOP, WIDTH, exercise, heading, note};
use super::sound::loudspeakers;
use super::subject::Subject;
use crate::kit::Canvas;

pub fn draw(canvas: &mut Canvas) {
    let bar = Subject {
        name: "bar",
        text: "ratchet~ @single 1 @rebounds 0 @bodies 1 @boom 0 @unevenness 0 @freq 200 \
               @decay 300 @tilt 0 @stiffness 3e+08 @loudness 1",
    };
    let clicks = [["bang", "<- click to strike"], ["stop", ""]];
    let bottom = bar.add(canvas, LEFT, &clicks, false);
    displays::tell_of_clicks(canvas, "click_0", [LEFT + 100, TOP + 26]);
    loudspeakers(canvas, "bar", bottom);
    let knobs = [
        ("stiffness", Some([1e6, 1e11])),
        ("strength", Some([0.05, 1.0])),
        ("freq", Some([80.0, 2000.0])),
        ("decay", Some([5.0, 2000.0])),
    ];
    let below = knobs::add(canvas, &bar, [MIDDLE, TOP], None, &knobs);
    let y = displays::spectrum(canvas, [RIGHT, TOP]);
    let y = displays::level(canvas, [RIGHT, y], Time::FromStrike);
    note(
        canvas,
        y,
        "freq and decay are those of the bar's lowest mode. As in lesson 1, decay is the time to \
         fall 9 dB. Higher modes die sooner. Stiffness is a huge number, written short: \
         3e+08 is a 3 with 8 zeros. The more zeros, the harder the hammer.",
    );
    let steps = [
        "Drag stiffness to the far left for a felt mallet, and strike. Drag it to the far right \
         for a steel hammer, and strike again. Watch the treble.",
        "Put stiffness near the middle. Strike with strength at 0.05, then at 1. Why is the \
         harder blow brighter, as well as louder?",
        "Use freq and decay as well, to make a teacup, a knock on a door and a church bell.",
    ];
    exercise(canvas, [MIDDLE, below + 14], WIDTH, &steps);
    let idea = "A hammer acts like a spring that touches for a moment. A stiff one bounces off at \
                once, and sets every mode ringing. A soft one stays longer, and damps the high \
                modes.";
    heading(canvas, "2. An impact", idea);
}
