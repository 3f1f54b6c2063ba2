//! The object and the arguments on a line of the cast.

use super::sheet::Action;
use crate::interface::common::{CHANNELS, PRESET};
use crate::interface::playing::Play;
use crate::interface::problem::quote;
use crate::{Atom, Command, Control, Description, Role, Value};

/// A panel stands for its object, and the tilde may be left out.
pub fn find_object(typed: &str) -> Result<&'static Description, String> {
    let plain = typed.to_lowercase();
    let plain = plain.trim_end_matches('~').trim_end_matches("-panel");
    let objects = || crate::OBJECTS.iter().copied();
    objects().find(|object| object.name.trim_end_matches('~') == plain).ok_or_else(|| {
        let known: Vec<_> = objects().map(|object| object.name).collect();
        format!("no object is called {}; try {}", quote(typed), known.join(", "))
    })
}

/// What a box's `arguments` set, and the first thing that is wrong with them.
pub fn opening(object: &'static Description, arguments: &str) -> (Vec<Action>, Option<String>) {
    let words = arguments
        .split([' ', '='])
        .map(|word| word.trim_end_matches(','))
        .filter(|it| !it.is_empty());
    let is_decimal = |word: &str| word.replace(',', ".").parse::<f64>().is_ok();
    let mut words: Vec<_> =
        words.map(|it| if is_decimal(it) { it.replace(',', ".") } else { it.into() }).collect();
    // A panel's box may have its name too.
    let flag = words.iter().position(|it| ["@name", "-name"].contains(&&*it.to_lowercase()));
    flag.into_iter().for_each(|flag| drop(words.drain(flag..words.len().min(flag + 2))));
    let atoms: Vec<_> = words.iter().map(|word| Atom::parse(word)).collect();
    let (mut control, mut set) = (Control::new(object), Vec::<Command>::new());
    let problems = control.create(&atoms, &mut |command| set.push(*command));
    let mut problem = problems.first().map(|it| it.cause(object.name).to_owned());
    let mut names = object.presets.iter().map(|preset| preset.name).chain(["default"]);
    let preset = names.find(|name| {
        let is_value = |place: usize| {
            place > 0
                && !words[place - 1].ends_with(PRESET.name)
                && words[place - 1].starts_with(['@', '-'])
        };
        words
            .iter()
            .enumerate()
            .any(|(place, word)| word.eq_ignore_ascii_case(name) && !is_value(place))
    });
    let mut opening: Vec<_> = object
        .message(PRESET.name)
        .zip(preset)
        .map(|(message, name)| Action::new(message, Value::from_text(name)))
        .into_iter()
        .collect();
    for command in set.iter().filter(|command| command.id() != CHANNELS.id) {
        let Some(message) = object.message(command.name()) else { continue };
        if message.role == Role::Action || Play::of(message.name) == Some(Play::Drives) {
            problem
                .get_or_insert(format!("{} plays the object, and belongs in a cue", message.name));
        } else {
            opening.push(Action::new(message, message.spell(*command.value())));
        }
    }
    (opening, problem)
}
