//! What a patch keeps of an object's settings. Max saves those itself, as attributes, so the boxes
//! here are for Pd.

use super::kit::{Canvas, Host};
use noisesoff::{Description, Message, Role};

fn is_setting(message: &Message) -> bool {
    message.name == "preset" || !matches!(message.role, Role::Drive | Role::Action)
}

fn without<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let names: Vec<_> = names.collect();
    format!("[route {}].{}", names.join(" "), names.len())
}

/// A box that passes those of the object's reports that are settings, or a dump's first and last line.
pub fn settings_reported(object: &Description) -> String {
    let drives = object.parameters().filter(|it| !is_setting(it)).map(|it| it.name);
    let events = object.reports.iter().filter_map(|(form, _)| form.split(' ').next());
    without(drives.chain(events))
}

/// A box that passes those of the messages to the object that are settings, and not playing.
pub fn settings_sent(object: &Description) -> String {
    let playing = object.messages().filter(|it| !is_setting(it)).map(|it| it.name);
    // A bare note or speed.
    format!("[route float list].2 -> {}", without(playing))
}

/// Pd saves six digits, so a seed is cut in two.
pub const SEED_CUT: &str = "[vector int($f1 / 1000); int($f1) % 1000] -> [list prepend seed]";
pub const SEED_JOINED: &str = "[expr 1000 * $f1 + $f2] -> [seed $1(";

/// Bangs soon after each edit of the patch that this subpatch lies in. A box that is retyped is a new
/// object, and nothing else tells of it.
pub const EDITED: &str = "[loadbang] -> [metro 100] -> [edited( -> [noisesoff-mouse].1";

/// Makes `loaded` bang when the controls should ask for their values: once the object is watched and
/// has its settings back, and whenever it may be a new one. Its settings are saved with the patch: all
/// of them, or `only` that one. `by_hand` is the way to the messages that the controls send, which mark
/// the patch as changed.
pub fn keep(canvas: &mut Canvas, object: &Description, only: Option<&str>, by_hand: &str) {
    if canvas.host == Host::Max {
        return canvas.wire("[loadbang] -> [deferlow] -> [t b b]loaded.1 -> [watch 1( -> object");
    }
    let sent = settings_sent(object);
    let (question, wanted) = match only {
        Some(name) => (format!("get {name}"), format!("[route {name}] -> [prepend {name}]")),
        None => ("dump".into(), settings_reported(object)),
    };
    canvas.wire(&format!(
        "# The object is asked for its settings as the patch is saved. They are played back on opening.
         [noisesoff-saving]memory -> [t b b b]saving.2 -> [1( -> 1.is_saving
         saving.1 -> [{question}( -> object
         saving -> [t b b]saved.1 -> [0( -> 1.is_saving
         reports -> [spigot]is_saving -> {wanted} -> [route seed]setting.1 -> [list] -> memory
         setting -> {SEED_CUT} -> memory
         [loadbang] -> [t b b b]opened.2 -> 1.memory
         memory.1 -> [list trim] -> [route seed]kept.1 -> object
         kept -> {SEED_JOINED} -> object
         opened -> [1( -> 1.is_felt
         {by_hand} -> [spigot]is_felt -> {sent} -> [t b] -> [changed( -> [noisesoff-mouse]
         # A box that is retyped is a new object, so it is watched afresh after any edit.
         opened.1 -> [t b b b]met.2 -> [watch 1( -> object
         {EDITED} -> met
         met.1 -> [t b]loaded"
    ));
    if only.is_none() && !object.presets.is_empty() {
        // The mark on an edited preset depends on every parameter, shown or not.
        canvas.wire("met -> [dump sound( -> object");
    }
    // A dump gives these as at rest, which the controls would then show.
    let held = object.parameters().filter(|it| it.held && only.is_none());
    for name in held.map(|it| it.name) {
        canvas.wire(&format!("met -> [get {name}(held -> object\nsaved -> held"));
    }
}
