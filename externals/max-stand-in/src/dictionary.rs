//! What a patcher saves of a box's attributes (ext_dictionary.h).

use crate::atoms::{self, Atom, Symbol, symbol};
use crate::rules::{lock, require};
use crate::{class, object, patcher};
use std::collections::BTreeMap;
use std::ffi::c_long;
use std::sync::Mutex;
use std::sync::atomic::Ordering::SeqCst;

/// What the external is given for the dictionary of its box, and for the saved attributes in it.
const BOX: usize = 0xb0c5;
const SAVED_IN_BOX: usize = 0x5a7e;

/// In the order of the alphabet, as Max writes them.
static SAVED: Mutex<BTreeMap<&str, Vec<Atom>>> = Mutex::new(BTreeMap::new());

pub fn save() {
    let saved = class::get().attributes.iter().filter(|it| it.is_saved());
    *lock(&SAVED) = saved.map(|it| (it.name, it.get(object::current()))).collect();
}

/// Changes what was saved, as if another release had saved it. With no value it is left out.
pub fn edit(name: &str, value: &str) {
    let (mut saved, name) = (lock(&SAVED), symbol(name).name());
    saved.remove(name);
    saved.extend((!value.is_empty()).then(|| (name, atoms::parse(value))));
}

/// Creates a box as a saved patcher does.
pub fn reopen(arguments: &str) {
    symbol("#D").thing.store(BOX, SeqCst);
    patcher::create(arguments);
    symbol("#D").thing.store(0, SeqCst);
    for (name, value) in lock(&SAVED).iter() {
        class::attribute(name).expect("it was saved").set(object::current(), value);
    }
}

#[unsafe(no_mangle)]
extern "C" fn dictionary_getdictionary(outer: usize, key: &Symbol, inner: &mut usize) -> isize {
    require(outer == BOX && key.name() == "saved_object_attributes", "no such dictionary");
    *inner = SAVED_IN_BOX;
    0
}

#[unsafe(no_mangle)]
extern "C" fn dictionary_getatoms_ext(
    dictionary: usize,
    key: &Symbol,
    as_symbols: c_long,
    count: &mut c_long,
    atoms: &mut *const Atom,
) -> isize {
    require(dictionary == SAVED_IN_BOX && as_symbols != 0, "ask the saved attributes for symbols");
    lock(&SAVED).get(key.name()).map_or(-1, |value| {
        (*count, *atoms) = (value.len() as c_long, value.as_ptr());
        0
    })
}
