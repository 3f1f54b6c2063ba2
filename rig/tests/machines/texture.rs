//! The presets beside recordings. The limits follow the range of the recordings of its kind,
//! which docs/models/machines.md credits, as `rig/examples/texture.rs` measures them.

use rig::measure::{self, Spectrum};
use rig::texture::{self, HIGH, LOW, MID, Texture, assert_unlike_noise};
use rig::{Score, Take};
use std::ops::Range;

const RATE: u32 = 44_100;

/// A statistic's name, its band, its limits in dB, and how to read it.
type Limit = (&'static str, Range<f64>, Range<f64>, fn(Texture) -> f64);

fn play(object: &str, seed: u32, message: &str, seconds: f64) -> Take {
    Score::new(&format!("{object} @seed {seed}"), seconds).at(0.0, message).direct()
}

/// From `from` s to `to` s, each of three seeds keeps within the limits, and steady noise does not.
fn holds(object: &str, message: &str, [from, to]: [f64; 2], limits: &[Limit]) {
    for seed in 1..=3 {
        let take = play(object, seed, message, to);
        for (name, band, real, read) in limits {
            let what = format!("{object}, seed {seed}: {name} of {band:?} Hz");
            let figure = |sound: &[f32]| read(Texture::of(sound, RATE, band.clone()));
            assert_unlike_noise(&what, take.between(from, to), RATE, real.clone(), figure);
        }
    }
}

#[test]
fn rain_is_a_dense_bed_from_which_a_few_drops_stand_out() {
    for object in ["tumbler~ rain", "tumbler~ shot"] {
        let limits: [Limit; 2] = [
            ("crackle", HIGH, 3.6..7.5, |it| it.crackle),
            ("flutter", HIGH, 0.55..1.6, |it| it.flutter),
        ];
        holds(object, "speed 1", [1.0, 5.0], &limits);
    }
}

#[test]
fn thunder_rolls_in_claps_and_does_not_ring() {
    let limits: [Limit; 3] = [
        ("swell", LOW, 4.0..12.4, |it| it.swell),
        ("flutter", LOW, 2.4..4.0, |it| it.flutter),
        ("flutter", MID, 1.5..3.2, |it| it.flutter),
    ];
    holds("tumbler~ thunder", "bang", [0.0, 7.0], &limits);
    for message in ["bang", "speed 1"] {
        let ringing =
            Texture::of(play("tumbler~ thunder", 1, message, 8.0).sound(), RATE, MID).ringing;
        assert!(ringing < 2.1, "{message}: {ringing}");
    }
}

#[test]
fn a_thunderclap_cracks_and_its_long_tail_darkens() {
    for seed in 1..=3 {
        let take = play("tumbler~ thunder", seed, "bang", 8.0);
        // Noise of one spectrum has the same treble early and late.
        let lost = |sound: &[f32]| {
            let treble = |seconds: Range<usize>| {
                let part = &sound[seconds.start * RATE as usize..seconds.end * RATE as usize];
                let spectrum = Spectrum::of(part, RATE);
                spectrum.band(2500.0, 2e4) - spectrum.band(20.0, 2e4)
            };
            treble(0..1) - treble(4..6)
        };
        assert_unlike_noise("treble lost", take.sound(), RATE, 10.0..60.0, lost);
        let fall = measure::level(take.between(0.0, 1.0)) - measure::level(take.between(4.0, 6.0));
        assert!((4.0..24.0).contains(&fall), "{fall}");
    }
}

#[test]
fn creaks_flutter_and_come_in_bouts() {
    for (object, seconds) in [("creak~ door", 2.6), ("creak~ pot", 1.7), ("creak~ rope", 1.8)] {
        let limits: [Limit; 3] = [
            ("swell", HIGH, 5.7..14.0, |it| it.swell),
            ("flutter", HIGH, 4.0..9.5, |it| it.flutter),
            ("crackle", HIGH, 6.5..14.2, |it| it.crackle),
        ];
        holds(object, "bang", [0.0, seconds], &limits);
    }
}

#[test]
fn a_door_is_bright_follows_the_speed_and_jumps_in_pitch() {
    let turned = |speed: f64| play("creak~ door @trace 1", 1, &format!("speed {speed}"), 6.0);
    let (slow, fast) = (turned(0.1), turned(1.0));
    assert!(Spectrum::of(fast.sound(), RATE).shares()[4] > -8.0);
    assert!(measure::level(fast.sound()) > measure::level(slow.sound()) + 10.0);

    let slips = |index: u32| {
        let stretch = f64::from(index) * 40.0..f64::from(index + 1) * 40.0;
        fast.heard.iter().filter(|heard| stretch.contains(&heard.ms)).count() as f64
    };
    let leaps = (3..145).filter(|&index| (slips(index + 2) / slips(index)).log2().abs() > 0.4);
    assert!(leaps.count() >= 4);
}

#[test]
fn crashes_are_sharp_blows_that_die_away() {
    for object in ["ratchet~ woodcrash", "tumbler~ crash"] {
        let limits: [Limit; 3] = [
            ("swell", MID, 6.0..12.0, |it| it.swell),
            ("flutter", HIGH, 1.6..6.6, |it| it.flutter),
            ("crackle", HIGH, 5.7..12.7, |it| it.crackle),
        ];
        holds(object, "bang", [0.0, 1.0], &limits);
    }
    // Splinters, and not a xylophone.
    let planks = play("ratchet~ woodcrash", 1, "speed 1", 4.0);
    assert!(Texture::of(planks.sound(), RATE, MID).ringing < 3.1);
}

#[test]
fn a_shot_is_sudden_and_has_a_tail_that_darkens() {
    holds("ratchet~ gunshots", "bang", [0.0, 1.2], &[("swell", MID, 10.7..13.8, |it| it.swell)]);
    for object in ["ratchet~ gunshots", "ratchet~ steam"] {
        let take = play(object, 1, "bang", 2.0);
        let darkening = |sound: &[f32]| texture::darkening(sound, RATE);
        assert_unlike_noise(object, take.sound(), RATE, 0.4..2.5, darkening);
        let fall = measure::level(take.between(0.0, 0.2)) - measure::level(take.between(0.6, 0.8));
        assert!((10.0..40.0).contains(&fall), "{object}: {fall}");
    }
}

#[test]
fn fire_crackles_and_steam_and_hooves_keep_their_beat() {
    holds("ratchet~ fire", "speed 1", [0.5, 4.5], &[("crackle", HIGH, 9.9..15.4, |it| it.crackle)]);
    // There are no recordings of these.
    holds("ratchet~ steam", "speed 0.5", [0.5, 4.5], &[("swell", HIGH, 3.0..12.0, |it| it.swell)]);
    holds("ratchet~ hooves", "speed 1", [0.5, 4.5], &[("attack", MID, 5.0..40.0, |it| it.attack)]);
}

#[test]
fn the_aeroplane_has_noise_between_its_harmonics_and_throbs() {
    let take = play("ratchet~ aeroplane", 1, "speed 1", 5.0);
    let harmonic = |sound: &[f32]| {
        let spectrum = Spectrum::with_window(sound, RATE, 16_384);
        spectrum.band(204.0, 224.0) - spectrum.band(240.0, 260.0)
    };
    assert_unlike_noise("third harmonic", take.between(1.0, 5.0), RATE, 8.0..30.0, harmonic);
    let throb = |sound: &[f32]| Texture::of(sound, RATE, 50.0..100.0).swell;
    assert_unlike_noise("throb", take.between(1.0, 5.0), RATE, 2.1..7.7, throb);
    let ringing = Texture::of(take.between(1.0, 5.0), RATE, HIGH).ringing;
    assert!(ringing < 2.0, "{ringing}");
}

/// The recordings give 3.0 to 4.3 dB. Noise of the same spectrum gives 4.0, so it is no control.
#[test]
fn the_aeroplanes_bass_rings_as_far_beyond_the_recordings_as_its_page_says() {
    let page = std::fs::read_to_string(rig::root().join("docs/models/machines.md")).unwrap();
    let row = page.lines().find(|line| line.starts_with("| `ratchet~ aeroplane` | ringing"));
    let stated: f64 = row.unwrap().split('|').nth(3).unwrap().trim().parse().unwrap();
    for seed in 1..=3 {
        let take = play("ratchet~ aeroplane", seed, "speed 1", 5.0);
        let ringing = Texture::of(take.between(1.0, 5.0), RATE, LOW).ringing;
        assert!((ringing - stated).abs() < 0.2, "seed {seed}: {ringing:.2}, not {stated}");
    }
}

#[test]
fn rain_thunder_and_fire_are_within_6_db_an_octave_of_recordings() {
    // Shares of the power from 125 Hz to 8 kHz: the median of the recordings, and for fire one of them.
    let real = [
        ("tumbler~ rain", [-14.2, -12.8, -11.6, -9.7, -8.3, -6.8, -9.9]),
        ("tumbler~ thunder", [-6.1, -5.4, -9.1, -15.0, -23.7, -32.3, -37.0]),
        ("ratchet~ fire", [-6.9, -18.7, -21.6, -23.3, -18.2, -12.8, -5.6]),
    ];
    for (object, real) in real {
        for speed in [0.5, 1.0] {
            let take = Score::new(&format!("{object} @seed 1 @speed {speed}"), 20.0).in_pd();
            let shares = Spectrum::of(take.sound(), take.rate).shares();
            let worst = measure::worst_difference(&shares, &real);
            println!("{object} at {speed}: {worst:.1} dB at worst, {shares:.1?}");
            assert!(worst < 6.0, "{object} at {speed}: {shares:.1?}");
        }
    }
}
