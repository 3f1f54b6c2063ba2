//! Zig as a linker: it knows every glibc, and macOS without Apple's SDK.

use super::triples::oldest_macos;
use crate::system;
use anyhow::{Context, Result};
use std::path::{Path, PathBuf};
use std::process::Command;

/// From PyPI. Pinned, because each Zig changes its flags.
const PACKAGES: [&str; 2] = ["cargo-zigbuild==0.24.1", "ziglang==0.17.1"];
/// What serial ports and plug-ins need on macOS: where the linker looks, and where macOS has it.
const STUBS: [(&str, &str); 4] = [
    (
        "CoreFoundation.framework/CoreFoundation.tbd",
        "/System/Library/Frameworks/CoreFoundation.framework/Versions/A/CoreFoundation",
    ),
    (
        "Foundation.framework/Foundation.tbd",
        "/System/Library/Frameworks/Foundation.framework/Versions/C/Foundation",
    ),
    ("IOKit.framework/IOKit.tbd", "/System/Library/Frameworks/IOKit.framework/Versions/A/IOKit"),
    ("libobjc.tbd", "/usr/lib/libobjc.A.dylib"),
];

/// `cargo-zigbuild`: the user's own, or else one that is installed under `folder`.
pub fn cargo(folder: &Path) -> Result<Command> {
    let environment = folder.join("zig");
    let programs = environment.join(if cfg!(windows) { "Scripts" } else { "bin" });
    let users = || Command::new("cargo-zigbuild");
    let ours = || {
        let mut command = Command::new(programs.join("cargo-zigbuild"));
        command.env("CARGO_ZIGBUILD_PYTHON_PATH", programs.join("python"));
        command
    };
    let works = |mut command: Command| {
        system::output(command.args(["zig", "cc", "--", "--version"])).is_ok()
    };
    let mut command = if works(users()) {
        users()
    } else {
        if !works(ours()) {
            install(&environment, &programs).context("cannot install Zig; it needs Python 3")?;
        }
        ours()
    };
    let program = command.get_program().to_owned();
    command.env("NOISESOFF_ZIGBUILD", program);
    Ok(command)
}

fn install(environment: &Path, programs: &Path) -> Result<()> {
    system::install(&["python3-venv"])?;
    eprintln!("Installing with pip, in {}: {}", environment.display(), PACKAGES.join(" "));
    let python = if cfg!(windows) { "python" } else { "python3" };
    system::run(Command::new(python).args(["-m", "venv"]).arg(environment))?;
    let pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"];
    system::run(Command::new(programs.join("python")).args(pip).args(PACKAGES))
}

/// Flags for rustc that link without Apple's SDK. A stub names each library so that macOS loads
/// it, and the library's functions are looked up then.
pub fn macos_flags(folder: &Path) -> Result<[String; 3]> {
    let stubs = macos_stubs(folder)?;
    Ok([
        format!("-Lframework={}", stubs.display()),
        format!("-Lnative={}", stubs.display()),
        "-Clink-arg=-Wl,-undefined,dynamic_lookup".to_owned(),
    ])
}

fn macos_stubs(folder: &Path) -> Result<PathBuf> {
    let stubs = folder.join("frameworks");
    for (file, path) in STUBS {
        let stub = format!(
            "--- !tapi-tbd\ntbd-version: 4\ntargets: [ x86_64-macos, arm64-macos ]\n\
             install-name: '{path}'\n...\n"
        );
        system::write(&stubs.join(file), stub)?;
    }
    Ok(stubs)
}

/// [`macos_linker`] as a C compiler, outside Cargo.
pub fn macos_compiler(folder: &Path, triple: &str) -> Result<Command> {
    let (zigbuild, stubs) = (cargo(folder)?, macos_stubs(folder)?);
    let mut cc = Command::new(macos_linker(folder, triple)?);
    cc.envs(zigbuild.get_envs().filter_map(|(name, value)| Some((name, value?))));
    cc.args(["-F", "-L"].map(|flag| format!("{flag}{}", stubs.display())));
    Ok(cc)
}

/// A linker for [`cargo`] that strips, and asks for an old macOS. Left alone, Zig demands a recent one.
pub fn macos_linker(folder: &Path, triple: &str) -> Result<PathBuf> {
    let target = format!("{}.{}", triple.replace("apple-darwin", "macos"), oldest_macos(triple));
    let script = folder.join(format!("link-{target}"));
    let link =
        format!(r#"exec "$NOISESOFF_ZIGBUILD" zig cc -- -target {target}-none -s -Wl,-x "$@""#);
    system::write_script(&script, &link)?;
    Ok(script)
}
