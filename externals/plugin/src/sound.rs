//! An object's parameters, all at once.

use noisesoff::{Command, Control, Description, Message, Value};

/// A value for each of a description's parameters, in its order, as the object receives them.
pub type Sound = Vec<Value>;

/// The sound that `send` leaves a new object with, and what `send` returns.
pub fn record<T>(
    description: &'static Description,
    send: impl FnOnce(&mut Control, &mut dyn FnMut(&Command)) -> T,
) -> (Sound, T) {
    let mut sound: Sound = description.parameters().map(Message::initial).collect();
    let outcome = send(&mut Control::new(description), &mut |command| {
        if let Some(row) = description.parameters().position(|row| row.id == command.id()) {
            sound[row] = *command.value();
        }
    });
    (sound, outcome)
}
