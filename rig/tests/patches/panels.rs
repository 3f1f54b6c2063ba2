//! The panels and `noisesoff-out~`, played with the mouse and by messages.

use crate::user::{self, MINE, SUBJECT, at, click, numbers, patch_of};
use crate::{SILENT, canvas};
use noisesoff::{Description, Kind, Message, Role};
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

const INFORMATION: Option<usize> = Some(2);

pub fn panels() -> Vec<(String, &'static Description)> {
    let parts = ["windslat~", "clothwg~"];
    let objects = rig::ordinary::sounding().filter(|it| !parts.contains(&it.name));
    objects.map(|it| (it.name.replace('~', "-panel~"), it)).collect()
}

/// The last value that the box `name` reported for each parameter.
pub fn settings(console: &[String], name: char) -> BTreeMap<String, String> {
    let lines = console.iter().filter_map(|line| line.strip_prefix(&format!("{name}: ")));
    let pairs = lines.filter_map(|line| line.split_once(' '));
    pairs.map(|(parameter, value)| (parameter.into(), value.into())).collect()
}

/// A message that takes a parameter away from its default.
pub fn changed(parameter: &Message, position: f64) -> String {
    let value = parameter.value_at(position) as f32;
    let count = if let Kind::List(fewest, _) = parameter.kind { fewest } else { 1 };
    format!("{}{}", parameter.name, format!(" {value}").repeat(count))
}

#[test]
fn two_panels_in_a_patch_each_keep_every_setting_and_open_silent() {
    for (panel, object) in panels() {
        let preset = object.presets.last().unwrap().name;
        let mut patch = patch_of(&[&panel, &format!("{panel} {preset} @gain 0.5")], INFORMATION);
        user::listen(&mut patch, SUBJECT, 0);
        let folder = user::saved(&patch);
        let kept = || object.parameters().filter(|it| it.role != Role::Drive && !it.held);
        let mut cues: Vec<_> =
            kept().map(|it| at(0.0, format!("; a {}", changed(it, 0.6)))).collect();
        cues.push(at(0.0, format!("; a {}; b gain 0.25", rig::ordinary::start(object).unwrap())));
        cues.push(at(0.0, format!("; a seed 12345677; a dump; b dump; {MINE} menusave")));
        let before = user::play_in(folder.path(), &cues);
        let after = user::play_in(
            folder.path(),
            &[at(600.0, "; listen bang; a dump; b dump; a seed 12345678")],
        );
        assert_eq!(numbers(&after, "level:"), [0.0], "{panel}");
        assert!(
            after
                .iter()
                .all(|line| ["a: ", "b: ", "level: "].iter().any(|it| line.starts_with(it))),
            "{after:?}"
        );
        for name in ['a', 'b'] {
            let (before, after) = (settings(&before, name), settings(&after, name));
            for parameter in kept() {
                assert_eq!(
                    after[parameter.name], before[parameter.name],
                    "{panel} {}",
                    parameter.name
                );
            }
        }
        assert_eq!(
            settings(&after, 'b')["gain"],
            "0.25",
            "the saved sound wins over the arguments"
        );
        assert!(
            fs::read_to_string(folder.path().join("mine.pd")).unwrap().contains("seed 12345 677;")
        );
    }
}

#[test]
fn the_stored_patches_open_with_their_settings() {
    ["panels.pd", "panels-2.pd", "panels-3.pd"].into_iter().for_each(open_stored);
}

fn open_stored(file: &str) {
    let stored = fs::read_to_string(rig::root().join("rig/tests/stored").join(file)).unwrap();
    let boxes = stored.split("#X obj ").filter(|record| record.contains("#A saved noisesoff"));
    let boxes: Vec<_> = boxes.zip('a'..).collect();
    let dumps: String = boxes.iter().map(|(_, name)| format!("; {name} dump")).collect();
    let folder = user::saved(&stored);
    let console = user::play_in(folder.path(), &[at(0.0, format!("{dumps}; {MINE} menusave"))]);
    assert!(
        boxes.len() >= 8 && console.iter().all(|line| line[1..].starts_with(": ")),
        "{console:?}"
    );
    for (record, name) in boxes {
        let settings = settings(&console, name);
        let lines =
            record.lines().filter_map(|line| line.strip_prefix("#A saved ")?.strip_suffix(';'));
        for (parameter, value) in lines.filter_map(|line| line.split_once(' ')) {
            match parameter {
                "noisesoff" | "lit" | "name" => {}
                "seed" => assert_eq!((value, &*settings["seed"]), ("123 456", "123456")),
                _ => assert_eq!(settings[parameter], value, "{parameter} of {name}"),
            }
        }
    }
    assert!(
        fs::read_to_string(folder.path().join("mine.pd")).unwrap().contains("saved volume 0.42;")
    );
}

