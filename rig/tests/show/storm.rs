//! The worked show, played in a copy of `storm` that lies in a user's folder.

use crate::stage::{play, project, word};
use rig::Take;
use rig::measure::{is_silent, level, peak};
use rig::patch::Patch;
use std::fs;
use tempfile::TempDir;

const CAST: [&str; 6] = ["wind", "rain", "thunder", "ropes", "timbers", "wreck"];
/// What `noisesoff-out~` opens at, in dB.
const VOLUME: f64 = -6.2;

type Messages = Vec<(f64, String)>;

fn shipped(file: &str) -> String {
    fs::read_to_string(rig::pd::library().join(file)).unwrap()
}

/// Its cue box takes what is sent to `cues`, and a recorder stands in for its volume.
fn copy(original: &str, seconds: f64) -> TempDir {
    let (mut depth, mut boxes) = (0, 0);
    for kind in original.lines().filter_map(|it| it.split(' ').nth(1)) {
        depth += i32::from(kind == "canvas") - i32::from(kind == "restore");
        boxes += usize::from(depth == 1 && ["obj", "msg", "text", "restore"].contains(&kind));
    }
    let tapped = original.replace("noisesoff-out~ 1", "tap~");
    let folder = project(&format!("{tapped}#X obj 0 0 r cues;\n#X connect {boxes} 0 0 0;\n"));
    let mut tap = Patch::default();
    for side in ["left", "right"] {
        tap.object(&format!("table {side} {}", (seconds * 44_100.0) as usize));
        let (inlet, start) = (tap.object("inlet~"), tap.object("r record"));
        let recorder = tap.chain(inlet, 0, &[&format!("tabwrite~ {side}")]);
        tap.connect(start, 0, recorder, 0);
    }
    let write = tap.object("r soundfiler");
    tap.chain(write, 0, &["soundfiler"]);
    fs::write(folder.path().join("tap~.pd"), tap.to_string()).unwrap();
    folder
}

/// Plays `messages`, with their times in seconds. The folder has any settings files that they write.
fn perform(seconds: f64, messages: Messages) -> (Take, TempDir) {
    perform_in(copy(&shipped("storm.pd"), seconds), seconds, messages)
}

fn perform_in(folder: TempDir, seconds: f64, messages: Messages) -> (Take, TempDir) {
    let mut timed = vec![(0.0, "; record bang".to_owned())];
    timed.extend(messages.into_iter().map(|(at, message)| (1000.0 * at, message)));
    let file = folder.path().join("take.wav");
    let write = format!("; soundfiler write -bytes 4 {} left right", word(&file));
    timed.push((1000.0 * seconds + 10.0, write));
    assert_eq!(play(folder.path(), &timed), [""; 0]);
    (Take::load(&file).unwrap(), folder)
}

fn cues(messages: &[(f64, &str)]) -> Messages {
    messages.iter().map(|(at, message)| (*at, format!("; cues {message}"))).collect()
}

fn gos(times: &[f64]) -> Messages {
    times.iter().map(|at| (*at, "; cues go".into())).collect()
}

fn to_all(at: f64, message: impl Fn(&str) -> String) -> (f64, String) {
    (at, CAST.map(|name| format!("; noisesoff-cast cast-{name} {}", message(name))).concat())
}

/// In seconds: an operator who lets each cue play out. Cue 7 follows on.
const RUN: [f64; 7] = [0.0, 12.0, 22.0, 36.0, 44.0, 54.0, 76.0];

/// The level of its loudest 400 ms.
fn loudest(take: &Take, from: f64, to: f64) -> f64 {
    take.between(from, to).chunks(17_640).map(level).fold(-99.0, f64::max)
}

fn assert_whole_show(take: &Take) {
    let highest = peak(&take.channels.concat()) + VOLUME;
    assert!((-12.0..-1.0).contains(&highest), "{highest}");
    let (squall, gale) = (loudest(take, 36.0, 44.0), level(take.between(36.0, 44.0)));
    let (thunder, wreck) = (loudest(take, 44.2, 48.0), loudest(take, 55.5, 58.0));
    println!("peak {highest:.1}, gale {gale:.1}, thunder {thunder:.1}, wreck {wreck:.1} dB");
    assert!(thunder > squall + 5.0 && wreck > gale + 6.0, "{thunder} {squall} {wreck} {gale}");
    assert!(is_silent(take.between(107.0, 108.0)));
}

#[test]
fn the_show_never_clips_its_climaxes_stand_out_and_it_ends_in_silence() {
    assert_whole_show(&perform(108.0, gos(&RUN)).0);
}

