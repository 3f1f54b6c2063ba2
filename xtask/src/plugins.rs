//! Lays out the plug-ins. One binary is both the CLAP and the VST3, and holds them all.

use crate::{cross, system};
use anyhow::{Result, bail};
use std::env::consts::{ARCH, DLL_PREFIX, DLL_SUFFIX, OS};
use std::fs;
use std::path::{Path, PathBuf};

pub const PACKAGE: &str = "noisesoff-plugin";
/// What [`lay_out`] makes. The first is a file, except on macOS, and the second is a folder.
pub const BUNDLES: [&str; 2] = ["noisesoff.clap", "noisesoff.vst3"];
/// The binary in a bundle must have the bundle's name.
const NAME: &str = "noisesoff";

/// Builds `dist/plugins` for this machine, and gives its path.
pub fn build() -> Result<PathBuf> {
    let build = ["build", "--release", "--package", PACKAGE];
    system::run(system::show_only_progress(system::cargo().args(build)))?;
    let library = format!("release/{DLL_PREFIX}noisesoff_plugin{DLL_SUFFIX}");
    let binary = fs::read(system::target_folder().join(library))?;
    let folder = rig::root().join("dist/plugins");
    // A running host may have the old files mapped, so they are not overwritten.
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    let system = if OS == "macos" { "apple" } else { OS };
    lay_out(&folder, &[(&format!("{ARCH}-{system}"), binary)])?;
    Ok(folder)
}

/// Makes [`BUNDLES`] in `folder` from one platform's binaries, each with its triple. Only macOS may
/// have more than one.
pub fn lay_out(folder: &Path, binaries: &[(&str, Vec<u8>)]) -> Result<()> {
    let [clap, vst3] = BUNDLES.map(|bundle| folder.join(bundle));
    match binaries {
        [(triple, _), ..] if triple.contains("apple") => {
            let slices: Vec<Vec<u8>> = binaries.iter().map(|(_, binary)| binary.clone()).collect();
            for (bundle, identifier) in [clap, vst3].iter().zip(BUNDLES) {
                cross::macos::bundle(bundle, NAME, identifier, ["BNDL", "????"], &slices)?;
            }
            Ok(())
        }
        [(triple, binary)] => {
            system::write(&clap, binary)?;
            system::write(&vst3.join("Contents").join(vst3_binary(triple)), binary)
        }
        _ => bail!("a plug-in for Linux or Windows holds one binary, not {}", binaries.len()),
    }
}

/// Where hosts on Linux and Windows look, under a VST3 bundle's `Contents`.
fn vst3_binary(triple: &str) -> String {
    match (triple.split('-').next().unwrap_or_default(), triple.contains("windows")) {
        ("aarch64", true) => format!("arm64-win/{NAME}.vst3"),
        (processor, true) => format!("{processor}-win/{NAME}.vst3"),
        (processor, false) => format!("{processor}-linux/{NAME}.so"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_system_finds_the_binary_where_it_looks() {
        for (triple, inside) in [
            (cross::LINUX_X64, "x86_64-linux/noisesoff.so"),
            (cross::LINUX_ARM64, "aarch64-linux/noisesoff.so"),
            (cross::WINDOWS_X64, "x86_64-win/noisesoff.vst3"),
        ] {
            let folder = tempfile::tempdir().unwrap();
            lay_out(folder.path(), &[(triple, b"code".to_vec())]).unwrap();
            let wanted = ["noisesoff.clap".into(), format!("noisesoff.vst3/Contents/{inside}")];
            let wanted = wanted.map(|file| folder.path().join(file));
            assert_eq!(system::files_under(folder.path()).unwrap(), wanted);
        }
    }
}
