//! An object of the core that plays in stereo, and takes messages without allocating.

use noisesoff::{Atom, Control, Description, Engine, Message};
use std::cell::Cell;

pub struct StereoObject {
    description: &'static Description,
    control: Control,
    /// An object that filters one channel is there twice.
    engines: Vec<Engine>,
    /// The signal outlets of each engine.
    outlets: usize,
}

impl StereoObject {
    /// An object with outlets of its own for left and right, if it can have them.
    pub fn machine(description: &'static Description, rate: f32) -> Self {
        let mut object = Self::new(description, 1, rate);
        if description.message("channels").is_some() {
            let stereo = [Atom::Symbol("@channels"), Atom::Number(2.0)];
            object.control.create(&stereo, &mut |command| object.engines[0].apply(command));
            object.outlets = object.control.signal_outlets();
        }
        object
    }

    /// An object that takes each channel through its left inlet.
    pub fn filter(description: &'static Description, rate: f32) -> Self {
        Self::new(description, 2, rate)
    }

    fn new(description: &'static Description, copies: usize, rate: f32) -> Self {
        let engines = (0..copies).map(|_| Engine::new(description, rate.into())).collect();
        let control = Control::new(description);
        Self { description, outlets: control.signal_outlets(), control, engines }
    }

    /// Sends a message, if the object has one of that name.
    pub fn send(&mut self, name: &str, numbers: &[f64]) {
        if let Some(message) = self.description.message(name) {
            self.set(message, numbers);
        }
    }

    pub fn set(&mut self, message: &Message, numbers: &[f64]) {
        // The numbers are finite and of the right count, so at worst they are clamped.
        self.control.set(message.id, numbers, &mut |command| {
            self.engines.iter_mut().for_each(|engine| engine.apply(command));
        });
    }

    /// Replaces the sound in one or two `channels`, which are equally long.
    pub fn process(&mut self, channels: &mut [&mut [f32]]) {
        if let [engine] = &mut self.engines[..] {
            let (frames, last) = (channels.first().map_or(0, |left| left.len()), self.outlets - 1);
            engine.process(
                frames,
                |_, _, input| input.fill(0.0),
                |outlet, start, output| {
                    // A mono object is heard on both sides.
                    let count = if outlet == last { usize::MAX } else { 1 };
                    for channel in channels.iter_mut().skip(outlet).take(count) {
                        channel[start..][..output.len()].copy_from_slice(output);
                    }
                },
            );
        } else {
            self.engines.iter_mut().zip(channels).for_each(|(engine, sound)| filter(engine, sound));
        }
        // Nobody listens to the information outlet.
        for engine in &mut self.engines {
            while engine.next_event().is_some() {}
        }
    }
}

fn filter(engine: &mut Engine, sound: &mut [f32]) {
    let sound = Cell::from_mut(sound).as_slice_of_cells();
    engine.process(
        sound.len(),
        |inlet, start, input| match inlet {
            0 => input.iter_mut().zip(&sound[start..]).for_each(|(to, from)| *to = from.get()),
            _ => input.fill(0.0),
        },
        |_, start, output| sound[start..].iter().zip(output).for_each(|(to, from)| to.set(*from)),
    );
}
