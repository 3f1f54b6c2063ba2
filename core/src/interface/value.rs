//! What messages carry. Everything here has a fixed size, so it can cross to the audio thread.

use super::{Id, Message};
use std::fmt;

/// One word of a message, as a host delivers it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Atom<'a> {
    /// Any number, finite or not.
    Number(f64),
    /// Any other word.
    Symbol(&'a str),
}

impl<'a> Atom<'a> {
    /// Reads a word as a patch would: a number if it looks like one.
    pub fn parse(word: &'a str) -> Self {
        word.parse().map_or(Self::Symbol(word), Self::Number)
    }
}

impl fmt::Display for Atom<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            // Single precision: 0.1 typed in Pd should read back as 0.1.
            Self::Number(number) if (number as f32).is_finite() => write!(f, "{}", number as f32),
            Self::Number(number) => write!(f, "{number:e}"),
            Self::Symbol(word) => f.write_str(word),
        }
    }
}

/// The arguments of a checked message or an event: a list of numbers, or one piece of text.
#[derive(Clone, Copy)]
pub struct Value(Content);

#[derive(Clone, Copy)]
enum Content {
    Numbers([f64; Value::MOST_NUMBERS], u8),
    /// With the time that follows it, if a cue sheet has given one.
    Text([u8; Value::MOST_BYTES], u8, Option<[f64; 1]>),
}

impl Value {
    /// The longest list that any message takes.
    pub const MOST_NUMBERS: usize = 32;
    /// The longest text that any message takes, in bytes of UTF-8.
    pub const MOST_BYTES: usize = 255;

    /// Holds the first [`Self::MOST_NUMBERS`] of `numbers`.
    pub fn from_numbers(numbers: &[f64]) -> Self {
        let mut stored = [0.0; Self::MOST_NUMBERS];
        let count = numbers.len().min(stored.len());
        stored[..count].copy_from_slice(&numbers[..count]);
        Self(Content::Numbers(stored, count as u8))
    }

    /// Holds as many whole characters of `text` as fit in [`Self::MOST_BYTES`].
    pub fn from_text(text: &str) -> Self {
        let mut stored = [0; Self::MOST_BYTES];
        let mut count = text.len().min(stored.len());
        while !text.is_char_boundary(count) {
            count -= 1;
        }
        stored[..count].copy_from_slice(&text.as_bytes()[..count]);
        Self(Content::Text(stored, count as u8, None))
    }

    /// With a time in ms after it.
    pub(crate) fn followed_by(self, ms: f64) -> Self {
        match self.0 {
            Content::Text(bytes, count, _) => Self(Content::Text(bytes, count, Some([ms]))),
            Content::Numbers(..) => Self::from_numbers(&[self.numbers(), &[ms]].concat()),
        }
    }

    /// The numbers. Text has none, but for the time in a cue such as `preset gale 8000`.
    pub fn numbers(&self) -> &[f64] {
        match &self.0 {
            Content::Numbers(numbers, count) => &numbers[..usize::from(*count)],
            Content::Text(.., time) => time.as_ref().map_or(&[], |time| time),
        }
    }

    /// The first number, or 0.
    pub fn number(&self) -> f64 {
        self.numbers().first().copied().unwrap_or(0.0)
    }

    /// The text, if this is text.
    pub fn text(&self) -> Option<&str> {
        match &self.0 {
            Content::Text(bytes, count, _) => {
                std::str::from_utf8(&bytes[..usize::from(*count)]).ok()
            }
            Content::Numbers(..) => None,
        }
    }

    /// The words that would be sent to set this value.
    pub fn atoms(&self) -> impl Iterator<Item = Atom<'_>> {
        let numbers = self.numbers().iter().copied().map(Atom::Number);
        self.text().map(Atom::Symbol).into_iter().chain(numbers)
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        self.numbers() == other.numbers() && self.text() == other.text()
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, atom) in self.atoms().enumerate() {
            write!(f, "{}{atom}", if index == 0 { "" } else { " " })?;
        }
        Ok(())
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.atoms()).finish()
    }
}

/// A message that has passed its checks. Only a [`Control`](crate::Control) makes one, so an
/// object never sees a value of the wrong type or out of range.
#[derive(Clone, Copy, Debug)]
pub struct Command {
    name: &'static str,
    id: Id,
    value: Value,
    ms: f64,
    /// Whether the whole sound is gliding with it.
    pub(super) is_morph: bool,
}

impl Command {
    pub(crate) fn new(message: &Message, value: Value) -> Self {
        Self { name: message.name, id: message.id, value, ms: 0.0, is_morph: false }
    }

    pub(super) fn over(self, ms: f64, is_morph: bool) -> Self {
        Self { ms, is_morph, ..self }
    }

    /// The message's id.
    pub fn id(&self) -> Id {
        self.id
    }

    /// The message's name, spelled as in its description.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The time in which it glides or fades, in ms; 0 for at once.
    pub fn ms(&self) -> f64 {
        self.ms
    }

    /// Its arguments. A choice arrives as the index of the chosen word.
    pub fn value(&self) -> &Value {
        &self.value
    }
}
