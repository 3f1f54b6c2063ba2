//! A user's patch with a cue box, and the operator who plays it.

use rig::patch::Patch;
use rig::pd::Launch;
use std::fs;
use std::path::Path;
use tempfile::TempDir;

pub const SHEET: &str = "noisesoff 1 cues
cast air windmachine~
cue 1 One
air start
cue 2 Two
air stop
cue 3 Three
";

/// The cue box `text` takes what is sent to `cues`, and prints its reports as `cues`. A name box
/// prints what `air` is sent.
pub fn patch(text: &str) -> Patch {
    let mut patch = Patch::default();
    let cues = patch.place("obj", 0, 0, text);
    let [receiver, reports, name, sent] =
        ["r cues", "print cues", "noisesoff-name air", "print air"]
            .map(|it| patch.place("obj", 900, 0, it));
    for (from, to) in [(receiver, cues), (cues, reports), (name, sent)] {
        patch.connect(from, 0, to, 0);
    }
    patch
}

/// A folder with `mine.pd` and `show.txt`.
pub fn project(patch: &impl ToString) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("mine.pd"), patch.to_string()).unwrap();
    fs::write(folder.path().join("show.txt"), SHEET).unwrap();
    folder
}

/// Opens `mine.pd`, and sends each message that many ms later. Gives Pd's console.
pub fn play(folder: &Path, messages: &[(f64, impl AsRef<str>)]) -> Vec<String> {
    let mut hand = Patch::default();
    hand.after(0.0, "; pd-mine.pd vis 1; pd-mine.pd map 1; pd dsp 1");
    messages.iter().for_each(|(ms, message)| _ = hand.after(1.0 + ms, message.as_ref()));
    hand.after(2.0 + messages.iter().map(|it| it.0).fold(0.0, f64::max), "; pd quit");
    let flags = vec!["-open".into(), folder.join("mine.pd").into()];
    let mut console = Launch { flags, ..Launch::default() }.run(&hand).unwrap();
    console.retain(|line| !line.starts_with("saved to") && !line.contains("biggest amplitude"));
    console
}

/// The rest of each line that begins with `start`, without the backslashes that Pd prints.
pub fn after(console: &[String], start: &str) -> Vec<String> {
    let rests = console.iter().filter_map(|line| line.strip_prefix(start));
    rests.map(|rest| rest.trim().replace('\\', "")).collect()
}

/// A path as one word of a message.
pub fn word(path: &Path) -> String {
    path.display().to_string().replace('\\', "/").replace(' ', "\\ ")
}
