//! The side of an object that checks messages, remembers parameters and hands out events.

use crate::status::{Outcome, Status};
use crate::views::{self, EventSlot, ValueSlot};
use noisesoff::internal::host::Instants;
use noisesoff::internal::queue::Sender;
use noisesoff::{Atom, Checked, Control, Description, Event, Id, Kind, Outlet, Role, Value};
use noisesoff_catalog::disk::with_home;
use noisesoff_catalog::settings_file;
use std::collections::VecDeque;
use std::path::Path;
use std::time::Instant;

pub struct ControlSide {
    description: &'static Description,
    control: Control,
    sender: Sender,
    /// The answer to the last `dump`, and to the last `help`.
    dumped: VecDeque<Event>,
    help: VecDeque<String>,
    value: ValueSlot,
    born: Instant,
    instants: Instants,
    event: EventSlot,
}

/// The first word of `text`, and the rest.
pub fn split_name(text: &str) -> (&str, &str) {
    let (name, rest) = text.trim().split_once(char::is_whitespace).unwrap_or((text.trim(), ""));
    (name, rest.trim_start())
}

/// The name that `preset` or `read` was given, and the time after it.
fn split_time<'a>(message: &str, rest: &'a str) -> Option<(&'a str, f64)> {
    let (name, time) = rest.rsplit_once(char::is_whitespace)?;
    let is = |known: &str| message.eq_ignore_ascii_case(known);
    let takes_time = is("preset") || is("read");
    time.parse().ok().filter(|_| takes_time).map(|ms| (name.trim_end(), ms))
}

impl ControlSide {
    pub fn new(description: &'static Description, control: Control, sender: Sender) -> Self {
        let dumped = VecDeque::with_capacity(control.dump().count());
        let (help, value, event) = (VecDeque::new(), ValueSlot::new(), EventSlot::new());
        Self {
            description,
            control,
            sender,
            dumped,
            help,
            value,
            event,
            born: Instant::now(),
            instants: Instants::REAL_TIME,
        }
    }

    /// Sends a message as it would be typed in a patch.
    pub fn send_text(&mut self, text: &str) -> Outcome {
        let (name, rest) = split_name(text);
        match self.description.message(name).map(|message| message.kind) {
            _ if name.parse::<f64>().is_ok() => {
                self.send("list", text.split_whitespace().map(Atom::parse))
            }
            // A name may have spaces in it, as a file's or a serial port's may.
            Some(Kind::Text) if !rest.is_empty() => match split_time(name, rest) {
                Some((rest, ms)) => self.check(name, &[Atom::Symbol(rest), Atom::Number(ms)]),
                None => self.check(name, &[Atom::Symbol(rest)]),
            },
            Some(Kind::Words) => {
                self.check(name, &rest.split_whitespace().map(Atom::parse).collect::<Vec<_>>())
            }
            _ => self.send(name, rest.split_whitespace().map(Atom::parse)),
        }
    }

    pub fn send<'a>(&mut self, name: &str, words: impl Iterator<Item = Atom<'a>>) -> Outcome {
        // One more than the longest list, so that a longer one is still seen to be too long.
        let mut atoms = [Atom::Number(0.0); Value::MOST_NUMBERS + 1];
        let count = atoms.iter_mut().zip(words).map(|(atom, word)| *atom = word).count();
        self.check(name, &atoms[..count])
    }

    /// Sends the message `id`, to take effect after `frame` more frames.
    pub fn send_id(&mut self, id: Id, numbers: &[f64], frame: usize) -> Outcome {
        if self.control.set(id, numbers, &mut |command| self.sender.add(frame as f64, command)) {
            self.sender.send();
            return Ok(());
        }
        let object = self.description.name;
        Err(match self.description.messages().find(|message| message.id == id) {
            Some(message) => Status::NoisesoffBadValue.because(format_args!(
                "{object}: {} cannot be set by id to {numbers:?}",
                message.name
            )),
            None => Status::NoisesoffUnknownName
                .because(format_args!("{object}: no message has the id {}", id.0)),
        })
    }

    pub fn lapse(&mut self) {
        self.sender.add_lapse();
        self.sender.send();
    }

    pub fn get(&mut self, name: &str) -> Outcome<&views::Value> {
        let value = self.control.get(name).ok_or_else(|| {
            let is_parameter = |known: &&str| {
                self.description.message(known).is_some_and(|it| it.role != Role::Action)
            };
            let meant = self.description.nearest_name(name).filter(is_parameter);
            let advice = meant.map(|it| format!("; did you mean '{it}'?")).unwrap_or_default();
            self.fail(
                Status::NoisesoffUnknownName,
                &format!("no parameter is called '{name}'{advice}"),
            )
        })?;
        Ok(self.value.hold(value))
    }

    pub fn poll(&mut self) -> Option<&views::Event> {
        let help = |line: String| Event::new(Outlet::Info, "help", Value::from_text(&line));
        let event = (self.dumped.pop_front())
            .or_else(|| self.help.pop_front().map(help))
            .or_else(|| self.control.next_event(|| self.sender.next_event()))?;
        Some(self.event.hold(&event))
    }

    fn check(&mut self, name: &str, atoms: &[Atom<'_>]) -> Outcome {
        self.instants.arrive(self.born.elapsed().as_secs_f64() * 1000.0, &mut self.control);
        let checked = self.control.check(name, atoms, &mut |it| self.sender.add(0.0, it));
        self.sender.send();
        match checked {
            // The first two are the names that events give to bare numbers.
            Err(problem)
                if matches!(name, "float" | "list") || self.description.message(name).is_some() =>
            {
                return Err(Status::NoisesoffBadValue.because(problem));
            }
            Err(problem) => return Err(Status::NoisesoffUnknownName.because(problem)),
            Ok(Checked::Clamped(problem)) => return Err(Status::NoisesoffClamped.because(problem)),
            Ok(Checked::Dump) => {
                self.dumped.clear();
                self.dumped.extend(self.control.dump());
            }
            Ok(Checked::Help) => self.help = self.description.help().into(),
            Ok(Checked::Read(path)) => self.read(&with_home(&path), 0.0)?,
            Ok(Checked::Morph(path, ms)) => self.read(&with_home(&path), ms)?,
            Ok(Checked::Write(path)) => {
                settings_file::write(&self.control.sound(), &with_home(&path))
                    .map_err(|cause| self.fail(Status::NoisesoffBadFile, &cause))?
            }
            Ok(_) => {}
        }
        Ok(())
    }

    fn read(&mut self, path: &Path, ms: f64) -> Outcome {
        let apply = &mut |command: &_| self.sender.add(0.0, command);
        let causes = settings_file::read(self.description, &mut self.control, path, ms, apply);
        let status =
            if self.sender.send() { Status::NoisesoffClamped } else { Status::NoisesoffBadFile };
        if causes.is_empty() { Ok(()) } else { Err(self.fail(status, &causes.join("; and "))) }
    }

    fn fail(&self, status: Status, cause: &str) -> Status {
        status.because(format_args!("{}: {cause}", self.description.name))
    }
}
