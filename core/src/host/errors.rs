//! Keeps a stream of bad messages from flooding the console.

/// The same error is printed at most once in this many ms.
const REPEAT_AFTER: f64 = 1000.0;

/// The last error that was printed, and when.
#[derive(Default)]
pub struct ErrorLimiter(String, f64);

impl ErrorLimiter {
    /// Whether to print `text` now.
    pub fn admits(&mut self, text: &str, now: f64) -> bool {
        let is_due = self.0 != text || now - self.1 >= REPEAT_AFTER;
        if is_due {
            *self = Self(text.to_owned(), now);
        }
        is_due
    }
}
