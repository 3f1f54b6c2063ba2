//! The parameters of `rain~`.

use crate::objects::machine::{MachineSettings, any_leaps};
use crate::objects::shaft::{self, Shaft};
use crate::physics::rain::NAMES;
use crate::{Command, Message, Preset, Taper, settings};

/// A shower is longer than a machine's cue, and rain steadier than wind.
pub const SHAFT: &[Message] = &shaft::table_with(&[("length", 6000.0), ("gustiness", 0.3)]);

settings! {
    pub struct Settings {
        rate: f32 = Message::number("rate", [0.01, 200.0], 4.0)
            .shown("Rate", "Rain").taper(Taper::Log).unit("mm/h")
            .help("How hard it rains at one turn a second: 0.5 is drizzle, 5 is steady and 50 is a downpour."),
        wind: f32 = Message::number("wind", [0.0, 25.0], 0.7)
            .shown("Wind", "Rain").taper(Taper::Power(2.0)).unit("m/s")
            .help("It drives the drops harder, brings them in gusts, and buffets."),
        surface: usize = Message::choice("surface", NAMES)
            .shown("Surface", "Place")
            .help("What the rain lands on."),
        area: f32 = Message::number("area", [0.0001, 10_000.0], 200.0)
            .shown("Area", "Place").taper(Taper::Log).unit("m2")
            .help("How much of the surface you hear, in square metres. A small one patters, and a wide one hisses."),
        nearest: f32 = Message::number("nearest", [0.05, 20.0], 0.1)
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
            .help("Level of this rain, as a factor, up to a soft ceiling. Presets set it, and leave gain alone."),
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
    Preset::new("steady", "Steady rain on a garden.", ""),
    Preset::new(
        "drizzle",
        "Fine rain on a hedge.",
        "rate 0.5, wind 2, surface leaves, area 170, nearest 0.15, loudness 1.8",
    ),
    Preset::new(
        "downpour",
        "A cloudburst on a yard.",
        "rate 45, wind 2, surface pavement, area 450, nearest 0.25, drips 10, gutter 8, loudness 0.7",
    ),
    Preset::new(
        "squall",
        "Rain that a strong wind brings in sheets.",
        "rate 14, wind 9, area 45, loudness 0.45",
    ),
    Preset::new("fields", "The even hiss of rain on wide fields.", "area 900, nearest 0.55"),
    Preset::new(
        "leaves",
        "Rain on a bush, and drips from a tree.",
        "wind 3, surface leaves, area 100, drips 4, loudness 0.9",
    ),
    Preset::new(
        "street",
        "Rain on a wet pavement.",
        "rate 10, wind 0.3, surface pavement, area 20, nearest 0.5, loudness 1.2",
    ),
    Preset::new(
        "pond",
        "Rain on open water, with its bubbles.",
        "rate 22, wind 0.4, surface water, area 40, nearest 0.3, loudness 0.7",
    ),
    Preset::new(
        "tin",
        "Under a tin roof.",
        "wind 5, surface tin, area 15, nearest 0.2, drips 6, loudness 0.65",
    ),
    Preset::new(
        "window",
        "Rain against a window, and drips on its sill.",
        "rate 3.5, wind 5, surface window, area 15, nearest 0.27, drips 24, indoors 0.1",
    ),
    Preset::new(
        "tent",
        "Inside a tent.",
        "rate 8, wind 2.6, surface tent, area 7, nearest 0.28, loudness 0.7",
    ),
    Preset::new(
        "eaves",
        "Drips from the edge of a roof.",
        "wind 2.8, area 80, nearest 0.2, drips 10",
    ),
    Preset::new(
        "drainpipe",
        "A gutter that runs beside you.",
        "rate 11, wind 1.2, area 45, nearest 0.4, gutter 21, loudness 0.8",
    ),
    Preset::new(
        "inside",
        "Rain on the street, from behind a window.",
        "rate 6, wind 3.6, surface pavement, area 50, nearest 0.4, drips 18, indoors 0.8, loudness 1.5",
    ),
];
