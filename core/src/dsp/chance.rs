//! The distributions that the models draw from.

use fastrand::Rng;

/// Uniform from -1 to 1.
#[inline]
pub fn signed(random: &mut Rng) -> f32 {
    2.0 * random.f32() - 1.0
}

/// Exponential with mean 1: the gaps of a Poisson process.
pub fn exponential(random: &mut Rng) -> f32 {
    -(1.0 - random.f32()).ln()
}

/// A factor of up to `octaves` either way.
pub fn factor(random: &mut Rng, octaves: f32) -> f32 {
    (octaves * signed(random)).exp2()
}

/// Uniform from `least` to `most`.
pub fn between([least, most]: [f32; 2], random: &mut Rng) -> f32 {
    least + (most - least) * random.f32()
}
