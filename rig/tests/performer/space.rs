//! `@channels`, `width` and `distance`.

use crate::voicings;
use noisesoff::Description;
use rig::measure::{self, Spectrum, level};
use rig::{Player, Score, ordinary};

fn placed() -> impl Iterator<Item = &'static Description> {
    ordinary::sounding().filter(|object| ordinary::takes(object, "channels"))
}

fn mono(channels: &[Vec<f32>]) -> Vec<f32> {
    (0..channels[0].len()).map(|index| channels.iter().map(|sound| sound[index]).sum()).collect()
}

/// The level of the difference between two channels, over that of their sum, in dB.
fn side(left: &[f32], right: &[f32]) -> f64 {
    let mix = |sign: f32| left.iter().zip(right).map(|(l, r)| l + sign * r).collect::<Vec<_>>();
    level(&mix(-1.0)) - level(&mix(1.0))
}

#[test]
fn pd_gives_that_many_signal_outlets_before_the_information_outlet() {
    for object in placed() {
        for count in [1, 3, 8] {
            let score = ordinary::score(object, &format!("@channels {count}"), 1.0, 44_100);
            let score = score.at(0.0, "get gain");
            let (heard, direct) = (score.in_pd(), score.direct());
            assert_eq!(heard.named("gain")[0].outlet, count, "{}", object.name);
            assert_eq!(heard.channels.len(), count);
            for (heard, direct) in heard.channels.iter().zip(&direct.channels) {
                assert!(
                    heard.iter().zip(direct).all(|(a, b)| (a - b).abs() < 1e-6),
                    "{}",
                    object.name
                );
            }
        }
        let mut player = Player::new(object.name, 44_100);
        player.send("channels 4");
        assert!(player.console[0].ends_with("only be set in the box, as @channels 2"));
    }
}

#[test]
fn width_spreads_the_sources_and_their_sum_keeps_its_colour() {
    let mut faults = Vec::new();
    for (object, preset) in voicings(placed()) {
        let play = |flags: &str| {
            let arguments = format!("{preset} @distance 0 {flags}");
            ordinary::score(object, &arguments, 6.0, 44_100).direct().channels
        };
        let shares = |sound: &[f32]| Spectrum::of(sound, 44_100).shares().map(|it| it.max(-40.0));
        let (single, narrow) = (play("@channels 1"), play("@channels 2 @width 0"));
        let (wide, many) = (play("@channels 2 @width 1"), play("@channels 5"));
        let colour = [&wide, &many].map(|channels| {
            measure::worst_difference(&shares(&mono(channels)), &shares(&single[0]))
        });
        let sides = [&narrow, &wide].map(|channels| side(&channels[0], &channels[1]));
        let balance = level(&wide[0]) - level(&wide[1]);
        if colour.iter().any(|it| *it > 3.0)
            || sides[0] > -40.0
            || sides[1] < -20.0
            || balance.abs() > 6.0
        {
            let name = object.name;
            faults.push(format!("{name} {preset}: {colour:.1?} {sides:.1?} {balance:.1}"));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn distance_takes_away_treble_and_keeps_the_level() {
    for object in ordinary::sounding().filter(|object| ordinary::takes(object, "distance")) {
        let [near, wings, stalls] = [0.0, 0.4, 1.0].map(|distance| {
            // Only near thunder has any treble to lose.
            let preset = if object.name == "thunder~" { "overhead" } else { "" };
            let arguments = format!("{preset} @distance {distance}");
            let take = ordinary::score(object, &arguments, 6.0, 44_100).direct();
            let spectrum = Spectrum::of(take.sound(), 44_100);
            (spectrum.band(100.0, 1000.0), spectrum.band(5000.0, 10_000.0))
        });
        let case = format!("{}: {near:.1?} {wings:.1?} {stalls:.1?}", object.name);
        assert!(wings.1 < near.1 - 3.0 && stalls.1 < near.1 - 12.0, "{case}");
        assert!((wings.0 - near.0).abs() < 3.0 && (stalls.0 - near.0).abs() < 4.0, "{case}");
    }
}

/// The level of all channels together, in dBFS. It is the mean power of three seeds.
fn total_level(object: &Description, flags: &str) -> f64 {
    let power = |seed| {
        let score = Score::new(&format!("{} {flags} @seed {seed}", object.name), 4.0);
        let take = score.at(0.0, ordinary::start(object).unwrap()).direct();
        take.channels.iter().map(|sound| 10_f64.powf(level(sound) / 10.0)).sum::<f64>()
    };
    measure::decibels(measure::mean((1..=3).map(power)))
}

#[test]
fn the_total_power_is_the_same_in_any_number_of_channels_at_any_distance() {
    let mut faults = Vec::new();
    for object in placed() {
        for (distance, width) in [(0.0, 0.8), (0.4, 0.8), (1.0, 0.0), (1.0, 0.8)] {
            let flags = format!("@distance {distance} @width {width}");
            let [mono, others @ ..] = [1, 2, 3, 8]
                .map(|count| total_level(object, &format!("{flags} @channels {count}")));
            let gains = others.map(|level| level - mono);
            let case = format!("{} {flags}: {gains:.1?} dB over mono's {mono:.1}", object.name);
            println!("{case}");
            // The few partials of a chime or a creak meet other modes of the room in each tail.
            let limit = if matches!(object.name, "chimeball~" | "creak~") { 1.5 } else { 0.6 };
            faults.extend(gains.iter().any(|gain| gain.abs() > limit).then_some(case));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn distance_adds_a_diffuse_tail_that_ends() {
    let text = "crumple~ @seed 1 @size 0.001 @softness 0.05 @channels 2 @width 0 @distance 1";
    let take = Score::new(text, 8.0).at(0.0, "bang").in_pd();
    let fall = level(take.between(0.5, 0.7)) - level(take.between(1.5, 1.7));
    assert!((60.0 / fall - 1.8).abs() < 0.3, "60 dB in {} s", 60.0 / fall);
    let [left, right] = [0, 1].map(|channel| &take.channels[channel][22_050..66_150]);
    assert!(side(left, right).abs() < 2.0 && measure::is_silent(take.between(6.0, 8.0)));
}

#[test]
fn at_0_distance_does_nothing_and_moving_it_does_not_click() {
    let score = Score::new("windmachine~ @seed 1 @speed 1", 3.0);
    let (still, moved) =
        (score.direct(), score.at(1000.0, "distance 1").at(2000.0, "distance 0").direct());
    assert!(still.between(0.0, 0.99) == moved.between(0.0, 0.99));
    assert!(still.between(2.2, 3.0) == moved.between(2.2, 3.0));
    let steepest =
        |sound: &[f32]| measure::peak(&sound.windows(2).map(|w| w[1] - w[0]).collect::<Vec<_>>());
    assert!(steepest(moved.sound()) <= steepest(still.sound()));
}
