//! The file that a canvas is saved in: whose it is, what holds it, and whether it has changed.

use crate::canvas::Glist;
use crate::host;
use pd_sys::{_glist as t_glist, t_float};
use std::ptr::NonNull;

// From Pd's g_canvas.h, which pd-sys leaves out.
unsafe extern "C" {
    fn canvas_getrootfor(canvas: *mut t_glist) -> *mut t_glist;
    fn canvas_dirty(canvas: *mut t_glist, is_changed: t_float);
}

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
