//! Pd's file dialogs. Left alone, the one that opens and the one that saves each remember a folder.

use super::canvas::{Body, Canvas, Host, box_size, rect};

/// A subpatch around `openpanel` or `savepanel`. It starts where a file was last picked in any of
/// them, or else beside the user's patch. An update replaces the library's folder, so the library's
/// own patches start in the home folder.
pub fn with_shared_folder(class: &str) -> Canvas {
    let mut canvas = Canvas::new(Host::Pd, class);
    let [width, height] = box_size(class);
    let [x, y] = canvas.spare([width, height]);
    canvas.named("dialog", rect(x, y, width, height), Body::Object(class.into()));
    canvas.wire(
        "dialog -> [t s s]picked -> [outlet]
         picked.1 -> [file splitname] -> [list split 1] -> [symbol] -> [s noisesoff-last-folder]
         [r noisesoff-last-folder] -> 1.last
         [inlet] -> [t b] -> [symbol none]last -> [sel none]is_first.1 -> dialog
         is_first -> [dir 1 noisesoff-dial-help.pd( -> [pdcontrol] -> [file isfile]is_library -> home
         is_library.1 -> [dir 1 ../noisesoff-dial-help.pd( -> [pdcontrol] -> [file isfile]is_lesson -> home
         is_lesson.1 -> [dir 1( -> [pdcontrol] -> dialog
         [symbol ~(home -> [file glob]found -> [list split 1] -> dialog
         found.1 -> dialog",
    );
    canvas
}
