//! Every act, on every object and preset: done twice, at rest and in mid-sound.

use noisesoff::{Description, Kind, Role};
use noisesoff_catalog::settings_file;
use rig::measure::{is_silent, level};
use rig::{Player, Score, ordinary};

const RATE: u32 = 22_050;

/// Each way of making it play by itself.
fn starts(object: &Description) -> Vec<&'static str> {
    let all = ["start", "speed 1", "velocity 1", "walk", "pressure 0.7", "note 69 100", "bang"];
    let takes = |start: &&str| ordinary::takes(object, start.split(' ').next().unwrap());
    all.into_iter().filter(takes).collect()
}

/// Each box that can be played, with a message that plays it.
fn cases() -> Vec<(&'static Description, String, &'static str)> {
    let mut cases = Vec::new();
    for object in noisesoff_catalog::objects() {
        for preset in ordinary::presets(object) {
            let text = ordinary::seeded(object, preset);
            cases.extend(starts(object).into_iter().map(|start| (object, text.clone(), start)));
        }
    }
    cases
}

/// What comes out in some time: the first channel, or for an object with no signal its messages.
#[derive(PartialEq, Default)]
struct Output {
    sound: Vec<f32>,
    messages: Vec<String>,
    reports: Vec<String>,
}

impl Output {
    fn is_quiet(&self) -> bool {
        is_silent(&self.sound) && self.messages.is_empty()
    }

    fn count(&self, report: &str) -> usize {
        self.reports.iter().filter(|it| *it == report).count()
    }
}

fn play(player: &mut Player, messages: &str, seconds: f64) -> Output {
    let mut output = Output::default();
    if !messages.is_empty() {
        player.send(messages);
    }
    let mut listen = |player: &mut Player| {
        for (outlet, text) in player.collect() {
            let is_report = outlet == player.information_outlet();
            if is_report { &mut output.reports } else { &mut output.messages }.push(text);
        }
    };
    if player.description.signal_outlets() == 0 {
        for _ in 0..(seconds * 1000.0) as usize {
            player.engine.advance(1.0);
            listen(player);
        }
    } else {
        let frames = (seconds * f64::from(RATE)) as usize / 64 * 64;
        let input = ordinary::input(player.description, frames, RATE);
        let sound = player.play(frames, &[&input]).swap_remove(0);
        listen(player);
        output.sound = sound;
    }
    assert_eq!(player.console, [""; 0]);
    output
}

/// Plays on until it has been still for half a second. The longest ring is a metal chime's.
fn come_to_rest(player: &mut Player, case: &str) -> Output {
    let mut all = Output::default();
    for _ in 0..60 {
        let output = play(player, "", 0.5);
        all.reports.extend(output.reports.iter().cloned());
        if output.is_quiet() {
            return all;
        }
    }
    panic!("{case} does not come to rest");
}

#[test]
fn stop_brings_it_to_rest_and_sets_nothing_off() {
    for (_, text, start) in cases() {
        let (mut player, case) = (Player::new(&text, RATE), format!("{text}, {start}"));
        let unplayed = play(&mut player, "stop, stop", 0.2);
        assert!(unplayed.is_quiet() && unplayed.reports.is_empty(), "{case}");
        for _ in 0..2 {
            play(&mut player, start, 0.02);
            let stopped = play(&mut player, "stop, stop", 0.1);
            let after = come_to_rest(&mut player, &case);
            assert_eq!(stopped.count("finished") + after.count("finished"), 0, "{case}");
            assert!(stopped.count("done") <= 1, "{case}");
            let driven = player.description.parameters().filter(|it| it.role == Role::Drive);
            driven.for_each(|it| assert_eq!(player.control.get(it.name), Some(it.default())));
        }
    }
}

#[test]
fn a_stop_turns_nothing_that_was_not_yet_or_no_longer_moving() {
    for (_, text, start) in cases().into_iter().filter(|case| case.0.name == "windmachine~") {
        let mut player = Player::new(&text, RATE);
        assert!(play(&mut player, &format!("{start}, stop"), 0.5).is_quiet(), "{text}, {start}");
        play(&mut player, start, 0.5);
        player.engine.lapse();
        assert!(play(&mut player, "stop", 0.5).is_quiet(), "{text}, {start}, with audio off");
    }
}

#[test]
fn a_stop_at_rest_changes_nothing_in_the_next_take() {
    for (_, text, start) in cases() {
        let first = play(&mut Player::new(&text, RATE), start, 1.5);
        let stopped = play(&mut Player::new(&text, RATE), &format!("stop, stop, {start}"), 1.5);
        assert!(!first.is_quiet() && stopped == first, "{text}, {start}");
    }
}

