//! The parameters of `thunder~`.

use crate::objects::machine::MachineSettings;
use crate::objects::shaft::{self, Shaft};
use crate::physics::absorption::SOUND_SPEED;
use crate::physics::lightning::{MOST_BRANCHES, MOST_STROKES};
use crate::{Command, Message, Preset, Role, Taper, settings};

/// A roll is longer than a machine's cue, and a storm slower than a wind.
pub const SHAFT: &[Message] =
    &shaft::table_with(&[("length", 7000.0), ("rise", 0.02), ("pace", 0.25)]);

/// The nearest and furthest strike, in km.
pub const RANGES: [f64; 2] = [0.05, 25.0];

settings! {
    pub struct Settings {
        range: f32 = Message::number("range", RANGES, 0.8)
            .shown("Range", "Lightning").taper(Taper::Log).unit("km")
            .help("How far off it strikes: a crack at 0.1, a clap at 1, a rumble at 3 and a mutter at 12."),
        height: f32 = Message::number("height", [0.2, 8.0], 1.5)
            .shown("Height", "Lightning").taper(Taper::Log).unit("km")
            .help("Height of the channel below the cloud. In the cloud it runs on, more faintly, for as long as 'length' needs."),
        strokes: usize = Message::whole("strokes", [1.0, MOST_STROKES as f64], 3.0)
            .shown("Strokes", "Lightning")
            .help("How often the channel is fired. More make a fuller roll."),
        branches: usize = Message::whole("branches", [0.0, MOST_BRANCHES as f64], 3.0)
            .shown("Branches", "Lightning")
            .help("Weaker side channels, which crackle. One is heard before the clap, for the cue's 'rise'."),
        crookedness: f32 = Message::number("crookedness", [3.0, 45.0], 10.0)
            .shown("Crookedness", "Lightning").taper(Taper::Log).unit("degrees")
            .help("The usual bend between its segments. A straighter channel gives fewer, harder claps."),
        energy: f32 = Message::number("energy", [10.0, 3000.0], 170.0)
            .shown("Energy", "Lightning").taper(Taper::Log).unit("kJ/m")
            .help("Heat in each metre of the channel. Four times as much sounds an octave deeper."),
        humidity: f32 = Message::number("humidity", [20.0, 100.0], 95.0)
            .shown("Humidity", "Air").unit("%")
            .help("Damp air carries the treble further."),
        echo: f32 = Message::number("echo", [0.0, 1.0], 0.35)
            .shown("Echo", "Air")
            .help("How much the land gives back: 0 is a plain or the sea, and 1 is among mountains."),
        delay: bool = Message::switch("delay", false)
            .shown("True delay", "Air").role(Role::Setup)
            .help("A switch, and not a time. At 1 the thunder follows its 'flash' by the time that sound takes, 2.9 s for each km."),
    }
}

impl Settings {
    /// From a flash at `metres` to its sound, in s.
    pub fn wait(&self, metres: f32) -> f32 {
        if self.delay { metres / SOUND_SPEED } else { 0.0 }
    }
}

impl MachineSettings for Settings {
    fn apply(&mut self, command: &Command, _: &mut Shaft) -> bool {
        self.set(command)
    }

    /// A flash keeps the settings that it began with.
    fn leaps_from(&self, _: &Self) -> bool {
        false
    }

    fn cue_turning(&self) -> f32 {
        0.0
    }

    fn cue_wait(&self) -> f32 {
        self.wait(1000.0 * self.range)
    }
}

pub const PRESETS: &[Preset] = &[
    Preset::new("clap", "A clap and a long roll, from half a mile.", ""),
    Preset::new(
        "overhead",
        "A strike in the next field.",
        "range 0.1, energy 140, crookedness 7, branches 4, height 1, echo 0.2, rise 0.015",
    ),
    Preset::new(
        "crack",
        "A tearing crack, and then the clap.",
        "range 0.22, energy 24, crookedness 12, strokes 2, branches 5, height 2, echo 0.15, rise 0.08",
    ),
    Preset::new(
        "boom",
        "One heavy stroke, and a short roll.",
        "range 0.3, energy 600, crookedness 13, strokes 1, branches 2, echo 0.3, length 5000, rise 0.03",
    ),
    Preset::new(
        "roll",
        "A deep roll, with no crack.",
        "range 1.2, energy 450, crookedness 5, strokes 1, branches 2, echo 0.6, length 5000",
    ),
    Preset::new(
        "mountains",
        "Peals that the mountains throw back.",
        "range 1.6, energy 90, strokes 2, branches 2, height 0.9, echo 0.75",
    ),
    Preset::new(
        "rumble",
        "A storm in the next valley.",
        "range 2.9, energy 270, crookedness 14, branches 6, echo 0.4, length 7400, rise 0.07",
    ),
    Preset::new("mutter", "A mutter on the horizon.", "range 12, energy 120, height 3, echo 0.6"),
];
