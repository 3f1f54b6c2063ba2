//! What the lights and the number boxes show.

use crate::canvas::{self, Item};
use crate::panels::panels;
use crate::user::{self, MINE, at, click, numbers, patch_of};
use std::fs;
use std::path::Path;

const AMBER: &str = "#ffb040";
const PALE: &str = "#ffe0a8";

/// What `window` shows at the end of each step: some messages, and the ms to wait after them.
pub fn looks(folder: &Path, window: &str, steps: &[(&str, f64)]) -> Vec<Vec<Item>> {
    let (mut cues, mut now) = (Vec::new(), 0.0);
    for (index, (messages, wait)) in steps.iter().enumerate() {
        cues.push(at(now, *messages));
        now += wait;
        // A lamp's colour and label are saved as they stand.
        cues.push(at(now, format!("; {window} savetofile {index}.pd {}", user::word(folder))));
    }
    user::play_in(folder, &cues);
    let seen = |index| fs::read_to_string(folder.join(format!("{index}.pd"))).unwrap();
    (0..steps.len()).map(|index| canvas::read(&seen(index)).pop().unwrap().flattened()).collect()
}

/// The labels of the lamps that are lit, but for `stop`, which may still blink.
pub fn lit(items: &[Item]) -> Vec<&str> {
    let lamps = items.iter().filter(|it| it.is("cnv") && [AMBER, PALE].contains(&&*it.words[11]));
    lamps.map(|it| &*it.words[6]).filter(|label| !["empty", "stop"].contains(label)).collect()
}

/// Each step is messages to a panel, the ms to wait, and whether play is then lit.
pub fn follow_play(panel: &str, steps: &[(&str, f64, bool)]) {
    let folder = user::saved(&patch_of(&[panel], None));
    let messages: Vec<_> = steps.iter().map(|(it, ..)| format!("; a {it}")).collect();
    let timed: Vec<_> = messages.iter().zip(steps).map(|(it, step)| (&**it, step.1)).collect();
    let looks = looks(folder.path(), &format!("pd-{panel}.pd"), &timed);
    for (index, (look, (messages, _, is_lit))) in looks.iter().zip(steps).enumerate() {
        assert_eq!(lit(look).contains(&"play"), *is_lit, "{panel}, step {index}: {messages}");
    }
}

#[test]
fn play_lights_at_its_button_and_goes_out_at_stop() {
    for (panel, _) in panels() {
        let patch = patch_of(&[&panel], None);
        let face = user::look_at(&patch);
        let [play, stop] = ["play", "stop"].map(|it| click(MINE, face.button(it).unwrap()));
        let steps = [("", 10.0), (&*play, 20.0), (&stop, 10.0), (&play, 20.0), ("; a reset", 10.0)];
        let looks = looks(user::saved(&patch).path(), &format!("pd-{panel}.pd"), &steps);
        let seen: Vec<_> = looks.iter().map(|it| lit(it).contains(&"play")).collect();
        assert_eq!(seen, [false, true, false, true, false], "{panel}");
    }
}

#[test]
fn play_follows_a_machines_stagehand_motor_and_cues_and_yields_to_a_hand() {
    follow_play(
        "ratchet-panel~",
        &[
            ("start soon", 10.0, false),
            ("START", 1000.0, true),
            ("angle fast, gain 0.5, dump, preset default", 10.0, true),
            ("angle 20", 10.0, false),
            ("start, position 0.2", 10.0, false),
            ("start, release", 10.0, false),
            ("start, 0", 10.0, false),
            ("1.5", 10.0, true),
            ("angle 40", 10.0, false),
            ("length 1000, bang", 600.0, true),
            ("bang", 700.0, true),
            ("where", 600.0, false),
            ("bang, bang, bang, bang, bang, bang", 500.0, true),
            ("where", 1000.0, false),
            ("bang, stop, bang", 500.0, true),
            ("start", 2000.0, true),
            ("stop", 10.0, false),
        ],
    );
    follow_play("chimeball-panel~", &[("start, angle 20", 10.0, true), ("stop", 10.0, false)]);
}

