//! Sound from more paths or sources than could be counted: a blast and its echoes, thunder, far rain.
//!
//! Their sum is noise, so only its power is followed, in eight bands, as in statistical energy
//! analysis. What stands out of the sum is added as single shocks, through the same filters.
//!
//! The air has no generator of its own: whatever needs chance is lent its caller's.

mod bands;
mod field;
mod zones;

pub use bands::Bands;
pub use field::{Burst, Field};
pub use zones::Zones;

use crate::dsp::lanes::Lanes;
use crate::dsp::spread::{MOST_CHANNELS, Spread};
use fastrand::Rng;
use std::f32::consts::{PI, TAU};

/// The most samples that [`Air::ring`] works on at once.
const STRETCH: usize = 64;
/// A band above this part of the sample rate is left out.
const HIGHEST: f32 = 0.42;
/// Of each stage, 1 / Q: neighbouring bands then meet near -3 dB.
const DAMPING: f32 = 1.25;
/// The noise bandwidth of the three stages, over their centre.
const BANDWIDTH: f32 = 3.0 * PI / 16.0 * DAMPING;
/// Filters whose states are all below this are put to rest (-120 dBFS).
const SILENCE: f32 = 1e-6;

/// The state of a zone's filters. Each band has three state-variable stages: two band-passes, and a
/// low-pass that keeps a loud rumble out of the faint treble.
#[derive(Clone, Copy)]
struct Filters<L: Lanes> {
    stages: [[L; 2]; 3],
    noise: L::Bits,
}

#[derive(Clone)]
pub struct Air<L: Lanes> {
    pub field: Field,
    zones: [Filters<L>; MOST_CHANNELS],
    coefficients: [L; 3],
    /// The input that gives unit power as uniform noise, and unit energy as one sample.
    noise_gain: L,
    shock_gain: L,
    ringing: bool,
    zero: L,
}

impl<L: Lanes> Air<L> {
    pub fn new(zero: L) -> Self {
        Self {
            field: Field::new(),
            zones: [Filters { stages: [[zero; 2]; 3], noise: zero.bits(|| 1) }; MOST_CHANNELS],
            coefficients: [zero; 3],
            noise_gain: zero,
            shock_gain: zero,
            ringing: false,
            zero,
        }
    }

    /// Starts each zone's noise.
    pub fn seed(&mut self, random: &mut Rng) {
        for zone in &mut self.zones {
            zone.noise = self.zero.bits(|| random.u32(1..));
        }
    }

    /// `step` is the time between calls of [`Self::advance`], in s.
    pub fn tune(&mut self, rate: f32, step: f32, spread: Spread) {
        self.field.step = step;
        self.field.spread(spread);
        let held = |hz: f32| (hz / rate).min(HIGHEST);
        let warped = |hz: f32| (PI * held(hz)).tan();
        // Widened by as much as the bilinear transform narrows it.
        let damping = |hz: f32| DAMPING * TAU * held(hz) / (TAU * held(hz)).sin();
        let first = Bands::of(|hz| (1.0 + warped(hz) * (warped(hz) + damping(hz))).recip());
        let second = first * Bands::of(warped);
        self.coefficients =
            [first, second, second * Bands::of(warped)].map(|it| it.to_lanes(self.zero));
        let gain = Bands::of(|hz| {
            if hz < HIGHEST * rate {
                damping(hz).powi(3) / (2.0 * BANDWIDTH * hz).sqrt()
            } else {
                0.0
            }
        });
        self.noise_gain = (gain * (3.0 * rate).sqrt()).to_lanes(self.zero);
        self.shock_gain = (gain * rate).to_lanes(self.zero);
    }

    pub fn silence(&mut self) {
        self.field.silence();
        self.zones.iter_mut().for_each(|zone| zone.stages = [[self.zero; 2]; 3]);
        self.ringing = false;
    }

    pub fn is_resting(&self) -> bool {
        self.field.is_resting() && !self.ringing
    }

    /// Moves on by a tick.
    #[inline(always)]
    pub fn advance(&mut self, random: &mut Rng) {
        if !self.field.is_resting() {
            self.field.advance(random);
        } else if self.ringing {
            let mut states = self.zones.iter().flat_map(|zone| zone.stages.as_flattened());
            if states.all(|state| state.lanes().iter().all(|value| value.abs() < SILENCE)) {
                self.silence();
            }
        }
    }

    /// Adds the next samples, 64 at most, to each channel.
    #[inline(always)]
    pub fn ring(&mut self, channels: &mut [&mut [f32]]) {
        if self.is_resting() {
            return;
        }
        self.ringing = true;
        let [first, second, third] = self.coefficients;
        for index in 0..self.field.zones.count {
            let Filters { mut stages, mut noise } = self.zones[index];
            let amplitude = self.field.power(index).to_lanes(self.zero).sqrt() * self.noise_gain;
            let shock = self.field.take_shock(index).unwrap_or_default();
            let mut shock = shock.to_lanes(self.zero) * self.shock_gain;
            let mut sound = [0.0; STRETCH];
            for sample in &mut sound[..channels[0].len()] {
                let mut signal = L::noise(&mut noise).mul_add(amplitude, shock);
                for (stage, [band, low]) in stages.iter_mut().enumerate() {
                    let high = signal - *low;
                    let band_pass = first.mul_add(*band, second * high);
                    let low_pass = second.mul_add(*band, third.mul_add(high, *low));
                    (*band, *low) = (band_pass + band_pass - *band, low_pass + low_pass - *low);
                    signal = if stage < 2 { band_pass } else { low_pass };
                }
                (*sample, shock) = (signal.sum(), self.zero);
            }
            self.zones[index] = Filters { stages, noise };
            self.field.zones.mix(index, &sound, channels);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dsp::lanes;

    /// The energy that comes out in two seconds, as a mean square times s.
    fn energy(
        rate: f32,
        spread: Spread,
        mut each_tick: impl FnMut(usize, &mut Field, &mut Rng),
    ) -> f32 {
        let mut air = Air::new(lanes::zero(fearless_simd::Fallback::new()));
        let mut random = Rng::with_seed(1).fork();
        air.seed(&mut random);
        air.tune(rate, 32.0 / rate, spread);
        let tick = |tick| {
            air.advance(&mut random);
            each_tick(tick, &mut air.field, &mut random);
            let mut sound = [[0.0; 32]; MOST_CHANNELS];
            air.ring(&mut sound.each_mut().map(|channel| &mut channel[..])[..spread.channels]);
            sound.as_flattened().iter().map(|sample| sample * sample).sum::<f32>() / rate
        };
        (0..rate as usize / 16).map(tick).sum()
    }

    #[test]
    fn gives_out_the_energy_that_is_put_in_at_any_rate_and_spread() {
        let spreads = [(1, 0.0), (2, 0.0), (2, 1.0), (5, 0.6)];
        for (rate, (channels, width)) in
            [22_050.0, 44_100.0, 48_000.0, 96_000.0].into_iter().zip(spreads)
        {
            let (spread, colour) = (Spread { channels, width }, Bands::hump(1054.0, 0.5));
            let steady = energy(rate, spread, |_, field, _| field.surround(colour * 0.5));
            let shocks = energy(rate, spread, |tick, field, random| {
                if tick % 50 == 0 {
                    field.shock(colour * (25.0 * field.step), 0.2, random);
                }
            });
            assert!(
                (steady - 1.0).abs() < 0.1 && (shocks - 1.0).abs() < 0.25,
                "{rate}: {steady} {shocks}"
            );
        }
    }
}
