//! What a crank machine supplies: its settings, and the parts that the shaft turns.

use crate::Command;
use crate::dsp::lanes::Lanes;
use crate::dsp::schedule::Schedule;
use crate::dsp::spread::Spread;
use crate::gesture::rotation::Motion;
use crate::interface::Events;
use crate::objects::shaft::Shaft;

/// A setting that changes by more than this factor at once makes a new machine of it.
const LEAP: f32 = 1.9;
/// Tuned: a cue whose rise is less than this begins with a blow.
const SUDDEN_RISE: f32 = 0.1;

/// Whether any of these values, each before and after, has leapt.
pub fn any_leaps(changes: &[(f32, f32)]) -> bool {
    changes.iter().any(|(from, to)| from.max(*to) > LEAP * from.min(*to))
}

/// One `bang`.
#[derive(Clone, Copy)]
pub struct Gesture {
    /// From 0 to 1.
    pub strength: f32,
    pub seconds: f32,
    /// The part of its time that it takes to reach its height.
    pub rise: f32,
}

impl Gesture {
    pub fn is_sudden(&self) -> bool {
        self.rise < SUDDEN_RISE
    }
}

/// The parameters of a [`Mechanism`].
pub trait MachineSettings: Copy + Default + Send {
    /// Takes a command, if it is one of its own, and says whether the mechanism must be tuned again.
    fn apply(&mut self, command: &Command, shaft: &mut Shaft) -> bool;
    /// Whether what was set going under `before` would be out of place under these.
    fn leaps_from(&self, before: &Self) -> bool;
    /// Whether it differs from `before` in what cannot glide, such as a material.
    fn is_rebuilt_from(&self, _before: &Self) -> bool {
        false
    }
    /// How far a cue turns the shaft, from 0 for not at all to 1.
    fn cue_turning(&self) -> f32 {
        1.0
    }
    /// The seconds from a `bang` to its sound, by which its end is put off too.
    fn cue_wait(&self) -> f32 {
        0.0
    }
}

/// What the shaft turns. It owns no heap, so it is cloned on the audio thread. The methods that
/// compute in lanes should be `#[inline(always)]`.
pub trait Mechanism: Clone + Send {
    type Lanes: Lanes;
    type Settings: MachineSettings;
    /// What happens between ticks, and how many can be waiting.
    type Item: Send;
    const MOST_WAITING: usize;

    fn seed(&mut self, seed: u64);
    fn settings(&self) -> &Self::Settings;
    fn tune(&mut self, settings: &Self::Settings, spread: Spread, schedule: &Schedule<Self::Item>);
    /// At the `bang` itself, for what must not take the settings that follow it within a tick.
    fn take_cue(&mut self, _gesture: Gesture, _settings: &Self::Settings) {}
    /// Adds to a cue what the shaft does not give.
    fn begin_cue(&mut self, _gesture: Gesture, _schedule: &mut Schedule<Self::Item>) {}
    /// Moves on by a tick, and schedules what happens meanwhile.
    fn tick(&mut self, motion: &Motion, shaft: &Shaft, schedule: &mut Schedule<Self::Item>);
    fn happen(&mut self, _: Self::Item, _: &mut Schedule<Self::Item>, _: &mut Events) {}
    /// Writes the next samples of each channel, which are silent.
    fn ring(&mut self, channels: &mut [&mut [f32]], events: &mut Events);
    /// At `stop`: cuts short whatever would go on for long.
    fn hush(&mut self) {}
    /// Ends all sound at once.
    fn silence(&mut self);
    /// Puts the moving parts back where they began.
    fn rewind(&mut self) {}
    fn is_resting(&self) -> bool;
}
