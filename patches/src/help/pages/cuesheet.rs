//! The help for `cuesheet`.

use crate::help::chain::mono_chain;
use crate::help::examples::{plays, sets, stops};
use crate::help::heading::MARGIN;
use crate::help::page::Page;
use crate::kit::{Canvas, Host};

pub fn page() -> Page {
    Page {
        name: "cuesheet".into(),
        summary: "inside noisesoff-cues",
        intro:
            "Reads a cue sheet and runs it. Use noisesoff-cues, unless you are building your own."
                .into(),
        examples: vec![plays("go").note("for the next cue"), sets("jump 2"), stops("panic")],
        input: Some(first_show),
        output: Some(one_member),
        notes: &[
            "The left outlet sends 'to NAME', and then one message for that member of the cast. \
             This sheet has one member, so the name is dropped.",
            "The message 'call' asks whether a member is there: answer with 'heard NAME here'. \
             Pass on its 'done' and 'finished' in the same way, so that a cue can follow on.",
            "The right outlet reports the last, the present and the next cue, and any problems.",
        ],
        see_also: &["noisesoff-cues", "noisesoff-name"],
        ..Page::default()
    }
}

fn first_show(canvas: &mut Canvas, top: i32) -> i32 {
    let mut inner = Canvas::new(canvas.host, "read-first-show");
    inner.wire(
        "# The sheet is looked for on the path, so that a copy saved elsewhere finds it too.
         pd: [loadbang] -> [symbol first-show.txt] -> [file which] -> [read $1( -> [outlet]
         max: [loadbang] -> [read first-show.txt( -> [outlet]",
    );
    canvas.subpatch("feed", 70, top, inner).bottom()
}

fn one_member(canvas: &mut Canvas, top: i32) {
    let sort = canvas.object("sort", MARGIN, top + 44, "route to call");
    let answer = canvas.message("answer", 130, sort.bottom() + 14, "heard air here");
    if canvas.host == Host::Pd {
        canvas.object("back", answer.x, answer.bottom() + 14, "s $0-in");
    }
    canvas.wire("example -> sort.1 -> answer\npd: answer -> back\nmax: answer -> example");
    let y = canvas.object("wind", MARGIN, answer.bottom() + 14, "windmachine~").bottom();
    canvas.wire("sort.2 -> wind");
    mono_chain(canvas, "wind", y, &[]);
}
