//! Ill treatment of every object, driven by its description.
//!
//! `NOISESOFF_ROUNDS=500` and `NOISESOFF_HOURS=24` make it long.

use fastrand::Rng;
use noisesoff::internal::Vectors;
use noisesoff::{Atom, Command, Control, Description, Engine, Kind, Message};
use rig::measure::{self, Spectrum};
use rig::{Player, ordinary};

const RATES: [u32; 5] = [22_050, 44_100, 48_000, 96_000, 192_000];
const WILD: [f64; 11] = [
    0.0,
    -0.0,
    1.0,
    -1.0,
    1e-40,
    1e30,
    -1e30,
    f64::MAX,
    f64::NAN,
    f64::INFINITY,
    f64::NEG_INFINITY,
];
const WORDS: [&str; 8] = ["%s%s%n", "%d", "tempête", "風", "", " ", "@", "$1"];

fn setting(name: &str, usual: f64) -> f64 {
    std::env::var(name)
        .map_or(usual, |text| text.parse().unwrap_or_else(|_| panic!("{name} must be a number")))
}

/// Within the range, and often at its ends.
fn allowed(message: &Message, random: &mut Rng) -> f64 {
    let (min, max) = (message.min, message.max);
    match random.u8(..5) {
        0 => min,
        1 => max,
        2 => min + (max - min) * random.f64().powi(8),
        _ => min + (max - min) * random.f64(),
    }
}

fn any_message(object: &Description, random: &mut Rng) -> (&'static str, Vec<Atom<'static>>) {
    let message = random.choice(object.messages().collect::<Vec<_>>()).unwrap();
    if random.u8(..4) == 0 {
        let selector = random
            .choice([message.name, message.name, "list", "float", "symbol", "bang", "%s"])
            .unwrap();
        let count = random.choice([0, 1, 1, 1, 2, 3, 33, 10_000]).unwrap();
        let atom = |_| match random.u8(..4) {
            0 => Atom::Symbol(random.choice(WORDS).unwrap()),
            _ => Atom::Number(random.choice(WILD).unwrap()),
        };
        return (selector, (0..count).map(atom).collect());
    }
    let count = match message.kind {
        Kind::Nothing => 0,
        Kind::List(fewest, most) => random.usize(fewest..=most),
        Kind::Choice(words) => {
            return (message.name, vec![Atom::Symbol(words[random.usize(..words.len())])]);
        }
        Kind::Text => {
            let word = random.choice(object.presets).map_or(WORDS[0], |preset| preset.name);
            return (message.name, vec![Atom::Symbol(word)]);
        }
        _ => 1,
    };
    (message.name, (0..count).map(|_| Atom::Number(allowed(message, random))).collect())
}

fn any_signal(frames: usize, random: &mut Rng) -> Vec<f32> {
    let steady = random.choice(WILD).unwrap() as f32;
    match random.u8(..6) {
        0 => vec![steady; frames],
        1 => (0..frames).map(|_| random.choice(WILD).unwrap() as f32).collect(),
        2 => rig::signals::white_noise(frames, 1.0, random.u64(..)),
        _ => Vec::new(),
    }
}

fn ordinary_level(player: &mut Player, seconds: usize) -> f64 {
    let (object, frames) = (player.description, seconds * 44_100);
    ordinary::start(object).into_iter().for_each(|start| player.send(start));
    measure::level(&player.play(frames, &[&ordinary::input(object, frames, 44_100)])[0][22_050..])
}

#[test]
fn nothing_that_is_sent_makes_it_loud_or_leaves_a_mark() {
    for object in noisesoff_catalog::objects() {
        for round in 0..setting("NOISESOFF_ROUNDS", 6.0) as u64 {
            let (mut random, case) =
                (Rng::with_seed(round), format!("{}, round {round}", object.name));
            let mut player = Player::new(&ordinary::seeded(object, ""), 44_100);
            player.send("dump");
            let fresh = player.collect();
            for _ in 0..400 {
                let (selector, mut atoms) = any_message(object, &mut random);
                let ms =
                    random.choice([1e-9, 1.0, 30.0, 400.0, 3.6e6]).filter(|_| random.u8(..4) == 0);
                atoms.extend(ms.map(Atom::Number));
                player.send_atoms(selector, &atoms);
                match random.u8(..100) {
                    0 => player.engine.set_rate(random.choice(RATES).unwrap().into()),
                    1..5 => {
                        ordinary::start(object).into_iter().for_each(|start| player.send(start))
                    }
                    _ => {}
                }
                let frames = random.choice([0, 1, 17, 64, 64, 300, 1024]).unwrap();
                let inputs = [(); 2].map(|()| any_signal(frames, &mut random));
                if object.signal_outlets() == 0 {
                    player.engine.advance(frames as f64);
                    assert!(
                        player.engine.next_wake().is_none_or(|ms| ms >= 0.0 && ms.is_finite()),
                        "{case}"
                    );
                } else {
                    let outputs = player.play(frames, &[&inputs[0], &inputs[1]]);
                    assert!(outputs.iter().all(|sound| measure::peak(sound) < 6.0), "{case}");
                }
                assert!(
                    player
                        .collect()
                        .iter()
                        .all(|(_, text)| !text.contains("NaN") && !text.ends_with(" inf")),
                    "{case}"
                );
            }
            // The engine's last resort would hide a fault in the model.
            assert!(player.console.iter().all(|line| !line.contains("broke down")), "{case}");

            player.engine.set_rate(44_100.0);
            player.send("reset");
            fresh.iter().for_each(|(_, message)| player.send(message));
            player.collect();
            player.send("dump");
            assert_eq!(player.collect(), fresh, "{case}");
            if object.signal_outlets() > 0 {
                let usual =
                    ordinary_level(&mut Player::new(&ordinary::seeded(object, ""), 44_100), 2);
                let level = ordinary_level(&mut player, 2);
                assert!((level - usual).abs() < 1.5, "{case}: {level} for {usual}");
            }
        }
    }
}

