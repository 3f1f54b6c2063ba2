//! `noisesoff-name`: gives any object a name that a cue sheet can call it by.

use crate::kit::{Canvas, Host};

/// Carries every message for the cast, with [`PREFIX`] and a name as its first word. So a sheet's
/// names are never those of receivers.
pub const CAST: &str = "noisesoff-cast";
/// Keeps a name such as `list` or `bang` from meaning something to the host.
pub const PREFIX: &str = "cast-";
/// Carries `heard NAME REPORT` back.
pub const HEARD: &str = "noisesoff-heard";

pub fn name(host: Host) -> Canvas {
    let mut canvas = Canvas::new(host, "noisesoff-name");
    canvas.wire(&format!(
        "# What the object reports goes to the cue sheet.
         [inlet The object's information outlet] -> [route done finished]report -> [done( -> is_named
         [inlet A new name] -> [t a b]renamed -> given
         report.1 -> [finished( -> is_named
         pd: [spigot]is_named -> [list prepend]signed -> [prepend heard] -> [s {HEARD}]
         max: [spigot]is_named -> [prepend heard]signed -> [s {HEARD}]
         # What the sheet sends to this name goes to the object.
         [r {CAST}] -> [route nobody]ours -> [route call]is_call.1 -> [outlet What the cue sheet sends to this name]
         is_call -> [here( -> is_named
         # The box's name is for when none has come sooner. A number is a $1 that was not given.
         renamed.1 -> [0( -> 1.is_new
         [loadbang] -> [spigot 1]is_new -> typed
         pd: [args(typed -> [pdcontrol] -> given
         max: [#1(typed -> given
         [t a b]given.1 -> [t b b]unnamed -> [0( -> 1.is_named
         pd: unnamed.1 -> [symbol nobody] -> 1.ours
         max: unnamed.1 -> [nobody( -> 1.ours
         pd: given -> [list split 1] -> [route symbol] -> [symbol] -> [list fromsymbol] -> [route bang].1 -> [t b l b]spelt
         max: given -> [route symbol int float bang]kind -> [zl.slice 1]word -> [atoi]spelt
         max: kind.4 -> word
         # Letter case does not matter. In UTF-8 an accented capital is 195 and then 128 to 158.
         pd: spelt.2 -> 1.letters
         pd: spelt.1 -> [t l l]rest -> [list split 1].1 -> rest
         pd: rest.1 -> [list split 1] -> [t f f]byte -> 1.lowered
         pd: byte.1 -> lowered
         pd: spelt -> [list store]letters -> [list tosymbol] -> [sel none].1 -> [t s s b]named
         pd: [expr $f1 + 32 * ($f1 > 64 && $f1 < 91 || $f2 == 195 && $f1 < 159)]lowered -> [append $1( -> letters
         max: spelt -> [vexpr $i1 + 32 * (($i1 > 64) * ($i1 < 91) + ($i1 > 191) * ($i1 < 223))] -> [itoa] -> [route none].1 -> [t s s b]named
         named.2 -> [1( -> 1.is_named
         pd: named.1 -> 1.signed
         max: named.1 -> [set heard $1( -> signed
         pd: named -> [makefilename {PREFIX}%s] -> 1.ours
         max: named -> [sprintf symout {PREFIX}%s] -> 1.ours"
    ));
    canvas
}
