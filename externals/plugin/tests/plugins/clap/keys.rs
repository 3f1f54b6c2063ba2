use super::host::{BLOCK, Plugin, RATE, Timed, at, midi, moved};
use crate::reference::{self, assert_same, held_key, machines, pitch, product, soundscape};
use clack_host::events::Match::All;
use clack_host::events::event_types::{
    NoteExpressionEvent, NoteExpressionType, NoteOffEvent, NoteOnEvent,
};
use clack_host::prelude::Pckn;
use noisesoff_plugin::PRODUCTS;
use rig::measure::{envelope, is_silent, level, peak};

const SEED: (&str, &str) = ("Seed", "7");

#[test]
fn aeolis_takes_notes_pedal_bend_wheel_and_all_notes_off_on_their_samples() {
    let played = [
        (1001, [0x90, 60, 100], "note 60 100"),
        (3003, [0x90, 67, 40], "note 67 40"),
        (5005, [0xb0, 64, 127], "pedal 1"),
        (6007, [0x80, 60, 0], "note 60 0"),
        (9009, [0xe0, 0, 96], "bend 1"),
        (12_011, [0xb0, 1, 90], "mod 90"),
        (15_013, [0xa0, 67, 50], "notePressure 67 50"),
        (18_015, [0xb0, 64, 0], "pedal 0"),
        (21_017, [0xb0, 121, 0], "mod 0, bend 0, notePressure 67 0"),
        (24_019, [0xb0, 123, 0], "flush"),
        (30_021, [0xb0, 120, 0], "reset"),
    ];
    let input = soundscape(RATE);
    for name in ["Aeolis", "Aeolis FX"] {
        let sound = Plugin::new(name, &[]).filter(&input, &played.map(|it| midi(it.0, it.1)));
        assert_same(
            name,
            &sound,
            &reference::aeolis("", [RATE, BLOCK], &input, &played.map(|it| (it.0, it.2))),
        );
        assert_eq!(sound[0].iter().position(|&sample| sample != 0.0), Some(1001));
        assert!(is_silent(&sound[0][30_021..]));
    }
}

#[test]
fn note_expressions_reach_the_note_that_has_their_id() {
    let note = |key: u16, id: u32| Pckn::new(0u16, 0u16, key, id);
    let by_id = |id: u32| Pckn::new(All, All, All, id);
    let events = [
        at(0, move |time| NoteOnEvent::new(time, note(60, 5), 1.0)),
        at(0, move |time| NoteOnEvent::new(time, note(70, 6), 1.0)),
        at(500, move |time| {
            NoteExpressionEvent::new(time, by_id(5), NoteExpressionType::Tuning, -1.5)
        }),
        at(700, move |time| {
            NoteExpressionEvent::new(time, by_id(6), NoteExpressionType::Pressure, 1.0)
        }),
        at(9000, move |time| NoteOffEvent::new(time, by_id(6), 0.0)),
        at(15_000, |time| NoteOffEvent::new(time, Pckn::match_all(), 0.0)),
    ];
    let cues = [
        (0, "note 60 127, note 70 127"),
        (500, "noteBend 60 -1.5"),
        (700, "notePressure 70 127"),
        (9000, "note 70 0"),
        (15_000, "note 60 0"),
    ];
    let input = soundscape(RATE / 2);
    let sound = Plugin::new("Aeolis", &[]).filter(&input, &events);
    assert_same("Aeolis", &sound, &reference::aeolis("", [RATE, BLOCK], &input, &cues));
}

#[test]
fn with_mpe_a_channel_bends_its_own_note_and_the_first_channel_bends_all() {
    // A thirty-second of the way up on channel 2, and half way down on channel 1.
    let events = [[0xe1, 0, 66], [0x91, 72, 127], [0x92, 84, 127], [0xe0, 0, 32]];
    for (mpe, wanted) in [("on", [72.5, 83.0]), ("off", [71.0, 83.0])] {
        let settings = [("MPE", mpe), ("Bandwidth", "0.002"), ("Harmonics", "1")];
        let [sound, _] = Plugin::new("Aeolis", &settings)
            .filter(&soundscape(RATE), &events.map(|it| midi(0, it)));
        for wanted in wanted {
            let found = pitch(&sound, RATE, wanted);
            assert!((found - wanted).abs() < 0.1, "MPE {mpe}: {found} for {wanted}");
        }
    }
}

