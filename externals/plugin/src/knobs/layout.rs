//! Which knobs a product has, and their names.

use super::scale::Scale;
use super::sounds::{first_preset, preset_names};
use crate::product::{Playing, Product};
use crate::{keys, weather};
use noisesoff::{Kind, Message, Role, Value};
use std::sync::{Mutex, PoisonError};

/// Each number of a list up to this long has a knob. Longer lists are set by presets alone.
const LONGEST_LIST: usize = 8;
/// These would do nothing: nobody hears the reports, and nothing sends Aeolis `start`.
const IDLE: [&str; 2] = ["trace", "density"];

/// What a knob sets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    Preset,
    /// One number of the parameter at `row` among the description's.
    Object {
        row: usize,
        place: usize,
    },
    /// A parameter that only the plug-in has.
    Own(&'static str),
}

/// A knob, apart from where it stands.
#[derive(Clone, Debug)]
pub struct Slot {
    /// Automation and saved state find the knob by this.
    pub id: String,
    pub label: String,
    pub group: String,
    /// Empty, or with a space before it: the framework adds none.
    pub unit: &'static str,
    pub target: Target,
    pub scale: Scale,
    /// Ableton Live shows no controls at all for a plug-in with more than 64 that are. So the lists
    /// of a fixed length, which describe a model's modes, are not.
    pub is_automatable: bool,
    /// Its value at rest, if the preset has no say.
    default: Option<f64>,
}

impl Slot {
    fn new(message: &'static Message, target: Target) -> Self {
        let place = if let Target::Object { place, .. } = target { place } else { 0 };
        let (mut id, mut label) = (message.name.to_owned(), message.label.to_owned());
        if matches!(message.kind, Kind::List(..)) {
            (id, label) = (format!("{id}.{}", place + 1), format!("{label} {}", place + 1));
        }
        let default = message.initial().numbers().get(place).copied();
        let default = default.filter(|_| message.role != Role::Sound);
        // A slash would begin a subgroup.
        let (group, scale) = (message.group.replace('/', " "), Scale::new(message, default));
        let is_automatable = !matches!(message.kind, Kind::List(fewest, most) if fewest == most);
        Self {
            id,
            label,
            group,
            unit: spaced(message.unit),
            target,
            scale,
            is_automatable,
            default,
        }
    }

    /// Its value at rest under the preset `sound`. None past the end of that preset's list.
    pub fn at_rest(&self, sound: &[Value]) -> Option<f64> {
        match self.target {
            Target::Object { row, place } if self.default.is_none() => {
                sound[row].numbers().get(place).copied()
            }
            _ => self.default,
        }
    }
}

/// The preset, the plug-in's own, the main parameters, and then the rest.
pub fn slots(product: &Product) -> Vec<Slot> {
    let description = product.description();
    let first = first_preset(product);
    let mut slots = vec![Slot {
        id: "preset".into(),
        label: "Preset".into(),
        group: String::new(),
        unit: "",
        target: Target::Preset,
        scale: Scale::menu(preset_names(description), first),
        is_automatable: true,
        default: Some(first as f64),
    }];
    let has_notes = matches!(product.playing, Playing::Notes { .. });
    if has_notes {
        let own = [&weather::CHOICE].into_iter().chain(keys::NOTE_SETTINGS);
        slots.extend(own.map(|message| Slot::new(message, Target::Own(message.name))));
    }

    let mut rows: Vec<_> = description.parameters().enumerate().collect();
    rows.sort_by_key(|(_, row)| {
        description.main_parameters().position(|main| main.id == row.id).unwrap_or(usize::MAX)
    });
    for (row, message) in rows {
        let places = 0..knob_count(has_notes, message);
        slots.extend(places.map(|place| Slot::new(message, Target::Object { row, place })));
    }
    tell_apart(&mut slots);
    slots
}

fn knob_count(has_notes: bool, message: &Message) -> usize {
    match message.kind {
        // MIDI brings the wheels and the pedal.
        _ if message.held && has_notes => 0,
        _ if IDLE.contains(&message.name) => 0,
        Kind::List(_, most) if most <= LONGEST_LIST => most,
        Kind::Number | Kind::Whole | Kind::Switch | Kind::Steps(_) | Kind::Choice(_) => 1,
        _ => 0,
    }
}

/// The framework wants a unit that lives for ever, so each is made once.
fn spaced(unit: &str) -> &'static str {
    static MADE: Mutex<Vec<&str>> = Mutex::new(vec![]);
    let mut made = MADE.lock().unwrap_or_else(PoisonError::into_inner);
    if unit.is_empty() {
        return "";
    }
    made.iter().copied().find(|spaced| spaced[1..] == *unit).unwrap_or_else(|| {
        made.push(format!(" {unit}").leak());
        made[made.len() - 1]
    })
}

/// Many hosts show no groups, so a label that comes twice takes its group's name before it.
fn tell_apart(slots: &mut [Slot]) {
    let labels: Vec<String> = slots.iter().map(|slot| slot.label.clone()).collect();
    for slot in slots {
        if labels.iter().filter(|label| **label == slot.label).count() > 1 {
            slot.label = format!("{} {}", slot.group, slot.label.to_lowercase());
        }
    }
}
