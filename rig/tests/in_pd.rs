//! What patchers do to every object in real Pd, watched by valgrind.

use noisesoff::Description;
use rig::ordinary;
use rig::patch::Patch;
use rig::pd::Launch;
use std::collections::HashSet;

/// The console of `patch`, having checked that valgrind saw no fault, and no leak of ours.
fn watched(patch: &Patch) -> Vec<String> {
    let under = [
        "valgrind",
        "--quiet",
        "--leak-check=full",
        "--show-leak-kinds=definite",
        "--num-callers=30",
    ];
    let console =
        Launch { under: under.map(Into::into).into(), ..Launch::default() }.run(patch).unwrap();
    let (report, console): (Vec<_>, Vec<_>) =
        console.into_iter().partition(|line| line.starts_with("=="));
    for record in report.split(|line| line.ends_with("== ")).filter(|record| !record.is_empty()) {
        let passes_through = |name| record.iter().any(|line| line.contains(name));
        // Pd 0.56 loses a few bytes for each [outlet~], and we have it make those around walker~.
        let ours = passes_through("noisesoff") && !passes_through("voutlet_newsig");
        assert!(record[0].contains("definitely lost") && !ours, "{}", record.join("\n"));
    }
    console
}

/// Adds it, with `[r NAME]` and `[r all]` into it; gives its box.
fn add(patch: &mut Patch, object: &Description) -> usize {
    let added = patch.object(&ordinary::seeded(object, ""));
    let noise = ordinary::is_effect(object).then(|| "noise~".to_owned());
    for source in [format!("r {}", object.name), "r all".into()].into_iter().chain(noise) {
        let source = patch.object(&source);
        patch.connect(source, 0, added, 0);
    }
    added
}

fn start_all() -> String {
    let start =
        |object: &Description| Some(format!("; {} {}", object.name, ordinary::start(object)?));
    noisesoff_catalog::objects().filter_map(start).collect()
}

fn count(console: &[String], start: &str) -> usize {
    console.iter().filter(|line| line.starts_with(start)).count()
}

#[test]
fn boxes_are_created_copied_deleted_and_undone_while_dsp_runs() {
    let (mut patch, mut inner) = (Patch::default(), Patch::default());
    for object in noisesoff_catalog::objects() {
        let added = add(&mut inner, object);
        // One line of a dump. With no parameters, it has only its first and its last.
        let first = object.parameters().next().map(|it| format!("route {}", it.name));
        let routes =
            first.map_or(vec!["route noisesoff".into(), "route end".into()], |it| vec![it]);
        let boxes: Vec<_> =
            routes.iter().map(String::as_str).chain(["t b", "print alive"]).collect();
        inner.chain(added, object.outlets.len(), &boxes);
    }
    patch.subpatch("edited", &inner);
    // With no GUI, a current Pd gives a window its editor only when it is told that it is on screen.
    patch.after(0.0, "; pd dsp 1; pd-edited vis 1, map 1, editmode 1");
    let edits = [
        ("selectall, duplicate", 2),
        ("undo", 1),
        ("redo", 2),
        ("selectall, cut", 0),
        ("undo", 2),
        ("clear", 0),
    ];
    let receiver = patch.object("r mark");
    patch.chain(receiver, 0, &["print mark"]);
    patch.after(1.0, &start_all());
    for (step, (edit, copies)) in (1..).zip(edits) {
        let (ms, dump) = (
            30.0 * f64::from(step),
            if copies > 0 { format!("; all dump {}", start_all()) } else { String::new() },
        );
        patch.after(ms, &format!("; pd-edited {edit} {dump}; mark bang"));
    }
    patch.after(220.0, "; pd quit");
    let console = watched(&patch);
    let alive: Vec<usize> =
        console.split(|line| line.starts_with("mark")).map(|lines| lines.len()).collect();
    let objects = noisesoff_catalog::objects().count();
    assert_eq!(alive[..edits.len()], edits.map(|(_, copies)| copies * objects), "{console:?}");
}

/// Each with the rate that the objects then run at.
const CHANGES: [(&str, u32); 9] = [
    ("; switch 1; pd dsp 1", 44_100),
    ("; pd dsp 0; pd dsp 1", 44_100),
    ("; switch set 1 1 1", 44_100),
    ("; switch set 1024 1 1", 44_100),
    ("; switch set 128 1 2", 88_200),
    ("; switch set 32 1 0.5", 22_050),
    ("; switch 0", 22_050),
    ("; switch 1; switch set 64 1 1", 44_100),
    ("; pd audio-dialog 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 48000 50 0 64; pd dsp 0; pd dsp 1", 48_000),
];

