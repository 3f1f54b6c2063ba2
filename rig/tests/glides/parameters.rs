//! One parameter on its way to a value.

use crate::{RATE, get, play};
use noisesoff::{Id, Instrument, Kind, Role};
use rig::measure::{is_silent, level};
use rig::{Player, Score, ordinary};

#[test]
fn every_number_glides_along_its_taper_and_arrives() {
    for object in ordinary::sounding() {
        for parameter in object.parameters().filter(|it| it.kind == Kind::Number) {
            let (name, mut player) = (parameter.name, Player::new(object.name, RATE));
            let [from, to] = [0.2, 0.8].map(|position| parameter.value_at(position) as f32);
            player.send(&format!("{name} {from}, {name} {to} 400"));
            play(&mut player, 200.0);
            let along = parameter.position_of(get(&mut player, name)[0]);
            assert!((0.46..=0.501).contains(&along), "{} {name}: {along}", object.name);
            play(&mut player, 210.0);
            assert_eq!(get(&mut player, name)[0] as f32, to, "{} {name}", object.name);
            assert_eq!(player.console, [""; 0]);
        }
    }
}

#[test]
fn in_pd_a_gain_fades_and_a_later_message_takes_over_from_there() {
    let score = || Score::new("windmachine~ @seed 1 @speed 1", 6.0);
    let faded =
        score().at(1000.0, "gain 0 2000").at(2000.0, "gain 1 1000").at(4000.0, "gain 0 500");
    let (plain, faded) = (score().in_pd(), faded.in_pd());
    let gain = |at: f64| {
        let [plain, faded] = [&plain, &faded].map(|it| level(it.between(at - 0.02, at + 0.02)));
        10_f64.powf((faded - plain) / 20.0)
    };
    // The taper is a square.
    for (at, position) in [(0.9, 1.0), (1.5, 0.75), (2.0, 0.5), (2.5, 0.75), (3.5, 1.0)] {
        assert!((gain(at).sqrt() - position).abs() < 0.02, "{at}: {}", gain(at));
    }
    assert!(is_silent(faded.between(4.55, 6.0)));
}

#[test]
fn a_glide_is_the_same_at_any_block_size() {
    let take = |block| {
        let score = Score::new("tumbler~ rain @seed 1", 1.0).block(block);
        score.at(0.0, "start 300, decay 200 500, preset shot 700").direct().channels
    };
    assert!(take(64) == take(1) && take(64) == take(1024));
}

#[test]
fn a_watcher_follows_it_with_audio_on_or_off_and_a_dump_holds_the_target() {
    for audio in ["; pd dsp 1", "; pd dsp 0"] {
        let score = Score::new("windmachine~ @whistle 0", 2.0).at(10.0, audio);
        let take = score.at(100.0, "watch 1, whistle 1 800").at(1500.0, "; pd dsp 1").in_pd();
        let heard = take.named("whistle");
        let values: Vec<_> = heard.iter().map(|it| it.numbers()[0]).collect();
        assert!(
            values.len() > 8 && values.is_sorted() && values.last() == Some(&1.0),
            "{values:?}"
        );
        assert!((900.0..940.0).contains(&heard.last().unwrap().ms), "{audio}");
    }
    let mut player = Player::new("windmachine~ @whistle 0", RATE);
    player.send("whistle 1 800");
    play(&mut player, 400.0);
    player.send("dump");
    assert!(player.collect().iter().any(|(_, line)| line == "whistle 1"));
    assert!(player.control.sound().contains("\nwhistle 1\n"));
}

#[test]
fn a_control_that_sends_back_what_it_is_told_does_not_end_it() {
    let mut player = Player::new("windmachine~ @whistle 0", RATE);
    player.send("watch 1, whistle 1 400");
    for _ in 0..50 {
        play(&mut player, 10.0);
        player.collect().iter().for_each(|(_, report)| player.send(report));
    }
    assert_eq!(get(&mut player, "whistle"), [1.0]);

    let mut player = Player::new("aeolis~", RATE);
    player.send("watch 1, stages 1 1000");
    play(&mut player, 500.0);
    let (_, passing) = player.collect().pop().unwrap();
    player.send(&passing);
    play(&mut player, 600.0);
    assert_eq!(format!("stages {}", get(&mut player, "stages")[0]), passing);
}

