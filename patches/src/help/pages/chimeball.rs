//! The help for `chimeball~`.

use crate::help::displays::plot;
use crate::help::examples::{STOP, once, plays, sets};
use crate::help::page::Page;
use crate::kit::{Canvas, Host};

pub fn page() -> Page {
    Page {
        name: "chimeball~".into(),
        summary: "a wind chime",
        intro: "A wind chime: a ball in a box of four bars, or a clapper among hanging bars. A \
                bar that is hit often drifts out of tune. Turning the handle makes wind too."
            .into(),
        box_text: "chimeball~ @trace 1",
        examples: vec![
            plays("start").note("for chimes"),
            STOP,
            once("stop, gust").note("one gust"),
        ],
        more_examples: const {
            &[(
                "Tunings (the ball hits four bars)",
                &[
                    sets("pitches 60 63 67 70"),
                    sets("pitches 72 74 76 79 81 84 86 88"),
                    sets("pitches 72 74 77 81"),
                ],
            )]
        },
        extra_controls: &["model", "jostle"],
        sidebar: Some(picture),
        see_also: &["windmachine~", "aeolis~", "handle"],
        ..Page::default()
    }
}

fn picture(canvas: &mut Canvas, [x, y]: [i32; 2]) {
    if canvas.host == Host::Max {
        return plot(canvas, [x, y], "hit", "$f2 / 2.", "each hit");
    }
    canvas.object("heard", x, y, "r $0-info");
    let bottom = canvas.object("picture", x, y + 32, "noisesoff-chime").bottom();
    canvas.object("to_bus", x, bottom + 10, "s $0-in");
    canvas.comment(x + 70, bottom + 10, 220, "Bars turn red as they are hit.");
    canvas.wire("heard -> picture -> to_bus");
}
