//! The help for `creak~`.

use crate::help::displays::plot;
use crate::help::page::{Page, STOP};

pub fn page() -> Page {
    Page {
        name: "creak~".into(),
        summary: "doors, ropes, pots",
        intro:
            "Two surfaces that stick and slip, as in a hinge, a rope or one clay pot in another: \
                single creaks when slow, a pitched groan when faster."
                .into(),
        box_text: "creak~ door @channels 2 @trace 1",
        examples: vec![("bang", "to swing the door"), ("speed 0.3", "turn it evenly"), STOP],
        more_examples: &[("From creaks to a squeal", &["speed 0.02", "speed 0.1", "speed 1.5"])],
        sidebar: Some(|canvas, at| plot(canvas, at, "slip", "", "each slip")),
        see_also: &["tumbler~", "ratchet~", "handle"],
        ..Page::default()
    }
}
