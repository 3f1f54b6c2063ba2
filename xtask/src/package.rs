//! Makes the files of a release.

mod deken;
mod inspect;
pub mod notices;
mod plugins;

use crate::install::contents;
use crate::pd_library::Binaries;
use crate::platform::{PLATFORMS, Platform};
use crate::{archive, cross, max, pd_library, system};
use anyhow::{Context, Result, bail};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub const NAME: &str = "noisesoff";
const VERSION: &str = env!("CARGO_PKG_VERSION");

#[derive(Clone, Copy)]
enum Part<'a> {
    Released(&'a Platform),
    /// From the ordinary build: it needs no further tools, and may need this machine's glibc.
    Native,
    Sources,
    Max,
    Plugins(&'a Platform),
}

/// Every part of a release, with its name.
fn release() -> Vec<(String, Part<'static>)> {
    let platforms: &[Platform] = &PLATFORMS;
    let for_pd = platforms.iter().map(|it| (it.name.to_owned(), Part::Released(it)));
    let others = [("sources".to_owned(), Part::Sources), ("max".to_owned(), Part::Max)];
    // Hosts for plug-ins are 64-bit.
    let with_hosts = platforms.iter().filter(|it| it.triples != [cross::LINUX_ARM]);
    let plugins = with_hosts.map(|it| (format!("plugins-{}", it.name), Part::Plugins(it)));
    for_pd.chain(others).chain(plugins).collect()
}

/// The parts that `name` stands for.
fn parts_called(name: &str) -> Result<Vec<Part<'static>>> {
    let is_meant = |(known, part): &(String, Part<'_>)| {
        known == name || name == "plugins" && matches!(part, Part::Plugins(_))
    };
    let parts: Vec<_> = release().into_iter().filter(is_meant).map(|(_, part)| part).collect();
    if name == "native" {
        Ok(vec![Part::Native])
    } else if parts.is_empty() {
        let names: Vec<_> = release().into_iter().map(|(name, _)| name).collect();
        bail!("no package is called '{name}'; try {}, plugins or native", names.join(", "))
    } else {
        Ok(parts)
    }
}

/// Makes the parts with these `names`, or the whole release if there are none.
pub fn run(names: Vec<&str>, folder: Option<PathBuf>) -> Result<()> {
    let folder = folder.unwrap_or_else(|| rig::root().join("dist/packages"));
    let parts = if names.is_empty() {
        release().into_iter().map(|(_, part)| part).collect()
    } else {
        names.into_iter().map(parts_called).collect::<Result<Vec<_>>>()?.concat()
    };
    fs::create_dir_all(&folder).with_context(|| format!("cannot make {}", folder.display()))?;
    for part in parts {
        let file = make(&part, &folder)?;
        println!("Made {} ({:.1} MB)", file.display(), file.metadata()?.len() as f64 / 1e6);
    }
    Ok(())
}

fn make(part: &Part<'_>, folder: &Path) -> Result<PathBuf> {
    let staging = tempfile::tempdir()?;
    let library = staging.path().join(NAME);
    match part {
        Part::Released(platform) => {
            build_for(platform, &library)?;
            deken::write_library(&library, platform, folder)
        }
        Part::Native => {
            let platform =
                Platform::host().context("no package is made for this kind of system")?;
            pd_library::build_in_both_precisions(&library)?;
            deken::write_library(&library, &platform, folder)
        }
        Part::Sources => {
            let zip = staging.path().join("sources.zip");
            let mut git = Command::new("git");
            git.args(["archive", &format!("--prefix={NAME}/"), "HEAD", "--output"]).arg(&zip);
            system::run(git.current_dir(rig::root()))?;
            deken::write("(Sources)", &fs::read(zip)?, folder)
        }
        Part::Plugins(platform) => plugins::write(platform, &library, folder),
        Part::Max => {
            let package = max::build()?;
            let triples = [cross::WINDOWS_X64, cross::MACOS_X64, cross::MACOS_ARM64];
            notices::add(&package, "noisesoff-max", &triples)?;
            contents::add(&package)?;
            let file = folder.join(format!("{NAME}-{VERSION}-max.zip"));
            system::write(&file, archive::pack(&package)?)?;
            Ok(file)
        }
    }
}

/// Fills `library` with the Pd library as it is released for `platform`.
pub fn build_for(platform: &Platform, library: &Path) -> Result<()> {
    pd_library::add_patches(library)?;
    let loader = for_each_processor(platform, pd_library::LOADER, |triple| {
        let loader = pd_library::LOADER;
        let binary = cross::build_trimmed(loader, &["bare"], loader, triple)?;
        inspect::pd_loader(&binary, triple).map(|()| binary)
    })?;
    for (features, extension) in platform.precisions() {
        let objects = for_each_processor(platform, pd_library::PACKAGE, |triple| {
            let binary = fs::read(cross::build(pd_library::PACKAGE, features, triple)?)?;
            inspect::pd_objects(&binary, triple, !features.is_empty()).map(|()| binary)
        })?;
        let binaries = Binaries { objects, loader: loader.clone() };
        pd_library::add_binaries(library, &binaries, extension)?;
    }
    Ok(())
}

/// One binary for `platform`, from what `build` gives for each of its triples.
fn for_each_processor(
    platform: &Platform,
    package: &str,
    build: impl Fn(&str) -> Result<Vec<u8>>,
) -> Result<Vec<u8>> {
    let build = |triple: &&str| {
        build(triple).with_context(|| format!("cannot release {package} for {triple}"))
    };
    match platform.triples {
        [only] => build(only),
        several => {
            let slices = several.iter().map(build).collect::<Result<Vec<_>>>()?;
            cross::macos::universal(package, &slices)
        }
    }
}
