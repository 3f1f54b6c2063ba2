//! What a project keeps of a plug-in. docs/plugins.md gives the format.
//!
//! The framework stores the knobs' positions. Beside them go the preset's values and what each knob
//! read, so that a project keeps its sound when a preset, a range or a menu has changed since.

use crate::knobs::{Knob, Parameters, Scale, Slot, chosen_preset, slots};
use crate::product::Product;
use crate::sound::{self, Sound};
use nice_plug::plugin::{ParamValue, PluginState};
use nice_plug::prelude::{ParamPtr, Params};
use noisesoff::{Control, Role};
use std::collections::BTreeMap;
use std::io::Write;

const FORMAT: &str = "1";

type Fields = BTreeMap<String, String>;

// SAFETY: the pointers lead into `knobs`, which is never changed or moved while it lives.
unsafe impl Params for Parameters {
    fn param_map(&self) -> Vec<(String, ParamPtr, String)> {
        let entry = |knob: &Knob| (knob.slot.id.clone(), knob.pointer(), knob.slot.group.clone());
        self.knobs.iter().map(entry).collect()
    }

    fn serialize_fields(&self) -> Fields {
        save(self)
    }

    fn deserialize_fields(&self, fields: &Fields) {
        restore(self, fields);
    }
}

fn save(parameters: &Parameters) -> Fields {
    let description = parameters.product.description();
    let positions = parameters.knobs.iter().map(|knob| (&*knob.slot, knob.unmodulated_position()));
    let preset = chosen_preset(positions).unwrap_or(0);
    let sound = parameters.sounds.with(preset, Sound::clone);
    let mut control = Control::new(description);
    for (row, value) in description.parameters().zip(&sound) {
        if row.role == Role::Sound {
            control.set(row.id, value.numbers(), &mut |_| ());
        }
    }
    let readings = parameters.knobs.iter().filter_map(|knob| {
        let text = knob.slot.scale.text(knob.unmodulated_position(), knob.slot.at_rest(&sound)?);
        Some(format!("{} {text}\n", knob.slot.id))
    });
    [("format", FORMAT.into()), ("sound", control.sound()), ("knobs", readings.collect())]
        .map(|(name, text)| (name.to_owned(), text))
        .into()
}

/// Rewrites a project's state for this release, before the framework takes anything from it. State
/// that is damaged is emptied, and so changes nothing.
pub fn admit(product: &Product, state: &mut PluginState) {
    let slots = slots(product);
    match State::read(product, &slots, &state.fields) {
        Ok(saved) => {
            let place = |(slot, read): (&Slot, Option<f32>)| {
                (slot.id.clone(), place(slot, &saved.sound, state.params.get(&slot.id), read))
            };
            state.params = slots.iter().zip(saved.positions.iter().copied()).map(place).collect();
        }
        Err(cause) => {
            // Neither format has a way to tell the user. Hosts keep this in their logs.
            let _ = writeln!(std::io::stderr(), "{}: saved state refused: {cause}", product.name);
            state.params.clear();
            state.fields.clear();
        }
    }
}

/// Takes the preset's values from state that [`admit`] has seen.
fn restore(parameters: &Parameters, fields: &Fields) {
    if let Ok(saved) = State::read(parameters.product, &slots(parameters.product), fields) {
        parameters.sounds.restore(saved.preset, saved.sound);
    }
}

struct State {
    preset: usize,
    sound: Sound,
    /// For each slot, the position that reads as was saved; none for a knob that is newer.
    positions: Vec<Option<f32>>,
}

impl State {
    fn read(product: &Product, slots: &[Slot], fields: &Fields) -> Result<Self, String> {
        let field = |name: &str| fields.get(name).ok_or_else(|| format!("it has no '{name}'"));
        let format = field("format")?;
        if format != FORMAT {
            return Err(format!("its format is {format:?}, and this release reads {FORMAT}"));
        }
        let text = field("sound")?;
        let (sound, problems) =
            sound::record(product.description(), |control, apply| control.load_sound(text, apply));
        if let Some(problem) = problems.first() {
            return Err(problem.to_string());
        }

        let mut positions = vec![None; slots.len()];
        for line in field("knobs")?.lines() {
            let (id, reading) = line.split_once(' ').unwrap_or((line, ""));
            let index = slots.iter().position(|slot| slot.id == id);
            let index = index.ok_or_else(|| format!("no parameter is called {id:?}"))?;
            let slot = &slots[index];
            let position = slot.at_rest(&sound).and_then(|rest| slot.scale.parse(reading, rest));
            positions[index] = Some(position.ok_or_else(|| format!("{id} cannot be {reading:?}"))?);
        }
        let read = slots.iter().zip(&positions).filter_map(|(slot, it)| Some((slot, (*it)?)));
        let preset = chosen_preset(read).ok_or("it names no preset")?;
        Ok(Self { preset, sound, positions })
    }
}

/// The `stored` position if it still means what the knob read, and else the one that does.
fn place(slot: &Slot, sound: &Sound, stored: Option<&ParamValue>, read: Option<f32>) -> ParamValue {
    let position = read.unwrap_or(slot.scale.home());
    let means_the_same = |stored: f32| {
        let value = |position| slot.at_rest(sound).map(|rest| slot.scale.value(position, rest));
        (0.0..=1.0).contains(&stored) && value(stored) == value(position)
    };
    match (&slot.scale, stored) {
        (Scale::Menu { .. }, _) => ParamValue::I32(position as i32),
        (_, Some(&ParamValue::F32(stored))) if means_the_same(stored) => ParamValue::F32(stored),
        _ => ParamValue::F32(position),
    }
}
