//! The functions that Pd calls, and the classes that hold them.

use crate::clonable::{self, Origin};
use crate::host::{self, t_atom};
use crate::instance::Instance;
use crate::multichannel::{self, CLASS_MULTICHANNEL, MakeSignal};
use noisesoff::internal::Block;
use noisesoff::{Atom, Description, Value};
use pd_sys::t_atomtype::{A_CANT, A_GIMME, A_NULL};
use pd_sys::{_class as t_class, t_object, t_sample, t_signal, t_symbol};
use std::ffi::{c_int, c_void};
use std::mem::transmute;
use std::ptr::null_mut;
use std::rc::Rc;
use std::sync::{Mutex, PoisonError};

#[cfg(not(feature = "double"))]
use pd_sys::class_new;
#[cfg(feature = "double")]
use pd_sys::class_new64 as class_new;

/// What Pd allocates for a box.
#[repr(C)]
struct PdObject {
    object: t_object,
    /// On Windows the bit field that ends a `t_object` takes a word of its own, which pd-sys omits.
    #[cfg(windows)]
    _type: usize,
    /// From `Rc::into_raw`. A call holds its own count, so it outlives a box deleted meanwhile.
    instance: *const Instance,
    /// Set for a box of the multichannel class.
    make_signal: Option<MakeSignal>,
}

/// An object, with the addresses of its classes.
#[derive(Clone, Copy)]
struct Classes {
    description: &'static Description,
    plain: usize,
    /// For `@multichannel`. It is a class apart, because its flag changes what Pd does for every box.
    multichannel: Option<(usize, MakeSignal)>,
}

static CLASSES: Mutex<Vec<Classes>> = Mutex::new(Vec::new());

/// Pd keeps every method as a function of no arguments, and calls it as it was registered.
macro_rules! erased {
    ($function:expr) => {
        Some(transmute::<*const (), unsafe extern "C" fn() -> _>($function as *const ()))
    };
}

/// Makes the classes for the object whose entry point is named after `identifier`.
pub fn register(identifier: &str) {
    let Some(description) = noisesoff_catalog::find(&identifier.replace("_tilde", "~")) else {
        return;
    };
    let Some(plain) = make_class(description, false) else {
        return; // A Pd of the other precision, which has said so.
    };
    let multichannel = multichannel::signal_maker()
        .filter(|_| description.message("multichannel").is_some())
        .and_then(|make_signal| Some((make_class(description, true)?, make_signal)));
    let classes = Classes { description, plain, multichannel };
    CLASSES.lock().unwrap_or_else(PoisonError::into_inner).push(classes);
}

fn make_class(description: &Description, is_multichannel: bool) -> Option<usize> {
    let (name, size) = (host::symbol(description.name), size_of::<PdObject>());
    // SAFETY: each function has the signature that Pd gives a method with these argument types.
    unsafe {
        // The plain class's `create` makes the boxes of both.
        let (new, flags) =
            if is_multichannel { (None, CLASS_MULTICHANNEL) } else { (erased!(create), 0) };
        let class = class_new(name, new, erased!(destroy), size, flags, A_GIMME, A_NULL);
        if class.is_null() {
            return None;
        }
        // With no other method, bangs, numbers and lists arrive here too.
        pd_sys::class_addanything(class, erased!(receive));
        if description.signal_outlets() > 0 {
            pd_sys::class_addmethod(class, erased!(start_dsp), host::symbol("dsp"), A_CANT, A_NULL);
        }
        if description.signal_inlets() > 0 {
            // No offset: a number at the left inlet is a message, not a constant signal.
            pd_sys::class_domainsignalin(class, -1);
        }
        Some(class as usize)
    }
}

unsafe extern "C" fn create(typed: *mut t_symbol, count: c_int, atoms: *mut t_atom) -> *mut c_void {
    // SAFETY: Pd passes the box's name and arguments. `pd_new` gives zeroed memory of the class's
    // size, and the ports and the clock belong to that object until `destroy`.
    let made = host::guarded(|| unsafe {
        // The name may have a folder before it.
        let name = host::name(typed).rsplit('/').next()?;
        let classes = CLASSES.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let Classes { description, plain, multichannel } =
            classes.into_iter().rfind(|it| it.description.name == name)?;
        let (arguments, patch) = (host::atoms(count, atoms).collect(), host::current_patch());
        let origin = Origin { arguments, patch, wrapper: None };
        let origin = match clonable::wrap(name, plain as *mut t_class, atoms, origin) {
            Ok(wrapper) => return Some(wrapper),
            Err(origin) => origin,
        };
        let instance = Rc::new(Instance::new(description, origin.patch, origin.wrapper));
        if multichannel.is_none() {
            instance.limit_cords("@multichannel needs Pd 0.54 or later");
        }
        // The arguments say which class it is, and how many outlets it has.
        let problems = instance.take_arguments(&origin.arguments);
        let (class, make_signal) = multichannel.filter(|_| instance.is_multichannel()).unzip();

        let x = pd_sys::pd_new(class.unwrap_or(plain) as *mut t_class).cast::<PdObject>();
        (*x).make_signal = make_signal;
        let (object, signal) = (x.cast::<t_object>(), host::symbol("signal"));
        for _ in 1..description.signal_inlets() {
            pd_sys::inlet_new(object, object.cast(), signal, signal);
        }
        for outlet in 0..=instance.information_outlet() {
            let is_signal = outlet < instance.signal_cords();
            pd_sys::outlet_new(object, if is_signal { signal } else { null_mut() });
        }
        (*x).instance = Rc::into_raw(Rc::clone(&instance));
        instance.attach(object, pd_sys::clock_new(x.cast(), erased!(wake)), &problems);
        Some(x.cast())
    });
    made.flatten().unwrap_or(null_mut())
}

