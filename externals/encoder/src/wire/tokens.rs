//! Cuts a line from someone's own sketch into numbers and words.

use super::vocabulary::{Quantity, is_known, is_side};

/// Past this, a number no longer resolves a fraction of a degree.
const LARGEST: f64 = 1e12;

#[derive(Clone, Copy)]
pub enum Token<'a> {
    Number(f64),
    Word(&'a str),
    /// Letters joined to the number before, as in "12ms".
    Suffix(&'a str),
    /// A colon or an equals sign.
    Colon,
    /// What ends a field, as in "direction: cw | count: 5".
    Break,
}

pub fn read(line: &str) -> Vec<Token<'_>> {
    if let Some((label, value)) = glued_label(line) {
        return vec![Token::Word(label), Token::Number(value)];
    }
    let mut tokens = Vec::new();
    for part in line.split([',', ';', '|']) {
        for clause in part.split_inclusive([':', '=']) {
            let words = clause.split(|c: char| c.is_whitespace() || ":=\"'()[]{}<>".contains(c));
            let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
            let is_key = clause.ends_with([':', '=']);
            for (index, word) in words.iter().enumerate() {
                // In "encoder 2: 55" the 2 is part of the name.
                let ends_name = is_key && index > 0 && index + 1 == words.len();
                if ends_name && matches!(tokens.last(), Some(Token::Word(_))) {
                    tokens.push(Token::Word(word));
                } else {
                    push(word, &mut tokens);
                }
            }
            tokens.extend(is_key.then_some(Token::Colon));
        }
        tokens.push(Token::Break);
    }
    tokens
}

fn push<'a>(word: &'a str, tokens: &mut Vec<Token<'a>>) {
    let digits = word.trim_end_matches(|c: char| c.is_alphabetic() || "°%/".contains(c));
    let suffix = &word[digits.len()..];
    if let Some(value) = number(digits) {
        tokens.push(Token::Number(value));
        tokens.extend((!suffix.is_empty()).then_some(Token::Suffix(suffix)));
    } else if word.contains(char::is_alphanumeric) || Quantity::of_unit(word).is_some() {
        tokens.push(Token::Word(word));
    } else if is_side(word) && !matches!(tokens.last(), Some(Token::Word(_) | Token::Colon)) {
        // A sign that stands apart from its number must not vanish. Other dashes, arrows and
        // pictures are punctuation.
        tokens.push(Token::Word(word));
    }
}

/// "angle12.5", from a sketch that prints no space.
fn glued_label(line: &str) -> Option<(&str, f64)> {
    let (label, digits) = line.split_at(line.find(|c: char| !c.is_alphabetic())?);
    Some((label, number(digits).filter(|_| is_known(label))?))
}

fn number(word: &str) -> Option<f64> {
    // Just below 0, an unsigned 64-bit counter is too large for `f64` to count in.
    let signed = word.parse::<u64>().map(|count| count.cast_signed() as f64);
    signed.or_else(|_| word.parse()).ok().filter(|value: &f64| value.abs() <= LARGEST)
}
