//! From a knob's position to its value and its text, and back.

use noisesoff::{Kind, Message, Taper};

/// A value is rounded to what is shown, so that a typed one is met exactly.
const DIGITS: i32 = 4;
/// On an even scale, the digits of its range that a position in single precision can tell apart.
const RANGE_DIGITS: i32 = 6;
/// Where a knob that follows the preset rests.
const CENTRE: f32 = 0.5;
/// Whole numbers with no more steps than this are a menu, which hosts list in full.
const LONGEST_MENU: f64 = 128.0;
/// The first entry of a menu that follows the preset.
const AS_PRESET: &str = "as preset";

/// A position is from 0 to 1 on a slider, and the number of an entry in a menu. `rest` is always
/// the value at the position `home`.
#[derive(Clone, Debug)]
pub enum Scale {
    Slider {
        message: Box<Message>,
        home: f32,
    },
    /// An entry with no value stands for `rest`.
    Menu {
        entries: Vec<(String, Option<f64>)>,
        home: usize,
    },
}

impl Scale {
    /// Without a `default`, it follows the preset.
    pub fn new(message: &'static Message, default: Option<f64>) -> Self {
        let numbered = |number: f64| (number.to_string(), Some(number));
        let mut entries = match message.kind {
            Kind::Switch => worded(["off", "on"]),
            Kind::Choice(words) => worded(words.iter().copied()),
            Kind::Steps(steps) => steps.iter().copied().map(numbered).collect(),
            Kind::Whole if default.is_some() && message.max - message.min <= LONGEST_MENU => {
                (message.min as i32..=message.max as i32).map(f64::from).map(numbered).collect()
            }
            _ => {
                let message = Box::new(as_released(message));
                let home = default.map_or(CENTRE, |default| message.position_of(default) as f32);
                return Self::Slider { message, home };
            }
        };
        if default.is_none() {
            entries.insert(0, (AS_PRESET.into(), None));
        }
        let home = entries.iter().position(|(_, value)| *value == default).unwrap_or(0);
        Self::Menu { entries, home }
    }

    pub fn home(&self) -> f32 {
        match self {
            Self::Slider { home, .. } => *home,
            Self::Menu { home, .. } => *home as f32,
        }
    }

    pub fn value(&self, position: f32, rest: f64) -> f64 {
        match *self {
            Self::Slider { ref message, home } => {
                let pivot = message.position_of(rest);
                let along = remap(position.into(), home.into(), pivot);
                if along == pivot { rest } else { round(message, message.value_at(along)) }
            }
            Self::Menu { ref entries, .. } => {
                entries.get(position as usize).and_then(|entry| entry.1).unwrap_or(rest)
            }
        }
    }

    /// Without the unit.
    pub fn text(&self, position: f32, rest: f64) -> String {
        match self {
            // Adding 0 turns -0 into 0.
            Self::Slider { .. } => (self.value(position, rest) + 0.0).to_string(),
            Self::Menu { entries, home } => {
                entries.get(position as usize).unwrap_or(&entries[*home]).0.clone()
            }
        }
    }

    /// The position that has this text. A number may be followed by its unit.
    pub fn parse(&self, text: &str, rest: f64) -> Option<f32> {
        let text = text.trim();
        match *self {
            Self::Slider { ref message, home } => {
                let number = text.strip_suffix(message.unit).unwrap_or(text).trim();
                let number = number.parse::<f64>().ok().filter(|number| number.is_finite())?;
                let along = message.position_of(number.clamp(message.min, message.max));
                Some(remap(along, message.position_of(rest), home.into()) as f32)
            }
            Self::Menu { ref entries, .. } => {
                let index = entries.iter().position(|entry| entry.0.eq_ignore_ascii_case(text));
                index.map(|index| index as f32)
            }
        }
    }
}

/// A host stores automation as positions, so a knob keeps the range that it first had.
fn as_released(message: &Message) -> Message {
    let mut message = *message;
    if message.name == "length" {
        message.max = 30_000.0;
    }
    message
}

/// Entries whose values count from 0.
fn worded(words: impl IntoIterator<Item = &'static str>) -> Vec<(String, Option<f64>)> {
    words.into_iter().enumerate().map(|(index, word)| (word.into(), Some(index as f64))).collect()
}

/// Stretches 0 to 1 in two straight pieces, so that `from` lands on `to`.
fn remap(along: f64, from: f64, to: f64) -> f64 {
    match along.clamp(0.0, 1.0) {
        below if below < from => to * below / from,
        above if above > from => to + (1.0 - to) * (above - from) / (1.0 - from),
        _ => to,
    }
}

fn round(message: &Message, value: f64) -> f64 {
    let digits_of = |number: f64| number.abs().max(1e-30).log10().floor() as i32 + 1;
    let decimals = match (message.kind, message.taper) {
        (Kind::Whole, _) => 0,
        (_, Taper::Linear) => {
            (DIGITS - digits_of(value)).min(RANGE_DIGITS - digits_of(message.max - message.min))
        }
        _ => DIGITS - digits_of(value),
    };
    // Powers of ten are exact, and their inverses are not.
    let power = 10.0_f64.powi(decimals.abs());
    let rounded = if decimals < 0 {
        (value / power).round() * power
    } else {
        (value * power).round() / power
    };
    rounded.clamp(message.min, message.max)
}
