//! Turns a hit into a ring: the bars' pitches, their stored energy and the modes that sound.

use super::settings::{PARTIALS, Timbre};
use crate::dsp::lanes::Lanes;
use crate::dsp::spread::Spread;
use crate::dsp::units::{TIME_CONSTANTS_IN_RT60, midi_to_hz, semitones_to_ratio};
use crate::physics::chime::rings::{MODES, Partial, Rings};
use crate::physics::chime::{Hit, MOST_BARS};
use fastrand::Rng;
use std::f32::consts::{SQRT_2, TAU};

/// The amplitude of a ring for each m/s of the ball, and the speed in m/s beyond which it grows
/// no further.
const AMPLITUDE_PER_SPEED: f32 = 1.0;
const HARDEST: f32 = 0.4;
/// The same for a touch, which sounds two bars at once.
const HARDEST_TOUCH: f32 = 0.14;
/// In s/m.
const ENERGY_PER_SPEED: f64 = 2.0;
/// Time constants in a rise to 95%.
const RISE: f32 = 3.0;
/// The knock is a few modes that are over within some cycles: their Hz, and their decay in s.
const KNOCK: [f32; MODES - 2 * PARTIALS] = [900.0, 1900.0, 3400.0, 5600.0];
const KNOCK_DECAY: f32 = 0.003;
/// Tuned: bar on bar is a harder contact than the striker's, and adds this to `bright`.
const TOUCH_BRIGHT: f32 = 0.2;
/// A partial below this many Hz fades out, as it would only thump.
const LOWEST: f32 = 20.0;

pub struct Bars {
    pub timbre: Timbre,
    /// From 0 to 1.
    pub energies: [f64; MOST_BARS],
    pub spread: Spread,
    pub random: Rng,
}

impl Bars {
    pub fn new() -> Self {
        Self {
            timbre: Timbre::default(),
            energies: [0.0; _],
            spread: Spread::MONO,
            random: Rng::with_seed(0),
        }
    }

    pub fn count(&self) -> usize {
        self.timbre.pitches.numbers().len()
    }

    /// In Hz. The pitches repeat if there are more bars.
    pub fn frequency(&self, bar: usize) -> f32 {
        midi_to_hz(self.timbre.pitches.numbers()[bar % self.count()] as f32)
    }

    pub fn dissipate(&mut self, seconds: f64) {
        let lost = f64::from(self.timbre.dissipation) * seconds;
        self.energies = self.energies.map(|energy| (energy - lost).max(0.0));
    }

    /// `count` bars stand clockwise from the left, and each has its own place among the channels.
    pub fn strike<L: Lanes>(&mut self, hit: &Hit, count: usize, rings: &mut Rings<L>) {
        let (energy, blow) = (self.energies[hit.bar], hit.mass * hit.speed);
        self.energies[hit.bar] = (energy + ENERGY_PER_SPEED * blow).min(1.0);
        let cents = self.timbre.detune * energy as f32 * (2.0 * self.random.f32() - 1.0);
        let frequency = self.frequency(hit.bar) * semitones_to_ratio(cents / 100.0);
        let amplitude = AMPLITUDE_PER_SPEED * (blow as f32).min(HARDEST);
        let modes = self.modes(frequency, amplitude, self.timbre.bright);
        rings.strike(&modes, amplitude, self.place(hit.bar, count));
    }

    /// A neighbour knocks against a bar. It is in tune, and adds no energy to the wall.
    pub fn touch<L: Lanes>(&mut self, hit: &Hit, count: usize, rings: &mut Rings<L>) {
        let amplitude = AMPLITUDE_PER_SPEED * ((hit.mass * hit.speed) as f32).min(HARDEST_TOUCH);
        let bright = self.timbre.bright + TOUCH_BRIGHT;
        let mut modes = self.modes(self.frequency(hit.bar), amplitude, bright);
        // They meet anywhere along their length, so each mode is caught somewhere on its wave.
        for pair in modes.chunks_exact_mut(2) {
            let shape = SQRT_2 * (TAU * self.random.f32()).cos();
            pair.iter_mut().for_each(|mode| mode.amplitude *= shape);
        }
        let count = if hit.bar < count { count } else { self.count() };
        rings.touch(hit.bar, &modes, amplitude, self.place(hit.bar, count));
    }

    fn place(&self, bar: usize, count: usize) -> (usize, [f32; 2]) {
        // Out along the top of the circle and back along the bottom, between the others.
        let place = if 2 * bar <= count { 2 * bar } else { 2 * (count - bar) + 1 };
        let pan = 2.0 * place.saturating_sub(1) as f32 / (count - 1) as f32 - 1.0;
        self.spread.pair(pan)
    }

    fn modes(&mut self, frequency: f32, amplitude: f32, bright: f32) -> [Partial; MODES] {
        let Timbre { partials, attack, sustain, damping, knock, shimmer, .. } = self.timbre;
        let slope = 1.0 + 3.0 * (0.5 - bright);
        let weights: [f32; PARTIALS] = std::array::from_fn(|index| {
            (index as f32 + 1.0).powf(-slope) * (frequency * partials[index] / LOWEST).min(1.0)
        });
        // Between equal power and equal peak, so that a brighter bar is no louder and cannot clip.
        let (sum, power) = weights.iter().fold((0.0, 0.0), |(a, b), w| (a + w, b + w * w));
        let scale = amplitude / (sum * f32::sqrt(power)).sqrt().max(1e-3);
        // A tube's two planes of bending differ a little in pitch. Where it is hit shares them out.
        let twin = if shimmer > 0.0 { 0.15 + 0.25 * self.random.f32() } else { 0.0 };

        let mut modes = [Partial::default(); MODES];
        let (pairs, knocks) = modes.split_at_mut(2 * PARTIALS);
        for (index, pair) in pairs.chunks_exact_mut(2).enumerate() {
            let order = index as f32 + 1.0;
            let (centre, split) = (frequency * partials[index], shimmer * partials[index].sqrt());
            let phase = TAU * self.random.f32();
            for (mode, (part, side)) in
                pair.iter_mut().zip([(1.0 - twin, -twin), (twin, 1.0 - twin)])
            {
                *mode = Partial {
                    frequency: centre + split * side,
                    amplitude: scale * weights[index] * part,
                    phase,
                    attack: attack / (1000.0 * RISE * order),
                    decay: sustain / (1000.0 * TIME_CONSTANTS_IN_RT60 * order.powf(1.0 + damping)),
                };
            }
        }
        for (mode, centre) in knocks.iter_mut().zip(KNOCK) {
            *mode = Partial {
                frequency: centre * (0.75 + 0.5 * self.random.f32()),
                amplitude: 0.45 * knock * amplitude,
                phase: TAU * self.random.f32(),
                attack: 1e-4,
                decay: KNOCK_DECAY * (KNOCK[0] / centre).sqrt(),
            };
        }
        modes
    }
}
