//! The rules of one control, as a patch.

use super::rules::{ANY, CUE, Condition, DRIVEN, GUST, Rule, STARTED, rules};
use crate::edited::read_as_number;
use crate::kit::{Canvas, Host, float};
use noisesoff::{Description, Message};

/// Each way of playing, and the messages of which an object must take one to be played so.
const WAYS: [(u8, &str); 4] =
    [(STARTED, "start walk"), (CUE, "bang"), (DRIVEN, "speed pressure note"), (GUST, "gust")];

/// Those that `object` has.
pub fn ways(object: &Description) -> impl Iterator<Item = u8> {
    let takes = |names: &str| names.split(' ').any(|name| object.message(name).is_some());
    WAYS.into_iter().filter(move |(_, names)| takes(names)).map(|(way, _)| way)
}

/// What the watcher gives for an idle control that another way of playing would wake, with the words
/// for that.
pub fn notes(object: &Description) -> Vec<(u8, &'static str)> {
    let has_start = ways(object).any(|way| way == STARTED);
    let note = |way| match way {
        // A walker's panel has no button for a cue.
        CUE if object.message("walk").is_some() => "idle",
        CUE if has_start => "idle until cue",
        DRIVEN if object.message("angle").is_some() => "idle until turned",
        DRIVEN => "idle",
        GUST => "idle until gust",
        _ => "idle until play",
    };
    ways(object).map(|way| (1 + way, note(way))).collect()
}

/// A subpatch that takes the object's reports, and `ways` with the bits of how it is played. It gives 0
/// while `control` acts, 1 while it is idle in every way, and otherwise a number from [`notes`].
pub fn watcher(host: Host, object: &Description, control: &str) -> Canvas {
    let (mut canvas, rules) = (Canvas::new(host, "idle"), rules(object, control));
    let mut read: Vec<&Message> =
        rules.iter().flat_map(|it| &it.conditions).map(|it| it.parameter).collect();
    read.sort_by_key(|it| it.name);
    read.dedup_by_key(|it| it.name);
    assert!(read.len() < 9, "the rules of {control} name too many parameters for Max's expr");
    let names: Vec<_> = read.iter().map(|it| it.name).collect();

    let test = |Condition { parameter, comparison, value }: &Condition| {
        let inlet = 2 + names.iter().take_while(|name| **name != parameter.name).count();
        format!(" * ($f{inlet} {comparison} {})", float(*value))
    };
    let holds =
        |rule: &Rule| format!(" + 1{}", rule.conditions.iter().map(test).collect::<String>());
    let acts = |way: u8| {
        let reasons: String = rules.iter().filter(|it| it.ways & way != 0).map(holds).collect();
        format!(" + {way} * (0{reasons} == 0)")
    };
    let all = ANY + 1;
    canvas.wire(&format!(
        "# The ways of playing in which it acts, as bits, against those in use. Then the first that would wake it.
         [inlet] -> [route {} ways]reported.{} -> [t b f]played -> acts
         played.1 -> 1.in_use
         [loadbang] -> [expr 0 * $i1{}]acts -> [t b f]known -> [i {ANY}]in_use
         in_use -> [expr (($i1 & $i2) == 0) * (1 + ($i2 & ({all} - $i2)))]state -> [change -1] -> [outlet]
         known.1 -> 1.state",
        names.join(" "),
        names.len(),
        ways(object).map(acts).collect::<String>(),
    ));
    for (outlet, parameter) in read.into_iter().enumerate() {
        read_as_number(&mut canvas, parameter, outlet);
        canvas.wire(&format!("own -> [t b f]told -> acts\ntold.1 -> {}.acts", outlet + 1));
    }
    canvas
}
