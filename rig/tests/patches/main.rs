//! Every patch in the built Pd library.

mod canvas;
mod handles;
mod idle;
mod lights;
mod mechanisms;
mod names;
mod panels;
mod plot;
mod restoring;
mod saving;
mod times;
mod user;
mod workshop;

use rig::patch::Patch;
use rig::pd::{Launch, library};
use std::fs;
use std::path::{Path, PathBuf};

/// Every patch, from the library's folder, but for a package's copy of the overview.
fn patches() -> Vec<PathBuf> {
    let within = |folder: &'static str| {
        fs::read_dir(library().join(folder))
            .unwrap()
            .map(move |file| Path::new(folder).join(file.unwrap().file_name()))
    };
    let found = within("").chain(within("workshop"));
    found
        .filter(|path| {
            path.extension().is_some_and(|extension| extension == "pd")
                && !path.ends_with("README.deken.pd")
        })
        .collect()
}

fn text(patch: impl AsRef<Path>) -> String {
    fs::read_to_string(library().join(patch)).unwrap()
}

/// Those that are opened and played, as abstractions and the overview are not.
fn examples() -> Vec<PathBuf> {
    let is_example = |path: &PathBuf| {
        let is_kept = rig::root().join("help-patches/pd").join(path).exists();
        let is_kept = is_kept || path.ends_with("storm.pd");
        is_kept || path.starts_with("workshop") || path.to_string_lossy().ends_with("-help.pd")
    };
    patches().into_iter().filter(is_example).collect()
}

/// The box that the patch tells a newcomer to click.
fn first_click(items: &[canvas::Item]) -> Option<usize> {
    let labelled = |item: &canvas::Item| item.words.iter().any(|word| word.starts_with("<-_click"));
    if let Some(index) = items.iter().position(labelled) {
        return Some(index);
    }
    let hint = items.iter().find(|item| {
        item.kind == "text" && item.words.starts_with(&["<-".into(), "click".into()])
    })?;
    let beside = |item: &canvas::Item| {
        item.place[0] < hint.place[0] && (item.place[1] - hint.place[1]).abs() < 14
    };
    items
        .iter()
        .enumerate()
        .filter(|(_, item)| beside(item))
        .max_by_key(|(_, item)| item.place[0])
        .map(|(index, _)| index)
}

/// Pd's level meter reads 100 at full scale.
const SILENT: f64 = 30.0;

