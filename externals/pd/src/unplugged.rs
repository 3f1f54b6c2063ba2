//! `noisesoff-unplugged~`, which gives 1 while no signal cord goes to the second inlet of the
//! abstraction that it is in, and otherwise 0. A patch alone cannot tell no cord from silence.

use crate::canvas::Glist;
use crate::host;
use crate::outlets::cords;
use crate::small_class::{self, Header};
use pd_sys::_class as t_class;
use pd_sys::{t_float, t_object, t_signal};
use std::ffi::{c_int, c_void};
use std::ptr::null_mut;
use std::sync::atomic::{AtomicPtr, Ordering};

// From Pd's m_imp.h, which pd-sys leaves out.
unsafe extern "C" {
    fn obj_noutlets(x: *const t_object) -> c_int;
    fn obj_issignaloutlet(x: *const t_object, index: c_int) -> c_int;
}

#[repr(C)]
struct Unplugged {
    header: Header,
    canvas: *mut Glist,
    answer: t_float,
}

static CLASS: AtomicPtr<t_class> = AtomicPtr::new(null_mut());

#[unsafe(export_name = "setup_noisesoff0x2dunplugged_tilde")]
extern "C" fn register() {
    // SAFETY: the methods are those of an `Unplugged`, which begins with its header.
    let class = unsafe { small_class::new("noisesoff-unplugged~", create, None, start_dsp) };
    CLASS.store(class, Ordering::Relaxed);
}

unsafe extern "C" fn create() -> *mut c_void {
    // SAFETY: `pd_new` gives zeroed memory of the class's size. A canvas outlives its boxes.
    unsafe {
        let x = pd_sys::pd_new(CLASS.load(Ordering::Relaxed)).cast::<Unplugged>();
        (*x).canvas = host::current_patch().cast();
        pd_sys::outlet_new(x.cast(), host::symbol("signal"));
        x.cast()
    }
}

/// Pd calls this again whenever a signal cord is made or removed.
unsafe extern "C" fn start_dsp(x: *mut Unplugged, signals: *mut *mut t_signal) {
    // SAFETY: Pd passes a live object and its outlet's signal, and rebuilds the chain before either
    // is freed.
    unsafe {
        (*x).answer = if is_plugged((*x).canvas) { 0.0 } else { 1.0 };
        pd_sys::dsp_add_scalarcopy(&raw mut (*x).answer, (**signals).s_vec, (**signals).s_n);
    }
}

/// # Safety
/// `canvas` is null or live.
unsafe fn is_plugged(canvas: *mut Glist) -> bool {
    // SAFETY: an owner outlives what it owns, and nothing edits it during the walk.
    unsafe {
        let owner = canvas.as_ref().and_then(|canvas| canvas.owner.cast::<Glist>().as_ref());
        let first = owner.and_then(|owner| owner.first_box.as_ref());
        std::iter::successors(first.map(std::ptr::from_ref), |&it| {
            (!(*it).g_next.is_null()).then_some((*it).g_next.cast_const())
        })
        .map(|it| pd_sys::pd_checkobject(it.cast_mut().cast()))
        .any(|source| !source.is_null() && feeds_second_inlet(source, canvas.cast()))
    }
}

/// # Safety
/// `source` is live.
unsafe fn feeds_second_inlet(source: *mut t_object, sink: *mut t_object) -> bool {
    // SAFETY: only outlets that it has are asked for, and nothing changes their cords.
    unsafe {
        (0..obj_noutlets(source)).filter(|&it| obj_issignaloutlet(source, it) != 0).any(|outlet| {
            cords(source, outlet).any(|cord| (cord.object, cord.inlet_index) == (sink, 1))
        })
    }
}
