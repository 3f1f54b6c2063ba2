//! The side of an object that checks messages, which the main thread and the scheduler take in
//! turns. Nothing here calls Max, so nothing can come back round, or wait on one of Max's locks,
//! while it is held.

use crate::clock::Clock;
use crate::message::RawMessage;
use crate::route::EngineRoute;
use crate::state::State;
use noisesoff::internal::host::{ErrorLimiter, Instants};
use noisesoff::{Atom, Checked, Control, Description, Event, Problem, Role, Value};
use noisesoff_catalog::settings_file::Opened;
use std::collections::VecDeque;

/// What is left to tell Max once the lock is free again.
pub enum Reply {
    Error(String),
    Dump(Vec<Event>),
    Help,
}

/// Work with files, for the main thread. With no name, the user is asked for one.
pub enum FileRequest {
    /// With the ms of its morph.
    Read(Option<String>, f64),
    /// With the sound as it was when the message came.
    Write(Option<String>, String),
}

pub struct ControlSide {
    description: &'static Description,
    pub control: Control,
    pub engine: EngineRoute,
    pub replies: Vec<Reply>,
    pub file_requests: VecDeque<FileRequest>,
    pub clock: Clock,
    errors: ErrorLimiter,
    instants: Instants,
    /// What the inspector was last told of each parameter; `None` if Max may have told it since.
    shown: Vec<(&'static str, Option<Value>)>,
    /// Saved attributes that Max has yet to set.
    repeats: Vec<RawMessage>,
}

impl ControlSide {
    pub fn new(
        description: &'static Description,
        control: Control,
        engine: EngineRoute,
        clock: Clock,
    ) -> Self {
        let shown = description.parameters().map(|it| (it.name, Some(it.default()))).collect();
        let (replies, file_requests, errors, repeats) = Default::default();
        Self {
            description,
            control,
            engine,
            replies,
            file_requests,
            clock,
            errors,
            instants: Instants::REAL_TIME,
            shown,
            repeats,
        }
    }

    pub fn restore(&mut self, saved: State) {
        for parameter in self.description.parameters() {
            match saved.messages.iter().find(|message| message.selector == parameter.name) {
                Some(message) if saved.is_current != Some(false) && !parameter.held => {
                    self.read(message);
                }
                // It is newer than the patcher, whose sound a preset in the box must not change.
                None if saved.is_current == Some(true) && parameter.role == Role::Sound => {
                    let default = parameter.default();
                    if self.control.get(parameter.name) != Some(default) {
                        self.check(parameter.name, &default.atoms().collect::<Vec<_>>());
                    }
                }
                _ => {}
            }
        }
        self.repeats = saved.messages;
    }

    pub fn read(&mut self, message: &RawMessage) {
        if let Some(index) = self.repeats.iter().position(|repeat| repeat == message) {
            self.repeats.swap_remove(index);
            return;
        }
        self.repeats.clear();
        let is_bare = |name: &str| {
            message.words().is_empty()
                && message.selector.eq_ignore_ascii_case(name)
                && self.description.message(name).is_some()
        };
        if is_bare("read") {
            self.file_requests.push_back(FileRequest::Read(None, 0.0));
        } else if is_bare("write") {
            self.file_requests.push_back(FileRequest::Write(None, self.control.sound()));
        } else {
            self.check(message.selector, message.words());
        }
        if let Some((_, shown)) = self.shown.iter_mut().find(|(name, _)| *name == message.selector)
        {
            *shown = None;
        }
    }

    fn check(&mut self, selector: &str, atoms: &[Atom<'_>]) {
        let now = self.clock.now();
        self.instants.arrive(now, &mut self.control);
        match self.engine.take(now, |apply| self.control.check(selector, atoms, apply)) {
            Ok(Checked::Clamped(problem)) | Err(problem) => self.refuse(&problem),
            Ok(Checked::Dump) => self.replies.push(Reply::Dump(self.control.dump().collect())),
            Ok(Checked::Help) => self.replies.push(Reply::Help),
            Ok(Checked::Read(name)) => {
                self.file_requests.push_back(FileRequest::Read(Some(name), 0.0))
            }
            Ok(Checked::Morph(name, ms)) => {
                self.file_requests.push_back(FileRequest::Read(Some(name), ms))
            }
            Ok(Checked::Write(name)) => {
                self.file_requests.push_back(FileRequest::Write(Some(name), self.control.sound()));
            }
            Ok(_) => {}
        }
    }

    pub fn load(&mut self, file: &Opened) {
        let load =
            |apply: &mut dyn FnMut(&_)| file.load(self.description, &mut self.control, apply);
        self.engine.take(self.clock.now(), load).iter().for_each(|cause| self.complain(cause));
    }

    pub fn next_event(&mut self) -> Option<Event> {
        self.control.next_event(|| self.engine.next_event())
    }

    /// The parameters that have changed since the last call, as by a preset.
    pub fn changed(&mut self) -> Vec<&'static str> {
        let changed = |(name, shown): &mut (&'static str, Option<Value>)| {
            let value = self.control.get(name);
            (std::mem::replace(shown, value) != value).then_some(*name)
        };
        self.shown.iter_mut().filter_map(changed).collect()
    }

    pub fn complain(&mut self, text: &str) {
        if self.errors.admits(text, self.clock.now()) {
            self.replies.push(Reply::Error(text.to_owned()));
        }
    }

    /// Max puts the object's name first by itself.
    pub fn refuse(&mut self, problem: &Problem) {
        self.complain(problem.cause(self.description.name));
    }
}
