//! The lines of a script. Files of samples hold 32-bit floats, a frame at a time.

use crate::audio::{self, DSP, VECTORS};
use crate::rules::{THREAD, Thread, fault, lock};
use crate::{class, dictionary, files, inlets, object, outlets, patcher, scheduler};
use std::str::FromStr;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Duration;

const PAUSE: Duration = Duration::from_micros(50);
/// The messages that a racing thread sends between vectors: more than a short queue would hold.
const BURST: usize = 700;

pub fn run(line: &str) {
    let (command, rest) = split(line);
    let (first, second) = split(rest);
    match command {
        // load FILE
        "load" => class::load(rest),
        // new ARGUMENTS, in place of any box before it; reopen gives it what was saved, which
        // saved NAME [VALUE] edits.
        "new" => patcher::create(rest),
        "save" => dictionary::save(),
        "saved" => dictionary::edit(first, second),
        "reopen" => dictionary::reopen(rest),
        "free" => patcher::free(),
        "inspect" => patcher::inspect(),
        "assist" => patcher::assist(),
        // send MESSAGE, or inlet N MESSAGE, on this thread.
        "send" => inlets::send(object::current(), 0, rest),
        "inlet" => inlets::send(object::current(), number(first), second),
        // at MS MESSAGE, on the scheduler's.
        "at" => lock(&scheduler::EVENTS).push_back((number(first), second.to_owned())),
        // when SELECTOR LINE
        "when" => {
            let line = second.to_owned();
            outlets::connect(first, move || run(&line));
        }
        // place patcher|default|search|dialog PATH
        "place" => drop(lock(&files::PLACES).insert(first.into(), second.into())),
        // input FILE, for the next inlet.
        "input" => lock(&DSP).inputs.push(read(rest).into_iter()),
        // dsp RATE VECTOR
        "dsp" => audio::start(number(first), number(second)),
        // narrow: from the next dsp on, a multichannel outlet gets one channel.
        "narrow" => lock(&DSP).is_narrow = true,
        // play VECTORS
        "play" => play(number(rest)),
        // rush MS: the scheduler catches up at once, as after a stall.
        "rush" => scheduler::hand_over_until(scheduler::now() + number::<f64>(rest)),
        // wait MS of real time, with the scheduler running and the audio not.
        "wait" => (0..number(rest)).for_each(|_: usize| {
            std::thread::sleep(Duration::from_millis(1));
            scheduler::hand_over_until(scheduler::now() + 1.0);
        }),
        // race COUNT NAME NAME: the scheduler and this thread each ramp a parameter up to 1.
        "race" => race(number(first), split(second)),
        // churn COUNT MESSAGE: boxes come and go while the scheduler keeps sending that.
        "churn" => churn(number(first), second),
        // write FILE, and start a new recording.
        "write" => write(rest, &std::mem::take(&mut lock(&DSP).recording)),
        _ => fault(&format!("the script says '{line}'")),
    }
}

/// The audio thread and the scheduler take turns, so that the result is always the same.
fn play(vectors: usize) {
    let work = move || {
        THREAD.set(Thread::Audio);
        let (start, ms) = (scheduler::now(), vector_ms());
        for vector in 1..=vectors {
            scheduler::hand_over_until(start + vector as f64 * ms);
            audio::perform();
        }
    };
    std::thread::spawn(work).join().expect("the audio thread does not panic");
}

fn race(count: usize, (on_scheduler, on_main): (&str, &str)) {
    let ramp = |name: &str, between: &dyn Fn()| {
        for step in 1..=count {
            inlets::send(object::current(), 0, &format!("{name} {}", step as f64 / count as f64));
            if step % BURST == 0 {
                between();
                await_vector();
            }
        }
    };
    all_at_once(|_| ramp(on_scheduler, &tick), || ramp(on_main, &scheduler::serve_queue));
}

fn churn(count: usize, message: &str) {
    let pester = |is_over: &AtomicBool| {
        while !is_over.load(SeqCst) {
            inlets::send_from_scheduler(message);
            tick();
            std::thread::sleep(PAUSE);
        }
    };
    all_at_once(pester, || {
        for _ in 0..count {
            patcher::create("");
            audio::start(44_100.0, 64);
            await_vector();
            await_vector();
            patcher::free();
        }
    });
}

/// Runs all three threads freely. The scheduler is told when the main thread has finished.
fn all_at_once(on_scheduler: impl FnOnce(&AtomicBool) + Send, on_main: impl FnOnce()) {
    let (main_is_done, both_are_done) = (AtomicBool::new(false), AtomicBool::new(false));
    std::thread::scope(|threads| {
        threads.spawn(|| {
            THREAD.set(Thread::Audio);
            while !both_are_done.load(SeqCst) {
                audio::perform();
                std::thread::sleep(PAUSE);
            }
        });
        let scheduler = threads.spawn(|| {
            THREAD.set(Thread::Scheduler);
            on_scheduler(&main_is_done);
        });
        on_main();
        main_is_done.store(true, SeqCst);
        scheduler.join().expect("the scheduler does not panic");
        both_are_done.store(true, SeqCst);
    });
}

fn tick() {
    scheduler::run_until(scheduler::now() + 2.0);
}

/// For an object with no signal, just a pause.
fn await_vector() {
    let before = VECTORS.load(SeqCst);
    std::thread::sleep(PAUSE);
    while class::get().is_dsp && VECTORS.load(SeqCst) == before {
        std::thread::sleep(PAUSE);
    }
}

fn vector_ms() -> f64 {
    let dsp = lock(&DSP);
    dsp.vector as f64 * 1000.0 / dsp.rate
}

fn split(text: &str) -> (&str, &str) {
    text.split_once(' ').unwrap_or((text, ""))
}

fn number<T: FromStr>(word: &str) -> T {
    word.parse().unwrap_or_else(|_| fault(&format!("the script has '{word}' for a number")))
}

fn read(file: &str) -> Vec<f64> {
    let bytes = std::fs::read(file).expect("the input can be read");
    bytes.as_chunks().0.iter().map(|&sample| f32::from_le_bytes(sample).into()).collect()
}

fn write(file: &str, samples: &[f64]) {
    let bytes = samples.iter().flat_map(|&sample| (sample as f32).to_le_bytes());
    std::fs::write(file, bytes.collect::<Vec<_>>()).expect("the recording can be written");
}
