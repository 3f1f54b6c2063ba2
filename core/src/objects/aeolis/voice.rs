//! One note: its key, its envelope, and what a finger does to it.

use crate::dsp::adsr::{Adsr, Contour};
use crate::dsp::glide::Glide;
use crate::dsp::units::{midi_to_hz, semitones_to_ratio};

/// MIDI's, counted from 1. Channel 0 holds the notes that name none.
pub const MIDI_CHANNELS: usize = 16;
/// Tuned: level is velocity to this power, which is 9 dB for each halving.
const VELOCITY_CURVE: f32 = 1.5;
/// Tuned: two notes of one pitch whose bends are closer than this are the same note, in semitones.
const UNISON: f32 = 0.5;

/// What names a note.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Key {
    pub pitch: f32,
    pub channel: usize,
}

impl Key {
    pub fn new(pitch: f64, channel: &[f64]) -> Self {
        Self { pitch: pitch as f32, channel: midi_channel(channel) }
    }
}

/// From what ends a message: one number, or none. Pd counts on from 17 for a second keyboard.
pub fn midi_channel(end: &[f64]) -> usize {
    let from_zero = end.first().and_then(|&number| (number as usize).checked_sub(1));
    from_zero.map_or(0, |channel| channel % MIDI_CHANNELS + 1)
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Expression {
    /// In semitones. The two add.
    pub note_bend: f32,
    pub channel_bend: f32,
    /// From 0 to 1.
    pressure: f32,
}

impl Expression {
    /// `amount` is from 0 to 127.
    pub fn press(&mut self, amount: f64) {
        self.pressure = amount as f32 / 127.0;
    }

    fn bend(self) -> f32 {
        self.note_bend + self.channel_bend
    }
}

/// Why a voice sounds, in the order in which voices are given up.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Hold {
    /// It fades out quickly, and no longer counts toward the limit.
    Stolen,
    Released,
    /// The object chose the note by itself.
    Own,
    Pedal,
    Key,
}

#[derive(Clone, Copy, Debug)]
pub struct Voice {
    pub key: Key,
    pub hold: Hold,
    pub expression: Expression,
    /// Counts key presses.
    pub order: u64,
    /// The s for which its filters have run.
    pub age: f32,
    /// In Hz, before any bend.
    frequency: f32,
    envelope: Adsr,
    /// That of an earlier, louder stroke, which rings on. The higher of the two is heard.
    earlier: Adsr,
    /// In semitones.
    bend: Glide,
    /// From 0 to 1: how far pressure has opened the bands.
    opening: Glide,
    /// The gain that a timed `stop` has left it, and that gain smoothed.
    faded: f32,
    gain: Glide,
}

impl Voice {
    pub fn new(key: Key) -> Self {
        Self {
            key,
            hold: Hold::Key,
            expression: Expression::default(),
            order: 0,
            age: 0.0,
            frequency: midi_to_hz(key.pitch),
            envelope: Adsr::default(),
            earlier: Adsr::default(),
            bend: Glide::new(0.0),
            opening: Glide::new(0.0),
            faded: 1.0,
            gain: Glide::new(1.0),
        }
    }

    /// Whether a press of `key` is this note again. Another finger's note is not.
    pub fn can_repeat(&self, key: Key, expression: Expression) -> bool {
        match self.hold {
            Hold::Stolen | Hold::Own => false,
            Hold::Key => self.key == key,
            Hold::Pedal | Hold::Released => {
                let apart = (self.expression.bend() - expression.bend()).abs();
                self.key.pitch == key.pitch && apart < UNISON
            }
        }
    }

    pub fn strike(&mut self, key: Key, velocity: f32, expression: Expression, order: u64) {
        (self.key, self.hold, self.expression, self.order) = (key, Hold::Key, expression, order);
        let peak = (velocity / 127.0).powf(VELOCITY_CURVE);
        let to_come = self.envelope.highest_to_come();
        if peak < to_come && to_come > self.earlier.highest_to_come() {
            self.earlier = std::mem::take(&mut self.envelope);
        }
        self.envelope.attack(peak);
    }

    pub fn let_go(&mut self, hold: Hold) {
        self.hold = hold;
        self.envelope.release();
        if hold == Hold::Stolen || !self.earlier.is_released() {
            self.earlier.release();
        }
    }

    /// A note that has been let go never grows louder again.
    pub fn fade(&mut self, gain: f32) {
        self.faded = if self.is_held() { gain } else { self.faded.min(gain) };
    }

    /// Its filters have been emptied.
    pub fn restart(&mut self) {
        (self.age, self.earlier) = (0.0, Adsr::default());
        self.bend.settle();
        self.opening.settle();
        self.gain.settle();
    }

    /// Moves on by `seconds`, which is one of `tick_rate` updates a second.
    pub fn advance(&mut self, seconds: f32, tick_rate: f32, contour: &Contour, depth: f32) {
        self.envelope.advance(seconds, contour);
        self.earlier.advance(seconds, contour);
        self.age += seconds;
        let Self { expression, bend, opening, gain, faded, .. } = self;
        let targets = [expression.bend(), expression.pressure * depth, *faded];
        for (glide, target) in [bend, opening, gain].into_iter().zip(targets) {
            glide.prepare(tick_rate);
            glide.set(target);
            glide.next();
        }
    }

    pub fn level(&self) -> f32 {
        self.envelope.level().max(self.earlier.level()) * self.gain.value()
    }

    pub fn is_held(&self) -> bool {
        self.hold >= Hold::Own
    }

    pub fn is_over(&self) -> bool {
        let has_faded = !self.is_held() && self.gain.value() == 0.0;
        has_faded || self.envelope.is_over() && self.earlier.is_over()
    }

    /// In Hz, with its own bend.
    pub fn frequency(&self) -> f32 {
        match self.bend.value() {
            0.0 => self.frequency,
            bend => self.frequency * semitones_to_ratio(bend),
        }
    }

    /// Its bandwidth, which pressure takes from `narrow` toward `widest`.
    pub fn bandwidth(&self, narrow: f32, widest: f32) -> f32 {
        match self.opening.value() {
            0.0 => narrow,
            opening => narrow * (widest / narrow).powf(opening),
        }
    }
}
