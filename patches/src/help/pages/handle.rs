//! The help for `handle`.

use crate::help::chain::into_windmachine;
use crate::help::examples::{STOP, plays};
use crate::help::page::Page;

pub fn page() -> Page {
    Page {
        name: "handle".into(),
        summary: "on the screen, with a motor",
        intro: "An on-screen crank, for people with no Arduino. It sends angles, as encoder does."
            .into(),
        examples: vec![plays("speed 1").note("to run its motor"), STOP],
        output: Some(into_windmachine),
        notes: &[
            "Click anywhere on it and drag it round. Let go, and the machine coasts. Hold \
             it still, and it stops. 0 degrees is at the bottom and 180 at the top.",
            "Inlet: 'speed R' runs its motor at R turns a second. 'stop' stops the motor \
             and the machine. 'angle D' moves it to D degrees, so it can show a real \
             handle.",
            "Outlet: it sends 'angle D', from 0 to 360, and 'release D' when you let go.",
        ],
        see_also: &["noisesoff-dial", "midi-crank", "encoder", "windmachine~"],
        ..Page::default()
    }
}
