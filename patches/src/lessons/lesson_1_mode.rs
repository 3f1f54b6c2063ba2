//! Lesson 1: one mode, made of the host's own boxes.

use super::displays::{self, Time};
use super::knobs;
use super::page::{LEFT, MIDDLE, RIGHT, TOP, WIDTH, exercise, heading};
use super::sound::loudspeakers;
use crate::kit::Canvas;
use noisesoff::{Message, Taper};

static MODE: [Message; 4] = [
    Message::number("frequency", [80.0, 3000.0], 440.0).unit("Hz").taper(Taper::Log),
    Message::number("decay", [1.0, 1000.0], 300.0).unit("ms to fall 9 dB").taper(Taper::Log),
    Message::number("second", [0.0, 1.0], 0.0).unit("level of mode 2"),
    Message::number("ratio", [1.0, 6.0], 2.76).unit("mode 2 to mode 1"),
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
    canvas.comment(84, 184, 130, "a fall of 90 dB is 10.36 decays");
    let oscillator = host.pick("osc~", "cycle~");
    for (name, x, y, text) in [
        ("decay", 60, 134, &*format!("r {own}-decay")),
        ("any", 220, 162, "t b"),
        ("time", LEFT, 162, "f"),
        // The ramp is 90 dB long, and a decay is a fall to 1/e, or 8.686 dB.
        ("whole_fall", LEFT, 191, "* 10.36"),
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
    displays::tell_of_clicks(canvas, "strike", [60, 162]);
    loudspeakers(canvas, "ringing", 502);

    let y = displays::level(canvas, [RIGHT, TOP], Time::FromStrike);
    let y = displays::wave(canvas, [RIGHT, y]);
    displays::spectrum(canvas, [RIGHT, y]);
    let steps = [
        "Strike, and watch the level fall. Shorten the decay, striking as you go, until metal \
         turns to wood. Write that decay down.",
        "Go on shortening it. At what decay does the pitch vanish, and leave a click?",
        "Set decay to 300 and second to 1, and strike. The new peak in the spectrum is at 2.76 \
         times the first, like the second mode of a metal bar.",
        "Set ratio to 2, as in a string, and strike. Do you hear two notes, or one?",
    ];
    exercise(canvas, [MIDDLE, below + 14], WIDTH, &steps);
    let idea = "Strike anything and it rings in a few pure tones, called modes. Each has a \
                frequency and a decay: the time it takes to fall by 9 dB, to about a third. After \
                seven times that long it has fallen 60 dB, and is gone.";
    heading(canvas, "1. A mode", idea);
}
