//! Reads settings as people type them, and as Pd's `text`, Max's `coll` and spreadsheets save them.

mod numbers;
mod statements;
mod units;
mod words;

pub use numbers::number;
pub use statements::{HEADING, Meaning, Statement, heading_of, statements};
