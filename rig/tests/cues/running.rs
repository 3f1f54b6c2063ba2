//! GO, back, jump, panic, following on and OSC.

use crate::{Operator, STORED};
use rig::Player;

const CAST: &str = "cast wind windmachine~\ncast thunder tumbler~ thunder\n";

fn operator(cues: &str) -> Operator {
    Operator::new(&format!("{CAST}{cues}"))
}

#[test]
fn loading_plays_nothing_and_two_gos_within_a_third_of_a_second_are_one() {
    let mut operator = operator("cue 1 A\ncue 2 B\ncue 3 C\n");
    assert_eq!(operator.wait(5000.0).take(), [""; 0]);
    assert_eq!(operator.shown(), ["-", "-", "Q1 A"]);
    assert_eq!(operator.send("go").wait(330.0).send("go").shown(), ["-", "Q1 A", "Q2 B"]);
    assert_eq!(operator.wait(5.0).send("go").shown(), ["Q1 A", "Q2 B", "Q3 C"]);
    assert_eq!(operator.send("back").shown(), ["-", "Q1 A", "Q2 B"]);
    operator.send("jump 3, go").wait(400.0).send("go, jump 9");
    let wanted =
        ["cuesheet: that was the last cue; use back or jump", "cuesheet: there is no cue '9'"];
    assert_eq!(operator.player.console, wanted);
}

#[test]
fn a_cue_plays_on_under_the_next_and_a_revised_sheet_but_not_after_a_jump() {
    let cues = "cue 1\n5000 thunder bang\ncue 2\n100 wind gust\ncue 3\n";
    let mut operator = operator(cues);
    operator.send("go").wait(1000.0).take();
    assert_eq!(operator.send("go").wait(9000.0).take(), ["1100 wind gust", "5000 thunder bang"]);
    operator.send("jump 1, go, jump 2").take();
    assert_eq!(operator.wait(9000.0).take(), [""; 0]);
    operator.send("go").load(format!("cast rain tumbler~\n{CAST}cue 0.5\n{cues}"));
    assert!(operator.wait(9000.0).take() == ["19100 wind gust"] && operator.shown()[2] == "Q3");
    operator.send("go").load(format!("{CAST}{cues}"));
    assert_eq!(operator.shown(), ["Q2", "Q3", "-"]);
    assert_eq!(operator.send("reset").take(), ["28000 wind reset", "28000 thunder reset"]);
    assert_eq!(operator.shown()[2], "Q1");
}

/// What `messages` leave in the objects of a cast.
fn play(cast: &mut [(&str, Player)], messages: &[String]) {
    for message in messages {
        let [_, name, message] = message.splitn(3, ' ').collect::<Vec<_>>()[..] else { panic!() };
        let (_, player) = cast.iter_mut().find(|(known, _)| *known == name).unwrap();
        match message.strip_prefix("read ") {
            Some(file) => {
                let text = std::fs::read_to_string(file.trim_end_matches(" 500")).unwrap();
                player.control.load_sound(&text, &mut |it| player.engine.apply(it));
            }
            None => player.send(message),
        }
        assert_eq!(player.console, [""; 0]);
    }
}

#[test]
fn a_jump_from_anywhere_leaves_what_the_run_through_would_and_no_single_sounds() {
    let sheet = "cast wind windmachine~ breeze @seed 1\ncast horse ratchet~ hooves\ncast feet walker~\n\
        cast chime chimeball~\n\
        cue 1\n0 wind start 500\n10 ms wind bang\n0 horse gait trot, speed 1 500\n0 chime start\n\
        cue 2\n0 wind preset gale 500\n600 wind whistle 1, gain 0.5 100\n0 feet walk\n0 chime speed 1\n\
        cue 3\n0 horse pegs 0 10\n0 wind read act 2.txt 500\n0 feet tempo 160, run\n0 wind gust\n\
        cue 4\n0 wind speed 2\n0 horse stop 500\n0 feet step\n0 chime speed 0\n\
        cue 5\n0 wind stop\n0 chime stop\ncue 6\n";
    let mut operator = Operator::empty();
    std::fs::write(operator.folder.path().join("act 2.txt"), "preset silk\nwidth 0.1\n").unwrap();
    assert_eq!(operator.load(sheet), [""; 0]);
    let cast = || {
        [
            ("wind", "windmachine~ howl"),
            ("horse", "ratchet~"),
            ("feet", "walker~"),
            ("chime", "chimeball~ @sustain 20"),
        ]
        .map(|(name, text)| (name, Player::new(text, 8000)))
    };
    let state = |cast: &mut [(&str, Player); 4]| {
        cast.each_mut().map(|(_, player)| {
            player.play(64_000, &[]);
            let sounds = rig::measure::level(&player.play(40_000, &[])[0]) > -70.0;
            (
                player
                    .control
                    .dump()
                    .map(|it| format!("{} {}", it.name, it.value))
                    .collect::<Vec<_>>(),
                sounds,
            )
        })
    };
    let (mut run, mut states) = (cast(), Vec::new());
    for _ in 1..=5 {
        play(&mut run, &operator.send("go").wait(2000.0).take());
        states.push(state(&mut run));
    }
    let mut jumped = cast();
    for cue in [5, 2, 4, 6, 3, 2] {
        let sent = operator.send(&format!("jump {cue}")).wait(2000.0).take();
        assert!(
            !sent.iter().any(|it| ["bang", "gust", "step"].iter().any(|once| it.ends_with(once)))
        );
        play(&mut jumped, &sent);
        assert_eq!(state(&mut jumped), states[cue - 2], "cue {cue}");
    }
}

