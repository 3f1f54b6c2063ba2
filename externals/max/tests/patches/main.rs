//! The patches and reference pages of the package, as it is built.

#[path = "../cargo/mod.rs"]
mod cargo;
mod graph;

use graph::{Graph, words};
use std::path::{Path, PathBuf};
use tempfile::TempDir;

fn package() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    cargo::run(&["xtask", "max", "--documents", folder.path().to_str().unwrap()]);
    folder
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|it| it.unwrap().path()).collect();
    paths.sort();
    paths.into_iter().flat_map(|it| if it.is_dir() { files_under(&it) } else { vec![it] }).collect()
}

fn stem(file: &Path) -> String {
    file.file_stem().unwrap().to_string_lossy().into_owned()
}

/// The help patches and the examples.
fn playable(package: &Path) -> Vec<PathBuf> {
    [files_under(&package.join("help")), files_under(&package.join("examples"))].concat()
}

#[test]
fn every_patch_has_sound_cords_known_messages_no_overlaps_and_a_volume_control() {
    let package = package();
    for file in playable(package.path()) {
        println!("{}", file.display());
        let graph = Graph::load(package.path(), &file);
        let arrivals = graph.try_everything();
        assert!(graph.nodes.iter().any(|node| node.words == ["noisesoff-out~.maxpat"]));
        let Some(object) = noisesoff_catalog::find(&stem(&file)) else { continue };
        for message in
            object.messages().filter(|it| !["channels", "multichannel"].contains(&it.name))
        {
            let shown = arrivals.iter().any(|(to, it)| to == object.name && it[0] == message.name);
            assert!(shown, "the help of {} lacks {}", object.name, message.name);
        }
    }
}

#[test]
fn the_overview_opens_every_patch_and_each_object_has_one() {
    let package = package();
    let overview =
        Graph::load(package.path(), &package.path().join("extras/noisesoff-overview.maxpat"));
    let opened = overview.try_everything().into_iter().map(|(_, words)| match &*words[0] {
        "help" => format!("{}.maxhelp", words[1]),
        _ => words[1].clone(),
    });
    let name = |file: &PathBuf| file.file_name().unwrap().to_string_lossy().into_owned();
    let (mut opened, mut there): (Vec<_>, Vec<_>) =
        (opened.collect(), playable(package.path()).iter().map(name).collect());
    opened.sort();
    there.sort();
    assert_eq!(opened, there);
    for object in noisesoff_catalog::objects() {
        assert!(there.contains(&format!("{}.maxhelp", object.name)), "{}", object.name);
    }
    assert_eq!(files_under(&package.path().join("examples/workshop")).len(), 9);
}

#[test]
fn an_abstraction_hands_each_message_to_the_parts_that_take_it() {
    let package = package();
    let wholes =
        [("windmachine-poly~", &["windmachine~"][..], &["crank", "windslat~", "clothwg~"][..])];
    for (abstraction, models, parts) in wholes {
        let file = package.path().join(format!("patchers/{abstraction}.maxpat"));
        let graph = Graph::load(package.path(), &file);
        let find = |name: &&str| noisesoff_catalog::find(name).unwrap();
        for message in models.iter().flat_map(|name| find(name).messages()) {
            if ["velocity", "active", "channels", "multichannel"].contains(&message.name) {
                continue;
            }
            let text = format!("{} {}", message.name, message.default());
            let mut reached = graph.deliver(graph.inlets[0], 0, &words(&text));
            reached.retain(|(_, words)| words[0] == message.name);
            assert!(!reached.is_empty(), "{abstraction} drops {text}");
            if message.name == "reset" {
                assert!(parts.iter().all(|part| reached.iter().any(|(to, _)| to == part)));
            }
        }
    }
}

#[test]
fn a_panel_hands_on_each_message_has_a_control_for_each_parameter_and_is_embedded() {
    let package = package();
    let mappings = package.path().join("init/noisesoff-objectmappings.txt");
    let mappings = std::fs::read_to_string(mappings).unwrap();
    let mut panels = files_under(&package.path().join("patchers"));
    panels.retain(|file| stem(file).ends_with("-panel~"));
    assert!(panels.len() >= 8);
    for file in panels {
        let (graph, name) = (Graph::load(package.path(), &file), stem(&file));
        let object = noisesoff_catalog::find(&name.replace("-panel", "")).unwrap();
        let controls = graph.try_everything();
        for parameter in object.parameters() {
            assert!(controls.iter().any(|(_, it)| it[0] == parameter.name), "{}", parameter.name);
        }
        for message in
            object.messages().filter(|it| !["channels", "multichannel", "watch"].contains(&it.name))
        {
            let sent = words(&format!("{} {}", message.name, message.default()));
            let reached = graph.deliver(graph.inlets[0], 0, &sent);
            assert_eq!(reached, [(object.name.to_owned(), sent)], "{name}");
        }
        assert!(mappings.contains(&format!("bpatcher @name {name}.maxpat @embed 1;")));
    }
}

#[test]
fn a_reference_page_lists_everything_that_its_object_takes() {
    let package = package();
    for object in noisesoff_catalog::objects() {
        let file = package.path().join(format!("docs/{}.maxref.xml", object.name));
        let text = std::fs::read_to_string(file).unwrap();
        let page = roxmltree::Document::parse(&text).unwrap();
        assert_eq!(page.root_element().attribute("name"), Some(object.name));
        for message in object.messages() {
            let mut entries =
                page.descendants().filter(|it| it.attribute("name") == Some(message.name));
            assert!(
                entries.any(|entry| entry.descendants().any(|it| it.text() == Some(message.help)))
            );
        }
        let outlets = page.descendants().filter(|node| node.has_tag_name("outlet"));
        assert_eq!(outlets.count(), object.outlets.len() + 1);
    }
}
