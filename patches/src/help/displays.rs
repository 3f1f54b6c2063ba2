//! Pictures of the example's sound, which several pages have.

use super::chain::loudspeakers;
use crate::kit::{Body, Canvas, Host, rect};
use serde_json::json;

/// Shows the example's sound.
pub fn spectrum(canvas: &mut Canvas, [x, y]: [i32; 2]) {
    let bottom = if canvas.host == Host::Pd {
        // A cord would cross the whole page.
        let example = canvas.place_of("example");
        canvas.object("tap", 45, example.bottom() + 14, "s~ $0-sound");
        canvas.object("tapped", x, y, "r~ $0-sound");
        canvas.object("spectrum", x, y + 32, "noisesoff-spectrum~").bottom()
    } else {
        let keys = json!({ "logfreq": 1, "domain": [50.0, 12800.0] });
        canvas.named("spectrum", rect(x, y, 300, 110), Body::Max("spectroscope~", keys)).bottom()
    };
    canvas.wire("pd: example -> tap\npd: tapped -> spectrum\nmax: object -> spectrum");
    canvas.comment(x, bottom + 22, 300, "The spectrum, from 50 Hz to 13 kHz");
}

/// Draws `height`, an expression of the numbers of each report called `name`.
pub fn plot(canvas: &mut Canvas, [x, mut y]: [i32; 2], name: &str, height: &str, caption: &str) {
    if canvas.host == Host::Pd {
        y = canvas.object("heard", x, y, "r $0-info").bottom() + 6;
    }
    y = canvas.object("route", x, y, &format!("route {name}")).bottom() + 6;
    y = match height {
        "" => canvas.message("height", x, y, "0.8"),
        _ => canvas.object("height", x, y, &format!("expr {height}")),
    }
    .bottom();
    if canvas.host == Host::Pd {
        canvas.object("loaded", x + 230, y - 50, "loadbang");
        canvas.message("scroll", x + 230, y - 22, "scroll");
    }
    y = canvas.object("plot", x, y + 8, "noisesoff-plot").bottom();
    canvas.wire("pd: heard -> route\nmax: reports -> route\nroute -> height -> plot");
    canvas.wire("pd: loaded -> scroll -> plot");
    canvas.comment(x, y + 4, 300, caption);
}

/// For the page of `display`: the example goes to it and to the loudspeakers.
pub fn signal_display(canvas: &mut Canvas, top: i32, display: &str) {
    loudspeakers(canvas, "example", top + 40, false);
    canvas.object("display", 310, top + 40, display);
    canvas.wire("example -> display");
}
