//! The parameters of `rain~`.

use crate::objects::machine::{MachineSettings, any_leaps};
use crate::objects::shaft::{self, Shaft};
use crate::physics::rain::NAMES;
use crate::{Command, Message, Preset, Taper, settings};

/// A shower is longer than a machine's cue, and rain steadier than wind.
pub const SHAFT: &[Message] = &shaft::table_with(&[("length", 6000.0), ("gustiness", 0.3)]);

settings! {
    pub struct Settings {
        rate: f32 = Message::number("rate", [0.01, 200.0], 8.0)
            .shown("Rate", "Rain").taper(Taper::Log).unit("mm/h")
            .help("How hard it rains at one turn a second: 0.5 is drizzle, 5 is steady and 50 is a downpour."),
        wind: f32 = Message::number("wind", [0.0, 25.0], 2.0)
            .shown("Wind", "Rain").taper(Taper::Power(2.0)).unit("m/s")
            .help("It drives the drops harder, brings them in gusts, and buffets."),
        surface: usize = Message::choice("surface", NAMES)
            .shown("Surface", "Place")
            .help("What the rain lands on."),
        area: f32 = Message::number("area", [0.0001, 10_000.0], 300.0)
            .shown("Area", "Place").taper(Taper::Log).unit("m2")
            .help("How much of the surface you hear, in square metres. A small one patters, and a wide one hisses."),
        nearest: f32 = Message::number("nearest", [0.05, 20.0], 0.3)
            .shown("Nearest drop", "Place").taper(Taper::Log).unit("m")
            .help("How near to your ear the drops land. The nearer they are, the more they stand out."),
        indoors: f32 = Message::number("indoors", [0.0, 1.0], 0.0)
            .shown("Indoors", "Place")
            .help("0 is outside, 0.3 is by an open window and 1 is behind a shut one."),
        drips: f32 = Message::number("drips", [0.0, 40.0], 0.0)
            .shown("Drips", "Roof").taper(Taper::Power(2.0)).unit("drips/s")
            .help("Large drops from the eaves. They go on for a while after the rain."),
        gutter: f32 = Message::number("gutter", [0.0, 200.0], 0.0)
            .shown("Gutter", "Roof").taper(Taper::Power(3.0)).unit("m2")
            .help("The square metres of roof that drain down a pipe beside you."),
        loudness: f32 = Message::number("loudness", [0.0, 32.0], 1.0)
            .shown("Loudness", "Output").taper(Taper::Power(3.0)).factor()
            .help("Level of this rain, as a factor. Presets set it, and leave gain alone."),
        trace: bool = Message::switch("trace", false)
            .shown("Trace", "Set-up")
            .wiring().help("Report each near drop."),
    }
}

impl MachineSettings for Settings {
    fn apply(&mut self, command: &Command, _: &mut Shaft) -> bool {
        self.set(command)
    }

    fn leaps_from(&self, before: &Self) -> bool {
        self.is_rebuilt_from(before) || any_leaps(&[(before.rate, self.rate)])
    }

    fn is_rebuilt_from(&self, before: &Self) -> bool {
        self.surface != before.surface
    }
}

pub const PRESETS: &[Preset] = &[
    Preset::new("steady", "Steady rain on a field.", ""),
    Preset::new("drizzle", "Fine rain on a garden.", "rate 0.6, surface leaves, loudness 2"),
    Preset::new("downpour", "A cloudburst on a yard.", "rate 60, surface pavement"),
    Preset::new("squall", "Heavy rain that a gale brings in sheets.", "rate 25, wind 12"),
    Preset::new("leaves", "Rain under a tree.", "surface leaves, drips 6"),
    Preset::new("street", "Rain on a wet pavement.", "surface pavement"),
    Preset::new("pond", "Rain on open water, with its bubbles.", "surface water"),
    Preset::new("tin", "Under a tin roof.", "surface tin, area 20"),
    Preset::new(
        "window",
        "Rain against a window, from inside.",
        "surface window, area 2, indoors 0.4, wind 6",
    ),
    Preset::new("tent", "Inside a tent.", "surface tent, area 6"),
    Preset::new("eaves", "Drips from a roof, as the rain thins.", "rate 1, drips 8"),
    Preset::new("drainpipe", "A gutter that runs beside you.", "gutter 40"),
];
