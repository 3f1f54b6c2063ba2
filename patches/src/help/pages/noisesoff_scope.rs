//! The help for `noisesoff-scope~`.

use crate::help::displays::signal_display;
use crate::help::examples::TURN_EVENLY;
use crate::help::page::Page;
use crate::kit::Host;

pub fn page() -> Page {
    Page {
        name: "noisesoff-scope~".into(),
        summary: "the waveform",
        intro: "Shows the waveform of a signal.".into(),
        box_text: "creak~",
        examples: TURN_EVENLY.into(),
        only: Some(Host::Pd),
        output: Some(|canvas, y| signal_display(canvas, y, "noisesoff-scope~")),
        see_also: &["noisesoff-plot", "noisesoff-spectrum~"],
        ..Page::default()
    }
}