#[test]
fn play_plays_in_both_channels_and_stop_stops() {
    for (panel, _) in panels() {
        let mut patch = patch_of(&[&panel], None);
        let face = user::look_at(&patch);
        (0..2).for_each(|side| user::listen(&mut patch, SUBJECT, side));
        let [play, stop] = ["play", "stop"].map(|it| click(MINE, face.button(it).unwrap()));
        let mut cues = vec![at(0.0, play), at(4000.0, stop), at(12_000.0, "; listen bang")];
        cues.extend((1..20).map(|step| at(200.0 * f64::from(step), "; listen bang")));
        let console = user::play(&patch, &cues);
        let levels = numbers(&console, "level:");
        let (playing, stopped) = levels.split_at(levels.len() - 2);
        let is_heard =
            |side: usize| playing.iter().skip(side).step_by(2).any(|level| *level > 55.0);
        assert!(is_heard(0) && is_heard(1) && console.len() == 40, "{panel}: {console:?}");
        assert!(stopped.iter().all(|level| *level < SILENT), "{panel}: {stopped:?}");
    }
}

#[test]
fn each_bar_sets_its_parameter_on_its_taper() {
    for (panel, object) in panels() {
        let patch = patch_of(&[&panel], INFORMATION);
        let face = user::look_at(&patch);
        let is_bar =
            |it: &&Message| matches!(it.kind, Kind::Number | Kind::Whole) && it.name != "speed";
        let mut expected = Vec::new();
        let clicks = object.main_parameters().filter(is_bar).map(|parameter| {
            let bar = face.part(parameter.label, "hsl");
            let along = bar.size[0] / 3;
            expected.push((
                parameter.name,
                parameter.value_at(f64::from(along) / f64::from(bar.size[0] - 1)),
            ));
            at(0.0, click(MINE, [bar.place[0] + along, bar.place[1] + 5]))
        });
        let asked = object.main_parameters().map(|it| at(0.0, format!("; a get {}", it.name)));
        let cues: Vec<_> = clicks.chain(asked).collect();
        let settings = settings(&user::play(&patch, &cues), 'a');
        for (name, value) in expected {
            let set: f64 = settings[name].parse().unwrap();
            // A bar sends three digits.
            assert!(
                (set - value).abs() <= 0.0051 * value.abs(),
                "{panel} {name}: {set} for {value}"
            );
        }
    }
}

#[test]
fn a_number_follows_arguments_presets_and_messages() {
    let object = noisesoff_catalog::find("aeolis~").unwrap();
    let patch = patch_of(&["aeolis-panel~ @attack 77"], INFORMATION);
    let face = user::look_at(&patch);
    // Dragged up by a pixel, it sends one more than it shows.
    let [x, y] =
        face.part(object.message("attack").unwrap().label, "floatatom").place.map(|it| it + 6);
    // Each at its own spot, or Pd would take two for a double click.
    let [first, second, third] = [x, x + 1, x + 2].map(|x| {
        let moved = format!("; {MINE} motion {x} {} 0", y - 1);
        format!("; {MINE} mouse {x} {y} 1 0 {moved}; {MINE} mouseup {x} {y} 1 0")
    });
    let harp = click(MINE, face.button("harp").unwrap());
    let cues = [&first, &harp, &second, "; a watch 0; a attack 500", &third].map(|it| at(0.0, it));
    let times = numbers(&user::play(&patch, &cues), "a: attack");
    assert_eq!(times, [78.0, times[1], times[1] + 1.0, 500.0, 501.0]);
}

