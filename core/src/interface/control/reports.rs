//! What an object says of its own parameters: `dump`, `get` and `watch`.

use super::dump::{END, frame};
use super::{Checked, Control, Row};
use crate::interface::common::PRESET;
use crate::interface::problem::quote;
use crate::{Atom, Event, Outlet, Problem, Role, Value};

/// How far the answer to `dump sound` has got.
#[derive(Clone, Copy)]
pub(super) enum Listing {
    Idle,
    Asked,
    /// The next row to look at.
    From(usize),
}

impl Row {
    fn event(&self, value: Value) -> Event {
        Event::new(Outlet::Info, self.message.name, self.message.spell(value))
    }
}

impl Control {
    /// Every parameter, as messages that restore it, between a first and a last line called
    /// `noisesoff`. What a hand or a foot holds is given at rest.
    pub fn dump(&self) -> impl Iterator<Item = Event> + '_ {
        let parameters = self.rows.iter().filter(|row| row.message.role != Role::Action);
        let lines = parameters
            .map(|row| row.event(if row.message.held { row.message.initial() } else { row.value }));
        std::iter::once(frame(self.description.name)).chain(lines).chain([frame(END)])
    }

    /// The next answer to `get`, `watch` or `dump sound`, for the information outlet. A watcher
    /// hears only of values that differ, so a control may send back what it is told.
    pub fn next_report(&mut self) -> Option<Event> {
        if !self.may_report {
            return self.next_of_sound();
        }
        let watching = self.watching;
        let is_due = |row: &Row| {
            row.asked || watching && row.message.role != Role::Action && row.shown() != row.reported
        };
        // A preset's name goes before its values, so that the reports can be played back.
        let preset = self.rows.iter().position(|row| row.asked && row.message.id == PRESET.id);
        let Some(index) = preset.or_else(|| self.rows.iter().position(is_due)) else {
            self.may_report = watching;
            return self.next_of_sound();
        };
        let row = &mut self.rows[index];
        row.expects_echo = row.gliding_at.is_some() && !row.asked;
        (row.asked, row.reported) = (false, row.shown());
        Some(row.event(row.reported))
    }

    fn next_of_sound(&mut self) -> Option<Event> {
        let (listing, event) = match self.listing {
            Listing::Idle => return None,
            Listing::Asked => (Listing::From(0), frame(self.description.name)),
            Listing::From(first) => {
                let mut rest = self.rows.iter().enumerate().skip(first);
                match rest.find(|(_, row)| row.message.shapes_sound()) {
                    Some((index, row)) => (Listing::From(index + 1), row.event(row.value)),
                    None => (Listing::Idle, frame(END)),
                }
            }
        };
        self.listing = listing;
        Some(event)
    }

    pub(super) fn watch(&mut self, watching: bool) {
        self.may_report |= watching;
        if !std::mem::replace(&mut self.watching, watching) {
            self.rows.iter_mut().for_each(|row| row.reported = row.shown());
        }
    }

    pub(super) fn ask_for(&mut self, name: &str) -> Result<Checked, Problem> {
        let has_value = |row: &Row| row.message.role != Role::Action || row.message.id == PRESET.id;
        let index = self.find(name).filter(|index| has_value(&self.rows[*index]));
        let index = index.ok_or_else(|| self.unknown("parameter", name))?;
        (self.rows[index].asked, self.may_report) = (true, true);
        Ok(Checked::Done)
    }

    /// `word` follows `dump`.
    pub(super) fn ask_for_sound(&mut self, word: &Atom<'_>) -> Result<Checked, Problem> {
        if !matches!(word, Atom::Symbol(word) if word.eq_ignore_ascii_case("sound")) {
            let word = quote(&word.to_string());
            return Err(self.problem(format_args!("dump takes nothing, or 'sound'; not {word}")));
        }
        self.listing = Listing::Asked;
        Ok(Checked::Done)
    }
}
