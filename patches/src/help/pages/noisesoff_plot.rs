//! The help for `noisesoff-plot`.

use crate::help::chain::loudspeakers;
use crate::help::examples::TURN_EVENLY;
use crate::help::page::Page;
use crate::kit::Canvas;

pub fn page() -> Page {
    Page {
        name: "noisesoff-plot".into(),
        summary: "events over time",
        intro:
            "Draws numbers from 0 to 1 as they arrive, over three seconds. Send scroll to keep the \
                newest at the right, or sweep to draw once and hold."
                .into(),
        box_text: "ratchet~ hooves @trace 1",
        examples: TURN_EVENLY.into(),
        output: Some(into_plot),
        see_also: &["noisesoff-scope~", "noisesoff-spectrum~"],
        ..Page::default()
    }
}

fn into_plot(canvas: &mut Canvas, top: i32) {
    loudspeakers(canvas, "example", top + 40, false);
    canvas.object("route", 310, top + 20, "route hit");
    canvas.object("height", 310, top + 48, "expr $f2 / 2.");
    canvas.object("plot", 310, top + 80, "noisesoff-plot");
    canvas.wire("example.1 -> route -> height -> plot");
    for (x, message) in [(470, "scroll"), (540, "sweep")] {
        canvas.message("mode", x, top + 48, message);
        canvas.wire("mode -> plot");
    }
}
