//! The behaviour behind a description.

use super::{Command, Events};
use crate::dsp::spread::{MOST_CHANNELS, Spread};

/// A stretch of audio for [`Object::process`]. Inputs that the object did not describe are spare.
pub struct Block<'a> {
    /// Finite and within ±[`Block::LOUDEST`], whatever the patch sent.
    pub inputs: [&'a [f32]; Block::INLETS],
    /// Silent on arrival, and never the same memory as an input. Write only the first `channels`.
    pub outputs: [&'a mut [f32]; Block::OUTLETS],
    /// How many signal outlets the object has.
    pub channels: usize,
}

impl Block<'_> {
    /// The most signal inlets.
    pub const INLETS: usize = 2;
    /// The most signal outlets.
    pub const OUTLETS: usize = MOST_CHANNELS;
    /// The most samples in a block. Any length from 1 occurs.
    pub const LONGEST: usize = 64;
    /// Room for a speed in turns a second, and for audio far past full scale.
    pub const LOUDEST: f32 = 64.0;
}

/// How far a timed `start` or `stop` has got. Both are 1 when there is none.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fade {
    /// From 0 at `start`, which goes on from however it was then playing, to 1.
    pub rise: f32,
    /// From 1 down to 0, when a plain `stop` arrives. A drive such as `speed` is turned down for it.
    pub fall: f32,
}

impl Fade {
    /// No fade.
    pub const NONE: Self = Self { rise: 1.0, fall: 1.0 };

    /// What is left of `full` effort, for a `start` that came at an effort of `from`.
    pub fn effort(self, from: f32, full: f32) -> f32 {
        self.fall * if self.rise < 1.0 { from + (full - from) * self.rise } else { full }
    }
}

/// What an object does. One with signal outlets implements `prepare` and `process`; one without
/// implements `advance` and `next_wake`. For the first kind every method but `prepare` runs on
/// the audio thread, and must not allocate, lock, block or print.
pub trait Object: Send {
    /// Takes a message from its tables. Those that all objects share never arrive.
    fn apply(&mut self, command: &Command, events: &mut Events);

    /// Returns to rest and silence, keeping its parameters. Clears any state that could hold NaN.
    fn reset(&mut self, events: &mut Events);

    /// Time has passed with no audio. Forgets the gestures played meanwhile and whatever rang, and
    /// reports any `done` that is owed. What is still going on goes on: a motor, a walk, a held key.
    fn lapse(&mut self, events: &mut Events) {
        self.reset(events);
    }

    /// Plays with less effort: slower and duller, and not only quieter.
    fn fade(&mut self, _fade: Fade) {}

    /// The turns a second that a glide of `speed` takes over from, whatever is turning it.
    fn speed(&self) -> Option<f64> {
        None
    }

    /// Hears where one parameter of a morph is going, and says whether [`Self::crossfade`] would
    /// set it.
    fn aim(&mut self, _target: &Command) -> bool {
        false
    }

    /// After the last `aim`: if the sound cannot glide there, begins a crossfade and gives true.
    fn crossfade(&mut self, _seconds: f32) -> bool {
        false
    }

    /// Everything that was being crossfaded has been set outright.
    fn end_crossfade(&mut self) {}

    /// Takes its channels and their width, if it is placed. A `prepare` follows whenever the number
    /// of channels has changed, which is only at creation.
    fn spread(&mut self, _spread: Spread) {}

    /// Restarts every source of chance. Called at creation, before `prepare`.
    fn seed(&mut self, _seed: u64) {}

    /// Takes the sample rate in Hz, at creation and when it changes. It may allocate.
    fn prepare(&mut self, _rate: f32) {}

    /// Makes sound.
    fn process(&mut self, _block: Block<'_>, _events: &mut Events) {}

    /// Lets `ms` of the host's time pass: before each message, and when `next_wake` falls due. An
    /// object with signal outlets gets only the time that passed with no audio, after `lapse`.
    fn advance(&mut self, _ms: f64, _events: &mut Events) {}

    /// The ms until it next needs `advance`, or `None` while it only waits for messages.
    fn next_wake(&self) -> Option<f64> {
        None
    }
}
