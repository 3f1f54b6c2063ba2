//! The status line: what the last `read` found, and who has not answered the roll call.

use crate::kit::Canvas;

/// In ms: just longer than `cuesheet` waits for the cast to answer.
const ROLL_CALL: u32 = 520;

/// Makes `reading` take a bang before each `read`, which counts as refused until it reports.
pub fn add(canvas: &mut Canvas) {
    let host = canvas.host;
    let word = |text: &str| text.replace(' ', host.pick("\\ ", " "));
    let say = |text: &str| format!("[{}{}(", host.pick("symbol ", ""), word(text));
    let format = host.pick("makefilename %d", "sprintf %ld");
    canvas.wire(&format!(
        "# The status. Below 0 the count of problems means: -1 refused, -2 no sheet, -3 only names are missing.
         [loadbang] -> [t b b]begun -> [t b]refresh -> [f -2]problems -> [expr $f1 - 3 * ($f1 == 0) * $f2]code -> [t f f]coded
         begun.1 -> {no_sheet} -> sheet_name
         [t b]reading -> [-1( -> problems
         reported.1 -> [t a a]whole -> [route problems missing]found -> [t f f]counted.1 -> 1.problems
         counted -> [sel 0]is_clean.1 -> refresh
         is_clean -> {calling}calling -> status
         is_clean -> grey
         coded.1 -> [sel 0 -2]tint -> green
         tint.1 -> grey
         tint.2 -> red
         coded -> [sel 0 -1 -2 -3 1]kind -> {ready} -> said
         kind.1 -> {refused} -> said
         kind.2 -> {empty} -> said
         kind.3 -> {loaded} -> said
         kind.4 -> {one} -> said
         kind.5 -> [{format}{many}] -> said
         pd: [list fromsymbol]said -> [list append]with_names -> [list tosymbol] -> status
         max: [atoi]said -> [zl.join]with_names -> [itoa] -> status
         # The missing names are gathered afresh at each roll call, and shown when it is over.
         for_cast.1 -> [route call] -> [t b b b]called -> [delay {ROLL_CALL}] -> refresh
         called.1 -> [0( -> [t f f]has_missing -> 1.code
         called.2 -> [32( -> names
         has_missing.1 -> 1.had_missing
         [t l l]names -> 1.with_names
         names.1 -> 1.so_far
         found.1 -> [t b b b]missed.2 -> [f]had_missing -> [sel 0] -> {missing} -> letters
         missed.1 -> [1( -> has_missing
         missed -> [store]who -> letters
         pd: whole.1 -> [list split 1].1 -> 1.who
         pd: [list fromsymbol]letters -> [list prepend 32] -> [list prepend]so_far -> names
         max: whole.1 -> [zl.slice 1].1 -> 1.who
         max: [atoi]letters -> [prepend 32] -> [t b l]added.1 -> 1.joined
         max: added -> [zl.reg]so_far -> [zl.join]joined -> names",
        no_sheet = say("no sheet"),
        calling = say("Calling the cast"),
        ready = say("Ready"),
        refused = say("The sheet was not loaded: see the console."),
        empty = say("Click load to choose a cue sheet."),
        loaded = say("Loaded."),
        one = say("1 problem: see the console."),
        many = word(" problems: see the console."),
        missing = say("Missing from the patch:"),
    ));
}
