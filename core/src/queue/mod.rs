//! Carries commands to a host's audio thread, and events back. Neither end waits or allocates.
//!
//! Commands go through a ring. When that is full, as when the audio has paused, they go into a
//! backlog behind it, where a newer value replaces an older. So sending never fails, and what was
//! sent last always arrives.

mod backlog;
mod ends;
mod entry;
#[cfg(test)]
mod tests;

pub use ends::{Receiver, Sender, new};
pub use entry::Entry;

use std::sync::{Mutex, MutexGuard, PoisonError, TryLockError};

/// Waits for `mutex`. A panic under it has been caught and answered, so poison is ignored.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// As [`lock`], or `None` if it is taken.
pub fn try_lock<T>(mutex: &Mutex<T>) -> Option<MutexGuard<'_, T>> {
    match mutex.try_lock() {
        Ok(guard) => Some(guard),
        Err(TryLockError::Poisoned(error)) => Some(error.into_inner()),
        Err(TryLockError::WouldBlock) => None,
    }
}

/// A mutex for the audio thread. On macOS one allocates when it is first taken, so this takes it.
pub fn warm_mutex<T>(value: T) -> Mutex<T> {
    let mutex = Mutex::new(value);
    drop(lock(&mutex));
    mutex
}
