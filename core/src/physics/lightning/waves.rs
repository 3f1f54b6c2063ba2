//! The pressure from straight segments of a channel (Wright and Medendorp; Ribner and Roy 1982).
//!
//! Every point of a segment sends the same N-wave. From the side they arrive together, as one
//! N-wave. From nearer its end they cancel, but for a faint pulse from each tip.

use crate::dsp::lanes::{Lanes, WIDE, each_lane};

/// The samples that are made at once.
pub const CHUNK: usize = 64;
/// The directions that are told apart, from left to right: one for each lane.
pub const DIRECTIONS: usize = WIDE;
/// Waves that are passing at once. More are left out.
const MOST_WAVES: usize = 256;

/// What one segment sends. Times are in s, or in samples once it is among the [`Waves`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Wave {
    /// Until its nearer tip is heard, and from then until the further one is.
    pub delay: f32,
    pub smear: f32,
    /// Of the N-wave: its length, and its height if the segment were heard from the side.
    pub duration: f32,
    pub height: f32,
    pub direction: usize,
}

#[derive(Clone)]
pub struct Waves {
    passing: [Wave; MOST_WAVES],
    count: usize,
}

impl Waves {
    pub fn new() -> Self {
        Self { passing: [Wave::default(); _], count: 0 }
    }

    pub fn clear(&mut self) {
        self.count = 0;
    }

    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// Its delay counts from the start of the next chunk.
    #[inline]
    pub fn add(&mut self, wave: Wave, rate: f32) {
        if let Some(free) = self.passing.get_mut(self.count) {
            let Wave { delay, smear, duration, .. } = wave;
            *free = Wave {
                delay: delay * rate,
                smear: smear * rate,
                duration: duration * rate,
                ..wave
            };
            self.count += 1;
        }
    }

    /// The next chunk from each direction, in runs of [`WIDE`] samples.
    #[inline(always)]
    pub fn sound<L: Lanes>(&mut self, zero: L) -> [[L; CHUNK / WIDE]; DIRECTIONS] {
        let (mut sound, ramp) = ([[zero; _]; _], each_lane(zero, |lane| lane as f32));
        for index in (0..self.count).rev() {
            let Wave { delay, smear, duration, height, direction } = self.passing[index];
            self.passing[index].delay -= CHUNK as f32;
            if delay >= CHUNK as f32 {
                continue;
            }
            // An N-wave's integral is a parabola, so its mean over the smear is two of them.
            let (scale, length) = (zero.splat(height / (smear * duration)), zero.splat(duration));
            let mut near = ramp - delay;
            for run in &mut sound[direction % DIRECTIONS] {
                let far = near - smear;
                let both = (near * (length - near)).max(zero) - (far * (length - far)).max(zero);
                (*run, near) = (both.mul_add(scale, *run), near + WIDE as f32);
            }
            if delay + smear + duration < CHUNK as f32 {
                self.count -= 1;
                self.passing[index] = self.passing[self.count];
            }
        }
        sound
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dsp::lanes;

    fn heard(smear: f32) -> Vec<f32> {
        let (mut waves, zero) = (Waves::new(), lanes::zero(fearless_simd::Fallback::new()));
        waves.add(Wave { delay: 0.01, smear, duration: 0.1, height: 1.0, direction: 3 }, 1000.0);
        let runs: Vec<_> = (0..10).flat_map(|_| waves.sound(zero)[3]).collect();
        assert!(waves.is_empty());
        runs.iter().flat_map(|run| run.lanes().to_vec()).collect()
    }

    #[test]
    fn a_segment_sends_an_n_wave_sideways() {
        for (ms, sample) in heard(0.0005).into_iter().enumerate() {
            let wanted = if (11..110).contains(&ms) { 1.0 - (ms - 10) as f32 / 50.0 } else { 0.0 };
            assert!((sample - wanted).abs() < 0.01 || ms == 110, "{ms}: {sample}");
        }
    }

    #[test]
    fn from_its_end_only_the_tips_are_heard() {
        let sound = heard(0.4);
        assert!((sound[60] - 0.0625).abs() < 1e-4 && (sound[460] + 0.0625).abs() < 1e-4);
        assert!(sound[111..410].iter().all(|sample| *sample == 0.0));
    }
}
