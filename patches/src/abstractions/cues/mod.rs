//! `noisesoff-cues`: a cue sheet with a large GO.

mod face;
mod remote;
mod sheet;
mod state;
mod status;
mod text;
mod whole;

pub use whole::cues;
