//! The half of an object that checks messages and remembers parameters, on any thread.

mod creation;
mod dump;
mod errors;
mod first_dump;
mod glides;
mod presets;
mod reports;
mod settings_file;

use super::arguments::{accept, accept_numbers};
use super::common::{
    ARGS, CHANNELS, DUMP, FRAME, GET, HELP, MULTICHANNEL, PANIC, PRESET, READ, RESET, WATCH, WRITE,
};
use super::problem::quote;
use super::typed::number;
use super::{Atom, Command, Description, Id, Kind, Message, Problem, Role, Value};
use creation::Cords;
use first_dump::FirstDump;
use reports::Listing;

/// What a host has left to do for a message that was taken. After any of them it also sends what
/// [`Control::next_report`] gives.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Checked {
    /// Nothing.
    Done,
    /// Print this: a value was brought into range, which is said once for each parameter, or some
    /// of `args` was passed over.
    Clamped(Problem),
    /// Send [`Control::dump`] out of the information outlet.
    Dump,
    /// Print [`Description::help`].
    Help,
    /// Hand the text of this file to [`Control::load_sound`].
    Read(String),
    /// Hand the text of this file to [`Control::morph_sound`], with this time in ms.
    Morph(String, f64),
    /// Save [`Control::sound`] in this file.
    Write(String),
}

/// Only the patch may give a time, or send back what it was told.
#[derive(Clone, Copy, PartialEq)]
enum Source {
    Patch,
    /// A box, a preset or a file.
    Settings,
}

struct Row {
    message: &'static Message,
    /// During a glide, its target.
    value: Value,
    gliding_at: Option<Value>,
    /// What it showed as a glide was asked for.
    before: Value,
    /// Whether a watcher last heard of it in mid-glide.
    expects_echo: bool,
    warned: bool,
    /// What a watcher last heard, and whether the value has been asked for.
    reported: Value,
    asked: bool,
}

/// Turns a host's messages into [`Command`]s for an [`Engine`](crate::Engine). It allocates only
/// to word a [`Problem`], and for `args`, `read` and `write`.
pub struct Control {
    description: &'static Description,
    rows: Vec<Row>,
    signal_outlets: usize,
    cords: Cords,
    watching: bool,
    /// Whether any row may be due a report. A crank asks for thousands of events a second.
    may_report: bool,
    listing: Listing,
    first_dump: FirstDump,
    /// While a dump is played back: a bit for each row that it has named.
    dumped_rows: Option<u128>,
}

