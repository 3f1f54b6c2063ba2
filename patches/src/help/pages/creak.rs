//! The help for `creak~`.

use crate::help::displays::plot;
use crate::help::examples::{STOP, once, plays};
use crate::help::page::Page;

pub fn page() -> Page {
    Page {
        name: "creak~".into(),
        summary: "doors, ropes, pots",
        intro: "Two surfaces stick and slip, as in a hinge, a rope or one clay pot in another. \
                Turn it slowly for single creaks, and faster for a pitched groan. With the preset \
                opening a bang draws the latch, and with slam it shuts the door."
            .into(),
        box_text: "creak~ door @channels 2 @trace 1",
        examples: vec![
            once("stop, bang").note("for one swing"),
            plays("speed 0.3").note("turn it evenly"),
            STOP,
        ],
        more_examples: const {
            &[(
                "From creaks to a squeal",
                &[plays("speed 0.02"), plays("speed 0.1"), plays("speed 1.5")],
            )]
        },
        sidebar: Some(|canvas, at| plot(canvas, at, "slip", "", "each slip")),
        see_also: &["tumbler~", "ratchet~", "handle"],
        ..Page::default()
    }
}
