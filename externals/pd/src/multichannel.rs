//! Pd's multichannel signals, which came with 0.54. The function that makes them is looked up and
//! not linked, so that the same binary loads in an earlier Pd.

use pd_sys::t_signal;
use std::ffi::{CStr, c_char, c_int, c_void};
use std::mem::transmute;

/// As in m_pd.h. Pd then leaves it to the `dsp` method to make the output signals, and lets an input
/// have several channels, the first of which lies where a single one would.
pub const CLASS_MULTICHANNEL: c_int = 0x10;

/// `signal_setmultiout`: puts a new signal at that place, with its channels one after another.
pub type MakeSignal = unsafe extern "C" fn(place: *mut *mut t_signal, channels: c_int);

/// `None` before Pd 0.54.
pub fn signal_maker() -> Option<MakeSignal> {
    // SAFETY: that is its signature in m_pd.h, and null is `None`.
    unsafe { transmute::<*mut c_void, Option<MakeSignal>>(pd_function(c"signal_setmultiout")) }
}

#[cfg(unix)]
fn pd_function(name: &CStr) -> *mut c_void {
    /// As in dlfcn.h, where macOS and the BSDs differ from Linux.
    const RTLD_DEFAULT: isize = if cfg!(target_os = "linux") { 0 } else { -2 };
    unsafe extern "C" {
        fn dlsym(library: *mut c_void, name: *const c_char) -> *mut c_void;
    }
    // SAFETY: the name is a C string.
    unsafe { dlsym(RTLD_DEFAULT as *mut c_void, name.as_ptr()) }
}

#[cfg(windows)]
fn pd_function(name: &CStr) -> *mut c_void {
    /// The one that build.rs links to, which is therefore loaded.
    const PD: &CStr = if cfg!(feature = "double") { c"pd64.dll" } else { c"pd.dll" };
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetModuleHandleA(name: *const c_char) -> *mut c_void;
        fn GetProcAddress(library: *mut c_void, name: *const c_char) -> *mut c_void;
    }
    // SAFETY: both names are C strings.
    unsafe { GetProcAddress(GetModuleHandleA(PD.as_ptr()), name.as_ptr()) }
}
