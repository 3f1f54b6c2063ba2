//! A door's latch and its slam.

use rig::Score;
use rig::measure::{self, Spectrum, is_silent, peak};

const RATE: u32 = 44_100;

/// The blows of the door without its hinge, and the time of `finished` in s.
fn blows(arguments: &str, cues: &[(f64, &str)]) -> (Vec<f32>, Option<f64>) {
    let play = |without: &str| {
        let score = Score::new(&format!("creak~ {arguments} @seed 1 {without}"), 4.0);
        score.cues(cues.iter().map(|&(ms, message)| (ms, message.to_owned()))).direct()
    };
    let (whole, hinge) = (play(""), play("@latch 0 @slam 0"));
    let blows = whole.sound().iter().zip(hinge.sound()).map(|(whole, hinge)| whole - hinge);
    (blows.collect(), whole.named("finished").first().map(|heard| heard.ms / 1000.0))
}

fn first_heard(sound: &[f32]) -> f64 {
    sound.iter().position(|sample| sample.abs() > 1e-3).unwrap() as f64 / f64::from(RATE)
}

#[test]
fn the_door_slams_as_finished_is_reported_and_far_above_its_hinge() {
    let (slam, finished) = blows("slam", &[(0.0, "bang")]);
    assert!((first_heard(&slam) - finished.unwrap()).abs() < 0.004);

    let take = Score::new("creak~ slam @seed 1", 2.0).at(0.0, "bang").in_pd();
    let shut = take.named("finished")[0].ms / 1000.0;
    assert!(peak(take.between(shut, 2.0)) > peak(take.between(0.0, shut - 0.01)) + 8.0);
}

#[test]
fn the_latch_is_drawn_and_let_go_as_the_swing_begins() {
    let (latch, _) = blows("opening @echo 0", &[(0.0, "bang")]);
    assert!(first_heard(&latch) < 0.004 && peak(&latch[RATE as usize..]) < -80.0);
    // The handle meets the bolt, the bolt its case, and the bolt springs back.
    let levels = measure::envelope(&latch[..RATE as usize / 2], 882);
    let later_blows = levels.windows(3).filter(|it| it[1] > it[0] + 6.0 && it[2] < it[1] + 6.0);
    assert_eq!(later_blows.count(), 2, "{levels:.0?}");
}

/// Hertz: the contact shortens as the velocity to the power -0.2.
#[test]
fn a_faster_swing_shuts_it_louder_and_with_more_of_the_leafs_higher_modes() {
    let [soft, hard] = ["0.25", "1"].map(|strength| {
        let (slam, _) = blows(&format!("slam @echo 0 @strength {strength}"), &[(0.0, "bang")]);
        let spectrum = Spectrum::of(&slam, RATE);
        [spectrum.band(40.0, 120.0), spectrum.band(300.0, 600.0)]
    });
    // Four times the momentum is 12 dB, and a faster blow rebounds less.
    let [low, high] = [hard[0] - soft[0], hard[1] - soft[1]];
    assert!((9.0..13.0).contains(&low) && high > low, "{low} {high}");
}

#[test]
fn nothing_but_a_cue_that_plays_out_shuts_the_door() {
    // A timed panic only fades the output, so a swing that ends within it still shuts.
    for ending in ["stop", "stop 2000", "panic", "panic 200", "reset"] {
        assert!(is_silent(&blows("slam", &[(0.0, "bang"), (300.0, ending)]).0), "{ending}");
    }
    for turning in ["start", "speed 1", "gust"] {
        let cues = [(0.0, turning), (3700.0, "stop")];
        assert!(is_silent(&blows("slam @latch 1", &cues).0), "{turning}");
    }
}

#[test]
fn a_door_that_began_to_open_does_not_slam_when_the_preset_changes() {
    let loudest_after = |message: &str, from: f64| {
        let score = rig::Score::new("creak~ opening @seed 1", 4.0).at(0.0, "bang");
        let take = score.at(1000.0, message).direct();
        peak(take.between(from, 4.0))
    };
    let slam = loudest_after("preset slam, bang", 1.5);
    assert!(loudest_after("preset slam", 2.0) < slam - 12.0);
    assert!(loudest_after("preset slam, bang", 2.2) < slam - 12.0);
}

#[test]
fn the_hardest_slam_stays_below_full_scale() {
    for seed in 0..20 {
        let score = rig::Score::new(&format!("creak~ slam @strength 1 @seed {seed}"), 1.5);
        assert!(peak(score.at(0.0, "bang").direct().sound()) < 0.0, "seed {seed}");
    }
}

#[test]
fn stop_takes_the_hand_off_the_latch() {
    let (latch, _) = blows("opening @echo 0", &[(0.0, "bang"), (30.0, "stop")]);
    assert!(peak(&latch[RATE as usize / 16..]) < peak(&latch) - 12.0);
}
