//! The wind machine, in a window or in a file.

use crate::{install, pd_library, system};
use anyhow::{Context, Result, ensure};
use noisesoff::internal::Vectors;
use rig::{Score, measure};
use std::path::Path;
use std::process::Command;

pub fn score() -> Score {
    Score::new("windmachine~ wind @channels 2 @seed 1", 24.0)
        .at(0.0, "start")
        .at(21_000.0, "release")
}

pub fn has_display() -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    !cfg!(target_os = "linux") || is_set("DISPLAY") || is_set("WAYLAND_DISPLAY")
}

pub fn open() -> Result<()> {
    if !has_display() {
        println!("There is no display, so the wind goes to a file.");
        return render(&rig::root().join("dist/windmachine.wav"));
    }
    system::need_pd()?;
    // A copy, since each build clears its own folder, and people save things beside a help patch.
    let (built, library) = (pd_library::build()?, rig::root().join("dist/demo/noisesoff"));
    install::merge(&system::files_under(&built)?, &built, &library)?;
    println!("Opening the wind machine, on {} vectors.", Vectors::detect().name());
    let mut pd = Command::new(rig::pd::program());
    system::run(
        pd.arg("-path").arg(&library).arg("-open").arg(library.join("windmachine~-help.pd")),
    )
}

pub fn render(file: &Path) -> Result<()> {
    system::need_pd()?;
    pd_library::build()?;
    let take = score().try_in_pd(rig::pd::Launch::default())?;
    ensure!(take.console.is_empty(), "Pd said:\n{}", take.console.join("\n"));
    take.save(file).with_context(|| format!("cannot write {}", file.display()))?;
    let (peak, vectors) = (measure::peak(take.sound()), Vectors::detect().name());
    println!(
        "Pd played the wind machine on {vectors} vectors into {} (peak {peak:.1} dBFS).",
        file.display()
    );
    Ok(())
}
