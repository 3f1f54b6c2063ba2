//! The workshop's nine patches. `docs/workshop.md` is the teacher's guide to them.

mod displays;
mod knobs;
mod lesson_1_mode;
mod lesson_2_impact;
mod lesson_3_stick_and_slip;
mod lesson_4_one_slat;
mod lesson_5_twelve_slats;
mod lesson_6_cloth;
mod lesson_7_statistics;
mod lesson_8_your_machine;
mod lesson_9_rain;
mod page;
mod sound;
mod subject;

use super::kit::{Canvas, Host};

type Lesson = fn(&mut Canvas);

const LESSONS: [(&str, Lesson); 9] = [
    ("1-mode", lesson_1_mode::draw),
    ("2-impact", lesson_2_impact::draw),
    ("3-stick-and-slip", lesson_3_stick_and_slip::draw),
    ("4-one-slat", lesson_4_one_slat::draw),
    ("5-twelve-slats", lesson_5_twelve_slats::draw),
    ("6-cloth", lesson_6_cloth::draw),
    ("7-statistics", lesson_7_statistics::draw),
    ("8-your-machine", lesson_8_your_machine::draw),
    ("9-rain", lesson_9_rain::draw),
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
