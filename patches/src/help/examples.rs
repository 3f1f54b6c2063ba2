//! The message boxes of a help patch, and those that several pages have.

/// What a click leads to, whatever was clicked before it. The tests hold each example to this.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    /// It sounds until it is stopped.
    Plays,
    /// It sounds, and ends in silence.
    PlaysOnce,
    Stops,
    /// It changes a setting, and the other examples are then heard with it.
    Sets,
}

#[derive(Clone, Copy)]
pub struct Example {
    pub message: &'static str,
    /// Shown beside it, above the page's box.
    pub note: &'static str,
    #[cfg_attr(not(test), expect(dead_code))]
    pub outcome: Outcome,
}

/// A heading, and the examples under it.
pub type Group = (&'static str, &'static [Example]);

pub const fn plays(message: &'static str) -> Example {
    Example { message, note: "", outcome: Outcome::Plays }
}

pub const fn once(message: &'static str) -> Example {
    Example { message, note: "", outcome: Outcome::PlaysOnce }
}

pub const fn stops(message: &'static str) -> Example {
    Example { message, note: "", outcome: Outcome::Stops }
}

pub const fn sets(message: &'static str) -> Example {
    Example { message, note: "", outcome: Outcome::Sets }
}

impl Example {
    /// For a page that is made from a template.
    pub fn to_play(message: &'static str) -> Self {
        if message == "bang" { once(message) } else { plays(message) }
    }

    pub const fn note(self, note: &'static str) -> Self {
        Self { note, ..self }
    }
}

pub const STOP: Example = stops("stop");
/// No preset moves the slats, so the last one is the way back.
pub const DRUMS: Group = (
    "Drums of 3, 6 and the usual 12 slats",
    &[
        sets("slats 0 120 240"),
        sets("slats 0 20 45 170 200 290"),
        sets("slats 0 30 60 90 120 150 180 210 240 270 300 330"),
    ],
);
pub const GAITS: &[Example] = &[
    plays("tempo 100, walk"),
    plays("tempo 170, run"),
    stops("slowdown").note("slow to a stop"),
    STOP,
];
pub const TURN_DRUM: &[Example] =
    &[plays("speed 1").note("for wind"), STOP, plays("start").note("gusts and lulls")];
pub const TURN_EVENLY: &[Example] = &[plays("speed 1"), STOP];