#[test]
fn play_follows_feet_crushes_and_notes() {
    follow_play(
        "walker-panel~",
        &[
            ("run, bang", 3000.0, true),
            ("slowdown", 200.0, true),
            ("gain 1", 20_000.0, false),
            ("step", 20.0, true),
            ("gain 1", 3000.0, false),
            ("bang", 2.0, true),
            ("gain 1", 3000.0, false),
        ],
    );
    follow_play(
        "crumple-panel~",
        &[
            ("bang", 2.0, true),
            ("gain 1", 10_000.0, false),
            ("pressure 0.5", 1000.0, true),
            ("pressure 0", 10.0, false),
        ],
    );
    follow_play(
        "aeolis-panel~",
        &[
            ("30 100, 30 90, note 100 80 2", 10.0, true),
            ("30 0, 100 0, 61 0", 10.0, true),
            ("note 100 0 2", 10.0, false),
            ("pedal 1", 10.0, false),
            ("60 100, 60 0", 10.0, true),
            ("pedal 0", 10.0, false),
            ("pedal 1, 60 100, flush", 10.0, false),
        ],
    );
}

#[test]
fn no_preset_is_marked_until_its_sound_is_edited() {
    for (panel, object) in panels() {
        let (mut steps, mut expected) = (Vec::new(), Vec::new());
        for preset in object.presets {
            steps.push(format!("; a preset {}, gain 0.3, seed 5, dump", preset.name));
            expected.push(preset.name.to_owned());
        }
        // Every kind of parameter counts: numbers, lists and words.
        let name = object.presets.last().unwrap().name;
        let mut kinds = Vec::new();
        for parameter in object.parameters().filter(|it| it.role == noisesoff::Role::Sound) {
            let mut control = noisesoff::Control::new(object);
            control.create(&[noisesoff::Atom::Symbol(name)], &mut |_| ());
            let before = control.get(parameter.name);
            control.set(parameter.id, &[parameter.value_at(0.83)], &mut |_| ());
            let (after, kind) =
                (control.get(parameter.name), std::mem::discriminant(&parameter.kind));
            if after != before && !kinds.contains(&kind) {
                kinds.push(kind);
                steps.push(format!("; a preset {name}, {} {}", parameter.name, after.unwrap()));
                expected.push(format!("{name}*"));
            }
        }
        let steps: Vec<_> = steps.iter().map(|it| (&**it, 1.0)).collect();
        let folder = user::saved(&patch_of(&[&panel], None));
        let looks = looks(folder.path(), &format!("pd-{panel}.pd"), &steps);
        // The presets come first. A choice, such as the walker's shoe, has a light too.
        assert_eq!(looks.iter().map(|it| lit(it)[0]).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn the_mark_outlasts_a_refused_file_and_goes_when_the_edit_is_taken_back() {
    let folder = user::saved(&patch_of(&["creak-panel~ rope @distance 0.77"], None));
    let refused =
        ["noisesoff 1 tumbler~\ngain 2", "noisesoff 1 creak~\npreset nothing", "slips x", ""];
    for (index, text) in refused.iter().enumerate() {
        fs::write(folder.path().join(format!("{index}.txt")), text).unwrap();
    }
    let load = "; a read 0.txt, read 1.txt, read 2.txt, read 3.txt, read missing.txt, get preset";
    let steps = ["", load, "; a preset default", load, "; a distance 0.1", "; a distance 0"];
    let looks = looks(folder.path(), "pd-creak-panel~.pd", &steps.map(|it| (it, 1.0)));
    let seen: Vec<_> = looks.iter().map(|it| lit(it).join(" ")).collect();
    assert_eq!(seen, ["rope*", "rope*", "default", "default", "default*", "default"]);
}

#[test]
fn a_help_patch_marks_its_preset_too() {
    let text = crate::text("creak~-help.pd");
    let page = canvas::read(&text).pop().unwrap();
    let rope = click(MINE, page.button("rope").unwrap());
    let edit = click(MINE, page.part("distance", "hsl").place.map(|side| side + 9));
    for (clicks, expected) in [(rope.clone(), "rope"), (rope + &edit, "rope*")] {
        let looks = looks(user::saved(&text).path(), MINE, &[(&clicks, 1.0)]);
        assert_eq!(lit(&looks[0]), [expected]);
    }
}

/// Types each text in the box under `label`, in a panel's window of all parameters.
/// Gives what the box shows after each, and Pd's console.
fn shown_after(panel: &str, label: &str, kind: &str, texts: &[&str]) -> (Vec<String>, Vec<String>) {
    let text = crate::text(format!("{panel}.pd"));
    let mut all = canvas::read(&text)
        .into_iter()
        .filter(|it| it.items.iter().any(|item| item.is("cnv") && item.words[6] == "Seed"));
    let field = all.next_back().unwrap().part(label, kind);
    let [receives, sends] = [5, 6].map(|word| field.words[word].replace('$', "\\$"));
    // A copy of the panel, whose window has a name that is known.
    let text = text
        .replace(&format!("{panel}-\\$0 0;"), "more 0;")
        .replace(&format!("pd {panel}-\\$0;"), "pd more;");
    // A bang makes the box say what it shows.
    let probe = format!(
        "#X obj 0 0 r probe;\n#X obj 0 0 t b b b;\n#X obj 0 0 s {receives};\n#X obj 0 0 r {sends};\n\
         #X obj 0 0 spigot;\n#X obj 0 0 list trim;\n#X obj 0 0 print shown;\n#X msg 0 0 1;\n#X msg 0 0 0;\n"
    );
    let first = canvas::read(&text).pop().unwrap().items.len();
    let cords = [
        [0, 0, 1, 0],
        [1, 2, 7, 0],
        [1, 1, 2, 0],
        [1, 0, 8, 0],
        [7, 0, 4, 1],
        [8, 0, 4, 1],
        [3, 0, 4, 0],
        [4, 0, 5, 0],
        [5, 0, 6, 0],
    ];
    let cords = cords.map(|[from, outlet, to, inlet]| {
        format!("#X connect {} {outlet} {} {inlet};\n", first + from, first + to)
    });
    let folder = user::saved(&patch_of(&["probed"], Some(2)));
    fs::write(folder.path().join("probed.pd"), text + &probe + &cords.concat()).unwrap();
    let mut cues = vec![at(0.0, "; pd-more vis 1; pd-more map 1")];
    for (typed, index) in texts.iter().zip(0..) {
        // Each at its own spot, or Pd would take two for a double click.
        cues.push(at(0.0, click("pd-more", [field.place[0] + 5 + index, field.place[1] + 6])));
        let keys = typed.bytes().chain([b'\n']).map(|key| format!("; pd-more key 1 {key} 0"));
        cues.push(at(0.0, keys.collect::<String>() + "; probe bang"));
    }
    let console = user::play_in(folder.path(), &cues);
    let shown = console.iter().filter_map(|line| line.strip_prefix("shown: ")).map(String::from);
    (shown.collect(), console)
}

#[test]
fn a_box_shows_what_the_object_has_whatever_was_typed() {
    let gain = shown_after("creak-panel~", "Gain", "floatatom", &["9", "99", "-1", "-2", "0.5"]);
    assert_eq!(gain.0, ["4", "4", "0", "0", "0.5"], "{:?}", gain.1);
    let label = noisesoff_catalog::find("ratchet~").unwrap().message("pegs").unwrap().label;
    let pegs = shown_after("ratchet-panel~", label, "listbox", &["0 999", "0 720", "none"]);
    assert_eq!(pegs.0, ["0 360"; 3], "{:?}", pegs.1);
}

#[test]
fn a_seed_is_typed_and_shown_with_every_digit() {
    let typed = ["12345677", "12345678", "99999999", "88888888", "many", "-1"];
    let (shown, console) = shown_after("creak-panel~", "Seed", "symbolatom", &typed);
    assert_eq!(shown, ["12345677", "12345678", "16777215", "16777215", "16777215", "-1"]);
    assert_eq!(numbers(&console, "a: seed").len(), 4, "{console:?}");
}

#[test]
fn the_window_of_all_parameters_names_every_message() {
    for (panel, object) in panels() {
        let canvases = canvas::read(&crate::text(format!("{panel}.pd")));
        let labels = canvases.iter().flat_map(|it| &it.items).filter(|it| it.is("cnv"));
        let labels: Vec<_> = labels.map(|it| it.words[6].to_lowercase()).collect();
        for parameter in object.parameters() {
            assert!(labels.contains(&parameter.name.to_lowercase()), "{panel} {}", parameter.name);
        }
        let fits = |it: &&canvas::Canvas| it.window[0] <= 1300 && it.window[1] <= 660;
        let holds_all = |it: &&canvas::Canvas| it.items.iter().any(|it| it.words == ["pd", "all"]);
        assert!(canvases.iter().find(holds_all).filter(fits).is_some(), "{panel}");
    }
}

#[test]
fn a_selected_panel_bares_its_text_and_starts_afresh_when_it_is_retyped() {
    let folder = user::saved(&patch_of(&["creak-panel~ door"], Some(2)));
    let select = format!("; {MINE} editmode 1; {MINE} selectall");
    let steps = [("", 200.0), (&*select, 200.0), (&format!("; {MINE} editmode 0"), 250.0)];
    let looks = looks(folder.path(), "pd-creak-panel~.pd", &steps);
    let has_title = |look: &Vec<Item>| look.iter().any(|it| it.is("cnv") && it.words[6] == "creak");
    assert_eq!(looks.iter().map(has_title).collect::<Vec<_>>(), [true, false, true]);

    let retype = user::retype([0, 0], "creak-panel~ rope @gain 0.25");
    let cues = [
        at(0.0, format!("; a gain 2; {MINE} menusave")),
        at(0.0, retype),
        at(10.0, "; a get preset, get gain"),
    ];
    let console = user::play_in(folder.path(), &cues);
    assert_eq!(console, ["a: gain 2", "a: preset rope", "a: gain 0.25"]);
}

#[test]
fn a_header_stays_away_while_its_duplicate_is_selected() {
    // Each copy of this says when its header is drawn or taken away.
    let text = crate::text("creak-panel~.pd").replace("s pd-\\$0-header", "print header");
    let folder = user::saved(&patch_of(&["probed"], None));
    fs::write(folder.path().join("probed.pd"), text).unwrap();
    let returns = |last: &str| {
        let steps = ["editmode 1, selectall", "duplicate", last, "vis 1"];
        let cues =
            steps.iter().zip(0..).map(|(it, n)| at(f64::from(530 * n), format!("; {MINE} {it}")));
        let console = user::play_in(folder.path(), &cues.collect::<Vec<_>>());
        console.iter().filter(|line| line.ends_with(" 2 0 0")).count()
    };
    assert_eq!(["vis 1", "editmode 0", "cut"].map(returns), [0, 2, 1]);
}

#[test]
fn the_mark_outlasts_saving_and_the_undo_of_a_retype() {
    let folder = user::saved(&patch_of(&["windmachine-panel~ gale"], None));
    let retype = user::retype([0, 0], "windmachine-panel~ silk");
    let (save, undo) = (format!("; {MINE} menusave"), format!("; {MINE} undo"));
    for steps in [&["; a freqFactor 2", &save][..], &["; a get preset", &save], &[&retype, &undo]] {
        let steps: Vec<_> = steps.iter().map(|it| (*it, 300.0)).collect();
        let looks = looks(folder.path(), "pd-windmachine-panel~.pd", &steps);
        assert_eq!(lit(&looks[1]), ["gale*"], "{steps:?}");
    }
}
