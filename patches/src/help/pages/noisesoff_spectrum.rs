//! The help for `noisesoff-spectrum~`.

use crate::help::displays::signal_display;
use crate::help::examples::TURN_EVENLY;
use crate::help::page::Page;
use crate::kit::Host;

pub fn page() -> Page {
    Page {
        name: "noisesoff-spectrum~".into(),
        summary: "the spectrum",
        intro: "Shows the spectrum of a signal: eight octaves from 50 Hz.".into(),
        box_text: "windmachine~",
        examples: TURN_EVENLY.into(),
        only: Some(Host::Pd),
        output: Some(|canvas, y| signal_display(canvas, y, "noisesoff-spectrum~")),
        see_also: &["noisesoff-plot", "noisesoff-scope~"],
        ..Page::default()
    }
}
