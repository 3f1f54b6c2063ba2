//! The half of an object that runs it, and keeps its faults away from the host.

mod glides;
mod line;
mod timing;

use super::common::{CHANNELS, DISTANCE, GAIN, RESET, SEED, WIDTH};
use super::guard::{hold_under_ceiling, tame};
use super::{Block, Command, Description, Event, Events, Object};
use crate::dsp::distance::Distance;
use crate::dsp::glide::Glide;
use crate::dsp::lanes::{Vectors, without_denormals};
use crate::dsp::spread::Spread;
use std::collections::VecDeque;
use std::hash::{BuildHasher, RandomState};
use std::panic::{AssertUnwindSafe, catch_unwind};
use timing::Timing;

type Samples = [f32; Block::LONGEST];

/// The commands that can wait for their sample: several presets' worth.
const MOST_TIMED: usize = 256;

/// A running object. With signal outlets it is driven by [`Self::process`], and then only
/// its creation and [`Self::set_rate`] allocate; without, by [`Self::advance`].
pub struct Engine {
    object: Box<dyn Object>,
    events: Events,
    /// Each with its sample, counted from the start of the next `process`; the soonest first.
    timed: VecDeque<(usize, Command)>,
    inputs: [Samples; Block::INLETS],
    outputs: [Samples; Block::OUTLETS],
    signal_inlets: usize,
    spread: Spread,
    distance: Option<Distance>,
    rate: f32,
    gain: Glide,
    timing: Timing,
    own_seed: u64,
    has_complained: bool,
}

impl Engine {
    /// An object at rest, at `rate` samples a second.
    pub fn new(description: &'static Description, rate: f64) -> Self {
        Self::with_vectors(description, rate, Vectors::detect())
    }

    /// As [`Self::new`], on chosen vector instructions, so that tests can compare them.
    #[doc(hidden)]
    pub fn with_vectors(description: &'static Description, rate: f64, vectors: Vectors) -> Self {
        let (channels, width) = (description.signal_outlets(), WIDTH.initial().number() as f32);
        let mut engine = Self {
            object: (description.make)(vectors),
            events: Events::new(),
            timed: VecDeque::with_capacity(if channels > 0 { MOST_TIMED } else { 0 }),
            inputs: [[0.0; Block::LONGEST]; Block::INLETS],
            outputs: [[0.0; Block::LONGEST]; Block::OUTLETS],
            signal_inlets: description.signal_inlets(),
            spread: Spread { channels, width },
            distance: description.message(DISTANCE.name).map(|_| Distance::default()),
            rate: 0.0,
            gain: Glide::new(1.0),
            timing: Timing::new(description),
            own_seed: RandomState::new().hash_one(0),
            has_complained: false,
        };
        engine.object.seed(engine.own_seed);
        if description.message(CHANNELS.name).is_some() {
            engine.object.spread(engine.spread);
        }
        engine.set_rate(rate);
        engine
    }

    /// Changes the sample rate, keeping every parameter. It is held between 4 and 768 kHz.
    pub fn set_rate(&mut self, rate: f64) {
        let rate = if rate > 0.0 { rate.clamp(4e3, 768e3) as f32 } else { 44_100.0 };
        if rate != self.rate {
            self.rate = rate;
            self.gain.prepare(rate);
            self.prepare();
        }
    }

    /// Takes a command from this object's [`Control`](crate::Control).
    pub fn apply(&mut self, command: &Command) {
        self.take(command);
    }

    /// Carries out a command, or one step of a glide.
    fn perform(&mut self, command: &Command) {
        let number = command.value().number();
        match command.id() {
            id if id == GAIN.id => self.set_gain(),
            id if id == DISTANCE.id && self.distance.is_some() => {
                self.distance.iter_mut().for_each(|distance| distance.set(number as f32));
            }
            id if id == WIDTH.id && self.distance.is_some() => {
                self.place(Spread { width: number as f32, ..self.spread });
            }
            id if id == CHANNELS.id => {
                self.place(Spread { channels: number as usize, ..self.spread });
                self.prepare();
            }
            id if id == SEED.id => {
                let seed = if number < 0.0 { self.own_seed } else { number as u64 };
                self.guarded(|object, _| object.seed(seed));
            }
            id if id == RESET.id => {
                self.distance.iter_mut().for_each(Distance::clear);
                self.guarded(|object, events| object.reset(events));
            }
            _ => self.guarded(|object, events| object.apply(command, events)),
        }
    }

    /// Takes a command `frame` samples into the next [`Self::process`], or into a later one if that
    /// is shorter. When 256 are waiting, the soonest is taken early. An object with no signal outlet
    /// takes it at once.
    pub fn apply_at(&mut self, frame: usize, command: &Command) {
        let place = self.timed.partition_point(|(other, _)| *other <= frame);
        let is_full = self.timed.len() == MOST_TIMED;
        if self.spread.channels == 0 || place == 0 && (frame == 0 || is_full) {
            return self.apply(command);
        }
        if let Some((_, soonest)) = is_full.then(|| self.timed.pop_front()).flatten() {
            self.apply(&soonest);
        }
        self.timed.insert(place - usize::from(is_full), (frame, *command));
    }

