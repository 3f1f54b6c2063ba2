//! The help patches and the overview. What each page says is in `pages`.

mod chain;
mod displays;
mod examples;
mod heading;
mod layout;
pub mod links;
mod overview;
mod page;
mod pages;
mod reference;
#[cfg(test)]
mod tests;

pub use heading::heading;
pub use layout::patch;
pub use overview::overview;
pub use pages::pages;
