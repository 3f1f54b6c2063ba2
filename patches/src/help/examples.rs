//! Example messages that several pages have.

use super::page::{Example, Group, STOP};

pub const DRUMS: Group = ("Other drums", &["slats 0 120 240", "slats 0 20 45 170 200 290"]);
pub const GAITS: &[Example] = &[("walk", ""), ("run", ""), ("slowdown", "to a stop"), STOP];
pub const TURN_DRUM: &[Example] = &[("speed 1", "for wind"), STOP, ("start", "gusts and lulls")];
pub const TURN_EVENLY: &[Example] = &[("speed 1", ""), STOP];
