//! The help for every `NAME-panel~`.

use crate::abstractions::panel;
use crate::help::examples::{Example, STOP, plays, stops};
use crate::help::page::Page;
use noisesoff::Description;

const SAVING: &str = "Its settings are saved with your patch, and it opens silent. 'save' and 'load' \
    keep them in a settings file. 'more...' opens every parameter.";
const EDITING: &str = "Drag a bar, or click its number, type and press Return. To give it a \
    name for a cue sheet, type one in its header, or @name in its box.";
const PORTS: &str = "It takes the arguments of the object, and the left inlet takes its messages. \
    The outlets are left, right and information.";
const SPEED_INLET: &str = "The right inlet takes a signal that adds to the speed. A bang reports 'done' \
    whenever it ends, even if you stop it, and 'finished' only if it plays to its \
    end.";
const SOUNDSCAPE_INLET: &str = "The left inlet also takes the sound to play notes on. Until you give it one, \
    it uses the sound of surf.";
const FILL_INLET: &str = "The right inlet takes a second sound, which is used when the first falls \
    silent.";

pub fn page(object: &'static Description) -> Page {
    let notes: &[&str] = match object.signal_inlets() {
        0 => &[SAVING, EDITING, PORTS],
        _ if panel::is_effect(object) => &[SAVING, EDITING, PORTS, SOUNDSCAPE_INLET, FILL_INLET],
        _ => &[SAVING, EDITING, PORTS, SPEED_INLET],
    };
    let intro = format!("{} and its controls in one box ({}).", object.name, object.summary);
    let play = if object.message("note").is_some() {
        "48 100, 55 100, 64 100"
    } else {
        panel::play(object)
    };
    let mut examples = vec![Example::to_play(play), STOP];
    if object.message("start").is_some() {
        examples.push(plays("start 4000").note("build up for 4 s"));
    }
    examples.push(stops("stop 4000").note("die away"));
    Page {
        name: panel::name(object),
        intro,
        examples,
        box_text: if object.name == "windmachine~" { "windmachine-panel~ wind" } else { "" },
        notes,
        see_also: &["noisesoff-out~", "midi-crank"],
        ..Page::default()
    }
}
