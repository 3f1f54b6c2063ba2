//! Puts the library where the user's own Pd, Max or plug-in host looks for it.

pub mod contents;
mod plugins;

use crate::package::NAME;
use crate::platform::{PLATFORMS, Platform};
use crate::{archive, max, pd_library, system};
use anyhow::{Context, Result, bail, ensure};
use std::fs;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy)]
enum Host {
    Pd,
    Max,
}

pub fn run(what: &[&str], chosen: Option<PathBuf>) -> Result<()> {
    let staging = tempfile::tempdir()?;
    let mut library = staging.path().join(NAME);
    // Where it goes is settled before anything is built.
    let folders_for = |host| chosen.clone().map_or_else(|| usual_folders(host), |f| Ok(vec![f]));
    let (host, folders);
    match what {
        [] | ["pd"] => {
            (host, folders) = (Host::Pd, folders_for(Host::Pd)?);
            pd_library::build_in_both_precisions(&library)?;
            contents::add(&library)?;
        }
        ["max"] => {
            (host, folders) = (Host::Max, folders_for(Host::Max)?);
            library = max::build()?;
            contents::add(&library)?;
        }
        ["plugins"] => return plugins::install(&crate::plugins::build()?, chosen.as_deref()),
        [file] => {
            archive::unpack(file.as_ref(), staging.path())?;
            if plugins::are_in(&library) {
                return plugins::install(&library, chosen.as_deref())
                    .with_context(|| format!("cannot install {file}"));
            }
            host = host_of(&library).with_context(|| format!("cannot install {file}"))?;
            folders = folders_for(host)?;
        }
        _ => bail!("install one thing at a time: pd, max, plugins, or an archive"),
    }
    for folder in folders {
        let installed = folder.join(NAME);
        let retired = contents::retired(&installed, &library);
        merge(&system::files_under(&library)?, &library, &installed)?;
        retired.iter().try_for_each(|file| set_aside(file))?;
        println!("Installed in {}", installed.display());
    }
    println!("{}", next_steps(host, chosen.is_some()));
    Ok(())
}

fn next_steps(host: Host, in_chosen_folder: bool) -> &'static str {
    match (host, in_chosen_folder) {
        (Host::Pd, false) => {
            "Restart Pd, and open Help > Browser > noisesoff > overview.pd.\n\
             In a patch of your own, put [declare -path noisesoff]."
        }
        (Host::Pd, true) => "Add that folder to Pd's search path, and open overview.pd in it.",
        (Host::Max, _) => "Restart Max, make a windmachine~, and open its help.",
    }
}

/// Which program an unpacked archive is for.
fn host_of(library: &Path) -> Result<Host> {
    if library.join("package-info.json").exists() {
        return Ok(Host::Max);
    }
    let holds = |platform: &Platform| {
        let first = noisesoff_catalog::objects().next().map_or("", |object| object.name);
        library.join(format!("{first}.{}", platform.extensions[0])).exists()
    };
    match (Platform::host(), PLATFORMS.iter().find(|platform| holds(platform))) {
        (Some(here), _) if holds(&here) => Ok(Host::Pd),
        (Some(here), Some(other)) => bail!("it is for {}, and this is {}", other.name, here.name),
        (None, Some(other)) => bail!("it is for {}; build with scripts/install pd", other.name),
        (_, None) => bail!("it holds no built {NAME} for Pd, Max or a plug-in host"),
    }
}

fn usual_folders(host: Host) -> Result<Vec<PathBuf>> {
    let home = dirs::home_dir().context("you have no home folder; name a folder with --to")?;
    match host {
        Host::Pd => Ok(pd_folders(&home)),
        Host::Max => {
            let documents = dirs::document_dir().unwrap_or_else(|| home.join("Documents"));
            let versions = ["Max 8", "Max 9"].map(|version| documents.join(version));
            let found: Vec<_> = versions.iter().filter(|folder| folder.is_dir()).collect();
            ensure!(
                !found.is_empty(),
                "there is no Max 8 or Max 9 folder in {}; start Max once, or name its Packages \
                 folder with --to",
                documents.display()
            );
            Ok(found.iter().map(|folder| folder.join("Packages")).collect())
        }
    }
}

/// The folder that Pd always searches (`sys_setextrapath` in its s_path.c). If the library is
/// already in other folders that Pd or Deken use, those instead: an old copy would hide a new one.
fn pd_folders(home: &Path) -> Vec<PathBuf> {
    let standard = if cfg!(target_os = "macos") {
        home.join("Library/Pd")
    } else if cfg!(windows) {
        dirs::data_dir().unwrap_or_else(|| home.join("AppData/Roaming")).join("Pd")
    } else {
        home.join(".local/lib/pd/extra")
    };
    let others = ["Documents/Pd/externals", "Pd/externals", "pd-externals"].map(|f| home.join(f));
    let known = others.into_iter().chain([standard.clone()]);
    let used: Vec<_> = known.filter(|folder| folder.join(NAME).is_dir()).collect();
    if used.is_empty() { vec![standard] } else { used }
}

/// Copies `files`, which are under `from`, and leaves the user's. All are written before any is moved into
/// place, so a full disk spoils nothing, and a running Pd keeps the binaries that it has loaded.
pub fn merge(files: &[PathBuf], from: &Path, to: &Path) -> Result<()> {
    let unwritable = || format!("cannot write in {}", to.display());
    fs::create_dir_all(to).with_context(unwritable)?;
    let waiting = tempfile::tempdir_in(to).with_context(unwritable)?;
    let mut moves = Vec::new();
    for (number, file) in files.iter().enumerate() {
        let (copy, place) =
            (waiting.path().join(number.to_string()), to.join(file.strip_prefix(from)?));
        fs::create_dir_all(place.parent().unwrap_or(to)).with_context(unwritable)?;
        fs::copy(file, &copy).with_context(unwritable)?;
        moves.push((copy, place));
    }
    moves.iter().try_for_each(|(copy, place)| {
        fs::rename(copy, place).with_context(|| {
            format!(
                "cannot replace {}; quit whatever has loaded it, and install again",
                place.display()
            )
        })
    })
}

/// Renames a file that the library no longer has. It is not deleted, as the user may have edited it.
fn set_aside(file: &Path) -> Result<()> {
    let named = |ending: String| {
        let mut name = file.as_os_str().to_owned();
        name.push(ending);
        PathBuf::from(name)
    };
    let endings = std::iter::once(".old".to_owned()).chain((2..).map(|n| format!(".old{n}")));
    let free = endings.map(named).find(|name| !name.exists()).unwrap_or_default();
    fs::rename(file, &free).with_context(|| format!("cannot rename {}", file.display()))?;
    println!("No longer part of {NAME}, and now called {}", free.display());
    Ok(())
}
