//! Which drops are heard one by one, and the bed that all the others make.
//!
//! Each size of drop is followed singly out to the distance where it is as faint as the rest are at
//! theirs. The energy from beyond goes to the bed, so none is lost or counted twice.

use super::drops::{CLASSES, Drop, Sizes};
use super::surface::Surface;
use crate::dsp::lanes::Lanes;
use crate::physics::air::Bands;
use fastrand::Rng;
use std::f32::consts::PI;

/// The most drops a second that are followed singly.
const MOST_NEAR: f32 = 450.0;
/// The part of the rain that eddies onto an upright surface with no wind.
const EDDIES: f32 = 0.3;

/// The rain that is heard.
#[derive(Clone, Copy, Default)]
pub struct Reach {
    /// From the ear to the nearest drop, in m.
    pub nearest: f32,
    /// In m².
    pub area: f32,
}

#[derive(Clone)]
pub struct Rainfall {
    sizes: Sizes,
    /// In m/s.
    wind: f32,
    /// For each class: the energy that a drop sends, and the part of the drops that land.
    sent: [Bands; CLASSES],
    caught: [f32; CLASSES],
    /// For each class: the area in m² over π where it is followed singly, and the drops a second
    /// that are, in it and in all smaller classes.
    near: [f32; CLASSES],
    counts: [f32; CLASSES],
    /// In W/m²: the far drops' power, and that of all the drops.
    pub bed: Bands,
    pub whole: f32,
}

impl Rainfall {
    pub fn new() -> Self {
        let (sent, caught, near, counts) = Default::default();
        Self {
            sizes: Sizes::new(),
            wind: 0.0,
            sent,
            caught,
            near,
            counts,
            bed: Bands::ZERO,
            whole: 0.0,
        }
    }

    /// `wind` is in m/s.
    #[inline(always)]
    pub fn tune<L: Lanes>(&mut self, surface: &Surface, wind: f32, zero: L) {
        let colour = surface.colour();
        self.wind = wind;
        for (class, drop) in self.sizes.0.iter().enumerate() {
            let blown = drop.blown(wind);
            self.sent[class] = surface.sent_by(&blown, colour, zero);
            self.caught[class] = if surface.is_upright { EDDIES + wind / blown.speed } else { 1.0 };
        }
    }

    /// It rains at `rate` mm an hour, which is above 0, until the next call.
    pub fn pour(&mut self, rate: f32, Reach { nearest, area }: Reach) {
        let (mut flux, mut power) = (self.sizes.flux(rate), 1e-30);
        for (class, flux) in flux.iter_mut().enumerate() {
            *flux *= PI * self.caught[class];
            power += *flux * self.sent[class].sum();
        }
        let (inner, outer, mut count) = (nearest * nearest, area / PI, 0.0);
        self.bed = Bands::ZERO;
        for (class, flux) in flux.into_iter().enumerate() {
            let near = (MOST_NEAR * self.sent[class].sum() / power).min(outer);
            count += flux * near;
            (self.near[class], self.counts[class]) = (near, count);
            self.bed =
                self.bed + self.sent[class] * (flux * ((outer - near) / (inner + near)).ln_1p());
        }
        self.whole = power * (outer / inner).ln_1p();
    }

    /// The drops a second that are followed singly.
    pub fn near_drops(&self) -> f32 {
        self.counts[CLASSES - 1]
    }

    /// One of them, and the square of its distance in m².
    pub fn near_drop(&self, nearest: f32, random: &mut Rng) -> (Drop, f32) {
        let chosen = random.f32() * self.near_drops();
        let class = self.counts.partition_point(|count| *count < chosen).min(CLASSES - 1);
        let drop = Drop::of_class(class as f32 + random.f32()).blown(self.wind);
        (drop, nearest * nearest + self.near[class] * random.f32())
    }
}
