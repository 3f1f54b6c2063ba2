//! When a turning crank sets off thunder: at once, and then every few turns.

use super::Gesture;
use crate::dsp::chance;
use crate::gesture::rotation::Motion;
use crate::objects::shaft::Shaft;
use fastrand::Rng;

/// Tuned: the turns from rest to the first flash, and the fewest and most between two.
const FIRST_FLASH: f32 = 0.04;
const BETWEEN_FLASHES: [f32; 2] = [1.3, 4.0];

#[derive(Clone)]
pub struct Storm {
    /// In turns.
    until_flash: f32,
    /// After a cue or a stop, the turning that is left sets off nothing.
    is_held: bool,
}

impl Storm {
    pub const CALM: Self = Self { until_flash: FIRST_FLASH, is_held: false };
    pub const STOPPED: Self = Self { is_held: true, ..Self::CALM };

    /// Until something but a cue drives the shaft.
    pub fn hold(&mut self) {
        self.is_held = true;
    }

    /// The next flash comes as soon as the shaft turns.
    pub fn begin_again(&mut self) {
        self.until_flash = FIRST_FLASH;
    }

    /// Call it after every flash.
    pub fn wait(&mut self, random: &mut Rng) {
        self.until_flash = chance::between(BETWEEN_FLASHES, random);
    }

    /// Moves on by a tick, and gives the flash that is due. A fast shaft makes more, and stronger.
    pub fn advance(
        &mut self,
        (motion, shaft): (&Motion, &Shaft),
        is_quiet: bool,
        random: &mut Rng,
    ) -> Option<Gesture> {
        self.is_held &= !shaft.is_driven();
        if !self.is_held {
            self.until_flash -= motion.step.abs() as f32;
        }
        if self.until_flash < 0.0 {
            let speed = motion.speed.abs();
            return Some(Gesture {
                strength: (1.0 - 0.2 * random.f32()) * speed / (speed + 0.13),
                seconds: shaft.cue.length / 1000.0 * chance::factor(random, 0.3),
                rise: (shaft.cue.rise * chance::factor(random, 1.0)).min(0.95),
            });
        }
        if motion.speed == 0.0 && is_quiet {
            self.begin_again();
        }
        None
    }
}