#[test]
fn the_inlet_takes_a_bare_number_and_the_outlet_gives_only_what_was_asked() {
    let patch = patch_of(&["creak-panel~"], INFORMATION);
    let console =
        user::play(&patch, &[at(0.0, "; a 1"), at(500.0, "; a where"), at(900.0, "; a stop")]);
    let names: Vec<_> = console.iter().map(|line| line.split(' ').nth(1).unwrap()).collect();
    assert_eq!(names, ["speed", "shaft", "speed"], "{console:?}");
}

#[test]
fn a_settings_file_lies_beside_the_users_patch_and_a_bad_line_is_named() {
    let folder = user::saved(&patch_of(&["creak-panel~ door", "creak-panel~"], INFORMATION));
    let console =
        user::play_in(folder.path(), &[at(0.0, "; a write door.txt; a dump sound; a get preset")]);
    let file = folder.path().join("door.txt");
    let edited =
        fs::read_to_string(&file).unwrap().to_uppercase().replacen('\n', "\n\nsqueak 1\n", 1);
    fs::write(&file, format!("\u{feff}{}", edited.replace('\n', "\r\n"))).unwrap();
    for name in ["door.txt".into(), user::word(&file)] {
        let loaded =
            user::play_in(folder.path(), &[at(0.0, format!("; b read {name}; b dump sound"))]);
        assert_eq!(settings(&loaded, 'b'), settings(&console, 'a'));
        assert!(
            loaded.iter().any(|line| line.contains("line 3") && line.contains("squeak")),
            "{loaded:?}"
        );
    }
}

#[test]
fn a_files_name_may_be_several_words_in_a_folder_with_spaces() {
    let parent = tempfile::tempdir().unwrap();
    let folder = parent.path().join("my show");
    fs::create_dir_all(folder.join("act 2")).unwrap();
    let whole = format!("{}/far away.txt", user::word(parent.path()));
    let names = ["act one.txt", "act 2/scene 1.5 end.txt", "3", "~café.txt", &whole];
    for text in ["windmachine-panel~", "windmachine-poly~"] {
        let outlet = if text.contains("panel") { INFORMATION } else { Some(1) };
        fs::write(folder.join("mine.pd"), patch_of(&[text], outlet).to_string()).unwrap();
        let write = |(name, tenths)| at(0.0, format!("; a whistle 0.{tenths}; a write {name}"));
        user::play_in(&folder, &names.iter().zip(1..).map(write).collect::<Vec<_>>());
        let cues = names.map(|name| at(0.0, format!("; a read {name}; a get whistle")));
        let mut read = numbers(&user::play_in(&folder, &cues), "a: whistle");
        read.dedup();
        assert_eq!(read, [0.1, 0.2, 0.3, 0.4, 0.5], "{text}");
        for name in names {
            fs::remove_file(folder.join(name.replace("\\ ", " "))).unwrap();
        }
    }
}

#[test]
fn a_name_in_the_home_folder_or_on_a_drive_is_left_for_the_object() {
    let mut patch = patch_of(&["noisesoff-path"], None);
    patch.chain(SUBJECT, 0, &["list", "list split 1", "list trim", "print a"]);
    let console = user::play(&patch, &[at(0.0, "; a ~/act one.txt; a C:/act 1")]);
    assert_eq!(console, ["a: ~/act one.txt", "a: C:/act 1"]);
}

#[test]
fn a_number_in_a_files_name_keeps_its_digits() {
    let folder = user::saved(&patch_of(&["creak-panel~"], None));
    let name = "take 1234567 16000001 0.1 1234.567 -3 b.txt";
    user::play_in(folder.path(), &[at(0.0, format!("; a write {name}"))]);
    assert!(folder.path().join(name).exists());
}