impl Control {
    /// Every parameter starts at its default.
    pub fn new(description: &'static Description) -> Self {
        let row = |message: &'static Message| {
            let value = message.initial();
            Row {
                message,
                value,
                gliding_at: None,
                before: value,
                expects_echo: false,
                warned: false,
                reported: value,
                asked: false,
            }
        };
        let rows = description.messages().map(row).collect();
        let signal_outlets = description.signal_outlets();
        Self {
            description,
            rows,
            signal_outlets,
            cords: Cords::default(),
            watching: false,
            may_report: false,
            listing: Listing::Idle,
            first_dump: FirstDump::new(description),
            dumped_rows: None,
        }
    }

    /// Checks one message, and hands `apply` the commands that it comes to. A bare number or list
    /// has the selector `float`, `int` or `list`. A refused message changes nothing.
    pub fn check(
        &mut self,
        selector: &str,
        atoms: &[Atom<'_>],
        apply: &mut dyn FnMut(&Command),
    ) -> Result<Checked, Problem> {
        self.check_from(Source::Patch, selector, atoms, apply)
    }

    fn check_from(
        &mut self,
        source: Source,
        selector: &str,
        atoms: &[Atom<'_>],
        apply: &mut dyn FnMut(&Command),
    ) -> Result<Checked, Problem> {
        let (selector, atoms) = match (selector, atoms) {
            ("list" | "symbol", [Atom::Symbol(selector), rest @ ..]) => (*selector, rest),
            ("list", []) => ("bang", atoms),
            ("float" | "int" | "list", _) => match self.description.bare {
                Some(selector) => (selector, atoms),
                None => return Err(self.problem(format_args!("a number needs a name before it"))),
            },
            _ => (selector, atoms),
        };
        let Some(index) = self.find(selector) else {
            return match (number(selector), atoms) {
                (Some(number), []) => {
                    self.check_from(source, "float", &[Atom::Number(number)], apply)
                }
                _ => Err(match self.label_advice(selector, atoms) {
                    Some(advice) => self
                        .problem(format_args!("no message is called {}{advice}", quote(selector))),
                    None => self.unknown("message", selector),
                }),
            };
        };
        let message = self.rows[index].message;
        // Even if it is refused, so that it then keeps its value.
        self.dumped_rows = self.dumped_rows.map(|named| named | 1 << index);
        if source == Source::Patch
            && let Some(outcome) = self.check_timed(message, atoms, apply)
        {
            return outcome;
        }
        match (message.id, atoms) {
            (id, _) if id == ARGS.id => return Ok(self.take_args(atoms, apply)),
            (id, [word]) if id == DUMP.id => return self.ask_for_sound(word),
            (id, _) if id == READ.id => return self.file_name(message, atoms).map(Checked::Read),
            (id, _) if id == WRITE.id => return self.file_name(message, atoms).map(Checked::Write),
            (id, _) if id == CHANNELS.id || id == MULTICHANNEL.id => {
                let name = message.name;
                let cause = format_args!("{name} can only be set in the box, as @{name} 2");
                return Err(self.problem(cause));
            }
            _ => {}
        }
        let accepted = accept(message, atoms).map_err(|cause| {
            let own =
                self.description.words_before_time(message).filter(|_| source == Source::Patch);
            let time = own
                .filter(|own| atoms.len() > *own)
                .map(|_| "; only a time in ms may follow".into());
            let advice = self.label_advice(selector, atoms).or(time).unwrap_or_default();
            self.problem(format_args!("{} {cause}{advice}", message.name))
        })?;
        let word = accepted.value.text().unwrap_or_default();
        match message.id {
            id if id == DUMP.id => return Ok(Checked::Dump),
            id if id == HELP.id => return Ok(Checked::Help),
            id if id == GET.id => return self.ask_for(word),
            id if id == PRESET.id => return self.preset(word, apply),
            id if id == FRAME.id => return Ok(self.take_frame(word, apply)),
            _ if source == Source::Patch && self.rows[index].is_echo(&accepted.value) => {}
            _ => self.store(index, accepted.value, apply),
        }
        self.follow_first_dump(index, apply);
        Ok(accepted.clamped.map_or(Checked::Done, |(given, used)| self.warn(index, given, used)))
    }

    /// As [`Self::check`], for a message from a box, a preset or a file, which is no part of a dump.
    fn check_apart(
        &mut self,
        selector: &str,
        atoms: &[Atom<'_>],
        apply: &mut dyn FnMut(&Command),
    ) -> Result<Checked, Problem> {
        self.first_dump.interrupt();
        let outcome = self.check_from(Source::Settings, selector, atoms, apply);
        self.first_dump.interrupt();
        outcome
    }

    /// Passes the object what its description's reader gave: a file is too large for a command.
    #[doc(hidden)]
    pub fn hand_over(&self, number: u32, apply: &mut dyn FnMut(&Command)) {
        apply(&Command::new(&READ, Value::from_numbers(&[number.into()])));
    }

    /// A host cuts a name at its spaces. It may also be longer than a `Value` holds.
    fn file_name(&self, message: &Message, atoms: &[Atom<'_>]) -> Result<String, Problem> {
        let name = atoms.iter().map(Atom::to_string).collect::<Vec<_>>().join(" ");
        let cause = match atoms.last() {
            Some(Atom::Symbol(_)) if !name.trim().is_empty() => return Ok(name),
            Some(Atom::Number(_)) => {
                format!("a file's whole name, as in {}", quote(&(name + ".txt")))
            }
            _ => "a file's name".to_owned(),
        };
        Err(self.problem(format_args!("{} needs {cause}", message.name)))
    }

    /// Sets a parameter, or plays an action, by its id. It never allocates, so it may be called on
    /// the audio thread. A choice is given by its index, and so is a preset, with `default` after
    /// the last. A time in ms may follow, as in a message. Numbers out of range are clamped in silence. It gives false, and changes nothing,
    /// if there is no such message or the numbers do not suit it.
    pub fn set(&mut self, id: Id, numbers: &[f64], apply: &mut dyn FnMut(&Command)) -> bool {
        let Some(index) = self.rows.iter().position(|row| row.message.id == id) else {
            return false;
        };
        if let Some((&ms, own)) = numbers.split_last()
            && self.description.words_before_time(self.rows[index].message) == Some(own.len())
        {
            let set =
                |control: &mut Self, apply: &mut dyn FnMut(&Command)| control.set(id, own, apply);
            return (0.0..=super::times::LONGEST).contains(&ms)
                && self.over(ms, id == PRESET.id, apply, set);
        }
        if let (true, [number]) = (id == PRESET.id, numbers) {
            let preset = self.presets().nth(*number as usize).filter(|_| *number >= 0.0);
            return preset.is_some_and(|(name, _)| self.preset(name, apply).is_ok());
        }
        let message = self.rows[index].message;
        let is_for_host = [DUMP.id, HELP.id, CHANNELS.id, MULTICHANNEL.id].contains(&id);
        if is_for_host || matches!(message.kind, Kind::Text | Kind::Words) {
            return false;
        }
        accept_numbers(message, numbers).map(|it| self.store(index, it.value, apply)).is_some()
    }

    /// A parameter as it was last set: during a glide, its target.
    pub fn get(&self, name: &str) -> Option<Value> {
        let row = &self.rows[self.find(name)?];
        (row.message.role != Role::Action).then(|| row.message.spell(row.value))
    }

    /// How many signal outlets this object has: its description's, or what `@channels` asked of
    /// [`Self::create`]. Each channel of `@multichannel` counts as one.
    pub fn signal_outlets(&self) -> usize {
        self.signal_outlets
    }

    fn store(&mut self, index: usize, value: Value, apply: &mut dyn FnMut(&Command)) {
        let message = self.rows[index].message;
        if message.id == WATCH.id {
            return self.watch(value.number() != 0.0);
        } else if message.id == RESET.id {
            self.restore(Role::Drive);
            self.announce(Role::Drive, apply);
        } else if message.id == PANIC.id {
            // The engine turns them off itself, at the end of the fade.
            self.restore(Role::Drive);
        }
        for name in message.overrides {
            if let Some(cancelled) = self.find(name) {
                let row = &mut self.rows[cancelled];
                row.put(row.message.initial());
            }
        }
        self.rows[index].put(value);
        apply(&Command::new(message, value));
    }

    fn restore(&mut self, role: Role) {
        for row in self.rows.iter_mut().filter(|row| row.message.role == role) {
            row.put(row.message.initial());
        }
    }

    fn announce(&self, role: Role, apply: &mut dyn FnMut(&Command)) {
        for row in self.rows.iter().filter(|row| row.message.role == role) {
            apply(&Command::new(row.message, row.value));
        }
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.rows.iter().position(|row| row.message.name.eq_ignore_ascii_case(name))
    }
}