#[test]
fn a_plain_value_a_preset_or_a_reset_ends_it() {
    for (message, wanted) in [("whistle 0.25", 0.25), ("preset paper", 0.0), ("reset", 2.0)] {
        let mut player = Player::new("windmachine~ @seed 1 @whistle 1", RATE);
        player.send("whistle 2 1000");
        play(&mut player, 300.0);
        player.send(message);
        play(&mut player, 10.0);
        assert_eq!(get(&mut player, "whistle"), [wanted], "{message}");
        let mut plain = Player::new("windmachine~ @seed 1 @whistle 2", RATE);
        plain.send(message);
        let [glided, plain] = [&mut player, &mut plain].map(|it| {
            it.send("reset, seed 1, speed 1");
            play(it, 1000.0)
        });
        assert!(glided == plain, "{message}");
    }
}

#[test]
fn speed_glides_on_from_the_stagehand_and_stop_ends_it() {
    let score = Score::new("windmachine~ @seed 1 @gustiness 0 @pace 2", 6.0).at(0.0, "start");
    let score = score.at(2000.0, "speed 0.5 2000").at(2100.0, "where").at(4200.0, "where");
    let take = score.at(4300.0, "speed 3 5000").at(4500.0, "stop").at(5500.0, "where").in_pd();
    let speeds: Vec<_> = take.named("shaft").iter().map(|it| it.numbers()[1]).collect();
    assert!(speeds[0] > 1.8 && (speeds[1] - 0.5).abs() < 0.01 && speeds[2] == 0.0, "{speeds:?}");
}

#[test]
fn a_bad_time_is_named_and_changes_nothing() {
    for (message, cause) in [
        ("gain 0 -5", "gain takes a time of 0 to 3600000 ms, not -5"),
        ("gain 0 nan", "gain takes a time of 0 to 3600000 ms, not NaN"),
        ("gain 0 slowly", "gain needs a number, not 'slowly'; only a time in ms may follow"),
        ("gain 0 1 2", "gain needs one number; only a time in ms may follow"),
        ("seed 3 1000", "seed needs one number"),
        ("stop soon", "stop takes no arguments; only a time in ms may follow"),
        ("bang 1000", "bang takes no arguments"),
    ] {
        let mut player = Player::new("creak~", RATE);
        let before = player.control.sound();
        player.send(message);
        assert_eq!(player.console, [format!("creak~: {cause}")]);
        assert_eq!(player.control.sound(), before);
    }
    assert_eq!(Player::new("creak~ @gain 0 1000", RATE).console, ["creak~: gain needs one number"]);
}

#[test]
fn by_id_it_glides_and_morphs_without_allocating() {
    for object in ordinary::sounding() {
        let mut instrument = Instrument::new(object.name, RATE.into()).unwrap();
        let (mut sound, mut reports) = ([0.0; 4410], 0);
        instrument.send("watch 1").unwrap();
        let allocations = allocation_counter::measure(|| {
            for drive in object.parameters().filter(|it| it.role == Role::Drive) {
                assert!(instrument.set(0, drive.id, &[1.0, 50.0]));
            }
            for preset in 0..object.presets.len() {
                assert!(instrument.set(0, Id::of("preset"), &[preset as f64, 150.0]));
                instrument.process(&[], &mut [&mut sound]);
                reports += std::iter::from_fn(|| instrument.next_event()).count();
            }
            assert!(instrument.set(0, Id::of("panic"), &[50.0]));
            instrument.process(&[], &mut [&mut sound]);
        });
        assert!(allocations.count_total == 0 && reports > 3, "{}", object.name);
    }
}

#[test]
fn a_cue_may_last_ten_minutes() {
    let take =
        Score::new("creak~ @seed 1 @length 600000", 700.0).rate(8000).at(0.0, "bang").direct();
    assert!((540_000.0..660_000.0).contains(&take.named("finished")[0].ms));
}
