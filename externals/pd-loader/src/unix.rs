//! The dynamic loader of Linux and macOS.

use crate::Path;
use core::ffi::{CStr, c_void};

// The libc crate leaves it to the standard library to name these.
#[link(name = "c")]
#[link(name = "dl")]
unsafe extern "C" {}

/// What a path is made of.
pub type Unit = u8;

/// Calls `then` with the path of this file.
pub fn with_own_path(then: impl FnOnce(&[Unit]) -> Option<()>) -> Option<()> {
    // Not an entry point: its address may be that of another copy, in another folder.
    static HERE: u8 = 1;
    // SAFETY: all zeroes are a valid `Dl_info`. The name in it lasts while this file is loaded.
    let own = unsafe {
        let mut found: libc::Dl_info = core::mem::zeroed();
        let known = libc::dladdr((&raw const HERE).cast(), &mut found) != 0;
        (known && !found.dli_fname.is_null()).then(|| CStr::from_ptr(found.dli_fname))
    };
    then(own?.to_bytes())
}

/// It is never closed, because Pd never forgets a class.
pub fn open(path: &Path) -> Option<*mut c_void> {
    // SAFETY: the path ends in NUL, and names our own library.
    let library = unsafe { libc::dlopen(path.as_ptr().cast(), libc::RTLD_NOW | libc::RTLD_LOCAL) };
    if library.is_null() {
        // SAFETY: `dlerror` gives null or a C string, which is copied before any other such call.
        unsafe {
            let mut cause = [0_u8; 2 * crate::LONGEST_PATH];
            let given = libc::dlerror();
            if !given.is_null() {
                libc::strncpy(cause.as_mut_ptr().cast(), given, cause.len() - 1);
                crate::complain(CStr::from_ptr(cause.as_ptr().cast()));
            }
        }
        return None;
    }
    Some(library)
}

pub fn function(library: *mut c_void, name: &CStr) -> Option<*const c_void> {
    // SAFETY: the library is open, and the name is a C string.
    let found = unsafe { libc::dlsym(library, name.as_ptr()) };
    (!found.is_null()).then_some(found.cast_const())
}

pub fn pd_function(name: &CStr) -> Option<*const c_void> {
    function(libc::RTLD_DEFAULT, name)
}
