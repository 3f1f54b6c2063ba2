//! Which objects have a panel, and what a panel needs to know of its object.

use noisesoff::Description;

/// These sound, but only as parts of the wind machine.
const PARTS: [&str; 2] = ["windslat~", "clothwg~"];

pub fn objects() -> impl Iterator<Item = &'static Description> {
    noisesoff_catalog::objects().filter(|it| it.signal_outlets() > 0 && !PARTS.contains(&it.name))
}

pub fn name(object: &Description) -> String {
    format!("{}-panel~", object.name.trim_end_matches('~'))
}

pub fn takes(object: &Description, name: &str) -> bool {
    object.message(name).is_some()
}

/// What its play button sends.
pub fn play(object: &Description) -> &'static str {
    let mut plays = ["start", "walk", "bang"].into_iter();
    plays.find(|it| takes(object, it)).unwrap_or("note 48 100, note 55 100, note 64 100")
}

/// Whether its left inlet takes sound to work on.
pub fn is_effect(object: &Description) -> bool {
    object.signal_inlets() > 0 && !takes(object, "speed")
}
