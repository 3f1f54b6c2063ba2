//! Takes the treble out of the notes as they die away.

use crate::dsp::glide::Glide;
use crate::dsp::one_pole;

/// Tuned, in Hz: the cutoff when it is shut, and what opening adds, as its cube.
const SHUT: f32 = 200.0;
const SPAN: f32 = 16_000.0;
/// Tuned: the filter is blended in over this much of the closing, as it is never quite transparent.
const BLEND: f32 = 0.2;

pub struct Muffler {
    /// From 0 to 1, where it does nothing.
    openness: Glide,
    /// The furthest that it may open, while it is latched.
    latch: Option<f32>,
    states: [f32; 2],
    rate: f32,
}

impl Muffler {
    pub fn new() -> Self {
        Self { openness: Glide::new(1.0), latch: None, states: [0.0; 2], rate: 44_100.0 }
    }

    pub fn prepare(&mut self, rate: f32) {
        self.rate = rate;
        self.openness.prepare(rate);
    }

    pub fn set(&mut self, openness: f32) {
        self.latch = self.latch.map(|latch| latch.min(openness));
        self.openness.set(self.latch.unwrap_or(openness));
    }

    /// It opens no further than this, so that notes do not brighten in their release.
    pub fn latch(&mut self, openness: f32) {
        self.latch.get_or_insert(openness);
    }

    pub fn unlatch(&mut self, openness: f32) {
        self.latch = None;
        self.set(openness);
    }

    /// No note sounds, so it need not glide.
    pub fn rest(&mut self, openness: f32) {
        self.openness.settle();
        self.unlatch(openness);
        self.states = [0.0; 2];
    }

    pub fn process(&mut self, sound: &mut [f32]) {
        if !self.openness.is_moving() && self.openness.next() == 1.0 {
            self.states = [0.0; 2];
            return;
        }
        for sample in sound {
            let openness = self.openness.next();
            let coefficient = one_pole::coefficient(SHUT + SPAN * openness.powi(3), self.rate);
            let states = self.states.iter_mut();
            let dull = states.fold(*sample, |it, state| one_pole::follow(state, it, coefficient));
            *sample += (dull - *sample) * ((1.0 - openness) / BLEND).min(1.0);
        }
    }
}