#[test]
fn every_example_loads_cleanly_is_silent_sounds_after_one_click_and_stops_after_another() {
    let folder = user::tapped_library();
    let mut faults = Vec::new();
    for example in examples() {
        let (file, name) = (folder.path().join(&example), example.display());
        let items = canvas::read(&text(&example)).pop().unwrap().items;
        assert!(items.iter().any(|item| item.is("noisesoff-out~")), "{name} has no volume");
        let click = first_click(&items).unwrap_or_else(|| panic!("{name} says nowhere '<- click'"));
        let mut wired = format!("#X obj 0 0 r click;\n#X connect {} 0 {click} 0;\n", items.len());
        let stop = items.iter().position(|item| item.kind == "msg" && item.words == ["stop"]);
        if let Some(stop) = stop {
            wired += &format!("#X obj 0 0 r halt;\n#X connect {} 0 {stop} 0;\n", items.len() + 1);
        }
        fs::write(&file, fs::read_to_string(&file).unwrap() + &wired).unwrap();

        let mut listener = Patch::default();
        let sound = listener.object("catch~ loudspeakers");
        let level = listener.chain(sound, 0, &["env~"]);
        for (test, word) in [("> 0", "something"), ("> 55", "sound"), ("> 97", "loud")] {
            listener.chain(level, 0, &[test, "change", "select 1", &format!("print {word}")]);
        }
        let clicked = listener.object("r click");
        listener.chain(clicked, 0, &["print click"]);
        listener.after(1000.0, "; click bang");
        if stop.is_some() {
            listener.after(6000.0, "; halt bang");
            // Thunder and chimes ring on.
            let (asked, last) = (listener.after(16_000.0, "bang"), listener.object("f"));
            listener.connect(asked, 0, last, 0);
            listener.connect(level, 0, last, 1);
            listener.chain(last, 0, &[&format!("moses {SILENT}")]);
            listener.chain(last + 1, 1, &["print unstopped"]);
        }
        listener.after(if stop.is_some() { 16_001.0 } else { 6000.0 }, "; pd quit");
        let launch = Launch { flags: vec!["-open".into(), file.into()], ..Launch::default() };
        let console = launch.run(&listener).unwrap();
        let expected = |line: &String| ["something: bang", "sound: bang"].contains(&line.as_str());
        if !(console.first().is_some_and(|line| line == "click: bang")
            && console[1..].iter().all(expected)
            && console.contains(&"sound: bang".into()))
        {
            let mut said = console;
            said.dedup();
            faults.push(format!("{name}: {:?}", &said[..said.len().min(8)]));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_patch_opens_after_save_as_when_the_library_is_installed() {
    let elsewhere = tempfile::tempdir().unwrap();
    // Deken puts the library in a folder that is among the preferences' paths.
    let mut saving = Patch::default();
    saving.after(0.0, &format!("; pd add-to-path +{} 0", user::word(library().parent().unwrap())));
    let mut opening = saving.clone();
    for patch in examples().into_iter().chain(["overview.pd".into()]) {
        let name = patch.file_name().unwrap().display();
        let (from, to) =
            (user::word(library().join(&patch).parent().unwrap()), user::word(elsewhere.path()));
        let save = format!("; pd open {name} {from}; pd-{name} savetofile {name} {to}");
        saving.after(0.0, &format!("; pd dsp 0 {save}; pd-{name} menuclose 1"));
        opening.after(0.0, &format!("; pd dsp 0; pd open {name} {to}; pd-{name} menuclose 1"));
    }
    let installed = Launch { paths: Vec::new(), ..Launch::default() };
    for mut patch in [saving, opening] {
        patch.after(1.0, "; pd quit");
        let mut console = installed.run(&patch).unwrap();
        console.retain(|line| !line.starts_with("saved to"));
        assert_eq!(console, [""; 0]);
    }
}

#[test]
fn no_boxes_overlap_and_examples_fit_their_windows() {
    // What a screen of 1366 by 768 leaves.
    const WINDOW: [i32; 2] = [1300, 680];
    let (mut faults, examples) = (Vec::new(), examples());
    for patch in patches() {
        let canvases = canvas::read(&text(&patch));
        for items in canvases.iter().map(|canvas| &canvas.items) {
            for (index, item) in items.iter().enumerate().filter(|(_, item)| item.size != [0, 0]) {
                let covered = items[..index]
                    .iter()
                    .filter(|other| other.size != [0, 0] && other.overlaps(item));
                faults.extend(
                    covered.map(|other| format!("{}: {other:?} under {item:?}", patch.display())),
                );
            }
        }
        let outermost = canvases.last().unwrap();
        let is_shown = examples.contains(&patch) || patch.ends_with("overview.pd");
        if is_shown && (outermost.window[0] > WINDOW[0] || outermost.window[1] > WINDOW[1]) {
            faults.push(format!("{}: its window is {:?}", patch.display(), outermost.window));
        }
        let outside = |item: &&canvas::Item| {
            (0..2).any(|axis| item.place[axis] + item.size[axis] > outermost.window[axis])
        };
        faults.extend(
            outermost
                .items
                .iter()
                .filter(outside)
                .map(|item| format!("{}: {item:?} is outside", patch.display())),
        );
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn each_help_patch_covers_each_message() {
    for object in noisesoff_catalog::objects() {
        let canvases = canvas::read(&text(format!("{}-help.pd", object.name)));
        let boxes: Vec<_> = canvases
            .iter()
            .flat_map(|canvas| &canvas.items)
            .map(|item| match &item.words[..] {
                [name, ..] if item.kind == "msg" => name.as_str(),
                [_, prepend, name] if prepend == "prepend" => name,
                [flag, _] if item.kind == "text" => flag.strip_prefix('@').unwrap_or_default(),
                _ => "",
            })
            .collect();
        for message in object.messages() {
            assert!(boxes.contains(&message.name), "{} {}", object.name, message.name);
        }
    }
}

#[test]
fn the_overview_opens_every_example() {
    let overview = canvas::read(&text("overview.pd")).pop().unwrap();
    let mut clicks = Patch::default();
    clicks.after(0.0, "; pd-overview.pd vis 1; pd-overview.pd map 1");
    for button in overview.flattened().iter().filter(|item| item.is("hradio")) {
        clicks.after(1.0, &user::click("pd-overview.pd", button.place.map(|side| side + 5)));
        clicks.after(1.0, "; pd dsp 0");
    }
    for example in examples() {
        // Pd complains of a message to a window that did not open.
        clicks.after(2.0, &format!("; pd-{} vis 1", example.file_name().unwrap().display()));
    }
    clicks.after(10.0, "; pd quit");
    let flags = vec!["-open".into(), library().join("overview.pd").into()];
    let launch = Launch { flags, paths: Vec::new(), ..Launch::default() };
    assert_eq!(launch.run(&clicks).unwrap(), [""; 0]);
}
