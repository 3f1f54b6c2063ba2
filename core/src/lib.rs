//! Physically modelled mechanical sound effects, with no host and no I/O.
//!
//! ```
//! let mut wind = noisesoff::Instrument::new("windmachine~", 48_000.0)?;
//! wind.send("speed 1")?;
//!
//! let mut sound = vec![0.0; 48_000];
//! wind.process(&[], &mut [&mut sound]);
//! assert!(sound.iter().any(|sample| sample.abs() > 0.1));
//! # Ok::<(), noisesoff::Problem>(())
//! ```
//!
//! Each object is a [`Description`], which [`find`] gives by name. A host with an audio thread builds
//! two halves from it: a [`Control`], which checks messages on any thread, and an [`Engine`], which
//! applies them and makes the sound.
//!
//! ```
//! use noisesoff::{Atom, Control, Engine};
//!
//! let wind = noisesoff::OBJECTS.iter().find(|object| object.name == "windmachine~").unwrap();
//! let mut control = Control::new(wind);
//! let mut engine = Engine::new(wind, 48_000.0);
//! control.check("speed", &[Atom::Number(1.0)], &mut |command| engine.apply(command)).unwrap();
//!
//! let mut sound = vec![0.0; 48_000];
//! engine.process(
//!     sound.len(),
//!     |_inlet, _start, input| input.fill(0.0),
//!     |_outlet, start, output| sound[start..start + output.len()].copy_from_slice(output),
//! );
//! assert!(sound.iter().any(|sample| sample.abs() > 0.1));
//! ```
#![deny(unsafe_code)]

mod cues;
mod dsp;
mod gesture;
mod host;
mod instrument;
mod interface;
mod objects;
mod physics;
mod queue;

pub use instrument::Instrument;
pub use interface::{
    Atom, Checked, Command, Control, Description, Engine, Event, Id, Kind, Message, Outlet, Port,
    Preset, Problem, Role, Taper, Value,
};
pub use objects::OBJECTS;

/// The object with this name, as it is typed in a box.
///
/// ```
/// let barrel = noisesoff::find("tumbler~").unwrap();
/// assert!(barrel.presets.iter().any(|preset| preset.name == "thunder"));
/// ```
pub fn find(name: &str) -> Option<&'static Description> {
    OBJECTS.iter().copied().find(|object| object.name == name)
}

/// What the workspace's own crates need to define objects and test them. Not a stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::dsp::lanes::Vectors;
    pub use crate::dsp::spread::Spread;
    pub use crate::interface::{Block, Events, FromValue, Object, heading_of};

    pub mod cues {
        pub use crate::cues::*;
    }

    pub mod host {
        pub use crate::host::*;
    }

    pub mod queue {
        pub use crate::queue::*;
    }
}
