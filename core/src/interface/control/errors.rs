//! Words what was wrong with a message.

use super::{Checked, Control};
use crate::interface::problem::quote;
use crate::{Atom, Message, Problem};

impl Control {
    pub(super) fn warn(&mut self, index: usize, given: f64, used: f64) -> Checked {
        if std::mem::replace(&mut self.rows[index].warned, true) {
            return Checked::Done;
        }
        let (name, range) = (self.rows[index].message.name, self.rows[index].message.range());
        let (given, used) = (Atom::Number(given), Atom::Number(used));
        Checked::Clamped(
            self.problem(format_args!("{name} takes {range}; using {used} for {given}")),
        )
    }

    /// The end of an error, for someone who typed what a control says.
    pub(super) fn label_advice(&self, selector: &str, atoms: &[Atom<'_>]) -> Option<String> {
        let Message { label, name, .. } = self.description.labelled(selector, atoms)?;
        Some(format!("; the message for {label} is '{name}'"))
    }

    /// `what` is "message" or "parameter".
    pub(super) fn unknown(&self, what: &str, name: &str) -> Problem {
        let advice = match self.description.nearest_name(name) {
            _ if name.eq_ignore_ascii_case("name") => {
                "to name it for a cue sheet, join it to a noisesoff-name box".to_owned()
            }
            Some(known) if !known.eq_ignore_ascii_case(name) => format!("did you mean '{known}'?"),
            _ => "send help for a list".to_owned(),
        };
        self.problem(format_args!("no {what} is called {}; {advice}", quote(name)))
    }

    pub(super) fn problem(&self, cause: std::fmt::Arguments<'_>) -> Problem {
        Problem::new(self.description.name, cause)
    }
}
