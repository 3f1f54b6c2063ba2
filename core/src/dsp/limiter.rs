//! Keeps a sound below full scale with no delay, and leaves a quieter one untouched.

/// -1 dBFS.
const CEILING: f32 = 0.89;
/// The time constant with which the gain returns, in s: long beside a cycle of a low note.
const RECOVERY: f32 = 0.25;
/// An excess below this, 0.001 dB, is none.
const LEAST: f32 = 1e-4;

#[derive(Clone, Copy, Default)]
pub struct Limiter {
    /// How far recent peaks have passed the ceiling, and the part of that kept each sample.
    excess: f32,
    pole: f32,
}

impl Limiter {
    pub fn prepare(&mut self, rate: f32) {
        self.pole = 1.0 - 1.0 / (RECOVERY * rate);
    }

    pub fn clear(&mut self) {
        self.excess = 0.0;
    }

    pub fn process(&mut self, sound: &mut [f32]) {
        if self.excess == 0.0 && sound.iter().fold(true, |low, x| low & (x.abs() <= CEILING)) {
            return;
        }
        for sample in sound {
            *sample *= self.gain(sample.abs());
        }
    }

    /// The gain for the next sample, whose magnitude is `size`.
    #[inline(always)]
    pub fn gain(&mut self, size: f32) -> f32 {
        let kept = if self.excess > LEAST { self.excess * self.pole } else { 0.0 };
        self.excess = kept.max(size - CEILING);
        CEILING / (CEILING + self.excess)
    }
}