    /// Says that time has passed with no audio, as while a host's DSP is off. What was played
    /// meanwhile will not sound, and nor will what was ringing. Settings are kept, and so is
    /// whatever still goes on: a motor, `start`, a walk, a held key.
    pub fn lapse(&mut self) {
        if self.spread.channels > 0 {
            while let Some((_, command)) = self.timed.pop_front() {
                self.apply(&command);
            }
            self.gain.settle();
            self.distance.iter_mut().for_each(Distance::settle);
            self.guarded(|object, events| object.lapse(events));
        }
    }

    /// Computes `frames` samples, a stretch at a time. `read(inlet, start, samples)` fills a
    /// stretch of input and `write(outlet, start, samples)` takes one of output. A stretch is read
    /// from every inlet before it is written, so a host's buffers may share memory. The output is
    /// finite and below +6 dBFS.
    pub fn process(
        &mut self,
        frames: usize,
        mut read: impl FnMut(usize, usize, &mut [f32]),
        mut write: impl FnMut(usize, usize, &[f32]),
    ) {
        let mut start = 0;
        while start < frames {
            while let Some((_, command)) =
                self.timed.front().filter(|(at, _)| *at <= start).copied()
            {
                self.timed.pop_front();
                self.apply(&command);
            }
            let end = self.timed.front().map_or(frames, |(at, _)| frames.min(*at));
            let length = self.step_before(Block::LONGEST.min(end - start));
            for (inlet, input) in self.inputs[..self.signal_inlets].iter_mut().enumerate() {
                read(inlet, start, &mut input[..length]);
            }
            without_denormals(|| self.process_block(length));
            for (outlet, output) in self.outputs[..self.spread.channels].iter().enumerate() {
                write(outlet, start, &output[..length]);
            }
            start += length;
        }
        self.timed.iter_mut().for_each(|(at, _)| *at = at.saturating_sub(frames));
    }

    /// Lets `ms` pass for an object with no signal outlet. A host calls it before each message,
    /// and when [`Self::next_wake`] falls due.
    pub fn advance(&mut self, ms: f64) {
        if ms >= 0.0 && ms.is_finite() {
            self.guarded(|object, events| object.advance(ms, events));
            if ms > 0.0 {
                self.step(ms);
            }
        }
    }

    /// The ms until [`Self::advance`] is next needed. Ask again after every other call.
    pub fn next_wake(&self) -> Option<f64> {
        [self.object.next_wake(), self.timing.next_wake()].into_iter().flatten().reduce(f64::min)
    }

    /// Whether [`Self::next_event`] has anything to give.
    pub fn has_events(&self) -> bool {
        !self.events.is_empty() || self.timing.glides.has_reports()
    }

    /// The oldest message that waits to leave the object. Take it through
    /// [`Control::next_event`](crate::Control::next_event), so that `get` and `watch` follow glides.
    pub fn next_event(&mut self) -> Option<Event> {
        self.events.pop().or_else(|| self.timing.glides.next_report())
    }

    /// For a new rate or number of channels. It allocates.
    fn prepare(&mut self) {
        let (rate, channels) = (self.rate, self.spread.channels);
        self.distance.iter_mut().for_each(|distance| distance.prepare(rate, channels));
        self.guarded(|object, _| object.prepare(rate));
    }

    fn set_gain(&mut self) {
        let gain = self.timing.glides.value(GAIN.id).map_or(1.0, |gain| gain.number());
        self.gain.set(gain as f32 * self.timing.unmuted.level().powi(2));
    }

    fn place(&mut self, spread: Spread) {
        self.spread = spread;
        self.guarded(|object, _| object.spread(spread));
    }

    fn process_block(&mut self, length: usize) {
        let channels = self.spread.channels;
        self.inputs[..self.signal_inlets].iter_mut().for_each(tame);
        self.outputs[..channels].fill([0.0; Block::LONGEST]);
        let ran = catch_unwind(AssertUnwindSafe(|| {
            let block = Block {
                inputs: self.inputs.each_ref().map(|input| &input[..length]),
                outputs: self.outputs.each_mut().map(|output| &mut output[..length]),
                channels,
            };
            self.object.process(block, &mut self.events);
            if let Some(distance) = &mut self.distance {
                distance.process(&mut self.outputs[..channels], length);
            }
        }));

        let gain = self.gain;
        let mut finite = true;
        for output in &mut self.outputs[..channels] {
            self.gain = gain;
            self.gain.scale(&mut output[..length]);
            finite &= hold_under_ceiling(output);
        }
        if ran.is_err() || !finite {
            self.outputs.fill([0.0; Block::LONGEST]);
            self.recover();
        }
    }

    fn guarded(&mut self, call: impl FnOnce(&mut dyn Object, &mut Events)) {
        if catch_unwind(AssertUnwindSafe(|| call(&mut *self.object, &mut self.events))).is_err() {
            self.recover();
        }
    }

    #[cold]
    fn recover(&mut self) {
        self.distance.iter_mut().for_each(Distance::clear);
        // If even this fails, the next call fails too, and the object stays silent.
        let _ = catch_unwind(AssertUnwindSafe(|| self.object.reset(&mut self.events)));
        if !std::mem::replace(&mut self.has_complained, true) {
            self.events.complain("the model broke down and was reset; please report this fault");
        }
    }
}
