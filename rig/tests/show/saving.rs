//! What a patch keeps of its cue box.

use crate::stage::{self, SHEET, after, play, project, word};
use std::fs;
use std::path::Path;

const SAVE: &str = "; pd-mine.pd menusave";

fn saved_lines(folder: &Path) -> Vec<String> {
    let patch = fs::read_to_string(folder.join("mine.pd")).unwrap();
    let records = patch.split(";\n").filter_map(|it| it.strip_prefix("#A saved "));
    records.filter(|it| !it.starts_with("place")).map(|it| it.replace('\n', " ")).collect()
}

fn opened_sheet(folder: &Path) -> String {
    let console = play(folder, &[(600.0, "")]);
    assert_eq!(after(&console, "cues: next"), ["Q1 One"], "{console:?}");
    assert_eq!(after(&console, "air:"), [""; 0], "it must open in silence");
    assert!(console.iter().all(|line| line.starts_with("cues:")), "{console:?}");
    after(&console, "cues: sheet").concat()
}

#[test]
fn a_saved_show_moves_with_its_folder_and_opens_on_the_first_cue() {
    let folder = project(&stage::patch("noisesoff-cues show.txt"));
    let name = "act $1; 2, {b}.txt";
    fs::write(folder.path().join(name), SHEET).unwrap();
    let whole = folder.path().join(name).display().to_string().replace('\\', "/");
    let bytes: Vec<_> = whole.bytes().map(|it| it.to_string()).collect();
    let mut patch = stage::patch("noisesoff-cues show.txt");
    let spelt = patch.object("r spelt");
    patch.chain(spelt, 0, &["list tosymbol", "list prepend read", "list trim", "s cues"]);
    fs::write(folder.path().join("mine.pd"), patch.to_string()).unwrap();
    let set = format!("; spelt {}; cues key 1, note 60, go, read nothing.txt", bytes.join(" "));
    play(folder.path(), &[(0.0, set.as_str()), (10.0, SAVE)]);
    let lines = saved_lines(folder.path());
    assert_eq!(lines[0], "noisesoff 1 cues");
    assert_eq!(lines[2..], ["key 1", "note 60", "network 0", "port 0"]);

    let moved = tempfile::tempdir().unwrap();
    for file in ["mine.pd", name] {
        fs::copy(folder.path().join(file), moved.path().join(file)).unwrap();
    }
    let sheet = opened_sheet(moved.path());
    let moved_name = moved.path().file_name().unwrap().to_str().unwrap();
    assert!(sheet.ends_with(name) && sheet.contains(moved_name), "{sheet}");
    play(moved.path(), &[(10.0, SAVE)]);
    assert_eq!(saved_lines(moved.path()), lines);
}

#[test]
fn a_copy_saved_in_another_folder_finds_the_sheet_where_it_was() {
    let (folder, other) = (project(&stage::patch("noisesoff-cues")), tempfile::tempdir().unwrap());
    let save = format!("; pd-mine.pd savetofile mine.pd {}", word(other.path()));
    play(folder.path(), &[(0.0, "; cues read show.txt"), (10.0, &save)]);
    assert!(opened_sheet(other.path()).ends_with("show.txt"));
}

#[test]
fn the_stored_state_opens_and_outlives_a_missing_sheet() {
    let folder = project(&include_str!("../stored/cue-box-1.pd"));
    let before = saved_lines(folder.path());
    assert!(opened_sheet(folder.path()).ends_with("show.txt"));
    let console = play(folder.path(), &[(0.0, "; #key 32"), (500.0, "; #notein 60 90 1")]);
    assert_eq!(after(&console, "cues: present Q"), ["1 One", "2 Two"]);
    fs::remove_file(folder.path().join("show.txt")).unwrap();
    let console = play(folder.path(), &[(10.0, SAVE)]);
    assert_eq!(after(&console, "cues: problems"), ["-1"]);
    assert_eq!(saved_lines(folder.path()), before);
}
