//! The audio thread's half of a plug-in. Only [`EngineSide::new`] allocates.

use crate::keys::Keys;
use crate::knobs::{Parameters, Target, chosen_preset};
use crate::product::Playing;
use crate::sound::Sound;
use crate::stereo::StereoObject;
use crate::weather::{self, Weather};
use nice_plug::prelude::NoteEvent;
use noisesoff::{Message, Role, Value};
use std::sync::Arc;

/// A parameter of the object.
struct Row {
    message: &'static Message,
    /// The knob for each of its numbers.
    knobs: Vec<usize>,
    /// What they last came to.
    value: Option<Value>,
}

pub struct EngineSide {
    parameters: Arc<Parameters>,
    object: StereoObject,
    keys: Keys,
    weather: Option<Weather>,
    rows: Vec<Row>,
    /// Where each knob was last seen. NaN when it must be read again.
    positions: Vec<f32>,
    /// The preset that a restored project replaced, and with what.
    restored: (Option<usize>, Sound),
    has_played: bool,
}

impl EngineSide {
    pub fn new(parameters: Arc<Parameters>, rate: f32) -> Self {
        let description = parameters.product.description();
        let (object, weather) = match parameters.product.playing {
            Playing::Notes { .. } => {
                (StereoObject::filter(description, rate), Some(Weather::new(rate)))
            }
            Playing::Machine { .. } => (StereoObject::machine(description, rate), None),
        };
        let row = |(index, message)| {
            let sets_it = |knob: &usize| match parameters.knobs[*knob].slot.target {
                Target::Object { row, .. } => row == index,
                _ => false,
            };
            Row {
                message,
                knobs: (0..parameters.knobs.len()).filter(sets_it).collect(),
                value: None,
            }
        };
        let mut sound = parameters.sounds.factory(0).clone();
        Self {
            object,
            keys: Keys::new(parameters.product),
            weather,
            rows: description.parameters().enumerate().map(row).collect(),
            positions: vec![f32::NAN; parameters.knobs.len()],
            restored: (parameters.sounds.copy_restored(&mut sound), sound),
            has_played: false,
            parameters,
        }
    }

    /// Falls silent. With a seed set, what follows is the same each time.
    pub fn reset(&mut self) {
        if std::mem::take(&mut self.has_played) {
            self.object.send("reset", &[]);
            self.keys.reset();
            self.weather.iter_mut().for_each(Weather::restart);
            self.rows.iter_mut().for_each(|row| row.value = None);
            self.positions.fill(f32::NAN);
        }
    }

    /// Replaces the sound in `channels`. Each event takes effect on its own sample.
    pub fn process(
        &mut self,
        channels: &mut [&mut [f32]],
        next_event: &mut dyn FnMut() -> Option<NoteEvent<()>>,
    ) {
        self.has_played = true;
        self.follow_knobs();
        if let Some(weather) = &mut self.weather {
            weather.add_to(channels);
        }
        let frames = channels.first().map_or(0, |left| left.len());
        let mut done = 0;
        while let Some(event) = next_event() {
            let due = (event.timing() as usize).clamp(done, frames);
            self.play(channels, std::mem::replace(&mut done, due), due);
            self.keys.take(&event, &mut self.object);
        }
        self.play(channels, done, frames);
    }

    fn play(&mut self, channels: &mut [&mut [f32]], from: usize, to: usize) {
        match channels {
            _ if from == to => {}
            [left, right, ..] => {
                self.object.process(&mut [&mut left[from..to], &mut right[from..to]])
            }
            [only] => self.object.process(&mut [&mut only[from..to]]),
            [] => {}
        }
    }

    /// Sends the object whatever the knobs and the preset have changed.
    fn follow_knobs(&mut self) {
        let Self { parameters, object, keys, weather, rows, positions, restored, .. } = self;
        if let Some(preset) = parameters.sounds.take_news(&mut restored.1) {
            restored.0 = Some(preset);
            positions.fill(f32::NAN);
        }
        let chosen = |positions: &[f32]| {
            let slots = parameters.knobs.iter().map(|knob| &*knob.slot);
            chosen_preset(slots.zip(positions.iter().copied()))
        };
        let last_preset = chosen(positions).filter(|_| !positions[0].is_nan());
        let mut has_moved = false;
        for (seen, knob) in positions.iter_mut().zip(&parameters.knobs) {
            has_moved |= std::mem::replace(seen, knob.position()) != *seen;
        }
        if !has_moved {
            return;
        }
        let preset = chosen(positions).unwrap_or(0);
        let sound = if restored.0 == Some(preset) {
            &restored.1
        } else {
            parameters.sounds.factory(preset)
        };
        let read = |knob: usize| {
            let slot = &parameters.knobs[knob].slot;
            slot.scale.value(positions[knob], slot.at_rest(sound).unwrap_or(0.0))
        };

        for (index, knob) in parameters.knobs.iter().enumerate() {
            match (knob.slot.target, &mut *weather) {
                (Target::Own(name), Some(weather)) if name == weather::CHOICE.name => {
                    weather.chosen = read(index) as usize;
                }
                (Target::Own(name), _) => keys.set(name, read(index), object),
                _ => {}
            }
        }
        for (row, base) in rows.iter_mut().zip(sound) {
            let is_sound = row.message.role == Role::Sound;
            if row.knobs.is_empty() && !is_sound {
                continue;
            }
            let mut numbers = [0.0; Value::MOST_NUMBERS];
            let numbers = &mut numbers[..base.numbers().len()];
            numbers.copy_from_slice(base.numbers());
            numbers.iter_mut().zip(&row.knobs).for_each(|(number, &knob)| *number = read(knob));
            let value = Some(Value::from_numbers(numbers));
            // A preset sends every value, because one parameter may cancel another.
            let is_due = is_sound && Some(preset) != last_preset;
            if std::mem::replace(&mut row.value, value) != value || is_due {
                keys.pass(row.message, numbers, object);
                if let (Some(weather), "seed") = (&mut *weather, row.message.name) {
                    weather.seed(numbers[0]);
                }
            }
        }
    }
}
