//! Checks the arguments of one message against its row in the table.

use super::problem::quote;
use super::typed::number;
use super::{Atom, Kind, Message, Value};

/// Arguments that an object can take.
pub struct Accepted {
    pub value: Value,
    /// The first number that was out of range, and what it became.
    pub clamped: Option<(f64, f64)>,
}

/// The error is the end of a sentence that begins with the message's name.
pub fn accept(message: &Message, atoms: &[Atom<'_>]) -> Result<Accepted, String> {
    let exactly = |value| Ok(Accepted { value, clamped: None });
    match (message.kind, atoms) {
        (Kind::Nothing, []) => exactly(Value::from_numbers(&[])),
        (Kind::Nothing, _) => Err("takes no arguments".into()),
        (Kind::Text, [Atom::Symbol(text)]) if text.len() > Value::MOST_BYTES => {
            Err(format!("takes a name of at most {} bytes", Value::MOST_BYTES))
        }
        (Kind::Text, [Atom::Symbol(text)]) => exactly(Value::from_text(text)),
        (Kind::Text, [number @ Atom::Number(_)]) => Err(format!("needs a name, not {number}")),
        (Kind::Text, _) => Err("needs one name".into()),
        (Kind::Words, _) => {
            let text = atoms.iter().map(Atom::to_string).collect::<Vec<_>>().join(" ");
            let is_short = text.len() <= Value::MOST_BYTES;
            let cause = || format!("takes at most {} bytes", Value::MOST_BYTES);
            if is_short { exactly(Value::from_text(&text)) } else { Err(cause()) }
        }
        (Kind::Choice(words), _) => match choose(words, atoms) {
            Some(index) => exactly(Value::from_numbers(&[index as f64])),
            None => Err(format!("needs one of: {}", words.join(", "))),
        },
        _ => numbers(message, atoms),
    }
}

fn choose(words: &[&str], atoms: &[Atom<'_>]) -> Option<usize> {
    words.iter().enumerate().position(|(index, word)| match atoms {
        [Atom::Symbol(given)] => given.eq_ignore_ascii_case(word),
        [Atom::Number(given)] => *given == index as f64,
        _ => false,
    })
}

fn numbers(message: &Message, atoms: &[Atom<'_>]) -> Result<Accepted, String> {
    let miscounted = || match message.counts() {
        (1, 1) => "needs one number".to_owned(),
        (fewest, most) if fewest == most => format!("needs {most} numbers"),
        (fewest, most) => format!("needs from {fewest} to {most} numbers"),
    };
    let mut store = [0.0; Value::MOST_NUMBERS];
    let numbers = store.get_mut(..atoms.len()).ok_or_else(miscounted)?;
    for (place, atom) in numbers.iter_mut().zip(atoms) {
        *place = match *atom {
            Atom::Number(given) => given,
            Atom::Symbol(word) => {
                number(word).ok_or_else(|| format!("needs a number, not {}", quote(word)))?
            }
        };
        if place.is_nan() {
            return Err("needs a number, not NaN".into());
        } else if place.is_infinite() {
            return Err("needs a finite number, not infinity".into());
        }
    }
    accept_numbers(message, numbers).ok_or_else(miscounted)
}

/// As [`accept`], with no words for what is wrong, and so no allocation.
pub(super) fn accept_numbers(message: &Message, given: &[f64]) -> Option<Accepted> {
    let mut store = [0.0; Value::MOST_NUMBERS];
    let mut numbers = store.get_mut(..given.len())?;
    numbers.copy_from_slice(given);
    if let Some(tidy) = message.tidy {
        numbers = tidy(numbers);
    }
    let (fewest, most) = message.counts();
    if !(fewest..=most).contains(&numbers.len()) || !given.iter().all(|number| number.is_finite()) {
        return None;
    }
    let mut clamped = None;
    for number in numbers.iter_mut() {
        let given = match message.kind {
            Kind::Whole | Kind::Choice(_) => number.round(),
            Kind::Switch => f64::from(*number != 0.0),
            _ => *number,
        };
        *number = message.nearest(given);
        // A limit typed into a single-precision host lands just beside it.
        if given as f32 != *number as f32 {
            clamped.get_or_insert((given, *number));
        }
    }
    Some(Accepted { value: Value::from_numbers(numbers), clamped })
}

/// A limit in its shorter spelling, if it is large: 1e12.
fn limit(number: f64) -> String {
    let (plain, powered) = (Atom::Number(number).to_string(), format!("{number:e}"));
    if number.abs() >= 1e6 && powered.len() < plain.len() { powered } else { plain }
}

impl Message {
    /// The allowed number that is nearest to `given`.
    pub(super) fn nearest(&self, given: f64) -> f64 {
        let given = given.clamp(self.min, self.max);
        let Kind::Steps(steps) = self.kind else { return given };
        let nearer = |a: f64, b: f64| if (b - given).abs() < (a - given).abs() { b } else { a };
        steps.iter().copied().reduce(nearer).unwrap_or(given)
    }

    /// The values that it takes, in words, with their unit: "0 to 20 m/s".
    pub fn range(&self) -> String {
        let span = format!("{} to {}", limit(self.min), limit(self.max));
        let text = match self.kind {
            Kind::Nothing => String::new(),
            Kind::Text => "a name".into(),
            Kind::Words => "arguments".into(),
            Kind::Switch => "0 or 1".into(),
            Kind::Choice(words) => words.join(" or "),
            Kind::Steps(steps) => steps.iter().map(f64::to_string).collect::<Vec<_>>().join(" or "),
            Kind::List(0, 1) => format!("an optional number, {span}"),
            Kind::List(fewest, most) if fewest == most => format!("{most} numbers of {span}"),
            Kind::List(fewest, most) => format!("{fewest} to {most} numbers of {span}"),
            Kind::Number | Kind::Whole => span,
        };
        format!("{text} {}", self.unit).trim_end().to_owned()
    }
}
