//! Boards laid across joists, over a hollow. Between two joists a board bends under the foot, and
//! that slow blow sets the whole floor booming. Over a joist it hardly gives.

use super::foot::{FLOOR_REACH, Landing, VELOCITY};
use super::settings::Footing;
use super::shoes::SOLES;
use crate::dsp::lanes::Lanes;
use crate::dsp::spread::Spread;
use crate::physics::impact::plate::{Partials, Plate};
use fastrand::Rng;
use std::f32::consts::PI;

/// Tuned: the whole floor's modes lie between these multiples of the lowest of one board.
const SPAN: [f32; 2] = [0.55, 8.0];
/// Tuned: its lowest rings this many times as long as that board's, and how decay falls with pitch.
const RINGING: f32 = 1.3;
const DAMPING: f32 = 0.55;
/// Tuned: the stiffness of a board that bends, in N/m^1.5.
const BENDING: f32 = 2e7;
/// Tuned: the share of a blow that a joist itself passes on.
const OVER_JOIST: f32 = 0.35;
/// It is one floor, so every step finds the same modes: those that this seed lays out.
const LAYOUT: u64 = 1;

/// The modes are linear, so each foot rings its own copy, on its own side.
pub struct Hollow<L> {
    floor: Plate<L, 4>,
    /// Its own, so that `hollow` leaves the rest of a step as it was.
    random: Rng,
}

impl<L: Lanes> Hollow<L> {
    pub fn new(zero: L) -> Self {
        Self { floor: Plate::new(zero), random: Rng::with_seed(0) }
    }

    pub fn reset(&mut self) {
        self.floor.reset();
    }

    pub fn seed(&mut self, seed: u64) {
        self.random = Rng::with_seed(seed);
    }

    pub fn is_resting(&self) -> bool {
        self.floor.is_resting()
    }

    /// A heel or a toe comes down anywhere between two joists.
    #[inline(always)]
    pub fn land(&mut self, landing: &Landing, footing: &Footing, spread: Spread, rate: f32) {
        let [lowest, highest] = SPAN.map(|multiple| multiple * footing.floor_freq);
        let decay = RINGING * footing.floor_decay / 1000.0;
        let partials = Partials { lowest, highest, decay, damping: DAMPING };
        self.floor.tune(&partials, rate, &mut Rng::with_seed(LAYOUT));
        self.floor.place(spread, landing.place, FLOOR_REACH);

        let give = OVER_JOIST + (1.0 - OVER_JOIST) * (PI * self.random.f32()).sin();
        let sole = SOLES[footing.shoe][usize::from(landing.load.is_forefoot)];
        let striker = sole.striker(1.0, BENDING.min(footing.floor_stiffness));
        let point = self.floor.any_point(&mut self.random);
        let gain = footing.hollow * landing.loudness * sole.thump * give;
        self.floor.strike(&striker, VELOCITY * landing.weight, &point, gain);
    }

    /// Adds the next samples to `frames`, whose lanes are channels.
    #[inline(always)]
    pub fn ring(&mut self, frames: &mut [L]) {
        self.floor.ring(frames);
    }

    #[inline(always)]
    pub fn settle(&mut self) {
        self.floor.settle();
    }
}
