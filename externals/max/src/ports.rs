//! What an object owns in Max: outlets, clocks and a place in the main thread's queue.
//!
//! The box may be deleted in answer to its own output, or while the scheduler is inside it. So
//! everything here does nothing once it is closed, and closing waits for other threads to leave.

use crate::sdk::{self, method, t_object};
use crate::{files, host};
use noisesoff::{Atom, Value};
use std::ffi::{CStr, c_short, c_void};
use std::ptr::{null, null_mut};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::time::{Duration, Instant};

/// How long closing waits. Not for ever: downstream, a visitor may be waiting for the main thread.
const PATIENCE: Duration = Duration::from_secs(2);

pub struct Ports {
    object: *mut t_object,
    /// Left to right, the information outlet last.
    outlets: Vec<*mut c_void>,
    /// Any thread may set this clock, always to now, so that none can undo another's request.
    soon: *mut c_void,
    /// Only the scheduler sets this one.
    later: *mut c_void,
    refresher: *mut c_void,
    closed: AtomicBool,
    /// Calls under way off the main thread.
    visitors: AtomicUsize,
}

// SAFETY: the pointers never change, and Max lets its threads share what they point to.
unsafe impl Send for Ports {}
// SAFETY: as above.
unsafe impl Sync for Ports {}

impl Ports {
    /// The scheduler calls `wake`, and the main thread `refresh`. The information outlet is extra.
    ///
    /// # Safety
    /// On the main thread. `object` is new, and stays live until [`Self::close`] has returned. Both
    /// functions take just the object.
    pub unsafe fn new(
        object: *mut t_object,
        signal_outlets: &[&CStr],
        message_outlets: usize,
        wake: method,
        refresh: method,
    ) -> Self {
        let x = object.cast();
        // SAFETY: by this function's contract.
        unsafe {
            // Max makes outlets from right to left.
            let information = sdk::outlet_new(x, null());
            sdk::object_obex_store(x, host::symbol("dumpout"), information.cast());
            let mut outlets = vec![information];
            for outlet in (0..signal_outlets.len() + message_outlets).rev() {
                let kind = signal_outlets.get(outlet).map_or(null(), |kind| kind.as_ptr());
                outlets.insert(0, sdk::outlet_new(x, kind));
            }
            Self {
                object,
                outlets,
                soon: sdk::clock_new(x, wake),
                later: sdk::clock_new(x, wake),
                refresher: sdk::qelem_new(x, refresh),
                closed: AtomicBool::new(false),
                visitors: AtomicUsize::new(0),
            }
        }
    }

    /// Runs `work`, unless closed. Every call from Max but the audio goes through here.
    pub fn visit<R>(&self, work: impl FnOnce() -> R) -> Option<R> {
        let counted = usize::from(!host::on_main_thread());
        self.visitors.fetch_add(counted, SeqCst);
        let result = self.if_open(|| host::guarded(work)).flatten();
        self.visitors.fetch_sub(counted, SeqCst);
        result
    }

    pub fn close(&self) {
        self.closed.store(true, SeqCst);
        self.wait_for_visitors();
        // SAFETY: these came from `new`, and nothing uses them once `closed` is set.
        unsafe {
            sdk::object_free(self.soon);
            sdk::object_free(self.later);
            sdk::qelem_free(self.refresher);
        }
    }

    fn wait_for_visitors(&self) {
        let start = Instant::now();
        while self.visitors.load(SeqCst) > 0 && start.elapsed() < PATIENCE {
            std::thread::sleep(Duration::from_micros(100));
        }
    }

    fn if_open<R>(&self, work: impl FnOnce() -> R) -> Option<R> {
        (!self.closed.load(SeqCst)).then(work)
    }

    /// The scheduler's time, in ms.
    pub fn now(&self) -> f64 {
        // SAFETY: the object is live while open.
        self.if_open(|| unsafe { sdk::gettime_forobject(self.object) }).unwrap_or(0.0)
    }

    /// Whether the message being handled came through the left inlet.
    pub fn is_left_inlet(&self) -> bool {
        // SAFETY: the object is live while open.
        self.if_open(|| unsafe { sdk::proxy_getinlet(self.object) }) == Some(0)
    }

    /// The one thing that the audio callback may ask of Max.
    pub fn wake_soon(&self) {
        // SAFETY: the clock is live while open.
        self.if_open(|| unsafe { sdk::clock_fdelay(self.soon, 0.0) });
    }

    pub fn wake_after(&self, ms: f64) {
        // SAFETY: the clock is live while open.
        self.if_open(|| unsafe { sdk::clock_fdelay(self.later, ms) });
    }

    pub fn refresh_soon(&self) {
        // SAFETY: the queue element is live while open.
        self.if_open(|| unsafe { sdk::qelem_set(self.refresher) });
    }

    /// Has whatever shows `attribute` read it again.
    pub fn touch(&self, attribute: &str) {
        // SAFETY: the object is live while open.
        self.if_open(|| unsafe { sdk::object_attr_touch(self.object, host::symbol(attribute)) });
    }

    pub fn complain(&self, text: &str) {
        self.if_open(|| host::complain(self.object, text));
    }

    pub fn post(&self, text: &str) {
        self.if_open(|| host::post(self.object, text));
    }

    /// On the main thread.
    pub fn patcher_file(&self) -> &'static str {
        // SAFETY: the object is live while open.
        self.if_open(|| unsafe { files::patcher_file(self.object) }).unwrap_or_default()
    }

    pub fn information_outlet(&self) -> usize {
        self.outlets.len() - 1
    }

    pub fn send(&self, outlet: usize, selector: &str, value: &Value) {
        let Some(&outlet) = self.outlets.get(outlet) else { return };
        let mut atoms = [host::atom(Atom::Number(0.0)); Value::MOST_NUMBERS];
        let words = atoms.iter_mut().zip(value.atoms());
        let count = words.map(|(atom, word)| *atom = host::atom(word)).count() as c_short;
        // SAFETY: the outlet is live while open, and `atoms` holds `count` atoms.
        self.if_open(|| unsafe {
            match selector {
                "bang" => sdk::outlet_bang(outlet),
                "float" => sdk::outlet_float(outlet, value.number()),
                "list" => sdk::outlet_list(outlet, null_mut(), count, atoms.as_mut_ptr()),
                _ => {
                    sdk::outlet_anything(outlet, host::symbol(selector), count, atoms.as_mut_ptr())
                }
            }
        });
    }
}
