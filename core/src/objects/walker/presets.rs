//! The grounds and floors of `walker~`. Every figure is tuned.

use crate::Preset;
use crate::objects::crumple::presets::{material, underfoot};

/// The dust that a sole grinds on any floor.
macro_rules! dust {
    () => {
        "size 0.003, force 1.45, softness 0.015, minFreq 500, maxFreq 3000, minDecay 0.2, \
         maxDecay 1, minCutoff 4000, maxCutoff 7000, scatter 1.5, swell 5, fade 15, rustle 0.4, \
         rustleFreq 1500, reaction 1, roll 0.12, variety 0.7"
    };
}

pub const PRESETS: &[Preset] = &[
    Preset::new(
        "snow",
        "Cold snow.",
        concat!(
            underfoot!(snow),
            ", ",
            material!(snow),
            ", swell 70, fade 24, reaction 1, roll 0.15, variety 1, scuff 0.2, loudness 1.55"
        ),
    ),
    Preset::new(
        "gravel",
        "A gravel path.",
        concat!(
            underfoot!(gravel),
            ", ",
            material!(gravel),
            ", swell 20, fade 20, reaction 1, roll 0.16, variety 0.95, scuff 0.3, knock 0.1, \
             floor 0.12, floorFreq 60, floorDecay 25, floorStiffness 1e7, loudness 1.1"
        ),
    ),
    Preset::new(
        "leaves",
        "Dry leaves.",
        concat!(
            underfoot!(leaves),
            ", ",
            material!(leaves),
            ", swell 200, fade 26, reaction 1, roll 0.24, variety 1, scuff 0.12, bangSize 0.6, \
             loudness 1.5"
        ),
    ),
    Preset::new(
        "wood",
        "A wooden floor.",
        concat!(
            dust!(),
            ", grit 0.04, scuff 0.05, roll 0.09, knock 0.65, floor 0.5, floorFreq 125, \
             floorDecay 38, floorDamping 0.95, floorStiffness 4.5e7, hollow 0.44, loudness 1.2"
        ),
    ),
    Preset::new(
        "boards",
        "Old floorboards that creak.",
        concat!(
            dust!(),
            ", grit 0.04, scuff 0.05, roll 0.09, knock 0.65, floor 0.5, floorFreq 110, \
             floorDecay 44, floorDamping 1, floorStiffness 5e7, hollow 0.46, creak 0.5, loudness 1"
        ),
    ),
    Preset::new(
        "stone",
        "Flagstones.",
        concat!(
            dust!(),
            ", grit 0.05, scuff 0.04, knock 1, floor 0.15, floorFreq 140, floorDecay 45, \
             floorDamping 0.5, floorStiffness 3e10, loudness 1"
        ),
    ),
    Preset::new(
        "metal",
        "A steel walkway.",
        concat!(
            dust!(),
            ", grit 0.12, scuff 0.08, knock 0.7, floor 0.5, floorFreq 52, floorDecay 85, \
             floorDamping 0.45, floorStiffness 2e9, loudness 1"
        ),
    ),
    Preset::new(
        "can",
        "Cans underfoot.",
        concat!(
            "size 0.003, force 1.35, softness 0.012, ",
            material!(can),
            ", swell 0, fade 0, reaction 0.4, variety 0.5, bangSize 4, loudness 0.6"
        ),
    ),
    Preset::new(
        "paper",
        "Paper underfoot.",
        concat!(
            "size 0.002, force 1.45, softness 0.02, ",
            material!(paper),
            ", swell 10, fade 0, reaction 0.6, variety 0.5, bangSize 6, loudness 0.8"
        ),
    ),
    Preset::new(
        "bottle",
        "Plastic bottles underfoot.",
        concat!(
            "size 0.002, force 1.3, softness 0.005, ",
            material!(bottle),
            ", swell 0, fade 0, reaction 0.4, variety 0.5, bangSize 2, loudness 0.6"
        ),
    ),
];
