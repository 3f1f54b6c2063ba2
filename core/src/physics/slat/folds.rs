//! Loose cloth never lies the same way twice. As its folds shift, each of its resonances rises and
//! falls, swells and fades, and moves from side to side, apart from the others.
//!
//! All of that is a function of one number, the fold. So slats in separate objects agree about the
//! cloth if they are told that number.

use super::{MODES, WHISTLES};

/// The fold runs from 0 to this, and round again: over an hour at ordinary speed. Single precision
/// still resolves a millisecond there.
pub const FOLDS: f64 = 4096.0;
/// The three modes, then the whistles.
pub const RESONANCES: usize = MODES + WHISTLES;

/// How far a swell is bent down for the square of its doublings. Tuned: it keeps peaks in hand, and
/// the level about the same at any depth.
const CEILING: f32 = 0.2;

/// How one resonance moves at full depth. All tuned.
struct Drift {
    /// Slow turns of direction for each fold.
    pace: f32,
    /// In octaves either way.
    bend: f32,
    /// In doublings of amplitude either way: slowly, and by flutter.
    swell: f32,
    flutter: f32,
}

const DRIFTS: [Drift; RESONANCES] = [
    Drift { pace: 0.53, bend: 0.4, swell: 1.0, flutter: 1.6 },
    Drift { pace: 0.41, bend: 0.6, swell: 1.0, flutter: 0.5 },
    Drift { pace: 0.31, bend: 0.5, swell: 1.2, flutter: 0.3 },
    Drift { pace: 0.37, bend: 0.22, swell: 1.6, flutter: 0.6 },
    Drift { pace: 0.29, bend: 0.25, swell: 2.4, flutter: 0.6 },
    Drift { pace: 0.47, bend: 0.25, swell: 2.4, flutter: 0.6 },
];

/// How the cloth lies at one instant.
#[derive(Clone, Copy, Debug)]
pub struct Folds {
    /// Factors on each resonance's frequency and on its drive.
    pub pitch: [f32; RESONANCES],
    pub level: [f32; RESONANCES],
    /// From -1 to 1: the side of the drum whose slats drive it more.
    pub side: [f32; RESONANCES],
}

impl Folds {
    pub const FLAT: Self =
        Self { pitch: [1.0; RESONANCES], level: [1.0; RESONANCES], side: [0.0; RESONANCES] };

    /// `billow` and `flutter` are the depths of the slow and the quick movement, from 0 to 1.
    pub fn at(fold: f64, billow: f32, flutter: f32) -> Self {
        let mut folds = Self::FLAT;
        for (index, drift) in DRIFTS.iter().enumerate() {
            let curve =
                |which: u32, pace: f32| wander(fold, drift.pace * pace, 8 * index as u32 + which);
            let slow = 0.75 * curve(0, 1.0) + 0.3 * curve(1, 2.7);
            let bend = 0.3 * slow + 0.6 * curve(2, 1.3) + 0.2 * curve(3, 4.3);
            let quick = 0.6 * curve(4, 9.0) + 0.5 * curve(5, 23.0);
            folds.pitch[index] = (billow * drift.bend * bend).exp2();
            let rise = billow * drift.swell * slow + flutter * drift.flutter * quick;
            folds.level[index] = (rise - CEILING * rise.max(0.0) * rise).exp2();
            folds.side[index] = 0.7 * billow * curve(6, 0.7);
        }
        folds
    }
}

/// The fold after `seconds`. A faster drum, at `velocity` m/s, shifts the cloth faster.
pub fn advance(fold: f64, velocity: f32, seconds: f32) -> f64 {
    let fold = fold + f64::from(seconds * (0.5 + 0.5 * velocity.min(4.0)));
    if fold < FOLDS { fold } else { fold % FOLDS }
}

/// The fold that a seed begins at.
pub fn first(seed: u64) -> f64 {
    fastrand::Rng::with_seed(seed.rotate_left(32)).f64() * FOLDS
}

/// Value noise from -1 to 1: a smooth curve through `pace` random points for each fold.
fn wander(fold: f64, pace: f32, curve: u32) -> f32 {
    let points = (pace * FOLDS as f32) as u32;
    let position = fold * (f64::from(points) / FOLDS);
    let (point, between) = (position as u32, (position - f64::from(position as u32)) as f32);
    let height = |point: u32| {
        let key = (if point < points { point } else { point - points }) | (curve << 24);
        let mixed = (key ^ (key >> 15)).wrapping_mul(0x2c1b_3c6d);
        let mixed = (mixed ^ (mixed >> 12)).wrapping_mul(0x297a_2d39);
        (mixed ^ (mixed >> 15)) as i32 as f32 / i32::MAX as f32
    };
    let (from, to) = (height(point), height(point + 1));
    from + (to - from) * between * between * (3.0 - 2.0 * between)
}
