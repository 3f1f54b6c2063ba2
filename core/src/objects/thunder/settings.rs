//! The parameters of `thunder~`.

use crate::objects::machine::MachineSettings;
use crate::objects::shaft::{self, Shaft};
use crate::physics::absorption::SOUND_SPEED;
use crate::physics::lightning::{MOST_BRANCHES, MOST_STROKES};
use crate::{Command, Message, Preset, Role, Taper, settings};

/// A roll is longer than a machine's cue, and a storm slower than a wind.
pub const SHAFT: &[Message] =
    &shaft::table_with(&[("length", 7000.0), ("rise", 0.03), ("pace", 0.25)]);

settings! {
    pub struct Settings {
        range: f32 = Message::number("range", [0.05, 25.0], 1.5)
            .shown("Range", "Lightning").taper(Taper::Log).unit("km")
            .help("How far off it strikes: a crack at 0.1, a clap at 1, a rumble at 5 and a mutter at 20."),
        height: f32 = Message::number("height", [0.2, 8.0], 1.5)
            .shown("Height", "Lightning").taper(Taper::Log).unit("km")
            .help("Height of the channel below the cloud. In the cloud it runs on for as long as 'length' needs."),
        strokes: usize = Message::whole("strokes", [1.0, MOST_STROKES as f64], 3.0)
            .shown("Strokes", "Lightning")
            .help("How often the channel is fired. More make a fuller roll."),
        branches: usize = Message::whole("branches", [0.0, MOST_BRANCHES as f64], 3.0)
            .shown("Branches", "Lightning")
            .help("Weaker side channels, which crackle. One is heard before the clap, for the cue's 'rise'."),
        crookedness: f32 = Message::number("crookedness", [3.0, 45.0], 16.0)
            .shown("Crookedness", "Lightning").taper(Taper::Log).unit("degrees")
            .help("The usual bend between its segments. A straighter channel gives fewer, harder claps."),
        energy: f32 = Message::number("energy", [20.0, 2000.0], 150.0)
            .shown("Energy", "Lightning").taper(Taper::Log).unit("kJ/m")
            .help("Heat in each metre of the channel. Four times as much sounds an octave deeper."),
        humidity: f32 = Message::number("humidity", [20.0, 100.0], 80.0)
            .shown("Humidity", "Air").unit("%")
            .help("Damp air carries the treble further."),
        echo: f32 = Message::number("echo", [0.0, 1.0], 0.5)
            .shown("Echo", "Air")
            .help("How much the land gives back: 0 is a plain or the sea, and 1 is among mountains."),
        delay: bool = Message::switch("delay", false)
            .shown("True delay", "Air").role(Role::Setup)
            .help("At 1 the thunder follows its 'flash' by the time that sound takes, 2.9 s for each km."),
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
    Preset::new("clap", "A clap and a long roll.", ""),
    Preset::new("overhead", "A strike in the next field.", "range 0.1"),
    Preset::new("crack", "A tearing crack, and then the boom.", "range 0.4"),
    Preset::new("mountains", "Peals among mountains.", "range 2, echo 1"),
    Preset::new("rumble", "A storm in the next valley.", "range 4"),
    Preset::new("mutter", "A mutter on the horizon.", "range 10"),
];
