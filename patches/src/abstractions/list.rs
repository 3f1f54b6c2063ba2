//! Each abstraction that is made here, by name.

use super::{cues, dial, handle, midi, name, output, panel};
use crate::kit::{Canvas, Host};

type Maker = fn(Host) -> Canvas;

const FIXED: [(&str, Maker); 6] = [
    ("handle", handle::handle),
    ("noisesoff-dial", dial::dial),
    ("noisesoff-out~", output::output),
    ("midi-crank", midi::crank),
    ("noisesoff-name", name::name),
    ("noisesoff-cues", cues::cues),
];

pub fn names() -> impl Iterator<Item = String> {
    FIXED.iter().map(|(name, _)| (*name).to_owned()).chain(panel::objects().map(panel::name))
}

pub fn find(host: Host, name: &str) -> Option<Canvas> {
    let fixed = FIXED.iter().find(|(known, _)| *known == name).map(|(_, make)| make(host));
    fixed.or_else(|| Some(panel::panel(host, panel::objects().find(|it| panel::name(it) == name)?)))
}

/// Whether Max must embed it.
pub fn has_state(name: &str) -> bool {
    find(Host::Max, name).is_some_and(|canvas| canvas.has_state)
}
