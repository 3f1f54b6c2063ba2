//! The machine: its files, its programs, and installing those that are missing.

use anyhow::{Context, Result, bail, ensure};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Mutex;

/// Tests install things from several threads, and apt admits one at a time.
static APT: Mutex<()> = Mutex::new(());

/// Runs `command` to its end, and fails if it does.
pub fn run(command: &mut Command) -> Result<()> {
    let program = command.get_program().display().to_string();
    let status = command.status().with_context(|| format!("cannot start {program}"))?;
    ensure!(status.success(), "{program} ended with {status}");
    Ok(())
}

/// What `command` prints; it fails with what the command complained of.
pub fn output(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command.output().with_context(|| format!("cannot start {program}"))?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{program} ended with {}: {complaint}", output.status);
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// Cargo, in the root of the checkout.
pub fn cargo() -> Command {
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    cargo.current_dir(rig::root());
    cargo
}

/// Has Cargo show a bar while anything compiles, and otherwise only what is wrong.
pub fn show_only_progress(cargo: &mut Command) -> &mut Command {
    cargo.arg("--quiet").env("CARGO_TERM_PROGRESS_WHEN", "always");
    // In columns. Cargo insists on one.
    cargo.env("CARGO_TERM_PROGRESS_WIDTH", "72")
}

/// Where Cargo puts what it builds.
pub fn target_folder() -> PathBuf {
    rig::root().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into()))
}

/// The files in `folder`, sorted.
pub fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries =
        std::fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?;
    let mut files = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    files.sort();
    Ok(files)
}

/// The files in `folder` and in every folder under it, sorted.
pub fn files_under(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in files_in(folder)? {
        files.extend(if path.is_dir() { files_under(&path)? } else { vec![path] });
    }
    Ok(files)
}

/// Writes `file`, making its folder if need be, or fails with its name.
pub fn write(file: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    file.parent()
        .map_or(Ok(()), std::fs::create_dir_all)
        .and_then(|()| std::fs::write(file, contents))
        .with_context(|| format!("cannot write {}", file.display()))
}

/// Writes a shell script of one line.
pub fn write_script(file: &Path, line: &str) -> Result<()> {
    write(file, format!("#!/bin/sh\n{line}\n"))?;
    #[cfg(unix)]
    std::fs::set_permissions(file, std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
    Ok(())
}

/// Whether `program` can be started.
pub fn has(program: impl AsRef<std::ffi::OsStr>, flag: &str) -> bool {
    Command::new(program).arg(flag).stdout(Stdio::null()).stderr(Stdio::null()).status().is_ok()
}

fn is_installed(package: &str) -> bool {
    let format = "--showformat=${db:Status-Status}";
    output(Command::new("dpkg-query").args(["--show", format, package]))
        .is_ok_and(|status| status.starts_with("installed"))
}

pub fn is_root() -> bool {
    output(Command::new("id").arg("-u")).is_ok_and(|id| id == "0\n")
}

fn apt_get() -> Command {
    let mut command = Command::new(if is_root() { "env" } else { "sudo" });
    command.args(["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]).stdout(Stdio::null());
    command
}

/// Whether this system has, or offers, all of these Debian packages.
pub fn can_install(packages: &[&str]) -> bool {
    let offered = |package: &&str| {
        output(Command::new("apt-cache").args(["show", package])).is_ok_and(|text| !text.is_empty())
    };
    let _turn = APT.lock();
    has("apt-get", "--version")
        && (packages.iter().all(offered)
            || run(apt_get().arg("update")).is_ok() && packages.iter().all(offered))
}

/// Installs whichever of these Debian packages are missing, and says so. Elsewhere it does nothing,
/// and whatever needs a missing program fails with its name.
pub fn install(packages: &[&str]) -> Result<()> {
    if !has("apt-get", "--version") {
        return Ok(());
    }
    let _turn = APT.lock();
    let missing: Vec<&str> =
        packages.iter().copied().filter(|package| !is_installed(package)).collect();
    if missing.is_empty() {
        return Ok(());
    }
    eprintln!("Installing with apt-get: {}", missing.join(" "));
    run(apt_get().arg("update"))
        .and_then(|()| {
            run(apt_get().args(["install", "--yes", "--no-install-recommends"]).args(&missing))
        })
        .with_context(|| format!("as root, run: apt-get install {}", missing.join(" ")))
}

/// Makes sure that Pd can be started.
pub fn need_pd() -> Result<()> {
    let program = rig::pd::program();
    if program == "pd" && !has(&program, "-version") {
        println!("Pure Data is not installed.");
        install(&["puredata-core", "puredata-gui"])?;
    }
    if !has(&program, "-version") {
        bail!(
            "cannot start '{}'. Get Pure Data from https://puredata.info/downloads, then put it on \
             your PATH or set NOISESOFF_PD to the program",
            program.display()
        );
    }
    Ok(())
}
