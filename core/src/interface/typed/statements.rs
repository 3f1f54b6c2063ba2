//! Groups words into messages. A name begins one, so it does not matter where the lines break.

use super::numbers::numbers;
use super::units;
use super::words::{Piece, Word, lines, words};
use crate::interface::arguments::counts;
use crate::interface::problem::quote;
use crate::{Description, Kind, Message, Value};

pub const HEADING: &str = "noisesoff";
/// Pd's `text` breaks a long message into lines of at least this many bytes.
const WRAPPED: usize = 60;

pub struct Statement {
    /// Where it begins, counted from 1.
    pub line: usize,
    pub meaning: Meaning,
}

#[allow(clippy::large_enum_variant, reason = "nearly every statement is a message")]
pub enum Meaning {
    /// The words after `noisesoff`.
    Heading(Vec<String>),
    /// The error is the end of a sentence that begins with the message's name.
    Message(&'static Message, Result<Value, String>),
    Unknown(String),
}

/// All that `text` says to `object`.
pub fn statements(object: &Description, text: &str) -> Vec<Statement> {
    let all = words(text);
    let is_run_on = Reader { object, rest: &all, line: 0 }.is_run_on(text);
    let kept = without_comments(&all, |rest| {
        is_run_on && Reader { object, rest, line: 0 }.is_at_setting()
    });
    let mut reader = Reader { object, rest: &kept, line: 0 };
    std::iter::from_fn(|| reader.statement()).collect()
}

/// The object that the heading names, if `text` begins with one.
pub fn heading_of(text: &str) -> Option<String> {
    let words = without_comments(&words(text), |_| false);
    let start = words.iter().position(|word| word.name().is_some())?;
    let mut said = words[start..].iter().filter(|word| word.text().is_some());
    let (first, version, object) = (said.next()?, said.next()?, said.next()?);
    (is_heading(first) && version.is_figure()).then(|| object.name().map(str::to_lowercase))?
}

fn is_heading(word: &Word) -> bool {
    word.name().is_some_and(|name| name.eq_ignore_ascii_case(HEADING))
}

/// A comment ends with its line, or sooner where `is_over` says so of the words that are left.
fn without_comments(words: &[Word], is_over: impl Fn(&[Word]) -> bool) -> Vec<Word> {
    let (mut kept, mut comment) = (Vec::new(), None);
    for (index, word) in words.iter().enumerate() {
        // A setting right after the mark has been switched off by it.
        comment = comment.filter(|&(mark, line)| {
            line == word.line && (index == mark + 1 || !is_over(&words[index..]))
        });
        if word.piece == Piece::Comment {
            comment = Some((index, word.line));
        } else if comment.is_none() {
            kept.push(word.clone());
        }
    }
    kept
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    object: &'a Description,
    rest: &'a [Word],
    /// That of the last word taken.
    line: usize,
}

impl<'a> Reader<'a> {
    fn take(&mut self) -> Option<&'a Word> {
        let (word, rest) = self.rest.split_first()?;
        (self.rest, self.line) = (rest, word.line);
        Some(word)
    }

