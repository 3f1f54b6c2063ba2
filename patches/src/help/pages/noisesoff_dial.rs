//! The help for `noisesoff-dial`.

use crate::help::chain::{column, loudspeakers, start_and_stop};
use crate::help::heading::MARGIN;
use crate::help::page::Page;
use crate::kit::{Canvas, Host};

pub fn page() -> Page {
    Page {
        name: "noisesoff-dial".into(),
        summary: "follows its machine",
        intro: "An on-screen handle with no motor. It can follow the machine that it turns.".into(),
        box_text: "noisesoff-dial drum",
        output: Some(followed_machine),
        notes: &[
            "Outlet: 'angle D' while you drag it, and 'release D' when you let go.",
            "Inlet: 'set D' shows an angle and sends nothing. Join a machine's information \
             outlet here, and keep sending the machine 'where': the dial then turns with it.",
            "With the argument drum it shows the wind machine's slats and cloth, and follows \
             'slats' and 'contact'. The other drawings are barrel, pegs, hinge, chime, rain and thunder.",
        ],
        see_also: &["handle", "windmachine~"],
        ..Page::default()
    }
}

fn followed_machine(canvas: &mut Canvas, top: i32) {
    let y = column(canvas, "example", top + 96, &["windmachine~ wind"]);
    start_and_stop(canvas, "last", [50, top + 14], "start", "for wind");
    canvas.object("load", 230, top - 10, canvas.host.pick("loadbang", "dspstate~"));
    canvas.object("clock", 230, top + 40, "metro 40");
    canvas.message("ask", 230, top + 70, "where");
    canvas.alias("reports", "last", "last", 1);
    if canvas.host == Host::Pd {
        canvas.object("sent", 180, y + 14, "s $0-info");
        canvas.object("heard", MARGIN, canvas.place_of("example").y - 30, "r $0-info");
    } else {
        canvas.object("loaded", 230, top - 40, "loadbang");
    }
    canvas.wire(
        "load -> clock -> ask -> last
         pd: reports -> sent
         pd: heard -> example
         max: loaded -> load
         max: reports -> example",
    );
    loudspeakers(canvas, "last", y + 14, false);
}
