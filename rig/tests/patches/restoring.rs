//! What comes back when a saved patch is opened.

use crate::canvas::{self, Item};
use crate::panels::{changed, settings};
use crate::saving::{is_unsaved_after, mine};
use crate::user::{self, MINE, at, click, patch_of};
use noisesoff::Role;
use rig::patch::Patch;
use std::fs;
use std::path::Path;

/// Opens three copies of a user's abstraction that holds `text`, once it has been saved from a copy
/// with the first arguments and sent `change`. Gives each one's sound.
fn copies(text: &str, change: &str, arguments: [&str; 3]) -> Vec<String> {
    let boxes = arguments.map(|it| format!("voice {it}"));
    let boxes = boxes.each_ref().map(String::as_str);
    let folder = user::saved(&patch_of(&boxes[..1], Some(0)));
    let mut voice = Patch::default();
    let inlet = voice.object("inlet");
    let panel = voice.chain(inlet, 0, &[text]);
    voice.chain(panel, 2, &["outlet"]);
    let file = folder.path().join("voice.pd");
    fs::write(&file, voice.to_string()).unwrap();
    user::play_in(folder.path(), &[at(0.0, format!("{change}; pd-all menusave"))]);
    assert!(fs::read_to_string(file).unwrap().contains("#A saved noisesoff 3"));
    fs::write(folder.path().join("mine.pd"), patch_of(&boxes, Some(0)).to_string()).unwrap();
    user::play_in(folder.path(), &[at(0.0, DUMPS)])
}

const DUMPS: &str = "; a dump; b dump; c dump";

fn plain(arguments: [&str; 3]) -> Vec<String> {
    let boxes = arguments.map(|it| format!("creak-panel~ {it}"));
    user::play(&patch_of(&boxes.each_ref().map(String::as_str), Some(2)), &[at(0.0, DUMPS)])
}

#[test]
fn each_copy_of_a_saved_abstraction_keeps_its_own_arguments() {
    for arguments in [["door", "rope", ""], ["", "door", "rope"]] {
        assert_eq!(copies("creak-panel~ $1", "", arguments), plain(arguments));
    }
    let changed = copies("creak-panel~ $1", "; a slips 77", ["door", "rope", "door"]);
    assert_eq!(changed, plain(["door @slips 77", "rope", "door @slips 77"]));
    assert_eq!(settings(&changed, 'c')["slips"], "77");
    // What the arguments do not name is shared.
    assert_eq!(
        copies("creak-panel~ door @gain $1", "; a slips 77; a gain 0.9", ["0.1", "0.2", "0"]),
        plain(["door @gain 0.9 @slips 77", "door @gain 0.2 @slips 77", "door @gain 0 @slips 77"])
    );
    assert_eq!(
        copies(
            "creak-panel~ door @slips 40 -gain $1 @decay 3",
            "; a slips 77",
            ["0.1", "0.2", "0.1"]
        ),
        plain(
            [0.1, 0.2, 0.1]
                .map(|it| format!("door @slips 77 @gain {it} @decay 3"))
                .each_ref()
                .map(String::as_str)
        )
    );
    assert_eq!(
        copies("creak-panel~ @preset $1 @slips 40", "; a slips 77", ["door", "rope", "door"]),
        plain(["door @slips 77", "rope @slips 40", "door @slips 77"])
    );
    let named = copies("creak-panel~ door @name $1", "; a slips 77", ["front", "back", "0"]);
    assert_eq!(named, plain(["door @slips 77"; 3]));
    let voices = copies("aeolis-panel~ $1 @attack 40", "; a attack 77", ["4", "6", "4"]);
    let voice = settings(&voices, 'b');
    assert_eq!([&voice["voices"], &voice["attack"]], ["6", "77"]);
    assert_eq!(
        copies("creak-panel~ @seed $1", "; a preset rope", ["1", "2", "3"]),
        plain(["rope @seed 1", "rope @seed 2", "rope @seed 3"])
    );
}

/// What the patch's subpatches show, without the faces of abstractions.
fn own_controls(text: &str) -> Vec<Item> {
    let mut page = canvas::read(text).pop().unwrap();
    page.items.retain(|item| item.kind == "restore");
    page.flattened()
}

/// How far each bar is filled, in pixels. Pd saves that as it stands.
fn bars(items: &[Item]) -> Vec<String> {
    let bars = items.windows(3).filter(|it| it[0].is("hsl"));
    bars.map(|it| it[2].words[2].clone()).collect()
}

