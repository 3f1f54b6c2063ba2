//! Pd's symbols, atoms and console in Rust's terms. All of it runs on Pd's one thread.

use noisesoff::Atom;
use pd_sys::{_glist as t_glist, t_atomtype, t_float, t_object, t_symbol};
use std::ffi::{CStr, CString};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

/// As in m_pd.h. pd-sys pads its own to a 64-bit processor's size, even on a 32-bit one.
#[allow(non_camel_case_types)]
#[derive(Clone, Copy)]
#[repr(C)]
pub struct t_atom {
    a_type: t_atomtype::Type,
    a_w: Word,
}

/// Pd's other members are no larger than these.
#[derive(Clone, Copy)]
#[repr(C)]
union Word {
    w_float: t_float,
    w_symbol: *mut t_symbol,
}

/// Pd's symbol for `text`, cut at any NUL.
pub fn symbol(text: &str) -> *mut t_symbol {
    // On the stack: a crank names thousands of selectors a second.
    let mut name = [0_u8; noisesoff::Value::MOST_BYTES + 1];
    let length = text.len().min(name.len() - 1);
    name[..length].copy_from_slice(&text.as_bytes()[..length]);
    // SAFETY: `name` ends in NUL, and Pd copies it.
    unsafe { pd_sys::gensym(name.as_ptr().cast()) }
}

/// # Safety
/// `symbol` is null or one of Pd's, which are never freed.
pub unsafe fn name(symbol: *const t_symbol) -> &'static str {
    // SAFETY: by this function's contract; a symbol's name is a C string.
    let name = unsafe { symbol.as_ref().map(|symbol| CStr::from_ptr(symbol.s_name)) };
    // Pd passes no selector with some lists.
    name.map_or("list", |name| name.to_str().unwrap_or("(text that is not UTF-8)"))
}

/// # Safety
/// `atoms` points to `count` atoms from Pd that outlive the iterator.
pub unsafe fn atoms(count: i32, atoms: *const t_atom) -> impl Iterator<Item = Atom<'static>> {
    (0..count.max(0) as usize).map(move |index| {
        // SAFETY: the index is in range, and an atom's type says which field of its union is set.
        unsafe {
            let atom = &*atoms.add(index);
            match atom.a_type {
                #[allow(clippy::useless_conversion, reason = "not useless in single precision")]
                t_atomtype::A_FLOAT => Atom::Number(atom.a_w.w_float.into()),
                t_atomtype::A_SYMBOL => Atom::Symbol(name(atom.a_w.w_symbol)),
                _ => Atom::Symbol("(pointer)"),
            }
        }
    })
}

pub fn atom(atom: Atom<'_>) -> t_atom {
    match atom {
        Atom::Number(number) => {
            t_atom { a_type: t_atomtype::A_FLOAT, a_w: Word { w_float: number as t_float } }
        }
        Atom::Symbol(text) => {
            t_atom { a_type: t_atomtype::A_SYMBOL, a_w: Word { w_symbol: symbol(text) } }
        }
    }
}

/// Prints an error that leads to `object` when it is clicked.
pub fn complain(object: *const t_object, text: &str) {
    let text = CString::new(text.replace('\0', "?")).unwrap_or_default();
    // SAFETY: the format takes one C string. Pd only compares `object` with those it has.
    unsafe { pd_sys::pd_error(object.cast(), c"%s".as_ptr(), text.as_ptr()) };
}

/// Prints a line that is no error.
pub fn post(text: &str) {
    let text = CString::new(text.replace('\0', "?")).unwrap_or_default();
    // SAFETY: the format takes one C string.
    unsafe { pd_sys::post(c"%s".as_ptr(), text.as_ptr()) };
}

/// The patch in which an object is being made; null if there is none.
pub fn current_patch() -> *mut t_glist {
    // SAFETY: reads what Pd is loading or editing.
    unsafe { pd_sys::canvas_getcurrent() }
}

/// Where a file is that is named in `patch`: beside it, unless the name is a whole path or
/// begins with `~/`.
///
/// # Safety
/// `patch` is null or live.
pub unsafe fn path(patch: *mut t_glist, file: &str) -> PathBuf {
    // SAFETY: by this function's contract. Its folder is a symbol.
    let folder = if patch.is_null() { "" } else { unsafe { name(pd_sys::canvas_getdir(patch)) } };
    Path::new(folder).join(noisesoff_catalog::disk::with_home(file))
}

/// Keeps a panic from unwinding into Pd.
pub fn guarded<R>(work: impl FnOnce() -> R) -> Option<R> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}
