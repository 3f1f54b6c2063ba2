//! The drawing on each machine's dial.

use crate::user::{self, at, patch_of};
use std::collections::HashSet;
use std::fs;

/// The parts of the dial in `patch`, as Pd saves them, after each of these messages to its box.
fn pictures(text: &str, messages: &[&str]) -> Vec<Vec<String>> {
    let folder = user::saved(&patch_of(&[text], None));
    let save = |index| {
        format!("; pd-noisesoff-dial.pd savetofile {index}.pd {}", user::word(folder.path()))
    };
    let step = |(index, message): (usize, &&str)| {
        let ms = 200.0 * index as f64;
        [at(ms, format!("; a {message}")), at(ms + 190.0, save(index))]
    };
    let cues: Vec<_> = messages.iter().enumerate().flat_map(step).collect();
    assert_eq!(user::play_in(folder.path(), &cues), [""; 0]);
    let parts = |index| {
        let saved = fs::read_to_string(folder.path().join(format!("{index}.pd"))).unwrap();
        let scalars = saved.split(";\n").filter_map(|it| it.strip_prefix("#X scalar "));
        // Its template's name begins with a number that differs from run to run.
        scalars.map(|it| it.split_once('-').unwrap().1.to_owned()).collect()
    };
    (0..messages.len()).map(parts).collect()
}

#[test]
fn each_machines_panel_has_a_drawing_of_its_own_that_moves_with_its_shaft() {
    let mut seen = HashSet::from([pictures("noisesoff-dial", &["set 0"]).remove(0)]);
    for (panel, _) in crate::panels::panels() {
        let object = noisesoff_catalog::find(&panel.replace("-panel", "")).unwrap();
        if object.message("angle").is_some() {
            let looks = pictures(&panel, &["gain 1", "gain 1", "speed 0.4"]);
            assert_eq!(looks[0], looks[1], "{panel}");
            let moved = looks[1].iter().zip(&looks[2]).filter(|(before, after)| before != after);
            assert!(moved.count() > 4, "{panel}");
            assert!(seen.insert(looks[0].clone()), "{panel} looks like another");
        }
    }
}

#[test]
fn a_hit_swings_the_chime_and_nothing_else() {
    for (look, swings) in [("chime", true), ("barrel", false)] {
        let looks = pictures(&format!("noisesoff-dial {look}"), &["set 0", "hit 1 0.5"]);
        assert_eq!(looks[0] != looks[1], swings, "{look}");
    }
}

#[test]
fn every_part_of_a_drawing_stays_on_the_dial() {
    let angles: Vec<_> = (0..360).step_by(17).map(|angle| format!("set {angle}")).collect();
    let angles: Vec<_> = angles.iter().map(String::as_str).collect();
    for look in ["barrel", "pegs", "hinge", "chime", "rain", "thunder"] {
        for picture in pictures(&format!("noisesoff-dial {look}"), &angles) {
            let parts: Vec<_> =
                picture.iter().filter_map(|it| it.strip_prefix("stroke ")).collect();
            assert!(parts.len() > 4, "{look}");
            for part in parts {
                let mut places =
                    part.split_whitespace().take(8).map(|it| it.parse::<f64>().unwrap());
                assert!(places.all(|it| it.abs() <= 70.0), "{look}: {part}");
            }
        }
    }
}
