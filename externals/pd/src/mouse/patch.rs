//! The file that a canvas is saved in: whose it is, what holds it, and whether it has changed.

use crate::canvas::{Glist, history};
use crate::host;
use pd_sys::{_glist as t_glist, _gobj as t_gobj, t_float};
use std::ffi::c_int;
use std::ptr::{NonNull, without_provenance_mut};

// From Pd's g_canvas.h, which pd-sys leaves out.
unsafe extern "C" {
    fn canvas_getrootfor(canvas: *mut t_glist) -> *mut t_glist;
    fn canvas_dirty(canvas: *mut t_glist, is_changed: t_float);
    fn glist_isselected(canvas: *mut t_glist, item: *mut t_gobj) -> c_int;
}

/// The library's patches that are not named after an object, or `noisesoff-` something, and are no
/// examples.
const OTHERS: [&str; 6] =
    ["handle", "midi-crank", "overview", "walker-voice~", "windmachine-poly~", "windslat-voice~"];
/// In the folder `workshop`.
const LESSONS: [&str; 9] = [
    "1-mode.pd",
    "2-impact.pd",
    "3-stick-and-slip.pd",
    "4-one-slat.pd",
    "5-twelve-slats.pd",
    "6-cloth.pd",
    "7-statistics.pd",
    "8-your-machine.pd",
    "9-rain.pd",
];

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

    /// Whether it is an abstraction whose box is selected.
    pub fn is_selected(self) -> bool {
        // SAFETY: it is live, and its owner is null or outlives it. A canvas begins with a `t_gobj`.
        unsafe {
            let owner = (*self.canvas().cast::<Glist>()).owner;
            !owner.is_null() && glist_isselected(owner, self.canvas().cast()) != 0
        }
    }

    /// Its file's name.
    pub fn name(self) -> &'static str {
        // SAFETY: it is live, and its name is a symbol.
        unsafe { host::name((*self.canvas().cast::<Glist>()).name) }
    }

    /// Whether it is one of the library's own files. A user's copy of one is not.
    pub fn is_librarys(self) -> bool {
        let name = self.name().trim_end_matches(".pd").trim_end_matches("-help");
        let is_our_name = name.starts_with("noisesoff-")
            || OTHERS.contains(&name)
            || noisesoff_catalog::find(&name.replace("-panel~", "~")).is_some();
        is_our_name && self.has_library_at(".") || self.is_librarys_example()
    }

    /// The storms and the lessons, which are there to be changed.
    fn is_librarys_example(self) -> bool {
        ["storm.pd", "storm-by-hand.pd"].contains(&self.name()) && self.has_library_at(".")
            || LESSONS.contains(&self.name()) && self.has_library_at("..")
    }

    fn has_library_at(self, folder: &str) -> bool {
        // SAFETY: it is live.
        let folder = unsafe { host::path(self.canvas(), folder) };
        // One is never needed by a project, and the other never offered for a copy.
        ["noisesoff-dial-help.pd", "noisesoff-saving.pd"].iter().all(|it| folder.join(it).exists())
    }

    /// Has Pd ask before it closes it. Nobody means to keep what they try in a help patch.
    pub fn mark_changed(self) {
        if self.is_librarys_example() || !self.is_librarys() {
            // SAFETY: it is live, and so is its history. Pd only ever compares `saved`.
            unsafe {
                canvas_dirty(self.canvas(), 1.0);
                // Undo would clear the mark on reaching the saved step. This is Pd's own "none".
                if let Some(history) = history(self.canvas()) {
                    (*history.as_ptr()).saved = without_provenance_mut(1);
                }
            }
        }
    }
}