#[test]
fn a_parameter_that_the_sheet_never_sets_is_left_to_its_panel() {
    let sent = operator("cue 1\n0 wind whistle 1\ncue 2\n").send("jump 2").take();
    assert_eq!(
        sent,
        ["0 wind stop", "0 wind whistle 1", "0 thunder stop", "0 thunder preset thunder"]
    );
}

#[test]
fn a_panic_fades_and_then_cuts_and_the_next_go_brings_back_the_weather() {
    let mut operator =
        operator("cue 1\n0 wind start\n5000 thunder bang\ncue 2\nfollow\n0 wind gust\n");
    operator.send("go").wait(100.0).take();
    assert_eq!(operator.send("panic").take(), ["100 wind panic 1000", "100 thunder panic 1000"]);
    let cut = operator.wait(900.0).send("panic").wait(60_000.0).take();
    assert_eq!(cut, ["1000 wind panic", "1000 thunder panic"]);
    let resumed = operator.send("go").take().join(", ").replace("61000 ", "");
    assert_eq!(resumed, "wind reset, wind start, thunder reset, thunder preset thunder, wind gust");
}

#[test]
fn a_go_after_a_panic_does_not_start_what_its_cue_stops() {
    let mut operator = operator("cue 1\n0 wind start\ncue 2\n0 wind stop 3000\n");
    operator.send("go").wait(1000.0).send("panic").wait(2000.0).take();
    assert!(!operator.send("go").take().iter().any(|it| it.ends_with("start")));
    operator.load(format!("{CAST}cue 1\n0 wind start\ncue 2\n30 s wind stop\n"));
    operator.send("jump 2, panic").take();
    assert!(operator.send("go").take().iter().any(|it| it.ends_with("wind start")));
}

#[test]
fn a_cue_follows_on_once_the_glides_are_over_and_its_own_sounds_have_finished() {
    let cues = "cue 1\n0 thunder bang\ncue 2\n0 wind start 3000\n1000 thunder bang\ncue 3\nfollow 2 s\n0 wind stop\n";
    let ended = "heard thunder done, heard thunder finished";
    for (waits, reports, wanted) in [
        ([1500.0, 500.0], ended, Some(6000)),
        ([1500.0, 5000.0], ended, Some(9500)),
        ([1500.0, 5000.0], "heard thunder done", None),
    ] {
        let mut operator = operator(cues);
        operator.send("go").wait(1000.0).send("go").wait(waits[0]).send(ended).wait(waits[1]);
        let followed =
            operator.send(reports).wait(60_000.0).take().pop().filter(|it| it.ends_with("stop"));
        assert_eq!(followed, wanted.map(|ms| format!("{ms} wind stop")));
    }
}

#[test]
fn a_name_that_nothing_answers_to_is_reported() {
    let mut operator = Operator::new(STORED);
    operator.player.send("jump 1, heard wind here, heard FEET here");
    operator.player.engine.advance(1000.0);
    assert!(operator.player.collect().contains(&(1, "missing thunder".into())));
    assert_eq!(operator.player.console, ["cuesheet: nothing in the patch is named 'thunder'"]);
}

#[test]
fn osc_reaches_the_cues_and_the_cast_and_nothing_else() {
    let mut operator = operator("cue 1\ncue 2\ncue 12a\n");
    assert_eq!(operator.send("osc /go 0").shown()[2], "Q1");
    assert_eq!(operator.send("osc /go").shown()[2], "Q2");
    assert_eq!(operator.send("osc /jump/12A").shown()[2], "Q12a");
    assert_eq!(operator.send("osc back 1").shown()[2], "Q2");
    operator.take();
    operator.send("osc /wind/gain 0 5000, osc wind preset gale 800, osc /Thunder/bang 1, osc /thunder/bang 0, osc /wind/stop 0, osc /panic");
    let sent =
        ["0 wind gain 0 5000", "0 wind preset gale 800", "0 thunder bang", "0 wind panic 1000"];
    assert_eq!(operator.take()[..4], sent);
    for refused in [
        "/wind/read x",
        "/wind/write x",
        "/wind/record 1",
        "/wind/args @gain 1",
        "/read x",
        "/pd/quit",
        "/go/2",
        "",
    ] {
        operator.player.console.clear();
        assert_eq!(operator.send(&format!("osc {refused}")).take(), [""; 0]);
        assert!(operator.player.console[0].starts_with("cuesheet: OSC: "), "{refused}");
    }
}

#[test]
fn a_panic_reaches_a_member_that_has_left_the_cast() {
    let mut operator = operator("cue 1\n0 wind start\n");
    operator.send("go").load("cast thunder tumbler~\ncue 5\n");
    assert!(operator.player.console[0].ends_with("so the first stands by"));
    operator.take();
    assert_eq!(operator.send("panic").take(), ["0 thunder panic 1000", "0 wind panic 1000"]);
}

#[test]
fn a_revised_line_of_the_cast_takes_effect_in_mid_show_and_starts_nothing() {
    let cues = "cue 1\n0 wind start\ncue 2\n";
    let mut operator = operator(cues);
    operator.send("go").take();
    operator.load(format!(
        "cast wind windmachine~ gale\ncast thunder tumbler~ thunder\ncast door creak~ door\n{cues}"
    ));
    assert_eq!(operator.take(), ["0 wind preset gale", "0 door preset door"]);
}

#[test]
fn a_cue_that_will_follow_on_says_so() {
    let mut operator = operator("cue 1\n5000 wind start\ncue 2 Calm\nfollow\n");
    assert_eq!(operator.send("go").shown()[2], "Q2 (follows on) Calm");
    assert_eq!(operator.send("panic").shown()[2], "Q2 Calm");
}
