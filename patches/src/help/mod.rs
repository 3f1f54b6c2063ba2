//! The help patches and the overview.

mod asides;
mod layout;
mod links;
mod overview;
mod pages;
mod reference;

pub use layout::{heading, patch};
pub use overview::overview;
pub use pages::pages;

use super::kit::{Canvas, Host};
use noisesoff::Description;

/// What one help patch says, for both hosts.
#[derive(Clone, Default)]
pub struct Page {
    pub name: String,
    /// Its first sentence also describes an abstraction to Deken.
    pub intro: String,
    /// The one host that has it, if not both.
    pub only: Option<Host>,
    /// The box that the example is about, if that is not just its name.
    example: &'static str,
    /// Whose parameters the example takes, if not its own.
    model: &'static str,
    /// Messages to the example, each with a note. The first is the one to click.
    clicks: Vec<(&'static str, &'static str)>,
    /// More of them, under headings.
    tries: &'static [(&'static str, &'static [&'static str])],
    /// Parameters to show beside the main ones.
    also: &'static [&'static str],
    /// Paragraphs, for a page with no reference.
    notes: &'static [&'static str],
    see_also: &'static [&'static str],
    /// Lays what follows the example's box, whose bottom it is given, down to the loudspeakers.
    chain: Option<fn(&mut Canvas, i32)>,
    /// Fills the right-hand column, from the corner that it is given.
    aside: Option<fn(&mut Canvas, [i32; 2])>,
    /// Lays what feeds the example, in place of a dial. It is given its top, and gives its bottom.
    source: Option<fn(&mut Canvas, i32) -> i32>,
}

impl Page {
    fn object(&self) -> Option<&'static Description> {
        noisesoff_catalog::find(if self.model.is_empty() { &self.name } else { self.model })
    }
}