#[test]
fn the_controls_of_every_example_are_saved_and_come_back() {
    let save = at(100.0, format!("; {MINE} menusave"));
    let mut tried = Vec::new();
    for example in crate::examples() {
        let text = crate::text(&example);
        let items = own_controls(&text);
        let is_played = |label: &str| {
            let mut all = noisesoff_catalog::objects().filter_map(|it| it.message(label));
            all.any(|it| it.role == Role::Drive)
        };
        let (mut label, mut clicks) = (String::new(), Vec::new());
        for item in &items {
            if item.is("cnv") && item.words[10] == "11" {
                label = item.words[6].clone();
            } else if item.is("hsl") && !is_played(&label) {
                clicks.push(click(MINE, [item.place[0] + 41, item.place[1] + 5]));
            }
        }
        let Some(first) = clicks.first() else { continue };
        let (folder, name) = (user::saved(&text), example.display());
        let shown = |cues: &[(f64, String)]| {
            let cues = [cues, std::slice::from_ref(&save)].concat();
            assert_eq!(user::play_in(folder.path(), &cues), [""; 0], "{name}");
            bars(&own_controls(&mine(folder.path())))
        };
        assert!(!is_unsaved_after(folder.path(), &[]), "{name}");
        assert!(is_unsaved_after(folder.path(), &[first]), "{name}");
        let before = shown(&[]);
        let set = shown(&clicks.iter().map(|it| at(0.0, it)).collect::<Vec<_>>());
        assert_ne!(set, before, "{name}");
        assert_eq!(shown(&[]), set, "{name}");
        tried.push(name.to_string());
    }
    for name in ["storm", "storm-by-hand", "1-mode", "6-cloth", "8-your-machine", "creak~-help"] {
        assert!(tried.iter().any(|it| it.contains(name)), "{name}");
    }
}

/// The bars of `mine.pd` after these messages, half a second apart. It is then saved.
fn bars_after(folder: &Path, messages: &[&str]) -> Vec<String> {
    let save = format!("; {MINE} menusave");
    let cues = messages.iter().copied().chain([&*save]).zip(1..);
    let cues: Vec<_> = cues.map(|(it, n)| at(f64::from(500 * n), it)).collect();
    assert_eq!(user::play_in(folder, &cues), [""; 0]);
    bars(&own_controls(&mine(folder)))
}

#[test]
fn controls_follow_a_box_that_is_retyped_and_save_what_it_then_has() {
    for (example, old, new, label) in [
        ("storm-by-hand.pd", "crank wind", "crank breeze", "Force of the storm"),
        ("storm-by-hand.pd", "windmachine~ wind", "windmachine~ gale", "Wind"),
        ("creak~-help.pd", "creak~ door", "creak~ rope", "slips"),
        ("workshop/3-stick-and-slip.pd", "creak~", "creak~ @gain 0.3", "slips"),
    ] {
        let text = crate::text(example);
        let page = canvas::read(&text).pop().unwrap();
        let is_it = |it: &&Item| it.kind == "obj" && it.words.join(" ").starts_with(old);
        let subject = page.items.iter().find(is_it).unwrap();
        let before = subject.words.join(" ");
        let after = before.replacen(old, new, 1);
        let retype = user::retype(subject.place, &after);
        let drag = click(MINE, page.part(label, "hsl").place.map(|side| side + 9));

        let typed = user::saved(&text.replace(&before, &after));
        let (untouched, dragged) =
            (bars_after(typed.path(), &[]), bars_after(typed.path(), &[&drag]));
        assert_ne!(untouched, dragged, "{new}");
        for (messages, expected) in [([&*drag, &retype], untouched), ([&retype, &drag], dragged)] {
            let folder = user::saved(&text);
            assert_eq!(bars_after(folder.path(), &messages), expected, "{new}");
            assert!(mine(folder.path()).contains(new));
            assert_eq!(bars_after(folder.path(), &[]), expected, "{new}, opened again");
        }
    }
}

/// Copies an example in `folder` to `mine.pd`, where its box of `class` receives on `a`. `add` is given
/// the patch and that box.
fn copy_example(folder: &Path, example: &str, class: &str, add: impl Fn(&mut Patch, usize)) {
    let text = fs::read_to_string(folder.join(example)).unwrap();
    let items = canvas::read(&text).pop().unwrap().items;
    let subject = items.iter().position(|it| it.is(class)).unwrap();
    // It counts boxes, so it is given an empty record for each that the example has.
    let mut added = Patch::default();
    items.iter().for_each(|_| _ = added.record(""));
    let receiver = added.object("r a");
    added.connect(receiver, 0, subject, 0);
    add(&mut added, subject);
    fs::write(folder.join("mine.pd"), text + &added.body()).unwrap();
}

