//! How a control's travel maps onto a parameter's range.

use super::{Kind, Message};

/// The law of a slider or a knob.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Taper {
    /// Equal travel gives equal steps.
    Linear,
    /// Equal travel gives equal ratios. The range is above 0.
    Log,
    /// The value is the travel from 0 raised to this power, on either side of 0.
    Power(f64),
}

impl Taper {
    /// Onto the scale that the control is even in.
    fn flatten(self, value: f64) -> f64 {
        match self {
            Self::Linear => value,
            Self::Log => value.ln(),
            Self::Power(power) => value.abs().powf(power.recip()).copysign(value),
        }
    }

    /// The value that lies `along` the travel, from 0 to 1, between two others.
    pub(super) fn between(self, from: f64, to: f64, along: f64) -> f64 {
        let taper = if self == Self::Log && from.min(to) <= 0.0 { Self::Linear } else { self };
        let [low, high] = [from, to].map(|end| taper.flatten(end));
        taper.curve(low + (high - low) * along).clamp(from.min(to), from.max(to))
    }

    fn curve(self, even: f64) -> f64 {
        match self {
            Self::Linear => even,
            Self::Log => even.exp(),
            Self::Power(power) => even.abs().powf(power).copysign(even),
        }
    }
}

impl Message {
    /// The value of a control at `position`, from 0 to 1. A choice is given as its index.
    ///
    /// ```
    /// let pitch = noisesoff::find("creak~").unwrap().message("maxFreq").unwrap();
    /// assert_eq!(pitch.value_at(0.5).round(), 2000.0);
    /// assert_eq!(pitch.position_of(20_000.0), 1.0);
    /// ```
    pub fn value_at(&self, position: f64) -> f64 {
        let [low, high] = [self.min, self.max].map(|end| self.taper.flatten(end));
        let value = self.taper.curve(low + (high - low) * position.clamp(0.0, 1.0));
        self.nearest(match self.kind {
            Kind::Whole | Kind::Switch | Kind::Choice(_) => value.round(),
            _ => value,
        })
    }

    /// Where a control stands, from 0 to 1, to show `value`.
    pub fn position_of(&self, value: f64) -> f64 {
        let [low, high, at] =
            [self.min, self.max, self.nearest(value)].map(|value| self.taper.flatten(value));
        if high > low { (at - low) / (high - low) } else { 0.0 }
    }
}
