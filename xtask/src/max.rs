//! Builds the package that Max users put in their Packages folder.

mod inspect;
#[cfg(all(test, target_os = "linux"))]
mod tests;

use crate::cross::static_library::StaticLibrary;
use crate::system::write;
use crate::{cross, firmware};
use anyhow::{Context, Result};
use serde_json::json;
use std::fs;
use std::path::{Path, PathBuf};

const ADAPTER: &str = "noisesoff-max";
const VERSION: &str = env!("CARGO_PKG_VERSION");
/// A bundle's type and creator, from the SDK's script/Info.plist.in.
const KIND: [&str; 2] = ["iLaX", "max2"];

/// Builds `dist/max/noisesoff` for Windows and macOS, and gives its path.
pub fn build() -> Result<PathBuf> {
    let folder = rig::root().join("dist/max/noisesoff");
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    add_documents(&folder)?;
    let compile = |triple| {
        eprintln!("Compiling for Max on {triple}");
        StaticLibrary::build(ADAPTER, &[], triple)
    };
    let windows = compile(cross::WINDOWS_X64)?;
    let (intel, arm) = (compile(cross::MACOS_X64)?, compile(cross::MACOS_ARM64)?);
    for name in noisesoff_catalog::objects().map(|object| object.name) {
        eprintln!("Linking {name} for Max");
        let file = |extension| folder.join(format!("externals/{name}.{extension}"));
        write(&file("mxe64"), external(name, &windows)?)?;
        let slices = [external(name, &intel)?, external(name, &arm)?];
        cross::macos::bundle(&file("mxo"), name, &identifier(name), KIND, &slices)?;
    }
    Ok(folder)
}

/// The adapter with the object `name` and no other. Unlike Pd's, these share no library, because a
/// frozen device or an application takes only the externals with it.
fn external(name: &str, adapter: &StaticLibrary) -> Result<Vec<u8>> {
    let source = rig::root().join("externals/max/ext_main.c");
    let define = format!("REGISTER=noisesoff_register_{}", name.replace('~', "_tilde"));
    let binary = adapter.link(&source, &define, &identifier(name))?;
    inspect::check(&binary)
        .with_context(|| format!("Max could not load {name} for {}", adapter.triple))?;
    Ok(binary)
}

/// It may hold only letters, digits, hyphens and full stops.
fn identifier(name: &str) -> String {
    format!("noisesoff.{}", name.replace('~', "-tilde"))
}

/// Adds everything but the externals.
pub fn add_documents(folder: &Path) -> Result<()> {
    write(&folder.join("package-info.json"), format!("{:#}\n", package_info()))?;
    firmware::add(folder)?;
    write(&folder.join("init/noisesoff-mc.txt"), mc_mappings())?;
    patches::for_max()?.into_iter().try_for_each(|(path, text)| write(&folder.join(path), text))
}

/// Max's own wrapper then makes `mc.NAME`: several of the object, on one multichannel cord.
fn mc_mappings() -> String {
    let sounding = noisesoff_catalog::objects().filter(|object| object.signal_outlets() > 0);
    sounding.map(|it| format!("max objectfile mc.{0} mc.wrapper~ {0};\n", it.name)).collect()
}

fn package_info() -> serde_json::Value {
    json!({
        "name": "noisesoff",
        "displayname": "noisesoff",
        "version": VERSION,
        "author": "The noisesoff authors",
        "description": "Physically modelled mechanical sound effects: wind, rain, thunder, \
                        creaks, crumpling, footsteps and chimes.",
        "tags": ["audio", "synthesis", "physical modelling", "sound effects"],
        "homepatcher": patches::MAX_OVERVIEW,
        "max_version_min": "8.2.0",
        "max_version_max": "none",
        "os": {
            "macintosh": { "platform": ["x64", "aarch64"], "min_version": "10.13.x" },
            "windows": { "platform": ["x64"], "min_version": "10" },
        },
    })
}
