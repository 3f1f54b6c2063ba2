//! The help for `rain~`.

use crate::help::displays::plot;
use crate::help::examples::{STOP, once, plays, sets, stops};
use crate::help::page::Page;

pub fn page() -> Page {
    Page {
        name: "rain~".into(),
        summary: "drizzle to a downpour",
        intro: "Rain, made of its drops. Choose how hard it rains, in mm an hour, and what it \
                lands on. Turning the handle faster makes it rain harder."
            .into(),
        box_text: "rain~ @channels 2 @trace 1",
        examples: vec![
            plays("start").note("for rain"),
            STOP,
            once("stop, bang").note("one shower"),
            plays("speed 1").note("rain evenly"),
        ],
        more_examples: const {
            &[
                ("Fade, in ms", &[plays("start 3000"), stops("stop 8000")]),
                ("Go in, go out", &[sets("indoors 1 2000"), sets("indoors 0 2000")]),
            ]
        },
        extra_controls: &["area", "nearest"],
        sidebar: Some(|canvas, at| {
            plot(canvas, at, "drop", "$f1 / 6.", "the near drops' sizes, up to 6 mm")
        }),
        see_also: &["thunder~", "windmachine~", "tumbler~", "handle"],
        ..Page::default()
    }
}
