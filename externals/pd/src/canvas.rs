//! What no function of Pd's gives of a canvas: its boxes, its owner, its name and its edits.

use crate::small_class::Header;
use pd_sys::{_glist as t_glist, _gobj as t_gobj, t_float, t_symbol};
use std::ffi::{c_int, c_void};
use std::ptr::NonNull;

/// The start of a `t_glist`, as in g_canvas.h from Pd 0.53 to 0.56.
#[repr(C)]
pub struct Glist {
    _header: Header,
    pub first_box: *mut t_gobj,
    _stub: *mut c_void,
    _valid: c_int,
    pub owner: *mut t_glist,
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
    pub name: *mut t_symbol,
}

#[repr(C)]
struct Ticks([t_float; 2], c_int);

/// The start of a `t_undo`, as in g_undo.h from Pd 0.53 to 0.56: steps in a canvas's list of edits.
#[repr(C)]
pub struct History {
    _first: *mut c_void,
    pub latest: *mut c_void,
    pub saved: *mut c_void,
}

// From Pd's g_undo.h, which pd-sys leaves out.
unsafe extern "C" {
    fn canvas_undo_get(canvas: *mut t_glist) -> *mut History;
}

/// It lives as long as the canvas does.
///
/// # Safety
/// `canvas` is null or live.
pub unsafe fn history(canvas: *mut t_glist) -> Option<NonNull<History>> {
    // SAFETY: by this function's contract.
    NonNull::new(unsafe { canvas_undo_get(NonNull::new(canvas)?.as_ptr()) })
}
