//! Logical time, clocks, and the main thread's queue (ext_proto.h).

use crate::rules::{THREAD, Thread, lock, main_thread_only, message_threads_only, require};
use crate::{inlets, object};
use std::collections::VecDeque;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::SeqCst};

/// The bits of a time in ms. As they are never negative, they sort as the times do.
static NOW: AtomicU64 = AtomicU64::new(0);
const NEVER: u64 = u64::MAX;

static CLOCKS: Mutex<Vec<&Callback>> = Mutex::new(Vec::new());
static QELEMS: Mutex<Vec<&Callback>> = Mutex::new(Vec::new());
/// Messages for the scheduler to send, in the order of their times.
pub static EVENTS: Mutex<VecDeque<(f64, String)>> = Mutex::new(VecDeque::new());

/// A clock or a qelem. It is never really freed, so that a late use is caught.
pub struct Callback {
    owner: usize,
    call: extern "C" fn(usize),
    due: AtomicU64,
    freed: AtomicBool,
    /// Freeing waits for this: no external could survive a call that begins after it is gone.
    running: Mutex<()>,
}

impl Callback {
    fn add(
        list: &Mutex<Vec<&Callback>>,
        owner: usize,
        call: extern "C" fn(usize),
    ) -> &'static Self {
        main_thread_only("clock_new or qelem_new");
        object::must_be_live(owner);
        let (freed, running) = Default::default();
        let callback = Box::leak(Box::new(Self { owner, call, due: NEVER.into(), freed, running }));
        lock(list).push(callback);
        callback
    }

    fn set(&self, ms: f64) {
        require(!self.freed.load(SeqCst), "a clock or a qelem was set after it was freed");
        self.due.store(ms.to_bits(), SeqCst);
    }

    fn run_if_set(&self) {
        let _running = lock(&self.running);
        if self.due.swap(NEVER, SeqCst) != NEVER && !self.freed.load(SeqCst) {
            (self.call)(self.owner);
        }
    }

    fn free(&self, list: &Mutex<Vec<&Callback>>) {
        main_thread_only("freeing a clock or a qelem");
        let place = lock(list).iter().position(|&callback| std::ptr::eq(callback, self));
        require(place.is_some(), "something was freed twice, or by the wrong function");
        lock(list).retain(|&callback| !std::ptr::eq(callback, self));
        let _running = lock(&self.running);
        self.freed.store(true, SeqCst);
    }
}

pub fn now() -> f64 {
    f64::from_bits(NOW.load(SeqCst))
}

pub fn is_empty() -> bool {
    lock(&CLOCKS).is_empty() && lock(&QELEMS).is_empty()
}

pub fn serve_queue() {
    let qelems = lock(&QELEMS).clone();
    qelems.into_iter().for_each(Callback::run_if_set);
}

/// The time of the next clock or event, and the clock if it is one.
fn next() -> (u64, Option<&'static Callback>) {
    let event = lock(&EVENTS).front().map_or(NEVER, |(ms, _)| ms.to_bits());
    let clocks = lock(&CLOCKS);
    let clocks = clocks.iter().map(|&clock| (clock.due.load(SeqCst), Some(clock)));
    clocks.chain([(event, None)]).min_by_key(|(due, _)| *due).unwrap_or((NEVER, None))
}

/// On the scheduler's thread: runs whatever falls before `end`, at its own time.
pub fn run_until(end: f64) {
    loop {
        let (due, clock) = next();
        NOW.fetch_max(due.min(end.to_bits()), SeqCst);
        match clock {
            _ if due >= end.to_bits() => return,
            Some(clock) => clock.run_if_set(),
            None => {
                let (_, message) = lock(&EVENTS).pop_front().expect("it is next");
                inlets::send_from_scheduler(&message);
            }
        }
    }
}

/// As [`run_until`], from another thread, which waits.
pub fn hand_over_until(end: f64) {
    if next().0 < end.to_bits() {
        let work = move || {
            THREAD.set(Thread::Scheduler);
            run_until(end);
        };
        std::thread::spawn(work).join().expect("the scheduler does not panic");
    }
    NOW.fetch_max(end.to_bits(), SeqCst);
}

#[unsafe(no_mangle)]
extern "C" fn gettime_forobject(x: usize) -> f64 {
    object::must_be_live(x);
    now()
}

#[unsafe(no_mangle)]
extern "C" fn clock_new(owner: usize, call: extern "C" fn(usize)) -> &'static Callback {
    Callback::add(&CLOCKS, owner, call)
}

#[unsafe(no_mangle)]
extern "C" fn clock_fdelay(clock: &Callback, ms: f64) {
    require(THREAD.get() != Thread::Foreign, "a clock was set from a thread that is not Max's");
    require(ms >= 0.0 && ms.is_finite(), "a clock was set to no time");
    clock.set(now() + ms);
}

#[unsafe(no_mangle)]
extern "C" fn object_free(clock: &Callback) -> isize {
    clock.free(&CLOCKS);
    0
}

#[unsafe(no_mangle)]
extern "C" fn qelem_new(owner: usize, call: extern "C" fn(usize)) -> &'static Callback {
    Callback::add(&QELEMS, owner, call)
}

#[unsafe(no_mangle)]
extern "C" fn qelem_set(qelem: &Callback) {
    message_threads_only("qelem_set");
    qelem.set(0.0);
}

#[unsafe(no_mangle)]
extern "C" fn qelem_free(qelem: &Callback) {
    qelem.free(&QELEMS);
}
