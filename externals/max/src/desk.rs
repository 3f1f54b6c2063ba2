//! The state that the main thread and the scheduler take turns at. Nothing here calls Max, so
//! nothing can come back round, or wait on one of Max's locks, while the desk is held.

use crate::letter::{Letter, Saved};
use crate::runner::Runner;
use noisesoff::{Atom, Checked, Control, Description, Event, Problem, Role, Value};
use std::collections::VecDeque;

/// The same error is printed at most once in this many ms, so that a stream cannot flood Max.
const REPEAT_AFTER: f64 = 1000.0;
/// Messages this many ms apart count as one instant: the scheduler runs on while the main thread works.
const INSTANT: f64 = 100.0;

/// What is left to tell Max once the desk is free again.
pub enum Reply {
    Error(String),
    Dump(Vec<Event>),
    Help,
}

/// Work with files, for the main thread. With no name, the user is asked for one.
pub enum Errand {
    Read(Option<String>),
    /// With the sound as it was when the message came.
    Write(Option<String>, String),
}

pub struct Desk {
    description: &'static Description,
    pub control: Control,
    pub runner: Runner,
    pub replies: Vec<Reply>,
    pub errands: VecDeque<Errand>,
    last_error: (String, f64),
    last_message: f64,
    /// What the inspector was last told of each parameter; `None` if Max may have told it since.
    shown: Vec<(&'static str, Option<Value>)>,
    /// Saved attributes that Max has yet to set.
    repeats: Vec<Letter>,
}

impl Desk {
    pub fn new(description: &'static Description, control: Control, runner: Runner) -> Self {
        let shown = description.parameters().map(|it| (it.name, Some(it.default()))).collect();
        let (replies, errands, last_error, last_message, repeats) = Default::default();
        Self {
            description,
            control,
            runner,
            replies,
            errands,
            last_error,
            last_message,
            shown,
            repeats,
        }
    }

    pub fn restore(&mut self, saved: Saved, now: f64) {
        for parameter in self.description.parameters() {
            match saved.letters.iter().find(|letter| letter.selector == parameter.name) {
                Some(letter) if saved.is_current != Some(false) && !parameter.held => {
                    self.read(letter, now);
                }
                // It is newer than the patcher, whose sound a preset in the box must not change.
                None if saved.is_current == Some(true) && parameter.role == Role::Sound => {
                    let default = parameter.default();
                    if self.control.get(parameter.name) != Some(default) {
                        self.check(parameter.name, &default.atoms().collect::<Vec<_>>(), now);
                    }
                }
                _ => {}
            }
        }
        self.repeats = saved.letters;
    }

    pub fn read(&mut self, letter: &Letter, now: f64) {
        if let Some(index) = self.repeats.iter().position(|repeat| repeat == letter) {
            self.repeats.swap_remove(index);
            return;
        }
        self.repeats.clear();
        let is_bare = |name: &str| {
            letter.words().is_empty()
                && letter.selector.eq_ignore_ascii_case(name)
                && self.description.message(name).is_some()
        };
        if is_bare("read") {
            self.errands.push_back(Errand::Read(None));
        } else if is_bare("write") {
            self.errands.push_back(Errand::Write(None, self.control.sound()));
        } else {
            self.check(letter.selector, letter.words(), now);
        }
        if let Some((_, shown)) = self.shown.iter_mut().find(|(name, _)| *name == letter.selector) {
            *shown = None;
        }
    }

    fn check(&mut self, selector: &str, atoms: &[Atom<'_>], now: f64) {
        if (now - std::mem::replace(&mut self.last_message, now)).abs() > INSTANT {
            self.control.pass_time();
        }
        match self.runner.take(now, |apply| self.control.check(selector, atoms, apply)) {
            Ok(Checked::Clamped(problem)) | Err(problem) => self.refuse(&problem, now),
            Ok(Checked::Dump) => self.replies.push(Reply::Dump(self.control.dump().collect())),
            Ok(Checked::Help) => self.replies.push(Reply::Help),
            Ok(Checked::Read(name)) => self.errands.push_back(Errand::Read(Some(name))),
            Ok(Checked::Write(name)) => {
                self.errands.push_back(Errand::Write(Some(name), self.control.sound()));
            }
            Ok(_) => {}
        }
    }

    /// Takes the text of the settings file `name`.
    pub fn load(&mut self, name: &str, text: &str, now: f64) {
        for problem in self.runner.take(now, |apply| self.control.load_sound(text, apply)) {
            self.complain(&format!("{name}: {}", problem.cause(self.description.name)), now);
        }
    }

    /// The parameters that have changed since the last call, as by a preset.
    pub fn changed(&mut self) -> Vec<&'static str> {
        let changed = |(name, shown): &mut (&'static str, Option<Value>)| {
            let value = self.control.get(name);
            (std::mem::replace(shown, value) != value).then_some(*name)
        };
        self.shown.iter_mut().filter_map(changed).collect()
    }

    pub fn complain(&mut self, text: &str, now: f64) {
        if self.last_error.0 != text || (now - self.last_error.1).abs() >= REPEAT_AFTER {
            self.last_error = (text.to_owned(), now);
            self.replies.push(Reply::Error(text.to_owned()));
        }
    }

    /// Max puts the object's name first by itself.
    pub fn refuse(&mut self, problem: &Problem, now: f64) {
        self.complain(problem.cause(self.description.name), now);
    }
}
