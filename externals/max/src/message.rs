//! A message as it arrived, unchecked. Max's symbols last for ever, so it can wait its turn.

use noisesoff::{Atom, Value};

#[derive(Clone, PartialEq)]
pub struct RawMessage {
    pub selector: &'static str,
    /// A name and the longest list, without allocating: a crank sends thousands a second.
    short: [Atom<'static>; Value::MOST_NUMBERS + 1],
    count: usize,
    /// All the words, if there are more, as `args` may have.
    long: Vec<Atom<'static>>,
}

impl RawMessage {
    pub fn new(selector: &'static str, atoms: impl IntoIterator<Item = Atom<'static>>) -> Self {
        let (mut short, mut atoms) = ([Atom::Number(0.0); _], atoms.into_iter());
        let count = short.iter_mut().zip(&mut atoms).map(|(word, atom)| *word = atom).count();
        let mut long: Vec<_> = atoms.collect();
        if !long.is_empty() {
            long.splice(..0, short);
        }
        Self { selector, short, count, long }
    }

    pub fn words(&self) -> &[Atom<'static>] {
        if self.long.is_empty() { &self.short[..self.count] } else { &self.long }
    }
}
