//! The list of help pages. Each has a file here, named after its object or abstraction.

mod aeolis;
mod chimeball;
mod clothwg;
mod crank;
mod creak;
mod crumple;
mod cuesheet;
mod encoder;
mod footstep;
mod handle;
mod midi_crank;
mod noisesoff_cues;
mod noisesoff_dial;
mod noisesoff_name;
mod noisesoff_out;
mod noisesoff_plot;
mod noisesoff_scope;
mod noisesoff_spectrum;
mod panels;
mod rain;
mod ratchet;
mod thunder;
mod tumbler;
mod walker;
mod windmachine;
mod windmachine_poly;
mod windslat;

use super::examples::{Example, STOP};
use super::page::Page;
use crate::abstractions::panel;
use noisesoff::Description;

/// A heading in the overview, and what is listed under it.
pub struct Section {
    pub title: &'static str,
    pub pages: &'static [fn() -> Page],
    /// The storm and the patches in `help-patches`, each with a few words about it.
    pub patches: &'static [(&'static str, &'static str)],
}

/// The overview's two columns.
pub const COLUMNS: [&[Section]; 2] = [
    &[
        Section {
            title: "Machines",
            pages: &[windmachine::page, tumbler::page, ratchet::page, creak::page],
            patches: &[],
        },
        Section { title: "Weather", pages: &[rain::page, thunder::page], patches: &[] },
        Section {
            title: "Shows",
            pages: &[noisesoff_cues::page, noisesoff_name::page, cuesheet::page],
            patches: &[("storm", "The Tempest, in eight cues")],
        },
        Section {
            title: "Crushing and walking",
            pages: &[crumple::page, walker::page, footstep::page],
            patches: &[],
        },
        Section { title: "Instruments", pages: &[aeolis::page, chimeball::page], patches: &[] },
    ],
    &[
        Section {
            title: "Inside the wind machine",
            pages: &[windmachine_poly::page, windslat::page, clothwg::page, crank::page],
            patches: &[("sdt-and-noisesoff", "SDT's slat (needs SDT)")],
        },
        Section {
            title: "Handles",
            pages: &[handle::page, noisesoff_dial::page, midi_crank::page, encoder::page],
            patches: &[("storm-by-hand", "a storm on one handle")],
        },
        Section {
            title: "Listening and looking",
            pages: &[
                noisesoff_out::page,
                noisesoff_plot::page,
                noisesoff_scope::page,
                noisesoff_spectrum::page,
            ],
            patches: &[],
        },
    ],
];

pub fn pages() -> Vec<Page> {
    let listed = COLUMNS.into_iter().flatten().flat_map(|section| section.pages);
    let mut pages: Vec<_> = listed.map(|page| page()).collect();
    for object in noisesoff_catalog::objects() {
        if pages.iter().all(|page| page.name != object.name) {
            pages.push(plain(object));
        }
    }
    pages.extend(panel::objects().map(panels::page));
    pages
}

/// For an object that has no file here.
fn plain(object: &Description) -> Page {
    Page {
        name: object.name.into(),
        intro: object.details.into(),
        examples: vec![Example::to_play(panel::play(object)), STOP],
        ..Page::default()
    }
}
