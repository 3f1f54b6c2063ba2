//! The files that each host's library holds, and where.

use crate::kit::{self, Canvas, Host};
use crate::reference::maxref;
use crate::{MAX_OVERVIEW, abstractions, help, kept, lessons, placeholder, storm};
use anyhow::{Context, Result};
use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};

/// A path within the library, and the text that goes there.
pub type File = (PathBuf, String);

/// The name and a one-line summary of each of Pd's abstractions that has help.
pub fn pd_abstractions() -> impl Iterator<Item = (String, String)> {
    let pages = help::pages().into_iter().filter(|it| noisesoff_catalog::find(&it.name).is_none());
    pages.map(|page| {
        let summary = page.intro.split_inclusive(". ").next().unwrap_or_default();
        (page.name, summary.trim_end().to_owned())
    })
}

/// Pd's patches.
pub fn for_pd() -> Result<Vec<File>> {
    let mut files = sheets("")?;
    for (source, path) in
        [kept::under("abstractions/pd")?, kept::under("help-patches/pd")?].concat()
    {
        let filled = placeholder::fill_pd(&fs::read_to_string(&source)?);
        files.push((path, filled.with_context(|| source.display().to_string())?));
    }
    let mut add = |name: String, canvas: &Canvas| files.push((name.into(), kit::pd::file(canvas)));
    for canvas in made_abstractions(Host::Pd).chain(lessons::patches(Host::Pd)) {
        add(format!("{}.pd", canvas.name), &canvas);
    }
    for canvas in made_help(Host::Pd) {
        add(format!("{}-help.pd", canvas.name), &canvas);
    }
    add("storm.pd".into(), &storm::patch(Host::Pd));
    add("overview.pd".into(), &help::overview(Host::Pd));
    Ok(files)
}

/// Max's patches and reference pages, each where Max looks for that kind.
pub fn for_max() -> Result<Vec<File>> {
    let (mut files, mut names) = (sheets("media")?, Vec::new());
    for (folder, sources) in [("patchers", "abstractions/max"), ("examples", "help-patches/max")] {
        for (source, path) in kept::under(sources)? {
            let context = || source.display().to_string();
            let mut patch: Value =
                serde_json::from_slice(&fs::read(&source)?).with_context(context)?;
            placeholder::fill_max(&mut patch["patcher"]).with_context(context)?;
            files.push((Path::new(folder).join(&path), format!("{patch}\n")));
            names.push(path.with_extension("").display().to_string());
        }
    }
    let mut add = |path: String, canvas: &Canvas| {
        files.push((path.into(), kit::max::file(canvas, abstractions::find)))
    };
    for canvas in made_abstractions(Host::Max) {
        add(format!("patchers/{}.maxpat", canvas.name), &canvas);
        names.push(canvas.name);
    }
    for canvas in made_help(Host::Max) {
        add(format!("help/{}.maxhelp", canvas.name), &canvas);
    }
    for canvas in lessons::patches(Host::Max) {
        add(format!("examples/{}.maxpat", canvas.name), &canvas);
    }
    add("examples/storm.maxpat".into(), &storm::patch(Host::Max));
    add(format!("extras/{MAX_OVERVIEW}"), &help::overview(Host::Max));
    for object in noisesoff_catalog::objects() {
        files.push((format!("docs/{}.maxref.xml", object.name).into(), maxref::page(object)?));
    }

    // One with a face is shown in a `bpatcher`, and typing its name makes one.
    let mappings =
        names.iter().filter(|name| abstractions::face_of(Host::Max, name).is_some()).map(|name| {
            let embed = if abstractions::has_state(name) { " @embed 1" } else { "" };
            format!(
                "max objectfile {name} {name};\n\
             max definesubstitution {name} bpatcher @name {name}.maxpat{embed};\n"
            )
        });
    files.push(("init/noisesoff-objectmappings.txt".into(), mappings.collect()));
    Ok(files)
}

/// The cue sheets, for `folder`.
fn sheets(folder: &str) -> Result<Vec<File>> {
    let sheets = kept::under("help-patches/sheets")?.into_iter();
    sheets
        .map(|(source, path)| Ok((Path::new(folder).join(path), fs::read_to_string(source)?)))
        .collect()
}

fn made_abstractions(host: Host) -> impl Iterator<Item = Canvas> {
    abstractions::names().filter_map(move |name| abstractions::find(host, &name))
}

fn made_help(host: Host) -> impl Iterator<Item = Canvas> {
    let pages = help::pages().into_iter().filter(move |it| it.only.is_none_or(|it| it == host));
    pages.map(move |page| help::patch(host, &page))
}
