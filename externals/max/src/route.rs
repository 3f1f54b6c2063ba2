//! Where an object's engine is, and how the control side reaches it.

use crate::queue::Queue;
use noisesoff::{Command, Engine, Event};

pub enum EngineRoute {
    /// On the audio thread.
    Queued(Box<Queue>),
    /// Here, for an object with no signal, with the time that it has reached.
    Direct(Box<Engine>, f64),
}

impl EngineRoute {
    /// Takes the commands that `work` hands on, as one message.
    pub fn take<R>(&mut self, now: f64, work: impl FnOnce(&mut dyn FnMut(&Command)) -> R) -> R {
        match self {
            Self::Queued(queue) => {
                let result = work(&mut |command| queue.sender.add(now, command));
                queue.send(now);
                result
            }
            Self::Direct(engine, reached) => {
                engine.advance(now - std::mem::replace(reached, now));
                work(&mut |command| engine.apply(command))
            }
        }
    }

    pub fn catch_up(&mut self, now: f64) {
        match self {
            Self::Queued(queue) => queue.catch_up(now),
            Self::Direct(engine, reached) => engine.advance(now - std::mem::replace(reached, now)),
        }
    }

    pub fn next_event(&mut self) -> Option<Event> {
        match self {
            Self::Queued(queue) => queue.sender.next_event(),
            Self::Direct(engine, _) => engine.next_event(),
        }
    }

    /// The ms until the scheduler is next needed.
    pub fn next_wake(&self) -> Option<f64> {
        match self {
            Self::Queued(queue) if queue.sender.has_events() => Some(0.0),
            Self::Queued(queue) => queue.next_wake(),
            Self::Direct(engine, _) if engine.has_events() => Some(0.0),
            Self::Direct(engine, _) => engine.next_wake(),
        }
    }

    /// Whether a message has given the scheduler something new to do.
    pub fn needs_wake(&self) -> bool {
        !matches!(self, Self::Queued(queue) if queue.is_watched()) && self.next_wake().is_some()
    }
}
