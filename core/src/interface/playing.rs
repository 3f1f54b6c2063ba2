//! The messages that play an object, which every object calls by the same names.

use super::{Command, Id};

pub const START: Id = Id::of("start");
pub const STOP: Id = Id::of("stop");
pub const SPEED: Id = Id::of("speed");

/// How a message plays an object.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Play {
    /// It then plays by itself until it is stopped.
    Starts,
    /// A parameter that keeps it going while it is not 0.
    Drives,
    /// It takes the object over, and leaves it to come to rest.
    ByHand,
    /// One cue, which reports `finished`.
    Cue,
    Gust,
    Note,
}

impl Play {
    /// `None` for a message that only sets or asks.
    pub fn of(name: &str) -> Option<Self> {
        Some(match name {
            "start" | "walk" | "run" => Self::Starts,
            "speed" | "velocity" | "pressure" => Self::Drives,
            "angle" | "position" | "release" => Self::ByHand,
            "bang" | "crush" | "step" | "slowdown" => Self::Cue,
            "gust" => Self::Gust,
            "note" => Self::Note,
            _ => return None,
        })
    }
}

impl Command {
    /// Whether it asks for sound: not a drive at 0, a key going up, or a letting go.
    pub(super) fn asks_for_sound(&self) -> bool {
        match (Play::of(self.name()), self.value().numbers()) {
            (Some(Play::Drives), [amount]) | (Some(Play::Note), [_, amount, ..]) => *amount != 0.0,
            (play, _) => play.is_some() && !matches!(self.name(), "release" | "slowdown"),
        }
    }
}
