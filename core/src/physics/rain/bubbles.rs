//! Air caught under water rings like a mass on a spring (Minnaert 1933), and sharpens as it rises.

use super::Drop;
use crate::dsp::lanes::{Lanes, WIDE};
use crate::dsp::spread::{MOST_CHANNELS, Spread};
use crate::physics::mode::{HIGHEST, Mode, Tuning};
use std::f32::consts::TAU;

/// A bubble's pitch times its radius, in Hz mm.
const MINNAERT: f32 = 3260.0;
/// Tuned: the part by which its pitch rises while its ring falls by 1/e.
const SHARPENING: f32 = 0.04;
/// Bubbles that are all below this are put to rest (-110 dBFS).
const SILENCE: f32 = 3e-6;

/// In Hz, for a `radius` in mm.
pub fn pitch(radius: f32) -> f32 {
    MINNAERT / radius
}

/// The s in which a ring at `hz` falls by 1/e, through heat and radiation (van den Doel 2005).
fn decay(hz: f32) -> f32 {
    (0.043 * hz + 0.0014 * hz * hz.sqrt()).recip()
}

/// The radius in mm of the bubble that a drop's crater pinches off, and the chance that it does.
/// Drops near 1 mm nearly always leave one of 14 kHz, middling ones none, and the largest now and
/// then a deep one (Medwin and others 1992).
pub fn left_by(drop: &Drop) -> (f32, f32) {
    match drop.diameter {
        0.8..1.1 => (0.23, 0.9),
        2.2.. => (MINNAERT / (160_000.0 / drop.diameter.powi(3) + 600.0), 0.5),
        _ => (1.0, 0.0),
    }
}

/// One in each lane. Another takes the place of the faintest.
#[derive(Clone)]
pub struct Bubbles<L> {
    modes: Mode<L>,
    /// In radians a sample, and how much that rises in a second.
    angles: L,
    rises: L,
    /// The gain over a sample.
    radii: L,
    tuning: Tuning<L>,
    /// Each bubble's gain in each channel.
    gains: [L; MOST_CHANNELS],
    is_ringing: bool,
}

impl<L: Lanes> Bubbles<L> {
    pub fn new(zero: L) -> Self {
        Self {
            modes: Mode::at_rest(zero),
            angles: zero,
            rises: zero,
            radii: zero,
            tuning: Tuning { cos: zero, sin: zero },
            gains: [zero; _],
            is_ringing: false,
        }
    }

    pub fn silence(&mut self) {
        *self = Self::new(self.angles.splat(0.0));
    }

    pub fn is_resting(&self) -> bool {
        !self.is_ringing
    }

    /// One of `radius` mm, with `energy` as a mean square times s.
    #[inline(always)]
    pub fn pinch_off(
        &mut self,
        radius: f32,
        energy: f32,
        (spread, place): (Spread, f32),
        rate: f32,
    ) {
        let (hz, powers) = (pitch(radius), self.modes.power());
        let (angle, decay) = (TAU * hz / rate, decay(hz));
        if angle > 0.9 * HIGHEST {
            return;
        }
        let powers = powers.lanes();
        let lane = (0..WIDE).min_by(|a, b| powers[*a].total_cmp(&powers[*b])).unwrap_or(0);
        // What was ringing there goes on from where it was, so nothing clicks.
        self.modes.velocity.lanes_mut()[lane] = (4.0 * energy / decay).sqrt();
        self.angles.lanes_mut()[lane] = angle;
        self.rises.lanes_mut()[lane] = angle * SHARPENING / decay;
        self.radii.lanes_mut()[lane] = (-1.0 / (decay * rate)).exp();
        for (gains, gain) in self.gains.iter_mut().zip(spread.gains(place)) {
            gains.lanes_mut()[lane] = gain;
        }
        (self.tuning, self.is_ringing) = (Tuning::new(self.angles, self.radii), true);
    }

    /// They rise for `seconds`.
    #[inline(always)]
    pub fn advance(&mut self, seconds: f32) {
        if !self.is_ringing {
            return;
        }
        if !L::any(self.angles.splat(SILENCE * SILENCE).below(self.modes.power())) {
            return self.silence();
        }
        self.angles = (self.angles + self.rises * seconds).min(self.angles.splat(HIGHEST));
        self.tuning = Tuning::new(self.angles, self.radii);
    }

    /// Adds the next samples to each channel.
    #[inline(always)]
    pub fn ring(&mut self, channels: &mut [&mut [f32]]) {
        if !self.is_ringing {
            return;
        }
        let mut modes = self.modes;
        for index in 0..channels[0].len() {
            modes.turn(&self.tuning);
            for (channel, gains) in channels.iter_mut().zip(&self.gains) {
                channel[index] += (modes.swing * *gains).sum();
            }
        }
        self.modes = modes;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dsp::lanes;

    #[test]
    fn a_bubbles_pitch_is_minnaerts_for_its_radius_and_then_rises() {
        for radius in [0.25_f32, 1.0, 3.0, 8.0] {
            let mut bubbles = Bubbles::new(lanes::zero(fearless_simd::Fallback::new()));
            bubbles.pinch_off(radius, 1.0, (Spread::MONO, 0.0), 1e6);
            let mut sound = vec![0.0; (radius * 20_000.0) as usize];
            for stretch in sound.chunks_mut(50) {
                bubbles.advance(50e-6);
                bubbles.ring(&mut [stretch]);
            }
            let ups: Vec<_> =
                (1..sound.len()).filter(|&n| sound[n - 1] < 0.0 && sound[n] >= 0.0).collect();
            let [first, later] = [0, 20].map(|from| 2e6 / (ups[from + 2] - ups[from]) as f32);
            // From the stiffness of air and the density of water.
            let wanted = (3.0 * 1.4 * 101_325.0 / 998.0_f32).sqrt() / (TAU * radius / 1000.0);
            assert!((first / wanted - 1.0).abs() < 0.02 && later > 1.04 * first, "{first} {later}");
        }
    }
}
