//! `handle` under the mouse, and the patches that take MIDI.

use crate::SILENT;
use crate::user::{self, SUBJECT, at, numbers, patch_of};
use rig::patch::Patch;
use std::fs;

/// Passes what is sent to `gui` to the window by the name that Pd's GUI uses.
fn with_gui(mut patch: Patch) -> Patch {
    let boxes = ["loadbang", "symbol window", "list trim", "noisesoff-mouse", "r gui", "send"];
    let [load, word, trim, mouse, gui, send] = boxes.map(|it| patch.place("obj", 900, 0, it));
    patch.connect(load, 0, word, 0);
    patch.connect(word, 0, trim, 0);
    patch.connect(trim, 0, mouse, 0);
    patch.connect(mouse, 1, send, 1);
    patch.connect(gui, 0, send, 0);
    patch
}

/// The pointer on a dial at the window's corner, `radius` pixels out, clockwise from the bottom.
fn point(radius: f64, degrees: f64) -> String {
    let (sine, cosine) = degrees.to_radians().sin_cos();
    format!("{} {}", 70.0 - radius * sine, 70.0 + radius * cosine)
}

/// Takes hold at `from`, and goes on by 10 degrees every 20 ms.
fn drag(radius: f64, from: f64, steps: u32) -> Vec<(f64, String)> {
    let moves = (0..=steps).map(f64::from).map(|step| {
        at(20.0 * step, format!("; gui motion {} 0", point(radius, from + 10.0 * step)))
    });
    [at(0.0, format!("; gui mouse {} 1 0", point(radius, from)))].into_iter().chain(moves).collect()
}

const LET_GO: &str = "; gui mouseup 300 300 1 0";

#[test]
fn the_handle_is_taken_anywhere_says_nothing_while_held_and_then_release() {
    let patch = with_gui(patch_of(&["handle"], Some(0)));
    for (radius, from) in [(52.0, 0.0), (25.0, 100.0), (60.0, 200.0), (90.0, 315.0)] {
        let mut cues = drag(radius, from, 9);
        cues.extend([
            at(2000.0, LET_GO),
            at(2100.0, format!("; gui motion {} 0", point(radius, 0.0))),
        ]);
        let console = user::play(&patch, &cues);
        let (angles, released) = (numbers(&console, "a: angle"), numbers(&console, "a: release"));
        assert_eq!((angles.len(), console.len()), (11, 12), "{console:?}");
        assert!(angles[0] == 0.0 && (angles[10] - 90.0).abs() < 3.0, "{angles:?}");
        // For a patch that takes the first number of whatever comes.
        assert_eq!(released, [angles[10]]);
    }
}

#[test]
fn a_machine_coasts_when_the_handle_is_let_go_and_stops_when_it_is_held() {
    let mut patch = patch_of(&["handle"], None);
    let [machine, asked, printer] =
        ["windmachine~", "r machine", "print a"].map(|it| patch.place("obj", 900, 0, it));
    patch.connect(SUBJECT, 0, machine, 0);
    patch.connect(asked, 0, machine, 0);
    patch.connect(machine, 1, printer, 0);
    let patch = with_gui(patch);
    let speed_after = |last: &str| {
        let mut cues = drag(50.0, 0.0, 50);
        cues.extend([at(1010.0, last), at(1500.0, "; machine where")]);
        user::play(&patch, &cues)[0].rsplit(' ').next().unwrap().parse::<f64>().unwrap()
    };
    assert!(speed_after(LET_GO) > 0.4);
    assert!(speed_after("; pd dsp 1").abs() < 0.01);
}

#[test]
fn the_handles_motor_stops_with_stop_or_in_the_hand() {
    let patch = with_gui(patch_of(&["handle"], Some(0)));
    for (end, last) in [("; a stop", "a: stop"), ("; gui mouse 70 40 1 0", "a: angle 36")] {
        let console =
            user::play(&patch, &[at(0.0, "; a speed 1"), at(90.0, end), at(900.0, "; pd dsp 1")]);
        assert_eq!((console.len(), &*console[4], &*console[5]), (6, "a: angle 36", last));
    }
}

/// What Pd sends its `ctlin`s.
fn control_change(controller: u8, value: u8, channel: u8) -> String {
    format!("; #ctlin list {controller} {value} {channel}")
}

