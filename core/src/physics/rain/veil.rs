//! What lies between the rain and the ear: wind, distance and walls.

use crate::dsp::chance;
use crate::physics::air::Bands;
use fastrand::Rng;

/// Tuned: the usual time between gusts, in s.
const GUST_TIME: f32 = 0.6;
/// Tuned: where the treble of the furthest rain begins to fall, in Hz.
const FAR_CUTOFF: f32 = 900.0;
/// Tuned: above this many Hz a shut window follows the mass law, down to what leaks round it.
const WALL_CUTOFF: f32 = 450.0;
const LEAK: f32 = 0.002;

/// The wind brings the rain in sheets.
#[derive(Clone, Copy, Default)]
pub struct Gusts {
    /// In octaves, and where that is heading.
    now: f32,
    next: f32,
}

impl Gusts {
    /// The factor on the rain after `step` s more, which is up to `octaves` either way.
    pub fn advance(&mut self, octaves: f32, step: f32, random: &mut Rng) -> f32 {
        if random.f32() < step / GUST_TIME {
            self.next = octaves * chance::signed(random);
        }
        self.now += (self.next - self.now) * 2.0 * step / GUST_TIME;
        self.now.exp2()
    }
}

/// The part of the rain's power that gets through.
#[derive(Clone, Copy)]
pub struct Veil {
    /// Below 1 the rain is coming or going, and has lost its treble to the air.
    nearness: f32,
    /// What passes a wall whatever its pitch.
    leak: f32,
}

impl Veil {
    /// `indoors` is from 0, outside, to 1, behind a shut window.
    pub fn new(nearness: f32, indoors: f32) -> Self {
        Self { nearness, leak: if indoors > 0.0 { LEAK.powf(indoors) } else { 1.0 } }
    }

    #[inline]
    pub fn passes(&self, hz: f32) -> f32 {
        let wall = self.leak + (1.0 - self.leak) / (1.0 + (hz / WALL_CUTOFF).powi(2));
        match self.nearness < 1.0 {
            true => wall / (1.0 + (hz / (FAR_CUTOFF / (1.0 - self.nearness).powi(2))).powi(2)),
            false => wall,
        }
    }

    #[inline]
    pub fn over(&self, sound: Bands) -> Bands {
        sound * Bands::of(|hz| self.passes(hz))
    }
}
