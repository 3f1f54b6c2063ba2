use super::host::{BLOCK, Knob, Plugin, RATE, midi, moved};
use crate::reference::{self, assert_same, soundscape};
use noisesoff::{Kind, Role};
use noisesoff_plugin::PRODUCTS;
use std::collections::HashSet;

#[test]
fn every_parameter_has_a_knob_with_its_group_unit_and_range() {
    for product in &PRODUCTS {
        let mut plugin = Plugin::new(product.name, &[("Preset", "default")]);
        let knobs = plugin.knobs.clone();
        let automatable = knobs.iter().filter(|knob| knob.is_automatable).count();
        println!("{}: {} knobs, {automatable} automatable", product.name, knobs.len());
        assert!(automatable <= 64, "Ableton Live would show none of them");
        assert_eq!(knobs.iter().map(|knob| &knob.label).collect::<HashSet<_>>().len(), knobs.len());
        assert_eq!(knobs.iter().map(|knob| knob.id).collect::<HashSet<_>>().len(), knobs.len());

        let parameters = product.description().parameters();
        for row in
            parameters.filter(|row| row.kind == Kind::Number && !row.held && row.name != "density")
        {
            let is_it = |knob: &&Knob| {
                let long = format!("{} {}", row.group, row.label.to_lowercase());
                knob.group == row.group && (knob.label == row.label || knob.label == long)
            };
            let knob = knobs.iter().find(is_it).unwrap_or_else(|| panic!("no {}", row.name));
            let mut read = |position| {
                let text = plugin.text_at(knob, position);
                text.strip_suffix(row.unit).unwrap().trim().parse::<f64>().unwrap()
            };
            // Stored automation holds this one to the range that it was released with.
            let max = if row.name == "length" { 30_000.0 } else { row.max };
            let wanted = [row.min, row.default().number(), max];
            assert_eq!([0.0, knob.home, 1.0].map(&mut read), wanted, "{}", row.name);
            assert!(row.role != Role::Sound || knob.home == 0.5);
        }
    }
}

#[test]
fn what_a_knob_shows_can_be_typed_back_in_every_preset() {
    let mut random = fastrand::Rng::with_seed(1);
    for product in &PRODUCTS {
        let mut plugin = Plugin::new(product.name, &[]);
        for preset in product.description().presets {
            plugin.choose(preset.name);
            for knob in plugin.knobs.clone() {
                for position in [0.0, knob.home, knob.top, random.f64() * knob.top] {
                    let text = plugin.text_at(&knob, position);
                    let typed = plugin.position_for(&knob, &text).expect(&text);
                    assert_eq!(plugin.text_at(&knob, typed), text, "{}", knob.label);
                }
                for nonsense in ["", "loud", "NaN", "inf"] {
                    assert_eq!(plugin.position_for(&knob, nonsense), None, "{}", knob.label);
                }
            }
        }
    }
}

#[test]
fn a_knob_turns_from_the_presets_value_along_its_taper() {
    let mut plugin = Plugin::new("Aeolis", &[]);
    let bandwidth = plugin.knob("Bandwidth");
    assert_eq!([plugin.shown("Bandwidth"), plugin.shown("Attack")], ["0.04", "40 ms"]);
    plugin.set("Preset", "harp");
    assert_eq!([plugin.shown("Bandwidth"), plugin.shown("Attack")], ["0.003", "600 ms"]);
    // Half way from 0.003 to 0.4 by ratio.
    assert_eq!(plugin.text_at(&bandwidth, 0.75), "0.03464");
}

#[test]
fn automation_of_a_preset_and_a_knob_falls_on_its_sample_in_either_order() {
    let input = soundscape(RATE / 2);
    let cues = [(0, "note 60 100"), (4001, "preset harp, bandwidth 0.03464"), (9003, "gain 0.5")];
    let core = reference::aeolis("", [RATE, BLOCK], &input, &cues);
    for first in [0, 1] {
        let mut plugin = Plugin::new("Aeolis", &[]);
        let mut events = vec![
            midi(0, [0x90, 60, 100]),
            plugin.turn(4001, "Preset", "harp"),
            moved(4001, &plugin.knob("Bandwidth"), 0.75),
            plugin.turn(9003, "Gain", "0.5"),
        ];
        events.swap(1, 1 + first);
        assert_same("Aeolis", &plugin.filter(&input, &events), &core);
    }
}
