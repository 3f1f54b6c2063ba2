//! `noisesoff-mouse`, which follows one drag for `noisesoff-dial`. None of Pd's own objects hears
//! the button go up, so a patch alone cannot tell a handle that is let go from one held still.
//!
//! Pd's GUI sends the mouse to a name made from the window's address. From a bang until the button
//! goes up, this object listens to that name too. The left outlet gives the pointer's place in the
//! coordinates of the box's own canvas, and the right one a bang at the end. `window` gives the name.
//!
//! Nor can a patch reach the one that holds it. `changed` marks the box's own patch as unsaved, and
//! `changed 1` the patch that holds that abstraction. `edited` bangs the right outlet if the
//! canvas around the box's subpatch has been edited since it was last asked. `selected` gives 1
//! or 0 there: whether the box of the abstraction that it lies in is selected.

mod patch;
mod saving;

pub use saving::guard_library;

use crate::canvas::{Glist, history};
use crate::host::{self, t_atom};
use noisesoff::Atom;
use patch::Patch;
use pd_sys::t_atomtype::A_NULL;
use pd_sys::{_class as t_class, _clock as t_clock, _glist as t_glist, _outlet as t_outlet};
use pd_sys::{t_float, t_object, t_symbol};
use std::ffi::{c_int, c_ulong, c_void};
use std::mem::transmute;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicPtr, Ordering};

#[cfg(not(feature = "double"))]
use pd_sys::class_new;
#[cfg(feature = "double")]
use pd_sys::class_new64 as class_new;

// From Pd's g_canvas.h, which pd-sys leaves out.
unsafe extern "C" {
    fn glist_getcanvas(canvas: *mut t_glist) -> *mut t_glist;
    fn glist_pixelstox(canvas: *mut t_glist, pixels: t_float) -> t_float;
    fn glist_pixelstoy(canvas: *mut t_glist, pixels: t_float) -> t_float;
}

#[repr(C)]
struct Mouse {
    object: t_object,
    /// On Windows the bit field that ends a `t_object` takes a word of its own, which pd-sys omits.
    #[cfg(windows)]
    _type: usize,
    canvas: *mut t_glist,
    outlets: [*mut t_outlet; 2],
    /// The name that it is bound to, or null.
    window: *mut t_symbol,
    /// Pd cannot unbind a name while it delivers to it, so that waits for this clock.
    clock: *mut t_clock,
    is_dragging: bool,
    /// The latest edit that `edited` has seen, or null. It is only compared.
    edit: *mut c_void,
}

static CLASS: AtomicPtr<t_class> = AtomicPtr::new(null_mut());

/// Pd spells the hyphen so in an entry point.
#[unsafe(export_name = "setup_noisesoff0x2dmouse")]
extern "C" fn register() {
    guard_library();
    let (name, size) = (host::symbol("noisesoff-mouse"), size_of::<Mouse>());
    // SAFETY: each function has the signature that Pd gives a method with these argument types.
    unsafe {
        let create = transmute::<*const (), pd_sys::t_newmethod>(create as *const ());
        let class = class_new(name, create, method(destroy as *const ()), size, 0, A_NULL);
        if !class.is_null() {
            pd_sys::class_addanything(class, method(receive as *const ()));
            CLASS.store(class, Ordering::Relaxed);
        }
    }
}

/// # Safety
/// `function` is a function, and Pd calls it with the arguments that it takes.
unsafe fn method(function: *const ()) -> pd_sys::t_method {
    // SAFETY: Pd keeps every method as a function of no arguments.
    unsafe { transmute::<*const (), pd_sys::t_method>(function) }
}

unsafe extern "C" fn create() -> *mut c_void {
    // SAFETY: `pd_new` gives zeroed memory of the class's size. A canvas outlives its boxes.
    unsafe {
        let x = pd_sys::pd_new(CLASS.load(Ordering::Relaxed)).cast::<Mouse>();
        (*x).canvas = pd_sys::canvas_getcurrent();
        (*x).outlets = [(); 2].map(|()| pd_sys::outlet_new(x.cast(), null_mut()));
        (*x).clock = pd_sys::clock_new(x.cast(), method(unbind as *const ()));
        x.cast()
    }
}

unsafe extern "C" fn destroy(x: *mut Mouse) {
    // SAFETY: Pd calls this once for an object from `create`.
    unsafe {
        (*x).is_dragging = false;
        unbind(x);
        pd_sys::clock_free((*x).clock);
    }
}

unsafe extern "C" fn unbind(x: *mut Mouse) {
    // SAFETY: the object is live, and is bound to `window` whenever that is not null.
    unsafe {
        if !(*x).is_dragging && !(*x).window.is_null() {
            pd_sys::pd_unbind(x.cast(), (*x).window);
            (*x).window = null_mut();
        }
    }
}

/// While it is bound it hears all that the window hears, and passes over the rest.
unsafe extern "C" fn receive(
    x: *mut Mouse,
    selector: *mut t_symbol,
    count: c_int,
    atoms: *mut t_atom,
) {
    // SAFETY: Pd passes a live object, a selector and its arguments. An outlet may delete the
    // object, so it is the last thing used.
    host::guarded(|| unsafe {
        let canvas = (*x).canvas;
        // Pd prints the address as a C long, which on Windows is its lower half.
        let window = || host::symbol(&format!(".x{:x}", glist_getcanvas(canvas) as c_ulong));
        let mut atoms = host::atoms(count, atoms);
        match (host::name(selector), atoms.next(), atoms.next()) {
            ("bang", ..) => {
                (*x).is_dragging = true;
                if (*x).window.is_null() {
                    (*x).window = window();
                    pd_sys::pd_bind(x.cast(), (*x).window);
                }
            }
            ("motion", Some(Atom::Number(across)), Some(Atom::Number(down)))
                if (*x).is_dragging =>
            {
                let across = glist_pixelstox(canvas, across as t_float);
                let down = glist_pixelstoy(canvas, down as t_float);
                #[allow(clippy::useless_conversion, reason = "not useless in single precision")]
                let mut place = [across, down].map(|n| host::atom(Atom::Number(n.into())));
                pd_sys::outlet_list(
                    (*x).outlets[0],
                    host::symbol("list"),
                    2,
                    place.as_mut_ptr().cast(),
                );
            }
            ("mouseup", ..) if (*x).is_dragging => {
                (*x).is_dragging = false;
                pd_sys::clock_delay((*x).clock, 0.0);
                pd_sys::outlet_bang((*x).outlets[1]);
            }
            ("window", ..) => pd_sys::outlet_symbol((*x).outlets[1], window()),
            ("changed", level, _) => {
                let own = Patch::of(canvas);
                let is_holders = level == Some(Atom::Number(1.0));
                let changed = if is_holders { own.and_then(Patch::holder) } else { own };
                changed.into_iter().for_each(Patch::mark_changed);
            }
            ("selected", ..) => {
                let is_selected = Patch::of(canvas).is_some_and(Patch::is_selected);
                pd_sys::outlet_float((*x).outlets[1], u8::from(is_selected).into());
            }
            ("edited", ..) => {
                let around = history((*canvas.cast::<Glist>()).owner);
                let latest = around.map_or(null_mut(), |it| it.as_ref().latest);
                let seen = std::mem::replace(&mut (*x).edit, latest);
                if !seen.is_null() && seen != latest {
                    pd_sys::outlet_bang((*x).outlets[1]);
                }
            }
            _ => {}
        }
    });
}
