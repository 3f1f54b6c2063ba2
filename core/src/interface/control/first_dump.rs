//! Knows a `dump` of the first release as it is played back.
//!
//! It has no first and last line to say what it is, so it is known by its parameters: all of them,
//! in their order, within one instant. Those that came later then return to their defaults.

use super::Control;
use crate::{Command, Description};

/// What each object listed, less [`UNCOUNTED`].
const LISTED: &[(&str, &str)] = &[
    (
        "windmachine~",
        "inertia slats contact radius downstroke swing grain force whistle weave \
         brightness compression stiffness dissipation viscosity noisiness kStatic kDynamic \
         breakAway stribeck normalForce mass freqs decays pickup freqFactor decayFactor \
         pickupFactor fragmentSize downsample tightLength tightDamping tightDispersion \
         looseLength looseDamping looseDispersion mix gain seed",
    ),
    (
        "windslat~",
        "grain force whistle weave brightness compression stiffness dissipation \
         viscosity noisiness kStatic kDynamic breakAway stribeck normalForce mass freqs decays \
         pickup freqFactor decayFactor pickupFactor fragmentSize downsample gain seed",
    ),
    (
        "clothwg~",
        "tightLength tightDamping tightDispersion looseLength looseDamping looseDispersion mix \
         gain",
    ),
    ("crank", "inertia slats contact radius downstroke swing grain force"),
    (
        "chimeball~",
        "model wind gustiness interval loss trace pitches partials bright attack sustain knock \
         shimmer detune dissipation width inertia gain seed",
    ),
    (
        "crumple~",
        "size force softness pressure minFreq maxFreq minDecay maxDecay minCutoff maxCutoff \
         curve scatter stiffness dissipation swell fade loudness trace gain seed",
    ),
    (
        "footstep",
        "tempo size force softness effort unevenness balance retardSteps retardShare \
         retardCurve seed",
    ),
    (
        "tumbler~",
        "inertia count size material rolling sliding clatter radius lining minFreq \
         maxFreq decay tilt loudness trace gain seed",
    ),
    (
        "ratchet~",
        "inertia pegs gait teeth action stiffness unevenness rebounds rattle reboundLevel \
         body bodies freq spread decay tilt boom boomFreq boomDecay loudness trace gain seed",
    ),
    (
        "creak~",
        "inertia slips slipTime roughness warp minFreq maxFreq decay tilt loudness trace \
         gain seed",
    ),
    (
        "walker~",
        "tempo size force softness effort unevenness balance retardSteps retardShare \
         retardCurve seed pressure minFreq maxFreq minDecay maxDecay minCutoff maxCutoff curve \
         scatter stiffness dissipation swell fade loudness trace gain",
    ),
];
/// These play the object. `windmachine-poly~` left two of them out, and takes the third elsewhere.
const UNCOUNTED: [&str; 3] = ["speed", "velocity", "active"];

pub(super) struct FirstDump {
    /// The rows of a [`Control`] that it lists, in its order.
    rows: Vec<usize>,
    /// How many of them have just arrived.
    arrived: usize,
}

impl FirstDump {
    pub fn new(object: &Description) -> Self {
        let listed = LISTED.iter().find(|(name, _)| *name == object.name);
        let row = |name| object.messages().position(|message| message.name == name);
        let rows = listed.iter().flat_map(|(_, names)| names.split(' ')).filter_map(row).collect();
        Self { rows, arrived: 0 }
    }

    /// What has arrived so far was no dump.
    pub fn interrupt(&mut self) {
        self.arrived = 0;
    }
}

impl Control {
    /// Says that time has passed since the last message. Parameters that are set one by one are then
    /// not taken for a `dump` of version 0.1, which returns all later parameters to their defaults.
    pub fn pass_time(&mut self) {
        self.first_dump.interrupt();
    }

    /// Call it for each message that was taken.
    pub(super) fn follow_first_dump(&mut self, index: usize, apply: &mut dyn FnMut(&Command)) {
        let FirstDump { rows, arrived } = &mut self.first_dump;
        if UNCOUNTED.contains(&self.rows[index].message.name) {
            return;
        }
        let is_next = rows.get(*arrived) == Some(&index);
        *arrived = if is_next { *arrived + 1 } else { usize::from(rows.first() == Some(&index)) };
        if is_next && *arrived == rows.len() {
            let named = rows.iter().map(|row| 1_u128 << row).sum();
            self.restore_all_but(named, apply);
        }
    }
}
