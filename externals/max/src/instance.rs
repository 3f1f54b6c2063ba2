//! One object in a patcher: which thread does what.
//!
//! Messages come on the main thread and the scheduler's. With Scheduler in Audio Interrupt the
//! scheduler is the audio thread, so it does not wait for the desk: if that is taken, it leaves its
//! message in a tray, which whoever comes next reads first. Answers leave at once. Events
//! leave only from the scheduler, so nothing can come between `target` and what it addresses.

use crate::desk::{Desk, Errand, Reply};
use crate::letter::{Letter, Saved};
use crate::ports::Ports;
use crate::remote::Remote;
use crate::runner::Runner;
use crate::stage::Stage;
use crate::{files, host};
use crossbeam_queue::ArrayQueue;
use noisesoff::internal::relay::{lock, try_lock, warm_mutex};
use noisesoff::{Atom, Control, Description, Engine, Event, Outlet, Value};
use noisesoff_catalog::settings_file;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, Mutex, MutexGuard};

/// More events than this in one call can only be a loop in the patch.
const MOST_EVENTS: usize = 4096;
const LOOP: &str = "its own output keeps setting it off; break the loop";
/// Past this many letters in the tray, the scheduler waits rather than lose one.
const TRAY: usize = 128;
/// The ms until the scheduler tries a taken desk again.
const RETRY: f64 = 1.0;

/// A flag for the scheduler, and one for the main thread.
#[derive(Default)]
struct Busy([AtomicBool; 2]);

impl Busy {
    /// Runs `work`, unless this thread is inside it already.
    fn unless_nested<R>(&self, work: impl FnOnce() -> R) -> Option<R> {
        let flag = &self.0[usize::from(host::on_main_thread())];
        (!flag.swap(true, SeqCst)).then(|| {
            let result = work();
            flag.store(false, SeqCst);
            result
        })
    }
}

pub struct Instance {
    pub description: &'static Description,
    pub signal_outlets: usize,
    pub ports: Ports,
    desk: Mutex<Desk>,
    tray: ArrayQueue<Letter>,
    /// `None` for an object with no signal, which runs on the scheduler.
    stage: Option<Arc<Stage>>,
    dumping: Busy,
    answering: Busy,
}

