//! `windmachine-poly~` takes what `windmachine~` takes, and sounds the same.

use super::{MACHINES, machine, settled};
use noisesoff::{Kind, Role};
use rig::measure::{is_silent, level, worst_difference};
use rig::{Player, Score, Take};
use std::collections::BTreeSet;

#[test]
fn the_patch_and_the_fused_machine_agree() {
    for settings in [
        "speed 0.5",
        "speed 1",
        "speed 2",
        "preset paper, speed 1",
        "preset silk, mix 1, force 0.3, speed 1",
        "preset wooden, speed 0.3",
        "preset wind, speed 1",
        "preset howl, distance 0.5, speed 1.5",
    ] {
        let [fused, poly] =
            MACHINES.map(|name| settled(&machine(name, 11.0).at(0.0, settings).in_pd()).octaves());
        println!("{settings}: {:.1} dB", worst_difference(&fused, &poly));
        assert!(worst_difference(&fused, &poly) < 1.0);
    }
}

#[test]
fn the_patchs_dump_restores_the_fused_machine() {
    let dump = |name: &str, settings: &str| {
        let take = Score::new(name, 0.01).at(1.0, settings).at(2.0, "dump").in_pd();
        let mut lines: Vec<String> = take.heard.into_iter().map(|heard| heard.text).collect();
        lines.retain(|line| !line.starts_with("velocity") && !line.starts_with("active"));
        lines.sort();
        lines
    };
    let poly = dump(
        "windmachine-poly~ silk -swing 0.25 @slats 0 90",
        "seed 4, mix 0.75, gain 0.5, grain 0.5",
    );
    assert!(
        ["swing 0.25", "slats 0 90", "weave 0.65"]
            .iter()
            .all(|line| poly.contains(&line.to_string())),
        "{poly:?}"
    );
    assert_eq!(dump("windmachine~", &poly.join(",")), poly);
}

fn lines(take: Take) -> Vec<String> {
    let lines = take.heard.into_iter().map(|heard| heard.text);
    lines.filter(|line| !line.starts_with("velocity") && !line.starts_with("active")).collect()
}

#[test]
fn both_take_the_same_arguments_and_give_the_same_answers() {
    for (arguments, messages) in [
        ("-whistle 2 -preset silk", "dump"),
        ("$1 @WEAVE 3 @speed 0.5", "dump"),
        ("0", "args gale @mix 0.25, get preset, dump sound"),
        ("", "watch 1, preset howl, Force 1, SPEED 2, start, speed 1, reset, watch 0, mix 1"),
    ] {
        let [fused, poly] = MACHINES.map(|name| {
            let take = Score::new(&format!("{name} {arguments}"), 0.01).at(1.0, messages).in_pd();
            // The patch may repeat a value, once Pd has rounded it.
            BTreeSet::from_iter(lines(take))
        });
        assert!(fused.len() > 10);
        assert_eq!(fused, poly, "{arguments}: {messages}");
    }
}

#[test]
fn every_parameter_reaches_a_part_that_takes_it() {
    let whole = noisesoff::find("windmachine~").unwrap();
    let single = whole.parameters().filter(|it| it.kind == Kind::Number && it.role != Role::Drive);
    let cues = single.map(|it| (1.0, format!("{} {}", it.name, it.value_at(0.37))));
    // A part would complain on the console.
    Score::new("windmachine-poly~", 0.01).cues(cues).in_pd();

    // Max cannot be run, so its patch is read: what it does not name goes to the slats.
    let max = include_str!("../../../abstractions/max/windmachine-poly~.maxpat");
    let slat = noisesoff::find("windslat~").unwrap();
    let words: Vec<&str> = max.split([' ', '"']).collect();
    for name in whole.parameters().map(|it| it.name) {
        assert!(slat.message(name).is_some() || words.contains(&name), "{name}");
    }
}

#[test]
fn the_stagehand_plays_it_and_a_cue_reports_done() {
    let take = machine("windmachine-poly~ wind @start", 7.0)
        .at(2000.0, "stop")
        .at(3500.0, "length 1000, bang")
        .in_pd();
    assert!(level(take.between(1.0, 2.0)) > -40.0 && level(take.between(3.7, 4.2)) > -40.0);
    assert!(is_silent(take.between(3.2, 3.49)) && is_silent(take.between(6.0, 7.0)));
    assert_eq!(lines(take), ["done", "finished"]);
}

#[test]
fn a_settings_file_is_kept_beside_the_users_patch() {
    let folder = tempfile::tempdir().unwrap();
    let elsewhere = folder.path().join("full.txt");
    let mut patch = rig::patch::Patch::default();
    let poly = patch.object("windmachine-poly~ howl");
    patch.chain(poly, 1, &["print"]);
    let messages = "write near.txt, preset silk, read near.txt, get purity";
    let cue = patch.after(1.0, &format!("{messages}, write {}; pd quit", elsewhere.display()));
    patch.connect(cue, 0, poly, 0);
    let console = rig::pd::Launch::default().run_in(folder.path(), &patch).unwrap();
    assert_eq!(console, ["print: purity 0.6"]);
    let [near, full] = [folder.path().join("near.txt"), elsewhere].map(std::fs::read_to_string);
    assert_eq!(near.unwrap(), full.unwrap());
}