#[test]
fn a_wild_signal_does_not_stick() {
    for object in ordinary::sounding().filter(|object| object.signal_inlets() > 0) {
        for wild in [f32::NAN, f32::INFINITY, 1e30] {
            let mut player = Player::new(&ordinary::seeded(object, ""), 44_100);
            // Long enough to even out the gusts of a chime.
            let usual = ordinary_level(&mut player, 90);
            assert!(measure::peak(&player.play(4410, &[&[wild; 4410], &[wild; 4410]])[0]) < 6.0);
            ordinary_level(&mut player, 2);
            let change = ordinary_level(&mut player, 90) - usual;
            assert!(change.abs() < 3.0, "{} after {wild}: {change} dB", object.name);
        }
    }
}

#[test]
fn the_audio_path_never_allocates() {
    for object in ordinary::sounding() {
        let (mut random, mut control, mut commands) =
            (Rng::with_seed(1), Control::new(object), Vec::<Command>::new());
        for _ in 0..2000 {
            let (selector, atoms) = any_message(object, &mut random);
            let _ = control.check(selector, &atoms, &mut |command| commands.push(*command));
        }
        let (mut engine, mut loudest) = (Engine::new(object, 48_000.0), 0.0_f32);
        let used = allocation_counter::measure(|| {
            for command in &commands {
                engine.apply(command);
                engine.process(
                    100,
                    |_, _, input| input.fill_with(|| random.f32() - 0.5),
                    |_, _, output| loudest = loudest.max(output[0]),
                );
                while engine.next_event().is_some() {}
            }
        });
        assert!(
            used.count_total == 0 && used.count_current == 0 && loudest > 0.0,
            "{}: {used:?}",
            object.name
        );
    }
}

#[test]
fn an_instance_takes_under_a_megabyte() {
    for object in noisesoff_catalog::objects() {
        let used = allocation_counter::measure(|| drop(Player::new(object.name, 48_000)));
        // `aeolis~` also remembers four seconds of each inlet.
        let memory = if object.name == "aeolis~" { 2 * 4 * 48_000 * 4 } else { 0 };
        assert!(used.bytes_max < 1_000_000 + memory, "{}: {used:?}", object.name);
    }
}

#[test]
fn every_vector_path_agrees_with_the_scalar() {
    for object in ordinary::sounding() {
        let mut takes: Vec<_> = Vectors::available()
            .into_iter()
            .map(|vectors| ordinary::score(object, "", 1.5, 44_100).direct_with(vectors))
            .collect();
        let scalar = takes.pop().unwrap();
        for take in takes {
            let errors: Vec<f32> =
                take.sound().iter().zip(scalar.sound()).map(|(a, b)| a - b).collect();
            let error = measure::level(&errors) - measure::level(scalar.sound());
            assert!(error < -40.0, "{}: {error} dB", object.name);
        }
    }
}

#[test]
fn a_long_run_keeps_its_level_and_pitch() {
    const RATE: u32 = 22_050;
    const MINUTE: usize = 60 * RATE as usize;
    let minutes = (60.0 * setting("NOISESOFF_HOURS", 0.05)) as usize;
    let mut boxes: Vec<String> = ordinary::sounding()
        .filter(|object| ordinary::takes(object, "speed"))
        .map(|object| ordinary::seeded(object, ""))
        .collect();
    boxes.push("ratchet~ aeroplane @seed 1".into());
    for text in boxes {
        let mut player = Player::new(&format!("{text} @speed 1"), RATE);
        let mut minute = || player.play(MINUTE, &[]).swap_remove(0);
        let first = Spectrum::of(&minute(), RATE);
        (2..minutes).for_each(|_| drop(minute()));
        let last = Spectrum::of(&minute(), RATE);
        let (level, pitch) =
            (last.band(0.0, 2e4) - first.band(0.0, 2e4), last.centroid() / first.centroid());
        println!("{text}: {level:+.2} dB and centroid times {pitch:.3} after {minutes} minutes");
        // A minute is some 150 hits of a chime or 20 flashes, and they alone vary by this much.
        let (most, drift) = match text.split(' ').next() {
            Some("chimeball~") => (1.0, 0.02),
            Some("thunder~") => (1.0, 0.08),
            _ => (0.4, 0.02),
        };
        assert!(level.abs() < most && (pitch - 1.0).abs() < drift, "{text}");
        if text.contains("aeroplane") {
            assert!((last.strongest(40.0, 100.0) - first.strongest(40.0, 100.0)).abs() < 0.1);
        }
    }
}
