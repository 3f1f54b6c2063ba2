//! Stored automation finds the knob that it was written for, and means what it meant.
//!
//! A sample in `stored/knobs` is a plug-in as one release had it: its state, and then its knobs.

use super::host::{Knob, Plugin};
use noisesoff_plugin::PRODUCTS;
use std::fs;
use std::path::{Path, PathBuf};

/// A line for each knob, in the host's order. VST3 has the same ids, and holds a menu's entry as a
/// fraction of its length, so every entry is listed.
fn knobs(plugin: &mut Plugin) -> Vec<String> {
    let all = plugin.knobs.clone();
    let line = |knob: Knob| {
        let steps = if knob.is_menu { knob.top as u32 } else { 4 };
        let read = |step| plugin.text_at(&knob, knob.top * f64::from(step) / f64::from(steps));
        let texts: Vec<_> = (0..=steps).map(read).collect();
        let fixed = if knob.is_automatable { "" } else { ", not automated" };
        format!("{} {}{fixed}: {}", knob.id, knob.label, texts.join(" | "))
    };
    all.into_iter().map(line).collect()
}

fn file_name(product: &str, number: usize) -> String {
    format!("{}-{number}.txt", product.to_lowercase().replace(' ', "-"))
}

/// From the oldest.
fn samples(product: &str) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored/knobs");
    (1..)
        .map(|number| folder.join(file_name(product, number)))
        .take_while(|it| it.exists())
        .collect()
}

#[test]
fn a_released_knob_keeps_its_place_its_id_and_its_values() {
    for product in &PRODUCTS {
        for path in samples(product.name) {
            let sample = fs::read_to_string(&path).unwrap();
            let (mut lines, mut plugin) = (sample.lines(), Plugin::new(product.name, &[]));
            assert!(plugin.load(lines.next().unwrap().as_bytes()));
            let mut now = knobs(&mut plugin).into_iter();
            for line in lines {
                let help = "see src/knobs/released.rs";
                assert_eq!(now.next().as_deref(), Some(line), "{}: {help}", path.display());
            }
        }
    }
}

#[test]
fn every_knob_is_in_a_sample() {
    let mut missing = Vec::new();
    for product in &PRODUCTS {
        let (stored, mut plugin) = (samples(product.name), Plugin::new(product.name, &[]));
        let latest = stored.last().map(|path| fs::read_to_string(path).unwrap());
        if latest.is_none_or(|sample| sample.lines().skip(1).count() < plugin.knobs.len()) {
            let name = file_name(product.name, stored.len() + 1);
            let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
            fs::write(&path, format!("{}\n{}\n", plugin.save(), knobs(&mut plugin).join("\n")))
                .unwrap();
            missing.push(path.display().to_string());
        }
    }
    assert!(missing.is_empty(), "copy to tests/stored/knobs: {}", missing.join(" "));
}
