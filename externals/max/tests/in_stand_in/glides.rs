//! A time after a message, and a cue sheet, on Max's threads.

use super::host::NATIVE;
use rig::measure;

const DSP: &str = "dsp 44100 64";

#[test]
fn an_attribute_glides_and_a_watcher_follows_it_with_audio_or_without() {
    for time in [format!("{DSP}; play 700"), "wait 1200".into()] {
        let run = NATIVE.run(
            "windmachine~",
            &format!("new @whistle 0; send watch 1; send whistle 1 800; {time}"),
        );
        let heard = run.messages();
        let values: Vec<f64> =
            heard.iter().map(|it| it["whistle ".len()..].parse().unwrap()).collect();
        assert!(
            values.len() > 10 && values.is_sorted() && values.last() == Some(&1.0),
            "{heard:?}"
        );
        assert_eq!(run.lines("error"), [""; 0]);
    }
}

#[test]
fn a_timed_stop_and_a_panic_end_in_silence() {
    for message in ["stop 500", "panic 500"] {
        let script = format!("new @seed 1 @speed 1; {DSP}; play 300; send {message}; play 1100");
        let sound = NATIVE.run("creak~", &script).samples;
        let (fading, after) = (&sound[300 * 64..400 * 64], &sound[1200 * 64..]);
        assert!(measure::level(fading) > -40.0 && measure::level(after) < -100.0, "{message}");
    }
}

#[test]
fn a_cue_sheet_loads_and_runs_on_the_scheduler() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("show.txt");
    let sheet = "cast wind windmachine~\ncue 1\n200 wind preset gale 8000\n0 wind strat\n";
    std::fs::write(&file, sheet).unwrap();
    let script = format!("new; send read Disk:{}; wait 1; send go; wait 300", file.display());
    let run = NATIVE.run("cuesheet", &script);
    assert!(run.messages().ends_with(&["to wind", "preset gale 8000"]), "{:?}", run.messages());
    assert!(run.lines("error")[0].contains("show.txt: line 4: "));
}