/// Takes differ by chance, so the level of the opening is pooled over several seeds.
#[test]
fn a_start_after_a_stop_in_mid_sound_is_like_the_first() {
    for (_, text, start) in cases().into_iter().filter(|case| case.0.signal_outlets() > 0) {
        for pause in [0.0, 1.0] {
            let (mut firsts, mut seconds) = (Vec::new(), Vec::new());
            for seed in 1..=4 {
                let mut player = Player::new(&format!("{text} @seed {seed}"), RATE);
                firsts.extend(play(&mut player, start, 2.0).sound);
                play(&mut player, "stop", pause);
                seconds.extend(play(&mut player, start, 2.0).sound);
            }
            let change = level(&seconds) - level(&firsts);
            assert!(change.abs() < 6.0, "{text}, {start}, after {pause} s: {change:.1} dB");
        }
    }
}

#[test]
fn thunder_peals_at_once_in_pd_whenever_it_was_stopped() {
    for stop in [0.0, 3000.0, 5990.0] {
        let before = (stop > 0.0).then(|| (0.0, "start".to_owned()));
        let score = Score::new("tumbler~ thunder @seed 1", 8.0).cues(before).at(stop, "stop");
        let opening = level(score.at(6000.0, "start").in_pd().between(6.5, 8.0));
        let first = Score::new("tumbler~ thunder @seed 1", 2.0).at(0.0, "start").in_pd();
        assert!((opening - level(first.between(0.5, 2.0))).abs() < 6.0, "{stop}: {opening}");
    }
}

/// The barrel coasts on after a stop, and sooner or later that takes it past the next peal's place.
#[test]
fn no_peal_begins_after_a_stop() {
    for step in 1..=60 {
        let mut player = Player::new("tumbler~ thunder @seed 1 @rolling 0 @size 1", RATE);
        play(&mut player, "speed 6", 0.013 * f64::from(step));
        play(&mut player, "stop", 2.5);
        let after = level(&play(&mut player, "", 1.0).sound);
        assert!(after < -70.0, "{step}: {after}");
    }
}

#[test]
fn a_seed_repeats_a_take_at_rest_or_after_a_reset() {
    for (object, text, start) in cases() {
        let mut player = Player::new(&text, RATE);
        let first = play(&mut player, start, 1.3);
        for again in ["reset, seed 1", "seed 1, reset"] {
            play(&mut player, again, 0.0);
            player.collect();
            assert!(play(&mut player, start, 1.3) == first, "{text}, {start}: {again}");
        }
        // An effect remembers its input, which only a reset makes it forget.
        for _ in 0..if ordinary::is_effect(object) { 0 } else { 2 } {
            player.send("stop");
            come_to_rest(&mut player, &text);
            let again = play(&mut player, &format!("seed 1, {start}"), 1.3);
            assert!(again == first, "{text}, {start}");
        }
    }
}

/// Each box that plays cues, with the message for one.
fn cues() -> impl Iterator<Item = (String, &'static str)> {
    let finishes = |object: &&Description| object.reports.iter().any(|it| it.0 == "finished");
    noisesoff_catalog::objects().filter(finishes).flat_map(|object| {
        let cues = ["bang", "step"].into_iter().filter(|cue| ordinary::takes(object, cue));
        let boxes = ordinary::presets(object).into_iter().map(|it| ordinary::seeded(object, it));
        boxes.flat_map(move |text| cues.clone().map(move |cue| (text.clone(), cue)))
    })
}

#[test]
fn a_cue_that_plays_out_is_finished_once_whatever_gusts_come() {
    for object in noisesoff_catalog::objects().filter(|it| ordinary::takes(it, "bang")) {
        assert!(cues().any(|(text, _)| text.starts_with(object.name)), "{}", object.name);
    }
    for (text, cue) in cues() {
        let mut player = Player::new(&text, RATE);
        let gusts = if ordinary::takes(player.description, "gust") { ", gust" } else { "" };
        for _ in 0..2 {
            let begun = play(&mut player, &format!("{cue}{}", gusts.repeat(9)), 0.01);
            assert_eq!(begun.count("done") + begun.count("finished"), 0, "{text}, {cue}");
            let ended = play(&mut player, "", 9.0);
            assert!(ended.count("finished") == 1 && ended.count("done") <= 1, "{text}, {cue}");
        }
    }
}