/// Makes a change every `ms`, and prints each object's level before the next.
fn upheaval(ms: f64) -> Patch {
    let (mut patch, mut inner) = (Patch::default(), Patch::default());
    for object in noisesoff_catalog::objects() {
        let added = add(&mut inner, object);
        if object.signal_outlets() > 0 {
            let level = inner.chain(added, 0, &["env~ 2048", "max"]);
            let held = inner.chain(level, 0, &["t f"]);
            inner.connect(held, 0, level, 1);
            // A bang prints the highest level since the last one.
            let (ask, store) = (inner.object("r ask"), inner.object("f"));
            let order = inner.chain(ask, 0, &["t 0 b"]);
            inner.connect(held, 0, store, 1);
            inner.connect(order, 1, store, 0);
            inner.connect(order, 0, level, 1);
            inner.connect(order, 0, store, 1);
            inner.chain(store, 0, &[&format!("print level-{}", object.name)]);
        }
    }
    let switch = inner.object("r switch");
    inner.chain(switch, 0, &["switch~"]);
    let rate = inner.object("r ask");
    inner.chain(rate, 0, &["samplerate~", "print rate"]);
    patch.subpatch("blocked", &inner);
    // Everything is set going before DSP has ever started.
    patch.after(0.0, &start_all());
    for (step, (change, _)) in (0..).zip(CHANGES) {
        patch.after(1.0 + ms * f64::from(step), change);
        patch.after(ms * f64::from(step + 1), "; ask bang");
    }
    patch.after(ms * CHANGES.len() as f64 + 1.0, "; pd quit");
    patch
}

/// A current Pd that was built with no audio interface at all ignores the audio dialog.
fn pd_can_change_its_rate() -> bool {
    let help = std::process::Command::new(rig::pd::program()).arg("-help").output().unwrap();
    !String::from_utf8_lossy(&help.stderr).contains("dummy audio")
}

#[test]
fn dsp_is_toggled_resampled_reblocked_and_switched() {
    watched(&upheaval(30.0));
    let console = Launch::default().run(&upheaval(2000.0)).unwrap();
    let values = |name: &str| -> Vec<f64> {
        console
            .iter()
            .filter_map(|line| line.strip_prefix(name)?.strip_prefix(": ")?.parse().ok())
            .collect()
    };
    let rates = CHANGES.map(|(change, rate)| {
        let ignored = change.contains("audio-dialog") && !pd_can_change_its_rate();
        f64::from(if ignored { Launch::default().rate } else { rate })
    });
    assert_eq!(values("rate"), rates, "{console:?}");
    assert_eq!(count(&console, "error"), 0, "{console:?}");
    for object in ordinary::sounding() {
        let levels = values(&format!("level-{}", object.name));
        let as_expected = |(level, (change, _)): (&f64, (&str, u32))| {
            if change == "; switch 0" { *level == 0.0 } else { (30.0..106.0).contains(level) }
        };
        assert!(
            levels.len() == CHANGES.len() && levels.iter().zip(CHANGES).all(as_expected),
            "{}: {levels:?}",
            object.name
        );
    }
}

#[test]
fn an_object_may_be_fed_its_own_information() {
    let mut patch = Patch::default();
    for object in noisesoff_catalog::objects() {
        let looped = add(&mut patch, object);
        let back = patch.chain(looped, object.outlets.len(), &["t a"]);
        patch.connect(back, 0, looped, 0);
        patch.chain(back, 0, &["t b", &format!("print {}", object.name)]);
    }
    patch.after(0.0, &format!("; pd dsp 1 {}; all dump", start_all()));
    patch.after(100.0, "; all dump; pd quit");
    let console = watched(&patch);
    for object in noisesoff_catalog::objects() {
        assert!(
            count(&console, &format!("{}: bang", object.name)) >= 2 * object.parameters().count()
        );
    }
}

