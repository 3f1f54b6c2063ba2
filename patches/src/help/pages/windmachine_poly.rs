//! The help for `windmachine-poly~`.

use crate::help::displays::spectrum;
use crate::help::examples::{DRUMS, TURN_DRUM};
use crate::help::page::Page;
use crate::kit::{Canvas, Host};

pub fn page() -> Page {
    Page {
        name: "windmachine-poly~".into(),
        summary: "the whole, as a patch",
        intro: "The wind machine as a patch: a crank, twelve slats and a cloth. Open its box \
                to look inside. It takes the messages of windmachine~."
            .into(),
        examples: TURN_DRUM.into(),
        parameters_of: "windmachine~",
        more_examples: &[DRUMS],
        sidebar: Some(spectrum_and_rate),
        see_also: &["windmachine~", "crank", "windslat~", "clothwg~"],
        ..Page::default()
    }
}

/// The spectrum, and in Max the choice of the slats' sample rate.
fn spectrum_and_rate(canvas: &mut Canvas, [x, y]: [i32; 2]) {
    spectrum(canvas, [x, y]);
    if canvas.host == Host::Max {
        let note = "The slats run at half the sample rate. For the full rate click down 1, then \
                    switch audio off and on.";
        let y = canvas.comment(x, y + 180, 300, note).bottom() + 4;
        for (left, message) in [(x, "down 1"), (x + 70, "down 2")] {
            canvas.message("rate", left, y, message);
            canvas.wire("rate -> object");
        }
    }
}
