//! What stands between an object and a host: its description, message checking and the engine.

pub mod arguments;
pub mod common;
mod control;
mod description;
mod engine;
mod event;
mod guard;
mod id;
mod message;
mod object;
pub mod playing;
pub mod problem;
mod settings;
mod suggestions;
mod taper;
pub mod times;
pub mod typed;
mod value;

pub use control::{Checked, Control};
pub use description::{Description, Port, Preset};
pub use engine::Engine;
pub use event::{Event, Events, Outlet};
pub use id::Id;
pub use message::{Kind, Message, Role};
pub use object::{Block, Fade, Object};
pub use problem::Problem;
pub use settings::FromValue;
pub use taper::Taper;
pub use typed::heading_of;
pub use value::{Atom, Command, Value};
