//! The dynamic loader of Windows.

use crate::{LONGEST_PATH, Path};
use core::ffi::{CStr, c_void};
use windows_sys::Win32::System::LibraryLoader::{
    GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS, GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
    GetModuleFileNameW, GetModuleHandleA, GetModuleHandleExW, GetProcAddress, LoadLibraryW,
};

/// What a path is made of.
pub type Unit = u16;

/// Calls `then` with the path of this file.
pub fn with_own_path(then: impl FnOnce(&[Unit]) -> Option<()>) -> Option<()> {
    static HERE: Unit = 1;
    let how = GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
    let (mut module, mut own) = (core::ptr::null_mut(), [0; LONGEST_PATH]);
    // SAFETY: with these flags the address is only looked up. The buffer's length is given.
    let length = unsafe {
        (GetModuleHandleExW(how, &raw const HERE, &mut module) != 0)
            .then(|| GetModuleFileNameW(module, own.as_mut_ptr(), LONGEST_PATH as u32) as usize)
    };
    // A path that fills the buffer has been cut short.
    then(own.get(..length.filter(|length| (1..LONGEST_PATH).contains(length))?)?)
}

/// It is never closed, because Pd never forgets a class.
pub fn open(path: &Path) -> Option<*mut c_void> {
    // SAFETY: the path ends in NUL, and names our own library.
    let library = unsafe { LoadLibraryW(path.as_ptr()) };
    (!library.is_null()).then_some(library)
}

pub fn function(library: *mut c_void, name: &CStr) -> Option<*const c_void> {
    // SAFETY: the library is open, and the name is a C string.
    unsafe { GetProcAddress(library, name.as_ptr().cast()) }.map(|found| found as *const c_void)
}

pub fn pd_function(name: &CStr) -> Option<*const c_void> {
    // SAFETY: each name is a C string.
    let loaded = |dll: &CStr| unsafe { GetModuleHandleA(dll.as_ptr().cast()) };
    let pd = [c"pd.dll", c"pd64.dll"].into_iter().map(loaded).find(|pd| !pd.is_null())?;
    function(pd, name)
}
