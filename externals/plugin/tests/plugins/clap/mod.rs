//! The CLAP plug-ins, in Clack's host library.

mod automation;
mod host;
mod keys;
mod knobs;
mod presets;
mod state;
