//! Fills silences in the soundscape with other sound, under random envelopes.

use super::bank::TICK;
use super::gate::{Gate, HOLD_FRAMES};
use super::memory::Memory;
use crate::dsp::units::db_to_gain;
use fastrand::Rng;

/// Tuned, in s: the frames that are judged sound or silence, and the fades of the filling.
const FRAME: f32 = 0.005;
const FADE_IN: f32 = 0.02;
const FADE_OUT: f32 = 0.06;
/// Tuned: the filling swells and sinks between these gains, taking between these times in s.
const SWELL: [f32; 2] = [0.7, 1.25];
const SWELL_TIME: [f32; 2] = [0.2, 0.8];

/// The state of the filling while notes sound.
#[derive(Clone, Copy)]
struct Filling {
    /// From 0 to 1: how far the right inlet is faded in, and the memory.
    fades: [f32; 2],
    /// The random envelope is `swell + slope * left`, with `left` samples to go.
    swell: f32,
    slope: f32,
    left: u32,
}

pub struct Filler {
    enabled: bool,
    /// As a power.
    threshold: f32,
    rate: f32,
    /// The samples in a frame, and those heard of the present one.
    frame: usize,
    heard: usize,
    input: Gate,
    fallback: Gate,
    /// The frames recorded since the last silence.
    run: usize,
    memory: Memory,
    filling: Option<Filling>,
    random: Rng,
}

impl Filler {
    pub fn new() -> Self {
        Self {
            enabled: true,
            threshold: 0.0,
            rate: 0.0,
            frame: TICK,
            heard: 0,
            input: Gate::default(),
            fallback: Gate::default(),
            run: 0,
            memory: Memory::default(),
            filling: None,
            random: Rng::with_seed(0),
        }
    }

    /// `threshold` is in dBFS.
    pub fn set(&mut self, enabled: bool, threshold: f32) {
        (self.enabled, self.threshold) = (enabled, db_to_gain(threshold).powi(2));
    }

    pub fn seed(&mut self, seed: u64) {
        self.random.seed(seed);
    }

    pub fn prepare(&mut self, rate: f32) {
        (self.rate, self.frame) = (rate, ((FRAME * rate) as usize).next_multiple_of(TICK));
        self.memory.prepare(rate);
        self.forget();
    }

    pub fn forget(&mut self) {
        (self.input, self.fallback) = (Gate::default(), Gate::default());
        (self.heard, self.run) = (0, 0);
        self.memory.forget();
        self.rest();
    }

    /// No note sounds, so the next one needs no fade.
    pub fn rest(&mut self) {
        self.filling = None;
        self.memory.stop();
    }

    /// The input's recent mean.
    pub fn offset(&self) -> f32 {
        self.input.offset
    }

    /// The samples until it next judges whether there is a gap.
    pub fn samples_left(&self) -> usize {
        self.frame - self.heard
    }

    /// Takes in both inlets. It must hear everything, whether or not a note sounds.
    pub fn listen(&mut self, mut input: &[f32], mut fallback: &[f32]) {
        while !input.is_empty() {
            let length = input.len().min(self.samples_left());
            self.input.hear(&input[..length]);
            self.fallback.hear(&fallback[..length]);
            if self.input.is_open() {
                self.memory.record(&input[..length]);
            }
            (input, fallback) = (&input[length..], &fallback[length..]);
            self.heard += length;
            if self.heard == self.frame {
                self.end_frame();
            }
        }
    }

    /// Adds the filling, if any is due, to `source`.
    pub fn fill(&mut self, fallback: &[f32], source: &mut [f32]) {
        let (gap, live) = (self.enabled && !self.input.is_open(), self.fallback.is_open());
        let wanted = [gap && live, gap && !live && self.memory.can_play()];
        let fades = wanted.map(f32::from);
        let filling =
            self.filling.get_or_insert(Filling { fades, swell: 1.0, slope: 0.0, left: 0 });
        if wanted == [false; 2] && filling.fades == [0.0; 2] {
            return;
        }
        let steps = wanted.map(|on| 1.0 / (self.rate * if on { FADE_IN } else { -FADE_OUT }));
        for (sample, fallback) in source.iter_mut().zip(fallback) {
            for (fade, step) in filling.fades.iter_mut().zip(steps) {
                *fade = (*fade + step).clamp(0.0, 1.0);
            }
            if filling.fades == [0.0; 2] {
                self.memory.stop();
                break;
            }
            let mut sound = fallback * filling.fades[0];
            if filling.fades[1] > 0.0 {
                sound += self.memory.play(&mut self.random) * filling.fades[1];
            } else {
                self.memory.stop();
            }
            *sample += sound * filling.next_swell(&mut self.random, self.rate);
        }
    }

    fn end_frame(&mut self) {
        let was_open = self.input.is_open();
        self.input.end_frame(self.frame, self.threshold);
        self.fallback.end_frame(self.frame, self.threshold);
        self.heard = 0;
        self.run = if was_open { self.run.saturating_add(1) } else { 0 };
        if self.run == 1 {
            self.memory.taper(self.frame, |along| along);
        }
        if was_open && !self.input.is_open() {
            // The quiet frames go, and the one in which the sound broke off.
            let dropped = self.run.min(HOLD_FRAMES + 1);
            self.memory.rewind(dropped * self.frame);
            if self.run > dropped {
                self.memory.taper(self.frame, |along| 1.0 - along);
            }
        }
    }
}

impl Filling {
    fn next_swell(&mut self, random: &mut Rng, rate: f32) -> f32 {
        if self.left == 0 {
            let mut between = |[low, high]: [f32; 2]| low + (high - low) * random.f32();
            let from = std::mem::replace(&mut self.swell, between(SWELL));
            self.left = (between(SWELL_TIME) * rate) as u32;
            self.slope = (from - self.swell) / self.left as f32;
        }
        self.left -= 1;
        self.swell + self.slope * self.left as f32
    }
}
