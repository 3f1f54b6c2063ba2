//! What docs/conventions.md promises of every object.

use noisesoff::{Kind, Role};
use rig::measure::{self, Spectrum};
use rig::{Player, Score, ordinary};

fn dump(player: &mut Player) -> Vec<String> {
    player.collect();
    player.send("dump");
    player.collect().into_iter().map(|(_, text)| text).collect()
}

#[test]
fn every_preset_plays_at_a_usable_level_with_no_offset() {
    for object in ordinary::sounding() {
        for preset in ordinary::presets(object) {
            let take = ordinary::score(object, preset, 8.0, 44_100).direct();
            let peak =
                take.channels.iter().map(|sound| measure::peak(sound)).fold(f64::MIN, f64::max);
            let offset = measure::mean(take.sound().iter().map(|&sample| f64::from(sample)));
            // A default must be plainly heard; a preset may be a quiet thing.
            let lowest = if preset == ordinary::presets(object)[0] { -18.0 } else { -24.0 };
            assert!(
                (lowest..-1.0).contains(&peak) && offset.abs() < 1e-3,
                "{} {preset}: {peak} dBFS, {offset}",
                object.name
            );
        }
    }
}

#[test]
fn an_object_is_exactly_silent_until_asked_and_after_reset() {
    for object in ordinary::sounding() {
        let unasked = Score::new(object.name, 0.2).direct();
        assert!(unasked.channels.iter().all(|sound| measure::is_silent(sound)), "{}", object.name);

        let mut player = Player::new(&ordinary::seeded(object, ""), 44_100);
        ordinary::start(object).into_iter().for_each(|start| player.send(start));
        let playing = player.play(88_200, &[&ordinary::input(object, 88_200, 44_100)]);
        player.send("reset");
        assert!(
            !measure::is_silent(&playing[0])
                && measure::is_silent(&player.play(8820, &[])[0][4410..]),
            "{}",
            object.name
        );
    }
}

#[test]
fn a_seed_repeats_and_unseeded_objects_differ() {
    for object in ordinary::sounding()
        .filter(|object| ordinary::takes(object, "seed") && !ordinary::is_effect(object))
    {
        let play =
            |seed: &str| ordinary::score(object, "", 2.0, 44_100).at(-1.0, seed).direct().channels;
        assert!(
            play("seed 5") == play("seed 5") && play("seed 5") != play("seed 6"),
            "{}",
            object.name
        );
        assert!(play("seed -1") != play("seed -1"), "{}", object.name);
    }
}

#[test]
fn the_block_size_changes_nothing() {
    for object in ordinary::sounding() {
        let play = |block| ordinary::score(object, "", 1.5, 44_100).block(block).direct();
        let usual = play(64);
        for block in [1, 7, 4096] {
            let errors: Vec<f32> =
                play(block).sound().iter().zip(usual.sound()).map(|(a, b)| a - b).collect();
            assert!(
                measure::level(&errors) < measure::level(usual.sound()) - 60.0,
                "{} at {block}",
                object.name
            );
        }
    }
}

#[test]
fn level_and_colour_hold_from_22_to_192_khz() {
    for object in ordinary::sounding() {
        let bands = |rate| {
            let spectrum =
                Spectrum::of(ordinary::score(object, "", 12.0, rate).direct().sound(), rate);
            [spectrum.band(20.0, 1000.0), spectrum.band(1000.0, 5000.0)]
        };
        let usual = bands(44_100);
        for rate in [22_050, 96_000, 192_000] {
            let bands = bands(rate);
            assert!(
                measure::worst_difference(&bands, &usual) < 1.5,
                "{} at {rate}: {bands:.1?} for {usual:.1?}",
                object.name
            );
        }
    }
}

