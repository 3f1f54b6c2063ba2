//! Lesson 8: a machine of one's own.

use super::displays::{self, Time};
use super::knobs;
use super::page::{LEFT, MIDDLE, RIGHT, TOP, WIDTH, exercise, heading, narrow_box};
use super::sound::loudspeakers;
use super::subject::Subject;
use crate::kit::Canvas;
use noisesoff::{Message, Taper};

static FADERS: [Message; 3] = [fader("pegs"), fader("friction"), fader("load")];

const fn fader(name: &'static str) -> Message {
    Message::number(name, [0.0, 2.0], 1.0).unit("level").taper(Taper::Power(2.0))
}

/// A box that is edited is made anew, and knows only its text. So the crank keeps telling it the
/// speed, and its fader comes after it.
pub fn draw(canvas: &mut Canvas) {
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
    displays::level(canvas, [RIGHT, y], Time::Scrolls);
    let steps = [
        "Start the cart, and use the three faders to hear each mechanism alone.",
        "Press Ctrl-E (Cmd-E on a Mac) to edit. In the creak~ box, change rope to door. Click the \
         background, and press Ctrl-E again.",
        "Pick a sound for a play: a mill, a ship, a portcullis. What strikes, what rubs and what \
         tumbles? Build it. Right-click a box for its help.",
        "Play it to a neighbour. What did they hear?",
    ];
    exercise(canvas, [MIDDLE, below + 10], WIDTH, &steps);
    let idea = "A machine is a gesture, a mechanism and a body. Here one handle turns three \
                mechanisms. Change what they are made of by editing their boxes, and mix them.";
    heading(canvas, "8. Build your own machine", idea);
}
