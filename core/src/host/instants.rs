//! Which messages were sent together, as the lines of a dump are.

use crate::Control;

/// Tells a [`Control`] when time has passed between two messages.
pub struct Instants {
    /// The longest gap within one instant.
    gap: f64,
    last: f64,
}

impl Instants {
    /// For a host whose clock stands still while it sends, as Pd's does.
    pub const LOGICAL: Self = Self { gap: 0.0, last: 0.0 };
    /// For one whose clock runs on, and whose sending thread may be held up.
    pub const REAL_TIME: Self = Self { gap: 100.0, last: 0.0 };

    /// Call it before each message.
    pub fn arrive(&mut self, now: f64, control: &mut Control) {
        if now - std::mem::replace(&mut self.last, now) > self.gap {
            control.pass_time();
        }
    }
}
