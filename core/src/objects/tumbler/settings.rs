//! The parameters of `tumbler~`, and what its loads are made of.

use crate::objects::machine::{MachineSettings, any_leaps};
use crate::objects::shaft::Shaft;
use crate::{Command, Message, Preset, Taper, settings};

/// What loose things are made of. Density and modulus are physical, and the rest is tuned.
#[derive(Clone, Copy)]
pub struct Substance {
    /// In kg/m³.
    pub density: f32,
    /// In Pa.
    pub modulus: f32,
    /// Of a contact, in s/m.
    pub dissipation: f32,
    /// How far sizes differ either way, in octaves.
    pub irregularity: f32,
    /// A thing's lowest mode times its size, in m/s.
    pub pitch: f32,
    /// The cycles in which that mode falls by 1/e.
    pub ring: f32,
}

const NAMES: &[&str] = &["pea", "shot", "wood", "stone", "iron"];
pub const MATERIALS: [Substance; NAMES.len()] = [
    Substance {
        density: 1300.0,
        modulus: 3e9,
        dissipation: 0.7,
        irregularity: 0.3,
        pitch: 24.0,
        ring: 3.0,
    },
    Substance {
        density: 11_300.0,
        modulus: 16e9,
        dissipation: 1.5,
        irregularity: 0.1,
        pitch: 30.0,
        ring: 5.0,
    },
    Substance {
        density: 650.0,
        modulus: 1e9,
        dissipation: 0.5,
        irregularity: 0.4,
        pitch: 45.0,
        ring: 9.0,
    },
    Substance {
        density: 2200.0,
        modulus: 20e9,
        dissipation: 0.9,
        irregularity: 0.7,
        pitch: 85.0,
        ring: 12.0,
    },
    Substance {
        density: 7400.0,
        modulus: 110e9,
        dissipation: 0.9,
        irregularity: 0.15,
        pitch: 220.0,
        ring: 60.0,
    },
];

settings! {
    pub struct Settings {
        count: usize = Message::whole("count", [1.0, 2000.0], 1500.0)
            .shown("Count", "Load").taper(Taper::Log)
            .help("How many things are in the barrel."),
        size: f32 = Message::number("size", [1.0, 300.0], 6.0)
            .shown("Size", "Load").taper(Taper::Log)
            .unit("mm")
            .help("Width of each thing. Larger ones strike lower."),
        material: usize = Message::choice("material", NAMES)
            .shown("Material", "Load")
            .help("What the things are made of."),
        rolling: f32 = Message::number("rolling", [0.0, 4.0], 0.1)
            .shown("Rolling", "Load").taper(Taper::Power(2.0))
            .help("Level of their rolling over the wall's bumps."),
        sliding: f32 = Message::number("sliding", [0.0, 4.0], 1.4)
            .shown("Sliding", "Load").taper(Taper::Power(2.0))
            .help("Level of their sliding on the wall."),
        clatter: f32 = Message::number("clatter", [0.0, 1.0], 0.4)
            .shown("Clatter", "Load")
            .help("The part of the hits that are on each other and not on the barrel."),
        radius: f32 = Message::number("radius", [0.05, 1.0], 0.25)
            .shown("Radius", "Barrel").taper(Taper::Log)
            .unit("m")
            .help("Radius of the barrel. In a larger one things fall further, and go on longer."),
        lining: f32 = Message::number("lining", [0.01, 200.0], 6.0)
            .shown("Lining", "Barrel").taper(Taper::Log)
            .unit("GPa")
            .help("Stiffness of the barrel's wall. Harder is brighter."),
        min_freq: f32 = Message::number("minFreq", [20.0, 2000.0], 110.0)
            .shown("Lowest mode", "Barrel").taper(Taper::Log)
            .unit("Hz").help("The barrel's lowest mode."),
        max_freq: f32 = Message::number("maxFreq", [200.0, 20_000.0], 13_000.0)
            .shown("Highest mode", "Barrel").taper(Taper::Log)
            .unit("Hz").help("Its highest mode."),
        decay: f32 = Message::number("decay", [1.0, 3000.0], 9.0)
            .shown("Decay", "Barrel").taper(Taper::Log)
            .unit("ms").help("The time in which its lowest mode falls by 9 dB."),
        tilt: f32 = Message::number("tilt", [-12.0, 6.0], 1.0)
            .shown("Tilt", "Barrel")
            .unit("dB/octave").help("Slope of its spectrum."),
        shower: f32 = Message::number("shower", [0.0, 8.0], 0.0)
            .shown("Shower", "Weather").taper(Taper::Power(2.0))
            .help("Level of rain all round, which follows the flow of the load."),
        shower_freq: f32 = Message::number("showerFreq", [300.0, 8000.0], 2400.0)
            .shown("Shower pitch", "Weather").taper(Taper::Log)
            .unit("Hz").help("The middle of its spectrum: low on canvas, high on stone."),
        patter: f32 = Message::number("patter", [0.0, 2.0], 1.0)
            .shown("Patter", "Weather")
            .help("How far its nearest drops stand out."),
        peal: f32 = Message::number("peal", [0.0, 8.0], 0.0)
            .shown("Peal", "Weather").taper(Taper::Power(2.0))
            .help("Level of thunder: a peal for each bang, and every few turns. It rolls for 'length'. From 0.2 up, a bang is the peal alone."),
        crack: f32 = Message::number("crack", [0.0, 1.0], 0.7)
            .shown("Crack", "Weather")
            .help("How near the lightning is: a dull roll at 0, and a tearing crack at 1."),
        loudness: f32 = Message::number("loudness", [0.0, 8.0], 0.85)
            .shown("Loudness", "Output").taper(Taper::Power(2.0))
            .help("Level of this load, as a factor. Presets set it, and leave gain alone."),
        trace: bool = Message::switch("trace", false)
            .shown("Trace", "Set-up")
            .wiring().help("Report each hit."),
    }
}

