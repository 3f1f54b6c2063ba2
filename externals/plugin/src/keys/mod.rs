//! Turns a host's notes and controllers into an object's messages.

mod crank;
mod keyboard;
mod notes;

pub use notes::SETTINGS as NOTE_SETTINGS;

use crate::product::{Playing, Product};
use crate::stereo::StereoObject;
use crank::CrankKeys;
use keyboard::Keyboard;
use nice_plug::prelude::NoteEvent;
use noisesoff::Message;
use notes::Notes;

enum Style {
    Notes(Notes),
    Machine(Box<CrankKeys>),
}

pub struct Keys {
    keyboard: Keyboard,
    style: Style,
}

impl Keys {
    pub fn new(product: &Product) -> Self {
        let style = match product.playing {
            Playing::Notes { .. } => Style::Notes(Notes::default()),
            Playing::Machine { run, end, cue } => {
                Style::Machine(CrankKeys::new(run, end, cue).into())
            }
        };
        Self { keyboard: Keyboard::new(), style }
    }

    /// Forgets what the hands were doing.
    pub fn reset(&mut self) {
        self.keyboard.clear();
        match &mut self.style {
            Style::Notes(notes) => notes.reset(),
            Style::Machine(machine) => machine.reset(),
        }
    }

    /// Takes one of [`NOTE_SETTINGS`].
    pub fn set(&mut self, name: &str, value: f64, object: &mut StereoObject) {
        if let Style::Notes(notes) = &mut self.style {
            notes.set(name, value, object);
        }
    }

    /// Passes on a parameter of the object, as the keys would have it.
    pub fn pass(&mut self, message: &Message, numbers: &[f64], object: &mut StereoObject) {
        match (&mut self.style, numbers) {
            (Style::Machine(machine), &[value]) => machine.pass(message, value, object),
            _ => object.set(message, numbers),
        }
    }

    pub fn take(&mut self, event: &NoteEvent<()>, object: &mut StereoObject) {
        self.keyboard.read(event, &mut |play| match &mut self.style {
            Style::Notes(notes) => notes.take(play, object),
            Style::Machine(machine) => machine.take(play, object),
        });
    }
}
