//! Reads settings as people type them, and as Pd's `text`, Max's `coll` and spreadsheets save them.

mod numbers;
mod statements;
pub mod units;
pub mod words;

pub use numbers::{number, numbers};
pub use statements::{HEADING, Meaning, Statement, heading_of, statements};
