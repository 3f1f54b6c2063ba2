//! An object with no host around it, for tests that need speed or a close look.

use noisesoff::internal::Vectors;
use noisesoff::{Atom, Checked, Control, Description, Engine, Event, Outlet};

/// Both halves of an object, driven by hand.
pub struct Player {
    /// What it is.
    pub description: &'static Description,
    /// The half that checks messages.
    pub control: Control,
    /// The half that runs.
    pub engine: Engine,
    /// What a host would have printed.
    pub console: Vec<String>,
    dumped: Vec<Event>,
}

/// The words of `text` as single-precision Pd would deliver them.
fn atoms(text: &str) -> Vec<Atom<'_>> {
    let atom = |word| match Atom::parse(word) {
        Atom::Number(number) => Atom::Number(f64::from(number as f32)),
        symbol => symbol,
    };
    text.split_whitespace().map(atom).collect()
}

impl Player {
    /// `text` is what would be typed in the object's box.
    pub fn new(text: &str, rate: u32) -> Self {
        Self::with_vectors(text, rate, Vectors::detect())
    }

    /// As [`Self::new`], on chosen vector instructions.
    pub fn with_vectors(text: &str, rate: u32, vectors: Vectors) -> Self {
        let (name, arguments) = text.split_once(' ').unwrap_or((text, ""));
        let description =
            noisesoff_catalog::find(name).unwrap_or_else(|| panic!("no object is called {name}"));
        let mut control = Control::new(description);
        let mut engine = Engine::with_vectors(description, rate.into(), vectors);
        let problems = control.create(&atoms(arguments), &mut |command| engine.apply(command));
        let console = problems.iter().map(ToString::to_string).collect();
        Self { description, control, engine, console, dumped: Vec::new() }
    }

    /// Sends messages, with commas between them.
    pub fn send(&mut self, messages: &str) {
        for message in messages.split(',') {
            match atoms(message).as_slice() {
                [Atom::Symbol(selector), atoms @ ..] => self.send_atoms(selector, atoms),
                atoms => self.send_atoms("list", atoms),
            }
        }
    }

    /// Sends one message.
    pub fn send_atoms(&mut self, selector: &str, atoms: &[Atom<'_>]) {
        match self.control.check(selector, atoms, &mut |command| self.engine.apply(command)) {
            Ok(Checked::Clamped(problem)) | Err(problem) => self.console.push(problem.to_string()),
            Ok(Checked::Dump) => self.dumped.extend(self.control.dump()),
            Ok(_) => {}
        }
        self.dumped.extend(std::iter::from_fn(|| self.control.next_report()));
    }

    /// The next `frames` samples of each signal outlet. An input is silent past its end.
    pub fn play(&mut self, frames: usize, inputs: &[&[f32]]) -> Vec<Vec<f32>> {
        self.control.pass_time();
        let mut outputs = vec![vec![0.0; frames]; self.control.signal_outlets()];
        self.engine.process(
            frames,
            |inlet, start, input| {
                let source =
                    inputs.get(inlet).and_then(|source| source.get(start..)).unwrap_or_default();
                input.fill(0.0);
                input.iter_mut().zip(source).for_each(|(to, from)| *to = *from);
            },
            |outlet, start, output| {
                outputs[outlet][start..][..output.len()].copy_from_slice(output)
            },
        );
        outputs
    }

    /// The number of its rightmost outlet.
    pub fn information_outlet(&self) -> usize {
        self.description.outlets.len() - self.description.signal_outlets()
            + self.control.signal_outlets()
    }

    /// The messages that have left it since the last call, each with its outlet.
    pub fn collect(&mut self) -> Vec<(usize, String)> {
        let (mut messages, information) = (Vec::new(), self.information_outlet());
        for event in self
            .dumped
            .drain(..)
            .chain(std::iter::from_fn(|| self.control.next_event(|| self.engine.next_event())))
        {
            let voice = event.voice.map_or(String::new(), |voice| voice.to_string());
            let name = if event.name == "float" { "" } else { event.name };
            let text = format!("{voice} {name} {}", event.value).trim().to_owned();
            match event.outlet {
                Outlet::Numbered(outlet) => messages.push((outlet, text)),
                Outlet::Info => messages.push((information, text)),
                Outlet::Console => {
                    self.console.push(format!("{}: {}", self.description.name, event.value))
                }
            }
        }
        messages
    }
}
