//! Sends a message from an outlet, in a way that survives the sender being deleted in answer.
//!
//! Pd's `outlet_anything` reads the next cord from the one that it has just followed, which by
//! then may have been freed. This looks each cord up afresh instead.

use crate::host::t_atom;
use pd_sys::{_inlet as t_inlet, _outlet as t_outlet, t_object, t_pd, t_symbol};
use std::ffi::{c_int, c_void};
use std::ptr::null_mut;

// Declared in Pd's m_imp.h, which pd-sys does not cover.
unsafe extern "C" {
    fn obj_starttraverseoutlet(
        x: *const t_object,
        outlet: *mut *mut t_outlet,
        index: c_int,
    ) -> *mut c_void;
    fn obj_nexttraverseoutlet(
        cord: *mut c_void,
        object: *mut *mut t_object,
        inlet: *mut *mut t_inlet,
        inlet_index: *mut c_int,
    ) -> *mut c_void;
}

/// Sends along every cord of `outlet`, for as long as `owner` gives an object.
///
/// # Safety
/// `owner` gives a live object that has this outlet, or null.
pub unsafe fn send(
    owner: impl Fn() -> *mut t_object,
    outlet: usize,
    selector: *mut t_symbol,
    atoms: &mut [t_atom],
) {
    for cord in 0.. {
        // SAFETY: by this function's contract. The receiver is used before anything can free it.
        unsafe {
            let Some(receiver) = receiver(owner(), outlet, cord) else { return };
            pd_sys::pd_typedmess(
                receiver,
                selector,
                atoms.len() as c_int,
                atoms.as_mut_ptr().cast(),
            );
        }
    }
}

/// # Safety
/// `owner` is null, or a live object that has this outlet.
unsafe fn receiver(owner: *mut t_object, outlet: usize, cord: usize) -> Option<*mut t_pd> {
    if owner.is_null() {
        return None;
    }
    // SAFETY: by this function's contract, and nothing changes the cords during the walk.
    let Cord { object, inlet, .. } = unsafe { cords(owner, outlet as c_int) }.nth(cord)?;
    // Inlets and objects both begin with a `t_pd`. A left inlet is the object itself.
    Some(if inlet.is_null() { object.cast() } else { inlet.cast() })
}

/// Where a cord ends.
pub struct Cord {
    pub object: *mut t_object,
    inlet: *mut t_inlet,
    pub inlet_index: c_int,
}

/// # Safety
/// `owner` is live and has this outlet, and its cords do not change while the result is used.
pub unsafe fn cords(owner: *mut t_object, outlet: c_int) -> impl Iterator<Item = Cord> {
    // SAFETY: by this function's contract.
    let mut next = unsafe { obj_starttraverseoutlet(owner, &mut null_mut(), outlet) };
    std::iter::from_fn(move || {
        let (mut object, mut inlet, mut inlet_index) = (null_mut(), null_mut(), 0);
        (!next.is_null()).then(|| {
            // SAFETY: it is a cord of the list, and the walk stops at the last.
            next =
                unsafe { obj_nexttraverseoutlet(next, &mut object, &mut inlet, &mut inlet_index) };
            Cord { object, inlet, inlet_index }
        })
    })
}
