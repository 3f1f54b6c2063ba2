//! `crank`: one angle in, one stream of messages for each slat out.

use super::shaft::{self, Shaft};
use super::slat_settings::{Looseness, MOST_FORCE, Rub, TENSION, presets};
use crate::gesture::drum::{Bearing, Drum, Layout, MOST_SLATS};
use crate::gesture::rotation::Motion;
use crate::interface::{Events, Fade, Object};
use crate::physics::slat::folds;
use crate::{Command, Description, Message, Port, Role, Taper, Value, settings};

pub static DESCRIPTION: Description = Description::new("crank", |_| Box::new(Crank::new()))
    .about(
        "turns one angle into a stream of messages for each slat",
        "Each slat on the drum is told when it is on the cloth, and its velocity, grain and force \
         there. Connect it to a clone or poly~ of windslat~ and scale their sum by the level. \
         With @output speed it turns any number of whole machines instead, all as one.",
    )
    .outlets(&[
        Port::messages("To clone or poly~: active, velocity, grain and force for each slat. Or speed, to machines"),
        Port::messages("Overall level from 0 to 1, following speed"),
    ])
    .tables(&[shaft::TABLE, Geometry::TABLE, Rub::TABLE, Looseness::TABLE, Wiring::TABLE])
    .main(&["speed", "pace", "gustiness", "swing", "force", "grain"])
    .presets(presets::CRANK)
    .bare("speed")
    .reports(&[
        ("tension T", "With stretch: the tension of the cloth, for clothwg~."),
        shaft::DONE, shaft::FINISHED,
        shaft::POSITION,
    ])
    .random();

/// The time between updates of the slats, in ms: as a rule, and until the drum moves, so that the
/// sound starts with the hand.
const TICK: f64 = 5.0;
const FIRST_TICK: f64 = 1.0;
const EVEN_TWELVE: &[f64] = &[0., 30., 60., 90., 120., 150., 180., 210., 240., 270., 300., 330.];

settings! {
    /// The drum and its slats.
    pub struct Geometry {
        slats: Value = Message::list("slats", [1, MOST_SLATS], [-360.0, 360.0], EVEN_TWELVE)
            .shown("Slats", "Drum")
            .unit("degrees").role(Role::Setup).help("Where each slat is fixed on the drum."),
        contact: [f32; 2] = Message::list("contact", [2, 2], [0.0, 360.0], &[65.0, 290.0])
            .shown("Contact", "Drum")
            .unit("degrees").role(Role::Setup)
            .help("Where a slat meets the cloth and leaves it. The top is 180."),
        radius: f32 = Message::number("radius", [0.01, 1.0], 0.16)
            .shown("Radius", "Drum").taper(Taper::Log)
            .unit("m").role(Role::Setup)
            .help("Radius of the drum. A larger one rubs faster."),
        downstroke: f32 = Message::number("downstroke", [0.0, 1.0], 0.1)
            .shown("Downstroke", "Drum")
            .role(Role::Setup)
            .help("Fraction of its velocity that a slat loses past the top."),
        swing: f32 = Message::number("swing", [0.0, 1.0], 0.5)
            .shown("Swing", "Drum")
            .role(Role::Setup)
            .help("How much a slow turn swells on the upstroke and falls on the downstroke."),
        weight: f32 = Message::number("weight", [0.0, 50.0], 0.0)
            .shown("Weight", "Drum").taper(Taper::Power(2.0))
            .unit("kg")
            .help("Weight of the drum. From 1 up, a turn's swell comes from the arm and the cloth, and a heavy drum evens it out."),
        stretch: f32 = Message::number("stretch", [0.0, 1.0], 0.0)
            .shown("Stretch", "Drum")
            .help("How far the slats' drag draws the cloth tight, so that it presses harder and rings higher."),
    }
}

impl Geometry {
    pub fn layout(&self) -> Layout<'_> {
        let Self { contact, radius, downstroke, swing, weight, stretch, .. } = *self;
        Layout { slats: self.slats.numbers(), contact, radius, downstroke, swing, weight, stretch }
    }
}

settings! {
    struct Wiring {
        turns_machines: bool = Message::choice("output", &["slats", "speed"])
            .shown("Output", "Set-up")
            .wiring()
            .help("What the left outlet sends: a stream for each slat, or speed for whole machines."),
    }
}

