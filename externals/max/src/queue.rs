//! The queue to an engine that is on the audio thread.
//!
//! Max does not tell an object that DSP is off or its voice muted, so the scheduler counts signal
//! vectors for the core's watchdog, and empties the queue itself while they have stopped.

use crate::engine::{EngineSide, Running};
use noisesoff::internal::host::Watchdog;
use noisesoff::internal::queue::{self, Sender, lock, try_lock};
use noisesoff::{Description, Engine};
use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;
use std::time::Instant;

// All in ms, and all tuned.
/// How often vectors are counted while audio runs.
const WATCH: f64 = 100.0;
/// Vectors come in bursts, one for each of the driver's buffers, and Max does not say how long those
/// are. The watchdog allows two and the grace period: 300 ms in all.
const LONGEST_BUFFER: f64 = 100.0;
/// How long a message waits for audio: an unmuted voice runs in the driver's next buffer.
const GRACE: f64 = 100.0;
/// How long it waits once Max has built the signal chain, for the driver to start.
const START_UP: f64 = 1000.0;
/// How often waiting messages are looked at. Gestures this close together count as simultaneous.
const MOMENT: f64 = 20.0;

enum Audio {
    /// A vector was last seen at this time, by the wall.
    On(Instant),
    /// With the ms until the engine next asks for the clock.
    Off { wake: Option<f64>, has_messages: bool },
}

pub struct Queue {
    pub sender: Sender,
    pub engine: Arc<EngineSide>,
    rate: f64,
    watchdog: Watchdog,
    audio: Audio,
    vectors: u64,
    /// When Max built the chain, if no vector has come since.
    built: Option<f64>,
}

impl Queue {
    pub fn new(description: &'static Description, engine: Engine, rate: f64) -> Self {
        let (sender, receiver) = queue::new(description);
        let mut watchdog = Watchdog::new(0.0, GRACE);
        watchdog.set_block(LONGEST_BUFFER);
        // As if messages waited, so that what the box's arguments set going is looked at.
        let audio = Audio::Off { wake: None, has_messages: true };
        let engine = Arc::new(EngineSide::new(engine, receiver));
        Self { sender, engine, rate, watchdog, audio, vectors: 0, built: None }
    }

    /// Sends what has been added.
    pub fn send(&mut self, now: f64) {
        self.count_vectors(now);
        match &mut self.audio {
            Audio::On(_) => drop(self.sender.send()),
            Audio::Off { has_messages, .. } => *has_messages |= self.sender.send_replacing(MOMENT),
        }
    }

    /// Max builds its chain when audio starts, and again at every edit while the old one plays on.
    /// So the engine is taken only for a rate that is new.
    pub fn build_chain(&mut self, rate: f64, now: f64) {
        self.catch_up(now);
        self.built = Some(now);
        if std::mem::replace(&mut self.rate, rate) != rate {
            lock(&self.engine.running).engine.set_rate(rate);
        }
    }

    /// Notices that audio is off, and then does the audio thread's work without the sound.
    pub fn catch_up(&mut self, now: f64) {
        self.count_vectors(now);
        let is_starting = self.built.is_some_and(|then| now - then < START_UP);
        let has_work = match self.audio {
            Audio::Off { wake, has_messages } => wake.is_some() || has_messages,
            // Both clocks: after a stall the scheduler's rushes, and offline the wall's does.
            Audio::On(wall) => {
                let is_late = wall.elapsed().as_secs_f64() * 1000.0 >= self.watchdog.timeout();
                !is_starting && is_late && self.watchdog.is_off(now)
            }
        };
        let Some(mut running) = has_work.then(|| try_lock(&self.engine.running)).flatten() else {
            return;
        };
        self.engine.is_unwatched.store(true, SeqCst);
        if self.engine.vectors.load(SeqCst) == self.vectors {
            let Running { engine, receiver } = &mut *running;
            let has_messages = self.watchdog.catch_up_queue(now, engine, receiver, is_starting);
            receiver.pass_events(engine);
            self.audio = Audio::Off { wake: engine.next_wake(), has_messages };
        }
    }

    /// Whether the scheduler will call [`Self::catch_up`] again without being asked.
    pub fn is_watched(&self) -> bool {
        matches!(self.audio, Audio::On(_)) && !self.engine.is_unwatched.load(SeqCst)
    }

    /// The ms until [`Self::catch_up`] is next needed.
    pub fn next_wake(&self) -> Option<f64> {
        match self.audio {
            Audio::On(_) => Some(WATCH),
            Audio::Off { wake, has_messages: true } => Some(wake.unwrap_or(MOMENT).min(MOMENT)),
            Audio::Off { wake, .. } => wake,
        }
    }

    fn count_vectors(&mut self, now: f64) {
        let vectors = self.engine.vectors.load(SeqCst);
        if std::mem::replace(&mut self.vectors, vectors) != vectors {
            self.watchdog.hear_block(now);
            (self.audio, self.built) = (Audio::On(Instant::now()), None);
        }
    }
}
