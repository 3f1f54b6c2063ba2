//! The help for `windslat~`.

use crate::help::displays::spectrum;
use crate::help::examples::{STOP, plays};
use crate::help::page::Page;

pub fn page() -> Page {
    Page {
        name: "windslat~".into(),
        summary: "one slat on cloth",
        intro: "One wooden slat of the wind machine, rubbing the cloth. Its scraping and \
                friction make three resonances ring."
            .into(),
        examples: vec![plays("velocity 1").note("for sound"), STOP],
        extra_controls: &["velocity"],
        sidebar: Some(spectrum),
        see_also: &["windmachine~", "crank", "clothwg~"],
        ..Page::default()
    }
}