#[test]
fn a_stored_copy_whose_weather_is_barrels_finds_its_sheet_in_the_library_and_plays_it() {
    let folder = copy(include_str!("../stored/storm-2.pd"), 108.0);
    assert_whole_show(&perform_in(folder, 108.0, gos(&RUN)).0);
}

#[test]
fn every_thunderclap_stands_well_clear_of_all_else_that_is_playing() {
    // In seconds. The third is overhead, at the height of the gale.
    const CLAPS: [f64; 4] = [2.0, 28.0, 44.2, 59.9];
    let [with, without] = ["thunder  bang", "thunder  stop"].map(|line| {
        let folder = copy(&shipped("storm.pd"), 68.0);
        let sheet = shipped("tempest-2.txt").replace("thunder  bang", line);
        fs::write(folder.path().join("tempest-2.txt"), sheet).unwrap();
        perform_in(folder, 68.0, gos(&RUN[..6])).0
    });
    let clear = CLAPS.map(|at| loudest(&with, at, at + 4.0) - loudest(&without, at, at + 4.0));
    println!("{clear:.1?} dB");
    assert!(clear.iter().all(|it| *it > 8.0) && clear[2] > 12.0, "{clear:.1?} dB");
}

#[test]
fn it_repeats_sample_for_sample_in_one_pd_and_in_another() {
    // A whole number of blocks, so that the second night meets them as the first did.
    const NIGHT: f64 = 25.6;
    let night = |from: f64| gos(&[0.0, 3.0, 5.0, 7.0, 9.0, 11.0, 22.0].map(|at| from + at));
    let twice = [night(0.0), cues(&[(NIGHT - 0.1, "jump 1")]), night(NIGHT)].concat();
    let ((both, _), (other, _)) = (perform(2.0 * NIGHT, twice), perform(NIGHT, night(0.0)));
    let (length, again) = (25 * 44_100, 17_640 * 64);
    assert!(level(other.sound()) > -40.0);
    for (both, other) in both.channels.iter().zip(&other.channels) {
        let differs = |take: &[f32]| take[..length].iter().zip(other).position(|(a, b)| a != b);
        assert_eq!([differs(both), differs(&both[again..])], [None; 2]);
    }
}

#[test]
fn a_jump_gives_the_settings_and_the_level_of_the_run_through() {
    // Each cue, with a time at which the cues before it have played out.
    for (cue, at) in [(3, 22.0), (5, 44.0), (8, 76.0)] {
        let write = |at| vec![to_all(at, |name| format!("write {name}.txt"))];
        let before: Vec<_> = RUN.into_iter().filter(|it| *it < at).collect();
        let (run, run_folder) = perform(at + 15.0, [gos(&before), write(at)].concat());
        let jump = cues(&[(0.0, &format!("jump {cue}"))]);
        let (jumped, jump_folder) = perform(16.0, [jump, write(1.0)].concat());
        for name in CAST {
            let settings = |it: &TempDir| fs::read_to_string(it.path().join(format!("{name}.txt")));
            assert_eq!(settings(&jump_folder).unwrap(), settings(&run_folder).unwrap(), "{cue}");
        }
        let apart = level(jumped.between(1.0, 16.0)) - level(run.between(at, at + 15.0));
        assert!(apart.abs() < 3.0, "cue {cue}: {apart} dB");
    }
}

#[test]
fn panic_is_silent_within_a_second_at_any_moment_and_at_once_when_pressed_twice() {
    // A cue, and how far into it. Cues 3, 5, 7 and 8 morph, and 7 is due to follow 6.
    let moments = [(1, 1.9), (2, 0.3), (3, 2.0), (4, 0.0), (5, 0.5), (6, 1.6), (7, 3.0), (8, 1.0)];
    for (presses, fade) in [(1, 1.0), (2, 0.1)] {
        let (mut messages, mut panics, mut now) = (Messages::new(), Vec::new(), 0.0);
        for (cue, into) in moments {
            messages.extend(cues(&[(now, &format!("jump {cue}")), (now + 0.5, "go")]));
            let panic = now + 0.51 + into;
            messages
                .extend((0..presses).flat_map(|n| cues(&[(panic + 0.05 * f64::from(n), "panic")])));
            now = panic + 9.0;
            panics.push(panic);
        }
        let (take, _) = perform(now, messages);
        for at in panics {
            assert!(!is_silent(take.between(at - 0.1, at)), "nothing was playing at {at} s");
            let rest = take.between(at + fade + 0.01, at + 8.9);
            assert!(is_silent(rest), "{presses} at {at} s: {} dB", peak(rest));
        }
    }
}