#[test]
fn a_copy_of_a_help_patch_keeps_what_its_object_has_though_nobody_watched() {
    let folder = user::tapped_library();
    copy_example(folder.path(), "creak~-help.pd", "creak~", |patch, creak| {
        _ = patch.chain(creak, 2, &["print a"])
    });
    let set = format!("; a watch 0; a preset rope; a seed 12345677; a speed 1; {MINE} menusave");
    user::play_in(folder.path(), &[at(0.0, set)]);
    let opened =
        settings(&user::play_in(folder.path(), &[at(0.0, format!("; {MINE} menusave"))]), 'a');
    assert_eq!([&opened["preset"], &opened["speed"]], ["rope", "0"]);
    assert!(mine(folder.path()).replace('\n', " ").contains("seed 12345 677"));
}

#[test]
fn a_copy_of_any_help_patch_opens_silent_whatever_was_set() {
    let folder = user::tapped_library();
    for object in rig::ordinary::sounding() {
        copy_example(
            folder.path(),
            &format!("{}-help.pd", object.name),
            object.name,
            |patch, _| {
                let heard = patch.object("catch~ loudspeakers");
                patch.chain(heard, 0, &["env~", "change", "print level"]);
            },
        );
        let set: String =
            object.parameters().map(|it| format!("; a {}", changed(it, 0.6))).collect();
        user::play_in(folder.path(), &[at(0.0, format!("{set}; {MINE} menusave"))]);
        let console = user::play_in(folder.path(), &[at(3000.0, "; pd dsp 0")]);
        assert_eq!(console, [""; 0], "{}", object.name);
    }
}

#[test]
fn a_saved_volume_is_for_the_copies_that_have_the_same_argument() {
    for (line, typed, volume) in
        [("0.4 0.5", "0.5", "0.4"), ("0.4 0.5", "0.9", "0.9"), ("0.4", "0.9", "0.4")]
    {
        let mut patch = Patch::default();
        patch.record(&format!(
            "#X obj 0 0 noisesoff-out~ @volume {typed};\n#A saved volume {line};"
        ));
        let folder = user::saved(&patch);
        user::play_in(folder.path(), &[at(0.0, format!("; {MINE} menusave"))]);
        let saved = mine(folder.path());
        assert!(saved.contains(&format!("saved volume {volume} {typed};")), "{saved}");
    }
}

#[test]
fn a_stored_copy_of_the_storm_opens_with_its_settings() {
    let stored = include_str!("../stored/storm-1.pd");
    let folder = user::saved(&stored);
    assert_eq!(user::play_in(folder.path(), &[at(100.0, format!("; {MINE} menusave"))]), [""; 0]);
    // Its crank's box does not have this value.
    assert!(mine(folder.path()).contains("#A saved pace 1.7"));
    assert_eq!(bars(&own_controls(&mine(folder.path()))), bars(&own_controls(stored)));
}

#[test]
fn a_control_that_is_duplicated_is_saved_too() {
    let folder = user::saved(&include_str!("../stored/storm-1.pd"));
    let edit = format!("; {MINE} vis 1, map 1, editmode 1, selectall, duplicate, menusave");
    user::play_in(folder.path(), &[at(100.0, edit)]);
    assert_eq!(mine(folder.path()).matches("#A saved gain 0.7").count(), 2);
}

#[test]
fn the_soundscape_in_aeolis_help_is_heard_from_a_lower_mix_until_stop() {
    let folder = user::tapped_library();
    copy_example(folder.path(), "aeolis~-help.pd", "aeolis~", |patch, _| {
        let heard = patch.object("catch~ loudspeakers");
        user::listen(patch, heard, 0);
        let by_hand = patch.object("r hand");
        patch.chain(by_hand, 0, &["s $0-in"]);
    });
    let cues =
        [(100.0, "; hand mix 0"), (1500.0, "; listen bang; hand stop"), (3000.0, "; listen bang")];
    let console = user::play_in(folder.path(), &cues.map(|(ms, cue)| at(ms, cue)));
    let levels = user::numbers(&console, "level:");
    assert!(levels[0] > 55.0 && levels[1] < crate::SILENT, "{levels:?}");
}