#[test]
fn a_cue_that_is_cut_short_is_done_and_not_finished_in_pd() {
    for object in ["windmachine~", "crank", "tumbler~ thunder", "chimeball~", "crumple~"] {
        let score = Score::new(object, 9.0).at(0.0, "bang").at(20.0, "stop").at(100.0, "bang");
        let take = score.in_pd();
        let ends = take.heard.iter().filter(|it| ["done", "finished"].contains(&it.text.as_str()));
        let ends: Vec<_> = ends.map(|it| (it.text.as_str(), it.ms > 100.0)).collect();
        assert_eq!(ends, [("done", false), ("done", true), ("finished", true)], "{object}");
    }
    let crowded = play(&mut Player::new("creak~", RATE), &["bang"; 5].join(","), 4.0);
    assert_eq!([crowded.count("done"), crowded.count("finished")], [5, 4]);
}

/// A box with each parameter moved off its preset, but for those that play it or only wire it.
fn edited(object: &Description, preset: &str, random: &mut fastrand::Rng) -> Player {
    let mut player = Player::new(&format!("{} {preset}", object.name), RATE);
    let is_kept = |name| !["trace", "active", "output"].contains(&name);
    for parameter in object.parameters().filter(|it| it.role != Role::Drive && is_kept(it.name)) {
        let mut nudged = |number: &f64| {
            let position = parameter.position_of(*number);
            let step = (0.02 + 0.08 * random.f64()).copysign(0.5 - position);
            parameter.value_at(position + step).to_string()
        };
        let now = player.control.get(parameter.name).unwrap();
        let words: Vec<String> = match parameter.kind {
            _ if parameter.name == "seed" => vec!["7".into()],
            Kind::Choice(words) => vec![words[random.usize(..words.len())].into()],
            Kind::Switch => vec![(1.0 - now.number()).to_string()],
            _ => now.numbers().iter().map(&mut nudged).collect(),
        };
        player.send(&format!("{} {}", parameter.name, words.join(" ")));
    }
    player
}

#[test]
fn what_is_written_or_dumped_gives_the_same_samples_in_a_fresh_object() {
    let (folder, mut random) = (tempfile::tempdir().unwrap(), fastrand::Rng::with_seed(1));
    let file = folder.path().join("a.txt");
    for object in noisesoff_catalog::objects().filter(|it| ordinary::takes(it, "write")) {
        let presets = ordinary::presets(object);
        for (preset, other) in presets.iter().zip(presets.iter().rev()) {
            let start = starts(object).first().copied().unwrap_or("");
            let mut writer = edited(object, preset, &mut random);
            let write = |writer: &Player| {
                settings_file::write(&writer.control.sound(), &file).unwrap();
                std::fs::read_to_string(&file).unwrap()
            };
            let (at_rest, dump) = (write(&writer), play(&mut writer, "dump", 0.0));
            let dump: Vec<_> =
                writer.collect().into_iter().map(|it| it.1).chain(dump.reports).collect();
            // Thunder may have far to come.
            let seconds = 2.0 + writer.control.get("range").map_or(0.0, |km| 6.0 * km.number());
            let first = play(&mut writer, start, seconds);
            assert!(!first.is_quiet() && write(&writer) == at_rest, "{} {preset}", object.name);

            let fresh = || Player::new(&format!("{} {other}", object.name), RATE);
            let (mut reader, mut restored) = (fresh(), fresh());
            for _ in 0..2 {
                let apply = &mut |command: &_| reader.engine.apply(command);
                assert_eq!(
                    settings_file::read(object, &mut reader.control, &file, 0.0, apply),
                    [""; 0]
                );
                restored.send(&dump.join(","));
            }
            for mut player in [reader, restored] {
                assert!(play(&mut player, start, seconds) == first, "{} {preset}", object.name);
            }
        }
    }
}

#[test]
fn writing_in_mid_sound_disturbs_nothing_and_reading_there_does_not_stop_it() {
    let folder = tempfile::tempdir().unwrap();
    let [write, read] =
        ["write", "read"].map(|it| format!("{it} {}/a.txt", folder.path().display()));
    for object in ordinary::sounding() {
        let score = ordinary::score(object, object.presets.last().unwrap().name, 3.0, 44_100);
        let written = score.clone().at(500.0, &write).at(900.0, &write);
        let plain = score.in_pd();
        assert!(written.in_pd().channels == plain.channels, "{}", object.name);
        let read = written.at(1000.0, &read).at(1100.0, &read).in_pd();
        let change = level(read.between(1.1, 3.0)) - level(plain.between(1.1, 3.0));
        assert!(
            change.abs() < 6.0 || is_silent(plain.between(1.1, 3.0)),
            "{}: {change}",
            object.name
        );
    }
}
