//! What part of each preset is mechanism and what part shaped noise, as the manual states it.

use crate::voicings;
use rig::Score;

const HEADING: &str = "## Mechanism and shaped noise";
/// In percentage points.
const TOLERANCE: f64 = 2.0;

/// The arguments that take away an object's shaped noise, and then its rubbing.
fn layers(object: &str) -> [&'static str; 2] {
    match object {
        "tumbler~" => ["@shower 0 @peal 0", "@rolling 0 @sliding 0"],
        "ratchet~" => ["@burst 0", ""],
        _ => ["@rasp 0 @echo 0", ""],
    }
}

/// Percentages of the energy: blows and slips, rubbing, and shaped noise. Each layer has its own
/// random stream, so the difference of two takes is that layer alone.
fn shares(object: &str, preset: &str, message: &str) -> [f64; 3] {
    let [noise, rubbing] = layers(object);
    let mut energies = [0.0; 3];
    for seed in 1..=3 {
        let play = |without: &str| {
            let text = format!("{object} {preset} @seed {seed} {without}");
            Score::new(&text, 8.0).at(0.0, message).direct().channels.swap_remove(0)
        };
        let (whole, mechanism, blows) =
            (play(""), play(noise), play(&format!("{noise} {rubbing}")));
        for ((whole, mechanism), blows) in whole.into_iter().zip(mechanism).zip(blows) {
            let layers = [blows, mechanism - blows, whole - mechanism];
            for (energy, sample) in energies.iter_mut().zip(layers) {
                *energy += f64::from(sample).powi(2);
            }
        }
    }
    energies.map(|energy| 100.0 * energy / energies.iter().sum::<f64>())
}

#[test]
fn the_manual_gives_each_presets_shares_of_mechanism_and_noise() {
    let page = std::fs::read_to_string(rig::root().join("docs/models/machines.md")).unwrap();
    let section = page.split_once(HEADING).unwrap().1.split("\n## ").next().unwrap();
    let mut faults = Vec::new();
    for (object, preset) in voicings() {
        let start = format!("| `{object} {preset}` |");
        let row = section.lines().find_map(|line| line.strip_prefix(&start)).expect(&start);
        let cells: Vec<_> = row.split('|').map(|cell| cell.trim_matches([' ', '`', '%'])).collect();
        let found = shares(object, preset, cells[0]);
        let agrees = |(cell, found): (&&str, f64)| match *cell {
            "none" => found == 0.0,
            stated => found > 0.0 && (stated.parse::<f64>().unwrap() - found).abs() < TOLERANCE,
        };
        if !cells[1..4].iter().zip(found).all(agrees) {
            faults.push(format!("{object} {preset}: {found:.1?}"));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