#[test]
fn with_no_input_aeolis_plays_at_once_on_each_weather() {
    let note = || [midi(0, [0x90, 69, 100])];
    for weather in ["wind", "rain", "fire"] {
        let [sound, _] =
            Plugin::new("Aeolis", &[SEED, ("Weather", weather)]).play(3 * RATE, &note());
        let (first, whole) = (level(&sound[..RATE / 2]), level(&sound));
        let parts = envelope(&sound, RATE / 4);
        println!(
            "{weather}: {whole:.1} dBFS, peak {:.1}; by quarter seconds {parts:.0?}",
            peak(&sound)
        );
        assert!((-33.0..-20.0).contains(&whole) && first > whole - 8.0 && peak(&sound) < -3.0);
        assert!((pitch(&sound, RATE, 69.0) - 69.0).abs() < 0.4);
    }
    assert!(is_silent(&Plugin::new("Aeolis", &[("Weather", "off")]).play(RATE / 4, &note())[0]));
    assert!(is_silent(&Plugin::new("Aeolis", &[]).play(RATE / 4, &[])[0]));
}

#[test]
fn the_weather_gives_way_to_a_soundscape_and_returns_after_ten_seconds() {
    let mut plugin = Plugin::new("Aeolis", &[("Mix", "0"), ("Weather", "rain")]);
    assert!(level(&plugin.play(RATE / 2, &[])[0]) > -40.0);
    let input = soundscape(RATE / 4);
    assert_eq!(plugin.filter(&input, &[])[1][RATE / 16..], input[1][RATE / 16..]);
    let [after, _] = plugin.play(11 * RATE, &[]);
    assert!(is_silent(&after[..99 * RATE / 10]) && level(&after[101 * RATE / 10..]) > -40.0);
}

#[test]
fn a_low_key_plays_one_cue_and_velocity_is_its_strength() {
    for product in machines() {
        let [soft, hard] = [30, 127].map(|velocity| {
            let events = [midi(100, [0x90, 36, velocity]), midi(200, [0x80, 36, 0])];
            level(&Plugin::new(product.name, &[SEED]).play(3 * RATE, &events).concat())
        });
        println!("{}: {soft:.0} and {hard:.0} dBFS", product.name);
        assert!(hard > -50.0 && hard > soft + 3.0, "{}", product.name);
    }
}

#[test]
fn a_machine_runs_until_the_last_key_and_the_pedal_are_up() {
    let creak = product("Creak");
    let events = [
        midi(100, [0x90, 60, 50]),
        midi(5000, [0x90, 62, 100]),
        midi(8000, [0x80, 62, 0]),
        midi(9000, [0xb0, 64, 127]),
        midi(10_000, [0x80, 60, 0]),
        midi(20_000, [0xb0, 64, 0]),
    ];
    let sound = Plugin::new("Creak", &[SEED, ("Pace", "1")]).play(RATE, &events);
    let cues = [(100, "pace 0.5, start"), (5000, "pace 1, start"), (20_000, "release")];
    let splits = [8000, 9000, 10_000].map(|frame| (frame, "where"));
    let cues = [&cues[..], &splits].concat();
    assert_same("Creak", &sound, &reference::machine(creak, "@seed 7", [RATE, RATE, BLOCK], &cues));
}

#[test]
fn the_highest_keys_make_the_walker_run() {
    let sound = Plugin::new("Steps", &[SEED]).play(RATE, &[midi(0, [0x90, 72, 100])]);
    let cues = [(0, "tempo 170, run")];
    let core = reference::machine(product("Steps"), "@seed 7", [RATE, RATE, BLOCK], &cues);
    assert_same("Steps", &sound, &core);
}

