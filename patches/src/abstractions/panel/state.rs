//! How a panel takes its arguments, and is saved with its parent.

use super::naming;
use crate::kit::Canvas;
use crate::memory::{self, SEED_CUT, SEED_JOINED};
use noisesoff::Description;

pub fn in_pd(canvas: &mut Canvas, object: &Description) {
    take_arguments(canvas);
    light_preset(canvas);
    open(canvas, object);
    compare_arguments(canvas);
    save(canvas, object);
    mark_changes(canvas, object);
}

fn take_arguments(canvas: &mut Canvas) {
    canvas.wire("# The name among its arguments is the panel's, and the others are the object's.");
    canvas.tuck("apply", naming::sifter());
    canvas.wire("is_args -> apply -> [prepend args] -> to_object\napply.1 -> rename");
}

/// Once it has been saved and opened, an object calls an edited preset `none`.
fn light_preset(canvas: &mut Canvas) {
    canvas.wire(
        "# The preset that is lit is saved too. Asking the object for its preset does not put it out.
         is_shown -> [route preset]is_preset.1 -> to_face
         is_preset -> [route none]is_none.1 -> [t a a b]light -> [prepend preset] -> to_face
         is_none -> [spigot 1]is_news -> [none( -> light
         told.2 -> [route get]is_question -> [0( -> 1.is_news
         is_question.1 -> [t b] -> [1( -> 1.is_news
         light.1 -> 1.lit
         light.2 -> [0( -> 1.is_dark
         [list append none]lit
         [spigot 1]is_dark -> [list append none]was_lit -> [list trim] -> light",
    );
}

/// Each line of the state is a message, and `docs/panels.md` gives the few that are not the object's.
fn open(canvas: &mut Canvas, object: &Description) {
    canvas.wire(&format!(
        "# It starts from its arguments. A saved state comes before loadbang, and goes on top of them as a dump.
         [t b]prepare -> [spigot 1]is_new -> [t b b]typed.1 -> [0( -> 1.is_new
         typed -> [args( -> [pdcontrol] -> [t l l]arguments -> apply
         [loadbang] -> [t b b b b]loaded.3 -> prepare
         loaded.2 -> [spigot]has_state -> [list]own_values
         loaded.1 -> [noisesoff end, watch 1, dump, get preset( -> to_object
         loaded -> [1( -> 1.is_open
         loaded -> is_dark
         [savestate]state -> [t l l b]line.2 -> prepare
         line.1 -> [list split 1].1 -> 1.saved_name
         line -> [list trim] -> [route noisesoff]heading -> [t b l]begun -> [noisesoff {}( -> is_wanted
         heading.1 -> [spigot 1]is_wanted -> [route lit seed name]kind.3 -> to_object
         kind -> 1.was_lit
         kind.2 -> [t b] -> [list]saved_name -> rename
         kind.1 -> {SEED_JOINED} -> to_object
         begun.1 -> [route 1].1 -> [list split 2].1 -> [t l b]saved_with",
        object.name
    ));
}

/// Pd has one state for all the copies of a user's abstraction, and each has its own `$1`.
fn compare_arguments(canvas: &mut Canvas) {
    const AS_WORD: &str = "[fudiformat] -> [list tosymbol]";
    canvas.wire(&format!(
        "# The state is for boxes with the same preset.
         arguments.1 -> [t l b l]own.2 -> 1.typed_with
         own.1 -> [symbol own] -> 1.whose
         saved_with.1 -> [symbol saved] -> 1.whose
         own -> split
         saved_with -> split
         # Each is split into its preset and the rest. A 0 is a $1 that was not given.
         [t l l]split -> [list prepend]marked -> [route 1 0]has_preset -> [list prepend]whose -> [list trim] -> [route own saved]sorted
         split.1 -> [list append 0] -> [list split 1] -> [route symbol]first -> [symbol] -> [list fromsymbol] -> [list split 1] -> [expr $f1 != 64 && $f1 != 45] -> 1.marked
         first.1 -> [0( -> 1.marked
         has_preset.1 -> [list prepend none] -> whose
         sorted -> [list split 1]own_parts -> [symbol] -> 1.is_same_preset
         own_parts.1 -> 1.own_values
         own_parts.1 -> 1.all_values
         sorted.1 -> [list split 1]saved_parts -> [symbol] -> [sel none]is_same_preset -> [1( -> [t f f]wanted -> 1.is_wanted
         is_same_preset.1 -> [0( -> wanted.1 -> 1.has_state
         [list]typed_with
         # Of the rest, those that differ go on top. @preset would undo the others, so it brings them all.
         [text define $0-saved-with]
         saved_parts.1 -> [noisesoff-arguments] -> {AS_WORD} -> [text set $0-saved-with 1e+06]
         own_values -> [noisesoff-arguments] -> [t a a]value.1 -> {AS_WORD} -> [text search $0-saved-with] -> [< 0] -> 1.differs
         value -> [spigot]differs -> [route preset]unnamed.1 -> [list split 1]named -> [makefilename @%s] -> [list append]flagged -> apply
         named.1 -> 1.flagged
         unnamed -> [route float list]plain.2 -> [t b] -> [list]all_values -> apply
         plain.2 -> [t b] -> [symbol none] -> 1.was_lit
         plain -> apply
         plain.1 -> apply"
    ));
}

fn save(canvas: &mut Canvas, object: &Description) {
    canvas.wire(&format!(
        "# Saving leaves out what would make it sound. Pd saves six digits, so a seed is cut in two.
         state.1 -> [t b b b b]saving.3 -> [1( -> [t f f]is_saving -> [== 0]not_saving -> 1.is_open
         not_saving -> 1.is_shown
         saving.2 -> [t b b b]own_lines.2 -> typed_with -> [list prepend noisesoff 3 {}] -> state
         own_lines.1 -> [symbol none]called -> [list prepend name] -> state
         name -> 1.called
         own_lines -> lit -> [list prepend lit] -> state
         saving.1 -> [dump( -> to_object
         saving -> [0( -> is_saving.1 -> 1.kept
         reported.1 -> [spigot]kept -> {} -> [route seed noisesoff]sorted.2 -> [list] -> state
         sorted -> {SEED_CUT} -> state",
        object.name,
        memory::settings_reported(object),
    ));
}

/// Only the hand counts, so that a show that is driven by cues closes with no question.
fn mark_changes(canvas: &mut Canvas, object: &Description) {
    canvas.wire(&format!(
        "# A setting from the face, or from a file picked by hand, marks the user's patch as changed.
         told.2 -> [spigot 1]is_by_hand -> {} -> [t b] -> [changed 1(changed -> [noisesoff-mouse]
         from_inlet.1 -> [0( -> 1.is_by_hand
         told.1 -> [1( -> 1.is_by_hand
         read_picked.2 -> [1( -> 1.is_picked
         read_picked -> [0( -> 1.is_picked
         reported.1 -> [spigot]is_picked -> [t b] -> changed",
        memory::settings_sent(object),
    ));
}

/// Max saves an embedded `bpatcher` whole: the object's attributes, and each message box's text.
pub fn in_max(canvas: &mut Canvas, _: &Description) {
    canvas.wire(
        "# Its arguments apply when they are not those that it was saved with.
         [loadbang] -> [t b b b b b b b]loaded.6 -> [watch 1( -> to_object
         loaded.5 -> [t b b b]begin -> [set args( -> [args(typed -> [t l l]words.1 -> 1.arguments
         begin.1 -> [1( -> [t i i]listening -> 1.plain
         begin.2 -> [none(applied -> 1.is_same
         loaded.4 -> [patcherargs]given -> [spigot]plain -> [route bang].1 -> [prepend append]append -> typed
         given.1 -> [spigot]flagged -> [route done].1 -> [zl.slice 1]flag -> [sprintf @%s] -> [zl.join]joined -> append
         flag.1 -> 1.joined
         loaded.3 -> [0( -> listening.1 -> 1.flagged
         loaded.2 -> [preset default(lit -> to_face
         reported.1 -> [route preset] -> [prepend preset] -> [t a a]chosen -> to_face
         chosen.1 -> [prepend set] -> lit
         loaded.1 -> typed
         words -> [zl.compare]is_same -> [sel 0] -> [zl.reg]arguments -> [t l l]apply -> to_object
         apply.1 -> [prepend set] -> applied
         loaded -> [t b b]shown -> [deferlow] -> [dump( -> to_object
         shown.1 -> [1( -> 1.is_open",
    );
}
