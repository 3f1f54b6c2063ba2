//! Lessons 7 and 8: many impacts at once, and a machine of one's own.

use super::page::{
    LEFT, MIDDLE, RIGHT, Subject, TOP, WIDTH, exercise, heading, loudspeakers, narrow_box,
};
use super::{displays, knobs};
use crate::kit::Canvas;
use noisesoff::{Message, Taper};

pub fn statistics(canvas: &mut Canvas) {
    let can = Subject { name: "can", text: "crumple~ @trace 1" };
    let feet = Subject { name: "feet", text: "walker~ snow" };
    can.add(canvas, LEFT, &[["bang", "<- click to crush"], ["stop", ""]], false);
    let first = canvas.items.len();
    feet.add(canvas, LEFT + 20, &[["walk", "<- then to walk"], ["stop", ""]], false);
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
    let y = displays::events(canvas, [RIGHT, TOP], &can, "the can's impulses", heights);
    displays::level(canvas, [RIGHT, y]);
    let steps = [
        "Size is the energy. Crush a big can, then a small one.",
        "Softness is how often the impulses come. Crush a stiff can, then a soft one.",
        "Force is how unequal they are. Crush several times at each end of its bar: at which do a \
         few tower over the rest?",
        "Walk, and try each ground. Make the walker tired, then frightened, with tempo and \
         unevenness alone.",
    ];
    exercise(canvas, [MIDDLE, below + 14], WIDTH, &steps);
    let idea = "Nobody can model every crease of a can. Three numbers will do: how much energy \
                there is, how unequal the impacts are, and how often they come. Two short \
                crushes, heel and toe, make a step.";
    heading(canvas, "7. Statistics make a can and a walk", idea);
}

static FADERS: [Message; 3] = [fader("pegs"), fader("friction"), fader("load")];

const fn fader(name: &'static str) -> Message {
    Message::number(name, [0.0, 2.0], 1.0).unit("level").taper(Taper::Power(2.0))
}

/// A box that is edited is made anew, and knows only its text. So the crank keeps telling it the
/// speed, and its fader comes after it.
pub fn your_machine(canvas: &mut Canvas) {
    let crank = Subject { name: "crank", text: "crank @output speed" };
    let y = crank.add(canvas, LEFT, &[["speed 0.4", "<- click for a cart"], ["stop", ""]], true);
    let mixing = "[inlet~] -> [*~]fader_0 -> [+~]two -> [+~]three -> [outlet~]
                  [inlet~] -> [*~]fader_1 -> 1.two
                  [inlet~] -> [*~]fader_2 -> 1.three
                  set -> [route pegs friction load]sort
                  sort -> [pack 0. 30] -> [line~] -> 1.fader_0
                  sort.1 -> [pack 0. 30] -> [line~] -> 1.fader_1
                  sort.2 -> [pack 0. 30] -> [line~] -> 1.fader_2";
    let mixer = knobs::own(canvas.host, [930, 3], &FADERS, mixing);
    let bottom = canvas.subpatch("mixer", LEFT, y + 124, mixer).bottom();
    let machines = [
        "ratchet~ woodcrash @pegs 0 90 200 @freq 150 @loudness 2",
        "creak~ rope @slips 60 @loudness 0.6",
        "tumbler~ @count 12 @size 30 @material wood @loudness 3",
    ];
    canvas.object("shaft", LEFT, y + 18, canvas.host.pick("t a", "t l"));
    canvas.wire("crank -> shaft");
    for (text, place) in machines.into_iter().zip(0..) {
        narrow_box(canvas, "machine", [LEFT + 320 * place, y + 70], text);
        canvas.wire(&format!("shaft -> machine -> {place}.mixer"));
    }
    loudspeakers(canvas, "mixer", bottom - 6);

    let below = knobs::add(canvas, &crank, [MIDDLE, TOP], None, &[("speed", None)]);
    let y = displays::spectrum(canvas, [RIGHT, TOP]);
    displays::level(canvas, [RIGHT, y]);
    let steps = [
        "Start the cart, and hear each mechanism alone with the three faders.",
        "Press Ctrl-E (Cmd-E on a Mac), and change rope to door in its box. Click the background, \
         and press Ctrl-E again.",
        "Pick a sound for a play: a mill, a ship in a swell, a portcullis. What strikes, what rubs \
         and what tumbles? Right-click each box for its help, and build it.",
        "Play it to a neighbour. What did they hear?",
    ];
    exercise(canvas, [MIDDLE, below + 10], WIDTH, &steps);
    let idea = "A machine is a gesture, a mechanism and a body. Here one handle turns three \
                mechanisms. Change what they are made of by editing their boxes, and mix them.";
    heading(canvas, "8. Build your own machine", idea);
}
