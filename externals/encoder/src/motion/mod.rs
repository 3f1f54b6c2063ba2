//! From a board's samples to the angle that leaves the outlet.

mod board_clock;
mod dial;
mod habits;
mod travel;
mod wrapping;

pub use dial::Dial;
pub use travel::{Reading, Travel};
