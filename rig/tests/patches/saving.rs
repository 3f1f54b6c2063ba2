//! Which file Save writes, and when Pd asks before it closes a patch.

use crate::canvas;
use crate::panels::panels;
use crate::user::{self, MINE, at, click, patch_of};
use noisesoff::{Kind, Role};
use rig::patch::Patch;
use rig::pd::{Launch, library};
use std::fs;
use std::io::{Read, Write};
use std::net::TcpListener;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

pub fn mine(folder: &Path) -> String {
    fs::read_to_string(folder.join("mine.pd")).unwrap()
}

/// Whether Pd would ask before closing `mine.pd`. With no GUI to answer, the patch stays open.
pub fn is_unsaved_after(folder: &Path, messages: &[&str]) -> bool {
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

/// The dialogs that Pd asks its GUI for when `file` is opened and these buttons are clicked.
fn dialogs(file: &Path, buttons: &[[i32; 2]]) -> Vec<String> {
    let (name, folder) = (file.file_name().unwrap().display(), user::word(file.parent().unwrap()));
    let (window, mut hand) = (format!("pd-{name}"), Patch::default());
    hand.after(
        0.0,
        &format!("; pd open {name} {folder}; pd dsp 0; {window} vis 1; {window} map 1"),
    );
    buttons.iter().for_each(|button| _ = hand.after(1.0, &click(&window, *button)));
    let is_dialog = |it: &&str| it.contains("pdtk_openpanel") || it.contains("pdtk_savepanel");
    told_to_gui(hand, library()).lines().filter(is_dialog).map(String::from).collect()
}

#[test]
fn load_and_save_start_beside_the_users_patch_and_then_where_a_file_was_last_picked() {
    let face = user::look_at(&patch_of(&["creak-panel~"], None));
    let [load, save] = ["load", "save"].map(|it| face.button(it).unwrap());
    let folder = user::saved(&patch_of(&["creak-panel~", "picking"], None));
    // A second panel, whose dialogs pick a file at once.
    let picks = |record: &str| match record.split(' ').collect::<Vec<_>>()[..] {
        ["#X", "obj", x, y, "openpanel;\n"] => format!("#X msg {x} {y} symbol /sounds/a.txt;\n"),
        _ => record.to_owned(),
    };
    let picking: String = crate::text("creak-panel~.pd").split_inclusive('\n').map(picks).collect();
    fs::write(folder.path().join("picking.pd"), picking).unwrap();
    let pick = [load[0], load[1] + 400];
    let asked = dialogs(&folder.path().join("mine.pd"), &[load, save, pick, load, save]);
    let beside = folder.path().file_name().unwrap().to_str().unwrap();
    assert_eq!(asked.len(), 4, "{asked:?}");
    for (line, folder) in asked.iter().zip([beside, beside, "/sounds", "/sounds"]) {
        assert!(line.contains(folder) && !line.contains("a.txt"), "{line}");
    }
}

#[test]
fn a_help_patch_does_not_offer_the_librarys_folder_for_settings() {
    let page = canvas::read(&crate::text("creak-panel~-help.pd")).pop().unwrap();
    let buttons = ["load", "save"].map(|it| page.button(it).unwrap());
    let asked = dialogs(&library().join("creak-panel~-help.pd"), &buttons);
    let home = user::word(&std::env::home_dir().unwrap());
    assert_eq!(asked.len(), 2, "{asked:?}");
    assert!(asked.iter().all(|it| it.contains(&home) && !it.contains("/noisesoff")), "{asked:?}");
}

#[test]
fn the_librarys_examples_offer_a_copy_in_the_home_folder_and_all_but_help_ask_before_closing() {
    let copy = library_copy();
    for (file, questions) in [
        ("storm.pd", 1),
        ("storm-by-hand.pd", 1),
        ("workshop/8-your-machine.pd", 1),
        ("creak~-help.pd", 0),
    ] {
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

#[test]
fn the_outputs_volume_leaves_the_patch_unsaved_only_when_it_is_moved_by_hand() {
    let patch = patch_of(&["noisesoff-out~"], None);
    let bar = user::look_at(&patch).flattened().into_iter().find(|it| it.is("hsl")).unwrap().place;
    let folder = user::saved(&patch);
    assert!(!is_unsaved_after(folder.path(), &["; a volume 0.2"]));
    assert!(is_unsaved_after(folder.path(), &[&click(MINE, bar.map(|side| side + 5))]));
}
