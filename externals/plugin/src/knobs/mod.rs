//! The parameters that a host sees, made from the description.
//!
//! The framework cannot move a host's controls, so a preset cannot set them. Instead each knob
//! that shapes the sound rests at its centre, where it has the preset's value, and turns from there
//! to either end of its range. The sound then depends on the present positions alone, in any order.

mod knob;
mod layout;
mod released;
mod scale;
mod sounds;

pub use knob::Knob;
pub use layout::{Slot, Target, chosen_preset, slots};
pub use scale::Scale;
pub use sounds::Sounds;

use crate::product::Product;
use std::sync::Arc;

/// One instance's parameters, shared by the host's threads.
pub struct Parameters {
    pub product: &'static Product,
    pub knobs: Box<[Knob]>,
    pub sounds: Arc<Sounds>,
}

impl Parameters {
    pub fn new(product: &'static Product) -> Self {
        let sounds = Arc::new(Sounds::new(product));
        let knobs = slots(product).into_iter().map(|slot| Knob::new(slot, &sounds)).collect();
        Self { product, knobs, sounds }
    }

    /// Those that the description says matter most.
    pub fn main_knobs(&self) -> impl Iterator<Item = &Knob> {
        self.product
            .description()
            .main_parameters()
            .filter_map(|message| self.knobs.iter().find(|knob| knob.slot.id == message.name))
    }
}
