use crate::{RATE, treble};
use rig::measure::{self, Spectrum, level};
use rig::texture::{HIGH, MID, Texture, assert_unlike_noise};
use rig::{Score, Take};

fn rain(arguments: &str, seconds: f64) -> Score {
    Score::new(&format!("rain~ {arguments} @seed 1 @speed 1"), seconds)
}

/// Diameter and speed of each drop, on an area so small that every one is followed singly.
fn drops(arguments: &str, seconds: f64) -> Vec<[f64; 2]> {
    let take = rain(&format!("@wind 0 @trace 1 {arguments}"), seconds).direct();
    take.named("drop").iter().map(|drop| [drop.numbers()[0], drop.numbers()[1]]).collect()
}

#[test]
fn drops_have_marshall_and_palmers_sizes() {
    for (rate, area) in [(1.0_f64, 0.05), (10.0, 0.01), (50.0, 0.004)] {
        let drops = drops(&format!("@rate {rate} @area {area}"), 400.0);
        // Fast drops land more often, so the number in the air is the count over the speed.
        let in_the_air = |from: f64| {
            let within = drops.iter().filter(|drop| (from..from + 0.3).contains(&drop[0]));
            (from, within.map(|drop| drop[1].recip()).sum::<f64>().ln())
        };
        let slope = -measure::slope(&[0.9, 1.2, 1.5, 1.8].map(in_the_air));
        let wanted = 4.1 * rate.powf(-0.21);
        assert!((slope / wanted - 1.0).abs() < 0.1, "{rate} mm/h: {slope} for {wanted}");
    }
}

#[test]
fn the_drops_add_up_to_the_rate() {
    for (rate, area) in [(1.0, 0.05), (10.0, 0.01), (50.0, 0.004)] {
        let drops = drops(&format!("@rate {rate} @area {area}"), 360.0);
        let cubic_mm: f64 = drops.iter().map(|it| std::f64::consts::PI / 6.0 * it[0].powi(3)).sum();
        let caught = 10.0 * cubic_mm / (1e6 * area);
        assert!((caught / rate - 1.0).abs() < 0.1, "{caught} for {rate} mm/h");
    }
}

#[test]
fn wind_drives_the_drops_harder() {
    let slowest = |wind: &str| {
        drops(&format!("@area 0.01 {wind}"), 5.0).iter().map(|it| it[1]).fold(f64::MAX, f64::min)
    };
    assert!(slowest("") < 3.0 && slowest("@wind 10") > 10.0);
}

#[test]
fn ten_times_the_rate_is_12_db_louder_as_the_drops_energy_is() {
    // Energy lands as the rate to the power 1.2 or so, since harder rain has faster drops.
    let heard = |rate: f64| {
        let take = rain(&format!("@wind 0 @loudness 0.3 @rate {rate}"), 6.0).in_pd();
        (rate.log10(), level(take.between(1.0, 6.0)))
    };
    let slope = measure::slope(&[0.5, 2.0, 8.0, 32.0].map(heard));
    assert!((slope - 12.0).abs() < 1.0, "{slope}");

    let [light, heavy] = [2, 20].map(|rate| rain(&format!("@rate {rate}"), 10.0).direct());
    let under_the_ceiling = level(heavy.sound()) - level(light.sound());
    assert!((under_the_ceiling - 10.5).abs() < 0.7, "{under_the_ceiling}");
}

#[test]
fn turning_twice_as_fast_is_twice_the_rate() {
    let heard = |rate: f64, speed: f64| {
        let score = rain(&format!("@wind 0 @rate {rate}"), 6.0).at(0.0, &format!("speed {speed}"));
        Spectrum::of(score.direct().between(1.0, 6.0), RATE).octaves()
    };
    assert!(measure::worst_difference(&heard(4.0, 2.0), &heard(8.0, 1.0)) < 0.7);
}

#[test]
fn the_bed_has_the_level_and_colour_of_the_drops_that_it_stands_for() {
    // From 20 m, area only multiplies the power. A small one is all single drops, a large one all bed.
    for surface in ["earth", "leaves", "pavement", "water", "tin", "window", "tent"] {
        let heard = |area: f64, seconds: f64| {
            let place = format!("@surface {surface} @rate 2 @wind 0 @nearest 20 @loudness 32");
            let take = rain(&format!("{place} @area {area}"), seconds).direct();
            let octaves = Spectrum::of(take.sound(), RATE).octaves();
            octaves.map(|level| level - measure::decibels(area))
        };
        let (single, bed) = (heard(0.05, 120.0), heard(100.0, 5.0));
        let worst = measure::worst_difference(&single[2..], &bed[2..]);
        assert!(worst < 3.0, "{surface}: {single:.1?} {bed:.1?}");
    }
}

