//! What crosses to the audio thread.

use crate::{Command, Engine, Id, Kind, Message, Role};

/// One thing for an engine to do.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// `None` stands for [`Engine::lapse`].
    pub command: Option<Command>,
    /// That of the command's message.
    pub role: Role,
    /// In whatever measure the host keeps time.
    pub time: f64,
    /// Which of an action's numbers is its amount: the last that it must have.
    amount: usize,
}

impl Entry {
    pub(super) const LAPSE: Self = Self { command: None, role: Role::Action, time: 0.0, amount: 0 };

    pub(super) fn new(message: &Message, command: &Command, time: f64) -> Self {
        let amount = if let Kind::List(fewest, _) = message.kind { fewest.max(1) - 1 } else { 0 };
        Self { command: Some(*command), role: message.role, time, amount }
    }

    /// Has `engine` do it now.
    pub fn apply(&self, engine: &mut Engine) {
        match &self.command {
            Some(command) => engine.apply(command),
            None => engine.lapse(),
        }
    }

    /// Whether both are the same message about the same thing, so that the later can stand for both.
    pub fn matches(&self, other: &Self) -> bool {
        self.id() == other.id() && self.key() == other.key()
    }

    /// The id of its message.
    pub fn id(&self) -> Option<Id> {
        self.command.as_ref().map(Command::id)
    }

    /// The numbers around an action's amount say what it is about: a note's pitch, and its channel.
    pub(super) fn key(&self) -> Option<[&[f64]; 2]> {
        let numbers = self.command.as_ref()?.value().numbers();
        (self.role == Role::Action && numbers.len() > 1)
            .then(|| [&numbers[..self.amount], &numbers[self.amount + 1..]])
    }
}
