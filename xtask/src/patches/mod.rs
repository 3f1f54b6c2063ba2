//! Every patch of the library. Panels, help patches, the workshop and some abstractions are made
//! here, for Pd and Max from one source; the rest are copied from `abstractions` and `help-patches`.

mod abstractions;
mod control;
mod help;
mod keyboard;
mod kit;
mod memory;
mod picture;
mod placeholder;
mod workshop;

pub use picture::photograph;

use crate::system::{self, write};
use anyhow::{Context, Result};
use kit::{Canvas, Host};
use noisesoff::{Atom, Control, Description};
use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};

/// Listed in Max's Extras menu.
pub const MAX_OVERVIEW: &str = "noisesoff-overview.maxpat";

/// Wiring that makes `surf`, a soundscape for `aeolis~` to play on.
const SURF: &str = "# Surf is noise that swells.
    pd: [noise~] -> [lop~ 900] -> [*~]surf
    max: [noise~] -> [onepole~ 900.] -> [*~]surf
    pd: [osc~ 0.13] -> [*~ 0.3]swell
    max: [cycle~ 0.13] -> [*~ 0.3]swell
    swell -> [+~ 0.9] -> 1.surf";

/// The name and a one-line summary of each of Pd's abstractions that has help.
pub fn abstractions() -> impl Iterator<Item = (String, String)> {
    let pages = help::pages().into_iter().filter(|it| noisesoff_catalog::find(&it.name).is_none());
    pages.map(|page| {
        let summary = page.intro.split_inclusive(". ").next().unwrap_or_default();
        (page.name, summary.trim_end().to_owned())
    })
}

/// Adds Pd's patches to the library in `folder`.
pub fn add_pd(folder: &Path) -> Result<()> {
    for (source, path) in [kept("abstractions/pd")?, kept("help-patches/pd")?].concat() {
        let filled = placeholder::fill_pd(&fs::read_to_string(&source)?);
        write(&folder.join(path), filled.with_context(|| source.display().to_string())?)?;
    }
    let save = |name: String, canvas: &Canvas| write(&folder.join(name), kit::pd::file(canvas));
    for canvas in made_abstractions(Host::Pd).chain(workshop::patches(Host::Pd)) {
        save(format!("{}.pd", canvas.name), &canvas)?;
    }
    for canvas in made_help(Host::Pd) {
        save(format!("{}-help.pd", canvas.name), &canvas)?;
    }
    save("overview.pd".into(), &help::overview(Host::Pd))
}

/// Puts each of Max's patches where it looks for that kind.
pub fn add_max(package: &Path) -> Result<()> {
    let mut names = Vec::new();
    for (folder, sources) in [("patchers", "abstractions/max"), ("examples", "help-patches/max")] {
        for (source, path) in kept(sources)? {
            let context = || source.display().to_string();
            let mut patch: Value =
                serde_json::from_slice(&fs::read(&source)?).with_context(context)?;
            placeholder::fill_max(&mut patch["patcher"]).with_context(context)?;
            write(&package.join(folder).join(&path), format!("{patch}\n"))?;
            names.push(path.with_extension("").display().to_string());
        }
    }
    let save = |path: String, canvas: &Canvas| write(&package.join(path), kit::max::file(canvas));
    for canvas in made_abstractions(Host::Max) {
        save(format!("patchers/{}.maxpat", canvas.name), &canvas)?;
        names.push(canvas.name);
    }
    for canvas in made_help(Host::Max) {
        save(format!("help/{}.maxhelp", canvas.name), &canvas)?;
    }
    for canvas in workshop::patches(Host::Max) {
        save(format!("examples/{}.maxpat", canvas.name), &canvas)?;
    }
    save(format!("extras/{MAX_OVERVIEW}"), &help::overview(Host::Max))?;

    // One with a face is shown in a `bpatcher`, and typing its name makes one.
    let mappings = names.iter().filter(|name| face_of(Host::Max, name).is_some()).map(|name| {
        let embed = if abstractions::has_state(name) { " @embed 1" } else { "" };
        format!(
            "max objectfile {name} {name};\n\
             max definesubstitution {name} bpatcher @name {name}.maxpat{embed};\n"
        )
    });
    write(&package.join("init/noisesoff-objectmappings.txt"), mappings.collect::<String>())
}

/// The files under `folder` of the checkout, each with its path from there.
fn kept(folder: &str) -> Result<Vec<(PathBuf, PathBuf)>> {
    let folder = rig::root().join(folder);
    let files = system::files_under(&folder)?.into_iter();
    files.map(|file| Ok((file.clone(), file.strip_prefix(&folder)?.to_owned()))).collect()
}

fn made_abstractions(host: Host) -> impl Iterator<Item = Canvas> {
    abstractions::names().filter_map(move |name| abstractions::find(host, &name))
}

fn made_help(host: Host) -> impl Iterator<Item = Canvas> {
    let pages = help::pages().into_iter().filter(move |it| it.only.is_none_or(|it| it == host));
    pages.map(move |page| help::patch(host, &page))
}

/// The size that an abstraction is drawn at, if it is not drawn as a box.
fn face_of(host: Host, name: &str) -> Option<[i32; 2]> {
    if let Some(canvas) = abstractions::find(host, name) {
        return canvas.face;
    }
    if host == Host::Max {
        let sides =
            kit::max::drawn(name).filter(|it| it["openinpresentation"] == 1)?["openrect"].take();
        return Some([sides[2].as_f64()? as i32, sides[3].as_f64()? as i32]);
    }
    let patch = fs::read_to_string(rig::root().join(format!("abstractions/pd/{name}.pd"))).ok()?;
    let words: Vec<_> = patch.lines().last()?.strip_prefix("#X coords ")?.split(' ').collect();
    Some([words.get(4)?.parse().ok()?, words.get(5)?.parse().ok()?])
}

/// How many outlets a box of `object` has, with these arguments.
fn outlets(object: &'static Description, arguments: &str) -> usize {
    let mut control = Control::new(object);
    control.create(&arguments.split_whitespace().map(Atom::parse).collect::<Vec<_>>(), &mut |_| ());
    object.outlets.len() - object.signal_outlets() + control.signal_outlets() + 1
}

/// Sends `question` to the object 25 times a second, for a dial to follow it by. Max would keep
/// each one while its audio is off.
fn poll_shaft(canvas: &mut Canvas, question: &str) {
    canvas.wire(&format!(
        "[metro 40]clock -> [{question}( -> object
         pd: [loadbang] -> clock
         max: [loadbang] -> [dspstate~] -> clock"
    ));
}
