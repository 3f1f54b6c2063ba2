//! Messages that wait for their sample. Unlike `Engine::apply_at`, this serves objects with no
//! signal too, and lets a newer message call off an older one that would undo it.

use noisesoff::internal::queue::Entry;
use noisesoff::{Engine, Id, Role};
use std::collections::VecDeque;

const CAPACITY: usize = 512;
const RESETS: [Option<Id>; 2] = [Some(Id::of("reset")), Some(Id::of("panic"))];

/// An entry's time is the frames that it has yet to wait. The soonest is first.
pub struct Schedule(VecDeque<Entry>);

impl Schedule {
    pub fn new() -> Self {
        Self(VecDeque::with_capacity(CAPACITY + 1))
    }

    /// When it is full, the soonest is taken early.
    pub fn add(&mut self, new: &Entry, engine: &mut Engine) {
        if new.command.is_none() {
            self.0.drain(..).for_each(|entry| entry.apply(engine));
        }
        self.0.retain(|old| old.time <= new.time || !calls_off(new, old));
        self.0.insert(self.0.partition_point(|old| old.time <= new.time), *new);
        self.take_due(engine);
    }

    /// Carries out what is due, and gives the frames until more is, `most` at the most. The caller
    /// then lets them pass.
    pub fn next_stretch(&mut self, most: usize, engine: &mut Engine) -> usize {
        self.take_due(engine);
        let length = self.0.front().map_or(most, |next| most.min(next.time as usize));
        self.0.iter_mut().for_each(|entry| entry.time -= length as f64);
        length
    }

    fn take_due(&mut self, engine: &mut Engine) {
        while let Some(first) = self.0.front().filter(|it| it.time < 1.0 || self.0.len() > CAPACITY)
        {
            first.apply(engine);
            self.0.pop_front();
        }
    }
}

fn calls_off(new: &Entry, old: &Entry) -> bool {
    match old.role {
        Role::Action | Role::Drive if RESETS.contains(&new.id()) => true,
        Role::Action => false,
        _ => new.matches(old),
    }
}