#[test]
fn any_key_of_thunder_is_one_flash_however_long_it_is_held() {
    let timing = [RATE, 20 * RATE, BLOCK];
    let core = reference::machine(product("Thunder"), "@seed 7", timing, &[(0, "bang")]);
    for (key, held) in [(36, BLOCK), (60, BLOCK), (60, 19 * RATE / BLOCK * BLOCK)] {
        let events = [midi(0, [0x90, key, 100]), midi(held, [0x80, key, 0])];
        let sound = Plugin::new("Thunder", &[SEED]).play(timing[1], &events);
        assert_same(&format!("key {key} for {held}"), &sound, &core);
    }
}

#[test]
fn the_speed_knob_takes_over_again_when_the_keys_let_go() {
    let mut plugin = Plugin::new("Creak", &[SEED]);
    let events = [
        plugin.turn(333, "Speed", "0.5"),
        midi(10_000, [0x90, 60, 100]),
        plugin.turn(15_000, "Speed", "2"),
        midi(20_000, [0x80, 60, 0]),
    ];
    let cues =
        [(333, "speed 0.5"), (10_000, "start"), (15_000, "where"), (20_000, "release, speed 2")];
    let core = reference::machine(product("Creak"), "@seed 7", [RATE, RATE, BLOCK], &cues);
    assert_same("Creak", &plugin.play(RATE, &events), &core);
}

#[test]
fn every_preset_of_every_machine_is_the_cores() {
    const FRAMES: usize = RATE / 2;
    for product in machines() {
        let [press, _] = held_key(product);
        for preset in product.description().presets {
            let mut plugin = Plugin::new(product.name, &[SEED]);
            plugin.choose(preset.name);
            let sound = plugin.play(FRAMES, &[midi(0, [0x90, 60, 100])]);
            let arguments = format!("{} @seed 7", preset.name);
            let core =
                reference::machine(product, &arguments, [RATE, FRAMES, BLOCK], &[(0, &press)]);
            assert!(sound == core, "{} {}", product.name, preset.name);
        }
    }
}

#[test]
fn after_a_reset_a_seeded_take_repeats() {
    for product in &PRODUCTS {
        let mut plugin = Plugin::new(product.name, &[SEED]);
        let first = plugin.play(RATE, &[midi(0, [0x90, 60, 120])]);
        plugin.reset();
        assert_same(product.name, &plugin.play(RATE, &[midi(0, [0x90, 60, 120])]), &first);
        plugin.reset();
        assert!(is_silent(&plugin.play(BLOCK, &[]).concat()), "{}", product.name);
    }
}

#[test]
fn whatever_is_played_and_turned_nothing_allocates_and_the_sound_is_bounded() {
    let mut random = fastrand::Rng::with_seed(1);
    for product in &PRODUCTS {
        let mut plugin = Plugin::new(product.name, &[]);
        let (state, knobs) = (plugin.save(), plugin.knobs.clone());
        let mut event = |frame: usize| -> Timed {
            if random.bool() {
                let knob = &knobs[random.usize(..knobs.len())];
                return moved(frame, knob, random.f64() * knob.top);
            }
            let status = [0x80, 0x90, 0x90, 0xa0, 0xb0, 0xd0, 0xe0][random.usize(..7)];
            midi(frame, [status | random.u8(..16), random.u8(..128), random.u8(..128)])
        };
        // The framework sets up its queues in its first block.
        plugin.play(BLOCK, &[]);
        plugin.allocations = 0;
        for _ in 0..2 {
            let events: Vec<_> = (0..RATE / 4).step_by(23).map(&mut event).collect();
            let sound = plugin.play(RATE / 4, &events).concat();
            assert!(sound.iter().all(|sample| sample.abs() < 2.0), "{}", product.name);
            plugin.reset();
            assert!(plugin.load(state.as_bytes()));
        }
        assert_eq!(plugin.allocations, 0, "{}", product.name);
    }
}
