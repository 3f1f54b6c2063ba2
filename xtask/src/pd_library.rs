//! Builds the folder that Pd users put on their path.

use crate::platform::Platform;
use crate::{firmware, system};
use anyhow::{Context, Result};
use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};

pub const PACKAGE: &str = "noisesoff-pd";
pub const LOADER: &str = "noisesoff-pd-loader";
/// The binary that holds every object: `OBJECTS` in externals/pd-loader.
const OBJECTS: &str = "noisesoff-objects";

/// What every single-precision Pd on this system loads.
const EXTENSION: &str = if cfg!(target_os = "macos") {
    "pd_darwin"
} else if cfg!(windows) {
    "dll"
} else {
    "pd_linux"
};

/// The two binaries of one system and precision.
pub struct Binaries {
    pub objects: Vec<u8>,
    pub loader: Vec<u8>,
}

/// Builds `dist/pd/noisesoff` for this machine, and gives its path.
pub fn build() -> Result<PathBuf> {
    let binaries = compile(&[])?;
    let folder = rig::root().join("dist/pd/noisesoff");
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    add_patches(&folder)?;
    add_binaries(&folder, &binaries, EXTENSION)?;
    rig::pd::use_library(&folder);
    Ok(folder)
}

/// Fills `folder` for this machine, under the names that a release uses. A system that we do not
/// release for gets single precision alone.
pub fn build_in_both_precisions(folder: &Path) -> Result<()> {
    add_patches(folder)?;
    let Some(platform) = Platform::host() else {
        return add_binaries(folder, &compile(&[])?, EXTENSION);
    };
    // Single precision last, so that Cargo has it ready for the next ordinary build.
    for (features, extension) in platform.precisions().into_iter().rev() {
        add_binaries(folder, &compile(features)?, extension)?;
    }
    Ok(())
}

fn compile(features: &[&str]) -> Result<Binaries> {
    let mut cargo = system::cargo();
    cargo.args(["build", "--release", "--package", PACKAGE, "--package", LOADER]);
    system::run(system::show_only_progress(cargo.arg("--features").arg(features.join(","))))?;
    let read = |package: &str| {
        let name = format!("{DLL_PREFIX}{}{DLL_SUFFIX}", package.replace('-', "_"));
        let file = system::target_folder().join("release").join(name);
        fs::read(&file).with_context(|| format!("cannot read {}", file.display()))
    };
    Ok(Binaries { objects: read(PACKAGE)?, loader: read(LOADER)? })
}

/// Every name that Pd may look for: the objects, and the classes inside the handle and the output.
pub fn classes() -> impl Iterator<Item = &'static str> {
    let inner = ["noisesoff-mouse", "noisesoff-record~", "noisesoff-unplugged~"];
    noisesoff_catalog::objects().map(|object| object.name).chain(inner)
}

/// Writes the objects once, and the loader under each one's name.
pub fn add_binaries(folder: &Path, binaries: &Binaries, extension: &str) -> Result<()> {
    let file = |name| folder.join(format!("{name}.{extension}"));
    system::write(&file(OBJECTS), &binaries.objects)?;
    classes().try_for_each(|name| system::write(&file(name), &binaries.loader))
}

/// Adds everything that is the same on every system.
pub fn add_patches(folder: &Path) -> Result<()> {
    firmware::add(folder)?;
    patches::for_pd()?
        .into_iter()
        .try_for_each(|(path, text)| system::write(&folder.join(path), text))
}
