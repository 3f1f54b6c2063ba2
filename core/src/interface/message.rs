//! One row of an object's table: a parameter or an action.

use super::{Id, Taper, Value};

/// What a message takes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Kind {
    /// No arguments.
    Nothing,
    /// One number within the range.
    Number,
    /// One number within the range, rounded to a whole one.
    Whole,
    /// 0 for off, anything else for on.
    Switch,
    /// One of these numbers; any other becomes the nearest.
    Steps(&'static [f64]),
    /// One of these words, or its index.
    Choice(&'static [&'static str]),
    /// From the first to the second count of numbers, each within the range.
    List(usize, usize),
    /// One word.
    Text,
    /// Any words and numbers.
    Words,
}

/// How a message relates to the object's state. Every role but `Action` is a parameter: it is
/// remembered, and listed by `dump`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Shapes the sound. A preset sets it, to its default unless the preset names it.
    Sound,
    /// Says how the object is built, played or joined to its patch. Presets leave it alone.
    Setup,
    /// Plays the object. Presets leave it alone, and `reset` returns it to its default.
    Drive,
    /// Happens once, and is not remembered.
    Action,
}

/// A message that an object understands.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Message {
    /// Its selector. Letter case does not matter to a sender.
    pub name: &'static str,
    /// Its number, which never changes.
    pub id: Id,
    /// What a control for it is called: "Lowest mode".
    pub label: &'static str,
    /// The heading that a parameter's control stands under; empty for an action.
    pub group: &'static str,
    /// The law of its control.
    pub taper: Taper,
    /// Whether a hand or a foot holds it, as with a pedal. `dump` gives it at rest.
    pub held: bool,
    /// What it takes.
    pub kind: Kind,
    /// Whether and how it is remembered.
    pub role: Role,
    /// The unit of its numbers; empty for a pure number.
    pub unit: &'static str,
    /// The lowest value of each number.
    pub min: f64,
    /// The highest value of each number.
    pub max: f64,
    /// One line of help.
    pub help: &'static str,
    default: Initial,
    pub(crate) overrides: &'static [&'static str],
    is_wiring: bool,
    pub(super) morph_taper: Option<Taper>,
    pub(super) tidy: Option<Tidy>,
}

type Tidy = fn(&mut [f64]) -> &mut [f64];