impl Instance {
    /// `ports` is given the counts of signal and other outlets, which the arguments decide.
    pub fn new(
        description: &'static Description,
        arguments: &[Atom<'_>],
        rate: f64,
        ports: impl FnOnce(usize, usize) -> Ports,
    ) -> Self {
        let (mut control, mut engine) = (Control::new(description), Engine::new(description, rate));
        let problems = control.create(arguments, &mut |command| engine.apply(command));
        let signal_outlets = control.signal_outlets();
        let ports = ports(signal_outlets, description.outlets.len() - description.signal_outlets());
        let now = ports.now();
        let (stage, runner) = if signal_outlets > 0 {
            let remote = Box::new(Remote::new(description, engine, rate, now));
            (Some(Arc::clone(&remote.stage)), Runner::Audio(remote))
        } else {
            (None, Runner::Clock(Box::new(engine), now))
        };
        let mut desk = Desk::new(description, control, runner);
        problems.iter().for_each(|problem| desk.refuse(problem, now));
        let (desk, tray) = (warm_mutex(desk), ArrayQueue::new(TRAY));
        let (dumping, answering) = Default::default();
        Self { description, signal_outlets, ports, desk, tray, stage, dumping, answering }
    }

    pub fn begin(&self, saved: Saved) {
        self.at_desk(|desk, now| desk.restore(saved, now));
        self.ports.wake_soon();
    }

    /// Max hands over what arrives at a further signal inlet as if it had come to the left one.
    pub fn receive_at_inlet(&self, letter: &Letter) {
        if self.description.inlets.len() == 1 || self.ports.is_left_inlet() {
            self.receive(letter);
        } else {
            self.complain("only the left inlet takes messages");
        }
    }

    pub fn receive(&self, letter: &Letter) {
        let read = |desk: &mut Desk, now| {
            desk.read(letter, now);
            desk.runner.needs_wake()
        };
        let needs_wake = self
            .try_desk(read)
            .unwrap_or_else(|| self.tray.push(letter.clone()).is_ok() || self.at_desk(read));
        if needs_wake {
            self.ports.wake_soon();
        }
        self.answer();
        self.ports.refresh_soon();
    }

    pub fn get(&self, name: &str) -> Option<Value> {
        self.at_desk(|desk, _| desk.control.get(name))
    }

    pub fn build_chain(&self, rate: f64) {
        self.at_desk(|desk, now| {
            if let Runner::Audio(remote) = &mut desk.runner {
                remote.build_chain(rate, now);
            }
        });
        self.ports.wake_soon();
    }

    /// On the audio thread. Says whether it wrote the output.
    pub fn process(
        &self,
        frames: usize,
        read: impl FnMut(usize, usize, &mut [f32]),
        write: impl FnMut(usize, usize, &[f32]),
    ) -> bool {
        let needs_wake = self.stage.as_ref().and_then(|stage| stage.process(frames, read, write));
        if needs_wake == Some(true) {
            self.ports.wake_soon();
        }
        needs_wake.is_some()
    }

    /// On the main thread: Max knows of a change only if it came through the attribute.
    pub fn refresh(&self) {
        self.answer();
        self.at_desk(|desk, _| desk.changed()).into_iter().for_each(|name| self.ports.touch(name));
    }

    /// On the scheduler.
    pub fn wake(&self) {
        self.answer();
        for sent in 0..MOST_EVENTS {
            let next = self.try_desk(|desk, now| {
                if sent == 0 {
                    desk.runner.catch_up(now);
                }
                (desk.runner.next_event(), desk.runner.next_wake())
            });
            match next {
                Some((Some(event), _)) => self.send(&event),
                Some((None, Some(ms))) => return self.ports.wake_after(ms),
                Some((None, None)) => return,
                None => return self.ports.wake_after(RETRY),
            }
        }
        self.try_desk(|desk, now| {
            while desk.runner.next_event().is_some() {}
            desk.complain(LOOP, now);
        });
        self.ports.wake_after(RETRY);
    }

    /// Sends what `get` and `watch` have to say, and on the main thread reads and writes files. What
    /// that sets off in turn is answered by the outermost call.
    fn answer(&self) {
        let next = |desk: &mut Desk, does_errands: bool| match desk.control.next_report() {
            None if does_errands => (None, desk.errands.pop_front()),
            report => (report, None),
        };
        let on_main_thread = host::on_main_thread();
        self.answering.unless_nested(|| {
            for _ in 0..MOST_EVENTS {
                match self.try_desk(|desk, _| next(desk, on_main_thread)) {
                    Some((Some(report), _)) => self.send(&report),
                    Some((_, Some(errand))) => self.run(errand),
                    Some(_) => return,
                    // The main thread has the desk, and can answer.
                    None => return self.ports.refresh_soon(),
                }
            }
            self.try_desk(|desk, now| {
                while desk.control.next_report().is_some() {}
                desk.errands.clear();
                desk.complain(LOOP, now);
            });
        });
    }

    /// The desk is free meanwhile: a disk or a dialog may take any time.
    fn run(&self, errand: Errand) {
        let patcher = self.ports.patcher_file();
        match errand {
            Errand::Read(name) => {
                let path = name.map(|name| files::to_read(&name, patcher));
                let Some(path) = path.or_else(files::ask_to_read) else { return };
                let name = path.file_name().unwrap_or_default().to_string_lossy();
                match settings_file::text(&path) {
                    Ok(text) => self.at_desk(|desk, now| desk.load(&name, &text, now)),
                    Err(error) => {
                        self.complain(&format!("cannot read {}: {error}", path.display()))
                    }
                }
                self.ports.wake_soon();
            }
            Errand::Write(name, sound) => {
                let suggestion = format!("{}.txt", self.description.name.trim_end_matches('~'));
                let path = name.map(|name| files::to_write(&name, patcher));
                let Some(path) = path.or_else(|| files::ask_to_write(&suggestion)) else { return };
                if let Err(cause) = settings_file::write(&sound, &path) {
                    self.complain(&cause);
                }
            }
        }
    }

    /// Waits for the desk only on the main thread.
    fn try_desk<R>(&self, work: impl FnOnce(&mut Desk, f64) -> R) -> Option<R> {
        if host::on_main_thread() {
            return Some(self.at_desk(work));
        }
        let now = self.ports.now();
        try_lock(&self.desk).map(|desk| self.serve(desk, now, work))
    }

    fn at_desk<R>(&self, work: impl FnOnce(&mut Desk, f64) -> R) -> R {
        let now = self.ports.now();
        self.serve(lock(&self.desk), now, work)
    }

    fn serve<R>(
        &self,
        mut desk: MutexGuard<'_, Desk>,
        now: f64,
        work: impl FnOnce(&mut Desk, f64) -> R,
    ) -> R {
        for letter in std::iter::from_fn(|| self.tray.pop()).take(TRAY) {
            desk.read(&letter, now);
        }
        let result = work(&mut desk, now);
        let replies = std::mem::take(&mut desk.replies);
        drop(desk);
        for reply in replies {
            match reply {
                Reply::Error(text) => self.ports.complain(&text),
                Reply::Dump(settings) => self.dump(&settings),
                Reply::Help => self.description.help().iter().for_each(|it| self.ports.post(it)),
            }
        }
        result
    }

    fn dump(&self, settings: &[Event]) {
        if self.dumping.unless_nested(|| settings.iter().for_each(|it| self.send(it))).is_none() {
            self.complain(LOOP);
        }
    }

    fn send(&self, event: &Event) {
        let outlet = match event.outlet {
            Outlet::Numbered(index) => {
                index + self.signal_outlets - self.description.signal_outlets()
            }
            Outlet::Info => self.ports.information_outlet(),
            Outlet::Console => return self.complain(event.value.text().unwrap_or_default()),
        };
        // `poly~` counts its voices from 1.
        if let Some(voice) = event.voice {
            self.ports.send(outlet, "target", &Value::from_numbers(&[voice as f64 + 1.0]));
        }
        self.ports.send(outlet, event.name, &event.value);
    }

    fn complain(&self, text: &str) {
        if self.try_desk(|desk, now| desk.complain(text, now)).is_none() {
            self.ports.complain(text);
        }
    }
}
