//! `read`, in real Pd.

use crate::{load, sound};
use rig::patch::Patch;
use rig::pd::Launch;
use rig::{Player, Score, ordinary};

#[test]
fn every_object_reads_what_it_wrote() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("tempête.txt");
    for object in ordinary::sounding() {
        let [first, last] = [0, object.presets.len() - 1]
            .map(|n| format!("{} {}", object.name, object.presets[n].name));
        Score::new(&last, 0.01).at(0.0, &format!("write {}", file.display())).in_pd();
        assert_eq!(load(&first, &file), (vec![], sound(&last)));
    }
}

#[test]
fn a_file_edited_on_windows_loads_the_same() {
    let text = Player::new("ratchet~ hooves", 44_100).control.sound();
    let edited =
        format!("\u{feff}\r\n# mine\r\n{}", text.to_uppercase().replace('\n', " ;\t\r\n\r\n"));
    let wide =
        |order: fn(u16) -> [u8; 2]| edited.encode_utf16().flat_map(order).collect::<Vec<_>>();
    let file = tempfile::NamedTempFile::new().unwrap();
    let old_mac = text.replace('\n', "\r").into_bytes();
    for bytes in
        [wide(u16::to_le_bytes), wide(u16::to_be_bytes), edited.clone().into_bytes(), old_mac]
    {
        std::fs::write(&file, bytes).unwrap();
        assert_eq!(load("ratchet~ steam", file.path()), (vec![], sound("ratchet~ hooves")));
    }
}

#[test]
fn a_bad_line_is_named_and_changes_nothing_and_the_rest_still_loads() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.txt");
    std::fs::write(&file, "slips 50\r\nwarp lots\r\n\r\ntlit 2\r\nspeed 1\r\ndecay 20").unwrap();
    let (console, loaded) = load("creak~ door", &file);
    assert_eq!(loaded, sound("creak~ @slips 50 @decay 20 @warp 0.6"));
    let causes = [
        "line 2: warp needs a number, not 'lots'",
        "line 4: no parameter is called 'tlit'; did you mean 'tilt'?",
        "line 5: speed plays the object, and is no setting",
    ];
    assert_eq!(console, causes.map(|cause| format!("error: creak~: a.txt: {cause}")));
}

#[test]
fn what_is_no_sound_for_it_changes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.txt");
    assert!(load("creak~", &file).0[0].contains("cannot read"));
    for (bytes, cause) in [
        (b"noisesoff 1 tumbler~\ndecay 20".to_vec(), "those settings are for 'tumbler~'"),
        (Vec::new(), "there are no settings in it"),
        (b"RIFF\xff\x00\x80%s%n".to_vec(), "line 1: no parameter is called"),
        (
            b"{\\rtf1\\ansi\n\\f0 noisesoff 1 creak~\\\nslips 60\\\n}".to_vec(),
            "save it as plain text",
        ),
        (vec![b'a'; 100_000], "too large"),
    ] {
        std::fs::write(&file, bytes).unwrap();
        let (console, loaded) = load("creak~ door", &file);
        assert!(matches!(&console[..], [line] if line.contains(cause)), "{console:?}");
        assert_eq!(loaded, sound("creak~ door"));
    }
    let score = Score::new("creak~", 0.01).at(0.0, &format!("write {}/b.txt", file.display()));
    assert!(score.try_in_pd(Default::default()).unwrap().console[0].contains("cannot write"));
}

#[test]
fn a_file_that_pds_text_has_rewritten_loads_the_same() {
    let folder = tempfile::tempdir().unwrap();
    let [ours, theirs] = ["a.txt", "b.txt"].map(|name| folder.path().join(name));
    for object in ordinary::sounding() {
        let text = format!("{} {}", object.name, object.presets.last().unwrap().name);
        let plain = Player::new(&text, 44_100).control.sound();
        let remarked = plain.replacen('\n', "\n# my own\n", 1).replacen('\n', " # as it was\n", 9);
        for (file, (read, write)) in [&plain, &remarked]
            .into_iter()
            .flat_map(|file| [("", ""), ("", "-c"), ("-c", ""), ("-c", "-c")].map(|it| (file, it)))
        {
            std::fs::write(&ours, file).unwrap();
            let mut patch = Patch::default();
            let order =
                patch.after(0.0, &format!("read {read} a.txt, write {write} b.txt; pd quit"));
            patch.chain(order, 0, &["text define"]);
            assert_eq!(Launch::default().run_in(folder.path(), &patch).unwrap(), [""; 0]);
            let rewritten = std::fs::read_to_string(&theirs).unwrap();
            let (console, loaded) = load(object.name, &theirs);
            assert_eq!(loaded, sound(&text), "{rewritten}");
            let is_doubted = read.is_empty() && *file == remarked;
            assert_eq!(console.len(), usize::from(is_doubted), "{console:?}");
            assert!(console.iter().all(|line| line.contains("where a comment ends")));

            let order = format!("write {}", theirs.display());
            Score::new(object.name, 0.01).at(0.0, &order).in_pd();
        }
    }
}

#[test]
fn get_preset_follows_a_read() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let rope = Player::new("creak~ rope", 44_100).control.sound();
    for (text, preset) in [
        (&*rope, "rope"),
        ("slips 60", "none"),
        ("slips 60\npreset pot", "pot"),
        ("tlit 1", "door"),
    ] {
        std::fs::write(&file, text).unwrap();
        let score = Score::new("creak~ door", 0.01)
            .at(0.0, &format!("read {}, get preset", file.path().display()));
        let take = score.try_in_pd(Default::default()).unwrap();
        assert_eq!(take.heard[0].text, format!("preset {preset}"));
    }
    assert_eq!(sound("creak~ door @preset none"), sound("creak~ door"));
}
