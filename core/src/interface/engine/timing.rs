//! What takes time: glides, morphs, a timed `start` or `stop`, and `panic`.

use super::Engine;
use super::glides::Glides;
use super::line::Line;
use crate::interface::common::{PANIC, RESET, SEED};
use crate::interface::playing::{Play, SPEED, START, STOP};
use crate::interface::{Block, Fade};
use crate::{Command, Description, Value};

/// About the ms between two steps. The objects smooth over them, as they do a fader's.
const STEP: f64 = 5.8;

pub struct Timing {
    pub glides: Glides,
    rise: Line,
    fall: Line,
    /// On the output. It stays at 0 after a panic.
    pub unmuted: Line,
    /// Whether glides have begun that the object has not been offered.
    is_new: bool,
    /// The samples since the last step.
    samples: usize,
    /// By how many blocks the next step comes early. It follows the seed, so that objects which
    /// morph on one cue take their steps in different blocks.
    lead: usize,
}

impl Timing {
    pub fn new(description: &Description) -> Self {
        let (glides, [rise, fall, unmuted]) = (Glides::new(description), [Line::FULL; 3]);
        Self { glides, rise, fall, unmuted, is_new: false, samples: 0, lead: 0 }
    }

    fn is_moving(&self) -> bool {
        self.glides.is_moving()
            || [self.rise, self.fall, self.unmuted].iter().any(|it| it.is_moving())
    }

    /// The ms until the next step, when there is no audio to count it by.
    pub fn next_wake(&self) -> Option<f64> {
        self.is_moving().then_some(STEP)
    }
}

impl Engine {
    pub(super) fn take(&mut self, command: &Command) {
        let (id, ms) = (command.id(), command.ms());
        if ms > 0.0 && !self.timing.is_moving() {
            let seed = self.timing.glides.value(SEED.id).map_or(0.0, |seed| seed.number());
            let lead = if seed < 0.0 { self.own_seed } else { seed as u64 };
            (self.timing.samples, self.timing.lead) = (0, lead as usize);
        }
        if ms == 0.0 {
            self.offer_glides();
        }
        if self.timing.unmuted.level() < 1.0 || self.timing.unmuted.is_moving() {
            self.end_panic_for(command);
        }
        let speed = (id == SPEED && ms > 0.0).then(|| self.object.speed()).flatten();
        let glides_drive = ms > 0.0 && Play::of(command.name()) == Some(Play::Drives);
        if self.timing.fall.is_moving() && id != START && (glides_drive || command.asks_for_sound())
        {
            // A glide of a drive goes on from where the fade had got to.
            let from = self.timing.glides.value(id).filter(|_| ms > 0.0);
            self.stop();
            from.inspect(|from| self.timing.glides.begin(command, *from));
        }
        let is_panic = id == PANIC.id && self.spread.channels > 0;
        match id {
            _ if is_panic && ms > 0.0 => self.timing.unmuted = self.timing.unmuted.toward(0.0, ms),
            _ if is_panic => self.mute(),
            _ if id == RESET.id => self.come_to_rest(),
            STOP if ms > 0.0 => {
                self.timing.fall = self.timing.fall.toward(0.0, ms);
                self.timing.glides.wind_down(command);
            }
            STOP => self.stop(),
            START => {
                self.set(command);
                let rise = if ms > 0.0 { Line::ZERO.toward(1.0, ms) } else { Line::FULL };
                self.set_fade(rise, Line::FULL);
            }
            _ if ms > 0.0 => {
                let from = speed.map(|speed| Value::from_numbers(&[speed]));
                let from = from.or_else(|| self.timing.glides.value(id));
                from.inspect(|from| self.timing.glides.begin(command, *from));
                self.timing.is_new = true;
            }
            _ => self.set(command),
        }
    }

    /// Takes any step that is due, and gives how many samples may follow, `most` at the most. Steps
    /// are counted in samples, so that a glide is the same at any block size.
    pub(super) fn step_before(&mut self, most: usize) -> usize {
        if !self.timing.is_moving() {
            return most;
        }
        self.offer_glides();
        let blocks = (STEP * f64::from(self.rate) / 1000.0 / Block::LONGEST as f64).round();
        let blocks = (blocks as usize).max(1);
        let period = |lead: usize| Block::LONGEST * (blocks - lead % blocks);
        if self.timing.samples >= period(self.timing.lead) {
            let samples = std::mem::take(&mut self.timing.samples);
            self.timing.lead = 0;
            self.step(1000.0 * samples as f64 / f64::from(self.rate));
        }
        let length = most.min(period(self.timing.lead) - self.timing.samples);
        self.timing.samples += length;
        length
    }

    pub(super) fn step(&mut self, ms: f64) {
        if !self.timing.is_moving() {
            return;
        }
        self.offer_glides();
        for row in self.timing.glides.step(ms) {
            self.perform(&self.timing.glides.command(row));
        }
        let Timing { mut rise, mut fall, .. } = self.timing;
        if rise.is_moving() || fall.is_moving() {
            rise.advance(ms);
            let has_fallen = fall.advance(ms);
            self.set_fade(rise, fall);
            if has_fallen {
                self.stop();
            }
        }
        if self.timing.unmuted.is_moving() {
            match self.timing.unmuted.advance(ms) {
                true => self.mute(),
                false => self.set_gain(),
            }
        }
    }

    fn set(&mut self, command: &Command) {
        if self.timing.glides.set(command) {
            self.guarded(|object, _| object.end_crossfade());
        }
        self.perform(command);
    }

    fn offer_glides(&mut self) {
        if std::mem::take(&mut self.timing.is_new) {
            self.timing.glides.offer(&mut *self.object);
        }
    }

    fn set_fade(&mut self, rise: Line, fall: Line) {
        (self.timing.rise, self.timing.fall) = (rise, fall);
        self.guarded(|object, _| object.fade(Fade { rise: rise.level(), fall: fall.level() }));
    }

    fn stop(&mut self) {
        self.timing.glides.action(STOP).inspect(|stop| self.set(stop));
        self.set_fade(Line::FULL, Line::FULL);
    }

    /// `reset`. Every glide arrives, since the control side already holds its target.
    fn come_to_rest(&mut self) {
        self.offer_glides();
        for row in self.timing.glides.rest() {
            self.perform(&self.timing.glides.command(row));
        }
        for row in self.timing.glides.step(f64::INFINITY) {
            self.perform(&self.timing.glides.command(row));
        }
        self.set_fade(Line::FULL, Line::FULL);
        self.timing.glides.action(RESET.id).inspect(|reset| self.perform(reset));
    }

    fn mute(&mut self) {
        self.come_to_rest();
        self.jump_to(Line::ZERO);
    }

    fn end_panic_for(&mut self, command: &Command) {
        // Steps, notes or angles that are still arriving from elsewhere must not cut the fade short.
        let is_meant = matches!(Play::of(command.name()), Some(Play::Starts | Play::Drives));
        let plays = command.asks_for_sound() && (is_meant || !self.timing.unmuted.is_moving());
        if plays || command.id() == RESET.id {
            if self.timing.unmuted.is_moving() {
                self.come_to_rest();
            }
            self.jump_to(Line::FULL);
        }
    }

    fn jump_to(&mut self, unmuted: Line) {
        self.timing.unmuted = unmuted;
        self.set_gain();
        self.gain.settle();
    }
}
