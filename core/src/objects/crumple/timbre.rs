//! All that buckles set sounding: facets, the shell around them and a rustle, heard through the
//! closing can.

use super::facets::{Facets, SILENCE};
use super::rustle::{self, Rustle};
use super::settings::Surface;
use super::stream::Buckle;
use crate::dsp::chance;
use crate::dsp::lanes::Lanes;
use crate::dsp::one_pole::{self, follow};
use crate::dsp::spread::Spread;
use crate::physics::crumpling::STRONGEST;
use crate::physics::impact::plate::{Partials, Plate};
use fastrand::Rng;

/// Tuned: full scale for each m/s of a facet's ringing, and of the shell's at `shell 1`.
const FACET_LEVEL: f32 = 0.22;
const SHELL_LEVEL: f32 = 0.4;
/// Tuned: the peak of the noise at `rustle 1`, and under a sole that slides at full speed.
const RUSTLE_LEVEL: f32 = 0.6;
const SCUFF_LEVEL: f32 = 0.12;
/// Tuned: the shell's highest mode over its lowest, and how its decay falls with pitch.
const SHELL_SPAN: f32 = 14.0;
const SHELL_DAMPING: f32 = 0.4;
/// Tuned: each dent moves the shell's pitch by up to this many octaves, and closing raises it by so many.
const DENT: f32 = 0.15;
const CLOSING: f32 = 0.5;

pub struct Timbre<L: Lanes> {
    facets: Facets<L>,
    shell: Plate<L, 4>,
    /// The `shellFreq` and `maxDecay` that the shell was last tuned by.
    shell_tuning: [f32; 2],
    rustle: Rustle<L>,
    /// The middle of its band, in Hz.
    rustle_freq: f32,
    /// The can's low-pass in each channel, and its coefficient.
    low_pass: L,
    coefficient: f32,
    spread: Spread,
    is_resting: bool,
}

impl<L: Lanes> Timbre<L> {
    pub fn new(zero: L) -> Self {
        Self {
            facets: Facets::new(zero),
            shell: Plate::new(zero),
            shell_tuning: [0.0; 2],
            rustle: Rustle::new(zero),
            rustle_freq: 0.0,
            low_pass: zero,
            coefficient: 0.0,
            spread: Spread::MONO,
            is_resting: true,
        }
    }

    pub fn reset(&mut self) {
        self.facets.reset();
        self.shell.reset();
        self.rustle.reset();
        self.low_pass = self.low_pass.splat(0.0);
        self.is_resting = true;
    }

    pub fn seed(&mut self, random: &mut Rng) {
        self.rustle.seed(random);
    }

    pub fn spread(&mut self, spread: Spread) {
        (self.spread, self.shell_tuning) = (spread, [0.0; 2]);
        self.rustle.spread(spread);
    }

    pub fn is_resting(&self) -> bool {
        self.is_resting
    }

    /// Returns the two facets' pitches and the cutoff, in Hz.
    #[inline(always)]
    pub fn strike(
        &mut self,
        buckle: &Buckle,
        surface: &Surface,
        rate: f32,
        random: &mut Rng,
        detail: &mut Rng,
    ) -> [f32; 3] {
        let gain = surface.loudness * buckle.weight;
        let [left, right] =
            self.facets.strike(buckle, surface, FACET_LEVEL * gain, self.spread, rate, random);
        if surface.shell > 0.0 {
            self.shake_shell(buckle, surface, gain, rate, detail);
        }
        // A strong buckle rubs more than a weak one, but not in proportion.
        let rubbing = (buckle.energy / (STRONGEST * buckle.mean)).sqrt();
        let overlap = 1.0 + buckle.rate * rustle::DECAY;
        let amplitude = RUSTLE_LEVEL * surface.rustle * gain;
        self.rustle.feed(amplitude * amplitude * rubbing / overlap, buckle.place);

        let cutoff =
            surface.min_cutoff + buckle.openness * (surface.max_cutoff - surface.min_cutoff);
        self.coefficient = one_pole::coefficient(cutoff, rate);
        (self.rustle_freq, self.is_resting) = (surface.rustle_freq * buckle.pitch, false);
        [left, right, cutoff]
    }

    /// A sole slides at `place` for `seconds`, at a `speed` of up to 1.
    #[inline(always)]
    pub fn scuff(&mut self, speed: f32, place: f32, seconds: f32, surface: &Surface) {
        let amplitude = SCUFF_LEVEL * surface.loudness * speed;
        self.rustle.feed(amplitude * amplitude * seconds / rustle::DECAY, place);
    }

    /// Plans the next `samples`.
    #[inline(always)]
    pub fn tick(&mut self, samples: usize, rate: f32) {
        self.facets.settle();
        self.shell.settle();
        self.rustle.tick(samples, self.rustle_freq, rate);
        self.is_resting = self.facets.is_resting()
            && self.shell.is_resting()
            && self.rustle.is_resting()
            && self.low_pass.abs().sum() < SILENCE;
        if self.is_resting {
            self.reset();
        }
    }

    /// Fills silent `frames`, whose lanes are channels.
    #[inline(always)]
    pub fn ring(&mut self, frames: &mut [L]) {
        if self.is_resting {
            return;
        }
        self.facets.ring(self.spread.channels, frames);
        self.shell.ring(frames);
        self.rustle.ring(frames);
        let (mut low_pass, coefficient) = (self.low_pass, self.low_pass.splat(self.coefficient));
        for frame in frames {
            *frame = follow(&mut low_pass, *frame, coefficient);
        }
        self.low_pass = low_pass;
    }

    #[inline(always)]
    fn shake_shell(
        &mut self,
        buckle: &Buckle,
        surface: &Surface,
        gain: f32,
        rate: f32,
        random: &mut Rng,
    ) {
        let (tuning, decay) = ([surface.shell_freq, surface.max_decay], surface.max_decay / 1000.0);
        if buckle.is_snap || self.shell.is_resting() || tuning != self.shell_tuning {
            let closing = (CLOSING * (1.0 - buckle.openness)).exp2();
            let lowest = surface.shell_freq * closing * chance::factor(random, DENT);
            let (highest, damping) = (SHELL_SPAN * lowest, SHELL_DAMPING);
            self.shell.tune(&Partials { lowest, highest, decay, damping }, rate, random);
            self.shell.place(self.spread, 0.0, 1.0);
            self.shell_tuning = tuning;
        }
        let gain = SHELL_LEVEL * surface.shell * gain * buckle.headroom(decay);
        self.shell.tap(&self.shell.any_point(random), gain * buckle.velocity());
    }
}
