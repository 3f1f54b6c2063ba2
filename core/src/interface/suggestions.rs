//! Which message was meant by a name that is misspelt, or that is a control's label.

use super::common::FRAME;
use super::{Atom, Description, Message};

/// Tuned, from 0 to 1: how alike a name must be, and what a name cut short and one word of a label
/// count as.
const ALIKE: f64 = 0.6;
const CUT_SHORT: f64 = 0.65;
const WORD_OF_LABEL: f64 = 0.7;

/// Tuned: what a different first letter costs. People more often have the start right.
const WRONG_START: f64 = 0.9;
/// The labels of a panel's buttons, and the messages that each may send.
const BUTTONS: [(&str, &[&str]); 4] = [
    ("play", &["start", "walk", "bang", "note"]),
    ("cue", &["bang"]),
    ("save", &["write"]),
    ("load", &["read"]),
];

/// Only the letters and digits, in lower case. No name is longer, and comparing takes time.
fn plain(text: &str) -> String {
    text.to_lowercase().chars().filter(|letter| letter.is_alphanumeric()).take(40).collect()
}

fn likeness(typed: &str, message: &Message) -> f64 {
    let [name, label] = [message.name, message.label].map(plain);
    let is_cut_short = typed.len() >= 3 && name.starts_with(typed) && message.id != FRAME.id;
    let is_in_label = typed.len() >= 4 && message.label.split(' ').any(|word| plain(word) == typed);
    let shared_start = typed.bytes().zip(name.bytes()).take_while(|(a, b)| a == b).count();
    let alike = |known: &str| {
        let starts_alike = typed.chars().next() == known.chars().next();
        strsim::normalized_damerau_levenshtein(typed, known)
            * if starts_alike { 1.0 } else { WRONG_START }
    };
    alike(&name)
        .max(0.99 * alike(&label))
        .max(CUT_SHORT * f64::from(is_cut_short))
        .max(WORD_OF_LABEL * f64::from(is_in_label))
        + 0.001 * shared_start as f64
}

impl Description {
    /// The message that was probably meant by `name`.
    #[doc(hidden)]
    pub fn nearest_name(&self, name: &str) -> Option<&'static str> {
        let typed = plain(name);
        let mut sent = BUTTONS.iter().filter(|(label, _)| *label == typed).flat_map(|it| it.1);
        if let Some(message) = sent.find_map(|name| self.message(name)) {
            return Some(message.name);
        }
        let scored = self.messages().map(|message| (message.name, likeness(&typed, message)));
        let best = scored.reduce(|best, next| if next.1 > best.1 { next } else { best });
        best.filter(|(_, likeness)| *likeness >= ALIKE).map(|(name, _)| name)
    }

    /// The parameter whose label was typed in place of its name, in one word or several.
    pub(super) fn labelled(&self, selector: &str, atoms: &[Atom<'_>]) -> Option<&'static Message> {
        let words = atoms.iter().map_while(|atom| match atom {
            Atom::Symbol(word) => Some(*word),
            Atom::Number(_) => None,
        });
        let words: Vec<_> = [selector].into_iter().chain(words).take(5).collect();
        let named = |count: usize| {
            let typed = plain(&words[..count].concat());
            let found = self.parameters().find(|parameter| plain(parameter.label) == typed);
            found.filter(|it| count > 1 || !it.name.eq_ignore_ascii_case(selector))
        };
        (1..=words.len()).rev().find_map(named)
    }
}
