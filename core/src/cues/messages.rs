//! The messages on one line, checked against their object.

use super::sheet::Action;
use super::time;
use crate::interface::arguments::accept;
use crate::interface::common::{PANIC, PRESET, RESET};
use crate::interface::problem::quote;
use crate::interface::typed::words::{Piece, Word, words};
use crate::interface::typed::{Meaning, statements, units};
use crate::{Atom, Description, Kind, Message, Role, Value};

/// These only ask the object, or join it to its patch.
const NOT_PLAYING: [&str; 12] = [
    "where",
    "ball",
    "fold",
    "dump",
    "noisesoff",
    "get",
    "watch",
    "help",
    "args",
    "write",
    "channels",
    "multichannel",
];

/// All that `text` tells `object`. `read` is refused: only a sheet's own parser opens files.
pub fn actions(object: &'static Description, text: &str) -> Result<Vec<Action>, String> {
    // The reader of settings takes a colon for a space.
    let in_ms = |word: &str| match time::on_clock(word.trim_end_matches(',')) {
        Some(ms) => Ok(format!("{} ms{}", ms?, if word.ends_with(',') { "," } else { "" })),
        None => Ok(word.to_owned()),
    };
    let all = words(&text.split(' ').map(in_ms).collect::<Result<Vec<_>, String>>()?.join(" "));
    let begins = |word: &Word| word.name().is_some_and(|name| object.message(name).is_some());
    let mut actions = Vec::new();
    for group in all.chunk_by(|before, word| before.piece != Piece::Comma || !begins(word)) {
        let said: Vec<_> = group.iter().filter_map(Word::text).collect();
        actions.extend(one_group(object, &said)?);
    }
    if actions.is_empty() { Err("it needs a message, such as start".into()) } else { Ok(actions) }
}

fn one_group(object: &'static Description, said: &[&str]) -> Result<Vec<Action>, String> {
    let Some(name) = said.first() else { return Ok(Vec::new()) };
    let message = object.message(name).ok_or_else(|| unknown(object, name))?;
    is_allowed(message)?;
    let (own, ms) = split_time(object, message, said)?;
    let run_together = said.get(1).and_then(|it| it.split_once(',')).filter(|_| ms == 0.0);
    if let Some((value, time)) = run_together.filter(|(_, it)| it.len() > 2 && it.ends_with("00")) {
        return Err(format!("{name} has an unclear comma; write {value} {time} or {value}.{time}"));
    }
    let action = |meaning| match meaning {
        Meaning::Message(message, value) => {
            is_allowed(message)?;
            let value = value.and_then(|value| checked(object, message, &value));
            let value = value.map_err(|cause| format!("{} {cause}", message.name))?;
            Ok(Action { ms, ..Action::new(message, value) })
        }
        Meaning::Unknown(name) => Err(unknown(object, &name)),
        _ => Err(format!("{} is no message", quote(&own.join(" ")))),
    };
    statements(object, &own.join(" ")).into_iter().map(|it| action(it.meaning)).collect()
}

/// The message with its value and unit, and the time that follows them.
fn split_time<'a>(
    object: &Description,
    message: &Message,
    said: &'a [&'a str],
) -> Result<(&'a [&'a str], f64), String> {
    let count = object.words_before_time(message).map_or(said.len(), |own| said.len().min(1 + own));
    let has_unit = count > 1 && said.get(count).is_some_and(|it| units::means(it, message.unit));
    let (own, rest) = said.split_at(count + usize::from(has_unit));
    let rest = match rest {
        [word, time @ ..] if ["in", "over"].iter().any(|it| it.eq_ignore_ascii_case(word)) => time,
        time => time,
    };
    time::whole(&rest.join(" ")).map_or(Ok((said, 0.0)), |ms| Ok((own, ms?)))
}

fn is_allowed(message: &Message) -> Result<(), String> {
    let plays = [PRESET.id, RESET.id, PANIC.id].contains(&message.id)
        || message.role != Role::Action
        || !matches!(message.kind, Kind::Text | Kind::Words)
            && !NOT_PLAYING.contains(&message.name);
    if plays { Ok(()) } else { Err(format!("{} cannot be sent from here", message.name)) }
}

/// The error is the end of a sentence that begins with the message's name.
fn checked(object: &Description, message: &Message, value: &Value) -> Result<Value, String> {
    let accepted = accept(message, &value.atoms().collect::<Vec<_>>())?;
    if let Some((given, _)) = accepted.clamped {
        return Err(format!("takes {}, not {}", message.range(), Atom::Number(given)));
    }
    let Some(name) = accepted.value.text().filter(|_| message.id == PRESET.id) else {
        return Ok(message.spell(accepted.value));
    };
    let names = || object.presets.iter().map(|preset| preset.name).chain(["default"]);
    let known = names().find(|known| known.eq_ignore_ascii_case(name)).map(Value::from_text);
    known.ok_or_else(|| {
        format!("{} is unknown; try {}", quote(name), names().collect::<Vec<_>>().join(", "))
    })
}

fn unknown(object: &Description, name: &str) -> String {
    let advice = object.nearest_name(name).map(|known| format!("; did you mean '{known}'?"));
    format!("{} has no message {}{}", object.name, quote(name), advice.unwrap_or_default())
}
