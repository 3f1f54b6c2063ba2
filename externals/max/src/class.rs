//! The functions that Max calls, and the class that holds them.

use crate::instance::Instance;
use crate::message::RawMessage;
use crate::object::{MaxObject, visit};
use crate::ports::Ports;
use crate::sdk::{self, method, t_atom, t_atom_long, t_class, t_object, t_symbol};
use crate::{attributes, host, patcher};
use noisesoff::{Atom, Description};
use std::ffi::{CStr, c_char, c_int, c_long, c_short, c_void};
use std::ptr::{null, null_mut};
use std::sync::{Arc, OnceLock};

/// This file's one object, with the address of its class.
static CLASS: OnceLock<(&Description, usize)> = OnceLock::new();

pub fn register(description: &'static Description) {
    let (name, size) = (host::c_string(description.name), size_of::<MaxObject>() as c_long);
    // SAFETY: each function has the signature that Max gives a method of that name and type.
    unsafe {
        let (new, free, gimme) = (create as method, destroy as method, sdk::A_GIMME as c_short);
        let class = sdk::class_new(name, new, free, size, null(), gimme, sdk::A_NOTHING);
        if class.is_null() || CLASS.set((description, class as usize)).is_err() {
            return;
        }
        let add = |name: &CStr, function: method, kind: c_int| {
            sdk::class_addmethod(class, function, name.as_ptr(), kind, sdk::A_NOTHING);
        };
        // Actions get no methods of their own, because Max calls some names with no arguments at
        // all: its preset object does so to every object that has a method called `preset`.
        add(c"anything", anything as method, sdk::A_GIMME);
        add(c"list", list as method, sdk::A_GIMME);
        add(c"int", int as method, sdk::A_LONG);
        add(c"float", float as method, sdk::A_FLOAT);
        add(c"bang", bang as method, sdk::A_NOTHING);
        add(c"assist", assist as method, sdk::A_CANT);
        add(c"dumpout", sdk::object_obex_dumpout as method, sdk::A_CANT);
        attributes::add(class, description);
        patcher::add(class);
        if description.signal_outlets() > 0 {
            add(c"dsp64", dsp64 as method, sdk::A_CANT);
            sdk::class_dspinit(class);
        }
        if description.message("multichannel").is_some() {
            add(c"multichanneloutputs", multichannel_outputs as method, sdk::A_CANT);
        }
        sdk::class_register(host::symbol("box"), class);
    }
}

unsafe extern "C" fn create(_: *mut t_symbol, count: c_long, atoms: *mut t_atom) -> *mut c_void {
    // SAFETY: Max passes the box's arguments, on the main thread. `object_alloc` gives zeroed memory
    // of the class's size, which lasts until `destroy` returns.
    let made = host::guarded(|| unsafe {
        let &(description, class) = CLASS.get()?;
        let x = sdk::object_alloc(class as *mut t_class).cast::<MaxObject>();
        if x.is_null() {
            return None;
        }
        if description.signal_outlets() > 0 {
            sdk::z_dsp_setup(x.cast(), description.signal_inlets() as c_long);
            (*x).header.z_misc |= sdk::Z_NO_INPLACE;
        }
        let arguments: Vec<_> = host::atoms(count, atoms).collect();
        let ports = |signals: &[&CStr], others| {
            Ports::new(x.cast(), signals, others, wake as method, refresh as method)
        };
        let rate = sdk::sys_getsr().into();
        let instance = Arc::new(Instance::new(description, &arguments, rate, ports));
        (*x).instance = Arc::into_raw(Arc::clone(&instance));
        (*x).typed = patcher::fingerprint(&arguments);
        instance.begin(patcher::read(description, (*x).typed));
        Some(x.cast())
    });
    made.flatten().unwrap_or(null_mut())
}

unsafe extern "C" fn destroy(x: *mut MaxObject) {
    // SAFETY: Max calls this once for an object from `create`, whose count is given back here.
    // `z_dsp_free` goes first: after it the audio thread no longer runs the object.
    host::guarded(|| unsafe {
        let instance = Arc::from_raw((*x).instance);
        if instance.description.signal_outlets() > 0 {
            sdk::z_dsp_free(x.cast());
        }
        instance.ports.close();
    });
}

/// # Safety
/// As for [`visit`].
unsafe fn receive(x: *mut MaxObject, message: &RawMessage) {
    // SAFETY: by this function's contract.
    unsafe { visit(x, |instance| instance.receive_at_inlet(message)) };
}

unsafe extern "C" fn anything(x: *mut MaxObject, s: *mut t_symbol, n: c_long, atoms: *mut t_atom) {
    // SAFETY: Max passes a live object, a selector and its arguments.
    unsafe { receive(x, &RawMessage::new(host::name(s), host::atoms(n, atoms))) };
}

unsafe extern "C" fn list(x: *mut MaxObject, _: *mut t_symbol, n: c_long, atoms: *mut t_atom) {
    // SAFETY: Max passes a live object and the list. The selector may be anything, or null.
    unsafe { receive(x, &RawMessage::new("list", host::atoms(n, atoms))) };
}