unsafe extern "C" fn destroy(x: *mut PdObject) {
    // SAFETY: Pd calls this once for an object from `create`, whose count is given back here.
    host::guarded(|| unsafe { Rc::from_raw((*x).instance) }.detach());
}

/// # Safety
/// `x` came from `create` and has not been destroyed.
unsafe fn hold(x: *mut PdObject) -> Rc<Instance> {
    // SAFETY: the object still owns a count.
    unsafe {
        Rc::increment_strong_count((*x).instance);
        Rc::from_raw((*x).instance)
    }
}

unsafe extern "C" fn receive(
    x: *mut PdObject,
    selector: *mut t_symbol,
    count: c_int,
    atoms: *mut t_atom,
) {
    // SAFETY: Pd passes a live object, a selector and its arguments.
    host::guarded(|| unsafe {
        // On the stack, as a crank sends thousands a second. Only `args` can rightly be longer.
        let mut words = [Atom::Number(0.0); Value::MOST_NUMBERS + 1];
        if count as usize > words.len() {
            let words: Vec<_> = host::atoms(count, atoms).collect();
            return hold(x).receive(host::name(selector), &words);
        }
        let count = words
            .iter_mut()
            .zip(host::atoms(count, atoms))
            .map(|(word, atom)| *word = atom)
            .count();
        hold(x).receive(host::name(selector), &words[..count]);
    });
}

unsafe extern "C" fn wake(x: *mut PdObject) {
    // SAFETY: the clock is freed with its object, so the object is live.
    host::guarded(|| unsafe { hold(x) }.wake());
}

/// The arguments of `perform`: the object, the block's length, then the inputs and the outputs.
const ARGUMENTS: usize = 2 + Block::INLETS + Block::OUTLETS;

unsafe extern "C" fn start_dsp(x: *mut PdObject, signals: *mut *mut t_signal) {
    // SAFETY: Pd passes a signal for each signal inlet and then each signal outlet; in the
    // multichannel class the outlet's is ours to make. Neither class asks for scalars, so an input
    // has a whole block. Only fields that have kept their place in every version are read. Pd's
    // `t_int` is as wide as a pointer, which pd-sys gets wrong on Windows, hence `usize` and the casts.
    host::guarded(|| unsafe {
        let instance = hold(x);
        let inlets = instance.description.signal_inlets();
        let (frames, rate) = ((**signals).s_n as usize, (**signals).s_sr);
        let vector = |index: usize| (**signals.add(index)).s_vec;
        let mut arguments = [0_usize; ARGUMENTS];
        (arguments[0], arguments[1]) = (x as usize, frames);
        let (inputs, outputs) = arguments[2..].split_at_mut(Block::INLETS);
        (0..inlets).for_each(|inlet| inputs[inlet] = vector(inlet) as usize);
        if let Some(make_signal) = (*x).make_signal {
            // Within a wrapper, they hold the count of channels.
            instance.take_awaited_arguments();
            let channels = instance.signal_outlets();
            make_signal(signals.add(inlets), channels as c_int);
            (0..channels).for_each(|it| outputs[it] = vector(inlets).add(it * frames) as usize);
        } else {
            (0..instance.signal_outlets())
                .for_each(|it| outputs[it] = vector(inlets + it) as usize);
        }
        instance.start_dsp(rate, frames);
        let perform = transmute::<*const (), pd_sys::t_perfroutine>(perform as *const ());
        pd_sys::dsp_addv(perform, ARGUMENTS as c_int, arguments.as_mut_ptr().cast());
    });
}

#[allow(clippy::unnecessary_cast, reason = "samples are f64 in double precision")]
unsafe extern "C" fn perform(chain: *mut usize) -> *mut usize {
    // SAFETY: the chain holds this function and then what `start_dsp` added, and Pd rebuilds it
    // before any of that is freed. Buffers may share memory, so one slice exists at a time.
    unsafe {
        let arguments = &*chain.add(1).cast::<[usize; ARGUMENTS]>();
        let buffer =
            |place: usize, start: usize| (arguments[2 + place] as *mut t_sample).add(start);
        let read = |inlet: usize, start: usize, input: &mut [f32]| {
            let source = std::slice::from_raw_parts(buffer(inlet, start), input.len());
            input.iter_mut().zip(source).for_each(|(to, from)| *to = *from as f32);
        };
        let write = |outlet: usize, start: usize, output: &[f32]| {
            let sink =
                std::slice::from_raw_parts_mut(buffer(Block::INLETS + outlet, start), output.len());
            sink.iter_mut().zip(output).for_each(|(to, from)| *to = *from as t_sample);
        };
        let instance = &*(*(arguments[0] as *mut PdObject)).instance;
        host::guarded(|| instance.process(arguments[1], read, write));
        chain.add(1 + ARGUMENTS)
    }
}
