//! Messages on their way to the cast: `to NAME` from outlet 0, and then one for that name.

use super::sheet::Action;
use crate::interface::Events;
use crate::{Description, Event, Outlet, Value};
use std::collections::{BTreeMap, VecDeque};

/// The messages that are handed on at once, well within what [`Events`] holds.
const MOST_AT_ONCE: usize = 128;

#[derive(Default)]
pub struct Outbox {
    waiting: VecDeque<(Value, &'static str, Value)>,
    /// Whether the host is not collecting.
    is_held_up: bool,
    /// Everyone who has been sent anything, by this sheet or an earlier one.
    pub reached: BTreeMap<String, &'static Description>,
}

impl Outbox {
    pub fn send(&mut self, name: &str, object: &'static Description, action: &Action) {
        let value =
            if action.ms > 0.0 { action.value.followed_by(action.ms) } else { action.value };
        self.waiting.push_back((Value::from_text(name), action.message.name, value));
        self.reached.insert(name.to_owned(), object);
    }

    /// Asks whether anything has this name.
    pub fn call(&mut self, name: &str) {
        self.waiting.push_back((Value::from_text(name), "call", Value::from_numbers(&[])));
    }

    /// `ms` have passed since the last call.
    pub fn hand_on(&mut self, ms: f64, events: &mut Events) {
        // What it sends may be answered while the host is still collecting the rest.
        let count = if events.is_empty() { self.waiting.len().min(MOST_AT_ONCE) } else { 0 };
        self.is_held_up = count == 0 && ms > 0.0 && !self.waiting.is_empty();
        for (name, selector, value) in self.waiting.drain(..count) {
            events.push(Event::new(Outlet::Numbered(0), "to", name));
            events.push(Event::new(Outlet::Numbered(0), selector, value));
        }
    }

    /// The ms until [`Self::hand_on`] is next needed.
    pub fn next_wake(&self) -> Option<f64> {
        (!self.waiting.is_empty()).then_some(f64::from(self.is_held_up))
    }
}
