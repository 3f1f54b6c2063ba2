//! A user's patch, and the hand that plays it.

use crate::canvas::{self, Canvas};
use rig::patch::Patch;
use rig::pd::Launch;
use std::fs;
use std::path::Path;
use tempfile::TempDir;

/// A copy of the library's patches whose loudspeakers are a `throw~ loudspeakers`.
pub fn tapped_library() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("workshop")).unwrap();
    for patch in crate::patches() {
        let tapped =
            crate::text(&patch).replace(" dac~,", " subtap~,").replace(" dac~;", " subtap~;");
        fs::write(folder.path().join(patch), tapped).unwrap();
    }
    let mut tap = Patch::default();
    for _ in 0..2 {
        let inlet = tap.object("inlet~");
        tap.chain(inlet, 0, &["throw~ loudspeakers"]);
    }
    fs::write(folder.path().join("subtap~.pd"), tap.to_string()).unwrap();
    folder
}

/// A path as one word of a message.
pub fn word(path: &Path) -> String {
    path.display().to_string().replace('\\', "/").replace(' ', "\\ ")
}

/// What Pd's GUI sends to `window` for a click.
pub fn click(window: &str, [x, y]: [i32; 2]) -> String {
    format!("; {window} mouse {x} {y} 1 0; {window} mouseup {x} {y} 1 0")
}

/// Types `text` over the box at `place` in `mine.pd`, and leaves edit mode.
pub fn retype(place: [i32; 2], text: &str) -> String {
    let keys: String = text.bytes().map(|key| format!("; {MINE} key 1 {key} 0")).collect();
    let choose = click(MINE, [place[0] + 12, place[1] + 8]);
    format!("; {MINE} editmode 1 {choose} {keys} {}; {MINE} editmode 0", click(MINE, [2000, 2000]))
}

/// Its window's name.
pub const MINE: &str = "pd-mine.pd";

/// `mine.pd`, whose boxes are called `a`, `b` and so on. Each receives on its name, and `outlet` of
/// it is printed under its name.
pub fn patch_of(boxes: &[&str], outlet: Option<usize>) -> Patch {
    let mut patch = Patch::default();
    for ((text, name), row) in boxes.iter().zip('a'..).zip(0..) {
        let receiver = patch.place("obj", 900, 0, &format!("r {name}"));
        let subject = patch.place("obj", 0, 400 * row, text);
        patch.connect(receiver, 0, subject, 0);
        if let Some(outlet) = outlet {
            let printer = patch.place("obj", 900, 0, &format!("print {name}"));
            patch.connect(subject, outlet, printer, 0);
        }
    }
    patch
}

/// Where the boxes of [`patch_of`] are, with one in it.
pub const SUBJECT: usize = 1;

pub fn look_at(patch: &Patch) -> Canvas {
    canvas::read(&patch.to_string()).pop().unwrap()
}

/// Opens `mine.pd` in `folder`, and sends each message that many ms later. Gives Pd's console.
pub fn play_in(folder: &Path, cues: &[(f64, String)]) -> Vec<String> {
    let mut hand = Patch::default();
    hand.after(0.0, &format!("; {MINE} vis 1; {MINE} map 1; pd dsp 1"));
    // Clocks that are set for one time go off in the order that they were set.
    cues.iter().for_each(|(ms, message)| _ = hand.after(1.0 + ms, message));
    hand.after(2.0 + cues.iter().map(|cue| cue.0).fold(0.0, f64::max), "; pd quit");
    let flags = vec!["-open".into(), folder.join("mine.pd").into()];
    let mut console = Launch { flags, ..Launch::default() }.run(&hand).unwrap();
    console.retain(|line| !line.starts_with("saved to"));
    console
}

pub fn play(patch: &Patch, cues: &[(f64, String)]) -> Vec<String> {
    play_in(saved(patch).path(), cues)
}

pub fn saved(patch: &impl ToString) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("mine.pd"), patch.to_string()).unwrap();
    folder
}

pub fn at(ms: f64, message: impl Into<String>) -> (f64, String) {
    (ms, message.into())
}

/// Prints the level at `outlet` of `from` on a bang to `listen`, as `level: N`.
pub fn listen(patch: &mut Patch, from: usize, outlet: usize) {
    let meter = patch.place("obj", 900, 0, "env~ 16384");
    let [asked, last, printer] =
        ["r listen", "f", "print level"].map(|it| patch.place("obj", 900, 0, it));
    patch.connect(from, outlet, meter, 0);
    patch.connect(meter, 0, last, 1);
    patch.connect(asked, 0, last, 0);
    patch.connect(last, 0, printer, 0);
}

/// The number after each `start` in the console.
pub fn numbers(console: &[String], start: &str) -> Vec<f64> {
    let rests = console.iter().filter_map(|line| line.strip_prefix(start)?.strip_prefix(' '));
    rests.map(|rest| rest.parse().unwrap()).collect()
}
