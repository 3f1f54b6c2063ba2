//! How a call ended: a code for the program, and a line of text for its user.

use std::cell::Cell;
use std::ffi::c_char;
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// How a call ended. Every failure is negative and changes nothing; later versions may add more.
/// After anything but NOISESOFF_OK, noisesoff_last_error gives the cause.
#[repr(i32)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// Done.
    NoisesoffOk = 0,
    /// Done, with a value brought into range, which is said once for each parameter of an object.
    /// Or done, with some of "args" or of a settings file passed over.
    NoisesoffClamped = 1,
    /// No object, message or parameter has that name.
    NoisesoffUnknownName = -1,
    /// The wrong type or count of values, NaN, infinity, or a sample rate out of range.
    NoisesoffBadValue = -2,
    /// A null pointer where one is needed, or text that is not UTF-8.
    NoisesoffBadPointer = -3,
    /// Never given: a message is not refused for want of room.
    NoisesoffQueueFull = -4,
    /// Another thread is in a call on the same side of this object.
    NoisesoffBusy = -5,
    /// A fault in the library. Please report it.
    NoisesoffFault = -6,
    /// A file cannot be read or written, or holds no sound for this object.
    NoisesoffBadFile = -7,
}

/// The error is a status whose text has been stored.
pub type Outcome<T = ()> = Result<T, Status>;

const ROOM: usize = 512;

thread_local! {
    // No heap and no destructor, so a host may unload the library while its threads live.
    static TEXT: Cell<[u8; ROOM]> = const { Cell::new([0; ROOM]) };
}

impl Status {
    /// Stores `cause` as this thread's last error.
    pub(crate) fn because(self, cause: impl Display) -> Self {
        let (cause, mut text) = (cause.to_string(), [0; ROOM]);
        let length = (0..ROOM).rfind(|&end| cause.is_char_boundary(end)).unwrap_or(0);
        text[..length].copy_from_slice(&cause.as_bytes()[..length]);
        TEXT.set(text);
        self
    }
}

pub fn last_error() -> *const c_char {
    TEXT.with(|text| text.as_ptr().cast_const().cast())
}

/// Keeps a panic from unwinding into the host.
pub fn guarded<T>(call: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    catch_unwind(AssertUnwindSafe(call)).unwrap_or_else(|_| {
        Err(Status::NoisesoffFault.because("noisesoff broke down; please report this fault"))
    })
}

pub fn status(call: impl FnOnce() -> Outcome) -> Status {
    guarded(call).err().unwrap_or(Status::NoisesoffOk)
}
