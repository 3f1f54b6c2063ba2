//! The file that a canvas is saved in: whose it is, what holds it, and whether it has changed.

use crate::host;
use pd_sys::{_glist as t_glist, t_float, t_object, t_symbol};
use std::ffi::{c_int, c_void};
use std::ptr::NonNull;

// From Pd's g_canvas.h, which pd-sys leaves out.
unsafe extern "C" {
    fn canvas_getrootfor(canvas: *mut t_glist) -> *mut t_glist;
    fn canvas_dirty(canvas: *mut t_glist, is_changed: t_float);
}

/// The start of a `t_glist`, as in g_canvas.h. No function gives its owner or its name.
#[repr(C)]
struct Glist {
    _object: t_object,
    /// As in [`super::Mouse`].
    #[cfg(windows)]
    _type: usize,
    _list_and_stub: [*mut c_void; 2],
    _valid: c_int,
    owner: *mut t_glist,
    _size: [c_int; 2],
    _range: [t_float; 4],
    _window_and_margins: [c_int; 6],
    _x_ticks: Ticks,
    _x_label_count: c_int,
    _x_labels: *mut c_void,
    _x_label_place: t_float,
    _y_ticks: Ticks,
    _y_label_count: c_int,
    _y_labels: *mut c_void,
    _y_label_place: t_float,
    _editor: *mut c_void,
    name: *mut t_symbol,
}

#[repr(C)]
struct Ticks([t_float; 2], c_int);

/// The library's patches that are not named after an object, or `noisesoff-` something. The storm
/// and the lessons are left out, since they are there to be changed.
const OTHERS: [&str; 6] =
    ["handle", "midi-crank", "overview", "walker-voice~", "windmachine-poly~", "windslat-voice~"];

/// A patch that was opened, or one copy of an abstraction.
#[derive(Clone, Copy)]
pub struct Patch(NonNull<t_glist>);

impl Patch {
    /// The one that `canvas` is, or is a subpatch of.
    ///
    /// # Safety
    /// `canvas` is null, or is live for as long as the result is used.
    pub unsafe fn of(canvas: *mut t_glist) -> Option<Self> {
        // SAFETY: by this function's contract. What holds a canvas outlives it.
        NonNull::new(unsafe { canvas_getrootfor(NonNull::new(canvas)?.as_ptr()) }).map(Self)
    }

    pub fn canvas(self) -> *mut t_glist {
        self.0.as_ptr()
    }

    /// The patch that has its box, if it is an abstraction.
    pub fn holder(self) -> Option<Self> {
        // SAFETY: it is live, and its owner is null or outlives it.
        unsafe { Self::of((*self.canvas().cast::<Glist>()).owner) }
    }

    /// Whether it is one of the library's own files. A user's copy of one is not.
    pub fn is_librarys(self) -> bool {
        // SAFETY: it is live, and its name is a symbol.
        let file = unsafe { host::name((*self.canvas().cast::<Glist>()).name) };
        let name = file.trim_end_matches(".pd").trim_end_matches("-help");
        let is_our_name = name.starts_with("noisesoff-")
            || OTHERS.contains(&name)
            || noisesoff_catalog::find(&name.replace("-panel~", "~")).is_some();
        // SAFETY: it is live.
        let beside = |file| unsafe { host::path(self.canvas(), file) };
        // Any file would do that is in every library, and that nobody has cause to copy.
        is_our_name && beside("noisesoff-dial-help.pd").exists()
    }

    /// Has Pd ask before it closes it. Nobody means to keep what they try in a help patch.
    pub fn mark_changed(self) {
        if !self.is_librarys() {
            // SAFETY: it is live.
            unsafe { canvas_dirty(self.canvas(), 1.0) };
        }
    }
}
