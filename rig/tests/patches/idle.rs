//! Controls that do nothing are greyed, and say so.

use crate::canvas::Item;
use crate::lights::looks;
use crate::user::{self, MINE, at, click, patch_of};
use std::path::Path;

const GREY_LABEL: &str = "#98948c";
const GREY_BAR: &str = "#b8b4ac";

/// Each greyed label with its note, as in `Size idle`, between commas.
fn idle(items: &[Item]) -> String {
    let drawn: Vec<_> = items.iter().filter(|it| it.is("cnv")).map(|it| &it.words).collect();
    let noted = drawn.windows(2).filter(|pair| pair[0][6].starts_with("idle"));
    let noted: Vec<_> = noted.map(|pair| format!("{} {}", pair[1][6], pair[0][6])).collect();
    let count = |at: usize, colour: &str| drawn.iter().filter(|words| words[at] == colour).count();
    assert_eq!(count(12, GREY_LABEL), noted.len(), "{noted:?}");
    // A list has no bar.
    let bars = noted.iter().filter(|it| !it.starts_with("Scale")).count();
    assert_eq!(count(11, GREY_BAR), bars, "{noted:?}");
    noted.join(", ").replace('_', " ")
}

/// Each step is messages, and what is then idle.
fn follow_in(folder: &Path, panel: &str, steps: &[(&str, &str)]) {
    let timed: Vec<_> = steps.iter().map(|(messages, _)| (*messages, 100.0)).collect();
    for (look, (messages, wanted)) in
        looks(folder, &format!("pd-{panel}.pd"), &timed).iter().zip(steps)
    {
        assert_eq!(idle(look), *wanted, "{panel}, after {messages}");
    }
}

fn follow(text: &str, steps: &[(&str, &str)]) {
    let panel = text.split(' ').next().unwrap();
    follow_in(user::saved(&patch_of(&[text], None)).path(), panel, steps);
}

#[test]
fn a_control_is_idle_for_as_long_as_the_sound_gives_it_nothing_to_do() {
    let face = user::look_at(&patch_of(&["tumbler-panel~"], None));
    let thunder = click(MINE, face.button("thunder").unwrap());
    follow(
        "tumbler-panel~",
        &[
            ("", ""),
            (&thunder, "Size idle"),
            ("; a write clap.txt, peal 0", ""),
            ("; a read clap.txt", "Size idle"),
            ("; a preset rain 50", ""),
        ],
    );
    follow(
        "walker-panel~ snow",
        &[("", "Shoe idle"), ("; a knock 0.1", ""), ("; a knock 0", "Shoe idle")],
    );
    follow("aeolis-panel~ harp", &[("", "Decay idle"), ("; a sustain 0.5 40", "")]);
}

#[test]
fn a_reopened_patch_shows_what_is_idle_in_its_saved_sound() {
    for (typed, change, wanted) in
        [("rain", "preset thunder", "Size idle"), ("thunder", "peal 0", "")]
    {
        let folder = user::saved(&patch_of(&[&format!("tumbler-panel~ {typed}")], None));
        let save = format!("; {MINE} savetofile mine.pd {}", user::word(folder.path()));
        user::play_in(folder.path(), &[at(0.0, format!("; a {change}, speed 1")), at(50.0, save)]);
        follow_in(folder.path(), "tumbler-panel~", &[("", wanted)]);
    }
}

#[test]
fn a_control_for_one_way_of_playing_is_idle_in_the_others_and_names_its_own() {
    const TURNED: &str = "Pace idle until play, Cue length idle until cue";
    follow(
        "ratchet-panel~",
        &[
            ("", ""),
            ("; a speed 1", TURNED),
            ("; a stop", TURNED),
            ("; a start", "Cue length idle until cue"),
            ("; a bang", ""),
            ("; a stop, angle 10", TURNED),
            ("; a gust", "Cue length idle until cue"),
            ("; a stop, bang", ""),
            ("; a preset gunshots", "Pace idle until play"),
        ],
    );
    follow(
        "tumbler-panel~ rain",
        &[("; a start", "Cue length idle until cue"), ("; a peal 1", "")],
    );
    follow("chimeball-panel~", &[("; a speed 1", "Wind idle until play"), ("; a start", "")]);
    follow("crumple-panel~", &[("; a pressure 0.5", "Size idle until play"), ("; a bang", "")]);
    follow(
        "aeolis-panel~",
        &[("; a 60 100", "Density idle, Scale idle until play"), ("; a start", "")],
    );
}

#[test]
fn the_end_of_a_walk_is_not_taken_for_a_crush() {
    let folder = user::saved(&patch_of(&["walker-panel~ gravel"], None));
    let steps = [("; a step", 4000.0), ("; a bang", 4000.0), ("; a walk, slowdown", 20_000.0)];
    let looks = looks(folder.path(), "pd-walker-panel~.pd", &steps);
    let seen: Vec<_> = looks.iter().map(|look| idle(look).contains("Tempo")).collect();
    assert_eq!(seen, [false, true, false]);
}