unsafe extern "C" fn int(x: *mut MaxObject, number: t_atom_long) {
    // SAFETY: Max passes a live object.
    unsafe { float(x, number as f64) };
}

unsafe extern "C" fn float(x: *mut MaxObject, number: f64) {
    // SAFETY: Max passes a live object.
    unsafe { receive(x, &RawMessage::new("float", [Atom::Number(number)])) };
}

unsafe extern "C" fn bang(x: *mut MaxObject) {
    // SAFETY: Max passes a live object.
    unsafe { receive(x, &RawMessage::new("bang", [])) };
}

unsafe extern "C" fn wake(x: *mut MaxObject) {
    // SAFETY: the clocks are freed with their object.
    unsafe { visit(x, Instance::wake) };
}

unsafe extern "C" fn refresh(x: *mut MaxObject) {
    // SAFETY: the queue element is freed with its object.
    unsafe { visit(x, Instance::refresh) };
}

unsafe extern "C" fn assist(
    x: *mut MaxObject,
    _: *mut c_void,
    side: c_long,
    index: c_long,
    text: *mut c_char,
) {
    let help = |instance: &Instance| {
        let (description, index) = (instance.description, index as usize);
        let (channels, described) = (instance.channels, description.signal_outlets());
        let cords = instance.signal_cords;
        let port = match side {
            sdk::ASSIST_INLET => description.inlets.get(index),
            _ if index >= cords => description.outlets.get(index - cords + described),
            _ if instance.is_multichannel => {
                return format!("(multi-channel signal) Channels: {channels}");
            }
            _ if channels == described => description.outlets.get(index),
            _ => return format!("(signal) Channel {} of {channels}", index + 1),
        };
        match port {
            Some(port) => format!("{}{}", if port.signal { "(signal) " } else { "" }, port.help),
            None => {
                let reports = description.reports.iter().map(|(form, _)| format!(", {form}"));
                format!("Information: dump, get, watch{}", reports.collect::<String>())
            }
        }
    };
    // SAFETY: Max passes a live object.
    let mut help = unsafe { visit(x, help) }.unwrap_or_default();
    while help.len() >= sdk::ASSIST_MAX_STRING_LEN {
        help.pop();
    }
    help.push('\0');
    // SAFETY: Max passes room for that many bytes.
    unsafe { text.copy_from_nonoverlapping(help.as_ptr().cast(), help.len()) };
}

/// How many channels an outlet has. Max asks before `dsp64`.
unsafe extern "C" fn multichannel_outputs(x: *mut MaxObject, _outlet: c_long) -> c_long {
    let channels = |it: &Instance| if it.is_multichannel { it.channels as c_long } else { 1 };
    // SAFETY: Max passes a live object.
    unsafe { visit(x, channels) }.unwrap_or(1)
}

unsafe extern "C" fn dsp64(
    x: *mut MaxObject,
    chain: *mut t_object,
    cords: *mut c_short,
    rate: f64,
    _longest_vector: c_long,
    _flags: c_long,
) {
    // SAFETY: Max passes a live object, and a count of cords for each signal inlet and outlet.
    unsafe {
        visit(x, |instance| {
            // The patcher's own rate, which in a resampling `poly~` is not the driver's.
            instance.build_chain(rate);
            let inlets = 0..instance.description.signal_inlets();
            let connected: usize = inlets.map(|n| usize::from(*cords.add(n) != 0) << n).sum();
            sdk::dsp_add64(chain, x.cast(), perform64, 0, connected as *mut c_void);
        });
    }
}

/// `connected` has a bit for each inlet with a signal cord.
unsafe extern "C" fn perform64(
    x: *mut t_object,
    _chain: *mut t_object,
    ins: *mut *mut f64,
    _inlets: c_long,
    outs: *mut *mut f64,
    channels: c_long,
    frames: c_long,
    _flags: c_long,
    connected: *mut c_void,
) {
    // SAFETY: Max passes `frames` samples for each signal inlet and each of `channels`, and an object
    // that lasts until `z_dsp_free`. Without `Z_MC_INLETS` an inlet has only a cord's first channel.
    // One slice exists at a time, so buffers could even share memory.
    unsafe {
        let read = |inlet: usize, start: usize, input: &mut [f32]| {
            if connected as usize >> inlet & 1 == 0 {
                return input.fill(0.0);
            }
            let source = std::slice::from_raw_parts((*ins.add(inlet)).add(start), input.len());
            input.iter_mut().zip(source).for_each(|(to, from)| *to = *from as f32);
        };
        let write = |outlet: usize, start: usize, output: &[f32]| {
            // The SDK does not promise that the `mc.` wrapper asks its copies for their channels.
            if outlet >= channels as usize {
                return;
            }
            let sink = std::slice::from_raw_parts_mut((*outs.add(outlet)).add(start), output.len());
            sink.iter_mut().zip(output).for_each(|(to, from)| *to = f64::from(*from));
        };
        let (instance, frames) = (&*(*x.cast::<MaxObject>()).instance, frames.max(0) as usize);
        if host::guarded(|| instance.process(frames, read, write)) != Some(true) {
            for outlet in 0..channels as usize {
                std::slice::from_raw_parts_mut(*outs.add(outlet), frames).fill(0.0);
            }
        }
    }
}
