//! The messages that every object takes, and `@channels`.

use super::host::NATIVE;
use noisesoff::{Description, Instrument};
use rig::ordinary;

fn names<'a>(messages: &[&'a str]) -> Vec<&'a str> {
    messages.iter().map(|message| message.split(' ').next().unwrap()).collect()
}

fn sound(object: &Description) -> Vec<&'static str> {
    let names = object.parameters().filter(|it| it.shapes_sound()).map(|it| it.name);
    ["noisesoff"].into_iter().chain(names).chain(["noisesoff"]).collect()
}

#[test]
fn get_and_dump_sound_answer_at_once_from_the_right_outlet() {
    for object in noisesoff_catalog::objects() {
        let all: Vec<_> = object.parameters().map(|parameter| parameter.name).collect();
        let gets: String = all.iter().rev().map(|name| format!("send get {name};")).collect();
        let run = NATIVE.run(object.name, &format!("new; {gets} send dump sound; send dump"));
        let messages = run.messages();
        let (got, rest) = messages.split_at(all.len());
        let (sounds, dumped) = rest.split_at(rest.len() - all.len() - 2);
        assert!(got.iter().rev().eq(&dumped[1..=all.len()]), "{}", object.name);
        assert_eq!(names(sounds), sound(object));
        assert_eq!(run.lines(&format!("out 0 {}", object.outlets.len())), messages);
    }
}

#[test]
fn watch_reports_what_a_preset_changes_from_either_thread() {
    for object in noisesoff_catalog::objects() {
        let Some(preset) = object.presets.iter().rfind(|it| !it.settings.is_empty()) else {
            continue;
        };
        let preset = format!("preset {}", preset.name);
        let dump = |script: &str| NATIVE.run(object.name, &format!("new; {script}; send dump"));
        let (before, after) = (dump(""), dump(&format!("send {preset}")));
        let mut wanted = vec![&*preset];
        wanted.extend(after.messages().into_iter().filter(|it| !before.messages().contains(it)));
        for send in ["send", "at 0"] {
            let script = format!(
                "new; send watch 1; {send} {preset}; wait 1; send watch 0; send preset default"
            );
            assert_eq!(NATIVE.run(object.name, &script).messages(), wanted, "{}", object.name);
        }
    }
}

#[test]
fn an_answer_may_set_off_a_message_a_loop_or_the_end_of_the_box() {
    let run = |line: &str| {
        NATIVE.run("creak~", &format!("new; send watch 1; when gain {line}; send gain 0.5"))
    };
    assert_eq!(run("send gain 0.5").messages(), ["gain 0.5"]);
    assert_eq!(run("free").messages(), ["gain 0.5"]);
    let errors = ["its own output keeps setting it off; break the loop"];
    assert_eq!(run("send get gain").lines("error"), errors);
}

#[test]
fn help_lists_the_messages_and_a_misspelt_one_is_guessed() {
    for object in noisesoff_catalog::objects() {
        let run = NATIVE.run(object.name, "new @rest; send help; send dupm");
        assert_eq!(run.lines("post"), object.help());
        let errors = run.lines("error");
        assert!(errors[0].starts_with("no message is called 'rest'; did you mean"), "{errors:?}");
        assert_eq!(errors[1..], ["no message is called 'dupm'; did you mean 'dump'?"]);
    }
}

#[test]
fn args_of_any_length_do_what_the_box_does() {
    for object in ordinary::sounding() {
        let preset = ordinary::presets(object).pop().unwrap();
        let arguments = format!("{preset} {} @gain 0.25", "@gain 2 ".repeat(30));
        let run = NATIVE.run(
            object.name,
            &format!("new {arguments}; send dump; new; send args {arguments}; send dump"),
        );
        let messages = run.messages();
        let (typed, sent) = messages.split_at(messages.len() / 2);
        assert!(typed == sent && sent.contains(&"gain 0.25"), "{}", object.name);
    }
}

#[test]
fn channels_gives_that_many_signal_outlets_before_the_information_outlet() {
    for object in ordinary::sounding().filter(|it| ordinary::takes(it, "channels")) {
        for channels in [1, 2, 8] {
            let (text, start) =
                (format!("@seed 1 @channels {channels}"), ordinary::start(object).unwrap());
            let script =
                format!("new {text}; assist; send get gain; dsp 48000 64; send {start}; play 400");
            let run = NATIVE.run(object.name, &script);
            let information = channels + object.outlets.len() - object.signal_outlets();
            assert_eq!(run.lines("out")[0], format!("0 {information} gain 1"));
            let outlets = run.lines("assist outlet");
            assert_eq!(outlets.iter().filter(|it| it.starts_with("(signal)")).count(), channels);
            assert!(outlets[information].starts_with("Information"));

            let mut core = Instrument::new(&format!("{} {text}", object.name), 48e3).unwrap();
            core.send(start).unwrap();
            let mut wanted = vec![vec![0.0; 400 * 64]; channels];
            core.process(&[], &mut wanted.iter_mut().map(|it| &mut it[..]).collect::<Vec<_>>());
            let frames = (0..400 * 64).flat_map(|frame| wanted.iter().map(move |it| it[frame]));
            assert!(frames.eq(run.samples.iter().copied()), "{} {text}", object.name);
            assert!(!rig::measure::is_silent(&run.samples), "{} {text}", object.name);
        }
    }
}

#[test]
fn every_object_with_a_signal_has_an_mc_name() {
    let line = |name| format!("max objectfile mc.{name} mc.wrapper~ {name};");
    let mut wanted: Vec<_> = ordinary::sounding().map(|object| line(object.name)).collect();
    let folder = tempfile::tempdir().unwrap();
    crate::cargo::run(&["xtask", "max", "--documents", folder.path().to_str().unwrap()]);
    let mappings = std::fs::read_to_string(folder.path().join("init/noisesoff-mc.txt")).unwrap();
    wanted.sort();
    let mut lines: Vec<_> = mappings.lines().collect();
    lines.sort();
    assert_eq!(lines, wanted);
}

#[test]
fn a_dump_of_the_first_release_is_known_only_within_one_instant() {
    let lines = "tightLength 23, tightDamping 0.1, tightDispersion 0.7, looseLength 41, \
                 looseDamping 0.05, looseDispersion 0.6, mix 0.5, gain 1";
    for (ms, distance) in [(1, "distance 0"), (1000, "distance 0.5")] {
        let sent: String = lines.split(", ").map(|it| format!("send {it}; wait {ms}; ")).collect();
        let run = NATIVE.run("clothwg~", &format!("new @distance 0.5; {sent} send get distance"));
        assert_eq!(run.messages(), [distance]);
    }
}
