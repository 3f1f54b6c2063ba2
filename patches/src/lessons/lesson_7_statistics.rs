//! Lesson 7: a can and a walk, from many impacts.

use super::displays::{self, Time};
use super::knobs;
use super::page::{LEFT, MIDDLE, RIGHT, TOP, WIDTH, exercise, heading};
use super::sound::loudspeakers;
use super::subject::Subject;
use crate::kit::Canvas;

pub fn draw(canvas: &mut Canvas) {
    let can = Subject { name: "can", text: "crumple~ @trace 1" };
    let feet = Subject { name: "feet", text: "walker~ snow" };
    can.add(canvas, LEFT, &[["bang", "<- click to crush"], ["stop", ""]], false);
    displays::tell_of_clicks(canvas, "click_0", [LEFT + 100, TOP + 26]);
    let first = canvas.items.len();
    feet.add(canvas, LEFT + 20, &[["walk", "<- then to walk"], ["stop", ""]], false);
    displays::tell_of_clicks(canvas, "click_0", [LEFT + 120, TOP + 26]);
    // The walker stands under the can, and both stand over the loudspeakers.
    canvas.items[first..].iter_mut().for_each(|item| item.place.y += 190);
    let bottom = canvas.object("sum", LEFT, 470, "+~").bottom();
    canvas.wire("can -> sum\nfeet -> 1.sum");
    loudspeakers(canvas, "sum", bottom);

    let knobs = [("size", None), ("force", None), ("softness", None)];
    let y = knobs::add(canvas, &can, [MIDDLE, TOP], None, &knobs);
    let knobs = [("tempo", Some([40.0, 220.0])), ("unevenness", None)];
    let below = knobs::add(canvas, &feet, [MIDDLE, y + 10], Some("ground"), &knobs);
    let heights = "[route impulse] -> [unpack 0. 0.] -> [expr sqrt($f1 / 0.0005)]";
    let y = displays::events(
        canvas,
        [RIGHT, TOP],
        Time::FromStrike,
        &can,
        "each line is an impact in the can",
        heights,
    );
    displays::level(canvas, [RIGHT, y], Time::FromStrike);
    let steps = [
        "Size is the energy of a crush. Crush a big can, then a small one.",
        "Softness is how often the impacts come. Crush a stiff can, then a soft one.",
        "Force is how unequal the impacts are. Crush several times at each end of its slider. At \
         which end do a few tower over the rest?",
        "Walk, and try each ground. Make the walker tired, then frightened, with tempo and \
         unevenness alone.",
    ];
    exercise(canvas, [MIDDLE, below + 14], WIDTH, &steps);
    let idea = "Nobody can model every crease of a can. Three numbers will do: how much energy \
                there is, how unequal the impacts are, and how often they come. Two short \
                crushes, heel and toe, make a step.";
    heading(canvas, "7. Statistics make a can and a walk", idea);
}
