//! Finds a Rust toolchain that has, or can make, the standard library for another system.

use super::triples::WASM;
use crate::system;
use anyhow::{Context, Result};
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;

/// Debian's current Rust, with the source of its standard library.
const DEBIAN_PACKAGES: &[&str] = &["rustc-web", "cargo-web", "rust-web-src"];

pub enum Toolchain {
    /// The one that is running this command.
    Own,
    /// Debian's, building the standard library as it goes.
    Debian,
}

impl Toolchain {
    pub fn for_target(triple: &str) -> Result<Self> {
        if has_standard_library(triple) {
            Ok(Self::Own)
        } else if system::can_install(DEBIAN_PACKAGES) {
            system::install(DEBIAN_PACKAGES)?;
            Ok(Self::Debian)
        } else {
            eprintln!("Installing with rustup: the target {triple}");
            system::run(Command::new("rustup").args(["target", "add", triple]))
                .with_context(|| format!("Rust has no standard library for {triple}"))?;
            Ok(Self::Own)
        }
    }

    pub fn cargo(&self) -> OsString {
        match self {
            Self::Own => system::cargo().get_program().to_owned(),
            Self::Debian => "/usr/bin/cargo".into(),
        }
    }

    /// Adds to a build command for `triple` what this toolchain needs.
    pub fn configure(&self, build: &mut Command, triple: &str) {
        if let Self::Debian = self {
            build.env("RUSTC", "/usr/bin/rustc").env("RUSTDOC", "/usr/bin/rustdoc");
            build.env("RUSTC_BOOTSTRAP", "1");
            if triple == WASM {
                build.args(["-Zbuild-std=std,panic_abort", "-Zbuild-std-features="]);
            } else {
                // Without the code that names a backtrace's frames: our binaries have no symbols.
                build.args(["-Zbuild-std", "-Zbuild-std-features=panic-unwind"]);
            }
        }
    }

    /// The flag for rustc that names a linker for WebAssembly, unless the toolchain has its own.
    pub fn wasm_linker(&self) -> Result<Option<String>> {
        match self {
            Self::Own => Ok(None),
            Self::Debian => system::install(&["lld"]).map(|()| Some("-Clinker=wasm-ld".into())),
        }
    }
}

/// LLVM's linker: the one that rustup's toolchains bring, or else the system's.
pub fn lld() -> Result<PathBuf> {
    let own = library_folder(&[])?.with_file_name("bin").join("rust-lld");
    if system::has(&own, "--version") {
        return Ok(own);
    }
    system::install(&["lld"]).map(|()| "lld".into())
}

fn has_standard_library(triple: &str) -> bool {
    library_folder(&["--target", triple]).is_ok_and(|folder| folder.is_dir())
}

fn library_folder(target: &[&str]) -> Result<PathBuf> {
    let rustc = std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
    let folder =
        system::output(Command::new(rustc).args(["--print", "target-libdir"]).args(target))?;
    Ok(folder.trim_end().into())
}
