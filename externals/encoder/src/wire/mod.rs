//! From a board's bytes to samples, with no I/O and in bounded memory.

mod binary;
mod fields;
mod first_number;
mod labels;
mod lines;
mod parser;
mod protocol;
mod sample;
mod scale;
mod selection;
mod tokens;
mod trouble;
mod vocabulary;

pub use parser::{Heard, Parser};
pub use sample::Sample;
pub use selection::Selection;
pub use trouble::Trouble;
