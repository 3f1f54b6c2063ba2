//! The abstractions that are written once for both hosts. The others are files in `abstractions/`.

mod cues;
pub mod dial;
mod handle;
mod list;
mod mechanisms;
mod midi;
mod name;
mod output;
pub mod panel;
mod parts;
mod placing;

pub use list::{find, has_state, names};
pub use parts::level;
pub use placing::face_of;
