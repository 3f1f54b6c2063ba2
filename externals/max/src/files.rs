//! Turns Max's names for files into the system's. All of it runs on the main thread.

use crate::host;
use crate::sdk::{self, t_object};
use noisesoff_catalog::disk::with_home;
use std::ffi::{CStr, c_char, c_short};
use std::path::{Path, PathBuf};
use std::ptr::null_mut;

const TEXT: sdk::t_fourcc = u32::from_be_bytes(*b"TEXT");

/// A name that Max may read and then overwrite.
struct Name([u8; sdk::MAX_PATH_CHARS]);

impl Name {
    /// `None` if it is too long for Max.
    fn new(text: &str) -> Option<Self> {
        let mut bytes = [0; _];
        bytes[..sdk::MAX_PATH_CHARS - 1].get_mut(..text.len())?.copy_from_slice(text.as_bytes());
        Some(Self(bytes))
    }

    fn place(&mut self) -> *mut c_char {
        self.0.as_mut_ptr().cast()
    }

    fn text(&self) -> Option<&str> {
        CStr::from_bytes_until_nul(&self.0).ok()?.to_str().ok()
    }
}

/// The file to read: beside the patcher, or else in Max's search path.
pub fn to_read(name: &str, patcher: &str) -> PathBuf {
    let path = to_write(name, patcher);
    if path.exists() { path } else { search(name).unwrap_or(path) }
}

/// The file to write. `patcher` is from [`patcher_file`], and a name that is not a whole path lies
/// beside it, or in Max's default folder.
pub fn to_write(name: &str, patcher: &str) -> PathBuf {
    let at_home = with_home(name);
    if at_home != Path::new(name) {
        return at_home;
    }
    // Max's own paths begin with a volume: "Macintosh HD:/Users", "C:/Users", "Desktop:/".
    if name.starts_with(['/', '\\']) || name.contains(":/") || name.contains(":\\") {
        return whole(name).unwrap_or_else(|| name.into());
    }
    let beside = whole(patcher).as_deref().and_then(Path::parent).map(Path::to_owned);
    // SAFETY: takes nothing.
    beside.or_else(|| folder(unsafe { sdk::path_getdefault() })).unwrap_or_default().join(name)
}

/// Asks the user which file to read; `None` if they cancel.
pub fn ask_to_read() -> Option<PathBuf> {
    let (mut name, mut id, mut kind, mut kinds) = (Name::new("")?, 0, 0, TEXT);
    // SAFETY: each is a place of the size that Max asks for.
    let failure = unsafe { sdk::open_dialog(name.place(), &mut id, &mut kind, &mut kinds, 1) };
    found(failure, id, &name)
}

/// Asks the user where to write; `None` if they cancel.
pub fn ask_to_write(suggestion: &str) -> Option<PathBuf> {
    let (mut name, mut id, mut kind, mut kinds) = (Name::new(suggestion)?, 0, 0, TEXT);
    // SAFETY: each is a place of the size that Max asks for.
    let failure =
        unsafe { sdk::saveasdialog_extended(name.place(), &mut id, &mut kind, &mut kinds, 1) };
    found(failure, id, &name)
}

/// Max's path for the outermost patcher around `object`, which is the user's and not one of our
/// panels. Empty if it has never been saved.
///
/// # Safety
/// `object` is live.
pub unsafe fn patcher_file(object: *mut t_object) -> &'static str {
    let mut patcher = null_mut();
    // SAFETY: by this function's contract; `#P` is an object's patcher, which outlives it.
    unsafe {
        let failure = sdk::object_obex_lookup(object.cast(), host::symbol("#P"), &mut patcher);
        if failure != sdk::MAX_ERR_NONE || patcher.is_null() {
            return "";
        }
        let top = sdk::jpatcher_get_toppatcher(patcher);
        host::name(sdk::jpatcher_get_filepath(if top.is_null() { patcher } else { top }))
    }
}

fn whole(path: &str) -> Option<PathBuf> {
    let mut path = Name::new(path).filter(|_| !path.is_empty())?;
    let (mut name, mut id) = (Name::new("")?, 0);
    // SAFETY: a C string, and places of the size that Max asks for.
    let failure = unsafe {
        match sdk::path_frompathname(path.place(), &mut id, name.place()) {
            0 => 0,
            _ => sdk::path_frompotentialpathname(path.place(), &mut id, name.place()),
        }
    };
    found(failure, id, &name)
}

fn search(name: &str) -> Option<PathBuf> {
    let (mut name, mut id, mut kind) = (Name::new(name)?, 0, 0);
    // SAFETY: each is a place of the size that Max asks for. With no list, any kind of file will do.
    let failure =
        unsafe { sdk::locatefile_extended(name.place(), &mut id, &mut kind, null_mut(), 0) };
    found(failure, id, &name)
}

fn found(failure: c_short, id: c_short, name: &Name) -> Option<PathBuf> {
    if failure == 0 { Some(folder(id)?.join(name.text()?)) } else { None }
}

fn folder(id: c_short) -> Option<PathBuf> {
    let mut path = Name::new("")?;
    // SAFETY: a C string, and a place of the size that Max asks for.
    let failure = unsafe { sdk::path_toabsolutesystempath(id, c"".as_ptr(), path.place()) };
    path.text().filter(|_| failure == sdk::MAX_ERR_NONE).map(PathBuf::from)
}
