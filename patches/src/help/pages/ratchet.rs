//! The help for `ratchet~`.

use crate::help::displays::plot;
use crate::help::page::{Page, STOP};

pub fn page() -> Page {
    Page {
        name: "ratchet~".into(),
        summary: "fire, hooves, gunshots",
        intro:
            "Pegs on a wheel strike or pluck as they pass, harder when it is faster. Six of the \
                theatre's machines work this way."
                .into(),
        box_text: "ratchet~ @channels 2 @trace 1",
        examples: vec![
            ("start", "for fire"),
            STOP,
            ("bang", "one cue"),
            ("speed 0.5", "turn it evenly"),
        ],
        more_examples: &[
            ("A horse", &["preset hooves, speed 1", "gait trot", "gait gallop"]),
            ("A shot", &["preset gunshots, bang"]),
        ],
        sidebar: Some(|canvas, at| plot(canvas, at, "hit", "$f2 / 2.", "each peg")),
        see_also: &["tumbler~", "creak~", "handle"],
        ..Page::default()
    }
}
