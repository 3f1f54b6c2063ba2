//! The signal chain (z_dsp.h, and the chapter "MC" of the SDK's manual).

use crate::outlets::Kind;
use crate::rules::{fault, lock, main_thread_only, require};
use crate::{class, inlets, object, outlets};
use std::ffi::c_long;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

/// The driver's rate. A patcher's own may differ, as in a `poly~` that resamples.
const DRIVER_RATE: f32 = 48_000.0;
/// What the external is given for the chain.
const HANDLE: usize = 0xd5b;
/// Where `z_misc` lies in a `t_pxobject`, and its flag for separate buffers.
const Z_MISC: usize = if cfg!(windows) { 54 } else { 58 };
const Z_NO_INPLACE: i16 = 1;
const MC_MAX_CHANS: c_long = 1024;
/// In an inlet with no cord, and just past the end of each outlet.
const RUBBISH: f64 = 0.625;

type Buffers = *const *mut f64;
type Perform = extern "C" fn(usize, usize, Buffers, c_long, Buffers, c_long, c_long, c_long, usize);

pub struct Dsp {
    pub rate: f64,
    pub vector: usize,
    /// What is yet to arrive at each inlet that has a cord, from the left. Silence follows.
    pub inputs: Vec<std::vec::IntoIter<f64>>,
    /// What has left the outlets, a frame at a time.
    pub recording: Vec<f64>,
    /// Whether each outlet gets one channel, whatever the object would like.
    pub is_narrow: bool,
    /// Of all the outlets together.
    channels: usize,
    /// The object, its routine and its argument.
    chain: Option<(usize, Perform, usize)>,
}

/// The audio thread holds this for a whole vector, so `dsp_free` waits for one to end.
pub static DSP: Mutex<Dsp> = Mutex::new(Dsp {
    rate: DRIVER_RATE as f64,
    vector: 64,
    inputs: Vec::new(),
    recording: Vec::new(),
    is_narrow: false,
    channels: 0,
    chain: None,
});
pub static VECTORS: AtomicUsize = AtomicUsize::new(0);

/// Builds the chain.
pub fn start(rate: f64, vector: usize) {
    let mut dsp = lock(&DSP);
    (dsp.rate, dsp.vector, dsp.chain) = (rate, vector, None);
    let Some(inlets) = inlets::signals() else { return };
    let cords = (0..inlets).map(|inlet| i16::from(inlet < dsp.inputs.len()));
    let cords: Vec<i16> = cords.chain(vec![1; outlets::signals().len()]).collect();
    let is_narrow = dsp.is_narrow;
    drop(dsp);
    let channels = outlets::signals().into_iter().enumerate().map(|(outlet, kind)| {
        if kind == Kind::Multichannel && !is_narrow { ask_for_channels(outlet) } else { 1 }
    });
    let channels = channels.sum();
    lock(&DSP).channels = channels;
    // SAFETY: the type of `dsp64`.
    let dsp64: extern "C" fn(usize, usize, *const i16, f64, c_long, c_long) =
        unsafe { class::method("dsp64") };
    dsp64(object::current(), HANDLE, cords.as_ptr(), rate, vector as c_long, 0);
    require(lock(&DSP).chain.is_some(), "dsp64 added no routine");
}

fn ask_for_channels(outlet: usize) -> usize {
    // SAFETY: the type of `multichanneloutputs`.
    let ask: extern "C" fn(usize, c_long) -> c_long =
        unsafe { class::method("multichanneloutputs") };
    let channels = ask(object::current(), outlet as c_long);
    require((1..=MC_MAX_CHANS).contains(&channels), "an outlet has from 1 to 1024 channels");
    println!("multichannel {outlet} {channels}");
    channels as usize
}

/// On the audio thread: computes one vector.
pub fn perform() {
    let mut dsp = lock(&DSP);
    let Some((x, perform, argument)) = dsp.chain else { return };
    let frames = dsp.vector;
    let input = |inlet| match dsp.inputs.get_mut(inlet) {
        Some(source) => Iterator::chain(source, std::iter::repeat(0.0)).take(frames).collect(),
        None => vec![RUBBISH; frames],
    };
    let mut ins: Vec<Vec<f64>> = (0..inlets::signals().unwrap_or(0)).map(input).collect();
    let mut outs = vec![[vec![f64::NAN; frames], vec![RUBBISH]].concat(); dsp.channels];
    let given = ins.clone();
    let [from, to] =
        [&mut ins, &mut outs].map(|side| side.iter_mut().map(Vec::as_mut_ptr).collect::<Vec<_>>());
    let (inlets, outlets, length) = (from.len() as c_long, to.len() as c_long, frames as c_long);

    let work =
        || perform(x, HANDLE, from.as_ptr(), inlets, to.as_ptr(), outlets, length, 0, argument);
    #[cfg(target_os = "linux")]
    crate::watch::over(work);
    #[cfg(not(target_os = "linux"))]
    work();

    require(ins == given, "the perform routine wrote to an inlet, which others may share");
    require(outs.iter().flatten().all(|sample| sample.is_finite()), "a sample was left unwritten");
    require(outs.iter().all(|out| out[frames] == RUBBISH), "the perform routine wrote too far");
    dsp.recording.extend((0..frames).flat_map(|frame| outs.iter().map(move |out| out[frame])));
    VECTORS.fetch_add(1, SeqCst);
}

#[unsafe(no_mangle)]
extern "C" fn sys_getsr() -> f32 {
    DRIVER_RATE
}

#[unsafe(no_mangle)]
extern "C" fn z_dsp_setup(x: usize, inlets: c_long) {
    main_thread_only("dsp_setup");
    object::must_be_live(x);
    let old = lock(&inlets::SIGNALS).replace(inlets as usize);
    require(old.is_none(), "dsp_setup was called twice");
}

#[unsafe(no_mangle)]
extern "C" fn z_dsp_free(x: usize) {
    main_thread_only("dsp_free");
    object::must_be_live(x);
    lock(&DSP).chain = None;
    require(lock(&inlets::SIGNALS).take().is_some(), "dsp_free needs a dsp_setup");
}

#[unsafe(no_mangle)]
extern "C" fn dsp_add64(chain: usize, x: usize, perform: Perform, flags: c_long, argument: usize) {
    main_thread_only("dsp_add64");
    object::must_be_live(x);
    require(chain == HANDLE && flags == 0, "dsp_add64 takes the chain, and no flags");
    // SAFETY: the object begins with a `t_pxobject`.
    if unsafe { *((x + Z_MISC) as *const i16) } != Z_NO_INPLACE {
        fault("z_misc does not ask for separate buffers, or is in the wrong place");
    }
    let old = lock(&DSP).chain.replace((x, perform, argument));
    require(old.is_none(), "an object has one perform routine");
}
