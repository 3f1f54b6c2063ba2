//! What a patcher sees of an object: attributes, messages, assistance and errors.

use super::host::NATIVE;
use noisesoff::{Atom, Kind, Role};

fn words(text: &str) -> Vec<Atom<'_>> {
    text.split(' ').map(Atom::parse).collect()
}

#[test]
fn every_parameter_is_an_attribute_for_the_inspector() {
    for object in noisesoff_catalog::objects() {
        let run = NATIVE.run(object.name, "new; inspect; assist");
        for parameter in object.parameters() {
            let note = |key| run.lines(&format!("attribute {} {key}", parameter.name));
            let default = parameter.default();
            assert_eq!(words(note("value")[0]), default.atoms().collect::<Vec<_>>());
            assert_eq!(words(note("default")[0]), words(note("value")[0]));
            assert!(note("label")[0].starts_with(parameter.label));
            assert!(note("label")[0].contains(parameter.unit));
            assert_eq!(note("category"), [parameter.group]);
            let is_main = object.main_parameters().any(|main| main.id == parameter.id);
            assert_eq!(note("basic") == ["1"], is_main);
            assert_eq!(note("save").is_empty(), parameter.role == Role::Drive || parameter.held);
            match parameter.kind {
                Kind::Switch => assert_eq!(note("style"), ["onoff"]),
                Kind::Choice(choices) => assert_eq!(note("enumvals"), [choices.join(" ")]),
                Kind::Number | Kind::Whole => {
                    assert_eq!(words(note("min")[0]), [Atom::Number(parameter.min)]);
                    assert_eq!(words(note("max")[0]), [Atom::Number(parameter.max)]);
                }
                _ => {}
            }
        }
        let (inlets, outlets) = (run.lines("assist inlet"), run.lines("assist outlet"));
        assert_eq!((inlets.len(), outlets.len()), (object.inlets.len(), object.outlets.len() + 1));
        let ports = object.inlets.iter().chain(object.outlets);
        for (text, port) in inlets.iter().chain(&outlets).zip(ports) {
            assert!(text.ends_with(port.help) && text.starts_with("(signal)") == port.signal);
        }
    }
}

#[test]
fn ints_floats_arguments_and_any_letter_case_are_taken() {
    let script = "new silk @whistle 1 @contact 90 270.5; send 2; inspect; send 0.25; send WEAVE 3; \
                  send downsample 2.; inspect";
    let run = NATIVE.run("windmachine~", script);
    assert_eq!(run.lines("error"), [""; 0]);
    assert_eq!(run.lines("attribute speed value"), ["2.0", "0.25"]);
    assert_eq!(run.lines("attribute whistle value")[0], "1.0");
    assert_eq!(run.lines("attribute contact value")[0], "90.0 270.5");
    assert_eq!(run.lines("attribute weave value")[1], "3.0");
    assert_eq!(run.lines("attribute downsample value"), ["1", "2"]);
    assert_eq!(run.lines("attribute speed label")[0], "Speed (turns/s)");
}

#[test]
fn a_preset_tells_attrui_what_it_changed() {
    let run = NATIVE.run("windmachine~", "new; at 1 preset silk; play 2");
    assert!(run.lines("touch").contains(&"weave") && !run.lines("touch").contains(&"gain"));
}

#[test]
fn a_saved_patcher_opens_as_it_was_but_silent() {
    for object in noisesoff_catalog::objects() {
        let start = rig::ordinary::start(object).unwrap_or("reset");
        let presets = object.presets.iter().map(|preset| format!("preset {}", preset.name));
        for change in presets.chain(["reset".into()]) {
            let script = format!(
                "new; send {change}; send dump; send {start}; save; reopen; send dump; \
                 dsp 44100 64; play 30"
            );
            let run = NATIVE.run(object.name, &script);
            let (before, after) = (run.messages(), object.parameters().count() + 2);
            assert_eq!(before[..after], before[after..], "{} after {change}", object.name);
            assert!(run.samples.iter().all(|&sample| sample == 0.0));
            assert_eq!(run.lines("error"), [""; 0]);
        }
    }
}

#[test]
fn what_a_hand_holds_shows_in_the_inspector_but_is_not_saved() {
    for object in noisesoff_catalog::objects() {
        for held in object.parameters().filter(|parameter| parameter.held) {
            let script =
                format!("new; send {} {}; inspect; save; reopen; inspect", held.name, held.max);
            let run = NATIVE.run(object.name, &script);
            let values = run.lines(&format!("attribute {} value", held.name));
            assert_ne!(values[0], values[1]);
            assert_eq!(words(values[1]), held.default().atoms().collect::<Vec<_>>());
        }
    }
}

/// A preset may come to set a parameter that did not exist when the patcher was saved.
#[test]
fn a_parameter_that_is_newer_than_the_patcher_opens_at_its_default() {
    let run = NATIVE.run(
        "tumbler~",
        "new thunder; inspect; save; saved count; reopen thunder; inspect; new; inspect",
    );
    let counts = run.lines("attribute count value");
    assert!(counts[0] != counts[1] && counts[1] == counts[2], "{counts:?}");
}

#[test]
fn retyped_arguments_win_over_saved_attributes() {
    let script = "new rain; send count 7; save; reopen rain; inspect; reopen thunder; inspect; \
                  new thunder; inspect";
    let run = NATIVE.run("tumbler~", script);
    let counts = run.lines("attribute count value");
    assert!(counts[0] == "7" && counts[1] == counts[2] && counts[1] != "7", "{counts:?}");
}

#[test]
fn bad_input_is_named_once_and_changes_nothing() {
    let long = "1 ".repeat(300);
    let script = format!(
        "new; send mix nan; send mix nan; send mix; send %s%n; send 1 2 {long}; inlet 1 flush; \
         send stages 99; inspect"
    );
    let run = NATIVE.run("aeolis~", &script);
    let wanted = [
        "mix needs a number, not NaN",
        "mix needs one number",
        "no message is called '%s%n'; send help for a list",
        "note needs from 2 to 3 numbers",
        "only the left inlet takes messages",
        "stages takes 1 to 20; using 20 for 99",
    ];
    assert_eq!(run.lines("error"), wanted);
    assert_eq!(run.lines("attribute mix value"), ["1.0"]);
}

#[test]
fn a_loop_in_the_patch_is_broken() {
    for script in ["when speed send dump; send dump", "when float send reset; send reset; play 2"] {
        let run = NATIVE.run("crank", &format!("new; {script}"));
        assert_eq!(run.lines("error"), ["its own output keeps setting it off; break the loop"]);
    }
}
