//! Lessons 4 to 6: the wind machine, part by part.

use super::page::{
    LEFT, MIDDLE, RIGHT, Subject, TOP, WIDTH, exercise, heading, hidden_cord, loudspeakers,
};
use super::{displays, knobs};
use crate::kit::{Canvas, Host};
use noisesoff::{Message, Taper};

const RUB: [[&str; 2]; 2] = [["velocity 1", "<- click to rub"], ["stop", ""]];

pub fn one_slat(canvas: &mut Canvas) {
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
    displays::level(canvas, [RIGHT, y]);
    let steps = [
        "Rub. Choose paper, and raise the velocity from 0.5 to 2: it grows louder, but no \
         brighter. Do the same with default. Which is wind, and which is sandpaper?",
        "Click the long message above. The slat creeps, and the cloth sticks and slips: each \
         spike in the level is one slip.",
        "Raise kStatic, the grip at rest, to 1. The slips are fewer. Why are they harder?",
        "Set grain to 0.1, so that loose threads catch too. Raise the velocity until the slips run \
         together into a rush.",
    ];
    exercise(canvas, [MIDDLE, below + 14], WIDTH, &steps);
    let idea = "A wooden slat drags the cloth along until it tears free, hundreds of times a \
                second. Those slips shake three modes. The weave of the cloth adds a whistle \
                whose pitch follows the velocity.";
    heading(canvas, "4. One slat", idea);
}

pub fn twelve_slats(canvas: &mut Canvas) {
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
    displays::level(canvas, [RIGHT, y]);
    let steps = [
        "Start the wind. Click the messages above for one slat, then two, three and twelve. Let \
         each turn several times. When does the pulse become a wind?",
        "Bunch them on one side of the drum: click at the right end of the slats box, type 0 20 40 60 and press \
         Enter. There are voices for twelve.",
        "Go back to twelve. With the handle, play a single gust: rise, hold, fall.",
    ];
    exercise(canvas, [MIDDLE, below + 44], WIDTH, &steps);
    let idea = "The player gives one number: the angle of the handle. The crank works out which \
                slats are on the cloth, how fast they go and how hard they press. This mapping is \
                what makes it an instrument.";
    heading(canvas, "5. Twelve slats from one gesture", idea);
}

static CLOTH: [Message; 3] = [
    Message::number("length", [1.0, 25.0], 6.0).unit("ms").taper(Taper::Log),
    Message::number("damping", [0.0, 1.0], 0.5),
    Message::number("dispersion", [0.0, 1.0], 0.0),
];

pub fn cloth(canvas: &mut Canvas) {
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
