//! The state of the cloth that all the slats under it share.

use super::folds::{self, Folds};
use super::model::Model;
use crate::dsp::one_pole::follow;
use crate::dsp::upsampler::FRAME;

/// The time between looks at the folds, in s. Tuned: their steps are too small to hear.
const LOOK_TIME: f32 = 0.007;

/// How taut the cloth is, and how it lies.
pub struct Sheet {
    /// See [`folds`].
    pub fold: f64,
    /// As a factor on that of the cloth as it was hung.
    pub(super) tension: f32,
    pub(super) folds: Folds,
    /// The s until the next look at the folds.
    due: f32,
}

impl Sheet {
    pub fn new() -> Self {
        Self { fold: 0.0, tension: 1.0, folds: Folds::FLAT, due: 0.0 }
    }

    /// Moves on by a frame, under slats at `velocity` m/s. With nothing `sounding` it takes the
    /// `tension` at once.
    pub fn follow(&mut self, model: &Model, tension: f32, velocity: f32, sounding: bool) {
        if !sounding || (self.tension - tension).abs() < 1e-4 {
            self.tension = tension;
        } else {
            follow(&mut self.tension, tension, model.control_coefficient);
        }
        let seconds = FRAME as f32 / model.rate;
        self.fold = folds::advance(self.fold, velocity, seconds);
        self.due -= seconds;
        if self.due < 0.0 || !sounding {
            let (billow, flutter) = (model.material.billow, model.material.flutter);
            let moves = billow + flutter > 0.0;
            self.folds = if moves { Folds::at(self.fold, billow, flutter) } else { Folds::FLAT };
            self.due = LOOK_TIME;
        }
    }
}
