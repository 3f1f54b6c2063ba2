//! The parameters that `walker~` has beyond those of `footstep` and `crumple~`. At their defaults it
//! is the one driving the other.

use super::shoes;
use crate::gesture::gait::USUAL_ROLL;
use crate::objects::crumple::settings::Surface;
use crate::{Message, Taper, settings};

/// The rows of `crumple~`, with snow as their default.
pub const GROUND: [Message; Surface::TABLE.len()] = surface_with(&[
    ("minFreq", 60.0),
    ("maxFreq", 900.0),
    ("minDecay", 0.5),
    ("maxDecay", 5.0),
    ("minCutoff", 1400.0),
    ("maxCutoff", 3000.0),
    ("scatter", 1.9),
    ("stiffness", 5e10),
    ("swell", 20.0),
    ("fade", 30.0),
    ("loudness", 1.3),
]);

const fn surface_with(mut defaults: &[(&str, f64)]) -> [Message; Surface::TABLE.len()] {
    let (mut rows, mut index) = ([Surface::TABLE[0]; Surface::TABLE.len()], 0);
    while index < rows.len() {
        rows[index] = Surface::TABLE[index];
        if let [(name, default), rest @ ..] = defaults
            && name.eq_ignore_ascii_case(rows[index].name)
        {
            (rows[index], defaults) = (rows[index].default_to(*default), rest);
        }
        index += 1;
    }
    assert!(defaults.is_empty(), "name the rows in the order of the table");
    rows
}

settings! {
    pub struct Footing {
        reaction: f32 = Message::number("reaction", [0.0, 1.0], 0.0)
            .shown("Follow the weight", "Foot")
            .help("How far the crunch follows the force on the ground: two humps in a walk, one in a run."),
        roll: f32 = Message::number("roll", [0.02, 0.4], USUAL_ROLL)
            .shown("Heel to toe", "Foot")
            .help("When the toe lands, as a part of the time that the foot is down."),
        scuff: f32 = Message::number("scuff", [0.0, 1.0], 0.0)
            .shown("Scuff", "Foot")
            .help("How much the sole skids as it lands, and drags as it leaves."),
        variety: f32 = Message::number("variety", [0.0, 1.0], 0.0)
            .shown("Variety", "Foot")
            .help("How much steps differ in shape and pitch."),
        shoe: usize = Message::choice("shoe", shoes::NAMES)
            .shown("Shoe", "Foot")
            .help("What strikes the floor. It is heard through knock and floor."),
        knock: f32 = Message::number("knock", [0.0, 2.0], 0.0)
            .shown("Shoe level", "Foot").taper(Taper::Power(2.0)).layer()
            .help("Level of the shoe's own knock."),
        floor: f32 = Message::number("floor", [0.0, 2.0], 0.0)
            .shown("Floor level", "Floor").taper(Taper::Power(2.0)).layer()
            .help("Level of the floor's ring."),
        floor_freq: f32 = Message::number("floorFreq", [30.0, 1000.0], 80.0)
            .shown("Floor pitch", "Floor").taper(Taper::Log).unit("Hz")
            .help("The floor's lowest mode."),
        floor_decay: f32 = Message::number("floorDecay", [2.0, 1000.0], 40.0)
            .shown("Floor decay", "Floor").taper(Taper::Log).unit("ms")
            .help("Decay of the floor's lowest mode."),
        floor_damping: f32 = Message::number("floorDamping", [0.0, 1.0], 0.7)
            .shown("Treble damping", "Floor")
            .help("How much sooner the high modes die: 0.4 is steel, and 0.9 wood."),
        floor_stiffness: f32 = Message::number("floorStiffness", [1e5, 1e11], 1e9)
            .shown("Hardness", "Floor").taper(Taper::Log).unit("N/m^1.5")
            .help("Stiffness of the floor under the shoe. Softer is duller, as on a carpet."),
        hollow: f32 = Message::number("hollow", [0.0, 2.0], 0.0)
            .shown("Hollow level", "Floor").taper(Taper::Power(2.0)).layer()
            .help("Level of the boom of boards on joists. It is loudest for a step between two joists."),
        creak: f32 = Message::number("creak", [0.0, 1.0], 0.0)
            .shown("Creak", "Floor")
            .help("The chance that a board creaks under a step."),
        grit: f32 = Message::number("grit", [0.0, 2.0], 1.0)
            .shown("Crunch level", "Floor").taper(Taper::Power(3.0)).layer()
            .help("Level of what is crushed: all of the snow, or the dust on a floor."),
        bang_size: f32 = Message::number("bangSize", [0.25, 16.0], 1.0)
            .shown("Size of a bang", "Crush").taper(Taper::Log)
            .help("The energy that bang and crush spend, as a multiple of size."),
    }
}
