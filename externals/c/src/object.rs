//! An object's two sides, and the queue that joins them.

use crate::control::{ControlSide, split_name};
use crate::engine::{EngineSide, Rate};
use crate::status::{Outcome, Status};
use crate::unloading;
use crate::views::{Parameters, c_string};
use noisesoff::internal::queue::{self, try_lock, warm_mutex};
use noisesoff::{Atom, Control, Description, Engine};
use std::ffi::CString;
use std::sync::{Mutex, MutexGuard};

/// One running object, from noisesoff_create.
pub struct Object {
    pub(crate) description: &'static Description,
    pub(crate) parameters: Parameters,
    pub(crate) presets: Vec<CString>,
    pub(crate) channels: usize,
    // Only ever tried, never waited for: they turn a host's race into an error.
    control: Mutex<ControlSide>,
    engine: Mutex<EngineSide>,
}

impl Object {
    /// `text` is what would be typed in an object box.
    pub(crate) fn new(text: &str, rate: Rate) -> Outcome<Box<Self>> {
        let (name, arguments) = split_name(text);
        let description = noisesoff_catalog::find(name).ok_or_else(|| {
            let known: Vec<_> = noisesoff_catalog::objects().map(|object| object.name).collect();
            let cause = format!("no object is called '{name}'; try {}", known.join(", "));
            Status::NoisesoffUnknownName.because(cause)
        })?;
        let (mut control, mut engine) =
            (Control::new(description), Engine::new(description, rate.hz()));
        let arguments: Vec<_> = arguments.split_whitespace().map(Atom::parse).collect();
        if let Some(problem) = control.create(&arguments, &mut |it| engine.apply(it)).first() {
            drop(engine);
            unloading::wait_for_threads(description);
            return Err(Status::NoisesoffBadValue.because(problem));
        }
        let ((sender, receiver), channels) = (queue::new(description), control.signal_outlets());
        Ok(Box::new(Self {
            description,
            parameters: Parameters::new(description),
            presets: description.presets.iter().map(|preset| c_string(preset.name)).collect(),
            channels,
            control: warm_mutex(ControlSide::new(description, control, sender)),
            engine: warm_mutex(EngineSide::new(engine, channels == 0, rate, receiver)),
        }))
    }

    pub(crate) fn control(&self) -> Outcome<MutexGuard<'_, ControlSide>> {
        self.enter(&self.control, "control")
    }

    pub(crate) fn engine(&self) -> Outcome<MutexGuard<'_, EngineSide>> {
        self.enter(&self.engine, "audio")
    }

    fn enter<'a, T>(&self, side: &'a Mutex<T>, name: &str) -> Outcome<MutexGuard<'a, T>> {
        try_lock(side).ok_or_else(|| {
            let object = self.description.name;
            let cause = format_args!("{object}: two threads called its {name} side at once");
            Status::NoisesoffBusy.because(cause)
        })
    }
}
