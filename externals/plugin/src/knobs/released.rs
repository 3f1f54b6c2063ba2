//! What stored automation relies on: the entries of each menu of presets, and the order of the knobs.
//!
//! Hosts store a choice as a place in its menu, and in VST3 as a fraction of the menu's length. So a
//! menu that has been released never changes, and later presets go on a further one. Some hosts
//! know a knob by its place and not by its id, so later knobs go after the released ones.

use super::sounds::preset_names;
use noisesoff::Description;

/// The menus that take no more presets, each object's in order. The presets that are on none of
/// them make its last menu.
const CLOSED: &[(&str, &str)] = &[
    ("aeolis~", "default harp breath pluck"),
    ("windmachine~", "default paper canvas silk wooden wind breeze gale howl"),
    ("tumbler~", "default rain shot crash thunder"),
    ("ratchet~", "default fire woodcrash aeroplane hooves gunshots steam"),
    ("creak~", "default pot door rope"),
    ("crumple~", "default can paper bottle snow gravel leaves"),
    ("walker~", "default snow gravel leaves wood boards stone metal can paper bottle"),
    ("chimeball~", "default wood metal bamboo"),
];

/// Each object's knobs, by id, or by name for a list. Those that are not here come last.
const ORDER: &[(&str, &str)] = &[
    (
        "aeolis~",
        "preset weather mpe bendRange mpeRange bandwidth stages attack decay sustain release \
         mix gain voices pressureDepth fill threshold seed",
    ),
    (
        "windmachine~",
        "preset speed pace gustiness whistle freqFactor billow distance gain inertia coast \
         strength length rise velocity active contact radius downstroke swing weight stretch \
         grain force overtones purity weave brightness compression drag stiffness dissipation \
         viscosity noisiness kStatic kDynamic breakAway stribeck normalForce mass freqs decays \
         pickup decayFactor pickupFactor fragmentSize downsample flutter tightLength \
         tightDamping tightDispersion looseLength looseDamping looseDispersion mix width seed",
    ),
    (
        "tumbler~",
        "preset speed pace shower peal size length distance gain inertia coast strength rise \
         gustiness count material rolling sliding clatter radius lining minFreq maxFreq decay \
         tilt showerFreq patter crack loudness width seed",
    ),
    (
        "ratchet~",
        "preset speed pace freq decay burst length distance gain inertia coast strength rise \
         gustiness gait teeth twin single action stiffness unevenness variety rebounds rattle \
         reboundLevel body bodies spread tilt boom boomFreq boomDecay burstFreq burstBand \
         burstAttack burstDecay splinter echo echoDecay loudness width seed",
    ),
    (
        "creak~",
        "preset speed slips flutter jumps minFreq length distance gain inertia coast strength \
         rise pace gustiness slipTime roughness warp rasp dynamics maxFreq decay tilt echo \
         loudness width seed",
    ),
    (
        "crumple~",
        "preset pressure size force softness bursts rustle distance gain minFreq maxFreq \
         minDecay maxDecay minCutoff maxCutoff curve scatter stiffness dissipation swell fade \
         loudness burstTime lowCut rustleFreq shell shellFreq width seed",
    ),
    (
        "walker~",
        "preset tempo shoe size scuff creak unevenness distance gain force softness effort \
         balance retardSteps retardShare retardCurve pressure minFreq maxFreq minDecay maxDecay \
         minCutoff maxCutoff curve scatter stiffness dissipation swell fade loudness bursts \
         burstTime lowCut rustle rustleFreq shell shellFreq reaction roll variety knock floor \
         floorFreq floorDecay floorDamping floorStiffness grit bangSize width seed",
    ),
    (
        "chimeball~",
        "preset wind gustiness bright sustain knock detune distance gain model interval loss \
         pitches partials attack shimmer dissipation speed inertia coast strength length rise \
         width seed",
    ),
];

/// The place of `name` among the object's released knobs, if it is one.
pub fn released_place(description: &Description, name: &str) -> Option<usize> {
    let (_, names) = ORDER.iter().find(|(object, _)| *object == description.name)?;
    names.split(' ').position(|listed| listed == name)
}

/// The names on each of its menus.
pub fn preset_menus(description: &Description) -> Vec<Vec<&'static str>> {
    let closed = CLOSED.iter().filter(|(object, _)| *object == description.name);
    let mut menus: Vec<Vec<_>> = closed.map(|(_, names)| names.split(' ').collect()).collect();
    let is_later = |name: &&str| !menus.iter().flatten().any(|listed| listed == name);
    let later: Vec<_> = preset_names(description).filter(is_later).collect();
    if !later.is_empty() {
        menus.push(later);
    }
    menus
}