    /// Takes the next word if it is on this line and is wanted.
    fn take_if(&mut self, is_wanted: impl Fn(&Word) -> bool) -> Option<&'a Word> {
        self.rest.first().filter(|word| word.line == self.line && is_wanted(word))?;
        self.take()
    }

    fn message(&self, word: &Word) -> Option<&'static Message> {
        self.object.message(word.name()?).filter(|_| !is_heading(word))
    }

    /// Whether a heading, or a name and its value, come next.
    fn is_at_setting(&self) -> bool {
        let [name, value, ..] = self.rest else { return false };
        let is_among = |word: &str| value.name().is_some_and(|it| it.eq_ignore_ascii_case(word));
        match self.message(name).map(|message| message.kind) {
            Some(Kind::Choice(words)) => words.iter().any(|word| is_among(word)),
            Some(Kind::Text) => self.object.presets.iter().any(|preset| is_among(preset.name)),
            Some(_) => value.is_figure(),
            None => is_heading(name) && value.is_figure(),
        }
    }

    /// Whether Pd's `text` has run the lines together, so that they no longer end the comments.
    fn is_run_on(&self, text: &str) -> bool {
        let lines: Vec<_> = lines(text.trim()).collect();
        let ahead = |index| Self { rest: &self.rest[index..], ..*self };
        let is_wrapped = lines.iter().rev().skip(1).all(|line| line.len() >= WRAPPED);
        let has_ends = self.rest.iter().rev().skip(1).any(|word| word.piece == Piece::Semicolon);
        let heading = self.rest.iter().position(is_heading).filter(|_| is_wrapped && !has_ends);
        heading.is_some_and(|heading| {
            let mut starts = (0..self.rest.len()).filter(|&index| ahead(index).is_at_setting());
            let is_beside = |index: usize| self.rest[index].line == self.rest[heading].line;
            starts.any(|index| index != heading && is_beside(index))
        })
    }

    /// Whether the number comes next that Max's `coll` puts before a message.
    fn is_at_index(&self) -> bool {
        matches!(self.rest, [index, comma, name, ..] if index.is_figure()
            && comma.piece == Piece::Comma
            && name.name().is_some()
            && name.line == index.line)
    }

    fn statement(&mut self) -> Option<Statement> {
        loop {
            let is_index = self.is_at_index();
            let word = self.take()?;
            // Pd puts "list" before a message that it has stored as one.
            let Some(text) = word.text().filter(|text| !is_index && *text != "list") else {
                continue;
            };
            let meaning = match self.message(word) {
                Some(message) => Meaning::Message(message, self.value(message)),
                None if is_heading(word) => Meaning::Heading(self.heading()),
                None => {
                    self.pass_over();
                    Meaning::Unknown(text.to_owned())
                }
            };
            return Some(Statement { line: word.line, meaning });
        }
    }

    fn heading(&mut self) -> Vec<String> {
        let mut said = Vec::new();
        while let Some(word) = self.take_if(|_| true) {
            said.extend(word.text().map(str::to_owned));
            if word.name().is_some() {
                break;
            }
        }
        said
    }

    /// Drops the rest of a bad message: to the end of its line, or to a good one after it.
    fn pass_over(&mut self) {
        while let Some(word) = self.take_if(|word| word.piece != Piece::Semicolon) {
            if word.name().is_none() && self.is_at_setting() {
                return;
            }
        }
    }

    fn value(&mut self, message: &Message) -> Result<Value, String> {
        self.take_if(|word| matches!(word.piece, Piece::Comma));
        let is_named = matches!(message.kind, Kind::Choice(_) | Kind::Text);
        let is_value = |word: &&Word| {
            word.name().is_some()
                && !self.is_at_setting()
                && (word.line == self.line || is_named && self.message(word).is_none())
        };
        if let Some(name) = self.rest.first().filter(is_value).and_then(Word::name) {
            self.take();
            if !is_named {
                self.pass_over();
            }
            return Ok(word_as_value(message, name));
        }
        let figures = self.figures(message).inspect_err(|_| self.pass_over())?;
        let numbers = numbers(message, &figures)?;
        if numbers.len() > Value::MOST_NUMBERS {
            return Err(format!("has more than {} numbers", Value::MOST_NUMBERS));
        }
        Ok(Value::from_numbers(&numbers))
    }

    fn figures(&mut self, message: &Message) -> Result<Vec<&'a str>, String> {
        let (mut figures, mut is_parted) = (Vec::new(), false);
        while let [word, after @ ..] = self.rest {
            let is_on_line = word.line == self.line;
            let is_followed = after.first().is_some_and(|next| next.line == word.line);
            let has_room = figures.len() < counts(message).1;
            match &word.piece {
                Piece::Figure(figure) if is_on_line || has_room && !self.is_at_index() => {
                    figures.push(figure.as_str());
                }
                Piece::Comma => {}
                // Some spreadsheets part their cells with it.
                Piece::Semicolon if is_followed && after[0].is_figure() => {
                    if (Self { rest: after, ..*self }).is_at_index() && !figures.is_empty() {
                        break;
                    }
                }
                Piece::Name(name) if !figures.is_empty() && units::means(name, message.unit) => {}
                Piece::Name(name) if is_on_line && !is_parted && self.message(word).is_none() => {
                    let begins_another = is_followed && after[0].text().is_some();
                    if units::is_unit(name) || !begins_another {
                        return Err(wrong_unit(message, name));
                    }
                    break;
                }
                _ => break,
            }
            is_parted = word.piece == Piece::Comma;
            self.take();
        }
        Ok(figures)
    }
}

fn word_as_value(message: &Message, word: &str) -> Value {
    match (message.kind, word.to_ascii_lowercase().as_str()) {
        (Kind::Switch, "on" | "yes" | "true") => Value::from_numbers(&[1.0]),
        (Kind::Switch, "off" | "no" | "false") => Value::from_numbers(&[0.0]),
        _ => Value::from_text(word),
    }
}

fn wrong_unit(message: &Message, word: &str) -> String {
    match message.unit {
        "" => format!("takes a plain number, with no {}", quote(word)),
        unit => format!("is in {unit}, not {}", quote(word)),
    }
}
