//! Notices that audio is off, in a host whose messages go on regardless.
//!
//! Gestures then lapse, and an object that keeps time, as a walker does, moves on unheard.

use crate::Engine;
use crate::queue::Receiver;

/// Keeps an engine with signal outlets in step with the host's clock. All times are in ms.
#[derive(Clone, Copy, Debug)]
pub struct Watchdog {
    /// How late a block may be, and how old a gesture may be and still sound when audio starts.
    grace: f64,
    block: f64,
    /// The last block, or the last time that it caught up without one.
    reached: f64,
    is_stopped: bool,
}

impl Watchdog {
    /// For an object made at `now`, which has had no audio yet.
    pub fn new(now: f64, grace: f64) -> Self {
        Self { grace, block: 0.0, reached: now, is_stopped: true }
    }

    /// The time between blocks while audio runs.
    pub fn set_block(&mut self, ms: f64) {
        self.block = ms;
    }

    /// The time with no block after which audio counts as off.
    pub fn timeout(&self) -> f64 {
        2.0 * self.block + self.grace
    }

    /// Whether audio is off, or has just timed out.
    pub fn is_off(&self, now: f64) -> bool {
        self.is_stopped || now - self.reached >= self.timeout()
    }

    /// Says that a block has been computed.
    pub fn hear_block(&mut self, now: f64) {
        (self.reached, self.is_stopped) = (now, false);
    }

    /// For a host that applies messages at once: call it before each, and when
    /// [`Self::next_wake`] falls due.
    pub fn catch_up(&mut self, now: f64, engine: &mut Engine) {
        if now - self.reached > self.timeout() {
            self.skip_to(now, engine);
        }
    }

    /// For the same host: call it before each block.
    pub fn resume(&mut self, now: f64, engine: &mut Engine) {
        // The first block comes up to a block after the gesture that was sent as audio started.
        let wait = if self.is_stopped { self.block } else { 0.0 };
        if now - self.reached > self.timeout() + wait {
            self.skip_to(now, engine);
        }
        self.hear_block(now);
    }

    /// The ms until [`Self::catch_up`] is needed if no block comes, for an object that keeps time.
    pub fn next_wake(&self, now: f64, engine: &Engine) -> Option<f64> {
        let wanted = engine.next_wake().map(|ms| if self.is_stopped { ms } else { 0.0 })?;
        Some((self.reached + wanted.max(self.timeout() + 1.0) - now).max(0.0))
    }

    /// For a host that queues messages, while audio [is off](Self::is_off). Each waits out the grace
    /// period, or for as long as the host `holds` them, and is then applied and lapses. Says whether
    /// any still wait.
    pub fn catch_up_queue(
        &mut self,
        now: f64,
        engine: &mut Engine,
        queue: &mut Receiver,
        holds: bool,
    ) -> bool {
        if !self.is_stopped || now > self.reached && engine.next_wake().is_some() {
            self.skip_to(now, engine);
        }
        self.reached = now;
        let mut has_applied = false;
        let any_wait = queue.take_while(
            |entry| !holds && now - entry.time >= self.grace,
            |entry| {
                entry.apply(engine);
                has_applied = true;
            },
        );
        if has_applied {
            engine.lapse();
        }
        any_wait
    }

    fn skip_to(&mut self, now: f64, engine: &mut Engine) {
        engine.lapse();
        engine.advance(now - std::mem::replace(&mut self.reached, now));
        self.is_stopped = true;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Instrument;

    /// Whether a bang sounds, with audio off from 0 ms until a first block of 1.5 ms.
    fn sounds(bang: f64, first_block: f64) -> bool {
        let mut can = Instrument::new("crumple~ @seed 1", 48_000.0).unwrap();
        let mut watchdog = Watchdog::new(0.0, 20.0);
        watchdog.set_block(1.5);
        watchdog.catch_up(bang, can.halves().1);
        can.send("bang").unwrap();
        watchdog.resume(first_block, can.halves().1);
        let mut sound = [0.0; 4800];
        can.process(&[], &mut [&mut sound]);
        sound.iter().any(|sample| *sample != 0.0)
    }

    #[test]
    fn a_gesture_sent_as_audio_starts_sounds_whenever_that_is_and_an_old_one_never() {
        for ms in (0..60).map(|half| 0.5 * f64::from(half)) {
            assert!(sounds(ms, ms + 1.5) && !sounds(ms, ms + 25.0), "{ms}");
        }
    }
}
