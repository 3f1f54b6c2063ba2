//! The C API. These comments become the header's, so they speak C.
#![allow(
    clippy::missing_safety_doc,
    reason = "one contract serves all: a pointer is null, or valid for what its comment says"
)]

mod by_id;
mod control;
mod engine;
mod object;
mod schedule;
mod status;
mod unloading;
mod views;

pub use by_id::*;
pub use object::Object;
pub use status::Status;
pub use views::{
    Event, Info, NOISESOFF_OUTLET_ERROR, NOISESOFF_OUTLET_INFO, Parameter, Taper, Value,
};

use engine::Rate;
use noisesoff::Atom;
use status::{Outcome, guarded, status};
use std::ffi::{CStr, CString, c_char};
use std::ptr::{from_ref, null};
use std::sync::LazyLock;

fn is_null(what: &str) -> Status {
    Status::NoisesoffBadPointer.because(format_args!("{what} is a null pointer"))
}

/// `text` is null or a C string that outlives the call.
unsafe fn string<'a>(text: *const c_char, what: &str) -> Outcome<&'a str> {
    if text.is_null() {
        return Err(is_null(what));
    }
    // SAFETY: by this function's contract.
    let text = unsafe { CStr::from_ptr(text) }.to_str();
    text.map_err(|_| Status::NoisesoffBadPointer.because(format_args!("{what} is not UTF-8")))
}

/// `object` is null, or came from `noisesoff_create` and outlives the call.
unsafe fn live<'a>(object: *const Object) -> Outcome<&'a Object> {
    // SAFETY: by this function's contract. Only shared references are ever made.
    unsafe { object.as_ref() }.ok_or_else(|| is_null("the object"))
}

/// The library's version, such as "0.1.0". Any thread.
#[unsafe(no_mangle)]
pub extern "C" fn noisesoff_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Why this thread's last unsuccessful call was so, in one line. Never null. The text holds until
/// the thread's next such call.
#[unsafe(no_mangle)]
pub extern "C" fn noisesoff_last_error() -> *const c_char {
    status::last_error()
}

/// The name of each kind of object, from index 0; null past the last. The order may change between
/// versions. Any thread but the audio thread.
#[unsafe(no_mangle)]
pub extern "C" fn noisesoff_name_at(index: usize) -> *const c_char {
    static NAMES: LazyLock<Vec<CString>> = LazyLock::new(|| {
        noisesoff_catalog::objects().map(|object| views::c_string(object.name)).collect()
    });
    NAMES.get(index).map_or(null(), |name| name.as_ptr())
}

/// Makes an object from what would be typed in its box: "windmachine~", or "windmachine~ @seed 1".
/// `rate` is in Hz, from 4000 to 768000. On failure `*object` is null; an argument that is wrong
/// or out of range is NOISESOFF_BAD_VALUE. Any thread but the audio thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn noisesoff_create(
    text: *const c_char,
    rate: f64,
    object: *mut *mut Object,
) -> Status {
    if object.is_null() {
        return is_null("the place for the object");
    }
    // SAFETY: the caller gives a C string, and a place that may be written.
    status(|| unsafe {
        object.write(std::ptr::null_mut());
        object.write(Box::into_raw(Object::new(string(text, "the text")?, Rate::new(rate)?)?));
        Ok(())
    })
}

/// Frees an object, and all that it has given out. Null does nothing. No other call on the object
/// may be running, or follow. For an encoder it waits for the port to close, half a second at most.
/// Once all are destroyed the library may be unloaded. Any thread but the audio thread, and on
/// Windows not from DllMain.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn noisesoff_destroy(object: *mut Object) {
    if !object.is_null() {
        // SAFETY: it came from `Box::into_raw`, and the caller gives up the last use of it.
        let object = unsafe { Box::from_raw(object) };
        status(|| {
            let description = object.description;
            drop(object);
            unloading::wait_for_threads(description);
            Ok(())
        });
    }
}

/// How many channels of audio the object takes. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn noisesoff_input_count(object: *const Object) -> usize {
    // SAFETY: the caller gives a live object or null.
    unsafe { live(object) }.map_or(0, |object| object.description.signal_inlets())
}

/// How many channels of audio the object makes, as set by "@channels"; 0 if it only makes events.
/// Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn noisesoff_output_count(object: *const Object) -> usize {
    // SAFETY: the caller gives a live object or null.
    unsafe { live(object) }.map_or(0, |object| object.channels)
}

