//! What a host can build from the description, and the messages that every object takes.

use super::*;
use noisesoff::{Instrument, Kind};
use rig::ordinary;

fn send(object: &Handle, message: &str) -> Status {
    object.send(&CString::new(message).unwrap())
}

fn answers(object: &Handle, message: &str) -> Vec<String> {
    assert_eq!(send(object, message), NoisesoffOk, "{message}: {}", error());
    object.events().into_iter().filter(|it| it.0 == NOISESOFF_OUTLET_INFO).map(|it| it.1).collect()
}

#[test]
fn every_parameter_has_its_id_label_group_and_taper() {
    assert_eq!(id("SPEED"), 2_072_037_248, "programs may have stored it");
    for description in noisesoff_catalog::objects() {
        let (object, mut main) = (Handle::new(description.name), Vec::new());
        for (index, row) in description.parameters().enumerate() {
            // SAFETY: a live object.
            let (info, middle) = unsafe {
                (&*noisesoff_info_at(object.0, index), noisesoff_value_at(object.0, row.id.0, 0.5))
            };
            assert_eq!((info.id, info.held == 1), (id(row.name), row.held));
            assert_eq!([info.label, info.group].map(text), [row.label, row.group]);
            main.extend((info.main >= 0).then_some((info.main, row.name)));
            if row.kind == Kind::Number {
                let even = |value: f64| match info.taper {
                    Taper::NoisesoffLog => value.ln(),
                    _ => value.abs().powf(1.0 / info.power).copysign(value),
                };
                let travel = (even(middle) - even(row.min)) / (even(row.max) - even(row.min));
                // SAFETY: a live object.
                let position = unsafe { noisesoff_position_of(object.0, info.id, middle) };
                assert!((travel - 0.5).abs() + (position - 0.5).abs() < 1e-9, "{}", row.name);
                assert_eq!(object.set_id(row.name, &[middle], 0), NoisesoffOk);
                let wanted = noisesoff::Atom::Number(middle).to_string();
                assert_eq!(object.get(&CString::new(row.name).unwrap()), Some(wanted));
            }
        }
        main.sort();
        assert!(main.iter().map(|it| it.1).eq(description.main_parameters().map(|it| it.name)));
        // SAFETY: a live object.
        assert!(unsafe { noisesoff_info_at(object.0, description.parameters().count()) }.is_null());
    }
}

#[test]
fn a_preset_is_listed_and_set_by_index_by_args_and_through_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a söund.txt");
    for description in noisesoff_catalog::objects() {
        // SAFETY: a live object.
        let listed = |object: &Handle, index| unsafe { noisesoff_preset_at(object.0, index) };
        assert!(listed(&Handle::new(description.name), description.presets.len()).is_null());
        for (index, preset) in description.presets.iter().enumerate() {
            let typed = Handle::new(&format!("{} {}", description.name, preset.name));
            assert_eq!(text(listed(&typed, index)), preset.name);
            let [by_index, by_args, by_file] = [(); 3].map(|()| Handle::new(description.name));
            assert_eq!(by_index.set_id("preset", &[index as f64], 0), NoisesoffOk);
            answers(&by_args, &format!("args {}@preset {}", "@watch 0 ".repeat(40), preset.name));
            answers(&typed, &format!("write {}", file.display()));
            answers(&by_file, &format!("read {}", file.display()));
            let wanted = answers(&typed, "dump sound");
            assert_eq!(
                wanted.len(),
                description.parameters().filter(|it| it.shapes_sound()).count() + 2
            );
            for object in [by_index, by_args, by_file] {
                assert_eq!(answers(&object, "dump sound"), wanted, "{}", preset.name);
            }
        }
    }
}

#[test]
fn get_watch_and_help_answer_as_events() {
    for description in ordinary::sounding() {
        let object = Handle::new(description.name);
        assert_eq!(answers(&object, "get gain"), ["gain 1"]);
        assert_eq!(answers(&object, "watch 1"), [""; 0]);
        assert_eq!(answers(&object, "gain 0.5"), ["gain 0.5"]);
        let help = description.help().into_iter().map(|line| format!("help {line}"));
        assert_eq!(answers(&object, "help"), help.collect::<Vec<_>>());
    }
}

#[test]
fn channels_gives_that_many_outputs() {
    for description in ordinary::sounding().filter(|it| ordinary::takes(it, "channels")) {
        for channels in [1, 2, 8] {
            let text = ordinary::seeded(description, &format!("@channels {channels}"));
            let (object, mut core) = (Handle::new(&text), Instrument::new(&text, 48e3).unwrap());
            send(&object, ordinary::start(description).unwrap());
            core.send(ordinary::start(description).unwrap()).unwrap();
            let mut wanted = vec![vec![0.0; 24_000]; channels];
            core.process(&[], &mut wanted.iter_mut().map(|it| &mut it[..]).collect::<Vec<_>>());
            assert!(
                object.render(24_000) == wanted && !rig::measure::is_silent(&wanted.concat()),
                "{text}"
            );
        }
    }
}

#[test]
fn a_bad_id_name_or_file_is_named() {
    let (barrel, folder) = (Handle::new("tumbler~"), tempfile::tempdir().unwrap());
    let before = answers(&barrel, "dump");
    let path = |name| folder.path().join(name).display().to_string();
    std::fs::write(path("door"), "noisesoff 1 creak~\ncount 5").unwrap();
    let says = |status, wanted, cause: &str| {
        assert!(status == wanted && error().contains(cause), "{status:?}: {}", error());
    };
    says(barrel.set_id("sped", &[1.0], 0), NoisesoffUnknownName, "no message has the id");
    says(
        barrel.set_id("speed", &[f64::NAN], 0),
        NoisesoffBadValue,
        "speed cannot be set by id to [NaN]",
    );
    says(barrel.set_id("speed", &[1.0; 99], 0), NoisesoffBadValue, "speed cannot");
    says(barrel.set(c"sped", 1.0), NoisesoffUnknownName, "did you mean 'speed'?");
    says(send(&barrel, "channels 2"), NoisesoffBadValue, "only be set in the box");
    says(send(&barrel, &format!("read {}", path("%s"))), NoisesoffBadFile, "%s: No such file");
    says(send(&barrel, &format!("read {}", path("door"))), NoisesoffBadFile, "are for 'creak~'");
    says(send(&barrel, &format!("write {}", path("a/b"))), NoisesoffBadFile, "cannot write");
    assert_eq!(barrel.get(c"sped"), None);
    assert_eq!(error(), "tumbler~: no parameter is called 'sped'; did you mean 'speed'?");
    assert_eq!(answers(&barrel, "dump"), before);

    std::fs::write(path("half"), "count 5\ncont 6").unwrap();
    says(send(&barrel, &format!("read {}", path("half"))), NoisesoffClamped, "half: line 2: no");
    assert_eq!(barrel.get(c"count").unwrap(), "5");
}