#[test]
fn a_dump_restores_every_parameter() {
    let mut random = fastrand::Rng::with_seed(1);
    for object in noisesoff_catalog::objects().filter(|it| it.parameters().next().is_some()) {
        let (mut first, mut second) =
            (Player::new(object.name, 44_100), Player::new(object.name, 44_100));
        for parameter in object.parameters().filter(|parameter| parameter.kind != Kind::Text) {
            let mut within =
                || parameter.min + (parameter.max.min(1e6) - parameter.min) * random.f64();
            let words: Vec<String> = match parameter.kind {
                Kind::Choice(words) => vec![words[words.len() - 1].to_owned()],
                Kind::List(_, most) => (0..most).map(|_| within().to_string()).collect(),
                _ => vec![within().to_string()],
            };
            first.send(&format!("{} {}", parameter.name.to_uppercase(), words.join(" ")));
        }
        let saved = dump(&mut first);
        assert!(saved.len() == object.parameters().count() + 2 && saved != dump(&mut second));
        saved.iter().for_each(|line| second.send(line));
        assert_eq!((dump(&mut second), second.console), (saved, vec![]), "{}", object.name);
    }
}

#[test]
fn a_value_out_of_range_is_clamped_with_one_line() {
    for object in noisesoff_catalog::objects() {
        for parameter in object.parameters().filter(|p| p.kind == Kind::Number && p.max < 1e13) {
            let mut player = Player::new(object.name, 44_100);
            (2..6).for_each(|times| {
                player.send(&format!(
                    "{} {}",
                    parameter.name,
                    f64::from(times) * (parameter.max.abs() + 1.0)
                ))
            });
            let start = format!("{}: {} takes {}", object.name, parameter.name, parameter.range());
            assert!(
                matches!(&player.console[..], [line] if line.starts_with(&start)),
                "{:?}",
                player.console
            );
            assert_eq!(player.control.get(parameter.name).unwrap().number(), parameter.max);
        }
    }
}

#[test]
fn a_refusal_names_its_cause_and_changes_nothing() {
    let mut player = Player::new("windmachine~ silk @speed 1", 44_100);
    let before = dump(&mut player);
    let presets: Vec<_> = player.description.presets.iter().map(|preset| preset.name).collect();
    let no_preset = format!("no preset is called 'wool'; try {}, default", presets.join(", "));
    for (message, cause) in [
        ("speed NaN", "speed needs a number, not NaN"),
        ("speed inf", "speed needs a finite number, not infinity"),
        ("speed fast", "speed needs a number, not 'fast'"),
        ("speed", "speed needs one number"),
        ("freqs 100 200", "freqs needs 3 numbers"),
        ("freqs 100 200 %s", "freqs needs a number, not '%s'"),
        ("vélocité 1", "no message is called 'vélocité'; did you mean 'velocity'?"),
        ("hurricane 1", "no message is called 'hurricane'; send help for a list"),
        ("get start", "no parameter is called 'start'; send help for a list"),
        ("dump all", "dump takes nothing, or 'sound'; not 'all'"),
        ("preset wool", &no_preset),
        ("reset 1", "reset takes no arguments"),
    ] {
        player.send(message);
        assert_eq!(player.console.pop().unwrap(), format!("windmachine~: {cause}"));
        assert_eq!(dump(&mut player), before);
    }
}

#[test]
fn arguments_take_either_flag_and_a_preset_undoes_nothing_beside_it() {
    let made = |text| dump(&mut Player::new(text, 44_100));
    let mut sent = Player::new("windmachine~", 44_100);
    sent.send("preset silk, whistle 1, speed -2");
    assert_eq!(made("windmachine~ silk @whistle 1 @speed -2"), dump(&mut sent));
    assert_eq!(made("windmachine~ -WHISTLE 1 -speed -2 -preset Silk"), dump(&mut sent));
}

#[test]
fn a_preset_sets_the_whole_sound_and_nothing_else() {
    for object in noisesoff_catalog::objects() {
        for (before, preset) in object.presets.iter().zip(object.presets.iter().rev()) {
            let mut player = Player::new(&ordinary::seeded(object, before.name), 44_100);
            player.send(&format!("preset {}", preset.name));
            assert_eq!(
                dump(&mut player),
                dump(&mut Player::new(&ordinary::seeded(object, preset.name), 44_100))
            );
            assert_eq!(player.console, [""; 0]);
            for name in
                preset.settings.split(',').filter_map(|setting| setting.split_whitespace().next())
            {
                assert!(
                    object.parameters().any(|p| p.name == name && p.role == Role::Sound),
                    "{} {name}",
                    object.name
                );
            }
        }
    }
}
