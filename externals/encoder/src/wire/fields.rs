//! Finds the numbers in a line from someone's own sketch, each with the words that name it.

use super::tokens::{self, Token};
use super::vocabulary::{Quantity, is_boot_line, is_direction, is_known, is_side};

/// A number and its name.
#[derive(Clone)]
pub struct Field {
    /// In lower case, without the words for a direction; empty for a bare number.
    pub label: String,
    pub value: f64,
    pub quantity: Quantity,
    /// Whether the label comes after it, as in a banner's "600 pulses".
    pub label_trails: bool,
    /// The word before its label, which may as well belong to what went before: "yaw" in
    /// "euler: yaw(x): 12" and in "roll:3yaw(x):12".
    pub qualifier: String,
}

impl Field {
    /// Whether it has neither label nor unit.
    pub fn is_bare(&self) -> bool {
        self.label.is_empty() && self.quantity == Quantity::Unknown
    }
}

/// Every number in the line, in order.
pub fn read(line: &str) -> Vec<Field> {
    let line = line.to_lowercase();
    if is_boot_line(&line) {
        return Vec::new();
    }
    let tokens = tokens::read(&line);
    let mut fields: Vec<Field> = Vec::new();
    let mut words: Vec<&str> = Vec::new();
    // What follows the last number, which names it if nothing else does: "600 pulses a turn".
    let mut trailing: Vec<&str> = Vec::new();
    let mut qualifier = "";
    for (index, token) in tokens.iter().enumerate() {
        let (before, after) = (tokens[..index].last(), tokens.get(index + 1));
        // In "count: 5 deg: 3" the word is the next number's label, not this one's unit.
        let is_key = matches!(after, Some(Token::Colon | Token::Number(_)));
        let follows_number = matches!(before, Some(Token::Number(_)));
        match *token {
            Token::Number(value) => {
                let label = words.join(" ");
                let quantity = Quantity::of_label(&label);
                let qualifier = std::mem::take(&mut qualifier).into();
                fields.push(Field { label, value, quantity, label_trails: false, qualifier });
                words.clear();
                trailing.clear();
            }
            Token::Suffix(word) => {
                qualifier = word;
                add_unit(word, &mut fields, &mut trailing);
            }
            Token::Word(word) if follows_number && !is_key && Quantity::of_unit(word).is_some() => {
                add_unit(word, &mut fields, &mut trailing);
            }
            Token::Word(word) if is_direction(word) => {
                words.pop_if(|last| matches!(*last, "counter" | "anti") && follows_word(before));
                trailing.pop_if(|last| matches!(*last, "counter" | "anti"));
                words.pop_if(|last| names_direction(last));
            }
            Token::Word(word) if is_state(word, &words, before, after) => {
                qualifier = word;
                words.clear();
            }
            Token::Word(word) => {
                words.push(word);
                trailing.push(word);
            }
            Token::Break => {
                qualifier = "";
                words.clear();
            }
            Token::Colon => {}
        }
    }
    if let [field] = fields.as_mut_slice()
        && field.label.is_empty()
        && !trailing.is_empty()
    {
        (field.label, field.label_trails) = (trailing.join(" "), true);
        if field.quantity == Quantity::Unknown {
            field.quantity = Quantity::of_label(&field.label);
        }
    }
    fields
}

fn add_unit<'a>(word: &'a str, fields: &mut [Field], trailing: &mut Vec<&'a str>) {
    match (Quantity::of_unit(word), fields.last_mut()) {
        (Some(unit), Some(field)) => field.quantity = unit,
        _ if is_direction(word) => {}
        _ => trailing.push(word),
    }
}

fn follows_word(before: Option<&Token<'_>>) -> bool {
    matches!(before, Some(Token::Word(_)))
}

fn names_direction(word: &str) -> bool {
    matches!(word, "dir" | "direction")
}

/// Whether a word is the value of the key before it, as in "button: up count: 7". It changes from
/// line to line, so it must stay out of the next label.
fn is_state(word: &str, key: &[&str], before: Option<&Token>, after: Option<&Token>) -> bool {
    let may_name_encoder = is_side(word) && !key.last().is_some_and(|key| names_direction(key));
    matches!(before, Some(Token::Colon))
        && matches!(after, Some(Token::Word(_)))
        && !is_known(word)
        && !may_name_encoder
}
