use crate::{RATE, loudest, treble};
use rig::measure::{self, Spectrum, level, mean};
use rig::texture::{LOW, Texture, assert_unlike_noise};
use rig::{Score, Take};

fn flash(arguments: &str, seed: u32, seconds: f64) -> Score {
    Score::new(&format!("thunder~ {arguments} @seed {seed}"), seconds).at(0.0, "bang")
}

/// In s.
fn first_sound(take: &Take) -> f64 {
    measure::onsets(take.sound())[0] as f64 / f64::from(take.rate)
}

#[test]
fn a_bang_sounds_at_once_at_any_range() {
    for preset in noisesoff::find("thunder~").unwrap().presets {
        let take = flash(preset.name, 1, 1.0).in_pd();
        assert!(first_sound(&take) < 0.005, "{}", preset.name);
        assert!(level(take.between(0.0, 0.1)) > -60.0, "{}", preset.name);
        assert_eq!(take.named("flash").len(), 1);
    }
}

#[test]
fn with_delay_the_thunder_follows_its_flash_at_the_speed_of_sound() {
    for km in [0.1, 1.0, 5.0] {
        let take = flash(&format!("@delay 1 @range {km} @length 3000"), 1, 3.0 * km + 5.0).in_pd();
        let (seen, wanted) = (take.named("flash"), km / 0.3432);
        assert!(seen.len() == 1 && seen[0].ms < 5.0 && seen[0].numbers() == [km]);
        assert!((first_sound(&take) - wanted).abs() < 0.005, "{km} km: {}", first_sound(&take));
        let finished = take.named("finished")[0].ms / 1000.0;
        assert!((finished - wanted - 3.0).abs() < 0.5, "{km} km: {finished}");
    }
}

#[test]
fn a_stop_or_a_panic_takes_back_thunder_that_is_on_its_way() {
    for message in ["stop", "panic", "stop 1000", "reset"] {
        let take = flash("@delay 1 @range 2", 1, 9.0).at(1000.0, message).in_pd();
        assert!(measure::is_silent(take.sound()), "{message}");
        assert!(take.named("finished").is_empty(), "{message}");
    }
}

#[test]
fn a_timed_stop_ends_with_no_thump_and_a_bang_does_not_bring_back_what_has_faded() {
    for preset in ["clap", "overhead", "rumble"] {
        for seed in 1..=3 {
            let fading = || flash(preset, seed, 4.0).at(500.0, "stop 1500");
            for score in [fading(), fading().at(1950.0, "strength 0, bang")] {
                let take = score.direct();
                let [last, after] = [1.8, 2.0].map(|from| level(take.between(from, from + 0.15)));
                assert!(after < last, "{preset}, seed {seed}: {last} {after}");
            }
        }
    }
}

#[test]
fn each_bang_keeps_the_settings_that_it_was_sent_with() {
    let score = Score::new("thunder~ @delay 1 @seed 1", 1.0);
    let take = score.at(0.0, "range 0.25, bang, range 6, bang, range 20").in_pd();
    let ranges: Vec<_> = take.named("flash").iter().map(|it| it.numbers()[0]).collect();
    assert_eq!(ranges, [0.25, 6.0]);
    assert!((first_sound(&take) - 0.728).abs() < 0.005);
}

#[test]
fn a_stop_sets_off_no_flash_while_a_signal_turns_it() {
    let score = Score::new("thunder~ @seed 1", 5.0).input(&[0.25; 5 * RATE as usize]);
    assert_eq!(score.at(2000.0, "stop").in_pd().named("flash").len(), 1);
}

#[test]
fn a_long_roll_has_its_clap_as_soon_as_a_short_one() {
    assert!(loudest(&flash("@length 600000", 1, 1.5).direct()) > -16.0);
}

#[test]
fn a_storm_stays_within_the_horizon() {
    let score = Score::new("thunder~ @range 25 @gustiness 1 @seed 1", 30.0);
    let take = score.at(0.0, "start 8000").direct();
    let ranges: Vec<_> = take.named("flash").iter().map(|it| it.numbers()[0]).collect();
    assert!(ranges.len() > 1 && ranges.iter().all(|km| *km <= 25.0), "{ranges:?}");
}

