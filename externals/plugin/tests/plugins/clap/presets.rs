//! Presets on the first menu, and on further ones.

use super::host::{BLOCK, Plugin, RATE, midi};
use crate::reference::{self, assert_same, held_key, machines};
use noisesoff_plugin::PRODUCTS;

#[test]
fn each_preset_is_on_one_menu_and_further_menus_start_off() {
    for product in &PRODUCTS {
        let mut plugin = Plugin::new(product.name, &[]);
        let menus = plugin.preset_menus();
        for (label, _) in &menus[1..] {
            assert_eq!(plugin.shown(label), "off");
        }
        let mut listed: Vec<_> = menus.into_iter().flat_map(|(_, entries)| entries).collect();
        listed.retain(|name| !["default", "off"].contains(&&**name));
        let mut wanted: Vec<_> = product.description().presets.iter().map(|it| it.name).collect();
        listed.sort();
        wanted.sort();
        assert_eq!(listed, wanted);
    }
}

#[test]
fn a_further_menu_wins_is_saved_and_gives_way_when_it_is_off() {
    let mut tried = 0;
    for product in machines() {
        let menus = Plugin::new(product.name, &[]).preset_menus();
        for pair in menus.windows(2) {
            let [earlier, later] = [0, 1].map(|it| (&*pair[it].0, &*pair[it].1[1]));
            let mut saved = Plugin::new(product.name, &[("Seed", "7"), later, earlier]);
            let mut plugin = Plugin::new(product.name, &[]);
            assert!(plugin.load(saved.save().as_bytes()));
            assert_eq!(plugin.all_shown(), saved.all_shown());

            let events = [midi(0, [0x90, 60, 100]), plugin.turn(RATE, later.0, "off")];
            let ([press, _], back) = (held_key(product), format!("preset {}", earlier.1));
            let (arguments, cues) = (format!("{} @seed 7", later.1), [(0, &*press), (RATE, &back)]);
            let core = reference::machine(product, &arguments, [RATE, 2 * RATE, BLOCK], &cues);
            assert_same(product.name, &plugin.play(2 * RATE, &events), &core);
            tried += 1;
        }
    }
    assert!(tried > 0, "no plug-in has a further menu");
}

#[test]
fn each_knob_shows_the_value_of_the_preset_that_is_chosen() {
    for product in machines() {
        let mut plugin = Plugin::new(product.name, &[]);
        for preset in product.description().presets {
            plugin.choose(preset.name);
            let (state, mut restored) = (plugin.save(), Plugin::new(product.name, &[]));
            assert!(restored.load(state.as_bytes()));
            assert_eq!(restored.all_shown(), plugin.all_shown());
            let mut settings = preset.settings.split(", ");
            if let Some(loudness) = settings.find_map(|it| it.strip_prefix("loudness ")) {
                assert_eq!(plugin.shown("Loudness").parse::<f64>(), loudness.parse());
            }
        }
    }
}

#[test]
fn a_project_from_before_a_further_menu_switches_it_off() {
    let mut plugin = Plugin::new("Ratchet", &[]);
    plugin.choose(reference::product("Ratchet").description().presets.last().unwrap().name);
    assert!(plugin.load(include_bytes!("../../stored/ratchet-1.json")));
    assert_eq!([plugin.shown("Preset"), plugin.shown("Pitch")], ["hooves", "620 Hz"]);
}
