//! Which objects a sheet reaches.

use crate::stage::{self, after, play, project};

#[test]
fn a_sheet_reaches_each_object_of_a_name_in_any_case_and_no_receiver() {
    let mut patch = stage::patch("noisesoff-cues show.txt");
    for (text, printed) in [
        ("noisesoff-name AIR", "twin"),
        ("noisesoff-name BÖE", "accented"),
        ("noisesoff-name bang", "selector"),
        ("noisesoff-name", "wrong"),
        ("noisesoff-name 0", "wrong"),
        ("noisesoff-name None", "wrong"),
        ("r air", "wrong"),
    ] {
        let source = patch.object(text);
        patch.chain(source, 0, &["route gain", &format!("print {printed}")]);
    }
    let folder = project(&patch);
    let names = ["air", "Böe", "bang", "none", "pd"];
    let cast = names.map(|it| format!("cast {it} creak~\n")).concat();
    let lines = names.map(|it| format!("{it} gain 0.5\n")).concat();
    std::fs::write(folder.path().join("show.txt"), format!("{cast}cue 1\n{lines}")).unwrap();
    let console = play(folder.path(), &[(0.0, "; cues go"), (600.0, "")]);
    for name in ["twin:", "accented:", "selector:"] {
        assert_eq!(after(&console, name), ["1", "0.5"], "{name} {console:?}");
    }
    assert_eq!(after(&console, "wrong:"), [""; 0]);
    assert_eq!(after(&console, "cues: missing"), ["none", "pd"]);
    assert!(!console.iter().any(|it| it.contains("no method")), "{console:?}");
}

#[test]
fn a_new_name_replaces_the_old() {
    let mut patch = stage::patch("noisesoff-cues show.txt");
    let (renamed, name) = (patch.object("r rename"), patch.object("noisesoff-name other"));
    patch.connect(renamed, 0, name, 1);
    patch.chain(name, 0, &["route gain", "print gain"]);
    let names = ["symbol Air", "symbol none", "air", "symbol"];
    let messages = names
        .iter()
        .zip(1..)
        .map(|(name, n)| (f64::from(n), format!("; rename {name}; cues osc /air/gain {n}")));
    let console = play(project(&patch).path(), &messages.collect::<Vec<_>>());
    assert_eq!(after(&console, "gain:"), ["1", "3"]);
}
