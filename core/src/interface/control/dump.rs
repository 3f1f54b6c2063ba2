//! The first and last lines of a `dump`.
//!
//! A dump cannot name the parameters that come in later releases, and a preset in the box may have
//! switched those on. So at its last line, each parameter of the sound that it has not named returns
//! to its default. The object never passes through the default sound, and part of a dump resets nothing.

use super::{Checked, Control};
use crate::interface::common::FRAME;
use crate::{Command, Event, Outlet, Role, Value};

/// The word on the last line. That on the first is the object's name.
pub(super) const END: &str = "end";

pub(super) fn frame(word: &str) -> Event {
    Event::new(Outlet::Info, FRAME.name, Value::from_text(word))
}

impl Control {
    /// Takes either line. Another object's dump is only its messages: a machine takes its parts'.
    pub(super) fn take_frame(&mut self, word: &str, apply: &mut dyn FnMut(&Command)) -> Checked {
        self.first_dump.interrupt();
        let opened = word.eq_ignore_ascii_case(self.description.name).then_some(0);
        let named = std::mem::replace(&mut self.dumped_rows, opened);
        if let Some(named) = named.filter(|_| word.eq_ignore_ascii_case(END)) {
            self.restore_all_but(named, apply);
        }
        Checked::Done
    }

    /// `named` has one bit for each row.
    pub(super) fn restore_all_but(&mut self, named: u128, apply: &mut dyn FnMut(&Command)) {
        for (index, row) in self.rows.iter_mut().enumerate() {
            if row.message.role == Role::Sound && named & (1 << index) == 0 {
                row.put(row.message.initial());
                apply(&Command::new(row.message, row.value));
            }
        }
        self.recognise_preset();
    }
}
