//! The help for `footstep`.

use crate::help::chain::mono_chain;
use crate::help::examples::GAITS;
use crate::help::page::Page;
use crate::kit::Canvas;

pub fn page() -> Page {
    Page {
        name: "footstep".into(),
        summary: "steps, for crumple~",
        intro: "Walks, runs and slows to a stop. It makes no sound itself: each heel and toe is a \
                message for crumple~. Give both the same preset."
            .into(),
        examples: GAITS.into(),
        output: Some(into_crumple),
        see_also: &["walker~", "crumple~"],
        ..Page::default()
    }
}

fn into_crumple(canvas: &mut Canvas, top: i32) {
    // The ground follows the footstep's preset.
    canvas.object("route", 70, top + 14, canvas.host.pick("route preset", "routepass preset"));
    canvas.object("word", 70, top + 42, canvas.host.pick("list prepend preset", "t l"));
    canvas.object("same", 70, top + 70, canvas.host.pick("list trim", "t l"));
    mono_chain(canvas, "example", top + 92, &["crumple~ snow"]);
    canvas.wire("info -> route -> word -> same -> last");
}
