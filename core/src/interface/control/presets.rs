//! Choosing a preset, and knowing one.

use super::{Checked, Control, Row};
use crate::interface::arguments::accept;
use crate::interface::common::PRESET;
use crate::interface::problem::quote;
use crate::{Atom, Command, Problem, Role, Value};

/// What `get preset` says of a sound that is no preset. Sent back, it changes nothing.
const NONE: &str = "none";

/// Hands `take` each message of a preset, with no allocation.
fn each_setting(settings: &str, mut take: impl FnMut(&str, &[Atom<'_>])) {
    for setting in settings.split(',') {
        let mut words = setting.split_whitespace();
        let Some(selector) = words.next() else { continue };
        let mut atoms = [Atom::Number(0.0); Value::MOST_NUMBERS];
        let count =
            atoms.iter_mut().zip(words).map(|(atom, word)| *atom = Atom::parse(word)).count();
        take(selector, &atoms[..count]);
    }
}

impl Row {
    /// To the six digits that Pd saves.
    fn is_as_in(&self, settings: &str) -> bool {
        let mut wanted = self.message.initial();
        each_setting(settings, |name, atoms| {
            if name == self.message.name {
                wanted = accept(self.message, atoms).map_or(wanted, |accepted| accepted.value);
            }
        });
        let (own, wanted) = (self.value.numbers(), wanted.numbers());
        let is_near = |(own, wanted): (&f64, &f64)| (own - wanted).abs() <= 1e-5 * wanted.abs();
        own.len() == wanted.len() && own.iter().zip(wanted).all(is_near)
    }
}

impl Control {
    /// Each preset's name and settings.
    pub(super) fn presets(&self) -> impl Iterator<Item = (&'static str, &'static str)> + use<> {
        let listed = self.description.presets.iter().map(|preset| (preset.name, preset.settings));
        listed.chain([("default", "")])
    }

    pub(super) fn preset(
        &mut self,
        name: &str,
        apply: &mut dyn FnMut(&Command),
    ) -> Result<Checked, Problem> {
        if name.eq_ignore_ascii_case(NONE) {
            self.name_preset(NONE, false);
            return Ok(Checked::Done);
        }
        let Some((name, settings)) =
            self.presets().find(|(known, _)| known.eq_ignore_ascii_case(name))
        else {
            let known = self.presets().map(|(known, _)| known).collect::<Vec<_>>().join(", ");
            return Err(
                self.problem(format_args!("no preset is called {}; try {known}", quote(name)))
            );
        };
        self.first_dump.interrupt();
        self.dumped_rows = None;
        // The object hears each parameter once, and so never passes through the default sound.
        self.restore(Role::Sound);
        let mut outcome = Ok(Checked::Done);
        each_setting(settings, |selector, atoms| {
            let checked = self.check_apart(selector, atoms, &mut |_| ());
            if checked != Ok(Checked::Done) {
                outcome = checked;
            }
        });
        self.announce(Role::Sound, apply);
        self.name_preset(name, true);
        outcome
    }

    /// After the whole sound has been set in another way: names the preset that it equals, if any.
    pub(super) fn recognise_preset(&mut self) {
        let sound = || self.rows.iter().filter(|row| row.message.role == Role::Sound);
        let equal = self.presets().find(|(_, settings)| sound().all(|row| row.is_as_in(settings)));
        self.name_preset(equal.map_or(NONE, |(name, _)| name), true);
    }

    /// A watcher hears of it whenever the whole sound has been set, and otherwise only if it changes.
    fn name_preset(&mut self, name: &str, is_set: bool) {
        if let Some(row) = self.rows.iter_mut().find(|row| row.message.id == PRESET.id) {
            let is_news = is_set || row.value.text() != Some(name);
            (row.value, row.asked) =
                (Value::from_text(name), row.asked || self.watching && is_news);
        }
    }
}
