//! The Max Console (ext_post.h).

use crate::rules::{message_threads_only, require};
use crate::{atoms, object};
use std::ffi::c_char;

/// # Safety
/// `format` is a C string, and so is `text` if the format asks for one.
unsafe fn print(kind: &str, x: usize, format: *const c_char, text: *const c_char) {
    message_threads_only("printing");
    require(x == 0 || x == object::current(), "a line is for an object that is gone");
    // SAFETY: by this function's contract.
    unsafe {
        require(atoms::text(format) == "%s", "text must not be the format");
        println!("{kind} {}", atoms::text(text));
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn object_error(x: usize, format: *const c_char, text: *const c_char) {
    // SAFETY: the caller passes a format and what it takes.
    unsafe { print("error", x, format, text) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn object_post(x: usize, format: *const c_char, text: *const c_char) {
    // SAFETY: the caller passes a format and what it takes.
    unsafe { print("post", x, format, text) }
}
