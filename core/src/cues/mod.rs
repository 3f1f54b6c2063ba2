//! Cue sheets: reading one, and running it. docs/shows.md gives the format.

mod cast;
mod cells;
mod follow;
mod messages;
mod outbox;
mod parser;
mod remote;
mod sheet;
mod show;
mod time;
mod weather;

pub use parser::{Open, parse};
pub use sheet::Sheet;
pub use show::Show;
