//! The gait of `footstep`.

use rig::measure;
use rig::{Score, Take};

fn times(take: &Take, name: &str) -> Vec<f64> {
    take.named(name).iter().map(|heard| heard.ms).collect()
}

/// What left the right outlet.
fn reports(take: &Take) -> String {
    let right = take.heard.iter().filter(|heard| heard.outlet == 1);
    right.map(|heard| heard.text.as_str()).collect::<Vec<_>>().join(", ")
}

#[test]
fn walking_feet_overlap_and_running_feet_fly() {
    for (gait, overlap) in [("walk", true), ("run", false)] {
        let take = Score::new("footstep 120 @seed 1", 6.0).at(0.0, gait).in_pd();
        let [steps, toes, lifts] = ["step", "toe", "lift"].map(|name| times(&take, name));
        for step in 0..10 {
            assert!(steps[step] < toes[step] && toes[step] < lifts[step]);
            assert_eq!(lifts[step] > steps[step + 1], overlap, "{gait} {step}");
            assert_eq!(take.named("foot")[step].text, ["foot left", "foot right"][step % 2]);
        }
    }
}

#[test]
fn a_slowdown_follows_the_retard_curve_and_ends_in_done() {
    for (curve, share) in [(2.0, 0.4), (3.0, 0.25)] {
        let object =
            format!("footstep 150 @unevenness 0 @retardCurve {curve} @retardShare {share}");
        let take = Score::new(&object, 12.0).at(0.0, "run").at(1000.0, "slowdown").in_pd();
        let steps = &times(&take, "step")[3..];
        assert_eq!(steps.len(), 9);
        let tempo = |x: f64| (1.0 + (f64::powf(share, curve) - 1.0) * x).powf(1.0 / curve);
        for (index, pair) in steps.windows(2).enumerate() {
            let slices =
                (0..1000).map(|slice| (index as f64 + (f64::from(slice) + 0.5) / 1000.0) / 8.0);
            let expected = measure::mean(slices.map(|x| 400.0 / tempo(x)));
            assert!((pair[1] - pair[0] - expected).abs() < 0.05, "step {index} of {steps:?}");
        }
        assert!(reports(&take).ends_with("done, finished"));
    }
}

#[test]
fn it_does_not_drift_in_an_hour_however_uneven() {
    for (unevenness, most) in [(0, 0.001), (1, 0.12 * 600.0)] {
        let take = Score::new(&format!("footstep @seed 1 @unevenness {unevenness}"), 3600.1)
            .at(0.0, "walk")
            .direct();
        let errors: Vec<f64> =
            times(&take, "step").iter().zip(0..).map(|(ms, n)| ms - 600.0 * f64::from(n)).collect();
        assert!(errors.len() == 6001 && errors.iter().all(|error| error.abs() < most));
        assert_eq!(measure::deviation(&errors) > 20.0, unevenness == 1);
    }
}

#[test]
fn it_runs_with_dsp_off_until_it_is_stopped() {
    let mut patch = rig::patch::Patch::default();
    let feet = patch.object("footstep 120 @unevenness 0");
    for (ms, message) in [(0.0, "walk"), (1200.0, "stop")] {
        let cue = patch.after(ms, message);
        patch.connect(cue, 0, feet, 0);
    }
    patch.chain(feet, 1, &["route step", "print step"]);
    patch.after(5000.0, "; pd quit");
    assert_eq!(rig::pd::Launch::default().run(&patch).unwrap(), ["step: 1", "step: 2", "step: 3"]);
}

#[test]
fn faster_is_more_force_and_less_softness_by_the_effort_set() {
    let first = |tempo: u32, effort: f64| {
        let take =
            Score::new(&format!("footstep {tempo} @effort {effort}"), 0.01).at(0.0, "run").direct();
        ["force", "softness"].map(|name| take.named(name)[0].numbers()[0])
    };
    let (easy, brisk, hard) = (first(100, 1.0), first(200, 0.5), first(200, 1.0));
    assert!(easy[0] < brisk[0] && brisk[0] < hard[0] && easy[1] > brisk[1] && brisk[1] > hard[1]);
    assert_eq!(first(200, 0.0), easy);
}

#[test]
fn a_step_is_one_footfall_and_the_feet_take_turns() {
    for object in ["footstep", "walker~"] {
        let score = Score::new(&format!("{object} @seed 1"), 3.0);
        let take = score.at(0.0, "step").at(1500.0, "step 0.5").in_pd();
        assert_eq!(
            reports(&take),
            "foot left, step 1, toe 1, lift 1, done, finished, \
             foot right, step 2, toe 2, lift 2, done, finished"
        );
        assert!((times(&take, "lift")[1] - 2220.0).abs() < 3.0);
    }
}

#[test]
fn a_step_ends_a_walk_and_every_foot_lifts_however_fast_they_come() {
    let hurried = (0..3).map(|n| (300.0 + 10.0 * f64::from(n), "step".to_owned()));
    let take = Score::new("footstep @seed 1", 3.0).at(0.0, "walk").cues(hurried).in_pd();
    assert_eq!(
        reports(&take),
        "foot left, step 1, toe 1, foot right, step 2, lift 1, foot left, step 3, lift 2, \
         foot right, step 4, toe 3, toe 4, lift 3, lift 4, done, finished"
    );
}

#[test]
fn the_weight_of_a_step_scales_its_crushes() {
    let weights = |step: &str| -> Vec<f64> {
        let take = Score::new("footstep @seed 1", 1.0).at(0.0, step).direct();
        take.named("crush").iter().map(|heard| heard.numbers()[0]).collect()
    };
    let quarters: Vec<f64> = weights("step").iter().map(|weight| weight / 4.0).collect();
    assert!(
        quarters.len() == 2 && measure::worst_difference(&weights("step 0.25"), &quarters) < 1e-6
    );
}
