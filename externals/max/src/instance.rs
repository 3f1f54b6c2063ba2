//! One object in a patcher: which thread does what.
//!
//! Messages come on the main thread and the scheduler's. With Scheduler in Audio Interrupt the
//! scheduler is the audio thread, so it does not wait for the control side: if that is taken, it
//! leaves its message in an inbox, which whoever comes next reads first. Answers leave at once.
//! Events leave only from the scheduler, so nothing can come between `target` and what it addresses.

use crate::clock::Clock;
use crate::control::{ControlSide, FileRequest, Reply};
use crate::engine::EngineSide;
use crate::message::RawMessage;
use crate::ports::Ports;
use crate::queue::Queue;
use crate::route::EngineRoute;
use crate::state::State;
use crate::{files, host, sdk};
use crossbeam_queue::ArrayQueue;
use noisesoff::internal::host::{LOOP, MOST_EVENTS};
use noisesoff::internal::queue::{lock, try_lock, warm_mutex};
use noisesoff::{Atom, Control, Description, Engine, Event, Outlet, Value};
use noisesoff_catalog::settings_file;
use std::ffi::CStr;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, Mutex, MutexGuard};

/// Past this many messages in the inbox, the scheduler waits rather than lose one.
const INBOX: usize = 128;
/// The ms until the scheduler tries the lock again.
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
    /// How many channels it makes, and how many outlets they leave by.
    pub channels: usize,
    pub signal_cords: usize,
    pub is_multichannel: bool,
    pub ports: Ports,
    control: Mutex<ControlSide>,
    inbox: ArrayQueue<RawMessage>,
    /// `None` for an object with no signal, which runs on the scheduler.
    engine: Option<Arc<EngineSide>>,
    dumping: Busy,
    answering: Busy,
}

