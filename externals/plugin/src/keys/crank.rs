//! Keys as hands on a machine.

use super::keyboard::{Note, Play};
use crate::product::Stroke;
use crate::stereo::StereoObject;
use noisesoff::{Message, Role};

/// This key, the C below middle C, and those above it run the machine. Lower ones play cues.
const FIRST_HELD_KEY: u8 = 48;
/// From this key, the C above middle C, a walker runs.
const FIRST_SPRINTING_KEY: u8 = 72;
/// Physical: people run at about 170 steps a minute, and walk at 100.
const SPRINT_TEMPO: f64 = 1.7;
/// The velocity that plays a parameter as its knob has it.
const USUAL_VELOCITY: f64 = 100.0;
const FULL_VELOCITY: f64 = 127.0;
/// The most parameters that drive any machine.
const DRIVES: usize = 8;

/// One kind of key.
struct Hand {
    stroke: Stroke,
    /// For a scaled stroke: the knob's value, and what the last velocity multiplies it by.
    knob: f64,
    factor: f64,
}

pub struct CrankKeys {
    run: Hand,
    end: &'static str,
    cue: Hand,
    /// A bit for each running key that is down, on each channel.
    down: [u128; 16],
    pedal: bool,
    is_running: bool,
    /// The knobs that drive the machine by themselves, such as speed. They take over again when
    /// the keys let go.
    drives: Vec<(&'static str, f64)>,
}

impl Hand {
    fn new(stroke: Stroke) -> Self {
        Self { stroke, knob: 0.0, factor: 1.0 }
    }

    fn scales(&self, name: &str) -> bool {
        match self.stroke {
            Stroke::Scaled { scaled, .. } => name == scaled,
            Stroke::Gait => name == "tempo",
            Stroke::Weighted(_) => false,
        }
    }

    fn press(&mut self, key: u8, velocity: f64, object: &mut StereoObject) {
        let (action, scaled, factor) = match self.stroke {
            Stroke::Scaled { action, scaled } => (action, scaled, 1.0),
            Stroke::Gait if key < FIRST_SPRINTING_KEY => ("walk", "tempo", 1.0),
            Stroke::Gait => ("run", "tempo", SPRINT_TEMPO),
            Stroke::Weighted(name) => return object.send(name, &[velocity / FULL_VELOCITY]),
        };
        self.factor = factor * velocity / USUAL_VELOCITY;
        object.send(scaled, &[self.knob * self.factor]);
        object.send(action, &[]);
    }
}

impl CrankKeys {
    pub fn new(run: Stroke, end: &'static str, cue: Stroke) -> Self {
        let (run, cue, drives) = (Hand::new(run), Hand::new(cue), Vec::with_capacity(DRIVES));
        Self { run, end, cue, down: [0; _], pedal: false, is_running: false, drives }
    }

    pub fn reset(&mut self) {
        (self.down, self.pedal, self.is_running) = ([0; _], false, false);
        (self.run.factor, self.cue.factor) = (1.0, 1.0);
    }

    pub fn pass(&mut self, message: &Message, value: f64, object: &mut StereoObject) {
        if message.role == Role::Drive {
            self.drives.retain(|(name, _)| *name != message.name);
            if value != message.initial().number() && self.drives.len() < DRIVES {
                self.drives.push((message.name, value));
            }
            if self.is_running {
                return;
            }
        }
        let mut factor = 1.0;
        for hand in [&mut self.run, &mut self.cue] {
            if hand.scales(message.name) {
                (hand.knob, factor) = (value, hand.factor);
            }
        }
        object.set(message, &[value * factor]);
    }

    pub fn take(&mut self, play: Play, object: &mut StereoObject) {
        match play {
            Play::Press(note, velocity) if note.key < FIRST_HELD_KEY => {
                self.cue.press(note.key, velocity, object);
            }
            Play::Press(note, velocity) => {
                self.mark(note, true);
                self.is_running = true;
                self.run.press(note.key, velocity, object);
            }
            Play::Lift(note) => self.mark(note, false),
            Play::Pedal(is_down) => self.pedal = is_down,
            Play::AllNotesOff => (self.down, self.pedal) = ([0; _], false),
            Play::AllSoundOff => {
                (self.down, self.pedal, self.is_running) = ([0; _], false, false);
                object.send("reset", &[]);
                self.hand_back(object);
            }
            _ => {}
        }
        if self.is_running && !self.pedal && self.down == [0; _] {
            self.is_running = false;
            match self.run.stroke {
                Stroke::Weighted(_) => object.send(self.end, &[0.0]),
                _ => object.send(self.end, &[]),
            }
            self.hand_back(object);
        }
    }

    fn mark(&mut self, note: Note, is_down: bool) {
        let (keys, bit) = (&mut self.down[usize::from(note.channel % 16)], 1 << (note.key % 128));
        *keys = if is_down { *keys | bit } else { *keys & !bit };
    }

    fn hand_back(&self, object: &mut StereoObject) {
        self.drives.iter().for_each(|(name, value)| object.send(name, &[*value]));
    }
}
