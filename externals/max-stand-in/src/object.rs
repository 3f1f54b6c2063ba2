//! The memory of the one object that is live (ext_obex.h).

use crate::atoms::Symbol;
use crate::class;
use crate::rules::{main_thread_only, require};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

/// The object's memory, from `object_alloc` until its free method returns.
static OBJECT: AtomicUsize = AtomicUsize::new(0);

pub fn current() -> usize {
    OBJECT.load(SeqCst)
}

pub fn must_be_live(x: usize) {
    require(x != 0 && x == current(), "the object is not live");
}

/// Overwrites the memory first, so that a late use is caught.
pub fn deallocate() {
    let x = OBJECT.swap(0, SeqCst);
    let words = std::ptr::slice_from_raw_parts_mut(x as *mut u64, class::get().size.div_ceil(8));
    // SAFETY: `object_alloc` leaked it.
    let mut memory = unsafe { Box::from_raw(words) };
    memory.fill(0xdead_dead_dead_dead);
    std::hint::black_box(memory);
}

#[unsafe(no_mangle)]
extern "C" fn object_alloc(class: usize) -> usize {
    main_thread_only("object_alloc");
    require(class == class::HANDLE, "object_alloc needs the class");
    let memory = vec![0_u64; class::get().size.div_ceil(8)].into_boxed_slice();
    OBJECT.store(Box::into_raw(memory).cast::<u64>() as usize, SeqCst);
    current()
}

#[unsafe(no_mangle)]
extern "C" fn object_attr_touch(x: usize, name: &Symbol) -> isize {
    main_thread_only("object_attr_touch");
    must_be_live(x);
    require(class::attribute(name.name()).is_some(), "what was touched is no attribute");
    println!("touch {}", name.name());
    0
}
