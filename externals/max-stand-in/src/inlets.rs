//! The box's inlets, and the messages that arrive at them.

use crate::atoms::{self, A_FLOAT, A_LONG, A_SYM, Atom, Symbol, symbol};
use crate::rules::lock;
use crate::{class, object};
use std::cell::Cell;
use std::ffi::c_long;
use std::sync::Mutex;

type Gimme = extern "C" fn(usize, Option<&Symbol>, c_long, *const Atom);

/// The count of signal inlets, from `dsp_setup` until `dsp_free`.
pub static SIGNALS: Mutex<Option<usize>> = Mutex::new(None);
/// The object while cords lead to it. The scheduler holds this for as long as it sends down one.
pub static CORDS: Mutex<Option<usize>> = Mutex::new(None);

thread_local! {
    static INLET: Cell<c_long> = const { Cell::new(0) };
}

pub fn signals() -> Option<usize> {
    *lock(&SIGNALS)
}

pub fn send_from_scheduler(message: &str) {
    if let Some(x) = *lock(&CORDS) {
        send(x, 0, message);
    }
}

/// Finds the method for `message` as Max does.
pub fn send(x: usize, inlet: c_long, message: &str) {
    INLET.set(inlet);
    let atoms = atoms::parse(message);
    let selector = atoms[0].to_string();
    let gimme = |name, selector, atoms: &[Atom]| {
        // SAFETY: `class_addmethod` saw A_GIMME.
        unsafe { class::method::<Gimme>(name)(x, selector, atoms.len() as c_long, atoms.as_ptr()) }
    };
    // SAFETY: `class_addmethod` saw each method's type.
    unsafe {
        match (atoms[0].kind, atoms.len(), &*selector) {
            (A_LONG, 1, _) => class::method::<extern "C" fn(usize, u64)>("int")(x, atoms[0].bits),
            (A_FLOAT, 1, _) => class::method::<extern "C" fn(usize, f64)>("float")(
                x,
                f64::from_bits(atoms[0].bits),
            ),
            (A_SYM, _, "bang") => class::method::<extern "C" fn(usize)>("bang")(x),
            (A_SYM, _, name) => match class::attribute(name) {
                Some(attribute) => attribute.set(x, &atoms[1..]),
                None => gimme("anything", Some(symbol(name)), &atoms[1..]),
            },
            _ => gimme("list", None, &atoms),
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn proxy_getinlet(x: usize) -> c_long {
    object::must_be_live(x);
    INLET.get()
}