#[test]
fn light_rain_on_water_sings_at_14_khz_and_on_earth_does_not() {
    let song = |surface: &str| {
        let take = rain(&format!("@surface {surface} @rate 0.5 @wind 0 @area 0.3"), 20.0).in_pd();
        let spectrum = Spectrum::of(take.sound(), RATE);
        spectrum.band(12_000.0, 17_000.0) - spectrum.band(6000.0, 8500.0)
    };
    let [water, earth] = ["water", "earth"].map(song);
    assert!(water > 3.0 && earth < -3.0, "{water} {earth}");
}

#[test]
fn tin_rings_and_a_tent_thuds() {
    let [tin, tent, earth] = ["tin", "tent", "earth"]
        .map(|surface| rain(&format!("@surface {surface} @area 3 @rate 2"), 6.0).direct());
    let ringing = |take: &Take| Texture::of(take.sound(), RATE, HIGH).ringing;
    assert!(ringing(&tin) > ringing(&earth) + 0.7, "{} {}", ringing(&tin), ringing(&earth));
    assert!(treble(tent.sound(), 1000.0) < treble(tin.sound(), 1000.0) - 2.0);
}

#[test]
fn near_drops_stand_out_as_they_do_in_recordings() {
    for preset in ["leaves", "street", "tent", "eaves"] {
        let take = rain(preset, 6.0).direct();
        let crackle = |sound: &[f32]| Texture::of(sound, RATE, HIGH).crackle;
        assert_unlike_noise(preset, take.between(1.0, 6.0), RATE, 3.4..11.4, crackle);
    }
}

#[test]
fn a_shut_window_follows_the_mass_law() {
    let [outside, inside] = [0, 1].map(|indoors| {
        let take = rain(&format!("@loudness 0.3 @indoors {indoors}"), 6.0).direct();
        Spectrum::of(take.sound(), RATE).octaves()
    });
    // From 1 to 4 kHz is two octaves.
    let lost = (outside[5] - inside[5]) - (outside[3] - inside[3]);
    assert!((lost - 12.0).abs() < 3.0, "{lost}");
}

#[test]
fn gusts_grow_with_the_wind() {
    let swell = |wind: f64| {
        Texture::of(rain(&format!("@wind {wind}"), 20.0).direct().sound(), RATE, MID).swell
    };
    assert!(swell(10.0) > 2.0 * swell(0.0), "{} {}", swell(10.0), swell(0.0));
}

#[test]
fn eaves_drip_at_their_rate_and_go_on_after_the_rain_until_it_is_stopped() {
    let score = || rain("@rate 0.01 @area 0.0001 @drips 10 @trace 1 @inertia 0", 30.0);
    let between = |take: &Take, ms: std::ops::Range<f64>| {
        take.named("drop").iter().filter(|it| ms.contains(&it.ms) && it.numbers()[0] > 3.0).count()
    };
    let passing = score().at(20_000.0, "speed 0").in_pd();
    assert!((90..=110).contains(&between(&passing, 10_000.0..20_000.0)));
    assert!(between(&passing, 21_000.0..30_000.0) >= 5);
    assert!(measure::is_silent(passing.between(28.0, 30.0)));
    let stopped = score().at(20_000.0, "stop").in_pd();
    assert_eq!(between(&stopped, 21_000.0..30_000.0), 0);
}

#[test]
fn a_timed_stop_does_not_fade_what_a_signal_turns() {
    let score = Score::new("rain~ @seed 1", 6.0).input(&[1.0; 6 * RATE as usize]);
    let take = score.at(2000.0, "stop 3000").in_pd();
    assert!((level(take.between(4.0, 5.0)) - level(take.between(1.0, 2.0))).abs() < 2.0);
}

#[test]
fn a_gutter_is_as_loud_as_the_water_that_runs_down_it() {
    let heard = |roof: f64| {
        let take = rain(&format!("@area 0.0001 @nearest 20 @wind 0 @gutter {roof}"), 20.0).direct();
        level(take.between(5.0, 20.0))
    };
    assert!((heard(20.0) - heard(2.0) - 10.0).abs() < 1.5, "{} {}", heard(20.0), heard(2.0));
}
