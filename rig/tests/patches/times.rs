//! Panels, and messages that have a time.

use crate::lights::{follow_play, lit, looks};
use crate::panels::{panels, settings};
use crate::user::{self, MINE, at, numbers, patch_of};
use rig::measure::level;
use std::fs;

#[test]
fn a_panel_sounds_as_its_object_through_glides_morphs_and_fades() {
    for (panel, object) in panels().into_iter().filter(|(_, it)| it.message("note").is_none()) {
        let preset = object.presets.last().unwrap().name;
        let start = if object.message("start").is_some() {
            "start 300"
        } else {
            rig::ordinary::start(object).unwrap()
        };
        let stereo = if object.message("channels").is_some() { " @channels 2" } else { "" };
        let [bare, shown] = [format!("{}{stereo}", object.name), panel.clone()].map(|text| {
            let mut patch = patch_of(&[&format!("{text} @seed 1")], None);
            let asked = patch.object("r record");
            let recorder = patch.chain(asked, 0, &["tabwrite~ take"]);
            patch.connect(user::SUBJECT, 0, recorder, 0);
            let [_, file] = ["table take 132300", "r file"].map(|it| patch.object(it));
            patch.chain(file, 0, &["soundfiler"]);
            let folder = user::saved(&patch);
            let cues = [
                (0.0, format!("; record bang; a write first.txt, {start}")),
                (200.0, format!("; a preset {preset} 900, gain 0.5 500")),
                (1500.0, "; a read first.txt 600".into()),
                (2200.0, "; a stop 600".into()),
                (2500.0, "; a panic 300".into()),
                (3100.0, "; file write -bytes 4 take.wav take".into()),
            ];
            let console = user::play_in(folder.path(), &cues);
            assert!(console.iter().all(|line| line.contains("biggest amplitude")), "{console:?}");
            rig::Take::load(&folder.path().join("take.wav")).unwrap()
        });
        assert!(level(bare.sound()) > -70.0 && bare.sound() == shown.sound(), "{panel}");
    }
}

#[test]
fn a_file_with_a_relative_name_is_morphed_to_and_saving_keeps_the_target() {
    let folder = user::saved(&patch_of(&["windmachine-panel~ @whistle 0"], Some(2)));
    fs::write(folder.path().join("act 2 end.txt"), "noisesoff 1 windmachine~\nwhistle 1").unwrap();
    let cues = [
        at(0.0, "; a read act 2 end.txt 2000, gain 0 2000"),
        at(1000.0, format!("; {MINE} menusave")),
        at(2200.0, "; a where"),
    ];
    let steps = numbers(&user::play_in(folder.path(), &cues), "a: whistle");
    assert!(steps.len() > 20 && steps.is_sorted() && steps.last() == Some(&1.0), "{steps:?}");
    let opened = settings(&user::play_in(folder.path(), &[at(0.0, "; a dump")]), 'a');
    assert_eq!([&opened["whistle"], &opened["gain"]], ["1", "0"]);
}

#[test]
fn a_morph_lights_its_preset_with_no_star_until_it_is_edited() {
    for (panel, object) in panels() {
        let name = object.presets.last().unwrap().name;
        let folder = user::saved(&patch_of(&[&panel], None));
        let morph = format!("; a preset {name} 1000");
        let steps = [(&*morph, 10.0), ("", 500.0), ("", 1000.0)];
        let looks = looks(folder.path(), &format!("pd-{panel}.pd"), &steps);
        assert_eq!(looks.iter().map(|it| lit(it)[0]).collect::<Vec<_>>(), [name; 3]);
    }
    let folder = user::saved(&patch_of(&["creak-panel~"], None));
    let steps = [
        ("; a preset door 1000, slips 77", 1200.0),
        ("; a preset rope 9000, preset door, slips 77", 10.0),
        ("; a preset nothing 9000", 10.0),
    ];
    let looks = looks(folder.path(), "pd-creak-panel~.pd", &steps);
    assert_eq!(looks.iter().map(|it| lit(it)[0]).collect::<Vec<_>>(), ["door*"; 3]);
}

#[test]
fn play_is_lit_until_a_fade_ends() {
    follow_play(
        "windmachine-panel~",
        &[
            ("start -1, start soon, panic 500, stop 500", 10.0, false),
            ("start 2000", 3000.0, true),
            ("stop -5, stop 4e+06, panic never", 100.0, true),
            ("STOP 1000", 900.0, true),
            ("gain 1", 200.0, false),
            ("start, stop 1000, start 500", 2000.0, true),
            ("stop 9000, stop", 10.0, false),
            ("start, stop 9000, gust", 10.0, false),
            ("start, stop 200, length 1000, bang", 600.0, true),
            ("gain 1", 600.0, false),
            ("1 1000", 100.0, true),
            ("stop 1000", 900.0, true),
            ("gain 1", 200.0, false),
            ("start", 1000.0, true),
            ("0 1000", 500.0, true),
            ("gain 1", 700.0, false),
            ("start, panic", 10.0, false),
            ("1, panic 1000", 900.0, true),
            ("gain 1", 200.0, false),
            ("1, panic 500, start", 1000.0, true),
            ("panic 500, bang", 600.0, false),
        ],
    );
    follow_play(
        "aeolis-panel~",
        &[
            ("start 500, flush", 1000.0, true),
            ("60 100, stop 1000, 60 0", 900.0, true),
            ("gain 1", 200.0, false),
            ("start, stop 500, 60 100", 1000.0, true),
            ("60 0", 10.0, false),
            ("60 100, panic", 10.0, false),
        ],
    );
}

#[test]
fn the_keys_show_the_notes_that_aeolis_chooses_until_it_has_died_away() {
    let folder = user::saved(&patch_of(&["aeolis-panel~ @seed 1 @density 1 @scale 60"], None));
    let mut steps = vec![("; a start", 500.0)];
    steps.extend([("", 500.0); 30]);
    steps.extend([("; a stop, 48 100, stop 1000", 900.0), ("", 200.0)]);
    let looks = looks(folder.path(), "pd-aeolis-panel~.pd", &steps);
    let is_down = |step: usize, key| lit(&looks[step]).contains(&key);
    assert!((0..31).any(|step| is_down(step, "C4")));
    assert_eq!([is_down(31, "C4"), is_down(31, "C3"), is_down(32, "C3")], [false, true, false]);
}
