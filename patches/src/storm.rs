//! `storm`: the worked show, with its cue box, its cast and the volume.

use crate::abstractions::level;
use crate::help::{heading, links};
use crate::kit::{BUTTON, Canvas, Host, Type, colour, rect};

const MARGIN: i32 = 20;
/// Each member's name in `tempest-2.txt`, its object and its first preset.
const CAST: [[&str; 3]; 6] = [
    ["wind", "windmachine~", "wind"],
    ["rain", "rain~", "steady"],
    ["thunder", "thunder~", "clap"],
    ["ropes", "creak~", "rope"],
    ["timbers", "creak~", "door"],
    ["wreck", "tumbler~", "crash"],
];
const CARD: [i32; 2] = [165, 84];
const GAP: i32 = 10;
const WIDTH: i32 = CAST.len() as i32 * (CARD[0] + GAP) - GAP;

const INTRO: &str = "The opening storm of The Tempest, in eight cues. It is the same every night, \
                     and it waits for the actors.";
const NOTES: [&str; 3] = [
    "<- click GO for each cue, when you would hear its line. Cue 7 follows on by itself.",
    "To rehearse, type a cue's number after 'jump to' and press Return. You get the weather so \
     far, and GO plays that cue.",
    "'panic' fades everything in a second. Jump to 1 to begin again.",
];
const YOUR_OWN: &str = "To make it your own, save a copy of this patch. Copy tempest-2.txt from the \
                        library to the same folder, edit it as plain text, and click 'reload'.";

pub fn patch(host: Host) -> Canvas {
    let mut canvas = Canvas::new(host, "storm");
    let cues = canvas.object("cues", MARGIN, 94, "noisesoff-cues tempest-2.txt");
    let (left, right) = (cues.right() + 14, MARGIN + WIDTH);
    NOTES
        .iter()
        .fold(cues.y + 8, |y, note| canvas.comment(left, y, right - left, note).bottom() + 14);
    let cast = canvas.subpatch("cast", MARGIN, cues.bottom() + 20, cast(host));
    let middle = MARGIN + WIDTH / 2 - host.pick(70, 95);
    let out = canvas.object("out", middle, cast.bottom() + 44, "noisesoff-out~ 1");
    canvas.wire("cast -> out\ncast.1 -> 1.out");
    let note = canvas.comment(MARGIN, out.bottom() + 20, WIDTH, YOUR_OWN);
    canvas.subpatch("foot", MARGIN, note.bottom() + 8, foot(host));
    heading(&mut canvas, "storm", INTRO, right);
    canvas
}

fn cast(host: Host) -> Canvas {
    let mut canvas = Canvas::with_face(host, "cast", [WIDTH, CARD[1] + 4]);
    // The cords to the volume leave from this line, which stands for the mix.
    canvas.fill(rect(0, CARD[1], WIDTH, 4), colour::SLATE);
    canvas.wire("[outlet~ (signal) Left]left\n[outlet~ (signal) Right]right");
    for ([name, object, preset], index) in CAST.into_iter().zip(0..) {
        let x = index * (CARD[0] + GAP);
        canvas.fill(rect(x, 0, CARD[0], CARD[1]), colour::PAPER);
        let row = |y, height| rect(x + 10, y, CARD[0] - 20, height);
        canvas.label(row(8, 24), name, Type(16, colour::INK, colour::PAPER));
        canvas.label(row(32, 18), object, Type(11, colour::NAME, colour::PAPER));
        canvas.wire(&format!(
            "# {name}
             [noisesoff-name {name}]name -> [{object} {preset} @channels 2]machine
             machine.2 -> name
             machine -> left
             machine.1 -> right"
        ));
        for (outlet, y) in [(0, 58), (1, 67)] {
            canvas.meter("meter", row(y, 7), colour::LEVEL, colour::TRACK);
            level(&mut canvas, "level");
            canvas.wire(&format!("machine.{outlet} -> level -> meter"));
        }
    }
    if host == Host::Pd {
        canvas.backdrop(0, colour::WHITE);
    }
    canvas
}

fn foot(host: Host) -> Canvas {
    let mut canvas = Canvas::with_face(host, "foot", [520, BUTTON + 4]);
    canvas.label(rect(0, 2, 70, BUTTON), "See also", Type(12, colour::INK, colour::WHITE));
    links::opener(&mut canvas);
    let place = |index: i32| rect(74 + index * (6 * BUTTON + 3), 2, 6 * BUTTON, BUTTON);
    links::example(&mut canvas, place(0), "storm-by-hand");
    links::button(&mut canvas, place(1), "noisesoff-cues");
    links::button(&mut canvas, place(2), "overview");
    canvas.backdrop(0, colour::WHITE);
    canvas
}