struct Crank {
    shaft: Shaft,
    geometry: Geometry,
    rub: Rub,
    looseness: Looseness,
    wiring: Wiring,
    motion: Motion,
    drum: Drum,
    fold: f64,
    /// The ms until the next word; `None` at rest.
    due: Option<f64>,
    /// What was last said.
    active: [bool; MOST_SLATS],
    tension: f32,
    /// Until then the slats hear nothing of tension, as they need not know the word.
    has_stretched: bool,
}

impl Crank {
    fn new() -> Self {
        Self {
            shaft: Shaft::new(),
            geometry: Geometry::default(),
            rub: Rub::default(),
            looseness: Looseness::default(),
            wiring: Wiring::default(),
            motion: Motion::default(),
            drum: Drum::at_rest(),
            fold: 0.0,
            due: None,
            active: [false; MOST_SLATS],
            tension: 1.0,
            has_stretched: false,
        }
    }

    /// Right to left, as outlets fire in Pd and Max.
    fn speak(&mut self, events: &mut Events) {
        if self.wiring.turns_machines {
            events.send(1, "float", &[self.drum.level.into()]);
            events.send(0, "speed", &[self.motion.speed.into()]);
        } else {
            if std::mem::replace(&mut self.tension, self.drum.tension) != self.tension {
                events.report(TENSION.name, &[self.tension.into()]);
            }
            events.send(1, "float", &[self.drum.level.into()]);
            self.tell_slats(events);
        }
        self.shaft.report(events);
    }

    fn tell_slats(&mut self, events: &mut Events) {
        let billows = self.looseness.billow + self.looseness.flutter > 0.0;
        self.has_stretched |= self.tension != 1.0;
        for (slat, (active, bearing)) in self.active.iter_mut().zip(self.drum.bearings).enumerate()
        {
            let mut tell = |name, number: f64| events.send_to_voice(0, slat, name, number);
            if let Some(Bearing { velocity, grain, force, .. }) = bearing {
                tell("velocity", velocity.into());
                tell("grain", (self.rub.grain * grain).into());
                // Effort can take it past the most that a slat accepts.
                tell("force", f64::from(self.rub.force * force).min(MOST_FORCE));
                if self.has_stretched {
                    tell(TENSION.name, self.tension.into());
                }
                if billows {
                    tell("fold", self.fold);
                }
            }
            if std::mem::replace(active, bearing.is_some()) != *active {
                tell("active", f64::from(*active));
            }
        }
    }
}

impl Object for Crank {
    fn apply(&mut self, command: &Command, events: &mut Events) {
        let turned_machines = self.wiring.turns_machines;
        let _ = self.shaft.apply(command, events)
            || self.geometry.set(command)
            || self.rub.set(command)
            || self.looseness.set(command)
            || self.wiring.set(command);
        // Nothing is left running when the outlet changes its language.
        match (turned_machines, self.wiring.turns_machines) {
            (true, false) if self.due.is_some() => events.send(0, "speed", &[0.0]),
            (false, true) => {
                self.drum = Drum::at_rest();
                self.tell_slats(events);
            }
            _ => {}
        }
        if !self.shaft.is_resting() {
            self.due.get_or_insert(FIRST_TICK);
        }
    }

    fn reset(&mut self, events: &mut Events) {
        self.shaft.reset();
        (self.motion, self.drum, self.due) = (Motion::default(), Drum::at_rest(), None);
        self.speak(events);
    }

    fn fade(&mut self, fade: Fade) {
        self.shaft.set_fade(fade);
    }

    fn speed(&self) -> Option<f64> {
        Some(self.shaft.speed())
    }

    fn seed(&mut self, seed: u64) {
        if self.shaft.seed(seed) && self.due.is_none() {
            (self.motion, self.drum) = (Motion::default(), Drum::at_rest());
        }
        self.fold = folds::first(seed);
    }

    fn advance(&mut self, ms: f64, events: &mut Events) {
        if ms > 0.0 {
            let seconds = ms / 1000.0;
            self.motion = self.shaft.advance(seconds, 0.0);
            if self.due.is_some() {
                self.drum.turn(&self.geometry.layout(), &self.motion, seconds as f32);
                self.fold = folds::advance(self.fold, self.drum.velocity, seconds as f32);
            }
        }
        let Some(due) = &mut self.due else { return };
        *due -= ms;
        if *due < 1e-6 {
            let tick = if self.motion.speed == 0.0 { FIRST_TICK } else { TICK };
            self.due = (!self.shaft.is_resting()).then_some(tick);
            self.speak(events);
        }
    }

    fn next_wake(&self) -> Option<f64> {
        self.due
    }
}
