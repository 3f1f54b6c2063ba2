//! The theatre's other crank machines: `ratchet~`, `tumbler~` and `creak~`.

mod door;
mod playing;
mod shares;
mod texture;
mod voices;

use rig::Score;
use rig::measure::{self, Spectrum};
use rig::signals::Sensor;

/// One short click for each peg, with exact silence between.
const CLICKER: &str =
    "ratchet~ @trace 1 @pegs 30 100 250 @rebounds 0 @boom 0 @decay 0.1 @unevenness 0 @inertia 0";

/// Each machine's name with each of its presets.
fn voicings() -> impl Iterator<Item = (&'static str, &'static str)> {
    ["tumbler~", "ratchet~", "creak~"].into_iter().flat_map(|name| {
        noisesoff_catalog::find(name).unwrap().presets.iter().map(move |preset| (name, preset.name))
    })
}

fn pegs(take: &rig::Take) -> Vec<f64> {
    take.named("hit").iter().map(|heard| heard.numbers()[0]).collect()
}

#[test]
fn pegs_sound_on_the_sample_that_they_pass_in_either_direction() {
    for rate in [44_100, 96_000] {
        for (speed, degrees, order) in [
            (0.5, [30.0, 100.0, 250.0, 390.0], [0.0, 1.0, 2.0, 0.0]),
            (-0.5, [110.0, 260.0, 330.0, 470.0], [2.0, 1.0, 0.0, 2.0]),
        ] {
            let score =
                Score::new(&format!("{CLICKER} @speed {speed}"), (degrees[3] + 20.0) / 180.0);
            let take = score.rate(rate).in_pd();
            let onsets: Vec<f64> =
                measure::onsets(take.sound()).iter().map(|&n| n as f64).collect();
            let expected = degrees.map(|degrees| degrees / 180.0 * f64::from(rate));
            assert!(
                measure::worst_difference(&onsets, &expected) <= 0.51,
                "{onsets:?} for {expected:?}"
            );
            assert_eq!(pegs(&take), order);
        }
    }
}

#[test]
fn a_handle_or_a_fader_plays_each_peg_once_each_way() {
    let there_and_back = |seconds: f64| 0.9 * (1.0 - (seconds - 1.0).abs());
    let sensor = Sensor { whole: true, jitter: 3.0, ..Sensor::CLEAN };
    let by_hand = Score::new(CLICKER, 2.5).cues(sensor.follow(0.0, 2.0, there_and_back));
    let by_fader = Score::new(CLICKER, 2.5)
        .at(0.0, "position 0")
        .at(100.0, "position 1")
        .at(1200.0, "position 0");
    for score in [by_hand, by_fader] {
        assert_eq!(pegs(&score.in_pd()), [0.0, 1.0, 2.0, 2.0, 1.0, 0.0]);
    }
}

#[test]
fn a_faster_peg_strikes_harder() {
    let peak = |speed| {
        measure::peak(
            Score::new(&format!("{CLICKER} @seed 1 @speed {speed}"), 1.0 / speed).direct().sound(),
        )
    };
    assert!(peak(2.0) > peak(0.25) + 5.0);
}

#[test]
fn the_aeroplanes_pitch_is_teeth_times_speed() {
    for (teeth, speed) in [(72.0, 1.0), (72.0, 2.5), (40.0, 1.5)] {
        let take =
            Score::new(&format!("ratchet~ aeroplane @seed 1 @teeth {teeth} @speed {speed}"), 3.0)
                .in_pd();
        let (spectrum, pitch) =
            (Spectrum::with_window(take.between(0.5, 3.0), take.rate, 32_768), teeth * speed);
        assert!(
            (spectrum.strongest(20.0, 1.5 * pitch) / pitch - 1.0).abs() < 0.005,
            "{teeth} at {speed}"
        );
    }
}

#[test]
fn the_gaits_have_their_own_rhythms() {
    let gaps = |gait| {
        let take =
            Score::new(&format!("ratchet~ hooves @gait {gait} @trace 1 @speed 1 @inertia 0"), 1.5)
                .direct();
        let gaps = take.heard.windows(2).take(4).map(|pair| pair[1].ms - pair[0].ms);
        gaps.map(|ms| {
            if ms < 60.0 {
                'a'
            } else if ms < 350.0 {
                'b'
            } else {
                'c'
            }
        })
        .collect::<String>()
    };
    assert_eq!(["walk", "trot", "gallop"].map(gaps), ["bbbb", "acac", "bbbc"]);
}

