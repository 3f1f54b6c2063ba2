//! What the barrel, the ratchet, the creak and the weather have in common: a shaft that turns a
//! mechanism, tick by tick, and a safe way from one sound to another.

mod former;
mod mechanism;
mod storm;

pub use mechanism::{Gesture, MachineSettings, Mechanism, any_leaps};
pub use storm::Storm;

use super::shaft::{self, Shaft};
use crate::dsp::lanes::Lanes;
use crate::dsp::schedule::{Due, Schedule};
use crate::dsp::spread::Spread;
use crate::gesture::rotation::Motion;
use crate::interface::{Block, Events, Fade, Object};
use crate::{Command, Message};
use former::{Former, LEAP_TIME};

/// How long a crossfade takes to make way for the next, in s.
const MAKING_WAY: f32 = 0.3;

pub struct Machine<M: Mechanism> {
    zero: M::Lanes,
    shaft: Shaft,
    schedule: Schedule<M::Item>,
    mechanism: M,
    former: Former<M>,
    /// The shaft's, at the last tick.
    motion: Motion,
    /// These wait for the next tick, so that a preset or a dump arrives whole.
    settings: M::Settings,
    /// Where a morph is going, and the seconds of a crossfade that is about to begin.
    target: Option<M::Settings>,
    crossfade: Option<f32>,
    seed: u64,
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
            former: Former::new(mechanism.clone()),
            mechanism,
            motion: Motion::default(),
            target: None,
            crossfade: None,
            seed: 0,
            settings: M::Settings::default(),
            spread: Spread::MONO,
            tuned: false,
            cue: None,
        }
    }

    /// For an object that describes its shaft with a [`shaft::table_with`].
    pub fn with_shaft(mut self, table: &[Message]) -> Self {
        self.shaft.take_defaults(table);
        self
    }

    fn is_silent(&self) -> bool {
        self.mechanism.is_resting() && self.schedule.len() == 0
    }

    fn silence(&mut self) {
        self.mechanism.silence();
        self.mechanism.rewind();
        self.schedule.clear();
        self.former.silence();
        (self.crossfade, self.cue) = (None, None);
    }

    /// Peas in the air must not land as cannonballs, nor a rumble be retuned to a ping. So at a
    /// leap the old sound fades as it was, and the new one starts from silence.
    #[inline(always)]
    fn retune(&mut self) {
        let leaps = self.settings.leaps_from(self.mechanism.settings()) && !self.is_silent();
        if leaps || self.crossfade.is_some() {
            if self.former.is_fading() {
                let seconds = if self.crossfade.is_some() { MAKING_WAY } else { LEAP_TIME };
                return self.former.make_way(&mut self.mechanism, &mut self.schedule, seconds);
            }
            self.former.take_over(&mut self.mechanism, &mut self.schedule, self.crossfade);
            if self.crossfade.take().is_some() {
                // Or the two would make the same noise.
                self.seed = fastrand::Rng::with_seed(self.seed).u64(..);
                self.mechanism.seed(self.seed);
            }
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
            if let Some((former, schedule)) = self.former.turning() {
                former.begin_cue(gesture, schedule);
            }
        }
        self.motion = self.shaft.advance(self.schedule.tick_seconds(), extra_speed.into());
        self.mechanism.tick(&self.motion, &self.shaft, &mut self.schedule);
    }

    #[inline(always)]
    fn ring(&mut self, channels: &mut [&mut [f32]], events: &mut Events) {
        self.mechanism.ring(channels, events);
        if self.former.is_fading() {
            self.former.mix(self.zero, (&self.motion, &self.shaft), channels, events);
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
            let swell = self.shaft.begin_cue(self.settings.cue_turning(), self.settings.cue_wait());
            let strength = self.shaft.cue.strength;
            let gesture = Gesture { strength, seconds: swell.seconds, rise: swell.rise };
            self.mechanism.take_cue(gesture, &self.settings);
            self.cue = Some(gesture);
            return;
        }
        if command.id() == shaft::STOP.id {
            self.mechanism.hush();
            self.former.turning().into_iter().for_each(|(former, _)| former.hush());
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

    fn fade(&mut self, fade: Fade) {
        self.shaft.set_fade(fade);
    }

    fn speed(&self) -> Option<f64> {
        Some(self.shaft.speed())
    }

    fn aim(&mut self, command: &Command) -> bool {
        let mut target = self.target.unwrap_or(self.settings);
        let is_own = target.apply(command, &mut self.shaft);
        if is_own {
            self.target = Some(target);
        }
        is_own
    }

    fn crossfade(&mut self, seconds: f32) -> bool {
        let rebuilt = self.target.take().filter(|target| target.is_rebuilt_from(&self.settings));
        let Some(target) = rebuilt else { return false };
        // The old sound may itself have only just been set.
        if !self.tuned && self.is_silent() && !self.former.is_fading() {
            self.zero.vectorized(
                #[inline(always)]
                || self.mechanism.tune(&self.settings, self.spread, &self.schedule),
            );
        }
        (self.settings, self.crossfade, self.tuned) = (target, Some(seconds), false);
        true
    }

    fn end_crossfade(&mut self) {
        self.crossfade = None;
        self.former.hurry(LEAP_TIME);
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
        self.seed = seed;
        self.mechanism.seed(seed);
    }

    fn prepare(&mut self, rate: f32) {
        self.schedule.prepare(rate);
        self.tuned = false;
        self.former.silence();
    }

    fn process(&mut self, block: Block<'_>, events: &mut Events) {
        let is_changing = self.former.is_fading() || self.crossfade.is_some();
        let is_still = !is_changing && self.cue.is_none() && self.is_silent();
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
