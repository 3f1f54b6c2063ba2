//! How a panel takes its arguments, and is saved with its parent.

use crate::patches::kit::Canvas;
use crate::patches::memory;
use noisesoff::Description;

pub fn in_pd(canvas: &mut Canvas, object: &Description) {
    open(canvas);
    compare_arguments(canvas);
    save(canvas, object);
    mark_changes(canvas, object);
}

/// Each line of the state is a message, and `docs/panels.md` gives the few that are not the object's.
fn open(canvas: &mut Canvas) {
    canvas.wire(
        "# It starts from its arguments. A saved state comes before loadbang, and goes on top of them.
         [t b]prepare -> [spigot 1]is_new -> [t b b b]typed.2 -> [0( -> 1.is_new
         typed.1 -> [args( -> [pdcontrol] -> [t l l]arguments -> [prepend args]apply -> to_object
         typed -> [get preset( -> to_object
         [loadbang] -> [t b b b b]loaded.3 -> prepare
         loaded.2 -> [spigot]has_own_values -> [list]own_values -> apply
         loaded.1 -> [watch 1, dump( -> to_object
         loaded -> [1( -> 1.is_open
         [savestate]state -> [t l b]line.1 -> prepare
         line -> [list trim] -> [route noisesoff]heading -> [t b l]begun -> [preset default( -> is_wanted
         heading.1 -> [spigot 1]is_wanted -> [route lit seed]kind.2 -> to_object
         kind -> [prepend preset] -> chosen
         kind.1 -> [expr 1000 * $f1 + $f2] -> [seed $1( -> to_object
         begun.1 -> [route 1].1 -> [list split 2].1 -> [t l l]saved_with",
    );
}

/// Pd has one state for all the copies of a user's abstraction, and each has its own `$1`.
fn compare_arguments(canvas: &mut Canvas) {
    canvas.wire(
        "# The state is for boxes with the same preset. Where other arguments differ, the box's own go on top.
         arguments.1 -> [t l l l]own -> [list prepend is] -> [fudiformat] -> [list tosymbol] -> 1.is_same
         saved_with -> [list prepend is] -> [fudiformat] -> [list tosymbol] -> [sel is]is_same.1 -> [t b] -> [spigot]differs -> [1( -> 1.has_own_values
         own.2 -> 1.typed_with
         own.1 -> [t l b]sorting.1 -> [symbol own] -> 1.whose
         saved_with.1 -> [t l b]checking.1 -> [symbol saved] -> 1.whose
         sorting -> split
         checking -> split
         # Each is split into its preset and the rest. A 0 is a $1 that was not given.
         [t l l]split -> [list prepend]marked -> [route 1 0]has_preset -> [list prepend]whose -> [list trim] -> [route own saved]sorted
         split.1 -> [list append 0] -> [list split 1] -> [route symbol]first -> [symbol] -> [list fromsymbol] -> [list split 1] -> [expr $f1 != 64 && $f1 != 45] -> 1.marked
         first.1 -> [0( -> 1.marked
         has_preset.1 -> [list prepend none] -> whose
         sorted -> [list split 1]own_parts -> [symbol] -> 1.is_same_preset
         own_parts.1 -> 1.own_values
         sorted.1 -> [list split 1] -> [symbol] -> [sel none]is_same_preset -> [1( -> [t f f]wanted -> 1.is_wanted
         is_same_preset.1 -> [0( -> wanted.1 -> 1.differs
         [list]typed_with",
    );
}

fn save(canvas: &mut Canvas, object: &Description) {
    canvas.wire(&format!(
        "# Saving leaves out what would make it sound. Pd saves six digits, so a seed is cut in two.
         state.1 -> [t b b b b b]saving.4 -> [1( -> [t f f]is_saving -> [== 0]not_saving -> 1.is_open
         not_saving -> 1.is_shown
         saving.3 -> typed_with -> [list prepend noisesoff 2 {}] -> state
         saving.2 -> [dump( -> to_object
         saving.1 -> [list]lit -> [list prepend lit] -> state
         saving -> [0( -> is_saving.1 -> 1.kept
         chosen.1 -> [route preset] -> 1.lit
         is_preset.1 -> [spigot]kept -> {} -> [route seed]sorted.1 -> [list] -> state
         sorted -> [vector int($f1 / 1000); int($f1) % 1000] -> [list prepend seed] -> state",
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
         chosen.1 -> [prepend set] -> lit
         loaded.1 -> typed
         words -> [zl.compare]is_same -> [sel 0] -> [zl.reg]arguments -> [t l l]apply -> to_object
         apply.1 -> [prepend set] -> applied
         loaded -> [t b b]shown -> [deferlow] -> [dump( -> to_object
         shown.1 -> [1( -> 1.is_open",
    );
}
