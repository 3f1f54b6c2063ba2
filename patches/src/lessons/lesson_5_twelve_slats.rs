//! Lesson 5: a crank that plays twelve slats.

use super::displays::{self, Time};
use super::knobs;
use super::page::{LEFT, MIDDLE, RIGHT, TOP, WIDTH, exercise, heading, hidden_cord};
use super::sound::loudspeakers;
use super::subject::Subject;
use crate::kit::{Canvas, Host};

pub fn draw(canvas: &mut Canvas) {
    let host = canvas.host;
    let crank = Subject { name: "crank", text: "crank" };
    let y = crank.add(canvas, LEFT, &[["speed 0.5", "<- click for wind"], ["stop", ""]], true);
    let voices = host.pick("clone 12 windslat-voice~", "poly~ windslat-voice~ 12");
    canvas.object("voices", LEFT, y + 50, voices);
    canvas.object("level", 215, y + 50, "pack 0. 5");
    canvas.object("smooth", 215, y + 80, "line~");
    let bottom = canvas.object("sum", LEFT, y + 110, "*~").bottom();
    canvas.wire("crank -> voices -> sum\ncrank.1 -> level -> smooth -> 1.sum");
    loudspeakers(canvas, "sum", bottom);

    let knobs = [("speed", None), ("swing", None), ("slats", None)];
    let mut below = knobs::add(canvas, &crank, [MIDDLE, TOP], None, &knobs) + 10;
    if host == Host::Pd {
        canvas.object("to_crank", MIDDLE, below + 110, "s $0-crank");
    }
    for (count, x) in [1, 2, 3, 12].into_iter().zip((MIDDLE..).step_by(10)) {
        let angles: String = (0..count).map(|slat| format!(" {}", slat * 360 / count)).collect();
        below = canvas.message("choice", x, below, &format!("slats{angles}")).bottom() + 4;
        canvas.wire("pd: choice -> to_crank");
        hidden_cord(canvas, "choice", "crank");
    }
    let y = displays::forces(canvas, [RIGHT, TOP], [LEFT + 24, y + 14]);
    displays::level(canvas, [RIGHT, y], Time::Scrolls);
    let steps = [
        "Start the wind. Click the messages above for one slat, then two, three and twelve. \
         Listen to several turns of each. When does the pulse become a wind?",
        "The numbers in the slats box are angles on the drum, up to twelve of them. Click at its \
         right end, type 0 20 40 60 and press Enter. Why does the pulse come back?",
        "Go back to twelve. With the handle, play a single gust: rise, hold, fall.",
    ];
    exercise(canvas, [MIDDLE, below + 44], WIDTH, &steps);
    let idea = "The player gives one number: the angle of the handle. The crank works out which \
                slats are on the cloth, how fast they go and how hard they press. This mapping is \
                what makes it an instrument.";
    heading(canvas, "5. Twelve slats from one gesture", idea);
}
