//! Lessons 1 to 3: what rings, and two ways to set it ringing.

use super::page::{LEFT, MIDDLE, RIGHT, Subject, TOP, WIDTH, exercise, heading, loudspeakers};
use super::{displays, knobs};
use crate::kit::Canvas;
use noisesoff::{Message, Taper};

static MODE: [Message; 4] = [
    Message::number("frequency", [80.0, 3000.0], 440.0).unit("Hz").taper(Taper::Log),
    Message::number("decay", [5.0, 3000.0], 2000.0).unit("ms to fall 60 dB").taper(Taper::Log),
    Message::number("second", [0.0, 1.0], 0.0).unit("mode's level"),
    Message::number("ratio", [1.0, 6.0], 2.76).unit("of its frequency"),
];

pub fn mode(canvas: &mut Canvas) {
    let host = canvas.host;
    // Max's top patcher has no number of its own.
    let own = host.pick("$0", "mode");
    let wiring = format!(
        "set -> [route frequency decay second ratio]sort -> [s {own}-first]
         sort -> [expr $f1 * $f2]product -> [s {own}-second]
         sort.3 -> [t b f]ratio -> product
         ratio.1 -> 1.product
         sort.1 -> [s {own}-decay]
         sort.2 -> [s {own}-level]"
    );
    let controls = knobs::own(host, [WIDTH, 2], &MODE, &wiring);
    let below = canvas.subpatch("controls", MIDDLE, TOP, controls).bottom();

    canvas.message("strike", LEFT, TOP, "bang");
    canvas.comment(LEFT + 46, TOP + 1, 140, "<- click to strike");
    canvas.message("stop", 220, TOP, "stop");
    canvas.message("fall", LEFT, 220, host.pick("90 1, 0 $1 1", "-10 1 -100 $1"));
    canvas.message("damp", 220, 220, host.pick("0 20", "-100 20"));
    canvas.comment(100, 285, 200, "the level falls evenly in dB");
    let oscillator = host.pick("osc~", "cycle~");
    for (name, x, y, text) in [
        ("decay", 60, 134, &*format!("r {own}-decay")),
        ("any", 220, 162, "t b"),
        ("time", LEFT, 162, "f"),
        ("whole_fall", LEFT, 191, "* 1.5"),
        ("ramp", LEFT, 254, host.pick("vline~", "line~ -100.")),
        ("envelope", LEFT, 284, host.pick("dbtorms~", "dbtoa~")),
        ("first_pitch", 90, 326, &format!("r {own}-first")),
        ("first", 90, 356, oscillator),
        ("second_pitch", 200, 326, &format!("r {own}-second")),
        ("second", 200, 356, oscillator),
        ("level", 235, 386, &format!("r {own}-level")),
        ("scaled", 200, 416, "*~ 0."),
        ("both", 90, 446, "+~"),
        ("ringing", LEFT, 480, "*~"),
    ] {
        canvas.object(name, x, y, text);
    }
    canvas.wire(
        "strike -> time -> whole_fall -> fall -> ramp -> envelope -> ringing
         stop -> any -> damp -> ramp
         decay -> 1.time
         first_pitch -> first -> both -> 1.ringing
         second_pitch -> second -> scaled -> 1.both
         level -> 1.scaled",
    );
    loudspeakers(canvas, "ringing", 502);

    let y = displays::level(canvas, [RIGHT, TOP]);
    let y = displays::wave(canvas, [RIGHT, y]);
    displays::spectrum(canvas, [RIGHT, y]);
    let steps = [
        "Strike, and watch the level fall. Shorten the decay, striking as you go, until metal \
         turns to wood. Note the decay.",
        "Go on shortening it. At what decay does the pitch vanish, and leave a click?",
        "Set the decay to 1000 and raise second to 1: the spectrum grows another peak. At 2.76 \
         times the first, it is the second mode of a bar.",
        "Set the ratio to 2, as in a string. Do you hear two notes, or one?",
    ];
    exercise(canvas, [MIDDLE, below + 14], WIDTH, &steps);
    let idea = "Strike anything and it rings in a few pure tones, each dying away. One such tone is \
                a mode. It has a frequency and a decay, and nothing else. Every object in this \
                course is made of modes.";
    heading(canvas, "1. A mode", idea);
}

pub fn impact(canvas: &mut Canvas) {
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

pub fn stick_and_slip(canvas: &mut Canvas) {
    let hinge = Subject { name: "hinge", text: "creak~ @trace 1 @slips 100" };
    let clicks = [["speed 0.05", "<- click to pull"], ["stop", ""]];
    let bottom = hinge.add(canvas, LEFT, &clicks, true);
    loudspeakers(canvas, "hinge", bottom);
    let knobs = [("speed", None), ("slips", None), ("roughness", None)];
    let below = knobs::add(canvas, &hinge, [MIDDLE, TOP], Some("preset"), &knobs);
    let marks = "[route slip] -> [0.8(";
    let y = displays::events(canvas, [RIGHT, TOP], &hinge, "each line is a slip", marks);
    let counting = "reports -> [route shaft slips slip]sort -> [unpack 0. 0.].1 \
                    -> [expr sqrt($f1 * $f1) * $f2]product -> reading_0
                    sort.1 -> 1.product
                    sort.2 -> [f]count -> [+ 1.] -> [t f f]counted -> 1.count
                    counted.1 -> 1.total
                    [loadbang] -> [metro 1000] -> [t b b]second -> [0( -> counted
                    second.1 -> [f]total -> reading_1";
    let captions = ["speed times slips", "slips in the last second"];
    displays::readings(canvas, [RIGHT, y], &hinge, &captions, counting);
    let steps = [
        "Pull, and count the slips. Raise the speed until you can count them no longer. How many \
         are there in a second when rhythm becomes pitch?",
        "Halve slips and double the speed. What stays the same?",
        "Choose door. With the handle, play one that opens slowly, hesitates, and swings wide.",
    ];
    exercise(canvas, [MIDDLE, below + 14], WIDTH, &steps);
    let idea = "Surfaces grip better at rest than in motion. So a steady pull comes out as jerks: \
                stick, stretch, slip, stick again. Each slip is a small impact. When they come \
                quickly enough we hear a pitch.";
    heading(canvas, "3. Stick and slip", idea);
}
