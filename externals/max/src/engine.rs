//! The engine of an object that makes sound, on the audio thread. That thread never waits for it:
//! another takes it only while the audio is stopped, or to change the sample rate.

use noisesoff::Engine;
use noisesoff::internal::queue::{Receiver, try_lock, warm_mutex};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::SeqCst};

pub struct EngineSide {
    pub running: Mutex<Running>,
    /// How many signal vectors Max has asked for.
    pub vectors: AtomicU64,
    /// Whether the scheduler has stopped counting them, and must be woken by the next.
    pub is_unwatched: AtomicBool,
}

/// What the thread that runs the engine holds.
pub struct Running {
    pub engine: Engine,
    pub receiver: Receiver,
}

impl EngineSide {
    pub fn new(engine: Engine, receiver: Receiver) -> Self {
        Self {
            running: warm_mutex(Running { engine, receiver }),
            vectors: AtomicU64::new(0),
            is_unwatched: AtomicBool::new(true),
        }
    }

    /// As [`Engine::process`]. Says whether the scheduler is needed, or gives `None` if another
    /// thread has the engine, and then writes nothing.
    pub fn process(
        &self,
        frames: usize,
        read: impl FnMut(usize, usize, &mut [f32]),
        write: impl FnMut(usize, usize, &[f32]),
    ) -> Option<bool> {
        self.vectors.fetch_add(1, SeqCst);
        let Running { engine, receiver } = &mut *try_lock(&self.running)?;
        receiver.take(|entry| entry.apply(engine));
        engine.process(frames, read, write);
        Some(receiver.pass_events(engine) | self.is_unwatched.swap(false, SeqCst))
    }
}
