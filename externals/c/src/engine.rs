//! The side of an object that runs it.

use crate::schedule::Schedule;
use crate::status::{Outcome, Status};
use noisesoff::Engine;
use noisesoff::internal::queue::Receiver;

/// In ms. Time passes even if an object keeps asking to be woken at once.
const SHORTEST_STEP: f64 = 1e-6;

pub struct EngineSide {
    engine: Engine,
    /// Whether it has no signal outlet, and so runs on a clock.
    clocked: bool,
    rate: f64,
    receiver: Receiver,
    schedule: Schedule,
}

/// A sample rate in Hz that the engine follows exactly.
#[derive(Clone, Copy)]
pub struct Rate(f64);

impl Rate {
    pub fn new(hz: f64) -> Outcome<Self> {
        if (4e3..=768e3).contains(&hz) {
            return Ok(Self(hz));
        }
        let cause = format_args!("the sample rate must be from 4000 to 768000 Hz, not {hz}");
        Err(Status::NoisesoffBadValue.because(cause))
    }

    pub fn hz(self) -> f64 {
        self.0
    }
}

impl EngineSide {
    pub fn new(
        mut engine: Engine,
        clocked: bool,
        Rate(rate): Rate,
        mut receiver: Receiver,
    ) -> Self {
        receiver.pass_events(&mut engine);
        Self { engine, clocked, rate, receiver, schedule: Schedule::new() }
    }

    pub fn set_rate(&mut self, Rate(rate): Rate) {
        self.rate = rate;
        self.engine.set_rate(rate);
    }

    /// Takes the waiting messages, then lets `frames` pass. `read` and `write` are the engine's.
    pub fn process(
        &mut self,
        frames: usize,
        mut read: impl FnMut(usize, usize, &mut [f32]),
        mut write: impl FnMut(usize, usize, &[f32]),
    ) {
        self.receiver.take(|entry| self.schedule.add(entry, &mut self.engine));
        let mut done = 0;
        while done < frames {
            let length = self.schedule.next_stretch(frames - done, &mut self.engine);
            if self.clocked {
                self.advance(length as f64 * 1000.0 / self.rate);
            } else {
                self.engine.process(
                    length,
                    |inlet, start, samples| read(inlet, done + start, samples),
                    |outlet, start, samples| write(outlet, done + start, samples),
                );
            }
            done += length;
        }
        self.receiver.pass_events(&mut self.engine);
    }

    /// Stops at each moment that the object asks for, as a host's clock would.
    fn advance(&mut self, mut ms: f64) {
        while ms > 0.0 {
            self.receiver.pass_events(&mut self.engine);
            let step = self.engine.next_wake().map_or(ms, |wake| wake.max(SHORTEST_STEP).min(ms));
            self.engine.advance(step);
            ms -= step;
        }
    }
}
