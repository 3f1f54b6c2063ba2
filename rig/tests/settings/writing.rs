//! `write`, in real Pd: nothing of the user's is lost.

use rig::Player;
use rig::patch::Patch;
use rig::pd::Launch;
use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;

/// The console, after `creak~ door` in `folder` has been sent `messages`. Its home is `folder/home`.
fn send(folder: &Path, messages: &str) -> Vec<String> {
    let mut patch = Patch::default();
    let order = patch.after(0.0, &format!("{messages}; pd quit"));
    patch.chain(order, 0, &["creak~ door"]);
    let under = vec!["env".into(), format!("HOME={}/home", folder.display()).into()];
    Launch { under, ..Launch::default() }.run_in(folder, &patch).unwrap()
}

fn door() -> String {
    Player::new("creak~ door", 44_100).control.sound()
}

fn names(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap().map(|it| it.unwrap().file_name());
    let mut names: Vec<_> = entries.map(|name| name.into_string().unwrap()).collect();
    names.retain(|name| !["patch.pd", "console.txt"].contains(&name.as_str()));
    names.sort();
    names
}

#[test]
fn it_replaces_no_other_kind_of_file() {
    let folder = tempfile::tempdir().unwrap();
    let recording = |length| [b"RIFF\x24\x08\0\0WAVEfmt ".to_vec(), vec![7; length]].concat();
    for bytes in [
        recording(100),
        recording(200_000),
        b"#N canvas 0 0 450 300 12;\n#X text 10 10\nnoisesoff 1 creak~;\n".to_vec(),
        b"Act one\nslips 60\n".to_vec(),
        b"length 300;\ngain 0.5;\n".to_vec(),
        b"1. noisesoff 0.2 windmachine~\n2. buy rope\n".to_vec(),
        b"# notes\nNoisesoff 2 walker~ boxes are needed for act 1.\n".to_vec(),
        b"# only a remark\n".to_vec(),
        b"noisesoff 1 cues\n".to_vec(),
    ] {
        fs::write(folder.path().join("mine"), &bytes).unwrap();
        let console = send(folder.path(), "write mine");
        assert!(matches!(&console[..], [it] if it.contains("not a settings file")), "{console:?}");
        assert!(fs::read(folder.path().join("mine")).unwrap() == bytes);
    }
    assert!(send(folder.path(), "write patch.pd")[0].contains("not a settings file"));
    assert!(send(folder.path(), "write .")[0].contains("it is not a file"));
    assert_eq!(names(folder.path()), ["mine"]);
}

#[test]
fn it_replaces_settings_and_keeps_their_permissions_and_neighbours() {
    let folder = tempfile::tempdir().unwrap();
    let [file, part] = ["a.txt", "a.txt.part"].map(|name| folder.path().join(name));
    fs::write(&part, "mine").unwrap();
    for old in [
        "",
        "0, NOISESOFF 1 crank;\n",
        "# mine\nnoisesoff 1 creak~\ntlit 2\n",
        "noisesoff 1 tumbler~\n",
    ] {
        fs::write(&file, old).unwrap();
        fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
        assert_eq!(send(folder.path(), "write a.txt, write a.txt"), [""; 0]);
        assert_eq!(fs::read_to_string(&file).unwrap(), door());
        assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
    }
    assert_eq!(fs::read_to_string(&part).unwrap(), "mine");
    assert_eq!(names(folder.path()), ["a.txt", "a.txt.part"]);
}

#[test]
fn it_leaves_a_read_only_file_alone() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.txt");
    fs::write(&file, "noisesoff 1 creak~").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o444)).unwrap();
    assert!(send(folder.path(), "write a.txt")[0].ends_with("it is read-only"));
    assert_eq!(fs::read_to_string(&file).unwrap(), "noisesoff 1 creak~");
}

#[test]
fn it_follows_links() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name| folder.path().join(name);
    fs::create_dir(at("kept")).unwrap();
    ["kept/a.txt", "kept/c.txt"].iter().for_each(|it| fs::write(at(it), door().repeat(2)).unwrap());
    symlink("kept/a.txt", at("a")).unwrap();
    symlink("kept/b.txt", at("b")).unwrap();
    fs::hard_link(at("kept/c.txt"), at("c")).unwrap();
    assert_eq!(send(folder.path(), "write a, write b, write c"), [""; 0]);
    for name in ["kept/a.txt", "kept/b.txt", "kept/c.txt"] {
        assert_eq!(fs::read_to_string(at(name)).unwrap(), door());
    }
    assert!(at("a").is_symlink() && at("b").is_symlink());

    symlink("loop", at("loop")).unwrap();
    assert!(
        send(folder.path(), "write loop")[0].contains("cannot write") && at("loop").is_symlink()
    );
}

#[test]
fn a_name_may_have_spaces_and_begin_at_home() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("home")).unwrap();
    let written = ["act one.txt", "act 2 door.txt", "~/my door.txt", "~draft.txt"];
    let messages = written.map(|name| format!("write {name}, read {name}")).join(", ");
    assert_eq!(send(folder.path(), &messages), [""; 0]);
    assert!(send(folder.path(), "write act 3")[0].ends_with("as in 'act 3.txt'"));
    assert_eq!(names(folder.path()), ["act 2 door.txt", "act one.txt", "home", "~draft.txt"]);
    assert_eq!(names(&folder.path().join("home")), ["my door.txt"]);
}
