//! A floor, a sole or the shell of a can: irregular modes, laid out afresh whenever it is tuned, as
//! they are for each new board underfoot and each new dent.

use super::Striker;
use crate::dsp::lanes::{Lanes, WIDE, each_lane};
use crate::dsp::spread::Spread;
use crate::physics::resonator::Resonator;
use fastrand::Rng;

/// The modes of a plate, spread evenly by octave.
#[derive(Clone, Copy, Debug)]
pub struct Partials {
    /// In Hz.
    pub lowest: f32,
    pub highest: f32,
    /// Of the lowest mode, in s.
    pub decay: f32,
    /// A mode's decay goes as its frequency to minus this power: near 1 in wood, and 0.4 in steel.
    pub damping: f32,
}

/// Tuned: a plate radiates poorly below its first few modes, up to this multiple of the lowest.
const RADIATING: f32 = 1.6;

/// `N` sets of modes. Each set spans the whole spectrum, and is heard from a place of its own.
pub struct Plate<L, const N: usize> {
    resonator: Resonator<L, N>,
    /// How loud each mode is heard: all hold the same energy, and together they peak near 1.
    levels: [L; N],
    /// Each set's gain in each channel.
    gains: [L; N],
    channels: usize,
}

impl<L: Lanes, const N: usize> Plate<L, N> {
    pub fn new(zero: L) -> Self {
        Self { resonator: Resonator::new(zero), levels: [zero; N], gains: [zero; N], channels: 1 }
    }

    pub fn reset(&mut self) {
        self.resonator.reset();
    }

    pub fn is_resting(&self) -> bool {
        self.resonator.is_resting()
    }

    /// In rad/s.
    pub fn frequencies(&self) -> &[L; N] {
        self.resonator.frequencies()
    }

    /// It may be ringing.
    #[inline(always)]
    pub fn tune(&mut self, partials: &Partials, rate: f32, random: &mut Rng) {
        let zero = self.resonator.zero();
        let spacing = (partials.highest / partials.lowest).log2() / (N * WIDE) as f32;
        let mut power = zero;
        for set in 0..N {
            let octaves =
                each_lane(zero, |lane| spacing * ((lane * N + set) as f32 + random.f32()));
            let ratios = each_lane(zero, |lane| octaves.lanes()[lane].exp2());
            let losses = each_lane(zero, |lane| (partials.damping * octaves.lanes()[lane]).exp2());
            let decays = zero.splat(partials.decay) / losses;
            self.resonator.tune(set, ratios * partials.lowest, decays, rate);
            let square = ratios * ratios;
            self.levels[set] = losses.sqrt() * square / (square + RADIATING * RADIATING);
            power = self.levels[set].mul_add(self.levels[set], power);
        }
        let scale = power.sum().sqrt().recip();
        for level in &mut self.levels {
            *level = *level * scale;
        }
    }

    /// Lays it out to `reach` on either side of `centre`, on the scale of [`Spread::gains`].
    #[inline(always)]
    pub fn place(&mut self, spread: Spread, centre: f32, reach: f32) {
        self.channels = spread.channels;
        for (set, gains) in self.gains.iter_mut().enumerate() {
            // Neighbouring modes go to opposite sides, so that neither side is the brighter.
            let side = if (set + set / 2) % 2 == 0 { -1.0 } else { 1.0 };
            let offset = side * (set / 2 * 2 + 1) as f32 / N as f32;
            gains.lanes_mut().copy_from_slice(&spread.gains(centre + reach * offset));
        }
    }

    /// The modes' shapes at a point chosen by chance.
    #[inline(always)]
    pub fn any_point(&self, random: &mut Rng) -> [L; N] {
        let mut shapes = self.levels;
        let mut bits = shapes[0].bits(|| random.u32(1..));
        for shape in &mut shapes {
            *shape = L::noise(&mut bits);
        }
        shapes
    }

    /// Strikes `point` at `velocity` m/s, through the contact model.
    #[inline(always)]
    pub fn strike(&mut self, striker: &Striker, velocity: f32, point: &[L; N], gain: f32) {
        if gain > 0.0 {
            self.tap(&striker.strike(velocity, self.resonator.frequencies(), point).kicks, gain);
        }
    }

    /// An impulse at `point`, too short for any mode to tell its length.
    #[inline(always)]
    pub fn tap(&mut self, point: &[L; N], gain: f32) {
        for (set, shapes) in point.iter().enumerate() {
            self.resonator.kick(set, *shapes * self.levels[set] * gain);
        }
    }

    /// Adds the next samples to `frames`, whose lanes are channels.
    #[inline(always)]
    pub fn ring(&mut self, frames: &mut [L]) {
        self.resonator.ring_mixed(&self.gains, self.channels, frames);
    }

    /// Puts to rest what has died away.
    #[inline(always)]
    pub fn settle(&mut self) {
        self.resonator.settle();
    }
}