#[test]
fn a_midi_knob_turns_in_each_code_and_a_fader_sets_the_speed() {
    let cases: [(&str, &[u8], &str, &[f64]); 10] = [
        ("offset @controller 16", &[65], "angle", &[0.0, 7.5]),
        ("16", &[1, 2, 127], "angle", &[0.0, 7.5, 22.5, 15.0]),
        ("16 offset @steps 36", &[65, 66, 63], "angle", &[0.0, 10.0, 30.0, 20.0]),
        ("16 Offset @STEPS 36", &[65, 66, 63], "angle", &[0.0, 10.0, 30.0, 20.0]),
        ("@cOntroller 16 @Mode fADER @Top 2", &[127], "speed", &[2.0]),
        ("-mode signed -controller 16 -channel 2", &[1, 66], "angle", &[0.0, 7.5, 352.5]),
        ("16 0", &[12], "angle", &[0.0, 44.0, 88.0, 90.0]),
        ("16 absolute", &[32, 40], "angle", &[90.0, 90.0, 112.5]),
        ("16 fader @top 2", &[127, 0], "speed", &[2.0, 0.0]),
        ("16 @channel 3", &[1], "angle", &[]),
    ];
    for (arguments, values, name, expected) in cases {
        let moves = values
            .iter()
            .flat_map(|&value| [16, 17].map(|it| at(0.0, control_change(it, value, 2))));
        let patch = patch_of(&[&format!("midi-crank {arguments}")], Some(0));
        let console = user::play(&patch, &moves.collect::<Vec<_>>());
        assert_eq!(numbers(&console, &format!("a: {name}")), expected, "{arguments}");
        assert_eq!(console.len(), expected.len(), "{console:?}");
    }
    let turn = [at(0.0, control_change(16, 65, 1))];
    let console = user::play(&patch_of(&["midi-crank 16 knob"], Some(0)), &turn);
    assert_eq!(console.len(), 1, "{console:?}");
    assert!(console[0].contains("mode") && console[0].contains("knob"), "{console:?}");
}

/// The machine's own angle, which follows a travel and would leap at a reset.
#[test]
fn a_machine_turns_all_the_way_that_a_fast_knob_does() {
    let cases: [(&str, &[u8], f64); 4] = [
        ("16", &[12; 4], 360.0),
        ("16 offset", &[64 - 12; 4], -360.0),
        ("16", &[63, 128 - 20, 5], 360.0),
        ("16 absolute", &[0, 32, 64, 96, 0], 360.0),
    ];
    for (arguments, values, degrees) in cases {
        for gap in [0.0, 20.0, 150.0, 600.0] {
            let mut patch = patch_of(&[&format!("midi-crank {arguments}")], None);
            let [machine, asked] =
                ["windmachine~", "r machine"].map(|it| patch.place("obj", 900, 0, it));
            patch.connect(SUBJECT, 0, machine, 0);
            patch.connect(asked, 0, machine, 0);
            patch.chain(machine, 1, &["route shaft", "unpack", "print a"]);
            let moves = (values.iter().zip(0..)).map(|(&value, step)| {
                at(10.0 + gap * f64::from(step), control_change(16, value, 1))
            });
            let mut cues: Vec<_> = moves.collect();
            cues.push(at(0.0, "; look 1"));
            cues.push(at(4000.0, "; look 0"));
            let look = patch.object("r look");
            let (clock, ask) = (patch.chain(look, 0, &["metro 1"]), patch.message("where"));
            patch.connect(clock, 0, ask, 0);
            patch.connect(ask, 0, machine, 0);
            let angles = numbers(&user::play(&patch, &cues), "a:");
            let steps = angles.windows(2).map(|it| (it[1] - it[0] + 540.0) % 360.0 - 180.0);
            let turned: f64 = steps.filter(|step| step.abs() < 44.0).sum();
            assert!((turned - degrees).abs() < 0.5, "{arguments} {values:?} {gap} ms: {turned}");
        }
    }
}

#[test]
fn the_aeolis_patch_obeys_all_notes_off() {
    let folder = user::tapped_library();
    let mut patch = Patch::default();
    let heard = patch.object("catch~ loudspeakers");
    user::listen(&mut patch, heard, 0);
    fs::write(folder.path().join("mine.pd"), patch.to_string()).unwrap();
    for controller in [120, 123] {
        let cues = [
            at(0.0, format!("; pd open aeolis~-help.pd {}", user::word(folder.path()))),
            at(10.0, "; #notein list 60 100 1"),
            at(1000.0, format!("; listen bang {}", control_change(controller, 0, 1))),
            at(3000.0, "; listen bang"),
        ];
        let levels = numbers(&user::play_in(folder.path(), &cues), "level:");
        assert!(levels[0] > 55.0 && levels[1] < SILENT, "{levels:?}");
    }
}
