//! Which knobs a product has, and their names.

use super::released::{preset_menus, released_place};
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
/// The first entry of a further menu of presets, which leaves the choice to the menus before it.
const NO_PRESET: &str = "off";

/// What a knob sets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    /// The preset, from the menu with this number.
    Preset(usize),
    /// One number of the parameter at `row` among the description's.
    Object { row: usize, place: usize },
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

    /// Each entry's value is its preset's place among them all.
    fn of_presets(product: &Product, menu: usize, names: &[&'static str]) -> Self {
        let place = |name| preset_names(product.description()).position(|it| it == name);
        let entry = |&name: &&'static str| (name.to_owned(), place(name).map(|it| it as f64));
        let none = (menu > 0).then(|| (NO_PRESET.to_owned(), None));
        let entries: Vec<_> = none.into_iter().chain(names.iter().map(entry)).collect();
        let home = entries.iter().position(|(name, _)| name == product.preset).unwrap_or(0);
        let (id, label) = match menu {
            0 => ("preset".into(), "Preset".into()),
            1 => ("preset.2".into(), "More presets".into()),
            _ => (format!("preset.{}", menu + 1), format!("More presets {menu}")),
        };
        Self {
            id,
            label,
            group: String::new(),
            unit: "",
            target: Target::Preset(menu),
            scale: Scale::Menu { entries, home },
            is_automatable: true,
            default: Some(first_preset(product) as f64),
        }
    }

    /// Its id, without its place in a list.
    fn name(&self) -> &str {
        match (self.target, self.id.split_once('.')) {
            (Target::Object { .. }, Some((list, _))) => list,
            _ => &self.id,
        }
    }

    /// The preset that it names at `position`, if it is a menu of them and is not off.
    pub fn preset(&self, position: f32) -> Option<usize> {
        match (self.target, &self.scale) {
            (Target::Preset(_), Scale::Menu { entries, .. }) => {
                Some(entries.get(position as usize)?.1? as usize)
            }
            _ => None,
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

/// The preset that knobs at these positions choose. The last menu that is not off wins.
pub fn chosen_preset<'a>(knobs: impl Iterator<Item = (&'a Slot, f32)>) -> Option<usize> {
    knobs.filter_map(|(slot, position)| slot.preset(position)).last()
}

/// The preset, the plug-in's own, the main parameters, the rest, and further menus of presets. But
/// released knobs keep their places.
pub fn slots(product: &Product) -> Vec<Slot> {
    let description = product.description();
    let menus = preset_menus(description).into_iter().enumerate();
    let mut menus = menus.map(|(menu, names)| Slot::of_presets(product, menu, &names));
    let mut slots = Vec::from_iter(menus.next());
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
    slots.extend(menus);
    slots.sort_by_key(|slot| released_place(description, slot.name()).unwrap_or(usize::MAX));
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
