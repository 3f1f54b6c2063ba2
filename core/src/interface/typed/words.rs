//! Cuts text into words, and passes over the marks that only dress them.

/// One piece of the text.
#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Name(String),
    /// Digits, perhaps with commas among them.
    Figure(String),
    Comma,
    Semicolon,
    /// The mark that begins one.
    Comment,
}

#[derive(Clone, Debug)]
pub struct Word {
    pub piece: Piece,
    /// Counted from 1.
    pub line: usize,
}

impl Word {
    pub fn name(&self) -> Option<&str> {
        if let Piece::Name(name) = &self.piece { Some(name) } else { None }
    }

    pub fn is_figure(&self) -> bool {
        matches!(self.piece, Piece::Figure(_))
    }

    /// As it was typed, if it is no mark.
    pub fn text(&self) -> Option<&str> {
        if let Piece::Name(text) | Piece::Figure(text) = &self.piece { Some(text) } else { None }
    }
}

/// The lines of `text`, whichever system ended them.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().flat_map(|line| line.split(['\r', '\u{85}', '\u{2028}', '\u{2029}']))
}

pub fn words(text: &str) -> Vec<Word> {
    let mut words = Vec::new();
    for (text, line) in lines(text).zip(1..) {
        let plain: String = text.chars().filter_map(plain).collect();
        let spaced = plain.replace("//", "#").replace('#', " # ").replace(';', " ; ");
        for mut rest in spaced.split_whitespace() {
            while !rest.is_empty() {
                let (piece, length) = first_piece(rest);
                words.push(Word { piece, line });
                rest = &rest[length..];
            }
        }
    }
    words
}

/// What a character counts as, if anything.
pub fn plain(letter: char) -> Option<char> {
    match letter {
        '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{ff0d}' => Some('-'),
        '=' | ':' | '@' | '\\' | '(' | ')' | '[' | ']' | '{' | '}' => Some(' '),
        '"' | '\'' | '`' | '«' | '»' | '\u{2018}'..='\u{201f}' => None,
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => None,
        _ => Some(letter),
    }
}

/// With its length in bytes. `text` holds no space.
fn first_piece(text: &str) -> (Piece, usize) {
    match figure_length(text.as_bytes()) {
        0 if text == "#" => (Piece::Comment, 1),
        0 if text == ";" => (Piece::Semicolon, 1),
        0 if text.starts_with(',') => (Piece::Comma, 1),
        0 => {
            let length = text.find(',').unwrap_or(text.len());
            // The comma after a name can only part it from what follows.
            let is_joined = figure_length(&text.as_bytes()[length..]) > 0;
            (Piece::Name(text[..length].into()), length + usize::from(is_joined))
        }
        length => (Piece::Figure(text[..length].into()), length),
    }
}

/// How much of `text` is a figure. A unit may follow with no space.
fn figure_length(text: &[u8]) -> usize {
    let mut length = 0;
    loop {
        length += match text[length..] {
            [b'0'..=b'9', ..] => 1,
            [b'.' | b',', b'0'..=b'9', ..] => 2,
            [b'+' | b'-', b'0'..=b'9', ..] if length == 0 => 2,
            [b'+' | b'-', b'.' | b',', b'0'..=b'9', ..] if length == 0 => 3,
            _ if length == 0 => return 0,
            // Max writes a whole float as "60.".
            [b'.', ..] => 1,
            [b'e' | b'E', b'0'..=b'9', ..] => 2,
            [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => 3,
            _ => return length,
        };
    }
}
