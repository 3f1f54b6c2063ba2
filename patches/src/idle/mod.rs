//! Which controls on a panel's face do nothing just now, so that it can show them as idle.

mod rules;
#[cfg(test)]
mod tests;
mod watcher;

pub use rules::{ANY, CUE, DRIVEN, GUST, STARTED, has_rules};
pub use watcher::{notes, watcher};
