//! What the small signal classes inside `noisesoff-out~` share.

use crate::host;
use pd_sys::t_atomtype::{A_CANT, A_NULL};
use pd_sys::{_class as t_class, t_object, t_signal};
use std::ffi::c_void;
use std::mem::transmute;

#[cfg(not(feature = "double"))]
use pd_sys::class_new;
#[cfg(feature = "double")]
use pd_sys::class_new64 as class_new;

/// What every box begins with.
#[repr(C)]
pub struct Header {
    object: t_object,
    /// On Windows the bit field that ends a `t_object` takes a word of its own, which pd-sys omits.
    #[cfg(windows)]
    _type: usize,
}

/// A class of boxes with no arguments; null in a Pd of the other precision, which has said so.
///
/// # Safety
/// `T` begins with a [`Header`], and the functions are Pd's methods for it.
pub unsafe fn new<T>(
    name: &str,
    create: unsafe extern "C" fn() -> *mut c_void,
    destroy: Option<unsafe extern "C" fn(*mut T)>,
    start_dsp: unsafe extern "C" fn(*mut T, *mut *mut t_signal),
) -> *mut t_class {
    // SAFETY: each function has the signature that Pd gives a method with these argument types.
    unsafe {
        let destroy = destroy.and_then(|it| method(it as *const ()));
        let class = class_new(host::symbol(name), Some(create), destroy, size_of::<T>(), 0, A_NULL);
        if !class.is_null() {
            let start_dsp = method(start_dsp as *const ());
            pd_sys::class_addmethod(class, start_dsp, host::symbol("dsp"), A_CANT, A_NULL);
        }
        class
    }
}

/// # Safety
/// `function` is a function, and Pd calls it with the arguments that it takes.
pub unsafe fn method(function: *const ()) -> pd_sys::t_method {
    // SAFETY: Pd keeps every method as a function of no arguments.
    unsafe { transmute::<*const (), pd_sys::t_method>(function) }
}
