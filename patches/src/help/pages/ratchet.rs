//! The help for `ratchet~`.

use crate::help::displays::plot;
use crate::help::examples::{STOP, once, plays};
use crate::help::page::Page;

pub fn page() -> Page {
    Page {
        name: "ratchet~".into(),
        summary: "fire, hooves, gunshots",
        intro: "Pegs on a wheel strike or pluck as they pass, harder when it turns faster. Its \
                presets are a ratchet, fires, a crash, an aeroplane, hooves, shots and steam."
            .into(),
        box_text: "ratchet~ @channels 2 @trace 1",
        examples: vec![
            plays("start").note("to play"),
            STOP,
            once("stop, bang").note("play it once"),
            plays("speed 0.5").note("turn it evenly"),
        ],
        // After a mere stop, the wheel could still reach a peg and fire a second shot.
        more_examples: const {
            &[
                (
                    "A horse",
                    &[
                        plays("preset hooves, speed 1"),
                        plays("preset hooves, gait trot, speed 1.4"),
                        plays("preset hooves, gait gallop, speed 2"),
                    ],
                ),
                ("A shot", &[once("reset, preset gunshots, bang")]),
                ("The bare ratchet", &[plays("preset wood, start")]),
                (
                    "Fire",
                    &[
                        plays("preset fire, start"),
                        plays("preset embers, start"),
                        plays("preset hearth, start"),
                        plays("preset blaze, start"),
                    ],
                ),
            ]
        },
        sidebar: Some(|canvas, at| plot(canvas, at, "hit", "$f2 / 2.", "each peg")),
        see_also: &["tumbler~", "creak~", "handle"],
        ..Page::default()
    }
}
