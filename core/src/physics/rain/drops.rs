//! How many drops fall, how large they are, and how fast.

use std::f32::consts::PI;

/// Sizes that are told apart.
pub const CLASSES: usize = 16;
/// In mm. Smaller drops are mist, and larger ones break up.
const SMALLEST: f32 = 0.3;
const LARGEST: f32 = 6.0;
/// In mm an hour. Lighter rain than this has fewer drops, but no smaller.
const FINEST_RAIN: f32 = 0.05;
/// In kg/mm³.
const WATER: f32 = 1e-6;

#[derive(Clone, Copy, Debug, Default)]
pub struct Drop {
    /// In mm.
    pub diameter: f32,
    /// In m/s.
    pub speed: f32,
}

impl Drop {
    /// One in still air, at the speed where drag holds it (Atlas, Srivastava and Sekhon 1973).
    pub fn falling(diameter: f32) -> Self {
        Self { diameter, speed: 9.65 - 10.3 * (-0.6 * diameter).exp() }
    }

    /// `class` runs from 0 to [`CLASSES`], through sizes that are even in ratio.
    pub fn of_class(class: f32) -> Self {
        Self::falling(SMALLEST * (LARGEST / SMALLEST).powf(class / CLASSES as f32))
    }

    /// The same drop, carried sideways at `wind` m/s.
    pub fn blown(self, wind: f32) -> Self {
        Self { speed: self.speed.hypot(wind), ..self }
    }

    /// In kg.
    pub fn mass(&self) -> f32 {
        WATER * PI / 6.0 * self.diameter.powi(3)
    }

    /// In J.
    pub fn energy(&self) -> f32 {
        0.5 * self.mass() * self.speed * self.speed
    }
}

/// The middle drop of each class.
#[derive(Clone)]
pub struct Sizes(pub [Drop; CLASSES]);

impl Sizes {
    pub fn new() -> Self {
        Self(std::array::from_fn(|class| Drop::of_class(class as f32 + 0.5)))
    }

    /// The drops of each class that land on a m² in a second, in rain of `rate` mm an hour. In the
    /// air their number falls as exp(-4.1 rate^-0.21 diameter) (Marshall and Palmer 1948).
    pub fn flux(&self, rate: f32) -> [f32; CLASSES] {
        let slope = 4.1 * rate.max(FINEST_RAIN).powf(-0.21);
        // A class is as wide as its drops are.
        let shares = self.0.map(|drop| (-slope * drop.diameter).exp() * drop.diameter * drop.speed);
        let water: f32 = self.0.iter().zip(shares).map(|(drop, share)| drop.mass() * share).sum();
        // A mm of rain is a kg on each m².
        shares.map(|share| share * rate / (3600.0 * water))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn drops_fall_at_the_speeds_that_gunn_and_kinzer_measured() {
        for (diameter, speed) in [(0.5, 2.06), (1.0, 4.03), (2.0, 6.49), (3.0, 8.06), (5.0, 9.09)] {
            assert!((Drop::falling(diameter).speed / speed - 1.0).abs() < 0.03, "{diameter}");
        }
    }
}
