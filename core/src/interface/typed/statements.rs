//! Groups words into messages. A name begins one, so it does not matter where the lines break.

use super::numbers::numbers;
use super::units;
use super::words::{Piece, Word, lines, words};
use crate::interface::problem::quote;
use crate::{Description, Kind, Message, Value};

pub const HEADING: &str = "noisesoff";
/// Pd's `text` breaks a long message into lines of at least this many bytes.
const WRAPPED: usize = 60;
/// Most units have no more letters than this.
const SHORT: usize = 4;
const RUN_ON: &str =
    "the lines are run together, so it is unclear where a comment ends; check what follows each #";
const SEMICOLON: &str = "it begins with a semicolon, and was passed over; a comment begins with #";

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
    /// Something that may or may not be a comment, with what to say of it.
    Doubt(&'static str),
}

/// All that `text` says to `object`.
pub fn statements(object: &Description, text: &str) -> Vec<Statement> {
    let all = words(text);
    let (by_line, by_setting) = (
        without_comments(&all, |_| false),
        without_comments(&all, |rest| Reader { object, rest, line: 0 }.is_at_setting()),
    );
    let is_run_on = is_run_on(text);
    // With no heading, it is as likely to be one line that was typed so.
    let kept = if is_run_on && all.iter().any(is_heading) { &by_setting } else { &by_line };
    let comment = all.iter().find(|word| word.piece == Piece::Comment);
    let doubt = comment.filter(|_| is_run_on && by_line.len() != by_setting.len());
    let doubt = doubt.map(|word| Statement { line: word.line, meaning: Meaning::Doubt(RUN_ON) });
    let mut reader = Reader { object, rest: kept, line: 0 };
    std::iter::from_fn(|| reader.statement()).chain(doubt).collect()
}

/// Whether it is as Pd's `text` writes a file that it has read as one message. Its lines then no
/// longer end the comments.
fn is_run_on(text: &str) -> bool {
    let text = text.trim().trim_end_matches(';');
    let lines: Vec<_> = lines(text).collect();
    let is_wrapped = lines.iter().rev().skip(1).all(|line| line.len() >= WRAPPED);
    is_wrapped && !text.contains([';', '\t']) && !text.contains("  ")
}

/// The object that the heading names, if `text` begins with one, and not with prose about it.
pub fn heading_of(text: &str) -> Option<String> {
    let words = without_comments(&words(text), |_| false);
    let start = words.iter().position(|word| word.name().is_some())?;
    let on_line = words[start..].iter().filter(|word| word.line == words[start].line);
    let said: Vec<_> = on_line.filter(|word| word.text().is_some()).collect();
    let [first, version, object, ref rest @ ..] = said[..] else { return None };
    // Where Pd's `text` has run the lines together, settings follow it, and those are full of figures.
    let ends =
        rest.is_empty() || rest.iter().filter(|word| word.is_figure()).count() * 3 > rest.len();
    let is_whole = version.text()?.parse::<u32>().is_ok();
    (is_heading(first) && is_whole && ends).then(|| object.name().map(str::to_lowercase))?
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

    /// Whether the number comes next that Max's `coll` puts before a message.
    fn is_at_index(&self) -> bool {
        matches!(self.rest, [index, comma, name, ..] if index.is_figure()
            && comma.piece == Piece::Comma
            && name.name().is_some()
            && name.line == index.line)
    }

    fn statement(&mut self) -> Option<Statement> {
        loop {
            let (is_index, last_line) = (self.is_at_index(), self.line);
            let word = self.take()?;
            // To some it begins a comment, and to others an empty cell.
            if word.piece == Piece::Semicolon && word.line != last_line {
                let rest = std::iter::from_fn(|| self.take_if(|_| true));
                if rest.filter_map(Word::text).count() > 0 {
                    return Some(Statement { line: word.line, meaning: Meaning::Doubt(SEMICOLON) });
                }
            }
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
            if word.name().is_none_or(units::is_unit) && self.is_at_setting() {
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
            let ahead = Self { rest: after, ..*self };
            let next_name = after.first().filter(|_| is_followed).and_then(Word::name);
            // A list may go on in the next line, but does not take the 2 of "2nd act".
            let is_prose = next_name
                .is_some_and(|name| !ahead.is_at_setting() && !units::means(name, message.unit));
            let has_room = figures.is_empty() || figures.len() < message.counts().1 && !is_prose;
            match &word.piece {
                Piece::Figure(figure) if is_on_line || has_room && !self.is_at_index() => {
                    figures.push(figure.as_str());
                }
                Piece::Comma => {}
                // Some spreadsheets part their cells with it.
                Piece::Semicolon if is_followed && after[0].is_figure() => {
                    if ahead.is_at_index() && !figures.is_empty() {
                        break;
                    }
                }
                Piece::Semicolon
                    if next_name.is_some_and(|name| {
                        units::is_unit(name) || units::means(name, message.unit)
                    }) => {}
                Piece::Name(name) if !figures.is_empty() && units::means(name, message.unit) => {}
                Piece::Name(name) if is_on_line && units::is_unit(name) => {
                    return Err(wrong_unit(message, name));
                }
                Piece::Name(name) if is_on_line && !is_parted && self.message(word).is_none() => {
                    // Anything but a long name and its number may be a unit, and must not be lost.
                    let begins_another = is_followed && after[0].is_figure() && name.len() > SHORT;
                    if !begins_another {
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