#[derive(Clone, Copy, Debug)]
enum Initial {
    Number(f64),
    List(&'static [f64]),
    Text(&'static str),
}

impl Message {
    /// The fewest and the most numbers that it takes.
    pub(super) fn counts(&self) -> (usize, usize) {
        match self.kind {
            Kind::List(fewest, most) => (fewest, most),
            Kind::Nothing => (0, 0),
            _ => (1, 1),
        }
    }

    /// A parameter's value at creation; for an action, an example. A choice is given as its word.
    pub fn default(&self) -> Value {
        self.spell(self.initial())
    }

    /// Turns the index of a choice back into its word.
    pub(crate) fn spell(&self, value: Value) -> Value {
        match self.kind {
            Kind::Choice(words) => Value::from_text(words[value.number() as usize]),
            _ => value,
        }
    }
}

/// For writing tables; not a stable interface.
#[doc(hidden)]
impl Message {
    /// The default as an object receives it.
    pub fn initial(&self) -> Value {
        match self.default {
            Initial::Number(number) => Value::from_numbers(&[number]),
            Initial::List(numbers) => Value::from_numbers(numbers),
            Initial::Text(text) => Value::from_text(text),
        }
    }

    const fn new(name: &'static str, kind: Kind, range: [f64; 2], default: Initial) -> Self {
        let [min, max] = range;
        Self {
            name,
            id: Id::of(name),
            label: name,
            group: "",
            taper: Taper::Linear,
            held: false,
            kind,
            role: Role::Sound,
            unit: "",
            min,
            max,
            help: "",
            default,
            overrides: &[],
            is_wiring: false,
            morph_taper: None,
            tidy: None,
        }
    }

    /// An action with no arguments. Any other row becomes an action through [`Self::role`].
    pub const fn action(name: &'static str) -> Self {
        Self::new(name, Kind::Nothing, [0.0, 0.0], Initial::List(&[])).role(Role::Action)
    }

    pub const fn number(name: &'static str, range: [f64; 2], default: f64) -> Self {
        Self::new(name, Kind::Number, range, Initial::Number(default))
    }

    pub const fn whole(name: &'static str, range: [f64; 2], default: f64) -> Self {
        Self::new(name, Kind::Whole, range, Initial::Number(default))
    }

    pub const fn switch(name: &'static str, default: bool) -> Self {
        Self::new(name, Kind::Switch, [0.0, 1.0], Initial::Number(default as u8 as f64))
    }

    /// `steps` rise, and the first is the default.
    pub const fn steps(name: &'static str, steps: &'static [f64]) -> Self {
        let range = [steps[0], steps[steps.len() - 1]];
        let row = Self::new(name, Kind::Steps(steps), range, Initial::Number(steps[0]));
        if steps[0] > 0.0 { row.taper(Taper::Log) } else { row }
    }

    /// The first word is the default.
    pub const fn choice(name: &'static str, words: &'static [&'static str]) -> Self {
        Self::new(name, Kind::Choice(words), [0.0, (words.len() - 1) as f64], Initial::Number(0.0))
    }

    /// `counts` are the fewest and the most numbers taken.
    pub const fn list(
        name: &'static str,
        counts: [usize; 2],
        range: [f64; 2],
        default: &'static [f64],
    ) -> Self {
        assert!(counts[1] <= Value::MOST_NUMBERS);
        Self::new(name, Kind::List(counts[0], counts[1]), range, Initial::List(default))
    }

    pub const fn text(name: &'static str, default: &'static str) -> Self {
        Self::new(name, Kind::Text, [0.0, 0.0], Initial::Text(default))
    }

    pub const fn words(name: &'static str) -> Self {
        Self { kind: Kind::Words, ..Self::action(name) }
    }

    pub const fn shown(self, label: &'static str, group: &'static str) -> Self {
        Self { label, group, ..self }
    }

    pub const fn taper(self, taper: Taper) -> Self {
        Self { taper, ..self }
    }

    /// The level of one layer among several. A morph trades their powers, and so leaves no hole.
    pub const fn layer(self) -> Self {
        Self { morph_taper: Some(Taper::Power(0.5)), ..self }
    }

    /// One of several factors of a level. A morph moves it by ratio, so that their product is even.
    pub const fn factor(self) -> Self {
        Self { morph_taper: Some(Taper::Log), ..self }
    }

    pub const fn held(self) -> Self {
        Self { held: true, ..self }
    }

    pub const fn default_to(self, default: f64) -> Self {
        Self { default: Initial::Number(default), ..self }
    }

    pub const fn unit(self, unit: &'static str) -> Self {
        Self { unit, ..self }
    }

    pub const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub const fn role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    /// Set-up that is no part of the sound, but says how the object is joined to its patch.
    pub const fn wiring(self) -> Self {
        Self { role: Role::Setup, is_wiring: true, ..self }
    }

    /// Whether `dump sound` lists it, and a settings file always holds it.
    pub fn shapes_sound(&self) -> bool {
        matches!(self.role, Role::Sound | Role::Setup) && !self.is_wiring
    }

    /// This message cancels those of these parameters that the object has, and `dump` then lists
    /// them at their defaults. The object cancels them too, by itself: no command is sent.
    pub const fn overrides(self, names: &'static [&'static str]) -> Self {
        Self { overrides: names, ..self }
    }

    /// Rewrites the numbers before their count and range are checked, to accept another spelling.
    pub const fn tidied(self, tidy: Tidy) -> Self {
        Self { tidy: Some(tidy), ..self }
    }
}