impl MachineSettings for Settings {
    fn apply(&mut self, command: &Command, _: &mut Shaft) -> bool {
        self.set(command)
    }

    fn leaps_from(&self, before: &Self) -> bool {
        self.material != before.material
            || any_leaps(&[
                (before.size, self.size),
                (before.min_freq, self.min_freq),
                (before.max_freq, self.max_freq),
            ])
    }

    fn is_rebuilt_from(&self, before: &Self) -> bool {
        self.material != before.material || (self.peal > 0.0) != (before.peal > 0.0)
    }

    fn cue_turning(&self) -> f32 {
        1.0 - self.thunder_share()
    }
}

impl Settings {
    /// How far the thunder has taken a cue over from the barrel: wholly, from `peal 0.2` up, so that
    /// a stored faint thunder is still thunder.
    pub fn thunder_share(&self) -> f32 {
        (self.peal / 0.2).min(1.0)
    }
}

pub const PRESETS: &[Preset] = &[
    Preset::new(
        "rain",
        "Dried peas in a wooden barrel, and steady rain all round.",
        "count 400, sliding 0.5, shower 4.2, showerFreq 1900, patter 1.15, loudness 0.4, \
         gustiness 0.3, length 6000, rise 0.35",
    ),
    Preset::new(
        "shot",
        "Lead shot in a tin drum: sharper rain, on a roof.",
        "count 500, size 3, material shot, rolling 0.3, sliding 0.6, clatter 0.1, lining 100, \
         minFreq 900, maxFreq 14000, decay 16, tilt 1.5, shower 3, showerFreq 6800, patter 0.75, \
         loudness 0.6, gustiness 0.3, length 4000",
    ),
    Preset::new(
        "crash",
        "Broken masonry in a barrel. A bang throws it down.",
        "count 18, size 55, material stone, rolling 0.3, sliding 0.5, clatter 0.5, radius 0.35, \
         lining 40, minFreq 80, maxFreq 10000, decay 36, tilt 1.5, loudness 1, pace 0.3, \
         length 700, rise 0.03",
    ),
    Preset::new(
        "thunder",
        "Cannonballs in a barrel, and the peals that they set off. A bang is one thunderclap.",
        "count 3, size 110, material iron, rolling 1, sliding 0, clatter 0, radius 0.5, \
         lining 0.5, minFreq 32, maxFreq 400, decay 25, tilt 0, peal 6.4, crack 0.62, \
         loudness 0.5, pace 0.3, length 7000, rise 0.04",
    ),
    Preset::new(
        "peas",
        "Dried peas in a small, thin barrel, with no added noise.",
        "count 900, size 7, rolling 0.05, sliding 1.4, clatter 0.65, lining 0.6, minFreq 1100, \
         maxFreq 10000, decay 1.3, tilt 2, loudness 1.1, gustiness 0.3, length 5000, rise 0.35",
    ),
    Preset::new(
        "cannonballs",
        "The theatre's thunder barrel, with no added noise. A bang is one roll.",
        "count 9, size 110, material iron, rolling 1, sliding 4, clatter 0.02, radius 0.5, \
         minFreq 70, maxFreq 2500, decay 40, tilt -1.5, loudness 0.85, pace 0.4, length 6000, \
         rise 0.06",
    ),
];
