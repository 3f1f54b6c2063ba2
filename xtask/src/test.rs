//! Runs every test, after installing and building what they need.

use crate::{pd_library, system, web};
use anyhow::Result;
use std::process::Command;

/// What the tests in Pd need besides Pd, as Debian names it.
const FOR_PD: &[&str] = &["valgrind", "pd-cyclone"];
/// And what those of the other hosts need.
const FOR_HOSTS: &[&str] = &[
    "g++",
    // The firmware.
    "gcc-avr",
    "avr-libc",
    "arduino-core-avr",
    "libsimavr-dev",
    "libelf-dev",
    // The Max externals for Windows.
    "wine",
    "wine64",
    // The hosts that the VST3 plug-ins are played in.
    "python3-venv",
    "libatomic1",
    "libgl1",
    "libglib2.0-0",
];
/// What the tests of the web pages need besides Node.
const FOR_PAGES: &[&str] = &["chromium", "icecast2", "pd-unauthorized", "zbar-tools"];
/// Where those tests are.
const PAGE_TESTS: &[&str] = &["concert/tests", "externals/web/tests"];
/// Parts of the names of the longest tests, which a quick run leaves out.
const SWEEPS: &[&str] = &["effects::", "any_preset_", "workshop::"];

pub fn run(arguments: &[&str]) -> Result<()> {
    let outcome = cargo_test(&[FOR_PD, FOR_HOSTS].concat(), &["--workspace"], arguments);
    if arguments.is_empty() { outcome.and(pages()) } else { outcome }
}

/// The core, the patches and Pd: no Wine, browser or second compiler.
pub fn quick(arguments: &[&str]) -> Result<()> {
    let mut arguments = arguments.to_vec();
    if !arguments.contains(&"--") {
        arguments.push("--");
    }
    arguments.extend(SWEEPS.iter().flat_map(|name| ["--skip", name]));
    cargo_test(FOR_PD, &["--package=noisesoff", "--package=patches", "--package=rig"], &arguments)
}

fn cargo_test(needs: &[&str], packages: &[&str], arguments: &[&str]) -> Result<()> {
    system::need_pd()?;
    system::install(needs)?;
    let library = pd_library::build()?;
    let mut cargo = system::cargo();
    cargo.args(["test", "--release", "--no-fail-fast"]).args(packages).args(arguments);
    system::run(cargo.env("NOISESOFF_PD_LIBRARY", library))
}

pub fn pages() -> Result<()> {
    system::need_pd()?;
    system::install(FOR_PAGES)?;
    if !system::has("npm", "--version") {
        system::install(&["nodejs", "npm"])?;
    }
    let root = rig::root();
    if !root.join("node_modules/playwright-core").exists() {
        system::run(Command::new("npm").args(["ci", "--silent"]).current_dir(root))?;
    }
    web::build()?;
    let (library, mut outcome) = (pd_library::build()?, Ok(()));
    for folder in PAGE_TESTS {
        let files = system::files_in(&root.join(folder))?.into_iter();
        // One at a time, as they play in real time.
        for file in files.filter(|file| file.to_string_lossy().ends_with(".test.js")) {
            let mut node = Command::new("node");
            node.arg("--test").arg(file).env("NOISESOFF_PD_LIBRARY", &library).current_dir(root);
            outcome = outcome.and(system::run(&mut node));
        }
    }
    outcome
}
