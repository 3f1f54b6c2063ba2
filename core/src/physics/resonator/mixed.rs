//! A faster way to ring sets that each have a place, for one or two channels.

use super::{ABREAST, Resonator};
use crate::dsp::lanes::{Lanes, each_lane};
use crate::physics::mode::{Mode, Tuning};

/// The samples that are mixed at a time.
const SPAN: usize = 32;

/// A mode that rings freely, as its swing and what the next sample adds to that. It follows the
/// same path as [`Mode::turn`] with two multiplications a sample, and not four.
#[derive(Clone, Copy)]
struct Coasting<L> {
    swing: L,
    stride: L,
    /// The next stride is `keep` times this one, plus `pull` times the swing.
    keep: L,
    pull: L,
}

impl<L: Lanes> Coasting<L> {
    #[inline(always)]
    fn new(mode: &Mode<L>, tuning: &Tuning<L>) -> Self {
        let (sag, sin) = (tuning.cos - 1.0, tuning.sin);
        Self {
            swing: mode.swing,
            stride: mode.velocity.mul_add(sin, mode.swing * sag),
            keep: tuning.cos + sag,
            pull: -sag.mul_add(sag, sin * sin),
        }
    }

    /// Returns the next swing.
    #[inline(always)]
    fn next(&mut self) -> L {
        let Self { swing, stride, keep, pull } = *self;
        (self.swing, self.stride) = (swing + stride, stride.mul_add(keep, swing * pull));
        self.swing
    }

    #[inline(always)]
    fn mode(&self, tuning: &Tuning<L>) -> Mode<L> {
        // A set that was never tuned has a sine of 0.
        let sin = tuning.sin.max(self.swing.splat(f32::MIN_POSITIVE));
        Mode { swing: self.swing, velocity: (self.stride - self.swing * (tuning.cos - 1.0)) / sin }
    }
}

impl<L: Lanes, const N: usize> Resonator<L, N> {
    /// As [`Self::ring_placed`] to within rounding, for `gains` that reach so many `channels`. In
    /// one channel every gain is taken as 1.
    #[inline(always)]
    pub fn ring_mixed(&mut self, gains: &[L; N], channels: usize, frames: &mut [L]) {
        if self.is_resting() {
            return;
        }
        for frames in frames.chunks_mut(SPAN) {
            match channels {
                1 => self.mix::<1>(gains, frames),
                2 => self.mix::<2>(gains, frames),
                _ => self.ring_placed(gains, frames),
            }
        }
    }

    /// The sets are mixed lane by lane, so that the lanes are summed only once for each channel.
    #[inline(always)]
    fn mix<const CHANNELS: usize>(&mut self, gains: &[L; N], frames: &mut [L]) {
        let zero = self.zero();
        let mut sums = [[zero; CHANNELS]; SPAN];
        let sums = &mut sums[..frames.len()];
        for first in (0..N).step_by(ABREAST) {
            if self.awake[first..first + ABREAST] == [false; ABREAST] {
                continue;
            }
            let mut sets = [Coasting::new(&self.modes[first], &self.tunings[first]); ABREAST];
            let mut pans = [[zero; CHANNELS]; ABREAST];
            for set in 0..ABREAST {
                sets[set] = Coasting::new(&self.modes[first + set], &self.tunings[first + set]);
                for (pan, gain) in pans[set].iter_mut().zip(gains[first + set].lanes()) {
                    *pan = zero.splat(*gain);
                }
            }
            for sum in sums.iter_mut() {
                for (set, pans) in sets.iter_mut().zip(&pans) {
                    let swing = set.next();
                    for (sum, pan) in sum.iter_mut().zip(pans) {
                        *sum = if CHANNELS == 1 { *sum + swing } else { swing.mul_add(*pan, *sum) };
                    }
                }
            }
            for (set, coasting) in sets.iter().enumerate() {
                self.modes[first + set] = coasting.mode(&self.tunings[first + set]);
            }
        }
        for (frame, sum) in frames.iter_mut().zip(sums) {
            for (channel, sum) in sum.iter().enumerate() {
                let own = each_lane(zero, |lane| f32::from(lane == channel));
                *frame = own.mul_add(zero.splat(sum.sum()), *frame);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dsp::lanes::{Vectors, with_lanes};
    use crate::dsp::spread::Spread;

    /// The largest difference between the two ways to ring, over the largest sample.
    fn error<L: Lanes>(zero: L, channels: usize, rate: f32) -> f32 {
        let (mut placed, mut gains) = (Resonator::<L, 8>::new(zero), [zero; 8]);
        // The other sets are never tuned.
        for (set, decay) in [(0, 2e-4), (1, 0.02), (6, 0.2)] {
            let frequencies = each_lane(zero, |lane| 20.0 * 2.6_f32.powi(lane as i32));
            placed.tune(set, frequencies, zero.splat(decay), rate);
            placed.kick(set, zero.splat(1.0));
            let place = Spread { channels, width: 1.0 }.gains(0.25 * set as f32 - 0.8);
            gains[set].lanes_mut().copy_from_slice(&place);
        }
        let (mut mixed, mut worst, mut peak) = (placed.clone(), 0.0_f32, 0.0_f32);
        for length in (1..=64).cycle().take(256) {
            let (mut wanted, mut found) = (vec![zero; length], vec![zero; length]);
            placed.ring_placed(&gains, &mut wanted);
            mixed.ring_mixed(&gains, channels, &mut found);
            for (wanted, found) in wanted.into_iter().zip(found) {
                let error = (wanted - found).abs().sum();
                assert!(error.is_finite());
                (worst, peak) = (worst.max(error), peak.max(wanted.abs().sum()));
            }
        }
        worst / peak
    }

    #[test]
    fn it_gives_the_samples_of_the_plain_way_to_within_80_db() {
        for vectors in Vectors::available() {
            for (channels, rate) in [(1, 8000.0), (1, 192e3), (2, 44_100.0), (3, 44_100.0)] {
                let error = with_lanes!(vectors, |zero| error(zero, channels, rate));
                assert!(error < 1e-4, "{channels} channels at {rate} Hz: {error}");
            }
        }
    }
}
