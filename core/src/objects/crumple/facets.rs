//! The sound of one buckle: two struck facets.

use super::settings::Surface;
use super::stream::Buckle;
use crate::dsp::chance;
use crate::dsp::lanes::{Lanes, WIDE, each_lane};
use crate::dsp::one_pole::{self, follow};
use crate::dsp::spread::Spread;
use crate::physics::impact::Striker;
use crate::physics::resonator::Resonator;
use fastrand::Rng;

/// Buckles that ring at once. A new one takes over the quietest, keeping its energy.
const VOICES: usize = 12;
/// Each facet has half of the lanes.
const MODES: usize = WIDE / 2;
/// Physical: the lowest modes of a plate held at its edges, over the first. Each facet bends them.
const RATIOS: [f32; MODES] = [1.0, 1.9, 3.1, 4.7];
/// Tuned: the mass that snaps through in a buckle, in kg, and its part of the facet's.
const MASS: f32 = 0.001;
const LOADING: f32 = 0.2;
/// A filter that holds less than this has rung out: -120 dBFS.
pub const SILENCE: f32 = 1e-6;

/// Takes away the mean of a low-pass's last two values, so that the treble keeps its level.
#[inline(always)]
pub fn high_pass<L: Lanes>(bass: &mut L, input: L, coefficient: L) -> L {
    input - (*bass + follow(bass, input, coefficient)) * 0.5
}

pub struct Facets<L> {
    resonator: Resonator<L, VOICES>,
    /// Each voice's gain in each channel.
    gains: [L; VOICES],
    /// What the high-pass takes from each channel, and its coefficient. Short rings push one way
    /// more than the other, so without it a stream of them would add up to an offset.
    bass: L,
    coefficient: f32,
}

impl<L: Lanes> Facets<L> {
    pub fn new(zero: L) -> Self {
        Self {
            resonator: Resonator::new(zero),
            gains: [zero; VOICES],
            bass: zero,
            coefficient: 0.0,
        }
    }

    pub fn reset(&mut self) {
        self.resonator.reset();
        self.bass = self.resonator.zero();
    }

    pub fn is_resting(&self) -> bool {
        self.resonator.is_resting() && self.bass.abs().sum() < SILENCE
    }

    /// `gain` is full scale for each m/s of ringing. Returns the two facets' pitches, in Hz.
    #[inline(always)]
    pub fn strike(
        &mut self,
        buckle: &Buckle,
        surface: &Surface,
        gain: f32,
        spread: Spread,
        rate: f32,
        random: &mut Rng,
    ) -> [f32; 2] {
        let between = |small: f32, whole: f32, size: f32| small + size * (whole - small);
        let sizes = buckle.lengths.map(|length| length.powf(surface.curve));
        let pitches =
            sizes.map(|size| buckle.pitch * between(surface.max_freq, surface.min_freq, size));
        let decays = sizes.map(|size| between(surface.min_decay, surface.max_decay, size) / 1000.0);
        let shaped = pitches.map(|pitch| pitch * chance::factor(random, surface.scatter));

        let zero = self.resonator.zero();
        let mut bits = zero.bits(|| random.u32(1..));
        let ratios = each_lane(zero, |lane| RATIOS[lane % MODES]);
        let bent = (ratios - 1.0) * (L::noise(&mut bits) * 0.25 + 1.0) + 1.0;
        let voice = self.resonator.quietest();
        let frequencies = each_lane(zero, |lane| shaped[lane / MODES]) * bent;
        self.resonator.tune(
            voice,
            frequencies,
            each_lane(zero, |lane| decays[lane / MODES]) / bent.sqrt(),
            rate,
        );
        self.gains[voice].lanes_mut().copy_from_slice(&spread.gains(buckle.place));

        let Surface { stiffness, dissipation, .. } = *surface;
        let striker = Striker { mass: MASS, stiffness, dissipation, loading: LOADING };
        let shapes = L::noise(&mut bits);
        let whole = buckle.lengths[0] + buckle.lengths[1];
        let velocities = buckle.lengths.map(|length| buckle.velocity() * (length / whole).sqrt());
        let left = shapes * each_lane(zero, |lane| f32::from(lane < MODES));
        let frequencies = [self.resonator.frequencies()[voice]];
        let blows = striker.strike_both(velocities, &frequencies, &[[left], [shapes - left]]);
        let kicks = blows[0].kicks[0] + blows[1].kicks[0];
        self.resonator.kick(voice, kicks * (gain * buckle.headroom(decays[0] + decays[1])));
        self.coefficient = one_pole::coefficient(surface.low_cut, rate);
        pitches
    }

    /// Fills silent `frames`, whose lanes are channels.
    #[inline(always)]
    pub fn ring(&mut self, channels: usize, frames: &mut [L]) {
        self.resonator.ring_mixed(&self.gains, channels, frames);
        let (mut bass, coefficient) = (self.bass, self.bass.splat(self.coefficient));
        for frame in frames {
            *frame = high_pass(&mut bass, *frame, coefficient);
        }
        self.bass = bass;
    }

    #[inline(always)]
    pub fn settle(&mut self) {
        self.resonator.settle();
    }
}
