//! Builds one patch for either host: boxes and cords, a notation for them, and things to click.

mod canvas;
mod dialog;
pub mod drawn;
mod fields;
mod greying;
pub mod max;
pub mod max_builtins;
pub mod pd;
mod widgets;
mod wiring;

pub use canvas::{Body, Canvas, Host, Rect, box_size, rect};
pub use widgets::{BUTTON, Flow, Type, colour};
pub use wiring::float;
