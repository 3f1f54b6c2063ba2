//! The box's outlets, which print what leaves them (ext_proto.h).

use crate::atoms::{self, A_SYM, Atom, Symbol};
use crate::rules::{fault, lock, main_thread_only, message_threads_only, require};
use crate::{inlets, object, scheduler};
use std::ffi::c_char;
use std::sync::{Arc, Mutex};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Messages,
    Signal,
    Multichannel,
}

/// In the order made: right to left. The external is given the place in this list, counted from 1.
static OUTLETS: Mutex<Vec<Kind>> = Mutex::new(Vec::new());
/// A selector, and what to do whenever it leaves.
static FEEDBACK: Mutex<Option<(String, Receiver)>> = Mutex::new(None);

type Receiver = Arc<dyn Fn() + Send + Sync>;

/// Calls `receiver` from within the outlet, as a cord would.
pub fn connect(selector: &str, receiver: impl Fn() + Send + Sync + 'static) {
    *lock(&FEEDBACK) = Some((selector.to_owned(), Arc::new(receiver)));
}

pub fn count() -> usize {
    lock(&OUTLETS).len()
}

/// The signal outlets, from the left.
pub fn signals() -> Vec<Kind> {
    lock(&OUTLETS).iter().rev().copied().filter(|&kind| kind != Kind::Messages).collect()
}

pub fn remove() {
    lock(&OUTLETS).clear();
}

fn leave(outlet: usize, selector: &str, arguments: &str) -> usize {
    message_threads_only("an outlet");
    let kind = lock(&OUTLETS).get(outlet.wrapping_sub(1)).copied();
    require(
        kind == Some(Kind::Messages),
        "a message left an outlet that is gone, or is for a signal",
    );
    println!("out {} {} {selector} {arguments}", scheduler::now(), count() - outlet);
    let feedback = lock(&FEEDBACK).clone();
    if let Some((_, receiver)) = feedback.filter(|(awaited, _)| awaited == selector) {
        receiver();
    }
    1
}

#[unsafe(no_mangle)]
unsafe extern "C" fn outlet_new(x: usize, kind: *const c_char) -> usize {
    main_thread_only("outlet_new");
    object::must_be_live(x);
    // SAFETY: the caller passes a C string or null.
    let kind = match (!kind.is_null()).then(|| unsafe { atoms::text(kind) }) {
        None => Kind::Messages,
        Some("signal") => Kind::Signal,
        Some("multichannelsignal") => Kind::Multichannel,
        Some(_) => fault("an outlet for any message has no type"),
    };
    let signal = kind != Kind::Messages;
    require(!signal || inlets::signals().is_some(), "dsp_setup comes before a signal outlet");
    require(
        signal || signals().is_empty(),
        "signal outlets are on the left, so they are made last",
    );
    lock(&OUTLETS).push(kind);
    count()
}

#[unsafe(no_mangle)]
extern "C" fn outlet_bang(outlet: usize) -> usize {
    leave(outlet, "bang", "")
}

#[unsafe(no_mangle)]
extern "C" fn outlet_float(outlet: usize, number: f64) -> usize {
    leave(outlet, "float", &format!("{number:?}"))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn outlet_list(outlet: usize, _: usize, count: i16, list: *const Atom) -> usize {
    // SAFETY: the caller passes that many atoms.
    let list = unsafe { atoms::copied(count, list) };
    require(list.first().is_some_and(|first| first.kind != A_SYM), "a list begins with a number");
    leave(outlet, "list", &atoms::show(&list))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn outlet_anything(
    outlet: usize,
    selector: &Symbol,
    count: i16,
    arguments: *const Atom,
) -> usize {
    let reserved = ["", "bang", "int", "float", "list"].contains(&selector.name());
    require(!reserved, "that selector has an outlet function of its own");
    // SAFETY: the caller passes that many atoms.
    leave(outlet, selector.name(), &atoms::show(&unsafe { atoms::copied(count, arguments) }))
}

#[unsafe(no_mangle)]
extern "C" fn object_obex_store(x: usize, key: &Symbol, outlet: usize) -> isize {
    object::must_be_live(x);
    require(key.name() == "dumpout" && outlet == 1, "dumpout is the rightmost outlet");
    0
}

#[unsafe(no_mangle)]
extern "C" fn object_obex_dumpout() {
    fault("object_obex_dumpout is for Max to call")
}
