//! The help for `thunder~`.

use crate::help::examples::{STOP, once, plays, sets};
use crate::help::page::Page;
use crate::kit::{Body, Canvas, Host, colour, rect};
use serde_json::json;

pub fn page() -> Page {
    Page {
        name: "thunder~".into(),
        summary: "near and far thunder",
        intro: "Thunder, from the shape of its lightning and its range in km. It cracks \
                overhead, and mutters on the horizon. A bang is one flash, and start is a storm."
            .into(),
        box_text: "thunder~ @channels 2",
        examples: vec![once("bang").note("for one flash"), plays("start").note("a storm"), STOP],
        more_examples: const {
            &[
                ("Light, then sound", &[sets("delay 1"), sets("delay 0")]),
                (
                    "Near and far",
                    &[once("stop, preset overhead, bang"), once("stop, preset rumble, bang")],
                ),
            ]
        },
        extra_controls: &["delay"],
        sidebar: Some(lighting_desk),
        see_also: &["rain~", "windmachine~", "noisesoff-cues"],
        ..Page::default()
    }
}

const DESK: &str = "Every strike reports 'flash' and its range. Send that on to your lighting \
                    desk, by MIDI or OSC.";
const DELAY: &str = "Click 'delay 1', and then 'bang'. The lamp lights at once, and the \
                     thunder follows as it does outdoors, 2.9 s later for each km.";

/// Made of the host's own boxes, so that it can be copied.
fn lighting_desk(canvas: &mut Canvas, [x, mut y]: [i32; 2]) {
    const LAMP: i32 = 90;
    if canvas.host == Host::Pd {
        y = canvas.object("heard", x, y, "r $0-info").bottom() + 6;
    }
    y = canvas.object("route", x, y, "route flash").bottom() + 24;
    let colours = format!("#{:06x} #{:06x} #000000", colour::SLATE, colour::AMBER);
    let pd = Body::Pd("obj", format!("bng {LAMP} 400 50 0 empty empty empty 0 0 0 10 {colours}"));
    canvas.named(
        "lamp",
        rect(x, y, LAMP, LAMP),
        canvas.host.pick(pd, Body::Max("button", json!({}))),
    );
    let pd = Body::Pd("floatatom", "5 0 0 0 - - - 0".into());
    let range = canvas.host.pick(pd, Body::Max("flonum", json!({})));
    let right = canvas.named("range", rect(x + LAMP + 20, y, 50, 22), range).right();
    canvas.comment(right, y + 1, 100, "km away");
    canvas.wire("pd: heard -> route\nmax: reports -> route\nroute -> lamp\nroute -> range");
    y = canvas.comment(x, y + LAMP + 14, 300, DESK).bottom();
    canvas.comment(x, y + 10, 300, DELAY);
}
