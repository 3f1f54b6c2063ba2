//! `noisesoff-record~`, the recorder in `noisesoff-out~`. Pd's `writesf~` replaces whatever has its
//! file's name, tells the patch of no failure, and leaves a file that reads as empty if Pd quits.
//!
//! It takes two signals, `folder FOLDER` for relative names, `record NAME...` and `finish`. Its
//! outlet gives 1 while it records, and otherwise 0.

mod take;
mod wav;

use crate::host::{self, t_atom};
use crate::small_class::{self, Header, method};
use noisesoff::Atom;
use pd_sys::{_class as t_class, _clock as t_clock, _outlet as t_outlet};
use pd_sys::{t_sample, t_signal, t_symbol};
use std::ffi::{c_int, c_void};
use std::mem::transmute;
use std::path::{PathBuf, is_separator};
use std::ptr::null_mut;
use std::sync::atomic::{AtomicPtr, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::JoinHandle;
use take::{Note, Take};

/// The box that the user knows.
const SPEAKER: &str = "noisesoff-out~";
/// How often it looks at its writers, in ms.
const POLL: f64 = 50.0;

#[repr(C)]
struct PdObject {
    header: Header,
    outlet: *mut t_outlet,
    clock: *mut t_clock,
    /// From `Box::into_raw`.
    recorder: *mut Recorder,
}

struct Recorder {
    folder: PathBuf,
    /// In Hz, once audio has been on.
    rate: Option<u32>,
    take: Option<Take>,
    /// The writers of finished takes, which may yet fail.
    finishing: Vec<JoinHandle<()>>,
    sender: Sender<Note>,
    notes: Receiver<Note>,
    is_lit: bool,
}

impl Recorder {
    fn receive(&mut self, selector: &str, atoms: impl Iterator<Item = Atom<'static>>) {
        let name = atoms.map(|atom| atom.to_string()).collect::<Vec<_>>().join(" ");
        match selector {
            "record" => self.record(&name),
            "finish" => self.replace(None),
            "folder" => self.folder = name.into(),
            _ => self.complain(format!("no message is called {selector}")),
        }
    }

    fn record(&mut self, name: &str) {
        if name.is_empty() || name.ends_with(is_separator) {
            return self.complain(format!("cannot record '{name}': it is not the name of a file"));
        }
        // SAFETY: with no patch, a relative name stays relative.
        let path = unsafe { host::path(null_mut(), name) };
        self.begin(wav::with_extension(self.folder.join(path)));
    }

    /// If that fails, a take that is under way goes on.
    fn begin(&mut self, path: PathBuf) {
        // SAFETY: it only reads Pd's settings.
        let rate = self.rate.unwrap_or_else(|| unsafe { pd_sys::sys_getsr() }.round() as u32);
        match Take::begin(path.clone(), rate.max(1), self.sender.clone()) {
            Ok(take) => self.replace(Some(take)),
            Err(cause) => self.complain(format!("cannot record {}: {cause}", path.display())),
        }
    }

    fn replace(&mut self, take: Option<Take>) {
        self.finishing.extend(std::mem::replace(&mut self.take, take).map(Take::finish));
    }

    /// A file has one rate, so a take goes on in another.
    fn set_rate(&mut self, rate: u32) {
        self.rate = Some(rate);
        if let Some(path) = self.take.as_ref().filter(|it| it.rate != rate).map(|it| &it.wanted) {
            let path = path.clone();
            let _ = self.sender.send(Note::News(format!("the sample rate is now {rate} Hz")));
            self.replace(None);
            self.begin(path);
        }
    }

    fn complain(&self, text: String) {
        let _ = self.sender.send(Note::Fault(text));
    }

    /// Gives whether there is still a writer to look after.
    fn tend(&mut self) -> bool {
        self.take.iter_mut().for_each(Take::tend);
        if self.take.as_ref().is_some_and(Take::has_failed) {
            self.replace(None);
        }
        self.finishing.retain(|writer| !writer.is_finished());
        self.take.is_some() || !self.finishing.is_empty()
    }
}

static CLASS: AtomicPtr<t_class> = AtomicPtr::new(null_mut());

#[unsafe(export_name = "setup_noisesoff0x2drecord_tilde")]
extern "C" fn register() {
    // SAFETY: the methods are those of a `PdObject`, which begins with its header.
    unsafe {
        let class = small_class::new("noisesoff-record~", create, Some(destroy), start_dsp);
        if !class.is_null() {
            pd_sys::class_addanything(class, method(receive as *const ()));
            pd_sys::class_domainsignalin(class, -1);
            CLASS.store(class, Ordering::Relaxed);
            take::finish_all_at_exit();
        }
    }
}

unsafe extern "C" fn create() -> *mut c_void {
    let (sender, notes) = channel();
    let (folder, finishing) = (PathBuf::new(), Vec::new());
    let recorder =
        Recorder { folder, rate: None, take: None, finishing, sender, notes, is_lit: false };
    // SAFETY: `pd_new` gives zeroed memory of the class's size, and Pd frees the ports with it.
    unsafe {
        let x = pd_sys::pd_new(CLASS.load(Ordering::Relaxed)).cast::<PdObject>();
        let signal = host::symbol("signal");
        pd_sys::inlet_new(x.cast(), x.cast(), signal, signal);
        (*x).outlet = pd_sys::outlet_new(x.cast(), null_mut());
        (*x).clock = pd_sys::clock_new(x.cast(), method(poll as *const ()));
        (*x).recorder = Box::into_raw(Box::new(recorder));
        x.cast()
    }
}

unsafe extern "C" fn destroy(x: *mut PdObject) {
    // SAFETY: Pd calls this once for an object from `create`.
    host::guarded(|| unsafe {
        pd_sys::clock_free((*x).clock);
        Box::from_raw((*x).recorder).replace(None);
    });
}

unsafe extern "C" fn receive(
    x: *mut PdObject,
    selector: *mut t_symbol,
    count: c_int,
    atoms: *mut t_atom,
) {
    // SAFETY: Pd passes a live object, a selector and its arguments.
    host::guarded(|| unsafe {
        (*(*x).recorder).receive(host::name(selector), host::atoms(count, atoms));
        poll(x);
    });
}

unsafe extern "C" fn poll(x: *mut PdObject) {
    // SAFETY: the clock is freed with its object, so the object is live. The outlet may delete the
    // object, so it is the last thing used.
    host::guarded(|| unsafe {
        let recorder = &mut *(*x).recorder;
        if recorder.tend() {
            pd_sys::clock_delay((*x).clock, POLL);
        }
        for note in recorder.notes.try_iter() {
            match note {
                Note::News(text) => host::post(&format!("{SPEAKER}: {text}")),
                Note::Fault(text) => host::complain(x.cast(), &format!("{SPEAKER}: {text}")),
            }
        }
        let is_recording = recorder.take.is_some();
        if std::mem::replace(&mut recorder.is_lit, is_recording) != is_recording {
            pd_sys::outlet_float((*x).outlet, u8::from(is_recording).into());
        }
    });
}

/// The arguments of `perform`: the recorder, the block's length and the two inputs.
const ARGUMENTS: usize = 4;

unsafe extern "C" fn start_dsp(x: *mut PdObject, signals: *mut *mut t_signal) {
    // SAFETY: Pd passes a live object and a signal for each inlet. Its `t_int` is as wide as a
    // pointer, which pd-sys gets wrong on Windows, hence `usize` and the casts.
    host::guarded(|| unsafe {
        let (left, right) = (*signals, *signals.add(1));
        (*(*x).recorder).set_rate((*left).s_sr.round() as u32);
        let mut arguments: [usize; ARGUMENTS] =
            [(*x).recorder as _, (*left).s_n as _, (*left).s_vec as _, (*right).s_vec as _];
        let perform = transmute::<*const (), pd_sys::t_perfroutine>(perform as *const ());
        pd_sys::dsp_addv(perform, ARGUMENTS as c_int, arguments.as_mut_ptr().cast());
    });
}

#[allow(clippy::unnecessary_cast, reason = "samples are f64 in double precision")]
unsafe extern "C" fn perform(chain: *mut usize) -> *mut usize {
    // SAFETY: the chain holds this function and then what `start_dsp` added, and Pd rebuilds it
    // before any of that is freed. Pd never runs a method and a block at once.
    unsafe {
        let [recorder, length, left, right] = *chain.add(1).cast::<[usize; ARGUMENTS]>();
        if let Some(take) = &mut (*(recorder as *mut Recorder)).take {
            let [left, right] =
                [left, right].map(|it| std::slice::from_raw_parts(it as *const t_sample, length));
            take.push(left.iter().zip(right).map(|(&left, &right)| [left as f32, right as f32]));
        }
        chain.add(1 + ARGUMENTS)
    }
}
