//! Holds back a connection's first bare number until more lines show that it is no stray.
//!
//! A board that starts up may send a digit of noise, or a setting with no label.

use super::Sample;

/// A number that nothing has contradicted for this long is believed, in s.
const PATIENCE: f64 = 2.0;
/// Noise makes no more digits than this.
const STRAY_LENGTH: usize = 2;
/// A stray is further from the next number than this many of that one's steps.
const STRAY_STEPS: f64 = 8.0;

/// The samples in doubt: the first, and perhaps the second.
#[derive(Default)]
pub struct FirstNumber {
    held: Vec<Sample>,
    is_short: bool,
    /// When the wait ends, in s; `None` when nothing is in doubt.
    until: Option<f64>,
}

impl FirstNumber {
    /// The next sample is the first, and is all that `line` held. It came at `now` s.
    pub fn doubt(&mut self, line: &str, now: f64) {
        (self.is_short, self.until) = (line.len() <= STRAY_LENGTH, Some(now + PATIENCE));
    }

    /// The readings have turned out to have another form.
    pub fn dismiss(&mut self) {
        *self = Self::default();
    }

    /// Takes the sample that came at `now` s, if any, and gives those that are now believed.
    pub fn pass(&mut self, sample: Option<Sample>, now: f64) -> Vec<Sample> {
        self.held.extend(sample);
        let value = |place: usize| match self.held.get(place) {
            Some(Sample::Plain { value, .. }) => Some(*value),
            _ => None,
        };
        let step = |place: usize| Some((value(place + 1)? - value(place)?).abs());
        // A counter starts at 0, and its first step back is a leap to its top.
        let is_doubted = self.is_short && value(0) != Some(0.0);
        let leaps = |usual: f64| is_doubted && step(0) > Some(STRAY_STEPS * usual.max(1.0));
        match step(1) {
            _ if self.until.is_none_or(|until| now >= until) => {}
            None if step(0).is_none() || leaps(0.0) => return Vec::new(),
            Some(next) if leaps(next) => _ = self.held.remove(0),
            _ => {}
        }
        std::mem::take(self).held
    }
}
