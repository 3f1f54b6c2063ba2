//! Wiring that several abstractions need.

use crate::kit::{Canvas, Host, colour};

/// In Pd, gives 1 soon after the abstraction's box is selected, and 0 when it no longer is.
pub const SELECTED: &str =
    "[loadbang] -> [metro 100] -> [selected( -> [noisesoff-mouse].1 -> [change]";

/// A backdrop from `top` down. In Pd it hides the frame, so it turns blue in its place when selected.
pub fn selectable_backdrop(canvas: &mut Canvas, top: i32) {
    canvas.backdrop(top, colour::PAPER);
    if canvas.host == Host::Pd {
        canvas.wire("# It is blue while its box is selected.");
        canvas.paint_backdrop("backdrop", colour::PAPER);
        canvas.wire(&format!(
            "{SELECTED} -> [sel 0]is_selected -> [color #{:06x} #000000( -> backdrop
             is_selected.1 -> [color #{:06x} #000000( -> backdrop",
            colour::PAPER,
            colour::SELECTED
        ));
    }
}

/// Makes `argument` give the box's arguments as messages of one value each, and then
/// `arguments_done` bang, before any `loadbang` of the parent. `plain` names the first two.
pub fn arguments(canvas: &mut Canvas, [first, second]: [&str; 2]) {
    canvas.wire(&format!(
        "# The box's arguments, plain or as @name value.
         [loadbang] -> [t b b]loaded -> [t b]arguments_done
         pd: loaded.1 -> [args( -> [pdcontrol] -> [t l l]words -> [list split 1].1 -> words
         pd: words.1 -> [list split 1] -> [route symbol]word -> [symbol] -> [list fromsymbol] -> [route 64 45]flag
         pd: flag -> [list tosymbol]name -> 1.named
         pd: flag.1 -> name
         pd: flag.2 -> [list tosymbol] -> [t b l]value.1 -> [list prepend {first}]named -> [list trim]argument
         pd: word.1 -> value -> [list {second}( -> 1.named
         max: loaded.1 -> [t b b b]asking.1 -> [patcherargs]words -> [spigot]plain -> [route bang].1 -> [zl.slice 1]word
         max: word -> [prepend {first}] -> [t l]argument
         max: word.1 -> [zl.slice 1] -> [prepend {second}] -> argument
         max: words.1 -> [spigot]flagged -> [route done].1 -> argument
         max: asking.2 -> [1( -> [t i i]listening -> 1.plain
         max: asking -> [0( -> listening.1 -> 1.flagged"
    ));
}

/// Makes `NAME_asked` take a file's name, or a bang to ask for one with `dialog`, and `NAME_chosen`
/// give the file: in Pd as one symbol, and beside the user's patch if the name is relative.
/// `NAME_picked` bangs at outlet 2 before a file from the dialog, and at outlet 0 after it. If `is_timed`,
/// a number after the name is passed on after it.
pub fn choose_file(canvas: &mut Canvas, name: &str, dialog: [&str; 2], is_timed: bool) {
    let timed = if is_timed { " 1" } else { "" };
    let dialog = canvas.host.pick(dialog[0], dialog[1]);
    canvas.wire(&format!(
        "[route bang]{name}_asked -> [{dialog}] -> [t b a b]{name}_picked.1 -> [t a]{name}_chosen
         max: {name}_asked.1 -> {name}_chosen
         pd: {name}_asked.1 -> [noisesoff-path{timed}] -> {name}_chosen"
    ));
}

/// Makes `name` take a signal, and give its peaks as a meter's position, over 60 dB.
pub fn level(canvas: &mut Canvas, name: &str) {
    canvas.wire(
        "pd: [abs~]peaks_in -> [slop~ 0 0 1.5 0 1e+06] -> [env~ 2048 2048] -> [expr ($f1 - 40) / 60] -> [t f]peaks
         pd: peaks -> [t b] -> [delay 500] -> [0( -> peaks_out
         pd: peaks -> [f]peaks_out
         max: [peakamp~ 50]peaks_in -> [expr 1. + log10($f1 + 0.001) / 3.]peaks_out",
    );
    canvas.alias(name, "peaks_in", "peaks_out", 0);
}

/// Makes `name` pass a message on with its first word in lower case. Max's own objects here cannot
/// take a word apart, so it knows each of `words` with a capital, and in capitals.
pub fn any_case(canvas: &mut Canvas, name: &str, words: &str) {
    canvas.wire("# Letter case does not matter.");
    if canvas.host == Host::Pd {
        canvas.wire(
            "[list split 1]case_in -> [route symbol]case_word -> [symbol] -> [list fromsymbol] -> [t b l b]case_steps
             case_steps.2 -> 1.case_letters
             case_steps.1 -> [each] -> [expr $f1 + 32 * ($f1 > 64 && $f1 < 91)] -> [prepend $1( -> case_letters
             case_steps -> [list store]case_letters -> [list tosymbol] -> [list append]case_whole -> [list trim]case_out
             case_in.1 -> 1.case_whole
             case_in.2 -> case_out
             case_word.1 -> case_whole",
        );
    } else {
        let spellings = words.split(' ').map(|word| {
            let capitals = word.to_uppercase();
            format!("{}{} {capitals}", &capitals[..1], &word[1..])
        });
        let (spellings, count) = (spellings.collect::<Vec<_>>(), words.split(' ').count());
        canvas.wire(&format!(
            "[route {}]case_in.{} -> [t l]case_out",
            spellings.join(" "),
            2 * count
        ));
        for (word, outlet) in words.split(' ').zip((0..).step_by(2)) {
            canvas.wire(&format!(
                "case_in.{outlet} -> [prepend {word}]case_word -> case_out
                 case_in.{} -> case_word",
                outlet + 1
            ));
        }
    }
    canvas.alias(name, "case_in", "case_out", 0);
}
