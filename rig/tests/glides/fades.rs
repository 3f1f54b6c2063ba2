//! `start` and `stop` with a time, and `panic`.

use crate::{RATE, get, play};
use rig::measure::{Spectrum, is_silent, level};
use rig::{Player, Score, Take, ordinary};

fn speeds(take: &Take) -> Vec<f64> {
    take.named("shaft").iter().map(|it| it.numbers()[1]).collect()
}

fn polled(text: &str, seconds: u32) -> Score {
    let polls = (0..seconds).map(|second| (1000.0 * f64::from(second) + 1.0, "where".to_owned()));
    Score::new(&format!("{text} @seed 1 @gustiness 0 @pace 1"), seconds.into()).cues(polls)
}

#[test]
fn every_machine_builds_and_dies_away_by_its_crank() {
    for object in ["windmachine~", "tumbler~", "ratchet~", "creak~", "rain~", "thunder~", "crank"] {
        let take = polled(object, 12).at(0.0, "start 4000").at(6000.0, "stop 4000").in_pd();
        let wanted = [0.0, 0.25, 0.5, 0.75, 1.0, 1.0, 1.0, 0.75, 0.5, 0.25, 0.0, 0.0];
        let speeds = speeds(&take);
        let is_near = speeds.iter().zip(wanted).all(|(it, wanted)| (it - wanted).abs() < 0.02);
        assert!(is_near && speeds.len() == 12 && speeds[11] == 0.0, "{object}: {speeds:?}");
    }
}

#[test]
fn a_wind_that_dies_away_is_duller_and_not_only_quieter() {
    for start in ["start", "speed 1", "velocity 1"] {
        let score = Score::new("windmachine~ wind @seed 1 @gustiness 0 @billow 0", 12.0);
        let take = score.at(0.0, start).at(3000.0, "stop 8000").in_pd();
        let [full, late] = [(1.0, 3.0), (8.0, 10.0)].map(|(from, to)| take.between(from, to));
        let [bright, dull] = [full, late].map(|it| Spectrum::of(it, RATE).centroid());
        assert!(
            dull < 0.7 * bright && level(late) < level(full) - 10.0,
            "{start}: {bright} {dull}"
        );
        assert!(level(take.between(11.5, 12.0)) < -80.0, "{start}");
    }
}

#[test]
fn rain_comes_from_afar_and_goes_again() {
    for preset in ["rain", "shot"] {
        let score = Score::new(&format!("tumbler~ {preset} @seed 1"), 22.0);
        let take = score.at(0.0, "start 8000").at(12_000.0, "stop 8000").in_pd();
        let [early, full, late] = [1.0, 9.0, 17.0].map(|from| take.between(from, from + 2.0));
        for far in [early, late] {
            let [bright, dull] = [full, far].map(|it| Spectrum::of(it, RATE).centroid());
            assert!(
                dull < 0.8 * bright && level(far) < level(full) - 6.0,
                "{preset}: {bright} {dull}"
            );
        }
    }
}

#[test]
fn everything_that_stops_can_die_away() {
    for object in ordinary::sounding().filter(|it| ordinary::takes(it, "stop")) {
        let score = || ordinary::score(object, "", 16.0, RATE);
        let (plain, faded) = (score().direct(), score().at(1000.0, "stop 9000").direct());
        let loss = |from, to| level(plain.between(from, to)) - level(faded.between(from, to));
        let losses = [loss(1.0, 4.0), loss(7.0, 10.0), loss(13.0, 16.0)];
        assert!(
            losses[0] < 6.0 && losses[1] > 5.0 && losses[2] > 50.0,
            "{}: {losses:?}",
            object.name
        );
    }
}

#[test]
fn a_later_message_takes_over_from_a_fade() {
    for (message, wanted) in [
        ("stop", [0.0, 0.0, 0.0]),
        ("start", [1.0, 1.0, 1.0]),
        ("start 2000", [0.75, 1.0, 1.0]),
        ("stop 2000", [0.25, 0.0, 0.0]),
        ("speed 0 8000", [0.335, 0.21, 0.06]),
        ("speed 2", [2.0, 2.0, 2.0]),
        ("speed 0.5 2000", [0.5, 0.5, 0.5]),
    ] {
        let score = polled("windmachine~", 9).at(0.0, "start").at(2000.0, "stop 4000");
        let speeds = speeds(&score.at(4002.0, message).in_pd());
        let heard = [speeds[5], speeds[6], speeds[8]];
        let is_near = heard.iter().zip(wanted).all(|(it, wanted)| (it - wanted).abs() < 0.03);
        assert!(is_near, "{message}: {speeds:?}");
    }
}

#[test]
fn a_cue_after_a_timed_stop_plays_whole() {
    let thunder = |first: &str| {
        let score = Score::new("tumbler~ thunder @seed 1", 12.0).at(0.0, first);
        score.at(1000.0, "bang").in_pd()
    };
    let take = thunder("stop 2000");
    assert!(take.named("finished").len() == 1 && take.channels == thunder("stop").channels);
}

#[test]
fn a_panic_silences_everything_until_it_is_played_again() {
    for object in ordinary::sounding() {
        for (message, ms) in [("panic", 0.0), ("panic 500", 510.0)] {
            let mix = if ordinary::takes(object, "note") { "@mix 0.5" } else { "" };
            let mut player = Player::new(&ordinary::seeded(object, mix), RATE);
            let start = ordinary::start(object).unwrap_or("reset");
            player.send(start);
            let before = level(&play(&mut player, 3000.0));
            player.send(message);
            assert_eq!(is_silent(&play(&mut player, ms)), ms == 0.0, "{}", object.name);
            player.send("distance 0, gain 1");
            assert!(is_silent(&play(&mut player, 1000.0)), "{} {message}", object.name);
            assert_eq!(get(&mut player, "gain"), [1.0]);
            player.send(start);
            let again = level(&play(&mut player, 3000.0));
            assert!((again - before).abs() < 6.0, "{} {message}: {before} {again}", object.name);
        }
    }
}

#[test]
fn nothing_flares_up_as_a_fade_ends() {
    for object in ordinary::sounding().filter(|it| ordinary::takes(it, "inertia")) {
        for preset in ordinary::presets(object) {
            let score = Score::new(&ordinary::seeded(object, preset), 6.0).at(0.0, "start");
            let take = score.at(3000.0, "stop 2000").direct();
            let [before, after] =
                [(4.0, 5.0), (5.0, 6.0)].map(|(from, to)| level(take.between(from, to)));
            let [last, next] = [4.85, 5.02].map(|from| level(take.between(from, from + 0.15)));
            let is_steady = object.name == "tumbler~" && preset != "crash";
            assert!(after < before.max(-60.0), "{} {preset}: {before} {after}", object.name);
            assert!(!is_steady || next < (last + 2.0).max(-70.0), "{preset}: {last} {next}");
        }
    }
}

#[test]
fn a_panic_fades_out_whatever_is_still_playing_it_and_a_glide_after_it_starts_from_rest() {
    let bangs = (0..10).map(|count| (200.0 * f64::from(count), "bang".to_owned()));
    let take = Score::new("crumple~ @seed 1", 3.0).cues(bangs).at(1000.0, "panic 1000").in_pd();
    assert!(level(take.between(1.7, 2.0)) < level(take.between(0.7, 1.0)) - 15.0);
    assert!(is_silent(take.between(2.05, 3.0)));
    let score = polled("windmachine~ @speed 1.5", 3).at(1000.0, "panic 1000");
    assert!(speeds(&score.at(1950.0, "speed 0.1 4000").in_pd())[2] < 0.01);
}
