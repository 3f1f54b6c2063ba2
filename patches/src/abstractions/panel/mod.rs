//! `NAME-panel~`: an object with its controls, as one box that is saved with the user's patch.

mod face;
mod header;
mod playing;
mod state;
mod subject;
mod whole;

pub use subject::{is_effect, name, objects, play};
pub use whole::panel;