/// Each parameter, from index 0; null past the last. The order may change between versions. It
/// holds for as long as the object lives. Any thread.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn noisesoff_parameter_at(
    object: *const Object,
    index: usize,
) -> *const Parameter {
    // SAFETY: the caller gives a live object or null.
    let object = unsafe { live(object) }.ok();
    object.and_then(|object| object.parameters.views.get(index)).map_or(null(), from_ref)
}

/// Sets a parameter to one number, from the next noisesoff_process on. Control side.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn noisesoff_set(
    object: *mut Object,
    name: *const c_char,
    number: f64,
) -> Status {
    // SAFETY: the caller's pointers are passed on, with one number.
    unsafe { noisesoff_set_list(object, name, &number, 1) }
}

/// Sends any message whose arguments are `count` numbers. With none, `numbers` may be null.
/// Control side.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn noisesoff_set_list(
    object: *mut Object,
    name: *const c_char,
    numbers: *const f64,
    count: usize,
) -> Status {
    if numbers.is_null() && count > 0 {
        return is_null("the list");
    }
    // SAFETY: the caller gives a live object, a C string and `count` numbers.
    status(|| unsafe {
        let atoms = (0..count).map(|index| Atom::Number(numbers.add(index).read()));
        live(object)?.control()?.send(string(name, "the name")?, atoms)
    })
}

/// Sends one message as it would be typed in a patch: "speed 1.5", "preset default", "reset".
/// The decimal mark is a point in every locale. "args", "help", "read" and "write" allocate, and
/// the last two wait for the disk. Control side.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn noisesoff_send(object: *mut Object, message: *const c_char) -> Status {
    // SAFETY: the caller gives a live object and a C string.
    status(|| unsafe { live(object)?.control()?.send_text(string(message, "the message")?) })
}

/// Says that time has passed with no audio: call it just before audio resumes after a pause. What
/// was played meanwhile will not sound, nor will what was ringing. Settings are kept, and so is
/// what still goes on: a motor, "start", a walk, a held note. What is sent afterwards plays. An
/// object that only makes events forgets nothing. Control side.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn noisesoff_lapse(object: *mut Object) -> Status {
    // SAFETY: the caller gives a live object.
    status(|| unsafe { live(object) }?.control().map(|mut control| control.lapse()))
}

/// A parameter as it was last set; null on failure, with the cause in noisesoff_last_error. It
/// holds until the next noisesoff_get. Control side.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn noisesoff_get(object: *mut Object, name: *const c_char) -> *const Value {
    // SAFETY: the caller gives a live object and a C string.
    guarded(|| unsafe { live(object)?.control()?.get(string(name, "the name")?).map(from_ref) })
        .unwrap_or(null())
}

/// The oldest event that waits; null if there is none. It holds until the next noisesoff_poll.
/// Control side.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn noisesoff_poll(object: *mut Object) -> *const Event {
    // SAFETY: the caller gives a live object.
    guarded(|| Ok(unsafe { live(object) }?.control()?.poll().map_or(null(), from_ref)))
        .unwrap_or(null())
}

/// Takes the waiting messages, then lets `frames` samples pass: any number, even 0. An object that
/// only makes events keeps time by this call too.
///
/// `inputs` and `outputs` hold one buffer of `frames` samples for each channel. A null input is
/// silence, a null output is thrown away, and either array may be null as a whole. An output may
/// be the same buffer as an input. On failure the outputs are left alone. Audio side.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn noisesoff_process(
    object: *mut Object,
    inputs: *const *const f32,
    outputs: *const *mut f32,
    frames: usize,
) -> Status {
    // SAFETY: the engine asks only for the object's channels and for stretches within `frames`,
    // which the caller gives. It copies to and from buffers of its own, so none overlap.
    status(|| unsafe {
        let read = |channel: usize, start: usize, samples: &mut [f32]| {
            if inputs.is_null() || inputs.add(channel).read().is_null() {
                return samples.fill(0.0);
            }
            inputs.add(channel).read().add(start).copy_to(samples.as_mut_ptr(), samples.len());
        };
        let write = |channel: usize, start: usize, samples: &[f32]| {
            if !outputs.is_null() && !outputs.add(channel).read().is_null() {
                outputs.add(channel).read().add(start).copy_from(samples.as_ptr(), samples.len());
            }
        };
        live(object)?.engine()?.process(frames, read, write);
        Ok(())
    })
}

/// Changes the sample rate, and keeps every parameter. Audio side, but it may allocate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn noisesoff_set_rate(object: *mut Object, rate: f64) -> Status {
    status(|| {
        // SAFETY: the caller gives a live object.
        unsafe { live(object) }?.engine()?.set_rate(Rate::new(rate)?);
        Ok(())
    })
}
