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

/// A box that passes those of the object's reports that are settings. `noisesoff` heads a dump.
pub fn settings_reported(object: &Description) -> String {
    let drives = object.parameters().filter(|it| !is_setting(it)).map(|it| it.name);
    let events = object.reports.iter().filter_map(|(form, _)| form.split(' ').next());
    without(drives.chain(events).chain(["noisesoff"]))
}

/// A box that passes those of the messages to the object that are settings, and not playing.
pub fn settings_sent(object: &Description) -> String {
    let playing = object.messages().filter(|it| !is_setting(it)).map(|it| it.name);
    // A bare note or speed.
    format!("[route float list].2 -> {}", without(playing))
}

/// Makes `loaded` bang when the patch opens, once the object is watched and has its settings back.
/// Later ones are saved with the patch: all of them, or `only` that one. `by_hand` is the way to the
/// messages that the controls send, which mark the patch as changed.
pub fn keep(canvas: &mut Canvas, object: &Description, only: Option<&str>, by_hand: &str) {
    if canvas.host == Host::Max {
        return canvas.wire("[loadbang] -> [deferlow] -> [t b b]loaded.1 -> [watch 1( -> object");
    }
    let (text, sent) = (format!("$0-{}-kept", canvas.name), settings_sent(object));
    let reported = settings_reported(object);
    let wanted = only.map_or("[t a]".into(), |name| format!("[route {name}] -> [prepend {name}]"));
    canvas.wire(&format!(
        "# The latest of each setting is kept, in the order that they came, and played back on opening.
         [text define -k {text}]
         [loadbang] -> [t b b b b]opened.3 -> [text size {text}] -> [sel 0].1 -> [line 0, bang( -> [text sequence {text}] -> [list trim] -> object
         opened.2 -> [watch 1( -> object
         opened.1 -> [t b]loaded
         opened -> [1( -> [t f f]is_open -> 1.is_heard
         is_open.1 -> 1.is_felt
         reports -> [spigot]is_heard -> {reported} -> {wanted} -> [route preset]is_preset.1 -> [list] -> [t l l]setting
         is_preset -> [route none].1 -> [list prepend preset] -> setting
         setting.1 -> [list split 1] -> [text search {text}] -> [moses 0].1 -> [text delete {text}]
         setting -> [text set {text} 1e+06]
         {by_hand} -> [spigot]is_felt -> {sent} -> [t b] -> [changed( -> [noisesoff-mouse]"
    ));
}
