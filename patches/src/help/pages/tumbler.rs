//! The help for `tumbler~`.

use crate::help::displays::plot;
use crate::help::page::{Page, STOP};

pub fn page() -> Page {
    Page {
        name: "tumbler~".into(),
        summary: "rain, crash, thunder",
        intro: "Loose things in a turning barrel: peas for rain, masonry for a crash, cannonballs \
                for thunder. The load runs on a little after you stop."
            .into(),
        box_text: "tumbler~ rain @channels 2 @trace 1",
        examples: vec![
            ("start", "for rain"),
            STOP,
            ("bang", "one cue"),
            ("speed 1", "turn it evenly"),
        ],
        more_examples: &[("Thunder", &["preset thunder, bang"])],
        extra_controls: &["material"],
        sidebar: Some(|canvas, at| plot(canvas, at, "hit", "$f1 / 2.", "each landing")),
        see_also: &["windmachine~", "ratchet~", "creak~", "handle"],
        ..Page::default()
    }
}
