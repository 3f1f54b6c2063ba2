//! Keys as notes, with MPE.

use super::keyboard::{Note, Play};
use crate::stereo::StereoObject;
use noisesoff::{Message, Role};

const MPE: Message = Message::switch("mpe", false).role(Role::Setup).shown("MPE", "MIDI");
const BEND_RANGE: Message = range("bendRange", 2.0).shown("Bend range", "MIDI");
const MPE_RANGE: Message = range("mpeRange", 48.0).shown("MPE bend range", "MIDI");
pub static SETTINGS: &[Message] = &[MPE, BEND_RANGE, MPE_RANGE];

/// In MPE's lower zone the first channel is for the whole keyboard, and each other is one finger's.
const MANAGER: u8 = 0;
const CHANNELS: u8 = 16;

/// The defaults are those of the MPE specification.
const fn range(name: &'static str, default: f64) -> Message {
    Message::number(name, [0.0, 48.0], default).unit("semitones").role(Role::Setup)
}

#[derive(Default)]
pub struct Notes {
    mpe: bool,
    /// In semitones.
    bend_range: f64,
    mpe_range: f64,
    /// From -1 to 1: the bend of the whole keyboard.
    bend: f64,
}

impl Notes {
    pub fn reset(&mut self) {
        self.bend = 0.0;
    }

    pub fn set(&mut self, name: &str, value: f64, object: &mut StereoObject) {
        if name == MPE.name && std::mem::replace(&mut self.mpe, value != 0.0) != self.mpe {
            // Whatever was bent would otherwise stay so.
            self.bend_all(0.0, object);
            (0..CHANNELS).for_each(|channel| object.send("channelBend", &[0.0, number(channel)]));
        } else if name == BEND_RANGE.name && std::mem::replace(&mut self.bend_range, value) != value
        {
            self.bend_all(self.bend, object);
        } else if name == MPE_RANGE.name {
            self.mpe_range = value;
        }
    }

    pub fn take(&mut self, play: Play, object: &mut StereoObject) {
        let about = |note: Note, value: f64| [note.key.into(), value, number(note.channel)];
        match play {
            Play::Press(note, velocity) => object.send("note", &about(note, velocity)),
            Play::Lift(note) => object.send("note", &about(note, 0.0)),
            Play::NoteBend(note, semitones) => object.send("noteBend", &about(note, semitones)),
            Play::NotePressure(note, amount) => object.send("notePressure", &about(note, amount)),
            Play::ChannelBend(channel, bend) if self.mpe && channel != MANAGER => {
                object.send("channelBend", &[bend * self.mpe_range, number(channel)]);
            }
            Play::ChannelBend(_, bend) => self.bend_all(bend, object),
            Play::ChannelPressure(channel, amount) => {
                object.send("channelPressure", &[amount, number(channel)]);
            }
            Play::Wheel(position) => object.send("mod", &[position]),
            Play::Pedal(is_down) => object.send("pedal", &[f64::from(is_down)]),
            Play::AllNotesOff => object.send("flush", &[]),
            Play::AllSoundOff => {
                object.send("reset", &[]);
                self.reset();
            }
        }
    }

    fn bend_all(&mut self, bend: f64, object: &mut StereoObject) {
        self.bend = bend;
        object.send("bend", &[bend * self.bend_range]);
    }
}

/// The object counts channels from 1, as people do.
fn number(channel: u8) -> f64 {
    f64::from(channel) + 1.0
}
