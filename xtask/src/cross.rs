//! Builds a library of the workspace for any system that we release for.

pub mod macos;
mod messages;
mod mingw;
pub mod qemu;
mod rust;
pub mod static_library;
mod triples;
mod zig;

use crate::system;
use anyhow::{Context, Result, ensure};
use rust::Toolchain;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

pub use triples::*;

/// Builds the shared library of `package` for `triple`, and gives its path. Installs whichever
/// tools are missing, and says so.
pub fn build(package: &str, features: &[&str], triple: &str) -> Result<PathBuf> {
    let mut cargo = cargo_cdylib(package, features, triple, package)?;
    let built = finish(&mut cargo, package, triple)?;
    // Cargo gives every set of features the same file.
    let variant = [&[triple], features].concat().join("+");
    let kept = folder().join("built").join(variant);
    fs::create_dir_all(&kept)?;
    let kept = kept.join(built.file_name().unwrap_or_default());
    fs::copy(&built, &kept).with_context(|| format!("cannot write {}", kept.display()))?;
    Ok(kept)
}

/// The library of `package` with link-time optimisation, which leaves out all that it never calls.
/// `name` is what macOS knows it by.
pub fn build_trimmed(
    package: &str,
    features: &[&str],
    name: &str,
    triple: &str,
) -> Result<Vec<u8>> {
    let mut cargo = cargo_cdylib(package, features, triple, name)?;
    cargo.arg("-Clto=fat");
    Ok(fs::read(finish(&mut cargo, package, triple)?)?)
}

fn cargo_rustc(package: &str, features: &[&str], triple: &str) -> Result<Command> {
    ensure!(TRIPLES.contains(&triple), "cannot build for '{triple}'; try {}", TRIPLES.join(", "));
    let mut cargo = cargo_for(triple, "rustc")?;
    system::show_only_progress(&mut cargo).args(["--release", "--lib", "--package", package]);
    cargo.arg("--features").arg(features.join(","));
    cargo.arg("--message-format=json-render-diagnostics");
    Ok(cargo)
}

/// Further arguments go to rustc, for the library itself.
fn cargo_cdylib(package: &str, features: &[&str], triple: &str, name: &str) -> Result<Command> {
    let mut cargo = cargo_rustc(package, features, triple)?;
    cargo.arg("--");
    if triple.contains("apple") {
        cargo.args(macos_link_flags(name).map(|flag| format!("-Clink-arg={flag}")));
        if links_with_zig(triple) {
            cargo.arg(format!("-Clinker={}", zig::macos_linker(&folder(), triple)?.display()));
        }
    }
    Ok(cargo)
}

fn macos_link_flags(name: &str) -> [String; 2] {
    [
        // Otherwise it is named after the folder that it was built in.
        format!("-Wl,-install_name,@rpath/{name}.dylib"),
        // Room for the command that signing adds.
        "-Wl,-headerpad_max_install_names".into(),
    ]
}

fn finish(cargo: &mut Command, package: &str, triple: &str) -> Result<PathBuf> {
    messages::library(&messages::of(cargo, package, triple)?, "cdylib")
        .with_context(|| format!("{package} makes no shared library"))
}

/// Apart from the ordinary build, so that neither waits for the other.
fn folder() -> PathBuf {
    system::target_folder().join("cross")
}

fn links_with_zig(triple: &str) -> bool {
    triple.contains("linux") || triple.contains("apple") && !cfg!(target_os = "macos")
}

/// Cargo's `command`, with a standard library and a linker for `triple`.
fn cargo_for(triple: &str, command: &str) -> Result<Command> {
    let on_msvc = triple == WINDOWS_X64 && cfg!(target_env = "msvc");
    let triple = if on_msvc { "x86_64-pc-windows-msvc" } else { triple };
    let (for_linux, for_macos) = (triple.contains("linux"), triple.contains("apple"));
    let toolchain = Toolchain::for_target(triple)?;
    // Link-time optimisation needs this of every crate.
    let mut flags = vec!["-Cembed-bitcode=yes".to_owned()];
    let mut strip = "symbols";

    let mut cargo;
    if links_with_zig(triple) {
        cargo = zig::cargo(&folder())?;
        let target = if for_linux { format!("{triple}.{}", glibc(triple)) } else { triple.into() };
        cargo.env("CARGO", toolchain.cargo()).args([command, "--target", &target]);
        if for_macos {
            flags.extend(zig::macos_flags(&folder())?);
            // Rust strips with a tool that only Apple's and rustup's toolchains have, so Zig does.
            strip = "false";
        }
    } else {
        cargo = Command::new(toolchain.cargo());
        cargo.args([command, "--target", triple]);
        if on_msvc {
            // Users need not install Microsoft's runtime.
            flags.push("-Ctarget-feature=+crt-static".to_owned());
        } else if triple == WINDOWS_X64 {
            system::install(&["gcc-mingw-w64-x86-64"])?;
        } else if triple == WASM {
            flags.push("-Ctarget-feature=+simd128".to_owned());
            flags.extend(toolchain.wasm_linker()?);
        }
    }
    cargo.env("CARGO_PROFILE_RELEASE_STRIP", strip).arg("--target-dir").arg(folder());
    toolchain.configure(&mut cargo, triple);
    // This also shuts out the builder's own flags, such as one that assumes their processor.
    cargo.env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f")).current_dir(rig::root());
    Ok(cargo)
}