#[test]
fn impacts_and_slips_come_faster_with_speed() {
    for object in [
        "tumbler~ @count 100",
        "tumbler~ crash",
        "tumbler~ thunder",
        "creak~ pot",
        "creak~ door",
        "creak~ rope",
    ] {
        let counts = [0.1, 0.5, 1.5].map(|speed| {
            Score::new(&format!("{object} @seed 1 @trace 1 @speed {speed}"), 8.0)
                .direct()
                .heard
                .len()
        });
        assert!(
            counts[0] > 0 && counts[1] > 2 * counts[0] && counts[2] > 2 * counts[1],
            "{object}: {counts:?}"
        );
    }
}

#[test]
fn a_creak_is_single_slips_when_slow_and_a_pitch_when_fast() {
    let even = "creak~ @seed 1 @trace 1 @warp 0 @roughness 0";
    let slow = Score::new(&format!("{even} @speed 0.03"), 4.0).in_pd();
    let levels = measure::envelope(slow.between(1.0, 4.0), 441);
    let loudest = levels.iter().copied().fold(f64::MIN, f64::max);
    assert!(measure::mean(levels.iter().map(|&level| f64::from(level < loudest - 40.0))) > 0.5);
    assert!((10..20).contains(&slow.heard.len()), "{}", slow.heard.len());

    let fast = Score::new(&format!("{even} @speed 1.5"), 2.0).in_pd();
    let pitch = fast.heard.iter().filter(|heard| heard.ms >= 1000.0).count() as f64;
    let spectrum = Spectrum::with_window(fast.between(1.0, 2.0), fast.rate, 16_384);
    let harmonic = spectrum.strongest(500.0, 2000.0) / pitch;
    assert!(
        (150.0..250.0).contains(&pitch) && (harmonic - harmonic.round()).abs() < 0.06,
        "{pitch} {harmonic}"
    );
}

#[test]
fn the_load_runs_on_after_the_handle_stops() {
    let take = Score::new("tumbler~ @seed 1 @trace 1 @count 100 @speed 1", 4.0)
        .at(2000.0, "speed 0")
        .in_pd();
    let last = take.heard.last().unwrap().ms;
    assert!((2200.0..3500.0).contains(&last), "{last}");
    assert!(measure::level(take.between(2.1, 2.2)) > measure::level(take.between(1.5, 2.0)) - 10.0);
}

#[test]
fn a_slow_barrel_avalanches_and_a_fast_one_pours() {
    let unsteadiness = |speed| {
        let take = Score::new(&format!("tumbler~ @seed 1 @speed {speed}"), 16.0).direct();
        measure::deviation(&measure::envelope(take.between(4.0, 16.0), 4410))
    };
    assert!(unsteadiness(0.04) > 2.0 * unsteadiness(1.0));
}

#[test]
fn every_preset_is_unlike_the_others_and_comes_to_silence() {
    let mut seen: Vec<(String, [f64; 7], f64)> = Vec::new();
    for (object, preset) in voicings() {
        let name = format!("{object} {preset}");
        // A peal that has begun rolls for its length.
        let end = if preset == "thunder" { 24.0 } else { 11.0 };
        let score = Score::new(&format!("{name} @seed 1 @speed 1"), end);
        let take = score.at(6000.0, "speed 0").direct();
        assert!(measure::is_silent(take.between(end - 0.5, end)), "{name}");
        let shares = Spectrum::of(take.between(0.5, 6.0), take.rate).shares();
        let swing = measure::deviation(&measure::envelope(take.between(0.5, 6.0), 441));
        for (other, its_shares, its_swing) in &seen {
            let (colour, rhythm) =
                (measure::worst_difference(&shares, its_shares), swing / its_swing);
            assert!(
                colour > 6.0 || !(0.5..2.0).contains(&rhythm),
                "{name}, {other}: {colour} {rhythm}"
            );
        }
        seen.push((name, shares, swing));
    }
}
