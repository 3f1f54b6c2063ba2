//! The help for `crumple~`.

use crate::help::displays::plot;
use crate::help::examples::{STOP, once, plays};
use crate::help::page::Page;
use crate::kit::Canvas;

pub fn page() -> Page {
    Page {
        name: "crumple~".into(),
        summary: "cans, paper, bottles",
        intro: "Crushes a can, paper or the ground, as a stream of tiny cracks. More size \
                lasts longer, more force gives sharper peaks, and more softness gives way \
                sooner."
            .into(),
        box_text: "crumple~ can @channels 2 @trace 1",
        examples: vec![
            once("stop, bang").note("for one crush"),
            plays("pressure 0.5").note("keep squeezing"),
            STOP,
        ],
        extra_controls: &["pressure"],
        sidebar: Some(impulse_plots),
        see_also: &["walker~", "footstep"],
        ..Page::default()
    }
}

fn impulse_plots(canvas: &mut Canvas, [x, y]: [i32; 2]) {
    plot(canvas, [x, y], "impulse", "sqrt($f1 * 2000.)", "the strength of each crack");
    let controls = canvas.place_of("controls");
    plot(
        canvas,
        [controls.x, controls.bottom() + 10],
        "impulse",
        "log($f2 * 0.01) / 4.",
        "the pitch of each crack",
    );
}
