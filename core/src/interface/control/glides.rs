//! A time after a message, and where a gliding parameter has got to.

use super::{Checked, Control, Row};
use crate::interface::common::{PRESET, READ, SEED};
use crate::interface::playing::STOP;
use crate::interface::times::LONGEST;
use crate::interface::typed::number;
use crate::{Atom, Command, Event, Kind, Message, Problem, Role, Value};

impl Row {
    /// What `get` and `watch` give.
    pub(super) fn shown(&self) -> Value {
        self.gliding_at.unwrap_or(self.value)
    }

    pub(super) fn put(&mut self, value: Value) {
        (self.value, self.gliding_at, self.expects_echo) = (value, None, false);
    }

    /// Whether `value` is only what a watcher was told in mid-glide, sent back by its control.
    pub(super) fn is_echo(&self, value: &Value) -> bool {
        let [told, sent] = [&self.reported, value].map(|it| it.numbers().iter().map(|n| *n as f32));
        // Anyone may well mean the whole number that a glide is passing.
        self.expects_echo && self.message.kind != Kind::Whole && told.eq(sent)
    }
}

impl Control {
    /// The next message for the patch: the answer to `get` or `watch`, or else what `from_engine`
    /// gives, which is [`Engine::next_event`](crate::Engine::next_event) or a queue from it.
    pub fn next_event(&mut self, mut from_engine: impl FnMut() -> Option<Event>) -> Option<Event> {
        loop {
            let event = self.next_report().or_else(&mut from_engine)?;
            if !event.is_progress {
                return Some(event);
            }
            let row = self.rows.iter_mut().find(|row| row.message.name == event.name);
            // One that has been set outright since is not gliding, whatever the engine last saw.
            if let Some(row) = row.filter(|row| row.gliding_at.is_some()) {
                row.gliding_at = Some(event.value).filter(|value| *value != row.value);
            }
        }
    }

    /// As [`Self::load_sound`], but it morphs there in `ms`.
    pub fn morph_sound(
        &mut self,
        text: &str,
        ms: f64,
        apply: &mut dyn FnMut(&Command),
    ) -> Vec<Problem> {
        let ms = if ms > 0.0 { ms.min(LONGEST) } else { 0.0 };
        self.over(ms, true, apply, |control, apply| control.load_sound(text, apply))
    }

    /// Takes `message` if its last word is a time.
    pub(super) fn check_timed(
        &mut self,
        message: &Message,
        atoms: &[Atom<'_>],
        apply: &mut dyn FnMut(&Command),
    ) -> Option<Result<Checked, Problem>> {
        let (last, own) = atoms.split_last()?;
        let is_file = message.id == READ.id && self.description.has_sound();
        let ms = match *last {
            Atom::Number(ms) => ms,
            Atom::Symbol(word) => number(word)?,
        };
        let follows_own = match own.last() {
            Some(Atom::Symbol(_)) if is_file => true,
            _ => self.description.words_before_time(message) == Some(own.len()),
        };
        if !follows_own {
            return None;
        }
        let name = message.name;
        Some(if !(0.0..=LONGEST).contains(&ms) {
            let ms = Atom::Number(ms);
            Err(self.problem(format_args!("{name} takes a time of 0 to {LONGEST} ms, not {ms}")))
        } else if is_file {
            self.file_name(message, own).map(|file| Checked::Morph(file, ms))
        } else {
            self.over(ms, message.id == PRESET.id, apply, |control, apply| {
                control.check_apart(name, own, apply)
            })
        })
    }

    /// Gives a time to every command that `work` comes to.
    pub(super) fn over<R>(
        &mut self,
        ms: f64,
        is_morph: bool,
        apply: &mut dyn FnMut(&Command),
        work: impl FnOnce(&mut Self, &mut dyn FnMut(&Command)) -> R,
    ) -> R {
        if ms == 0.0 {
            return work(self, apply);
        }
        self.rows.iter_mut().for_each(|row| row.before = row.shown());
        let (mut sent, mut count) = ([SEED.id; u128::BITS as usize], 0);
        let outcome = work(self, &mut |command| {
            if command.id() == SEED.id {
                return apply(command);
            }
            sent.get_mut(count).into_iter().for_each(|id| *id = command.id());
            count += 1;
            apply(&command.over(ms, is_morph));
        });
        let sent = &sent[..count.min(sent.len())];
        let stop = self.rows.iter().find(|row| row.message.id == STOP && sent.contains(&STOP));
        let stopped = stop.map_or(&[][..], |row| row.message.overrides);
        for row in self.rows.iter_mut().filter(|row| row.message.role != Role::Action) {
            if sent.contains(&row.message.id) || stopped.contains(&row.message.name) {
                row.gliding_at = Some(row.before);
            }
        }
        outcome
    }
}
