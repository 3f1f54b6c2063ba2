//! Which file Save writes, what comes back from it, and when Pd asks before it closes a patch.

use crate::canvas::{self, Item};
use crate::panels::{changed, panels, settings};
use crate::user::{self, MINE, at, click, patch_of};
use noisesoff::{Kind, Role};
use rig::patch::Patch;
use rig::pd::{Launch, library};
use std::fs;
use std::io::{Read, Write};
use std::net::TcpListener;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

fn mine(folder: &Path) -> String {
    fs::read_to_string(folder.join("mine.pd")).unwrap()
}

/// Whether Pd would ask before closing `mine.pd`. With no GUI to answer, the patch stays open.
fn is_unsaved_after(folder: &Path, messages: &[&str]) -> bool {
    let mut cues: Vec<_> = (0..).zip(messages).map(|(n, it)| at(f64::from(100 * n), *it)).collect();
    cues.push(at(2000.0, format!("; {MINE} menuclose 0; {MINE} vis 1")));
    let console = user::play_in(folder, &cues);
    !console.iter().any(|line| line.contains(&format!("{MINE}: no such object")))
}

/// Should a test fail, it spoils only this.
fn library_copy() -> TempDir {
    let copy = tempfile::tempdir().unwrap();
    fs::create_dir(copy.path().join("workshop")).unwrap();
    for file in library_files() {
        fs::copy(library().join(&file), copy.path().join(file)).unwrap();
    }
    copy
}

fn library_files() -> Vec<PathBuf> {
    let files = fs::read_dir(library()).unwrap().map(|it| it.unwrap().file_name().into());
    let lessons = crate::patches().into_iter().filter(|it| it.starts_with("workshop"));
    files.chain(lessons).filter(|it| library().join(it).is_file()).collect()
}

#[test]
fn save_in_any_window_of_the_librarys_saves_the_users_patch_and_leaves_the_library() {
    let (copy, examples) = (library_copy(), crate::examples());
    let launch = Launch { paths: vec![copy.path().into()], ..Launch::default() };
    for file in crate::patches() {
        let name = file.file_stem().unwrap().to_str().unwrap();
        let is_document = examples.contains(&file) || name == "overview";
        // A panel's `more...` window holds the subpatch `all`.
        let window = if name.ends_with("-panel~") { "all".into() } else { format!("{name}.pd") };
        let mut patch = Patch::default();
        patch.object("noisesoff-mouse");
        if is_document {
            let folder = user::word(copy.path().join(&file).parent().unwrap());
            patch.after(0.0, &format!("; pd open {name}.pd {folder}"));
        } else {
            patch.object(name);
        }
        patch.after(1.0, &format!("; pd dsp 0; pd-{window} menusave; pd quit"));
        let mut saved = launch.run(&patch).unwrap();
        saved.retain(|line| line.starts_with("saved to"));
        assert!(saved.iter().all(|line| line.ends_with("/patch.pd")), "{name}: {saved:?}");
        // The `walker~` in that patch is another window of the same name.
        let windows = if name == "walker-voice~" { 2 } else { 1 };
        assert_eq!(saved.len(), if is_document { 0 } else { windows }, "{name}");
    }
    let is_same = |it| fs::read(library().join(it)).ok() == fs::read(copy.path().join(it)).ok();
    assert!(library_files().iter().all(is_same));
}

/// What Pd tells its GUI in the second that `patch` is played for.
fn told_to_gui(mut patch: Patch, library: &Path) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = listener.local_addr().unwrap().port().to_string();
    // It stands for Pd's GUI, which must first give the sizes of twelve fonts.
    let gui = std::thread::spawn(move || {
        let (mut pd, mut heard) = (listener.accept().unwrap().0, Vec::new());
        writeln!(pd, "pd init / 0{};", " 12 7 16".repeat(12)).unwrap();
        // Pd may quit without a goodbye.
        _ = pd.read_to_end(&mut heard);
        String::from_utf8_lossy(&heard).into_owned()
    });
    patch.after(1000.0, "; pd quit");
    let (flags, paths) = (["-gui", "-guiport", &port].map(Into::into).into(), vec![library.into()]);
    Launch { real_time: true, flags, paths, ..Launch::default() }.run(&patch).unwrap();
    gui.join().unwrap()
}

