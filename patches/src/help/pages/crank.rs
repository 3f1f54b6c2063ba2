//! The help for `crank`.

use crate::help::chain::{column, loudspeakers};
use crate::help::examples::{DRUMS, TURN_DRUM, sets};
use crate::help::page::Page;
use crate::kit::Canvas;

pub fn page() -> Page {
    Page {
        name: "crank".into(),
        summary: "the handle and drum",
        intro: "The wind machine's handle and drum. It makes no sound itself, but tells each \
                windslat~ when it touches the cloth, how fast and how hard."
            .into(),
        examples: TURN_DRUM.into(),
        more_examples: const {
            &[DRUMS, ("Where the cloth lies", &[sets("contact 150 210"), sets("contact 65 290")])]
        },
        output: Some(into_slats),
        see_also: &["windmachine-poly~", "windslat~", "handle"],
        ..Page::default()
    }
}

fn into_slats(canvas: &mut Canvas, top: i32) {
    let voices = canvas.host.pick("clone 12 windslat-voice~", "poly~ windslat-voice~ 12");
    let y = column(canvas, "example", top + 24, &[voices, "*~"]);
    canvas.object("ramp", 215, top + 38, "pack 0. 5");
    canvas.object("level", 215, top + 66, "line~");
    canvas.wire("example.1 -> ramp -> level -> 1.last");
    loudspeakers(canvas, "last", y + 10, false);
}
