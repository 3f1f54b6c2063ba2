//! `NAME-panel~`: an object with its controls, as one box that is saved with the user's patch.

mod face;
mod header;
mod naming;
mod playing;
mod sent;
mod state;
mod subject;
#[cfg(test)]
mod tests;
mod times;
mod ways;
mod whole;

#[cfg(test)]
pub use face::controls;
pub use subject::{is_effect, name, objects, play};
pub use whole::panel;