#[test]
fn what_it_cannot_do_is_refused_in_words() {
    let score = Score::new("windmachine-poly~ @slats 0 90", 0.01)
        .at(1.0, "slats 1 2 3 4 5 6 7 8 9 10 11 12 13, whistle loud, get slats");
    let take = score.try_in_pd(Default::default()).unwrap();
    let refusals = [
        "windmachine-poly~ has twelve slats at most",
        "error: windmachine~: whistle needs a number, not 'loud'",
    ];
    assert_eq!(take.console, refusals);
    assert_eq!(lines(take), ["slats 0 90"]);
    let dumped = lines(score.at(2.0, "dump").try_in_pd(Default::default()).unwrap());
    assert_eq!(dumped.iter().filter(|line| *line == "slats 0 90").count(), 2);
}

#[test]
fn a_seed_or_a_file_that_holds_one_repeats_a_take_after_a_stop() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.txt");
    std::fs::write(&file, Player::new("windmachine~ wind @seed 3", 44_100).control.sound())
        .unwrap();
    for again in ["seed 3".to_owned(), format!("read {}", file.display())] {
        // At this rate both takes begin at the same place in a block.
        let mut score = Score::new("windmachine-poly~ wind", 10.0).rate(48_000);
        for ms in [100.5, 8100.5] {
            score = score.at(ms, &format!("{again}, start")).at(ms + 1500.0, "stop, stop");
        }
        let take = score.in_pd();
        let (first, second) = (&take.sound()[4800..][..60_000], &take.sound()[388_800..][..60_000]);
        let error: Vec<f32> = first.iter().zip(second).map(|(a, b)| a - b).collect();
        assert!(level(first) > -50.0 && level(&error) < level(first) - 60.0, "{again}");
    }
}

#[test]
fn both_glide_morph_and_fade_alike() {
    for (first, timed) in [
        ("speed 1", "gain 0.1 2000"),
        ("speed 1", "freqFactor 3 2000"),
        ("preset silk, speed 1", "preset gale 2000"),
        ("speed 0.3", "2 2000"),
        ("gustiness 0", "start 2000"),
        ("gustiness 0, start", "stop 3500"),
        ("speed 1", "panic 3500"),
    ] {
        let [fused, poly] = MACHINES.map(|name| {
            let take = machine(name, 5.0).at(0.0, first).at(1000.0, timed).in_pd();
            [(1.5, 2.5), (3.0, 4.0)].map(|(from, to)| level(take.between(from, to)))
        });
        let is_near = fused.iter().zip(poly).all(|(a, b)| (a - b).abs() < 2.5);
        assert!(is_near, "{timed}: {fused:?} {poly:?}");
    }
}

#[test]
fn get_follows_a_morph_while_dump_and_write_give_its_target() {
    let folder = tempfile::tempdir().unwrap();
    let [from, to] = ["from.txt", "to.txt"].map(|it| folder.path().join(it));
    let take = Score::new("windmachine-poly~ @purity 0", 4.0)
        .at(1.0, &format!("write {}, preset howl 1000, get purity", from.display()))
        .at(500.0, &format!("get purity, dump, write {}", to.display()))
        .at(600.0, "get purity")
        .at(2000.0, &format!("get purity, read {} 1000", from.display()))
        .at(2500.0, "get purity")
        .at(3500.0, "get purity")
        .in_pd();
    let heard: Vec<_> = take.named("purity").iter().map(|it| it.numbers()[0]).collect();
    let is_near = |(it, wanted): (&f64, f64)| (it - wanted).abs() < 0.04;
    let wanted = [0.0, 0.3, 0.6, 0.36, 0.6, 0.3, 0.0];
    assert!(heard.len() == 7 && heard.iter().zip(wanted).all(is_near), "{heard:?}");
    assert!(std::fs::read_to_string(to).unwrap().contains("purity 0.6\n"));
}

#[test]
fn a_panic_silences_it_until_it_is_played_again() {
    for panic in ["panic", "panic 400", "panic 1500"] {
        let take = machine("windmachine-poly~ @distance 1", 4.0)
            .at(0.0, "speed 1")
            .at(1000.0, panic)
            .at(2000.0, "speed 1")
            .in_pd();
        assert_eq!(is_silent(take.between(1.01, 1.2)), panic == "panic", "{panic}");
        assert_eq!(is_silent(take.between(1.45, 1.95)), panic != "panic 1500", "{panic}");
        assert!(level(take.between(3.0, 4.0)) > -40.0, "{panic}");
    }
}
