//! The movement between two plain numbers, which may wrap at a turn or overflow their counter.

/// The narrowest counter, and the narrowest that could hold degrees, in bits.
const NARROWEST: i32 = 8;
const NARROWEST_FOR_DEGREES: i32 = 16;
const WIDEST: i32 = 32;
/// From rest, one line moves a counter by at most this fraction of its span.
const REACH: f64 = 1.0 / 16.0;

/// What a sketch's numbers have shown of their counter.
#[derive(Default)]
pub struct Wrapping {
    /// The lowest and highest that two lines in a row have reached, so that a glitch does not count.
    low: f64,
    high: f64,
    last_step: f64,
}

impl Wrapping {
    /// In the sketch's own unit. `counts` is the setting of that name.
    pub fn step(&mut self, from: f64, to: f64, counts: Option<f64>) -> f64 {
        (self.low, self.high) = (self.low.min(from.max(to)), self.high.max(from.min(to)));
        let turn = counts.unwrap_or(360.0);
        let nearest = |period: f64| (to - from) - period * ((to - from) / period).round();
        let within_turn = from.abs().max(to.abs()) <= turn;
        let plain = if within_turn { nearest(turn) } else { to - from };

        let narrowest = if counts.is_some() { NARROWEST } else { NARROWEST_FOR_DEGREES };
        let (low, high) = (self.low.min(from).min(to), self.high.max(from).max(to));
        let are_whole = from.fract() == 0.0 && to.fract() == 0.0;
        let overflow = span(low, high, narrowest).filter(|_| are_whole).filter(|&span| {
            let overflowed = nearest(span);
            // Numbers that cover more than a turn do not wrap there.
            let rival = if high - low > turn { to - from } else { plain };
            let surprise = |step: f64| (step - self.last_step).abs();
            let carries_on = self.last_step.abs() < span / 2.0
                && surprise(overflowed) <= REACH * span + self.last_step.abs()
                && surprise(overflowed) < surprise(rival);
            overflowed.abs() < rival.abs() && (carries_on || (to - from).abs() > turn)
        });
        self.last_step = overflow.map_or(plain, nearest);
        self.last_step
    }

    /// The board has reset, and its handle starts from rest.
    pub fn restart(&mut self) {
        self.last_step = 0.0;
    }
}

/// The counts in the narrowest counter, signed or not, that holds from `low` to `high`.
fn span(low: f64, high: f64, narrowest: i32) -> Option<f64> {
    let needed = if low < 0.0 { 2.0 * (-low).max(high + 1.0) } else { high + 1.0 };
    (narrowest..=WIDEST).map(|bits| 2_f64.powi(bits)).find(|span| *span >= needed)
}
