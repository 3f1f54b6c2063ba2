//! Knows a `dump` of format 1 as it is played back.
//!
//! It has no first and last line to say what it is, so it is known by its parameters: all of them,
//! in their order, within one instant. Those that came later then return to their defaults.

use super::Control;
use crate::{Command, Description, Message, Role};

/// What each object listed in 0.1, less [`UNCOUNTED`].
const LISTED_IN_0_1: &[(&str, &str)] = &[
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

/// The parameters of the sound in 0.2, for the objects that have gained one since. They are all
/// that its `dump sound` listed, so nothing else counts.
const LISTED_IN_0_2: &[(&str, &str)] = &[
    (
        "chimeball~",
        "loss pitches partials bright attack sustain knock shimmer detune dissipation coast length \
         rise distance",
    ),
    (
        "walker~",
        "size force softness minFreq maxFreq minDecay maxDecay minCutoff maxCutoff curve scatter \
         stiffness dissipation swell fade loudness bursts burstTime lowCut rustle rustleFreq shell \
         shellFreq reaction roll scuff variety shoe knock floor floorFreq floorDecay floorDamping \
         floorStiffness creak grit bangSize distance",
    ),
    (
        "ratchet~",
        "coast length rise pace gustiness pegs gait teeth twin single action stiffness unevenness \
         variety rebounds rattle reboundLevel body bodies freq spread decay tilt boom boomFreq \
         boomDecay burst burstFreq burstBand burstAttack burstDecay splinter echo echoDecay \
         loudness distance",
    ),
    (
        "creak~",
        "coast length rise pace gustiness slips slipTime roughness warp rasp flutter jumps \
         dynamics minFreq maxFreq decay tilt echo loudness distance",
    ),
];

/// One release's dump, and how much of it has just arrived.
struct Listing {
    /// The rows of a [`Control`] that it lists, in its order.
    rows: Vec<usize>,
    counts: fn(&Message) -> bool,
    arrived: usize,
}

impl Listing {
    fn new(object: &Description, lists: &[(&str, &str)], counts: fn(&Message) -> bool) -> Self {
        let listed = lists.iter().find(|(name, _)| *name == object.name);
        let row = |name| object.messages().position(|message| message.name == name);
        let rows = listed.iter().flat_map(|(_, names)| names.split(' ')).filter_map(row).collect();
        Self { rows, counts, arrived: 0 }
    }

    /// If the message at row `index` completes it, gives one bit for each row that it lists.
    fn follow(&mut self, index: usize, message: &Message) -> Option<u128> {
        if !(self.counts)(message) {
            return None;
        }
        let is_next = self.rows.get(self.arrived) == Some(&index);
        self.arrived =
            if is_next { self.arrived + 1 } else { usize::from(self.rows.first() == Some(&index)) };
        (is_next && self.arrived == self.rows.len())
            .then(|| self.rows.iter().map(|row| 1_u128 << row).sum())
    }
}

pub(super) struct FirstDump([Listing; 2]);

impl FirstDump {
    pub fn new(object: &Description) -> Self {
        Self([
            Listing::new(object, LISTED_IN_0_1, |message| !UNCOUNTED.contains(&message.name)),
            Listing::new(object, LISTED_IN_0_2, |message| message.role == Role::Sound),
        ])
    }

    /// What has arrived so far was no dump.
    pub fn interrupt(&mut self) {
        self.0.iter_mut().for_each(|listing| listing.arrived = 0);
    }
}

impl Control {
    /// Says that time has passed since the last message. Parameters that are set one by one are then
    /// not taken for a `dump` of version 0.1 or 0.2, which returns all later parameters to their defaults.
    pub fn pass_time(&mut self) {
        self.first_dump.interrupt();
    }

    /// Call it for each message that was taken.
    pub(super) fn follow_first_dump(&mut self, index: usize, apply: &mut dyn FnMut(&Command)) {
        let message = self.rows[index].message;
        let [first, second] = self.first_dump.0.each_mut().map(|it| it.follow(index, message));
        if let Some(named) = first.or(second) {
            self.restore_all_but(named, apply);
        }
    }
}
