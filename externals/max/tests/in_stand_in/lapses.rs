//! What is played while DSP is off, or while a `poly~` voice is muted.

use super::host::{NATIVE, Run};
use rig::{measure, ordinary};

const DSP: &str = "dsp 44100 64";
/// Scripts for before and after a time with no audio.
const SILENCES: [(&str, &str); 3] =
    [("", DSP), ("dsp 44100 64; play 2; wait 450", DSP), ("dsp 44100 64; play 2", "")];

/// An effect is given something to work on.
fn run(object: &str, script: &str) -> Run {
    let input = ordinary::input(noisesoff_catalog::find(object).unwrap(), 48_000, 44_100);
    NATIVE.run_with(object, &input, script)
}

fn sent(messages: &[String]) -> String {
    messages.iter().map(|message| format!("send {message};")).collect()
}

#[test]
fn gestures_made_with_no_audio_never_sound() {
    for object in ordinary::sounding().filter(|it| !ordinary::gestures(it).is_empty()) {
        let gestures = sent(&ordinary::gestures(object));
        for (before, after) in SILENCES {
            let script = format!("new; {before}; {gestures} wait 450; {after}; play 300");
            let run = run(object.name, &script);
            assert!(measure::is_silent(&run.samples), "{} after '{before}'", object.name);
            assert_eq!(run.lines("error"), [""; 0]);
        }
    }
}

#[test]
fn settings_are_kept_and_what_goes_on_goes_on() {
    for object in ordinary::sounding() {
        let Some(start) = ordinary::start(object) else { continue };
        let [full, half] = [1.0, 0.5].map(|gain| {
            let script = format!(
                "new @seed 1; send gain {gain}; send {start}; wait 150; {DSP}; play 100; write start; \
                 play 600"
            );
            measure::level(&run(object.name, &script).samples)
        });
        assert!(
            full > -60.0 && (full - half - 6.02).abs() < 0.1,
            "{}: {full}, {half}",
            object.name
        );
    }
}

/// The driver may take a while to start, and a panel may be asking for values all the time.
#[test]
fn what_is_played_just_as_audio_starts_sounds() {
    let starts = [
        "wait 150; PLAY; wait 40; send gain 1; dsp 44100 64; wait 300; send gain 1",
        "dsp 44100 64; PLAY; wait 300",
        "dsp 44100 64; play 2; wait 450; send gain 1; wait 70; PLAY; wait 60; send gain 1",
    ];
    for (object, message) in [("crumple~", "bang"), ("aeolis~", "note 69 100"), ("creak~", "bang")]
    {
        for start in starts.map(|start| start.replace("PLAY", &format!("send {message}"))) {
            let run = run(object, &format!("new @seed 1; {start}; play 700"));
            assert!(measure::peak(&run.samples) > -40.0, "{object}: {start}");
        }
    }
}

#[test]
fn a_stream_of_gestures_is_not_let_loose_when_the_driver_starts() {
    let bangs = |count| "send bang; wait 25;".repeat(count);
    let play = |count| run("crumple~", &format!("new @seed 1; {DSP}; {} play 200", bangs(count)));
    assert!(play(16).samples == play(1).samples);
}

#[test]
fn what_rang_is_dropped_and_its_done_is_sent_without_audio() {
    let script = format!("new @seed 1; {DSP}; send bang; play 5; write rang; wait 450");
    assert_eq!(run("crumple~", &script).messages(), ["done"]);
    assert!(measure::is_silent(&run("crumple~", &format!("{script}; play 50")).samples));
}

#[test]
fn a_long_buffer_a_new_chain_or_a_stalled_scheduler_cuts_nothing() {
    let play = |gap: &str| {
        let script = format!("new @seed 1; {DSP}; send bang; play 5; {gap}; play 200");
        run("crumple~", &script).samples
    };
    let unbroken = play("");
    for gap in ["wait 190", "dsp 44100 64; wait 450", "rush 2000"] {
        assert!(play(gap) == unbroken, "{gap}");
    }
}

#[test]
fn a_walker_keeps_reporting_when_audio_stops() {
    let steps = |script: &str| {
        let run = run("walker~", &format!("new @seed 1; {script}"));
        run.messages().iter().filter(|it| it.starts_with("step")).count()
    };
    let heard = steps(&format!("{DSP}; send run; play 1034"));
    assert!(heard >= 3);
    assert_eq!(steps("send run; wait 1600"), heard);
    assert_eq!(steps(&format!("{DSP}; send run; play 2; wait 1500")), heard);
}

#[test]
fn a_machine_says_where_it_is_without_audio() {
    let run = run("creak~", "new; send where; wait 150");
    assert_eq!(run.messages(), ["shaft 0 0"]);
}
