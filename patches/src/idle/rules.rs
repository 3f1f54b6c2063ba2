//! When a control is idle.

use noisesoff::{Description, Kind, Message};

/// Ways of playing, as bits. The first is `start`, or walking.
pub const STARTED: u8 = 1;
/// A `bang`, or a `crush`.
pub const CUE: u8 = 2;
/// By handle, motor, pressure or keys.
pub const DRIVEN: u8 = 4;
pub const GUST: u8 = 8;
pub const ANY: u8 = STARTED | CUE | DRIVEN | GUST;

/// An object, some of its controls, the ways of playing in which they are idle, and what must all hold
/// for that. A condition is a parameter, one of `== != < <= > >=`, and a number or a word of its choice.
/// Any one row is enough.
const RULES: &[(&str, &str, u8, &str)] = &[
    ("windmachine~", "pace gustiness", DRIVEN, ""),
    ("tumbler~", "pace", DRIVEN, ""),
    ("tumbler~", "length", ANY - CUE, "peal == 0"),
    // A bang is then the peal alone.
    ("tumbler~", "pace shower size", CUE, "peal >= 0.2"),
    // The peals drown a small load.
    ("tumbler~", "size", ANY, "peal >= 4, count <= 10"),
    ("ratchet~", "pace", DRIVEN, ""),
    ("ratchet~", "pace", CUE, "single == 1"),
    ("ratchet~", "length", ANY - CUE, ""),
    ("creak~", "length", ANY - CUE, ""),
    ("chimeball~", "wind", ANY - STARTED, ""),
    // A cue leaves little energy in the bars to detune them, and touches are in tune.
    ("chimeball~", "detune", CUE, "jostle >= 0.5, sustain < 1000"),
    ("thunder~", "pace", DRIVEN | CUE, ""),
    ("crumple~", "size", DRIVEN, ""),
    ("walker~", "tempo shoe scuff creak unevenness", DRIVEN | CUE, ""),
    ("walker~", "size", DRIVEN, ""),
    ("walker~", "shoe", ANY, "knock == 0, floor == 0, hollow == 0"),
    ("walker~", "size", ANY, "grit == 0"),
    // The shoe drowns the dust on a floor.
    ("walker~", "size", STARTED, "grit <= 0.15, knock >= 0.5"),
    // A crunch that does not fade drowns the board.
    ("walker~", "creak", STARTED, "grit >= 1, fade == 0"),
    ("aeolis~", "density scale", DRIVEN, ""),
    ("aeolis~", "decay", ANY, "sustain == 1"),
    ("aeolis~", "bandwidth stages attack decay sustain release density scale", ANY, "mix == 0"),
];

pub struct Rule {
    pub ways: u8,
    pub conditions: Vec<Condition>,
}

pub struct Condition {
    pub parameter: &'static Message,
    pub comparison: &'static str,
    /// A word is its place in the choice.
    pub value: f64,
}

/// Those of one control.
pub fn rules(object: &Description, control: &str) -> Vec<Rule> {
    let is_its = |row: &&(&str, &str, u8, &str)| {
        row.0 == object.name && row.1.split(' ').any(|name| name == control)
    };
    let rule = |&(_, _, ways, conditions): &(_, _, u8, &'static str)| {
        let read =
            |text| condition(object, text).unwrap_or_else(|| panic!("'{text}' is no condition"));
        Rule { ways, conditions: conditions.split_terminator(", ").map(read).collect() }
    };
    RULES.iter().filter(is_its).map(rule).collect()
}

pub fn has_rules(object: &Description, control: &str) -> bool {
    !rules(object, control).is_empty()
}

fn condition(object: &Description, text: &'static str) -> Option<Condition> {
    let [name, comparison, value] = text.split(' ').collect::<Vec<_>>()[..] else { return None };
    let parameter = object.message(name)?;
    let value = match parameter.kind {
        Kind::Choice(words) => words.iter().position(|word| *word == value)? as f64,
        _ => value.parse().ok()?,
    };
    let is_known = ["==", "!=", "<", "<=", ">", ">="].contains(&comparison);
    is_known.then_some(Condition { parameter, comparison, value })
}
