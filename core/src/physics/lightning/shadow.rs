//! Air cools with height and bends sound upward, so parts of a channel are in shadow (Fleagle 1949).

use crate::dsp::chance::between;
use fastrand::Rng;

/// Tuned: the shortest and longest time for which the channel is in sight or in shadow, in s.
const TIMES: [f32; 2] = [0.15, 0.9];
/// Tuned: the least and most that is lost in sight and in shadow, in octaves of pressure.
const IN_SIGHT: [f32; 2] = [0.0, 0.78];
const IN_SHADOW: [f32; 2] = [0.78, 2.6];
/// Tuned: the time constant of a shadow's edge, in s.
const EDGE: f32 = 0.04;

#[derive(Clone)]
pub struct Shadow {
    /// In octaves of pressure, and where that is heading.
    depth: f32,
    next: f32,
    /// Until it changes, in s.
    left: f32,
    is_deep: bool,
    random: Rng,
}

impl Shadow {
    /// The first one begins in `seconds`.
    pub fn after(seconds: f32, random: Rng) -> Self {
        Self { depth: 0.0, next: 0.0, left: seconds, is_deep: false, random }
    }

    /// The factor on the pressure after `seconds` more.
    pub fn advance(&mut self, seconds: f32) -> f32 {
        self.left -= seconds;
        if self.left < 0.0 {
            self.is_deep ^= true;
            self.left = between(TIMES, &mut self.random);
            self.next = between(if self.is_deep { IN_SHADOW } else { IN_SIGHT }, &mut self.random);
        }
        self.depth += (self.next - self.depth) * (seconds / EDGE).min(1.0);
        (-self.depth).exp2()
    }
}
