//! What is saved with the user's patch. `docs/shows.md` gives Pd's lines.

use crate::kit::{Canvas, Host};

pub fn add(canvas: &mut Canvas) {
    if canvas.host == Host::Pd { in_pd(canvas) } else { in_max(canvas) }
}

fn in_pd(canvas: &mut Canvas) {
    canvas.wire(
        "# Saving. A line that this release does not know is passed over.
         [savestate]state -> [list trim] -> [route sheet place key note network port]saved
         saved -> [symbol] -> 1.kept_name
         saved.1 -> [symbol] -> 1.kept_place
         state.1 -> [t b b b b b b b]saving.6 -> [list noisesoff 1 cues( -> state
         saving.5 -> [symbol none]name -> [sel none].1 -> [list prepend sheet] -> state
         saving.4 -> [symbol none]place -> [sel none].1 -> [list prepend place] -> state
         saved -> [symbol] -> 1.name
         saved.1 -> [symbol] -> 1.place
         loaded_name -> 1.name
         accepted.1 -> 1.place
         # Only the hand marks the patch as changed.
         [t b]by_hand -> [changed 1( -> [noisesoff-mouse]
         read_picked -> by_hand
         key_switch -> by_hand
         network_switch -> by_hand
         note_field -> by_hand
         port_field -> by_hand",
    );
    for (name, index) in ["key", "note", "network", "port"].into_iter().zip(0..) {
        canvas.wire(&format!(
            "saved.{} -> 1.first
             [loadbang] -> [f]first -> {name}_asked
             {name}_is -> 1.value
             saving.{} -> [f]value -> [list prepend {name}] -> state",
            index + 2,
            3 - index
        ));
    }
}

/// Max saves an embedded `bpatcher` whole, with the text of each message box.
fn in_max(canvas: &mut Canvas) {
    canvas.wire("# These message boxes are saved with the patcher.");
    for name in ["key", "note", "port"] {
        canvas.wire(&format!(
            "[loadbang] -> [0(value -> {name}_asked
             {name}_is -> [set $1( -> value"
        ));
    }
}
