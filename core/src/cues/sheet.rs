//! A cue sheet that has been read. Every message in it has passed its object's checks.

use crate::interface::common::PRESET;
use crate::{Description, Message, Role, Value};
use std::sync::Arc;

/// About how long a gust lasts, in ms. Nothing reports its end.
const GUST: f64 = 3200.0;

/// A whole show.
#[derive(Default)]
pub struct Sheet {
    pub(super) cast: Vec<Member>,
    pub(super) cues: Vec<Cue>,
}

/// One object, under the name that the sheet calls it by.
pub struct Member {
    /// In lower case.
    pub name: String,
    pub object: &'static Description,
    /// Its settings at the top of the show.
    pub opening: Vec<Action>,
}

pub struct Cue {
    /// As it was typed: `12`, `12.5` or `12a`.
    pub number: String,
    pub title: String,
    /// The ms after the cue before has finished, if it follows on.
    pub follows: Option<f64>,
    /// In the order of their times.
    pub lines: Vec<Line>,
}

pub struct Line {
    /// From GO, in ms.
    pub at: f64,
    /// Its place in the cast.
    pub member: usize,
    pub action: Action,
}

/// One message to one object.
#[derive(Clone)]
pub struct Action {
    pub message: &'static Message,
    /// A choice is given as its word.
    pub value: Value,
    /// The time after it; 0 for none.
    pub ms: f64,
    /// The text of the settings file that `read` names.
    pub file: Option<Arc<str>>,
}

impl Member {
    /// Whether their lines of the cast say the same.
    pub fn opens_as(&self, other: &Self) -> bool {
        let [own, others] =
            [self, other].map(|it| it.opening.iter().map(|it| (it.message.id, it.value)));
        self.object.name == other.object.name && own.eq(others)
    }
}

impl Action {
    pub fn new(message: &'static Message, value: Value) -> Self {
        Self { message, value, ms: 0.0, file: None }
    }

    /// Whether it only shapes the sound, and sets nothing going.
    pub fn is_setting(&self) -> bool {
        matches!(self.message.role, Role::Sound | Role::Setup) || self.message.id == PRESET.id
    }

    /// The message `name` with no arguments, if `object` takes it.
    pub fn plain(object: &Description, name: &str) -> Option<Self> {
        object.message(name).map(|message| Self::new(message, Value::from_numbers(&[])))
    }
}

impl Cue {
    /// Until its last line has been sent and its last glide or gust is over, in ms.
    pub fn length(&self) -> f64 {
        let gust = |line: &Line| f64::from(line.action.message.name == "gust") * GUST;
        self.lines.iter().map(|line| line.at + line.action.ms + gust(line)).fold(0.0, f64::max)
    }

    /// `12.0` and `012` are cue 12, as a host or a spreadsheet may respell it.
    pub fn is_numbered(&self, number: &str) -> bool {
        let [own, other] =
            [&*self.number, number].map(|it| it.replace(',', ".").parse::<f32>().ok());
        own.is_some() && own == other || self.number.eq_ignore_ascii_case(number)
    }
}

impl Sheet {
    pub(super) fn member(&self, name: &str) -> Option<usize> {
        let name = name.to_lowercase();
        self.cast.iter().position(|member| member.name == name)
    }

    /// What to say of a name that is not in the cast.
    pub(super) fn stranger(&self, name: &str) -> String {
        let names: Vec<_> = self.cast.iter().take(8).map(|member| member.name.as_str()).collect();
        let name = crate::interface::problem::quote(name);
        match names.is_empty() {
            true => {
                format!("{name} is not in the cast; add a line such as: cast wind windmachine~")
            }
            false => format!("{name} is not in the cast, which has {}", names.join(", ")),
        }
    }
}
