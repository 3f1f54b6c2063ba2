//! What one help patch says, for both hosts.

use super::examples::{Example, Group};
use crate::kit::{Canvas, Host};
use noisesoff::Description;

/// To the functions that lay boxes, the page's own box is `example`.
#[derive(Default)]
pub struct Page {
    pub name: String,
    /// A few words for the overview.
    pub(super) summary: &'static str,
    /// Its first sentence also describes an abstraction to Deken.
    pub intro: String,
    /// The one host that has it, if not both.
    pub only: Option<Host>,
    /// What is typed in the example's box, if that is not just the page's name.
    pub(super) box_text: &'static str,
    /// The object whose parameters the box takes, if the page is not named after it.
    pub(super) parameters_of: &'static str,
    /// These go above the box, and play whichever preset is chosen. The first is the one to click.
    pub(super) examples: Vec<Example>,
    /// These go under the controls. One that names a sound must choose its preset.
    pub(super) more_examples: &'static [Group],
    /// Parameters to show beside the main ones.
    pub(super) extra_controls: &'static [&'static str],
    /// Paragraphs, for what no reference says.
    pub(super) notes: &'static [&'static str],
    pub(super) see_also: &'static [&'static str],
    /// Lays what feeds the box, in place of a dial. It is given its top, and gives its bottom.
    pub(super) input: Option<fn(&mut Canvas, i32) -> i32>,
    /// Lays what follows the box, whose bottom it is given, down to the loudspeakers.
    pub(super) output: Option<fn(&mut Canvas, i32)>,
    /// Fills the right-hand column, from the corner that it is given.
    pub(super) sidebar: Option<fn(&mut Canvas, [i32; 2])>,
}

impl Page {
    pub(super) fn object(&self) -> Option<&'static Description> {
        let name = if self.parameters_of.is_empty() { &self.name } else { self.parameters_of };
        noisesoff_catalog::find(name)
    }

    pub(super) fn typed_in_box(&self) -> &str {
        if self.box_text.is_empty() { &self.name } else { self.box_text }
    }
}
