//! Cuts a sheet into lines of plain words, whether it was typed or saved by a spreadsheet, Pd's
//! `text` or Max's `coll`.

use crate::interface::typed::words::lines;

/// Pd's `text` breaks a long message into lines of at least this many bytes.
const WRAPPED: usize = 60;

/// Each line that says something, with its number from 1.
pub fn plain_lines(text: &str) -> Vec<(usize, String)> {
    let text = text.replace(['\u{feff}', '\u{200b}'], "");
    let mut said = lines(&text).map(str::trim).filter(|line| !line.is_empty());
    let first = said.next().unwrap_or_default();
    // One semicolon at the end of each message, where a spreadsheet puts one after each cell.
    let ends_messages = first.find(';').is_some_and(|place| place + 1 == first.len());
    let is_indexed = ends_messages && without_index(first).is_some();
    let (mut plain, mut message) = (Vec::new(), None);
    for (line, number) in lines(&text).zip(1..) {
        let (number, whole) =
            message.take().map_or((number, line.to_owned()), |(number, start)| {
                (number, format!("{start} {line}"))
            });
        if ends_messages && line.len() >= WRAPPED && !line.trim_end().ends_with(';') {
            message = Some((number, whole));
        } else {
            plain.push((number, whole));
        }
    }
    plain.extend(message);
    let is_table = 2 * plain.iter().filter(|(_, line)| has_comma_cells(line)).count() > plain.len();
    let cleaned = plain.into_iter().map(|(number, line)| {
        let line = if ends_messages { line.replace("\\,", ",").replace("\\ ", " ") } else { line };
        (
            number,
            without_cells(without_index(&line).filter(|_| is_indexed).unwrap_or(&line), is_table),
        )
    });
    cleaned.filter(|(_, line)| !line.is_empty()).collect()
}

/// What follows the number that `coll` puts before a message.
fn without_index(line: &str) -> Option<&str> {
    line.split_once(", ").filter(|(index, _)| index.trim().parse::<u32>().is_ok()).map(|it| it.1)
}

/// Whether its commas part cells, as the one after its first word shows. A typist puts a space
/// after that one, and may mean the others as decimal points.
fn has_comma_cells(line: &str) -> bool {
    let (letters, mut is_quoted): (Vec<char>, _) = (line.trim_start().chars().collect(), false);
    for (index, letter) in letters.iter().enumerate() {
        is_quoted ^= *letter == '"';
        let is_digit = |place: usize| letters.get(place).is_some_and(char::is_ascii_digit);
        match letter {
            ',' if is_quoted || index > 0 && is_digit(index - 1) && is_digit(index + 1) => {}
            ',' if letters.get(index + 1).is_none_or(|next| *next == ' ') => return false,
            ',' => return letters[..index].iter().filter(|it| **it == ' ').count() <= 1,
            ';' | '\t' if !is_quoted => return false,
            _ => {}
        }
    }
    false
}

/// The words, with single spaces between them, and with no quotation marks or comment.
fn without_cells(line: &str, is_table: bool) -> String {
    let (has_commas, mut is_quoted) = (is_table || has_comma_cells(line), false);
    let mut plain = String::new();
    for letter in line.chars() {
        let begins_word = plain.is_empty() || plain.ends_with(' ');
        match letter {
            // Seconds, as in 30". The reader of times asks for a unit.
            '"' if !is_quoted && plain.ends_with(|it: char| it.is_ascii_digit()) => {
                plain.push('\'')
            }
            '"' | '\u{201c}' | '\u{201d}' => is_quoted = !is_quoted,
            '#' if !is_quoted || begins_word => break,
            '/' if plain.ends_with(" /") || plain == "/" => {
                plain.pop();
                break;
            }
            ';' if !is_quoted => plain.push(' '),
            ',' if !is_quoted && has_commas => plain.push(' '),
            _ if letter.is_whitespace() || letter.is_control() => plain.push(' '),
            _ => plain.push(letter),
        }
    }
    plain.split_whitespace().collect::<Vec<_>>().join(" ").trim_matches([',', ' ']).to_owned()
}

/// The first word of `line`, without the marks around it, and the rest.
pub fn first_word(line: &str) -> (&str, &str) {
    const MARKS: [char; 5] = [' ', ',', ':', '=', '\''];
    let line = line.trim_start_matches(MARKS);
    let (word, rest) = line.split_at(line.find(MARKS).unwrap_or(line.len()));
    (word, rest.trim_start_matches(MARKS))
}