/// The presets whose buttons are lit on the one `creak-panel~` in `folder`, after these messages, and
/// what it answers to `get preset`.
fn lit_after(folder: &Path, messages: &str) -> (Vec<&'static str>, String) {
    // A lamp's colour is saved with the panel itself.
    let copy = format!("; pd-creak-panel~.pd savetofile seen.pd {}", user::word(folder));
    let console = user::play_in(folder, &[at(0.0, messages), at(1.0, copy + "; a get preset")]);
    let seen = fs::read_to_string(folder.join("seen.pd")).unwrap();
    let face = canvas::read(&seen).pop().unwrap().flattened();
    let says = |word: &str, name| word.trim_end_matches('*') == name;
    let lamp = |name| face.iter().find(|it| it.is("cnv") && says(&it.words[6], name)).unwrap();
    let names = noisesoff_catalog::find("creak~").unwrap().presets.iter().map(|it| it.name);
    let unlit = &lamp("more...").words[11];
    let lit = names.chain(["default"]).filter(|name| lamp(name).words[11] != *unlit).collect();
    (lit, settings(&console, 'a')["preset"].clone())
}

#[test]
fn the_light_and_get_preset_name_the_sound_after_opening_and_after_a_file() {
    let folder = user::saved(&patch_of(&["creak-panel~ rope"], INFORMATION));
    let (folder, save) = (folder.path(), format!("; {MINE} menusave"));
    let named = |name| (vec![name], String::from(name));
    assert_eq!(lit_after(folder, &save), named("rope"));
    assert_eq!(lit_after(folder, ""), named("rope"));
    assert_eq!(lit_after(folder, "; a read missing.txt"), named("rope"));
    assert_eq!(lit_after(folder, "; a preset default; a write plain.txt"), named("default"));
    assert_eq!(lit_after(folder, "; a read plain.txt"), named("default"));
    lit_after(folder, &format!("; a slips 77 {save}"));
    assert_eq!(lit_after(folder, ""), (vec!["rope"], "none".into()));
}

#[test]
fn the_output_keeps_its_volume_mutes_and_records_regardless() {
    let folder = user::tapped_library();
    let mut patch = patch_of(&["noisesoff-out~"], None);
    let face = user::look_at(&patch);
    let [tone, heard] =
        ["osc~ 441", "catch~ loudspeakers"].map(|it| patch.place("obj", 900, 0, it));
    patch.connect(tone, 0, SUBJECT, 0);
    user::listen(&mut patch, heard, 0);
    // Pd runs faster than real time here, so it must wait for the thread that writes the file.
    let asked = patch.object("r wait");
    let bytes = patch.chain(asked, 0, &["t b f"]);
    let again = patch.chain(bytes, 0, &["f 2e+07", "until"]);
    let file = format!("symbol {}", user::word(&folder.path().join("take.wav")));
    let is_enough = patch.chain(again, 0, &[&file, "file size", ">"]);
    let written = patch.chain(is_enough, 0, &["select 1"]);
    patch.connect(bytes, 1, is_enough, 1);
    patch.connect(written, 0, again, 1);
    fs::write(folder.path().join("mine.pd"), patch.to_string()).unwrap();
    let listen = |ms| at(ms, "; listen bang");
    let cues = [
        listen(900.0),
        at(1000.0, "; a volume 0.5"),
        listen(1900.0),
        at(2000.0, click(MINE, face.button("mute").unwrap())),
        at(2000.0, "; a record take.wav"),
        listen(2900.0),
        at(2900.0, "; wait 1000"),
        at(3000.0, click(MINE, face.button("record").unwrap())),
        at(3000.0, format!("; {MINE} menusave")),
        at(3100.0, format!("; wait {}; {MINE} menuclose 1", 8 * (44_100 - 64))),
    ];
    let mut levels = numbers(&user::play_in(folder.path(), &cues), "level:");
    levels.extend(numbers(&user::play_in(folder.path(), &[listen(900.0)]), "level:"));
    // Two channels of a sine, at the square of the volume.
    let level = |volume: f64| 100.0 + 20.0 * (2_f64.sqrt() * volume * volume).log10();
    for (heard, expected) in levels.iter().zip([level(0.7), level(0.5), 0.0, level(0.5)]) {
        assert!((heard - expected).abs() < 0.1 && levels.len() == 4, "{levels:?}");
    }
    let mut take = hound::WavReader::open(folder.path().join("take.wav")).unwrap();
    assert!(
        take.spec().channels == 2 && take.duration().abs_diff(44_100) <= 64,
        "{}",
        take.duration()
    );
    assert!(take.samples::<f32>().map(Result::unwrap).fold(0.0, f32::max) > 0.999);
}
