//! The help for `tumbler~`.

use crate::help::displays::plot;
use crate::help::examples::{STOP, once, plays};
use crate::help::page::Page;

pub fn page() -> Page {
    Page {
        name: "tumbler~".into(),
        summary: "rain, crash, thunder",
        intro: "Loose things in a turning barrel: peas for rain, masonry for a crash, \
                cannonballs for thunder. The presets rain, shot and thunder are mostly shaped \
                noise. For weather from physics, use rain~ and thunder~."
            .into(),
        box_text: "tumbler~ rain @channels 2 @trace 1",
        examples: vec![
            plays("start").note("to play"),
            STOP,
            once("stop, bang").note("play it once"),
            plays("speed 1").note("turn it evenly"),
        ],
        more_examples: const {
            &[
                ("Rain, of shaped noise", &[plays("preset rain, start")]),
                ("Thunder, of shaped noise", &[once("stop, preset thunder, bang")]),
                (
                    "The barrels alone",
                    &[plays("preset peas, start"), once("stop, preset cannonballs, bang")],
                ),
            ]
        },
        extra_controls: &["material"],
        sidebar: Some(|canvas, at| plot(canvas, at, "hit", "$f1 / 2.", "each landing")),
        see_also: &["rain~", "thunder~", "ratchet~", "creak~", "handle"],
        ..Page::default()
    }
}