#[test]
fn save_as_in_a_panels_window_asks_for_a_name_for_the_users_patch() {
    let mut patch = patch_of(&["creak-panel~"], None);
    patch.after(100.0, "; pd-all menusaveas");
    let heard = told_to_gui(patch, library());
    let asked: Vec<_> = heard.lines().filter(|it| it.contains("pdtk_canvas_saveas")).collect();
    assert!(asked.len() == 1 && asked[0].contains("patch.pd"), "{asked:?}");
    assert!(!asked[0].contains("HOME"), "{asked:?}");
}

#[test]
fn the_librarys_examples_offer_a_copy_in_the_home_folder_and_all_but_help_ask_before_closing() {
    let copy = library_copy();
    for (file, questions) in
        [("storm.pd", 1), ("workshop/8-your-machine.pd", 1), ("creak~-help.pd", 0)]
    {
        let path = copy.path().join(file);
        let (name, folder) = (path.file_name().unwrap().display(), path.parent().unwrap());
        let (window, page) = (format!("pd-{name}"), canvas::read(&crate::text(file)).pop());
        let volume = page.unwrap().items.into_iter().find(|it| it.is("noisesoff-out~")).unwrap();
        let mut patch = Patch::default();
        patch.after(0.0, &format!("; pd open {name} {}; pd dsp 0", user::word(folder)));
        patch.after(1.0, &format!("; {window} map 1"));
        patch.after(2.0, &click(&window, [volume.place[0] + 20, volume.place[1] + 28]));
        // The second is the answer Yes to Pd's question.
        for message in ["menusave", "menusave 1", "menusaveas", "menuclose 0"] {
            patch.after(3.0, &format!("; {window} {message}"));
        }
        let heard = told_to_gui(patch, copy.path());
        let asked = heard.lines().filter(|it| it.contains("pdtk_canvas_saveas"));
        let asked: Vec<_> = asked.map(|it| it.splitn(3, ' ').last().unwrap()).collect();
        assert_eq!(asked, [0, 1, 0].map(|closes| format!("{{{name}}} $::env(HOME) {closes}")));
        assert_eq!(heard.matches("pdtk_canvas_menuclose").count(), questions, "{file}");
        assert_eq!(fs::read_to_string(&path).unwrap(), crate::text(file));
    }
}

#[test]
fn a_copy_of_an_example_under_its_own_name_finds_the_library_on_the_path_and_saves_in_place() {
    let home = tempfile::tempdir().unwrap();
    let mut patch = Patch::default();
    for example in crate::examples() {
        let (name, folder) = (example.file_name().unwrap(), user::word(home.path()));
        fs::write(home.path().join(name), crate::text(&example)).unwrap();
        let name = name.display();
        let save = format!("; pd open {name} {folder}; pd dsp 0; pd-{name} menusave 1");
        patch.after(0.0, &save);
    }
    patch.after(1.0, "; pd quit");
    let console = Launch::default().run(&patch).unwrap();
    assert!(console.iter().all(|line| line.starts_with("saved to")), "{console:?}");
    assert_eq!(console.len(), crate::examples().len());
}

