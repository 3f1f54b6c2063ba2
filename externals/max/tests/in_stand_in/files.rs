//! `read` and `write`, with paths as Max spells them.

use super::host::{Host, NATIVE};
use rig::ordinary;
use std::fs;
use tempfile::TempDir;

/// Folders for a patcher, for Max's default and search paths, and one that is none of those.
struct Disk(TempDir);

impl Disk {
    fn new() -> Self {
        let root = tempfile::tempdir().unwrap();
        for folder in ["show/sounds", "default", "library", "élsewhere"] {
            fs::create_dir_all(root.path().join(folder)).unwrap();
        }
        Self(root)
    }

    /// `ROOT` in the script stands for Max's path to the folders.
    fn script(&self, script: &str) -> String {
        format!("place default ROOT/default; place search ROOT/library; {script}")
            .replace("ROOT", &format!("Disk:{}", self.0.path().display()))
    }

    fn text(&self, file: &str) -> String {
        fs::read_to_string(self.0.path().join(file)).unwrap_or_else(|e| panic!("{file}: {e}"))
    }

    fn put(&self, file: &str, text: &str) {
        fs::write(self.0.path().join(file), text).unwrap();
    }
}

#[test]
fn every_object_reads_back_what_it_wrote_from_either_thread() {
    for object in noisesoff_catalog::objects().filter(|it| ordinary::takes(it, "write")) {
        let (disk, preset) = (Disk::new(), ordinary::presets(object).pop().unwrap());
        for (send, file) in [("send", "a.txt"), ("at 0", "b.txt")] {
            let script = format!(
                "new {preset}; send dump; {send} write ROOT/élsewhere/{file}; wait 1; \
                 new; {send} read ROOT/élsewhere/{file}; wait 1; send dump"
            );
            let run = NATIVE.run(object.name, &disk.script(&script));
            let messages = run.messages();
            let (written, read) = messages.split_at(object.parameters().count() + 2);
            assert_eq!(written, read, "{}", object.name);
            assert_eq!(run.lines("error"), [""; 0]);
            let heading = format!("noisesoff 1 {}\n", object.name);
            assert!(disk.text(&format!("élsewhere/{file}")).starts_with(&heading));
        }
    }
}

pub fn check_places(host: &Host) {
    let disk = Disk::new();
    for (file, count) in
        [("show/a.txt", 1), ("library/a.txt", 2), ("library/b.txt", 3), ("élsewhere/c.txt", 4)]
    {
        disk.put(file, &format!("count {count}"));
    }
    let script = "new; send write unsaved.txt; place patcher ROOT/show/act1.maxpat; send watch 1; \
                  send read a.txt; send write sounds/one.txt; send read b.txt; send read; send write; \
                  place dialog ROOT/élsewhere/c.txt; send read; place dialog ROOT/élsewhere/d.txt; \
                  send write";
    let run = host.run("tumbler~", &disk.script(script));
    assert_eq!(
        run.messages(),
        ["preset none", "count 1", "preset none", "count 3", "preset none", "count 4"]
    );
    assert_eq!((run.lines("error"), run.lines("suggest")), (vec![], vec!["tumbler.txt"; 2]));
    assert!(run.lines("touch").contains(&"count"));
    assert!(disk.text("default/unsaved.txt").starts_with("noisesoff"));
    assert!(disk.text("show/sounds/one.txt").contains("\ncount 1\n"));
    assert!(disk.text("élsewhere/d.txt").contains("\ncount 4\n"));
}

#[test]
fn a_file_is_found_beside_the_patcher_in_the_search_path_or_by_a_dialog() {
    check_places(&NATIVE);
}

#[test]
fn a_file_that_will_not_do_is_named_and_changes_nothing() {
    let disk = Disk::new();
    disk.put("default/door.txt", "noisesoff 1 creak~\ncount 5");
    let script = format!(
        "new; send watch 1; send read %s.txt; send write ROOT/nowhere/a.txt; send read door.txt; \
         send read ROOT/{}",
        "long".repeat(1000)
    );
    let run = NATIVE.run("tumbler~", &disk.script(&script));
    let wanted = [
        "/default/%s.txt: No such file",
        "/nowhere/a.txt: No such file",
        "are for 'creak~'",
        "cannot read",
    ];
    let errors = run.lines("error");
    assert!(
        errors.len() == 4 && errors.iter().zip(wanted).all(|(it, part)| it.contains(part)),
        "{errors:?}"
    );
    assert_eq!(run.messages(), [""; 0]);
}
