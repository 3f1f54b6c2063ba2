//! What a user does with the one box in the patcher: makes it, looks at it and deletes it.

use crate::atoms::{self, Atom, Symbol, symbol};
use crate::inlets::{self, CORDS};
use crate::rules::{fault, function, lock, require};
use crate::{class, object, outlets, scheduler};
use std::ffi::{CStr, c_long};

pub fn create(arguments: &str) {
    free();
    let (class, atoms) = (class::get(), atoms::parse(arguments));
    // SAFETY: the class was made with A_GIMME.
    let new: extern "C" fn(&Symbol, c_long, *const Atom) -> usize = unsafe { function(class.new) };
    let x = new(symbol(&class.name), atoms.len() as c_long, atoms.as_ptr());
    object::must_be_live(x);
    require(class.is_dsp == inlets::signals().is_some(), "dsp_setup goes with class_dspinit");
    *lock(&CORDS) = Some(x);
}

pub fn free() {
    let Some(x) = lock(&CORDS).take() else { return };
    // SAFETY: a free method takes the object.
    unsafe { function::<extern "C" fn(usize)>(class::get().free)(x) };
    require(inlets::signals().is_none(), "the free method must call dsp_free");
    require(scheduler::is_empty(), "a clock or a qelem outlived its object");
    outlets::remove();
    object::deallocate();
}

pub fn inspect() {
    class::get().attributes.iter().for_each(|attribute| attribute.inspect(object::current()));
}

/// Prints what the mouse would bring up over each inlet and outlet.
pub fn assist() {
    const ROOM: usize = 500;
    // SAFETY: the type of `assist`.
    let assist: extern "C" fn(usize, usize, c_long, c_long, *mut u8) =
        unsafe { class::method("assist") };
    let inlets = inlets::signals().unwrap_or(1).max(1);
    for (side, code, count) in [("inlet", 1, inlets), ("outlet", 2, outlets::count())] {
        for index in 0..count {
            let mut text = [b'?'; 2 * ROOM];
            assist(object::current(), 0, code, index as c_long, text.as_mut_ptr());
            let text = CStr::from_bytes_until_nul(&text[..ROOM]);
            let text = text.unwrap_or_else(|_| fault("assistance must end within 500 bytes"));
            println!("assist {side} {}", text.to_string_lossy());
        }
    }
}
