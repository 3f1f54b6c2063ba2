//! Water that has landed on a roof, and comes off it as drips or down a gutter.

use crate::dsp::chance;
use crate::physics::load::GRAVITY;
use fastrand::Rng;

/// The time constant with which a roof wets and drains, and with which `stop` drains it, in s.
const DRAINING: f32 = 1.0;
const HUSHED: f32 = 0.12;
/// Below this part of its usual flow a roof that gets no rain is dry.
const DRY: f32 = 0.01;
/// Tuned: each place that drips, from -1 at the left to 1; its part of the drips; and the piece of
/// ground under it.
const SPOUTS: [(f32, f32, f32); 5] =
    [(-0.3, 0.31, 0.2), (0.5, 0.25, -0.6), (-0.85, 0.19, 0.8), (0.9, 0.14, 0.5), (0.1, 0.11, -0.2)];
/// Tuned: how unevenly a spout drips, in octaves.
const UNEVENNESS: f32 = 0.5;
/// The height of the eaves, in m.
pub const EAVES: f32 = 2.5;
/// Tuned: the water in kg that makes one gulp in a trickling gutter, and the most gulps a second.
const GULP: f32 = 2e-4;
const MOST_GULPS: f32 = 160.0;
/// Tuned: the radii of a gutter's bubbles in mm. They are spread evenly by octave.
const RADII: [f32; 2] = [0.7, 7.0];

/// One drip.
pub struct Drip {
    pub place: f32,
    pub piece: f32,
}

/// One bubble in the gutter.
pub struct Gulp {
    /// In mm.
    pub radius: f32,
    /// In J.
    pub energy: f32,
}

#[derive(Clone)]
pub struct Runoff {
    /// The flow off the roof, over that at one turn a second.
    flow: f32,
    is_hushed: bool,
    /// For each spout, the part of a drip that has yet to gather.
    gathering: [f32; SPOUTS.len()],
    random: Rng,
}

impl Runoff {
    pub fn new(random: Rng) -> Self {
        Self {
            flow: 0.0,
            is_hushed: false,
            gathering: SPOUTS.map(|(_, part, _)| 0.4 - part),
            random,
        }
    }

    pub fn seed(&mut self, random: Rng) {
        self.random = random;
    }

    pub fn dry(&mut self) {
        *self = Self::new(self.random.clone());
    }

    /// It drains quickly, until it is fed again.
    pub fn hush(&mut self) {
        self.is_hushed = true;
    }

    pub fn feed(&mut self) {
        self.is_hushed = false;
    }

    pub fn is_dry(&self) -> bool {
        self.flow == 0.0
    }

    /// The rain is `turning` times its usual rate for `seconds`.
    pub fn advance(&mut self, turning: f32, is_driven: bool, seconds: f32) {
        self.is_hushed &= !is_driven;
        self.flow +=
            (turning - self.flow) * seconds / if self.is_hushed { HUSHED } else { DRAINING };
        if turning == 0.0 && self.flow < DRY {
            self.flow = 0.0;
        }
    }

    /// The drip that falls within `seconds`, of `usual` a second.
    pub fn drip(&mut self, usual: f32, seconds: f32) -> Option<Drip> {
        let gathered = usual * self.flow.sqrt() * seconds;
        self.gathering.iter_mut().zip(SPOUTS).for_each(|(left, spout)| *left -= gathered * spout.1);
        let full = self.gathering.iter().position(|left| *left < 0.0)?;
        self.gathering[full] = chance::factor(&mut self.random, UNEVENNESS);
        let (place, _, piece) = SPOUTS[full];
        Some(Drip { place, piece })
    }

    /// The power in W of the water that falls from a gutter, whose usual flow is `usual` kg/s.
    pub fn power(&self, usual: f32) -> f32 {
        usual * self.flow * GRAVITY * EAVES
    }

    /// The bubble that it makes within `seconds`.
    pub fn gulp(&mut self, usual: f32, seconds: f32) -> Option<Gulp> {
        let wanted = usual * self.flow / GULP;
        let gulps = wanted / (1.0 + wanted / MOST_GULPS);
        (gulps > 0.0 && self.random.f32() < gulps * seconds).then(|| {
            let along = self.random.f32();
            // Large bubbles take more of the energy, and the mean is 1.
            let share = (0.4 + 1.2 * along) * 2.0 * self.random.f32();
            let radius = RADII[0] * (RADII[1] / RADII[0]).powf(along);
            Gulp { radius, energy: share * self.power(usual) / gulps }
        })
    }
}
