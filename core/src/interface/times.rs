//! Which messages take a time.

use super::common::{PANIC, PRESET, SEED};
use super::playing::{START, STOP};
use super::{Description, Kind, Message, Role};

/// The longest glide or fade, in ms.
pub const LONGEST: f64 = 3_600_000.0;

impl Description {
    /// How many words of its own `message` takes before a time, if it takes one.
    pub(crate) fn words_before_time(&self, message: &Message) -> Option<usize> {
        let takes_one = !matches!(message.kind, Kind::List(..) | Kind::Text | Kind::Words);
        match message.id {
            _ if !self.has_sound() => None,
            id if [START, STOP, PANIC.id].contains(&id) => Some(0),
            id if id == PRESET.id => Some(1),
            id => (message.role != Role::Action && takes_one && id != SEED.id).then_some(1),
        }
    }
}
