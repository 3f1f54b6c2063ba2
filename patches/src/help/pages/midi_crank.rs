//! The help for `midi-crank`.

use crate::help::chain::into_windmachine;
use crate::help::examples::{plays, stops};
use crate::help::page::Page;

pub fn page() -> Page {
    Page {
        name: "midi-crank".into(),
        summary: "a MIDI knob or fader",
        intro: "Turns any machine from a MIDI controller. An endless knob acts as the handle, \
                or a fader sets the speed."
            .into(),
        box_text: "midi-crank 16 fader",
        examples: vec![plays("64").note("for a fader half up"), stops("0").note("fader down")],
        output: Some(into_windmachine),
        notes: &[
            "The arguments are the CC number (0 for any) and the mode. You can also send \
             each setting as a message, or write @name value in the box. A number at the \
             inlet acts as a value from the controller.",
            "mode twos, the default, is for an endless knob that sends 1 for a step forward \
             and 127 for a step back. Use mode offset if yours sends 65 and 63, or mode \
             signed for 1 and 65.",
            "mode absolute is for an endless knob that sends its position, 0 to 127 in a \
             turn.",
            "mode fader makes 0 to 127 a speed, from rest to 'top' turns a second (default \
             2.5).",
            "'steps' is the number of steps in one turn (default 48). 'channel' is the MIDI \
             channel (0 for all).",
        ],
        see_also: &["handle", "encoder", "windmachine~"],
        ..Page::default()
    }
}
