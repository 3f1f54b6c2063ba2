//! One object in a patch: its messages, its clock and its events.
//!
//! Whatever leaves an outlet may come straight back, or delete the object. So nothing stays
//! borrowed across an outlet, and only the outermost call sends.

use crate::clonable::Wrapper;
use crate::{host, outlets};
use noisesoff::internal::host::{ErrorLimiter, Instants, LOOP, MOST_EVENTS, Watchdog};
use noisesoff::{Atom, Checked, Control, Description, Engine, Event, Outlet, Problem, Value};
use noisesoff_catalog::settings_file;
use pd_sys::{_clock as t_clock, _glist as t_glist, t_float, t_object};
use std::cell::{Cell, RefCell};
use std::ptr::null_mut;
use std::rc::Rc;

/// In ms: how old a gesture may be and still sound when audio starts.
const GRACE: f64 = 20.0;

pub struct Instance {
    pub description: &'static Description,
    control: RefCell<Control>,
    engine: RefCell<Engine>,
    /// Both null once the box is deleted.
    object: Cell<*mut t_object>,
    clock: Cell<*mut t_clock>,
    /// Whether it runs on Pd's clock and not on audio, and the logical time that it has reached.
    clocked: bool,
    reached: Cell<f64>,
    /// When it was made, in logical time. The next three count ms from then.
    born: f64,
    instants: RefCell<Instants>,
    watchdog: RefCell<Watchdog>,
    errors: RefCell<ErrorLimiter>,
    /// It outlives its objects.
    patch: *mut t_glist,
    wrapper: Option<Rc<Wrapper>>,
    /// A wrapped object cannot tell a voice's number from an argument until its box is whole.
    awaits_arguments: Cell<bool>,
    sending: Cell<bool>,
    dumping: Cell<bool>,
}

fn now() -> f64 {
    // SAFETY: reads Pd's logical time.
    unsafe { pd_sys::clock_getlogicaltime() }
}

fn ms_since(time: f64) -> f64 {
    // SAFETY: reads Pd's logical time.
    unsafe { pd_sys::clock_gettimesince(time) }
}

#[allow(clippy::useless_conversion, reason = "rates are f64 only in double precision")]
impl Instance {
    pub fn new(
        description: &'static Description,
        patch: *mut t_glist,
        wrapper: Option<Rc<Wrapper>>,
    ) -> Self {
        // SAFETY: reads Pd's sample rate.
        let rate = unsafe { pd_sys::sys_getsr() };
        Self {
            description,
            control: RefCell::new(Control::new(description)),
            engine: RefCell::new(Engine::new(description, rate.into())),
            object: Cell::new(null_mut()),
            clock: Cell::new(null_mut()),
            clocked: description.signal_outlets() == 0,
            reached: Cell::new(now()),
            born: now(),
            instants: RefCell::new(Instants::LOGICAL),
            watchdog: RefCell::new(Watchdog::new(0.0, GRACE)),
            errors: RefCell::default(),
            patch,
            awaits_arguments: Cell::new(wrapper.is_some()),
            wrapper,
            sending: Cell::new(false),
            dumping: Cell::new(false),
        }
    }

    /// # Safety
    /// `object` has the described outlets, and it and `clock` stay live until [`Self::detach`].
    pub unsafe fn attach(&self, object: *mut t_object, clock: *mut t_clock, problems: &[Problem]) {
        self.object.set(object);
        self.clock.set(clock);
        problems.iter().for_each(|problem| self.complain(problem.to_string()));
        // Events wait for the clock: the box has no cords yet.
        self.schedule();
    }

    pub fn detach(&self) {
        self.object.set(null_mut());
        // SAFETY: the clock came through `attach`, and is forgotten as it is freed.
        unsafe { pd_sys::clock_free(self.clock.replace(null_mut())) };
    }

