//! `rcodesign`, the program of the `apple-codesign` crate, which does the work of Apple's `lipo` and
//! `codesign` on any system. It is a program here and not a dependency, because it brings some 300
//! crates that only packaging needs.

use crate::{cross, system};
use anyhow::{Context, Result};
use std::path::Path;
use std::process::Command;

const CRATE: &str = "apple-codesign@0.29.0";
/// Names an `rcodesign` settings file with a Developer ID. Without it, signatures are ad hoc.
const SETTINGS: &str = "NOISESOFF_SIGNING";

pub fn join(libraries: &[Vec<u8>], file: &Path) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let mut command = command()?;
    command.args(["macho-universal-create", "--output"]).arg(file);
    for (number, library) in libraries.iter().enumerate() {
        let slice = folder.path().join(number.to_string());
        system::write(&slice, library)?;
        command.arg(slice);
    }
    system::output(&mut command).map(drop)
}

/// Signs a binary or a bundle in place.
pub fn sign(path: &Path, identifier: &str) -> Result<()> {
    let mut command = command()?;
    command.args(["sign", "--binary-identifier", identifier, "--config-file"]);
    match std::env::var_os(SETTINGS) {
        Some(settings) => {
            // rcodesign takes a missing file for an empty one.
            std::fs::metadata(&settings)
                .with_context(|| format!("cannot read {}, from {SETTINGS}", settings.display()))?;
            command.arg(settings).arg("--for-notarization")
        }
        // Its word, on every system, for no settings: the builder's own key is not used unasked.
        None => command.arg("/dev/null"),
    };
    system::output(command.arg(path)).map(drop)
}

/// The user's own, or else one that is built on first use.
fn command() -> Result<Command> {
    if system::has("rcodesign", "--version") {
        return Ok(Command::new("rcodesign"));
    }
    let folder = cross::folder().join("rcodesign");
    let program = folder.join("bin/rcodesign");
    if !system::has(&program, "--version") {
        eprintln!("Installing with cargo, in {}: {CRATE}", folder.display());
        let mut cargo = system::cargo();
        // Unoptimised, it builds several times sooner and still signs in a moment.
        cargo.args(["install", "--locked", "--no-default-features", "--debug", CRATE]);
        cargo.env("CARGO_PROFILE_DEV_DEBUG", "false").arg("--root").arg(&folder);
        system::run(system::show_only_progress(&mut cargo))
            .context("cannot install rcodesign, which signs for macOS")?;
    }
    Ok(Command::new(program))
}