#[test]
fn the_air_takes_the_treble_as_iso_9613_says() {
    // At 20 °C and 70%, in dB a km: 1.13 at 250 Hz, 4.98 at 1 kHz and 9.02 at 2 kHz.
    let tilts = |km: f64| {
        let shape = "@humidity 70 @echo 0 @energy 10 @branches 0 @length 1500 @gain 0.1";
        let takes = (1..=6).map(|seed| flash(&format!("{shape} @range {km}"), seed, 2.0).direct());
        let sound: Vec<f32> = takes.flat_map(|take| take.sound().to_vec()).collect();
        let spectrum = Spectrum::of(&sound, RATE);
        let at = |hz: f64| spectrum.band(0.9 * hz, 1.1 * hz);
        [at(250.0) - at(1000.0), at(250.0) - at(2000.0)]
    };
    let (near, far) = (tilts(1.0), tilts(3.0));
    let lost = [far[0] - near[0], far[1] - near[1]];
    assert!(measure::worst_difference(&lost, &[7.7, 15.8]) < 3.0, "{lost:?}");
}

#[test]
fn further_thunder_is_duller_and_fainter_and_each_roll_darkens() {
    let takes = [0.1, 1.0, 5.0, 25.0].map(|km| flash(&format!("@range {km}"), 1, 8.0).direct());
    for pair in takes.windows(2) {
        assert!(treble(pair[1].sound(), 800.0) < treble(pair[0].sound(), 800.0) - 2.0);
    }
    let level_at = |km: f64| {
        mean((1..=6).map(|seed| loudest(&flash(&format!("@range {km}"), seed, 8.0).direct())))
    };
    let fall = level_at(1.0) - level_at(25.0);
    assert!((fall - 11.0).abs() < 1.5, "{fall}");
    let [early, late] = [0.0, 4.0].map(|from| treble(takes[0].between(from, from + 1.0), 2500.0));
    assert!(late < early - 10.0, "{early} {late}");
}

#[test]
fn the_spectrum_peaks_where_few_says_and_four_times_the_energy_is_an_octave_lower() {
    for energy in [100.0_f64, 400.0, 1600.0] {
        let shape =
            format!("@energy {energy} @range 0.7 @strokes 1 @branches 0 @echo 0 @length 2000");
        let takes = (1..=8).map(|seed| flash(&shape, seed, 2.2).direct());
        let sound: Vec<f32> = takes.flat_map(|take| take.sound().to_vec()).collect();
        let spectrum = Spectrum::of(&sound, RATE);
        // The peak is broad, so take the middle of what is within 3 dB of it.
        let most = spectrum.bins(20.0, 1000.0).map(|bin| bin.1).fold(0.0, f64::max);
        let top = spectrum.bins(20.0, 1000.0).filter(|bin| bin.1 > 0.5 * most);
        let (peak, wanted) = (mean(top.map(|bin| bin.0)), 0.63 * 343.2 * (101.3 / energy).sqrt());
        assert!((peak / wanted).log2().abs() < 0.5, "{energy} kJ/m: {peak} for {wanted} Hz");
    }
}

#[test]
fn it_rolls_in_claps_as_recordings_do() {
    for seed in 1..=3 {
        let swell = |sound: &[f32]| Texture::of(sound, RATE, LOW).swell;
        assert_unlike_noise("swell", flash("", seed, 7.0).direct().sound(), RATE, 4.0..12.4, swell);
    }
}

#[test]
fn a_clap_is_8_db_above_a_gale_and_above_its_strongest_gust() {
    for seed in 1..=3 {
        let gale = Score::new(&format!("windmachine~ gale @seed {seed}"), 30.0).at(0.0, "start");
        let gale = gale.in_pd();
        for preset in ["clap", "overhead", "boom"] {
            let clap = loudest(&flash(preset, seed, 8.0).in_pd());
            let (usual, most) = (level(gale.sound()), loudest(&gale));
            assert!(clap > (usual + 8.0).max(most), "{preset}, seed {seed}: {clap} {usual} {most}");
        }
    }
}

#[test]
fn start_plays_a_storm_whose_flashes_are_near_and_far_and_a_faster_one_has_more() {
    let flashes = |start: &str| {
        let take = Score::new("thunder~ @range 2 @seed 1", 120.0).at(0.0, start).direct();
        take.named("flash").iter().map(|it| it.numbers()[0]).collect::<Vec<_>>()
    };
    let ranges = flashes("start");
    assert!((7..=18).contains(&ranges.len()), "{ranges:?}");
    assert!(ranges.iter().any(|km| *km < 1.8) && ranges.iter().any(|km| *km > 2.2), "{ranges:?}");
    assert!(flashes("speed 1").len() > 2 * ranges.len());
}
