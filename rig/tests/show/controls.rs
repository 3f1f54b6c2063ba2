//! The face of the cue box, its keys and its MIDI note.

use crate::stage::{self, SHEET, after, play, project};
use std::fs;

/// Plays with a copy of the cue box that prints each label as it is set.
fn labels(sheet: &str, messages: &[(f64, &str)]) -> Vec<String> {
    let folder = project(&stage::patch("spy show.txt"));
    let original = fs::read_to_string(rig::pd::library().join("noisesoff-cues.pd")).unwrap();
    let spy = original.replace("list prepend label;", "print label;");
    fs::write(folder.path().join("spy.pd"), spy).unwrap();
    fs::write(folder.path().join("show.txt"), sheet).unwrap();
    let mut console = play(folder.path(), messages);
    console.retain(|line| line.starts_with("label:"));
    after(&console, "label: symbol")
}

#[test]
fn the_status_names_what_is_wrong_and_a_refusal_stands_until_a_sheet_loads() {
    let status = |sheet: &str, messages: &[(f64, &str)]| {
        let shown = labels(sheet, &[messages, &[(3000.0, "")]].concat());
        shown.last().unwrap().trim().to_owned()
    };
    const REFUSED: &str = "The sheet was not loaded: see the console.";
    assert_eq!(status(SHEET, &[]), "Ready");
    assert_eq!(status(&format!("{SHEET}air x\n"), &[]), "1 problem: see the console.");
    let absent = format!("{SHEET}cast bang creak~\ncast door creak~\n");
    assert_eq!(status(&absent, &[]), "Loaded.  Missing from the patch: bang door");
    assert_eq!(
        status(&format!("{absent}air x\nair y\nair z\n"), &[(1000.0, "; cues jump 2")]),
        "3 problems: see the console.  Missing from the patch: bang door"
    );
    assert_eq!(status("no cues here", &[]), REFUSED);
    let too_long = format!("; cues read {}", "x".repeat(300));
    for read in ["; cues read nothing.txt", &too_long] {
        assert_eq!(status(SHEET, &[(10.0, read), (1000.0, "; cues jump 2")]), REFUSED);
        assert_eq!(status(SHEET, &[(10.0, read), (1000.0, "; cues reload")]), "Ready");
    }
}

#[test]
fn a_title_is_cut_between_characters_and_its_dollars_are_not_expanded() {
    let sheet = format!("cue 1 {}\ncue 2 \"$1; pd quit, {{[x\"\n", "é".repeat(200));
    let shown = labels(&sheet, &[(0.0, "; cues go")]);
    let cut = shown.iter().find(|it| it.starts_with("Q1")).unwrap();
    assert!(cut.ends_with("é…") && cut.chars().count() < 60, "{cut}");
    assert!(shown.contains(&"Q2 $\u{200b}1; pd quit, {[x".into()), "{shown:?}");
}

/// The cues that have been played after these messages, each sent half a second after the last.
fn played(messages: &[&str]) -> Vec<String> {
    let folder = project(&stage::patch("noisesoff-cues show.txt"));
    let timed: Vec<_> = messages.iter().zip(0..).map(|(it, n)| (f64::from(500 * n), it)).collect();
    after(&play(folder.path(), &timed), "cues: present Q")
}

#[test]
fn the_space_bar_is_off_until_chosen_and_fires_once_however_long_it_is_held() {
    // The second is how X11 repeats a key.
    let [down, again, up] = ["; #key 32", "; #keyup 32; #key 32", "; #keyup 32"];
    assert_eq!(played(&[down, up]), [""; 0]);
    assert_eq!(played(&["; cues key 1", down, down, again, again, up]), ["1 One"]);
    assert_eq!(played(&["; cues key 1", down, up, down, up]), ["1 One", "2 Two"]);
    let folder = project(&stage::patch("noisesoff-cues show.txt"));
    let escape = "; #key 27; #keyup 27";
    let console = play(folder.path(), &[(0.0, escape), (50.0, "; cues key 1"), (99.0, escape)]);
    assert_eq!(after(&console, "air: panic"), ["1000"]);
}

#[test]
fn only_the_chosen_note_goes_and_not_as_it_is_let_go() {
    let notes = ["; #notein 0 90 1", "; #notein 61 90 1", "; #notein 60 90 1", "; #notein 60 0 1"];
    assert_eq!(played(&notes), [""; 0]);
    assert_eq!(played(&[&["; cues note 60", "; cues note 200"], &notes[..]].concat()), ["1 One"]);
}
