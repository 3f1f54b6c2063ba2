//! The statistics that go into `crumple~`, estimated from what comes out. With no preset they are
//! the paper's.

mod bursts;

use rig::measure::{self, mean};
use rig::{Score, Take};

const STRONGEST: f64 = 0.0005;

/// Energy, two pitches and cutoff of each impulse.
fn impulses(take: &Take) -> Vec<Vec<f64>> {
    take.named("impulse").iter().map(|heard| heard.numbers()).collect()
}

fn crush(arguments: &str, seconds: f64) -> Score {
    Score::new(&format!("crumple~ @seed 1 @trace 1 {arguments}"), seconds).at(0.0, "bang")
}

#[test]
fn energies_follow_the_power_law() {
    for force in [1.15, -1.3, 1.5] {
        let object = format!("crumple~ @seed 1 @trace 1 @softness 0.05 @pressure 1 @force {force}");
        let energies: Vec<f64> =
            impulses(&Score::new(&object, 8.0).in_pd()).iter().map(|i| i[0]).collect();
        // The count in each octave of energy goes as E^(1 - force).
        let octave = |below: i32| {
            let top = STRONGEST * 0.5_f64.powi(below);
            let count =
                energies.iter().filter(|&&energy| energy > 0.5 * top && energy <= top).count();
            (top.ln(), (count as f64).ln())
        };
        let octaves = if force == 1.15 { 5 } else { 8 };
        let found = 1.0 - measure::slope(&(0..octaves).map(octave).collect::<Vec<_>>());
        assert!((found - f64::abs(force)).abs() < 0.05, "{found} for {force}");
    }
}

#[test]
fn gaps_are_exponential_and_finer_than_a_millisecond_at_any_rate() {
    for rate in [44_100, 96_000] {
        let object = "crumple~ @seed 1 @trace 1 @softness 0.02 @pressure 1";
        let take = Score::new(object, 6.0).rate(rate).block(1).direct();
        let gaps: Vec<f64> = take.heard.windows(2).map(|pair| pair[1].ms - pair[0].ms).collect();
        let expected = 1000.0 / (0.02 * 44_100.0);
        assert!((mean(gaps.iter().copied()) / expected - 1.0).abs() < 0.04, "at {rate} Hz");
        for multiple in [0.1, 0.5, 1.0, 2.0, 3.0] {
            let longer = mean(gaps.iter().map(|&gap| f64::from(gap > multiple * expected)));
            assert!(
                (longer - f64::exp(-multiple)).abs() < 0.025,
                "{longer} past {multiple} at {rate} Hz"
            );
        }
        let in_pd = crush("@size 0.1 @softness 0.02", 3.0).rate(rate).in_pd();
        assert!((impulses(&in_pd).len() as f64 * expected / 3000.0 - 1.0).abs() < 0.06);
    }
}

#[test]
fn the_energies_sum_to_the_budget_and_then_it_is_done() {
    for size in [0.001, 0.02, 0.1] {
        let take = crush(&format!("@size {size} @force 1.2 @softness 0.04"), 4.0).in_pd();
        let sum: f64 = impulses(&take).iter().map(|impulse| impulse[0]).sum();
        assert!((sum / size - 1.0).abs() < 1e-3, "{sum} for {size}");
        assert_eq!(
            (take.named("done").len(), take.heard.last().unwrap().text.as_str()),
            (1, "finished")
        );
        assert!(measure::is_silent(take.between(3.5, 4.0)));
    }
}

#[test]
fn pitch_rises_and_the_cutoff_falls() {
    let all = impulses(&crush("", 4.0).in_pd());
    let pitches: Vec<f64> = all
        .chunks(all.len() / 3 + 1)
        .map(|third| mean(third.iter().map(|i| i[1] + i[2])))
        .collect();
    assert!(pitches.is_sorted() && pitches[2] > 1.08 * pitches[0], "{pitches:?}");
    assert!(all.is_sorted_by(|a, b| a[3] >= b[3]));
    assert!((all[0][3] - 1400.0).abs() < 40.0 && (all.last().unwrap()[3] - 500.0).abs() < 1.0);

    let held = |arguments: &str| {
        measure::Spectrum::of(crush(arguments, 1.0).direct().sound(), 44_100).centroid()
    };
    assert!(held("@minCutoff 300 @maxCutoff 300") < 0.8 * held("@minCutoff 9000 @maxCutoff 9000"));
    assert!(held("@minFreq 100 @maxFreq 600") < 0.5 * held(""));
}

#[test]
fn bigger_is_longer_and_softer_is_quicker() {
    let length = |arguments| crush(arguments, 12.0).direct().named("done")[0].ms;
    let usual = length("@size 0.02 @softness 0.01");
    assert!((length("@size 0.06 @softness 0.01") / usual - 3.0).abs() < 0.8);
    assert!((usual / length("@size 0.02 @softness 0.04") - 4.0).abs() < 0.8);
}

#[test]
fn a_new_bang_overlaps_the_last() {
    let take = crush("", 4.0).at(200.0, "bang").in_pd();
    let sum: f64 = impulses(&take).iter().map(|impulse| impulse[0]).sum();
    assert!((sum / 0.024 - 1.0).abs() < 1e-3 && take.named("done").len() == 2);
}

#[test]
fn it_crumples_for_as_long_as_it_is_pressed() {
    let take = Score::new("crumple~ @seed 1 @trace 1", 7.0)
        .at(0.0, "pressure 0.2")
        .at(3000.0, "pressure 1")
        .at(6000.0, "pressure 0")
        .in_pd();
    let (gentle, firm) = take.heard.iter().partition::<Vec<_>, _>(|heard| heard.ms < 3000.0);
    assert!((firm.len() as f64 / gentle.len() as f64 - 5.0).abs() < 0.8);
    assert!(measure::level(take.between(5.0, 6.0)) > measure::level(take.between(2.0, 3.0)) + 6.0);
    assert!(measure::is_silent(take.between(6.5, 7.0)));
}

#[test]
fn the_stiffest_contact_is_finite_at_the_lowest_rate() {
    for dissipation in [0, 40] {
        let arguments = format!(
            "@stiffness 1e12 @dissipation {dissipation} @maxFreq 20000 @softness 0.05 @size 0.1"
        );
        let peak = measure::peak(crush(&arguments, 1.0).rate(22_050).in_pd().sound());
        assert!((-40.0..0.0).contains(&peak), "{peak}");
    }
}
