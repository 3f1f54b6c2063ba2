//! How far the encoder has gone, through wrapping counters and boards that reset.

use super::habits::Habits;
use super::wrapping::Wrapping;
use crate::wire::Sample;
use std::collections::VecDeque;

/// A board's clock that moves further than this between lines has started again, in µs.
const LONGEST_GAP: u32 = 60_000_000;
/// Speed is taken over the shortest span of these, in s, that holds `ENOUGH_COUNTS`.
const SPAN: [f64; 2] = [0.012, 0.12];
const ENOUGH_COUNTS: f64 = 12.0;
const HISTORY: usize = 128;

/// Everything that the host needs of the lines so far. Each one replaces the last.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Reading {
    /// Goes up when the board starts again, and positions cease to be comparable.
    pub run: u64,
    /// The first position of this run.
    pub start: f64,
    /// In the board's own unit, counts or degrees, without wrapping.
    pub position: f64,
    /// The board's time in s since the run began, if it tells it.
    pub time: Option<f64>,
    /// The units in a turn, if the board tells them.
    pub turn: Option<f64>,
    /// In units a second by the board's clock; 0 without one.
    pub speed: f64,
}

/// Adds up samples.
#[derive(Default)]
pub struct Travel {
    reading: Reading,
    /// The last sample, and when it arrived in s.
    last: Option<(Sample, f64)>,
    reconnected: bool,
    habits: Habits,
    wrapping: Wrapping,
    /// Board time and position, newest first.
    history: VecDeque<(f64, f64)>,
}

impl Travel {
    /// The next sample comes over a new connection.
    pub fn reconnect(&mut self) {
        self.reconnected = true;
    }

    /// The next sample has nothing to do with the last.
    pub fn forget(&mut self) {
        self.last = None;
    }

    /// Takes a sample that arrived at `now` s. `counts` is the setting of that name.
    pub fn take(&mut self, sample: Sample, now: f64, counts: Option<f64>) -> Reading {
        let reconnected = std::mem::take(&mut self.reconnected);
        match (self.last.replace((sample, now)), sample) {
            (
                Some((Sample::Stamped { count: was, micros: then, .. }, _)),
                Sample::Stamped { count, micros, after_banner: false, .. },
            ) if !reconnected && micros.wrapping_sub(then) < LONGEST_GAP => {
                let elapsed = f64::from(micros.wrapping_sub(then)) * 1e-6;
                self.reading.position += f64::from(count.wrapping_sub(was));
                self.reading.time = self.reading.time.map(|time| time + elapsed);
            }
            (
                Some((Sample::Plain { value: was, .. }, then)),
                Sample::Plain { value, after_text, new_series: false },
            ) => {
                let step = self.wrapping.step(was, value, counts);
                let interval = if reconnected { f64::INFINITY } else { now - then };
                if self.habits.mean_reset(value, step, interval, after_text) {
                    self.wrapping.restart();
                    self.restart(value, None);
                } else {
                    self.reading.position += step;
                }
            }
            (_, Sample::Stamped { count, .. }) => self.restart(count.into(), Some(0.0)),
            (_, Sample::Plain { value, .. }) => {
                (self.habits, self.wrapping) = (Habits::new(value), Wrapping::default());
                self.restart(value, None);
            }
        }
        if let Sample::Stamped { turn, .. } = sample {
            self.reading.turn = turn.map(f64::from);
        }
        if let Some(time) = self.reading.time {
            self.history.truncate(HISTORY - 1);
            self.history.push_front((time, self.reading.position));
            self.reading.speed = self.speed();
        }
        self.reading
    }

    fn restart(&mut self, start: f64, time: Option<f64>) {
        let run = self.reading.run + 1;
        self.reading = Reading { run, start, position: start, time, turn: None, speed: 0.0 };
        self.history.clear();
    }

    fn speed(&self) -> f64 {
        let (now, here) = self.history[0];
        let past = self.history.iter().map(|(time, position)| (now - time, here - position));
        let (mut span, mut distance, mut still) = (0.0, 0.0, 0.0);
        for (age, behind) in past.take_while(|(age, _)| *age <= SPAN[1]) {
            if behind == 0.0 && still == span {
                still = age;
            }
            (span, distance) = (age, behind);
            if span >= SPAN[0] && distance.abs() >= ENOUGH_COUNTS {
                break;
            }
        }
        // One count is no speed, and a handle whose next count is overdue has stopped.
        let moving = span > 0.0 && distance.abs() > 1.0 && still * distance.abs() < 2.0 * span;
        if moving { distance / span } else { 0.0 }
    }
}
