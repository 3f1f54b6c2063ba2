//! Paths, patchers and file dialogs (ext_path.h, jpatcher_api.h). Max's name for the root is `Disk:`.

use crate::atoms::{Symbol, symbol, text};
use crate::object;
use crate::rules::{lock, main_thread_only, require};
use std::collections::BTreeMap;
use std::ffi::c_char;
use std::path::Path;
use std::sync::Mutex;

/// What the external is given for the patcher that it is in, and for the outermost one.
const INNER: usize = 0x1aaa;
const OUTER: usize = 0x0aaa;
const MAX_PATH_CHARS: usize = 2048;

/// Max's paths for the `patcher`, the `default` and `search` folders, and what a `dialog` chooses.
pub static PLACES: Mutex<BTreeMap<String, String>> = Mutex::new(BTreeMap::new());
/// The system's path for each id, counted from 1.
static FOLDERS: Mutex<Vec<String>> = Mutex::new(Vec::new());

fn place(what: &str) -> String {
    lock(&PLACES).get(what).cloned().unwrap_or_default()
}

fn id_of(folder: &str) -> i16 {
    let mut folders = lock(&FOLDERS);
    folders.push(folder.trim_start_matches("Disk:").to_owned());
    folders.len() as i16
}

/// # Safety
/// `to` has room for `MAX_PATH_CHARS`.
unsafe fn copy(text: &str, to: *mut c_char) {
    require(text.len() < MAX_PATH_CHARS, "a path is too long");
    // SAFETY: by this function's contract.
    unsafe { to.copy_from(format!("{text}\0").as_ptr().cast(), text.len() + 1) };
}

/// Gives Max's error code: 0 if the folder of `path` exists, and the file too if it must.
///
/// # Safety
/// As for [`copy`].
unsafe fn split(path: &str, must_exist: bool, id: &mut i16, name: *mut c_char) -> i16 {
    main_thread_only("a function for paths");
    let path = path.trim_start_matches("Disk:");
    let Some((folder, file)) = path.rsplit_once('/') else { return -1 };
    if !Path::new(if must_exist { path } else { folder }).exists() {
        return -1;
    }
    *id = id_of(folder);
    // SAFETY: by this function's contract.
    unsafe { copy(file, name) };
    0
}

/// The header says that the file need not exist. An external should not count on that.
#[unsafe(no_mangle)]
unsafe extern "C" fn path_frompathname(
    path: *const c_char,
    id: &mut i16,
    name: *mut c_char,
) -> i16 {
    // SAFETY: the caller passes a C string, and room for a name.
    unsafe { split(text(path), true, id, name) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn path_frompotentialpathname(
    path: *const c_char,
    id: &mut i16,
    name: *mut c_char,
) -> i16 {
    // SAFETY: the caller passes a C string, and room for a name.
    unsafe { split(text(path), false, id, name) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn locatefile_extended(
    name: *mut c_char,
    id: &mut i16,
    _kind: &mut u32,
    kinds: usize,
    count: i16,
) -> i16 {
    require((kinds == 0) == (count == 0), "the kinds of file are miscounted");
    // SAFETY: the caller passes a C string that may be overwritten.
    unsafe { split(&format!("{}/{}", place("search"), text(name)), true, id, name) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn open_dialog(name: *mut c_char, id: &mut i16) -> i16 {
    // SAFETY: the caller passes room for a name.
    unsafe { split(&place("dialog"), true, id, name) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn saveasdialog_extended(name: *mut c_char, id: &mut i16) -> i16 {
    // SAFETY: the caller passes a C string that may be overwritten.
    unsafe {
        println!("suggest {}", text(name));
        split(&place("dialog"), false, id, name)
    }
}

#[unsafe(no_mangle)]
extern "C" fn path_getdefault() -> i16 {
    id_of(&place("default"))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn path_toabsolutesystempath(
    id: i16,
    name: *const c_char,
    to: *mut c_char,
) -> isize {
    let Some(folder) = lock(&FOLDERS).get((id as usize).wrapping_sub(1)).cloned() else {
        return -1;
    };
    // SAFETY: the caller passes a C string, and room for a path.
    unsafe { copy(format!("{folder}/{}", text(name)).trim_end_matches('/'), to) };
    0
}

#[unsafe(no_mangle)]
extern "C" fn object_obex_lookup(x: usize, key: &Symbol, patcher: &mut usize) -> isize {
    main_thread_only("object_obex_lookup");
    object::must_be_live(x);
    require(key.name() == "#P", "the stand-in knows only #P");
    *patcher = INNER;
    0
}

#[unsafe(no_mangle)]
extern "C" fn jpatcher_get_toppatcher(patcher: usize) -> usize {
    require([INNER, OUTER].contains(&patcher), "no such patcher");
    OUTER
}

#[unsafe(no_mangle)]
extern "C" fn jpatcher_get_filepath(patcher: usize) -> &'static Symbol {
    symbol(&if patcher == OUTER { place("patcher") } else { "Disk:/package/panel.maxpat".into() })
}
