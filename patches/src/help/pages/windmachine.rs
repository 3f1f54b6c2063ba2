//! The help for `windmachine~`.

use crate::help::displays::spectrum;
use crate::help::examples::{DRUMS, Group, STOP, once, plays, sets, stops};
use crate::help::page::Page;

const FADES: Group = ("Fade, in ms", &[plays("start 3000"), stops("stop 8000")]);
const MORPHS: Group = ("Morph, in ms", &[sets("preset gale 8000"), sets("preset wind 8000")]);

pub fn page() -> Page {
    Page {
        name: "windmachine~".into(),
        summary: "wind",
        intro: "A theatre wind machine: slats on a drum rub a cloth. Faster is louder, \
                brighter and higher. Send start, and it turns by itself in gusts and lulls."
            .into(),
        box_text: "windmachine~ wind @channels 2",
        examples: vec![
            plays("start").note("for wind"),
            STOP,
            once("stop, gust").note("one gust"),
            plays("speed 1").note("turn it evenly"),
        ],
        more_examples: &[FADES, MORPHS, DRUMS],
        sidebar: Some(spectrum),
        see_also: &["windmachine-poly~", "crank", "handle", "midi-crank", "encoder"],
        ..Page::default()
    }
}
