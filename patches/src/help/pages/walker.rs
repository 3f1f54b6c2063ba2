//! The help for `walker~`.

use crate::help::displays::spectrum;
use crate::help::examples::{GAITS, once};
use crate::help::page::Page;

pub fn page() -> Page {
    Page {
        name: "walker~".into(),
        summary: "footsteps",
        intro: "Footsteps, on loose ground or on a floor.".into(),
        box_text: "walker~ gravel @channels 2",
        examples: GAITS.into(),
        more_examples: const { &[("One footstep", &[once("stop, tempo 100, step")])] },
        sidebar: Some(spectrum),
        see_also: &["crumple~", "footstep"],
        ..Page::default()
    }
}
