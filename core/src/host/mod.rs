//! The rules that every host with a clock of its own keeps. Each takes that clock's time in ms.

mod errors;
mod instants;
mod watchdog;

pub use errors::ErrorLimiter;
pub use instants::Instants;
pub use watchdog::Watchdog;

/// More events than this in one call can only be a loop in the patch.
pub const MOST_EVENTS: usize = 4096;
/// What the console is then told.
pub const LOOP: &str = "its own output keeps setting it off; break the loop";