    pub fn take_arguments(&self, atoms: &[Atom<'_>]) -> Vec<Problem> {
        if self.awaits_arguments.get() {
            return Vec::new();
        }
        self.control
            .borrow_mut()
            .create(atoms, &mut |command| self.engine.borrow_mut().apply(command))
    }

    /// Those of a wrapped object, once its box is whole.
    pub fn take_awaited_arguments(&self) {
        if let Some(wrapper) = self.wrapper.as_ref().filter(|_| self.awaits_arguments.take()) {
            // SAFETY: it outlives its object, which hears no message or clock, and is in no DSP
            // graph, while it is being made.
            let problems = self.take_arguments(unsafe { wrapper.arguments() });
            problems.iter().for_each(|problem| self.complain(problem.to_string()));
        }
    }

    pub fn limit_cords(&self, cause: &'static str) {
        self.control.borrow_mut().limit_cords(cause);
    }

    pub fn is_multichannel(&self) -> bool {
        self.control.borrow().is_multichannel()
            || self.wrapper.as_ref().is_some_and(|wrapper| wrapper.is_multichannel())
    }

    pub fn signal_outlets(&self) -> usize {
        self.control.borrow().signal_outlets()
    }

    pub fn signal_cords(&self) -> usize {
        self.control.borrow().signal_cords()
    }

    pub fn information_outlet(&self) -> usize {
        self.description.outlets.len() - self.description.signal_outlets() + self.signal_cords()
    }

    pub fn receive(&self, selector: &str, atoms: &[Atom<'_>]) {
        self.catch_up();
        self.instants.borrow_mut().arrive(ms_since(self.born), &mut self.control.borrow_mut());
        let checked = self
            .control
            .borrow_mut()
            .check(selector, atoms, &mut |command| self.engine.borrow_mut().apply(command));
        match checked {
            Ok(Checked::Clamped(problem)) | Err(problem) => self.complain(problem.to_string()),
            Ok(Checked::Dump) => self.dump(),
            Ok(Checked::Help) => self.description.help().iter().for_each(|line| host::post(line)),
            Ok(Checked::Read(file)) => self.read(&file, 0.0),
            Ok(Checked::Morph(file, ms)) => self.read(&file, ms),
            Ok(Checked::Write(file)) => self.write(&file),
            Ok(_) => {}
        }
        self.send_events();
    }

    pub fn wake(&self) {
        self.catch_up();
        self.send_events();
    }

    pub fn start_dsp(&self, rate: t_float, block: usize) {
        self.watchdog.borrow_mut().set_block(1000.0 * block as f64 / f64::from(rate.max(1.0)));
        self.engine.borrow_mut().set_rate(rate.into());
    }

    pub fn process(
        &self,
        frames: usize,
        read: impl FnMut(usize, usize, &mut [f32]),
        write: impl FnMut(usize, usize, &[f32]),
    ) {
        self.watchdog.borrow_mut().resume(ms_since(self.born), &mut self.engine.borrow_mut());
        self.engine.borrow_mut().process(frames, read, write);
        // Events leave through the clock, never from inside the audio callback.
        self.schedule();
    }

    fn catch_up(&self) {
        self.take_awaited_arguments();
        if self.clocked {
            self.engine.borrow_mut().advance(ms_since(self.reached.replace(now())));
        } else {
            self.watchdog.borrow_mut().catch_up(ms_since(self.born), &mut self.engine.borrow_mut());
        }
    }

    fn schedule(&self) {
        let engine = self.engine.borrow();
        let delay = match (engine.has_events() || self.awaits_arguments.get(), self.clocked) {
            (true, _) => Some(0.0),
            (false, true) => engine.next_wake(),
            (false, false) => self.watchdog.borrow().next_wake(ms_since(self.born), &engine),
        };
        // A clock left set from before only causes a call that finds nothing to do.
        if let (Some(delay), false) = (delay, self.clock.get().is_null()) {
            // SAFETY: the clock is live while it is not null.
            unsafe { pd_sys::clock_delay(self.clock.get(), delay) };
        }
    }

    fn dump(&self) {
        if self.dumping.replace(true) {
            return self.complain_of(&LOOP);
        }
        let settings: Vec<Event> = self.control.borrow().dump().collect();
        settings.iter().for_each(|setting| self.send(setting));
        self.dumping.set(false);
    }

    fn read(&self, file: &str, ms: f64) {
        // SAFETY: the patch outlives its object, which has just been sent a message.
        let path = unsafe { host::path(self.patch, file) };
        let apply = &mut |command: &_| self.engine.borrow_mut().apply(command);
        let causes =
            settings_file::read(self.description, &mut self.control.borrow_mut(), &path, ms, apply);
        causes.iter().for_each(|cause| self.complain_of(cause));
    }

    fn write(&self, file: &str) {
        // SAFETY: as in `read`.
        let path = unsafe { host::path(self.patch, file) };
        if let Err(cause) = settings_file::write(&self.control.borrow().sound(), &path) {
            self.complain_of(&cause);
        }
    }

    fn send_events(&self) {
        if self.sending.replace(true) {
            return;
        }
        let next =
            || self.control.borrow_mut().next_event(|| self.engine.borrow_mut().next_event());
        if std::iter::from_fn(next).take(MOST_EVENTS).map(|event| self.send(&event)).count()
            == MOST_EVENTS
        {
            while next().is_some() {}
            self.complain_of(&LOOP);
        }
        self.sending.set(false);
        self.schedule();
    }

    fn send(&self, event: &Event) {
        let outlet = match event.outlet {
            Outlet::Numbered(index) => index,
            Outlet::Info => self.information_outlet(),
            Outlet::Console => return self.complain_of(&event.value),
        };
        // `clone` takes a list that begins with the voice's number.
        let address =
            event.voice.map(|voice| [Atom::Number(voice as f64), Atom::Symbol(event.name)]);
        let selector = host::symbol(if address.is_some() { "list" } else { event.name });
        let words = address.into_iter().flatten().chain(event.value.atoms());
        let mut atoms = [host::atom(Atom::Number(0.0)); Value::MOST_NUMBERS + 2];
        let count =
            atoms.iter_mut().zip(words).map(|(atom, word)| *atom = host::atom(word)).count();
        // SAFETY: the object is live while it is not null, and has the described outlets.
        unsafe { outlets::send(|| self.sender(), outlet, selector, &mut atoms[..count]) };
    }

    /// The box whose cords its messages follow, or null once it is deleted. Pd's own `outlet`, in a
    /// wrapper, would not survive being deleted in answer.
    fn sender(&self) -> *mut t_object {
        let object = self.object.get();
        self.wrapper.as_ref().filter(|_| !object.is_null()).map_or(object, |it| it.object())
    }

    fn complain_of(&self, cause: &dyn std::fmt::Display) {
        self.complain(format!("{}: {cause}", self.description.name));
    }

    fn complain(&self, text: String) {
        if self.errors.borrow_mut().admits(&text, ms_since(self.born)) {
            host::complain(self.object.get(), &text);
        }
    }
}
