//! What `tumbler~`, `ratchet~` and `creak~` have in common: a shaft that turns a mechanism, tick by
//! tick, and a safe way from one sound to another.

use super::shaft::{self, Shaft};
use crate::Command;
use crate::dsp::lanes::Lanes;
use crate::dsp::schedule::{Due, Schedule};
use crate::dsp::spread::Spread;
use crate::gesture::rotation::Motion;
use crate::interface::{Block, Events, Object};

/// A setting that changes by more than this factor at once makes a new machine of it.
const LEAP: f32 = 1.9;
/// How long the old machine then takes to fade, in s.
const FADE_TIME: f32 = 0.025;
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
    /// How far a cue turns the shaft, from 0 for not at all to 1.
    fn cue_turning(&self) -> f32 {
        1.0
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

pub struct Machine<M: Mechanism> {
    zero: M::Lanes,
    shaft: Shaft,
    schedule: Schedule<M::Item>,
    mechanism: M,
    /// The mechanism as it was before a leap, and the gain that it has faded to.
    former: M,
    fade: f32,
    /// These wait for the next tick, so that a preset or a dump arrives whole.
    settings: M::Settings,
    spread: Spread,
    tuned: bool,
    cue: Option<Gesture>,
}

impl<M: Mechanism> Machine<M> {
    pub fn new(zero: M::Lanes, mechanism: M) -> Self {
        Self {
            zero,
            shaft: Shaft::new(),
            schedule: Schedule::new(M::MOST_WAITING),
            former: mechanism.clone(),
            mechanism,
            fade: 0.0,
            settings: M::Settings::default(),
            spread: Spread::MONO,
            tuned: false,
            cue: None,
        }
    }

    fn is_silent(&self) -> bool {
        self.mechanism.is_resting() && self.schedule.len() == 0
    }

    fn silence(&mut self) {
        self.mechanism.silence();
        self.mechanism.rewind();
        self.schedule.clear();
        (self.fade, self.cue) = (0.0, None);
    }

    /// Peas in the air must not land as cannonballs, nor a rumble be retuned to a ping. So at a
    /// leap the old sound fades as it was, and the new one starts from silence.
    #[inline(always)]
    fn retune(&mut self) {
        if self.settings.leaps_from(self.mechanism.settings()) && !self.is_silent() {
            if self.fade > 0.0 {
                return;
            }
            self.former.clone_from(&self.mechanism);
            self.mechanism.silence();
            self.schedule.drop_waiting();
            self.fade = 1.0;
        }
        self.mechanism.tune(&self.settings, self.spread, &self.schedule);
        self.tuned = true;
    }

    #[inline(always)]
    fn tick(&mut self, extra_speed: f32) {
        if !self.tuned {
            self.retune();
        }
        if let Some(gesture) = self.cue.take_if(|_| self.tuned) {
            self.mechanism.begin_cue(gesture, &mut self.schedule);
        }
        let motion = self.shaft.advance(self.schedule.tick_seconds(), extra_speed.into());
        self.mechanism.tick(&motion, &self.shaft, &mut self.schedule);
    }

    #[inline(always)]
    fn ring(&mut self, channels: &mut [&mut [f32]], events: &mut Events) {
        self.mechanism.ring(channels, events);
        if self.fade > 0.0 {
            self.add_former(channels, events);
        }
    }

    #[cold]
    fn add_former(&mut self, channels: &mut [&mut [f32]], events: &mut Events) {
        let (length, step) = (channels[0].len(), (FADE_TIME * self.schedule.rate()).recip());
        let mut sound = [[0.0; Block::LONGEST]; Block::OUTLETS];
        let mut former = sound.each_mut().map(|channel| &mut channel[..length]);
        self.zero.vectorized(
            #[inline(always)]
            || self.former.ring(&mut former[..channels.len()], events),
        );
        for index in 0..length {
            self.fade = (self.fade - step).max(0.0);
            let gain = self.fade * self.fade * (3.0 - 2.0 * self.fade);
            channels.iter_mut().zip(&former).for_each(|(to, from)| to[index] += gain * from[index]);
        }
    }

    #[inline(always)]
    fn run(&mut self, block: Block<'_>, events: &mut Events) {
        let (Block { inputs: [speed, _], mut outputs, channels }, mut done) = (block, 0);
        while done < speed.len() {
            match self.schedule.next(speed.len() - done) {
                Due::Tick => self.tick(speed[done]),
                Due::Now(item) => self.mechanism.happen(item, &mut self.schedule, events),
                Due::Samples(count) => {
                    let mut stretch: [&mut [f32]; Block::OUTLETS] = Default::default();
                    for (stretch, output) in stretch.iter_mut().zip(&mut outputs[..channels]) {
                        *stretch = &mut output[done..done + count];
                    }
                    self.ring(&mut stretch[..channels], events);
                    done += count;
                }
            }
        }
    }
}

impl<M: Mechanism> Object for Machine<M> {
    fn apply(&mut self, command: &Command, events: &mut Events) {
        if command.id() == shaft::BANG.id {
            let swell = self.shaft.begin_cue(self.settings.cue_turning());
            let strength = self.shaft.cue.strength;
            self.cue = Some(Gesture { strength, seconds: swell.seconds, rise: swell.rise });
            return;
        }
        if command.id() == shaft::STOP.id {
            self.mechanism.hush();
            self.cue = None;
        }
        if !self.shaft.apply(command, events) && self.settings.apply(command, &mut self.shaft) {
            self.tuned = false;
        }
    }

    fn reset(&mut self, _: &mut Events) {
        self.shaft.reset();
        self.silence();
    }

    fn lapse(&mut self, events: &mut Events) {
        self.shaft = self.shaft.lapsed(events);
        self.silence();
    }

    fn spread(&mut self, spread: Spread) {
        if spread.channels != self.spread.channels {
            self.silence();
        }
        (self.spread, self.tuned) = (spread, false);
    }

    fn seed(&mut self, seed: u64) {
        if self.shaft.seed(seed) {
            if self.is_silent() {
                self.silence();
            }
            self.mechanism.rewind();
        }
        self.mechanism.seed(seed);
    }

    fn prepare(&mut self, rate: f32) {
        self.schedule.prepare(rate);
        (self.tuned, self.fade) = (false, 0.0);
    }

    fn process(&mut self, block: Block<'_>, events: &mut Events) {
        let is_still = self.fade == 0.0 && self.cue.is_none() && self.is_silent();
        if is_still && self.shaft.idle(block.inputs[0], self.schedule.rate()) {
            return self.schedule.clear();
        }
        self.zero.vectorized(
            #[inline(always)]
            || self.run(block, events),
        );
        self.shaft.report(events);
    }
}
