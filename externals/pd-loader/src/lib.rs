//! Pd looks for a file, and in it an entry point, named after what was typed. This is that file,
//! installed under every object's name. It opens the one binary that holds the objects, which lies
//! beside it with the same extension, and calls the entry point of the same name there.
//!
//! Nothing here allocates or can panic, so a release links none of Rust's standard library. Even
//! unused, its unwinder and the backtrace printer behind that stay in each copy: 290 kB on Linux.
#![cfg_attr(feature = "bare", no_std)]

// For its macro alone. Linking it would bring the standard library back.
#[no_link]
extern crate noisesoff_catalog;

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;

use core::ffi::{CStr, c_char, c_int, c_void};
use core::mem::transmute;
use core::ptr::{null, null_mut};
use system::Unit;

/// The name of the binary that holds the objects, less its extension.
const OBJECTS: &[u8] = b"noisesoff-objects";
/// Pd's paths are shorter than its `MAXPDSTRING`, 1000, and [`OBJECTS`] adds a little.
const LONGEST_PATH: usize = 1024;

/// Ends in NUL.
type Path = [Unit; LONGEST_PATH];

macro_rules! entry_point {
    ($symbol:expr, $function:ident) => {
        #[unsafe(export_name = $symbol)]
        extern "C" fn $function() {
            forward(
                const {
                    match CStr::from_bytes_with_nul(concat!($symbol, "\0").as_bytes()) {
                        Ok(symbol) => symbol,
                        Err(_) => panic!("a name holds a NUL"),
                    }
                },
            );
        }
    };
}

macro_rules! entry_points {
    ($($name:literal => $module:ident,)+) => { $(entry_point!(concat!($name, "_setup"), $module);)+ };
}

noisesoff_catalog::with_objects!(entry_points);
// Pd's spelling for a name with a hyphen.
entry_point!("setup_noisesoff0x2dmouse", mouse);
entry_point!("setup_noisesoff0x2drecord_tilde", record);
entry_point!("setup_noisesoff0x2dunplugged_tilde", unplugged);

#[inline(never)]
fn forward(symbol: &CStr) {
    system::with_own_path(|own| {
        let file = OwnFile::at(own)?;
        match entry_point_beside(&file, symbol) {
            // SAFETY: a Pd entry point takes nothing and returns nothing.
            Ok(setup) => unsafe { transmute::<*const c_void, unsafe extern "C" fn()>(setup)() },
            Err(cause) => {
                complain(cause);
                refuse_boxes(&file)?;
            }
        }
        Some(())
    });
}

/// The parts of this file's path.
struct OwnFile<'a> {
    folder: &'a [Unit],
    object: &'a [Unit],
    /// From the first full stop, as in `crank.linux-amd64-64.so`.
    extension: &'a [Unit],
}

impl<'a> OwnFile<'a> {
    fn at(path: &'a [Unit]) -> Option<Self> {
        let last = path.iter().rposition(|&it| is(it, b'/') || cfg!(windows) && is(it, b'\\'));
        let (folder, name) = path.split_at_checked(last.map_or(0, |place| place + 1))?;
        let (object, extension) =
            name.split_at_checked(name.iter().position(|&it| is(it, b'.'))?)?;
        Some(Self { folder, object, extension })
    }
}

fn is(unit: Unit, letter: u8) -> bool {
    unit == Unit::from(letter)
}

fn entry_point_beside(file: &OwnFile<'_>, symbol: &CStr) -> Result<*const c_void, &'static CStr> {
    let stem = OBJECTS.iter().map(|&letter| Unit::from(letter));
    let path = file.folder.iter().copied().chain(stem).chain(file.extension.iter().copied());
    let library = terminated(path).and_then(|path| system::open(&path)).ok_or(
        c"cannot load noisesoff-objects, which must be in the same folder as each object's file; \
          install the whole noisesoff folder again",
    )?;
    system::function(library, symbol).ok_or(
        c"noisesoff-objects is of another version than this object's file; install the whole \
          noisesoff folder again",
    )
}

/// `text` with a NUL after it, unless it is too long.
fn terminated<T: Copy + Default>(text: impl Iterator<Item = T>) -> Option<[T; LONGEST_PATH]> {
    let mut whole = [T::default(); LONGEST_PATH];
    let mut places = whole.iter_mut();
    for unit in text.chain([T::default()]) {
        *places.next()? = unit;
    }
    Some(whole)
}

/// Registers a class that makes nothing, so that its boxes fail as any missing object's do. If an
/// entry point registers none, Pd tries again a thousand calls deep, which can overflow its stack.
fn refuse_boxes(file: &OwnFile<'_>) -> Option<()> {
    type Create = extern "C" fn() -> *mut c_void;
    type Gensym = unsafe extern "C" fn(*const u8) -> *mut c_void;
    type ClassNew =
        unsafe extern "C" fn(*mut c_void, Create, *const c_void, usize, c_int, c_int, ...) -> usize;
    const A_NULL: c_int = 0;
    const A_GIMME: c_int = 10;
    extern "C" fn nothing() -> *mut c_void {
        null_mut()
    }
    // Only the extensions for double precision have a second full stop.
    let double = file.extension.iter().skip(1).any(|&it| is(it, b'.'));
    let class_new = system::pd_function(if double { c"class_new64" } else { c"class_new" })?;
    let gensym = system::pd_function(c"gensym")?;
    #[allow(clippy::unnecessary_cast, reason = "a unit is wider on Windows; the names are ASCII")]
    let name = terminated(file.object.iter().map(|&unit| unit as u8))?;
    // SAFETY: those are their signatures in m_pd.h, and the name ends in NUL. A method may ignore
    // its arguments.
    unsafe {
        let name = transmute::<*const c_void, Gensym>(gensym)(name.as_ptr());
        let class_new = transmute::<*const c_void, ClassNew>(class_new);
        class_new(name, nothing, null(), 0, 0, A_GIMME, A_NULL);
    }
    Some(())
}

/// Pd's function is looked up and not linked, so that one loader serves both precisions.
fn complain(text: &CStr) {
    type PdError = unsafe extern "C" fn(*const c_void, *const c_char, ...);
    if let Some(pd_error) = system::pd_function(c"pd_error") {
        // SAFETY: that is its signature in m_pd.h, and the format takes one C string.
        unsafe {
            let pd_error = transmute::<*const c_void, PdError>(pd_error);
            pd_error(null(), c"noisesoff: %s".as_ptr(), text.as_ptr());
        }
    }
}
