//! The workshop's eight patches. `docs/workshop.md` is the teacher's guide to them.

mod displays;
mod impacts;
mod knobs;
mod page;
mod scenes;
mod wind;

use super::kit::{Canvas, Host};

type Lesson = fn(&mut Canvas);

const LESSONS: [(&str, Lesson); 8] = [
    ("1-mode", impacts::mode),
    ("2-impact", impacts::impact),
    ("3-stick-and-slip", impacts::stick_and_slip),
    ("4-one-slat", wind::one_slat),
    ("5-twelve-slats", wind::twelve_slats),
    ("6-cloth", wind::cloth),
    ("7-statistics", scenes::statistics),
    ("8-your-machine", scenes::your_machine),
];

/// Each one's path among the examples, without an extension.
pub fn paths() -> impl Iterator<Item = String> {
    LESSONS.iter().map(|(name, _)| format!("workshop/{name}"))
}

/// Each is named by its path.
pub fn patches(host: Host) -> impl Iterator<Item = Canvas> {
    paths().zip(LESSONS).map(move |(path, (_, lesson))| {
        let mut canvas = Canvas::new(host, &path);
        lesson(&mut canvas);
        canvas
    })
}
