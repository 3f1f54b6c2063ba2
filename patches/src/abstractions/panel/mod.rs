//! `NAME-panel~`: an object with its controls, as one box that is saved with the user's patch.

mod face;
mod header;
mod naming;
mod playing;
mod sent;
mod state;
mod subject;
mod times;
mod whole;

pub use subject::{is_effect, name, objects, play};
pub use whole::panel;
