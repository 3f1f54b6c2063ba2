//! The Max adapter, generic over the object description.
//!
//! Max looks for a file named after what was typed, so a release has one for each object. The
//! tests build it once with every object, and write a name into a copy.

mod attributes;
mod class;
mod clock;
mod control;
mod engine;
mod files;
mod handle;
mod host;
mod instance;
mod message;
mod object;
mod ports;
mod queue;
mod saved;
mod sdk;
mod state;

use noisesoff::Description;
use std::ffi::{CStr, c_void};

/// The object that a release builds this for, so that the linker leaves the others out.
const ONLY: Option<&Description> = match option_env!("NOISESOFF_MAX_OBJECT") {
    Some(name) => Some(noisesoff_catalog::named(name)),
    None => None,
};

/// Without that, these bytes are found in the file and overwritten with a name and a NUL.
static NAME: [u8; 48] = *b"<the name of one noisesoff object goes here>\0\0\0\0";

fn named_in_file() -> Option<&'static Description> {
    // SAFETY: a static is valid to read. Volatile, because the compiler has not seen its value.
    let name = unsafe { std::ptr::read_volatile(&raw const NAME) };
    noisesoff_catalog::find(CStr::from_bytes_until_nul(&name).ok()?.to_str().ok()?)
}

/// Max calls this once, on loading the file (ext.h).
#[unsafe(no_mangle)]
extern "C" fn ext_main(_module: *mut c_void) {
    host::guarded(|| match if const { ONLY.is_some() } { ONLY } else { named_in_file() } {
        Some(description) => class::register(description),
        None => host::complain(
            std::ptr::null_mut(),
            "noisesoff: this file names no object; build it with 'cargo xtask max'",
        ),
    });
}
