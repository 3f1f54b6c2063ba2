//! Messages on their way out of an object.

use super::Value;
use std::collections::VecDeque;

/// Where an [`Event`] goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outlet {
    /// The outlet with this index in the description.
    Numbered(usize),
    /// The information outlet, rightmost.
    Info,
    /// The host's console, as an error: the value is the text, to follow the object's name.
    Console,
}

/// A message from an object to the patch.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Event {
    /// Where it goes.
    pub outlet: Outlet,
    /// The voice of a `clone` or `poly~` that it is for, counted from 0. Each host has its own way
    /// of addressing one.
    pub voice: Option<usize>,
    /// Its selector: `float` for a bare number, `bang` for a bang.
    pub name: &'static str,
    /// Its arguments.
    pub value: Value,
    /// It says where a gliding parameter has got to, for [`Control::next_event`](crate::Control::next_event).
    pub(super) is_progress: bool,
}

#[doc(hidden)]
impl Event {
    pub fn new(outlet: Outlet, name: &'static str, value: Value) -> Self {
        Self { outlet, voice: None, name, value, is_progress: false }
    }
}

/// The events that wait for the host. When nobody collects them the oldest are lost, so that the
/// last word, such as `done`, always arrives.
pub struct Events(VecDeque<Event>);

impl Events {
    /// Room for a 4096-sample block of the densest trace.
    const CAPACITY: usize = 512;

    pub(super) fn new() -> Self {
        Self(VecDeque::with_capacity(Self::CAPACITY))
    }

    /// Queues any event.
    pub fn push(&mut self, event: Event) {
        if self.0.len() == Self::CAPACITY {
            self.0.pop_front();
        }
        self.0.push_back(event);
    }

    /// Sends from the information outlet.
    pub fn report(&mut self, name: &'static str, numbers: &[f64]) {
        self.push(Event::new(Outlet::Info, name, Value::from_numbers(numbers)));
    }

    /// A cue has ended. A chain of cues goes on at `finished`, which one that was cut short omits.
    pub fn end_cue(&mut self, has_played_out: bool) {
        self.report("done", &[]);
        if has_played_out {
            self.report("finished", &[]);
        }
    }

    /// Sends from one of the described outlets.
    pub fn send(&mut self, outlet: usize, name: &'static str, numbers: &[f64]) {
        self.push(Event::new(Outlet::Numbered(outlet), name, Value::from_numbers(numbers)));
    }

    /// Sends to one voice of a `clone` or `poly~`.
    pub fn send_to_voice(&mut self, outlet: usize, voice: usize, name: &'static str, number: f64) {
        let event = Event::new(Outlet::Numbered(outlet), name, Value::from_numbers(&[number]));
        self.push(Event { voice: Some(voice), ..event });
    }

    /// Prints an error on the host's console.
    pub fn complain(&mut self, text: &str) {
        self.push(Event::new(Outlet::Console, "error", Value::from_text(text)));
    }

    pub(super) fn pop(&mut self) -> Option<Event> {
        self.0.pop_front()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}
