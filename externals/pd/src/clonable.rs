//! Pd's `clone` takes only abstractions, and patches rely on `[clone walker~ 8]`. So that box is an
//! abstraction around the object, unless `@channels` asks for outlets that a patch cannot grow.

use crate::host;
use noisesoff::Atom;
use pd_sys::{_glist as t_glist, t_pd, t_symbol};
use std::cell::Cell;
use std::ffi::c_void;
use std::ptr::null_mut;

const OBJECT: &str = "walker~";
const WRAPPER: &str = "walker-voice~";

/// An object's box: its arguments, and the patch that it stands in.
pub struct Origin {
    pub arguments: Vec<Atom<'static>>,
    pub patch: *mut t_glist,
}

// pd-sys declares none of Pd's variables. Windows imports one through a pointer to it.
unsafe extern "C" {
    #[cfg(not(windows))]
    static mut pd_objectmaker: t_pd;
    #[cfg(windows)]
    static __imp_pd_objectmaker: *mut t_pd;
}

/// What Pd sends a box's text to.
fn object_maker() -> *mut t_pd {
    #[cfg(not(windows))]
    return &raw mut pd_objectmaker;
    #[cfg(windows)]
    // SAFETY: the loader set it before any of this library ran.
    return unsafe { __imp_pd_objectmaker };
}

thread_local! {
    /// The box for which a wrapper is being loaded.
    static OUTER: Cell<Option<Origin>> = const { Cell::new(None) };
}

/// Gives the wrapper for a box in which `typed` stands first, or else the box to make the object
/// itself from: within a wrapper, that is the outer one.
pub fn wrap(typed: &str, origin: Origin) -> Result<*mut c_void, Origin> {
    let Some(folder) = typed.strip_suffix(OBJECT) else { return Err(origin) };
    if let Some(outer) = OUTER.take() {
        return Err(outer);
    }
    let is_channels = |atom: &Atom<'_>| matches!(atom, Atom::Symbol(word) if word.get(1..).is_some_and(|it| it.eq_ignore_ascii_case("channels")));
    if origin.arguments.iter().any(is_channels) {
        return Err(origin);
    }
    OUTER.set(Some(origin));
    let name: *mut t_symbol = host::symbol(&format!("{folder}{WRAPPER}"));
    // SAFETY: this is how Pd makes the object for any box, and it may be nested.
    let wrapper = unsafe {
        pd_sys::pd_typedmess(object_maker(), name, 0, null_mut());
        pd_sys::pd_newest()
    };
    // Still there if the wrapper was not found.
    OUTER.take().map_or(Ok(wrapper.cast()), Err)
}
