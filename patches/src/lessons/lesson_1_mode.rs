//! Lesson 1: one mode, made of the host's own boxes.

use super::page::{LEFT, MIDDLE, RIGHT, TOP, WIDTH, exercise, heading};
use super::sound::loudspeakers;
use super::{displays, knobs};
use crate::kit::Canvas;
use noisesoff::{Message, Taper};

static MODE: [Message; 4] = [
    Message::number("frequency", [80.0, 3000.0], 440.0).unit("Hz").taper(Taper::Log),
    Message::number("decay", [5.0, 3000.0], 2000.0).unit("ms to fall 60 dB").taper(Taper::Log),
    Message::number("second", [0.0, 1.0], 0.0).unit("mode's level"),
    Message::number("ratio", [1.0, 6.0], 2.76).unit("of its frequency"),
];

pub fn draw(canvas: &mut Canvas) {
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
