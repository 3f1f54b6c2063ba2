//! A soundscape for Aeolis when the host sends it none.

use crate::sound;
use crate::stereo::StereoObject;
use noisesoff::{Atom, Message, Role, Value};

pub static CHOICE: Message = Message::choice("weather", &["wind", "rain", "fire", "off"])
    .role(Role::Setup)
    .shown("Weather", "Soundscape");

/// In the order of [`CHOICE`]: the object, how it is set, and its level. Tuned: steady, with sound
/// in every octave, and about equally loud in a note.
const SOURCES: [(&str, &str, f32); 3] = [
    ("windmachine~", "@speed 1.2 @whistle 0.1", 2.4),
    ("tumbler~", "@speed 2 @count 2000", 2.2),
    ("ratchet~", "@speed 2.5 @rebounds 180 @reboundLevel 0.55 @freq 700 @spread 2.5", 1.8),
];
/// Tuned: input above this, -100 dBFS, is a soundscape.
const AUDIBLE: f32 = 1e-5;
/// Tuned, in s: the silence after which the weather returns, and its fade in or out. Aeolis bridges
/// shorter gaps with what it last heard.
const ABSENCE: f32 = 10.0;
const FADE: f32 = 0.05;
const CHUNK: usize = 64;

struct Source {
    object: StereoObject,
    settings: Vec<(&'static Message, Value)>,
    level: f32,
    /// None until it is first needed after a reset: then it jumps, so that a first note sounds.
    gain: Option<f32>,
}

pub struct Weather {
    sources: [Source; 3],
    /// Its place in [`CHOICE`].
    pub chosen: usize,
    rate: f32,
    /// The samples for which the input still counts as present.
    presence: usize,
}

impl Source {
    fn new((name, arguments, level): (&str, &str, f32), rate: f32) -> Self {
        let description = noisesoff::find(name).expect("the weather is made by the core");
        let atoms: Vec<_> = arguments.split(' ').map(Atom::parse).collect();
        let (sound, _) = sound::record(description, |control, apply| control.create(&atoms, apply));
        let settings = description.parameters().zip(sound);
        let settings = settings.filter(|(row, value)| *value != row.initial()).collect();
        Self { object: StereoObject::machine(description, rate), settings, level, gain: None }
    }
}

impl Weather {
    pub fn new(rate: f32) -> Self {
        let sources = SOURCES.map(|source| Source::new(source, rate));
        let mut weather = Self { sources, chosen: 0, rate, presence: 0 };
        weather.restart();
        weather
    }

    pub fn restart(&mut self) {
        self.presence = 0;
        for Source { object, settings, gain, .. } in &mut self.sources {
            object.send("reset", &[]);
            settings.iter().for_each(|(message, value)| object.set(message, value.numbers()));
            *gain = None;
        }
    }

    pub fn seed(&mut self, seed: f64) {
        self.sources.iter_mut().for_each(|source| source.object.send("seed", &[seed]));
    }

    /// Adds the weather to one or two `channels`, unless they have sound of their own.
    pub fn add_to(&mut self, channels: &mut [&mut [f32]]) {
        let frames = channels.first().map_or(0, |left| left.len());
        let is_live = channels.iter().any(|sound| sound.iter().any(|x| x.abs() > AUDIBLE));
        self.presence = match is_live {
            true => (ABSENCE * self.rate) as usize,
            false => self.presence.saturating_sub(frames),
        };
        for (index, source) in self.sources.iter_mut().enumerate() {
            let wanted = self.presence == 0 && index == self.chosen;
            let step = if wanted { 1.0 } else { -1.0 } / (FADE * self.rate);
            let gain = source.gain.get_or_insert(f32::from(wanted));
            for start in (0..frames).step_by(CHUNK) {
                if !wanted && *gain == 0.0 {
                    break;
                }
                let length = CHUNK.min(frames - start);
                let mut sides = [[0.0; CHUNK]; 2];
                source.object.process(&mut sides.each_mut().map(|side| &mut side[..length]));
                for frame in 0..length {
                    *gain = (*gain + step).clamp(0.0, 1.0);
                    for (sound, side) in channels.iter_mut().zip(&sides) {
                        sound[start + frame] += side[frame] * *gain * source.level;
                    }
                }
            }
        }
    }
}
