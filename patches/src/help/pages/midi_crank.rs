//! The help for `midi-crank`.

use crate::help::chain::into_windmachine;
use crate::help::examples::{plays, stops};
use crate::help::page::Page;

pub fn page() -> Page {
    Page {
        name: "midi-crank".into(),
        summary: "a MIDI knob or fader",
        intro:
            "Turns any machine from a MIDI controller: an endless knob is its handle, or a fader \
                its speed."
                .into(),
        box_text: "midi-crank 16 fader",
        examples: vec![plays("64").note("for a fader half up"), stops("0").note("fader down")],
        output: Some(into_windmachine),
        notes: &[
            "Arguments: the controller's number (0 for any) and the mode. Each setting can also \
             be a message, or be written @name value, in any letter case. A bare number acts as \
             the controller would.",
            "mode twos, the default: an endless knob that sends 1 for a step forward and 127 for \
             a step back. offset: 65 and 63. signed: 1 and 65.",
            "mode absolute: an endless knob that sends its position, 0 to 127 in a turn.",
            "mode fader: 0 to 127 is a speed, from rest to 'top' turns a second (2.5).",
            "steps: how many make one turn (48). channel: which to hear (0 for all).",
        ],
        see_also: &["handle", "encoder", "windmachine~"],
        ..Page::default()
    }
}