#[test]
fn undo_leaves_the_patch_unsaved_if_a_setting_has_changed() {
    let patch = patch_of(&["creak-panel~"], None);
    let set = click(MINE, user::look_at(&patch).button("rope").unwrap());
    let folder = user::saved(&patch);
    let [edit, undo, save] =
        [user::retype([900, 0], "r b"), format!("; {MINE} undo"), format!("; {MINE} menusave")];
    assert!(is_unsaved_after(folder.path(), &[&edit]));
    assert!(!is_unsaved_after(folder.path(), &[&edit, &undo]));
    assert!(is_unsaved_after(folder.path(), &[&set, &edit, &undo]));
    assert!(is_unsaved_after(folder.path(), &[&edit, &set, &undo]));
    assert!(!is_unsaved_after(folder.path(), &[&set, &save, &edit, &undo]));
}

#[test]
fn a_users_copy_of_an_abstraction_of_ours_is_saved_as_usual() {
    let folder = user::saved(&patch_of(&["handle"], None));
    fs::write(folder.path().join("handle.pd"), crate::text("handle.pd")).unwrap();
    let before = mine(folder.path());
    user::play_in(
        folder.path(),
        &[at(0.0, "; pd-handle.pd text 0 900 noted; pd-handle.pd menusave")],
    );
    assert!(fs::read_to_string(folder.path().join("handle.pd")).unwrap().contains("noted"));
    assert_eq!(mine(folder.path()), before);
}

#[test]
fn a_setting_made_by_hand_leaves_the_patch_unsaved_and_playing_and_cues_do_not() {
    for (panel, object) in panels() {
        let mut patch = patch_of(&[&panel], None);
        let face = user::look_at(&patch);
        let preset = object.presets.last().unwrap().name;
        let [load, cue] = [("obj", "loadbang"), ("msg", "gain 0.4")]
            .map(|(kind, text)| patch.place(kind, 900, 0, text));
        patch.connect(load, 0, cue, 0);
        patch.connect(cue, 0, user::SUBJECT, 0);
        let folder = user::saved(&patch);
        let press = |label| click(MINE, face.button(label).unwrap());
        let drag = |label| click(MINE, face.part(label, "hsl").place.map(|side| side + 9));

        let cues = format!("; a preset {preset}; a gain 0.3; a write it.txt; a read it.txt");
        let mut playing = vec![press("play"), cues, press("more..."), press("stop")];
        playing.extend(object.message("speed").map(|it| drag(it.label)));
        playing.extend(object.message("angle").map(|_| click(MINE, [80, 200])));
        playing.extend(face.button("C4").map(|key| click(MINE, key)));
        let playing: Vec<_> = playing.iter().map(String::as_str).collect();
        assert!(!is_unsaved_after(folder.path(), &playing), "{panel}");

        let mut bars = object.main_parameters().filter(|it| it.kind == Kind::Number);
        let bar = drag(bars.find(|it| it.role == Role::Sound).unwrap().label);
        assert!(is_unsaved_after(folder.path(), &[&bar]), "{panel}");
        assert!(is_unsaved_after(folder.path(), &["; a stop", &press(preset)]), "{panel}");
        assert!(!is_unsaved_after(folder.path(), &[&bar, "; pd-all menusave"]), "{panel}");
        assert!(!is_unsaved_after(folder.path(), &[]), "{panel}, opened again");
    }
}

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
    assert!(fs::read_to_string(file).unwrap().contains("#A saved noisesoff 2"));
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
    for name in ["storm", "1-mode", "6-cloth", "8-your-machine", "creak~-help"] {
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
        ("storm.pd", "crank wind", "crank breeze", "Force of the storm"),
        ("storm.pd", "windmachine~ wind", "windmachine~ gale", "Wind"),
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
fn the_outputs_volume_leaves_the_patch_unsaved_only_when_it_is_moved_by_hand() {
    let patch = patch_of(&["noisesoff-out~"], None);
    let bar = user::look_at(&patch).flattened().into_iter().find(|it| it.is("hsl")).unwrap().place;
    let folder = user::saved(&patch);
    assert!(!is_unsaved_after(folder.path(), &["; a volume 0.2"]));
    assert!(is_unsaved_after(folder.path(), &[&click(MINE, bar.map(|side| side + 5))]));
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
