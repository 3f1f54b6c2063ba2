//! `footstep`: turns a gait into messages for `crumple~`.

pub mod feet;

use super::crumple::presets::underfoot;
use crate::interface::{Events, Fade, Object};
use crate::{Command, Description, Message, Port, Preset};
use feet::{ACTIONS, Feet, REPORTS, Stride, Tread};

pub static DESCRIPTION: Description = Description::new("footstep", |_| {
    Box::new(Footstep(Feet::new()))
})
.about(
    "walks, runs and slows to a stop, on crumple~",
    "Each step is a heel and then a toe. In a walk the feet overlap; in a run there is time \
             in the air. It runs on the host's clock, with or without DSP. Give crumple~ the same \
             preset.",
)
.outlets(&[Port::messages("To crumple~: size, force, softness and crush for each heel and toe")])
.tables(&[
    ACTIONS,
    &[Message::action("stop")
        .help("Stop at once, or slow down and tread more lightly for a time in ms.")],
    Stride::TABLE,
])
.main(&["tempo", "size", "force", "softness", "unevenness", "effort"])
.presets(PRESETS)
.arguments(&["tempo"])
.bare("tempo")
.reports(&REPORTS)
.random();

const PRESETS: &[Preset] = &[
    Preset::new("snow", "For crumple~ snow; the default.", ""),
    Preset::new("gravel", "For crumple~ gravel.", underfoot!(gravel)),
    Preset::new("leaves", "For crumple~ leaves.", underfoot!(leaves)),
    Preset::new("can", "For crumple~ can.", "size 0.01, force 1.35, softness 0.03"),
    Preset::new("paper", "For crumple~ paper.", "size 0.008, force 1.42, softness 0.045"),
    Preset::new("bottle", "For crumple~ bottle.", "size 0.005, force 1.3, softness 0.01"),
];

struct Footstep(Feet);

impl Object for Footstep {
    fn apply(&mut self, command: &Command, events: &mut Events) {
        self.0.apply(command, events);
    }

    fn reset(&mut self, _: &mut Events) {
        self.0.stop();
    }

    fn fade(&mut self, fade: Fade) {
        self.0.fall = fade.fall;
    }

    fn seed(&mut self, seed: u64) {
        self.0.seed(seed);
    }

    fn advance(&mut self, ms: f64, events: &mut Events) {
        self.0.advance(ms);
        while let Some(Tread { effort, weight, ms, .. }) = self.0.next(events) {
            events.send(0, "size", &[effort.size.into()]);
            events.send(0, "force", &[effort.force.into()]);
            events.send(0, "softness", &[effort.softness.into()]);
            events.send(0, "crush", &[weight.into(), ms]);
        }
    }

    fn next_wake(&self) -> Option<f64> {
        self.0.wait()
    }
}
