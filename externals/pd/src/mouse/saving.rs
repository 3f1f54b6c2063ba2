//! Keeps Save and Save As off the library's files.
//!
//! Pd saves the file that a window belongs to. For a panel's `more...` that is the library's panel,
//! and a patch can neither hear of it nor stop it. So these two methods stand before the canvas's
//! own, and pass on untouched whatever is not in a window of the library's.

use super::method;
use super::patch::Patch;
use crate::host;
use noisesoff::Atom;
use pd_sys::t_atomtype::{A_DEFFLOAT, A_NULL};
use pd_sys::{_glist as t_glist, t_float, t_pd, t_symbol};
use std::ffi::{CString, c_char, c_ulong};
use std::sync::OnceLock;

/// `then_close` is 1 in answer to Pd's question about unsaved changes.
type Save = unsafe extern "C" fn(canvas: *mut t_glist, then_close: t_float);

// pd-sys declares none of Pd's variables. Windows imports one through a pointer to it.
unsafe extern "C" {
    fn zgetfn(object: *const t_pd, selector: *mut t_symbol) -> Option<Save>;
    // Its successor came in 0.53, and with that no object would load in an older Pd.
    fn sys_vgui(format: *const c_char, ...);
    #[cfg(not(windows))]
    static canvas_class: t_pd;
    #[cfg(windows)]
    static __imp_canvas_class: *const t_pd;
}

/// Pd's own Save and Save As.
static PDS: OnceLock<[Save; 2]> = OnceLock::new();

/// Only the first call does anything.
pub fn guard_library() {
    // SAFETY: Pd made its canvas class, and the loader set the pointer, before this library ran.
    #[cfg(not(windows))]
    let class = unsafe { canvas_class };
    // SAFETY: as above.
    #[cfg(windows)]
    let class = unsafe { *__imp_canvas_class };
    let selectors = ["menusave", "menusaveas"].map(host::symbol);
    // SAFETY: it reads only an object's class. Both methods are of the type `Save`.
    let [Some(own_save), Some(own_save_as)] = selectors.map(|it| unsafe { zgetfn(&class, it) })
    else {
        return;
    };
    if PDS.set([own_save, own_save_as]).is_ok() {
        for (selector, ours) in selectors.into_iter().zip([save as Save, save_as]) {
            // SAFETY: a `Save` takes that one argument, and Pd never unloads a library.
            unsafe {
                let ours = method(ours as *const ());
                pd_sys::class_addmethod(class, ours, selector, A_DEFFLOAT, A_NULL);
            }
        }
    }
}

unsafe extern "C" fn save(canvas: *mut t_glist, then_close: t_float) {
    // SAFETY: Pd passes a live canvas.
    unsafe { pass_on(canvas, then_close, false) }
}

unsafe extern "C" fn save_as(canvas: *mut t_glist, then_close: t_float) {
    // SAFETY: Pd passes a live canvas.
    unsafe { pass_on(canvas, then_close, true) }
}

/// # Safety
/// `canvas` is live.
unsafe fn pass_on(canvas: *mut t_glist, then_close: t_float, asks_for_name: bool) {
    // SAFETY: by this function's contract.
    let (Some([save, save_as]), Some(own)) = (PDS.get(), unsafe { Patch::of(canvas) }) else {
        return;
    };
    let mut meant = own;
    // Pd's question was about edits to this very file, which can then be kept in a copy.
    while let Some(holder) = meant.holder().filter(|_| then_close == 0.0 && meant.is_librarys()) {
        meant = holder;
    }
    // SAFETY: what holds a live canvas is live. Saving may close it, so that comes last.
    unsafe {
        if !asks_for_name && !meant.is_librarys() {
            return save(meant.canvas(), then_close);
        }
        if meant.canvas() != own.canvas() {
            // The dialog answers to the patch's window, so it must have one.
            let mut shown = host::atom(Atom::Number(1.0));
            let (patch, selector) = (meant.canvas().cast(), host::symbol("vis"));
            pd_sys::pd_typedmess(patch, selector, 1, (&raw mut shown).cast());
        }
        if meant.is_librarys() {
            return ask_for_copy(meant, then_close);
        }
        save_as(meant.canvas(), then_close);
    }
}

/// As Pd's Save As, but from the home folder: an update replaces the library's.
fn ask_for_copy(patch: Patch, then_close: t_float) {
    // Pd prints the address as a C long, which on Windows is its lower half.
    let window = patch.canvas() as c_ulong;
    let (name, closes) = (patch.name().replace(['{', '}', '\\'], ""), u8::from(then_close != 0.0));
    let command = format!("pdtk_canvas_saveas .x{window:x} {{{name}}} $::env(HOME) {closes}\n");
    let command = CString::new(command).unwrap_or_default();
    // SAFETY: the format takes one C string.
    unsafe { sys_vgui(c"%s".as_ptr(), command.as_ptr()) };
}
