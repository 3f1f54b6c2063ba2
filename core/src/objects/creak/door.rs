//! The sound of a door's leaf and lock as they are struck.

use super::settings::Settings;
use crate::dsp::chance;
use crate::dsp::lanes::Lanes;
use crate::dsp::spread::Spread;
use crate::physics::body::Body;
use crate::physics::impact::Striker;
use crate::physics::latch::{Contact, Knock, Latch};
use crate::physics::resonator::Placed;
use fastrand::Rng;

/// Sets of eight modes.
const LEAF_SETS: usize = 12;
const LOCK_SETS: usize = 4;
/// Tuned: a blow on the free edge reaches modes that a hinge cannot. The lowest is this factor on
/// `minFreq`, and it rings this many times `decay`.
const LEAF_PITCH: f32 = 0.45;
const LEAF_RING: f32 = 4.5;
/// Tuned: the leaf's highest mode in Hz, and the slope of its spectrum in dB an octave.
const LEAF_HIGHEST: f32 = 6000.0;
const LEAF_TILT: f32 = 0.0;
/// Tuned: the steel case of the lock, and the plate in the frame.
const LOCK: Body = Body { lowest: 750.0, highest: 12_000.0, decay: 0.022, tilt: 0.0 };
/// Physical: a third of a leaf of 25 kg, on wood for 2 ms at 1 m/s, and on the bolt for 1 ms.
const ON_FRAME: Striker = Striker { mass: 8.0, stiffness: 8e8, dissipation: 1.5, loading: 0.3 };
const ON_BOLT: Striker = Striker { stiffness: 5e9, ..ON_FRAME };
/// Physical: steel on steel, for 0.08 ms at 1 m/s.
const BOLT: Striker = Striker { mass: 0.03, stiffness: 1e10, dissipation: 1.0, loading: 0.3 };
/// Tuned: the part of its rebound that a door's seal and hinges, or a bolt's guide, leave it.
const KEPT: f32 = 0.6;
/// Tuned: the speed of the leaf's edge for each turn a second of the swing, and its most, in m/s.
const EDGE_SPEED: f32 = 0.8;
const FASTEST_EDGE: f32 = 3.0;
/// Tuned: full scale for each m/s of the leaf.
const LOUDNESS: f32 = 1.0;
/// Across the stage, from -1 to 1.
const LOCK_PLACE: f32 = 0.4;

#[derive(Clone)]
pub struct Door<L: Lanes> {
    latch: Latch,
    leaf: Placed<L, LEAF_SETS>,
    lock: Placed<L, LOCK_SETS>,
    /// How loud each mode is heard.
    leaf_levels: [L; LEAF_SETS],
    lock_levels: [L; LOCK_SETS],
    random: Rng,
}

impl<L: Lanes> Door<L> {
    pub fn new(zero: L) -> Self {
        Self {
            latch: Latch::default(),
            leaf: Placed::new(zero),
            lock: Placed::new(zero),
            leaf_levels: [zero; LEAF_SETS],
            lock_levels: [zero; LOCK_SETS],
            random: Rng::with_seed(0),
        }
    }

    pub fn seed(&mut self, random: Rng) {
        self.random = random;
    }

    /// No more blows come, and what is ringing rings on.
    pub fn hold(&mut self) {
        self.latch = Latch::default();
    }

    pub fn reset(&mut self) {
        self.hold();
        self.leaf.reset();
        self.lock.reset();
    }

    pub fn is_resting(&self) -> bool {
        self.latch.is_resting() && self.leaf.is_resting() && self.lock.is_resting()
    }

    #[inline(always)]
    pub fn tune(&mut self, settings: &Settings, spread: Spread, rate: f32) {
        self.leaf.spread(spread);
        self.lock.spread(spread);
        if settings.latch > 0.0 || settings.slam > 0.0 {
            let leaf = Body {
                lowest: LEAF_PITCH * settings.min_freq,
                highest: LEAF_HIGHEST,
                decay: LEAF_RING * settings.decay / 1000.0,
                tilt: LEAF_TILT,
            };
            self.leaf_levels = leaf.tune(&mut self.leaf, rate);
            self.lock_levels = LOCK.tune(&mut self.lock, rate);
        }
    }

    /// `strength` is from 0 to 1.
    pub fn draw_latch(&mut self, strength: f32) {
        self.latch.draw(strength, chance::factor(&mut self.random, 0.35));
    }

    /// Ends a swing whose top speed was `speed` turns a second.
    pub fn shut(&mut self, speed: f32) {
        self.latch.shut((EDGE_SPEED * speed).min(FASTEST_EDGE));
    }

    /// Moves on by a tick of `seconds`.
    #[inline(always)]
    pub fn advance(&mut self, seconds: f32, settings: &Settings) {
        self.leaf.settle();
        self.lock.settle();
        for knock in self.latch.advance(seconds).into_iter().flatten() {
            let rebound = self.strike(knock, settings);
            self.latch.rebound(knock, KEPT * rebound);
        }
    }

    /// Returns the velocity of the rebound, in m/s.
    #[inline(always)]
    fn strike(&mut self, Knock { contact, velocity, .. }: Knock, settings: &Settings) -> f32 {
        use Contact::*;
        // Tuned: how much of each blow is heard from the leaf, and from the lock.
        let (striker, level, [from_leaf, from_lock]) = match contact {
            HandleOnBolt | BoltOnCase | BoltFreed => (BOLT, settings.latch, [0.16, 0.3]),
            BoltHome => (BOLT, settings.slam, [0.1, 0.35]),
            LeafOnFrame => (ON_FRAME, settings.slam, [1.0, 0.2]),
            LeafOnBolt => (ON_BOLT, settings.slam, [0.7, 0.3]),
        };
        let (level, random) = (LOUDNESS * settings.loudness * level, &mut self.random);
        let leaf = (&mut self.leaf, &self.leaf_levels);
        let rebound = excite(leaf, striker, velocity, level * from_leaf, random);
        // Whatever strikes, the lock's loose parts are thrown against its case as fast.
        excite((&mut self.lock, &self.lock_levels), BOLT, velocity, level * from_lock, random);
        rebound
    }

    /// Adds the next samples to each channel.
    #[inline(always)]
    pub fn ring(&mut self, channels: &mut [&mut [f32]]) {
        self.leaf.ring(channels);
        self.lock.ring(channels);
    }
}

/// Strikes a body at a random point, and returns the velocity of the rebound in m/s.
#[inline(always)]
fn excite<L: Lanes, const N: usize>(
    (body, levels): (&mut Placed<L, N>, &[L; N]),
    striker: Striker,
    velocity: f32,
    level: f32,
    random: &mut Rng,
) -> f32 {
    let (mut shapes, mut bits) = (*levels, levels[0].bits(|| random.u32(1..)));
    for shape in &mut shapes {
        *shape = L::noise(&mut bits);
    }
    let mut blow = striker.strike(velocity, body.first().frequencies(), &shapes);
    for (kicks, levels) in blow.kicks.iter_mut().zip(levels) {
        *kicks = *kicks * *levels * level;
    }
    body.kick(0, &blow.kicks, LOCK_PLACE * (1.0 + chance::signed(random)));
    blow.rebound
}
