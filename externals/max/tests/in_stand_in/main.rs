//! Max cannot run here, so these hold the externals to what Cycling '74 publish about it.
#![cfg(target_os = "linux")]

mod attributes;
#[path = "../cargo/mod.rs"]
mod cargo;
mod common;
mod files;
mod glides;
mod host;
mod lapses;
mod multichannel;
mod samples;
mod threads;
