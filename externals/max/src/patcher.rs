//! Reads an object's [`State`] from its patcher.
//!
//! Max sets them after creation, in no order that it promises, and some cancel others: `pegs` turns
//! `gait` off. So they are read first, in the description's order, and Max's repeats passed over.

use crate::message::RawMessage;
use crate::object::MaxObject;
use crate::sdk::{self, method, t_atom, t_class, t_max_err, t_object};
use crate::state::State;
use crate::{attributes, host};
use noisesoff::{Atom, Description};
use std::ffi::c_long;
use std::ptr::null_mut;

/// A hidden attribute: the [`fingerprint`] of the arguments that the others were saved under. Once
/// `tumbler~ rain` is retyped as `tumbler~ thunder`, the saved rain must not come back.
const TYPED: &str = "typed";

/// FNV-1a, cut to fit any of Max's ints. Saved patchers depend on it.
pub fn fingerprint(arguments: &[Atom<'_>]) -> u32 {
    let bytes = arguments.iter().flat_map(|word| format!("{word} ").into_bytes());
    bytes.fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)) >> 1
}

/// # Safety
/// `class` is one of Max's, not yet registered, whose objects are [`MaxObject`]s.
pub unsafe fn add(class: *mut t_class) {
    // SAFETY: by this function's contract; `get` and `set` have the signatures of accessors.
    unsafe {
        attributes::declare(class, TYPED, "long", get as method, set as method);
        for key in [c"save", c"invisible"] {
            attributes::annotate(class, TYPED, key, "long", &[Atom::Number(1.0)]);
        }
    }
}

/// # Safety
/// On the main thread, while Max is creating the box.
pub unsafe fn read(description: &Description, typed: u32) -> State {
    // SAFETY: while Max creates a box, `#D` holds its dictionary or null. The atoms stay the
    // dictionary's, and are copied at once.
    unsafe {
        let (own, mut saved) = ((*host::symbol("#D")).s_thing, null_mut());
        let key = host::symbol("saved_object_attributes");
        if own.is_null()
            || sdk::dictionary_getdictionary(own.cast(), key, &mut saved) != sdk::MAX_ERR_NONE
            || saved.is_null()
        {
            return State::default();
        }
        let entry = |name: &str| {
            let (key, mut count, mut atoms) = (host::symbol(name), 0, null_mut());
            let failure =
                sdk::dictionary_getatoms_ext(saved.cast(), key, 1, &mut count, &mut atoms);
            (failure == sdk::MAX_ERR_NONE).then(|| host::atoms(count, atoms))
        };
        let names = description.parameters().map(|parameter| parameter.name);
        State {
            messages: names.filter_map(|name| Some(RawMessage::new(name, entry(name)?))).collect(),
            is_current: entry(TYPED).map(|then| then.eq([Atom::Number(typed.into())])),
        }
    }
}

unsafe extern "C" fn get(
    x: *mut MaxObject,
    _: *mut t_object,
    count: *mut c_long,
    atoms: *mut *mut t_atom,
) -> t_max_err {
    // SAFETY: Max passes a live object and a place for the answer.
    unsafe { attributes::answer(&[host::atom(Atom::Number((*x).typed.into()))], count, atoms) }
}

extern "C" fn set(_: *mut MaxObject, _: *mut t_object, _: c_long, _: *mut t_atom) -> t_max_err {
    sdk::MAX_ERR_NONE
}
