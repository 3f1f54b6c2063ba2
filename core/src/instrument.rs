//! An object with both its halves in one hand, for programs that need no second thread.

use crate::{Atom, Checked, Control, Description, Engine, Event, Id, Problem, Value};

/// An object that makes sound.
///
/// ```
/// let mut barrel = noisesoff::Instrument::new("tumbler~ rain @channels 2", 48_000.0)?;
/// barrel.send("speed 1")?;
///
/// let (mut left, mut right) = (vec![0.0; 48_000], vec![0.0; 48_000]);
/// barrel.process(&[], &mut [&mut left, &mut right]);
/// assert!(left.iter().any(|sample| sample.abs() > 0.01));
/// # Ok::<(), noisesoff::Problem>(())
/// ```
pub struct Instrument {
    description: &'static Description,
    control: Control,
    engine: Engine,
}

impl Instrument {
    /// `text` is what would be typed in an object box, and `rate` the sample rate in Hz.
    pub fn new(text: &str, rate: f64) -> Result<Self, Problem> {
        let mut words = text.split_whitespace();
        let name = words.next().unwrap_or_default();
        let description =
            crate::find(name).filter(|it| it.signal_outlets() > 0).ok_or_else(|| {
                let sounding = crate::OBJECTS.iter().filter(|object| object.signal_outlets() > 0);
                let known = sounding.map(|object| object.name).collect::<Vec<_>>().join(", ");
                Problem::new(name, format_args!("no object of that name makes sound; try {known}"))
            })?;
        let (mut control, mut engine) = (Control::new(description), Engine::new(description, rate));
        let atoms: Vec<_> = words.map(Atom::parse).collect();
        let problems = control.create(&atoms, &mut |command| engine.apply(command));
        Problem::join(name, &problems).map_or(Ok(Self { description, control, engine }), Err)
    }

    /// Its messages, ranges and presets.
    pub fn description(&self) -> &'static Description {
        self.description
    }

    /// How many channels [`Self::process`] fills.
    pub fn channels(&self) -> usize {
        self.control.signal_outlets()
    }

    /// Sends one message as it would be typed in a patch. This allocates.
    ///
    /// ```
    /// # let mut door = noisesoff::Instrument::new("creak~", 48_000.0)?;
    /// door.send("preset door")?;
    /// assert!(door.send("sped 1").unwrap_err().to_string().ends_with("did you mean 'speed'?"));
    /// # Ok::<(), noisesoff::Problem>(())
    /// ```
    pub fn send(&mut self, message: &str) -> Result<Checked, Problem> {
        let atoms: Vec<_> = message.split_whitespace().map(Atom::parse).collect();
        self.control.check("list", &atoms, &mut |command| self.engine.apply(command))
    }

    /// As [`Control::set`]: by id, with no allocation. It takes effect `frame` samples into the
    /// next [`Self::process`].
    ///
    /// ```
    /// use noisesoff::{Id, Instrument};
    ///
    /// let mut can = Instrument::new("crumple~", 48_000.0)?;
    /// can.set(1000, Id::of("bang"), &[]);
    /// let mut sound = vec![0.0; 4800];
    /// can.process(&[], &mut [&mut sound]);
    /// assert!(sound.iter().position(|sample| *sample != 0.0) >= Some(1000));
    /// # Ok::<(), noisesoff::Problem>(())
    /// ```
    pub fn set(&mut self, frame: usize, id: Id, numbers: &[f64]) -> bool {
        self.control.set(id, numbers, &mut |command| self.engine.apply_at(frame, command))
    }

    /// A parameter as it was last set: during a glide, its target.
    pub fn get(&self, name: &str) -> Option<Value> {
        self.control.get(name)
    }

    /// Fills `outputs`, one slice a channel, for as long as the shortest. An input that is missing
    /// or too short counts as silence. It never allocates.
    pub fn process(&mut self, inputs: &[&[f32]], outputs: &mut [&mut [f32]]) {
        self.control.pass_time();
        let frames = outputs.iter().map(|output| output.len()).min().unwrap_or(0);
        outputs.iter_mut().skip(self.control.signal_outlets()).for_each(|spare| spare.fill(0.0));
        let read = |inlet: usize, start: usize, samples: &mut [f32]| {
            let given = inputs.get(inlet).and_then(|input| input.get(start..)).unwrap_or_default();
            let count = given.len().min(samples.len());
            samples[..count].copy_from_slice(&given[..count]);
            samples[count..].fill(0.0);
        };
        self.engine.process(frames, read, |outlet, start, samples| {
            if let Some(output) = outputs.get_mut(outlet) {
                output[start..start + samples.len()].copy_from_slice(samples);
            }
        });
    }

    /// The next message that has left it, such as `done`, or the answer to `get`.
    pub fn next_event(&mut self) -> Option<Event> {
        self.control.next_event(|| self.engine.next_event())
    }

    /// Its two halves, for what the calls above leave out.
    pub fn halves(&mut self) -> (&mut Control, &mut Engine) {
        (&mut self.control, &mut self.engine)
    }
}