impl Instance {
    /// `ports` is given the type of each signal outlet, which the arguments decide, and the count of
    /// the others.
    pub fn new(
        description: &'static Description,
        arguments: &[Atom<'_>],
        rate: f64,
        ports: impl FnOnce(&[&CStr], usize) -> Ports,
    ) -> Self {
        let (mut control, mut engine) = (Control::new(description), Engine::new(description, rate));
        let problems = control.create(arguments, &mut |command| engine.apply(command));
        let (channels, signal_cords) = (control.signal_outlets(), control.signal_cords());
        let is_multichannel = control.is_multichannel();
        let kind = if is_multichannel { sdk::MULTICHANNEL_SIGNAL } else { sdk::SIGNAL };
        let ports = ports(
            &vec![kind; signal_cords],
            description.outlets.len() - description.signal_outlets(),
        );
        let (engine, route) = if channels > 0 {
            let queue = Box::new(Queue::new(description, engine, rate));
            (Some(Arc::clone(&queue.engine)), EngineRoute::Queued(queue))
        } else {
            (None, EngineRoute::Direct(Box::new(engine), 0.0))
        };
        let mut control = ControlSide::new(description, control, route, Clock::new(ports.now()));
        problems.iter().for_each(|problem| control.refuse(problem));
        let (control, inbox) = (warm_mutex(control), ArrayQueue::new(INBOX));
        let (dumping, answering) = Default::default();
        Self {
            description,
            channels,
            signal_cords,
            is_multichannel,
            ports,
            control,
            inbox,
            engine,
            dumping,
            answering,
        }
    }

    pub fn begin(&self, saved: State) {
        self.with_control(|side| side.restore(saved));
        self.ports.wake_soon();
    }

    /// Max hands over what arrives at a further signal inlet as if it had come to the left one.
    pub fn receive_at_inlet(&self, message: &RawMessage) {
        if self.description.inlets.len() == 1 || self.ports.is_left_inlet() {
            self.receive(message);
        } else {
            self.complain("only the left inlet takes messages");
        }
    }

    pub fn receive(&self, message: &RawMessage) {
        let read = |side: &mut ControlSide| {
            side.read(message);
            side.engine.needs_wake()
        };
        let needs_wake = self
            .try_control(read)
            .unwrap_or_else(|| self.inbox.push(message.clone()).is_ok() || self.with_control(read));
        if needs_wake {
            self.ports.wake_soon();
        }
        self.answer();
        self.ports.refresh_soon();
    }

    pub fn get(&self, name: &str) -> Option<Value> {
        self.with_control(|side| side.control.get(name))
    }

    pub fn build_chain(&self, rate: f64) {
        self.with_control(|side| {
            if let EngineRoute::Queued(queue) = &mut side.engine {
                queue.build_chain(rate, side.clock.now());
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
        let needs_wake =
            self.engine.as_ref().and_then(|engine| engine.process(frames, read, write));
        if needs_wake == Some(true) {
            self.ports.wake_soon();
        }
        needs_wake.is_some()
    }

    /// On the main thread: Max knows of a change only if it came through the attribute.
    pub fn refresh(&self) {
        self.answer();
        self.with_control(|side| side.changed())
            .into_iter()
            .for_each(|name| self.ports.touch(name));
    }

    /// On the scheduler.
    pub fn wake(&self) {
        self.answer();
        for sent in 0..MOST_EVENTS {
            let next = self.try_control(|side| {
                if sent == 0 {
                    side.engine.catch_up(side.clock.now());
                }
                (side.next_event(), side.engine.next_wake())
            });
            match next {
                Some((Some(event), _)) => self.send(&event),
                Some((None, Some(ms))) => return self.ports.wake_after(ms),
                Some((None, None)) => return,
                None => return self.ports.wake_after(RETRY),
            }
        }
        self.try_control(|side| {
            while side.next_event().is_some() {}
            side.complain(LOOP);
        });
        self.ports.wake_after(RETRY);
    }

    /// Sends what `get` and `watch` have to say, and on the main thread reads and writes files. What
    /// that sets off in turn is answered by the outermost call.
    fn answer(&self) {
        let next = |side: &mut ControlSide, does_files: bool| match side.control.next_report() {
            None if does_files => (None, side.file_requests.pop_front()),
            report => (report, None),
        };
        let on_main_thread = host::on_main_thread();
        self.answering.unless_nested(|| {
            for _ in 0..MOST_EVENTS {
                match self.try_control(|side| next(side, on_main_thread)) {
                    Some((Some(report), _)) => self.send(&report),
                    Some((_, Some(request))) => self.run(request),
                    Some(_) => return,
                    // The main thread has the lock, and can answer.
                    None => return self.ports.refresh_soon(),
                }
            }
            self.try_control(|side| {
                while side.control.next_report().is_some() {}
                side.file_requests.clear();
                side.complain(LOOP);
            });
        });
    }

    /// The lock is free meanwhile: a disk or a dialog may take any time.
    fn run(&self, request: FileRequest) {
        let patcher = self.ports.patcher_file();
        match request {
            FileRequest::Read(name, ms) => {
                let path = name.map(|name| files::to_read(&name, patcher));
                let Some(path) = path.or_else(files::ask_to_read) else { return };
                match settings_file::open(self.description, &path, ms) {
                    Ok(file) => self.with_control(|side| side.load(&file)),
                    Err(cause) => self.complain(&cause),
                }
                self.ports.wake_soon();
            }
            FileRequest::Write(name, sound) => {
                let suggestion = format!("{}.txt", self.description.name.trim_end_matches('~'));
                let path = name.map(|name| files::to_write(&name, patcher));
                let Some(path) = path.or_else(|| files::ask_to_write(&suggestion)) else { return };
                if let Err(cause) = settings_file::write(&sound, &path) {
                    self.complain(&cause);
                }
            }
        }
    }

    /// Waits for the lock only on the main thread.
    fn try_control<R>(&self, work: impl FnOnce(&mut ControlSide) -> R) -> Option<R> {
        if host::on_main_thread() {
            return Some(self.with_control(work));
        }
        let now = self.ports.now();
        try_lock(&self.control).map(|side| self.serve(side, now, work))
    }

    fn with_control<R>(&self, work: impl FnOnce(&mut ControlSide) -> R) -> R {
        let now = self.ports.now();
        self.serve(lock(&self.control), now, work)
    }

    fn serve<R>(
        &self,
        mut side: MutexGuard<'_, ControlSide>,
        now: f64,
        work: impl FnOnce(&mut ControlSide) -> R,
    ) -> R {
        side.clock.follow(now);
        for message in std::iter::from_fn(|| self.inbox.pop()).take(INBOX) {
            side.read(&message);
        }
        let result = work(&mut side);
        let replies = std::mem::take(&mut side.replies);
        drop(side);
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
                index + self.signal_cords - self.description.signal_outlets()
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
        if self.try_control(|side| side.complain(text)).is_none() {
            self.ports.complain(text);
        }
    }
}
