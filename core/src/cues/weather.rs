//! What the cues before a point would have left going, without their single sounds.

use super::sheet::{Action, Sheet};
use crate::interface::common::{PRESET, READ};
use crate::interface::playing::Play;
use crate::interface::typed::{Meaning, statements};
use crate::{Atom, Control, Description, Id, Role};
use std::collections::HashSet;

/// One member of the cast, played on paper.
struct Weather {
    object: &'static Description,
    control: Control,
    /// The last preset, for its light on the panel.
    preset: &'static str,
    started: Option<Action>,
    notes: Vec<Action>,
}

impl Weather {
    fn take(&mut self, action: &Action) {
        let Action { message, value, file, .. } = action;
        match file {
            Some(text) => drop(self.control.load_sound(text, &mut |_| ())),
            None => drop(self.control.check(
                message.name,
                &value.atoms().collect::<Vec<_>>(),
                &mut |_| (),
            )),
        }
        // The chime's wind blows on, whatever its crank does.
        let start = self.object.message("start");
        let has_one_crank = start.is_some_and(|start| start.overrides.contains(&"speed"));
        match (message.name, Play::of(message.name)) {
            _ if message.id == PRESET.id => {
                let chosen = self.object.presets.iter().find(|it| Some(it.name) == value.text());
                self.preset = chosen.map_or("default", |preset| preset.name);
            }
            ("stop" | "reset" | "panic", _) => (self.started, self.notes) = (None, Vec::new()),
            ("flush", _) => self.notes.clear(),
            ("step" | "slowdown", _) => self.started = None,
            ("speed", _) | (_, Some(Play::ByHand)) if has_one_crank => self.started = None,
            (_, Some(Play::Starts)) => self.started = Some(Action { ms: 0.0, ..action.clone() }),
            (_, Some(Play::Note)) => {
                let key = |it: &Action| [0, 2].map(|place| it.value.numbers().get(place).copied());
                self.notes.retain(|held| key(held) != key(action));
                self.notes.extend((value.numbers()[1] > 0.0).then(|| action.clone()));
            }
            _ => {}
        }
    }
}

/// The messages that bring a stopped `member` to where it is as cue number `next`, from 0, stands
/// by. A parameter that the sheet never sets is left to its panel.
pub fn before(sheet: &Sheet, member: usize, next: usize) -> Vec<Action> {
    let (object, opening) = (sheet.cast[member].object, &sheet.cast[member].opening);
    let up_to = |end: usize| {
        let lines = sheet.cues[..end].iter().flat_map(|cue| &cue.lines);
        opening.iter().chain(lines.filter(|line| line.member == member).map(|line| &line.action))
    };
    let control = Control::new(object);
    let mut weather =
        Weather { object, control, preset: "default", started: None, notes: Vec::new() };
    up_to(next).for_each(|action| weather.take(action));
    let set: HashSet<_> = up_to(sheet.cues.len()).flat_map(|action| sets(object, action)).collect();

    let mut actions = Vec::new();
    let mut sent = None;
    if let Some(preset) = object.message(PRESET.name).filter(|_| set.contains(&PRESET.id)) {
        let control = sent.insert(Control::new(object));
        _ = control.check(PRESET.name, &[Atom::Symbol(weather.preset)], &mut |_| ());
        actions.push(Action::new(preset, crate::Value::from_text(weather.preset)));
    }
    for parameter in object.parameters() {
        let Some(value) = weather.control.get(parameter.name) else { continue };
        let is_due = match sent.as_mut().filter(|_| parameter.role == Role::Sound) {
            // One parameter may cancel another, so each is tried on what has been sent.
            Some(sent) if sent.get(parameter.name) != Some(value) => {
                sent.check(parameter.name, &value.atoms().collect::<Vec<_>>(), &mut |_| ()).is_ok()
            }
            Some(_) => false,
            None => set.contains(&parameter.id),
        };
        actions.extend(is_due.then(|| Action::new(parameter, value)));
    }
    // A seed begins its take only at rest.
    actions.sort_by_key(|action| action.message.role == Role::Drive);
    actions.into_iter().chain(weather.started).chain(weather.notes).collect()
}

/// The parameters that `action` sets. `preset` stands for the whole sound.
fn sets(object: &Description, action: &Action) -> Vec<Id> {
    let Some(text) = action.file.as_ref().filter(|_| action.message.id == READ.id) else {
        let cancelled = action.message.overrides.iter().filter_map(|name| object.message(name));
        let cancelled = cancelled.filter(|it| it.role == Role::Sound).map(|it| it.id);
        return cancelled.chain([action.message.id]).collect();
    };
    let named = statements(object, text).into_iter().filter_map(|it| match it.meaning {
        Meaning::Message(message, Ok(_)) => Some(message.id),
        _ => None,
    });
    named.chain([PRESET.id]).collect()
}