#[test]
fn an_object_may_be_deleted_in_answer_to_its_own_event() {
    let mut patch = Patch::default();
    let reporters = noisesoff_catalog::objects().filter(|object| !object.reports.is_empty());
    let reporters: Vec<_> =
        reporters.filter_map(|object| Some((object, ordinary::start(object)?))).collect();
    for &(object, start) in &reporters {
        let (mut doomed, name) = (Patch::default(), object.name);
        let trace = if ordinary::takes(object, "trace") { "@trace 1" } else { "" };
        let receiver = doomed.object(&format!("r {name}"));
        let text = ordinary::seeded(object, trace);
        let added = doomed.chain(receiver, 0, &[&text]);
        if ordinary::is_effect(object) {
            let noise = doomed.object("noise~");
            doomed.connect(noise, 0, added, 0);
        }
        // Pd's own outlets would follow the second cord after the first had freed it.
        for cord in [format!("s end-{name}"), "t b".into()] {
            doomed.chain(added, object.outlets.len(), &[&cord]);
        }
        patch.subpatch(name, &doomed);

        let (end, clear) =
            (patch.object(&format!("r end-{name}")), patch.message(&format!("; pd-{name} clear")));
        let end = patch.chain(end, 0, &["t b"]);
        patch.connect(end, 0, clear, 0);
        patch.chain(end, 0, &[&format!("print {name}")]);
        // These report nothing while they merely play.
        let prompt = match name {
            "windslat~" => ", active 0",
            "aeolis~" => ", start",
            "windmachine~" | "crank" => ", length 100, bang",
            _ => "",
        };
        patch.after(0.0, &format!("; pd dsp 1; {name} {start}{prompt}"));
    }
    patch.after(1500.0, "; pd quit");
    let mut deleted = watched(&patch);
    let mut all: Vec<_> = reporters.iter().map(|(it, _)| format!("{}: bang", it.name)).collect();
    deleted.sort();
    all.sort();
    assert_eq!(deleted, all);
}

#[test]
fn wild_messages_reach_the_console_as_plain_text() {
    let mut patch = Patch::default();
    noisesoff_catalog::objects().for_each(|object| _ = add(&mut patch, object));
    let long = "1 ".repeat(10_000);
    patch.after(
        0.0,
        &format!(
            "; pd dsp 1; all %s%s%n; all tempête; all list; all reset {long}; all list {long}"
        ),
    );
    patch.after(20.0, "; pd quit");
    let console = watched(&patch);
    for object in noisesoff_catalog::objects() {
        for cause in [
            "no message is called '%s%s%n'",
            "no message is called 'tempête'",
            "reset takes no arguments",
        ] {
            assert_eq!(
                count(&console, &format!("error: {}: {cause}", object.name)),
                1,
                "{console:?}"
            );
        }
    }
}

#[test]
fn the_library_loads_beside_cyclone_and_from_its_parent() {
    let names = |folder: &std::path::Path| -> HashSet<String> {
        let files = std::fs::read_dir(folder)
            .unwrap_or_else(|_| panic!("no {}; scripts/test installs it", folder.display()));
        files
            .map(|file| {
                file.unwrap().file_name().to_string_lossy().split('.').next().unwrap().to_owned()
            })
            .collect()
    };
    let cyclone =
        std::env::var_os("NOISESOFF_CYCLONE").unwrap_or("/usr/lib/pd/extra/cyclone".into());
    let shared: Vec<_> =
        names(cyclone.as_ref()).intersection(&names(rig::pd::library())).cloned().collect();
    assert!(shared.iter().all(|name| ["README", "LICENSE"].contains(&name.as_str())), "{shared:?}");

    let mut patch = Patch::default();
    let noise = patch.object("pink~");
    patch.chain(
        noise,
        0,
        &["noisesoff/clothwg~", "rampsmooth~", "env~ 4096", "> 50", "change", "print sound"],
    );
    noisesoff_catalog::objects()
        .for_each(|object| _ = patch.object(&format!("noisesoff/{}", object.name)));
    ["windmachine-poly~", "walker~", "handle"]
        .iter()
        .for_each(|name| _ = patch.object(&format!("noisesoff/{name}")));
    patch.after(0.0, "; pd dsp 1");
    patch.after(300.0, "; pd quit");
    let paths = vec![cyclone.into(), rig::pd::library().parent().unwrap().to_owned()];
    assert_eq!(Launch { paths, ..Launch::default() }.run(&patch).unwrap(), ["sound: 1"]);
}
