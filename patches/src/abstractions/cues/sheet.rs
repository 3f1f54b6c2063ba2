//! Chooses the sheet, finds it, and keeps its name.

use crate::abstractions::parts::choose_file;
use crate::kit::{Canvas, Host};

/// Makes `read_asked` take a name, and `reload_now` a bang. The name is kept in `kept_name`.
pub fn add(canvas: &mut Canvas) {
    canvas.wire("# The sheet");
    choose_file(canvas, "read", ["openpanel", "opendialog"], false);
    canvas.wire(
        "load -> read_asked
         [t a b]read_now -> [prepend read] -> runner
         read_now.1 -> reading
         reported.1 -> [route sheet]loaded_sheet
         # It opens once the cast has its names, or sooner if a message comes. With no sheet, reload asks for one.
         pd: [loadbang] -> [delay 0] -> is_unopened
         max: [loadbang] -> [deferlow] -> is_unopened
         received.1 -> [spigot 1]is_unopened -> [t b b b]opening.2 -> [0( -> 1.is_unopened
         opening -> [1( -> 1.may_ask
         opening.1 -> reload_now
         reload -> [t b]reload_now
         [spigot]may_ask -> read_asked",
    );
    if canvas.host == Host::Pd { in_pd(canvas) } else { in_max(canvas) }
}

fn in_pd(canvas: &mut Canvas) {
    canvas.wire(
        "# The name that is kept comes before the one in the box.
         reload_now -> [symbol none]kept_name -> [sel none]is_unchosen.1 -> [t b s b]again.1 -> read_asked
         again.2 -> [symbol none]kept_place -> 1.elsewhere
         again -> [symbol none] -> 1.elsewhere
         is_unchosen -> [args( -> [pdcontrol] -> [route bang float]typed.2 -> read_asked
         typed -> may_ask
         typed.1 -> [t b] -> may_ask
         # A path within the patch's folder is kept without that folder, so that the two can move.
         read_chosen -> [symbol] -> [t s s s b]path.3 -> [dir 1( -> [pdcontrol] -> [makefilename %s/] -> [t s s]folder -> 1.is_within
         folder.1 -> [list fromsymbol] -> [list length] -> 1.parts
         path.2 -> [t s s]whole -> [t s s]named -> 1.name
         named.1 -> 1.loaded_name
         whole.1 -> 1.missed
         path.1 -> [list fromsymbol] -> [list split]parts -> [list tosymbol] -> [sel none]is_within -> [list]tail -> [list tosymbol] -> named
         parts.1 -> 1.tail
         # It is looked for beside the patch, then where it last was, then in the library and on Pd's path.
         path -> [t s s]beside -> [file isfile]is_beside -> [sel 1]is_file -> [symbol]found -> read_now
         beside.1 -> 1.found
         is_beside.1 -> [t b]further -> [symbol none]elsewhere -> [t s s]before -> [file isfile]is_there -> [sel 1]is_still -> found
         is_file.1 -> further
         before.1 -> 1.found
         is_there.1 -> [t b]search -> [symbol]name -> [file which]on_path -> [list split 1] -> read_now
         is_still.1 -> search
         on_path.1 -> [t b] -> [symbol]missed -> read_now
         # Only a sheet that has loaded is kept.
         loaded_sheet -> [symbol] -> [t s s b]accepted -> [file splitname] -> [list split 1].1 -> sheet_name
         accepted.1 -> 1.kept_place
         accepted.2 -> [symbol]loaded_name -> 1.kept_name",
    );
}

/// Max looks beside the patcher and then in its search path, and saves the text of a message box.
fn in_max(canvas: &mut Canvas) {
    canvas.wire(
        "# The name is kept as numbers, which no message box can misread. It comes before the one in the box.
         reload_now -> [none(kept_name -> [route none]is_unchosen.1 -> [itoa] -> read_asked
         is_unchosen -> [t b b]asking.1 -> [set none( -> typed
         asking -> [t b b]asked.1 -> [patcherargs] -> [route bang int].2 -> [tosymbol] -> [atoi] -> [prepend set] -> typed
         asked -> [none(typed -> [route none]is_untyped.1 -> [itoa] -> read_asked
         is_untyped -> may_ask
         # A file that Max finds by its name alone is kept so, and can move with the patcher.
         read_chosen -> [tosymbol] -> [t s s s]path -> read_now
         path.2 -> [t s s]whole -> 1.name
         whole.1 -> 1.is_same
         path.1 -> [strippath] -> [t s s]bare -> [absolutepath] -> [zl.compare]is_same -> [sel 1] -> [zl.reg]tail -> 1.name
         bare.1 -> 1.tail
         # Only a sheet that has loaded is kept.
         loaded_sheet -> [t l b]accepted -> [strippath] -> sheet_name
         accepted.1 -> [zl.reg]name -> [atoi] -> [prepend set] -> kept_name",
    );
}
