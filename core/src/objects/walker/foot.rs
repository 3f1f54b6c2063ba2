//! One shoe, and the part of the floor that it comes down on.

use super::board::Board;
use super::hollow::Hollow;
use super::settings::Footing;
use super::shoes::{SOLES, Sole};
use crate::dsp::chance;
use crate::dsp::lanes::Lanes;
use crate::dsp::spread::Spread;
use crate::gesture::gait::reaction::SoleLoad;
use crate::physics::impact::Striker;
use crate::physics::impact::plate::{Partials, Plate};
use fastrand::Rng;

/// Physical: how fast a heel meets the floor in a heavy step, in m/s.
pub const VELOCITY: f32 = 0.7;
/// Tuned: full scale for each m/s, of the shoe and of the floor.
const KNOCK_LEVEL: f32 = 1.0;
const FLOOR_LEVEL: f32 = 1.8;
/// Tuned: the top of the floor's modes, in Hz.
const HIGHEST: f32 = 9000.0;
/// Tuned: the floor rings to this far either side of the foot.
pub const FLOOR_REACH: f32 = 0.5;
/// Tuned: a sole is not flat. After the first blow its edges touch down, each this many s after the
/// last on average, with this part of its mass, and at up to this part of its level.
const EDGES: usize = 4;
const EDGE_DELAY: f32 = 0.005;
const EDGE_MASS: f32 = 0.004;
const EDGE_LEVEL: f32 = 0.12;
/// Tuned: the first edge is part of the first blow, and makes its click at this level.
const CLICK_LEVEL: f32 = 0.3;
/// Tuned: a shoe is heard from where it is struck, so its modes start in step but for this much.
const SHOE_SCATTER: f32 = 0.5;

/// A heel or a toe that comes down.
pub struct Landing {
    pub load: SoleLoad,
    /// From 0 to 1.
    pub weight: f32,
    /// Factors on its level and its pitch.
    pub loudness: f32,
    pub pitch: f32,
    /// From -1 at the left to 1.
    pub place: f32,
}

/// The blows that a landing has still to strike.
#[derive(Clone, Copy)]
struct Blows {
    /// The whole sole, and an edge of it.
    strikers: [Striker; 2],
    /// In m/s.
    velocity: f32,
    /// On the shoe and on the floor.
    gains: [f32; 2],
    struck: usize,
    /// In samples.
    wait: usize,
}

pub struct Foot<L> {
    shoe: Plate<L, 4>,
    floor: Plate<L, 8>,
    hollow: Hollow<L>,
    board: Board<L>,
    blows: Option<Blows>,
    random: Rng,
}

impl<L: Lanes> Foot<L> {
    pub fn new(zero: L) -> Self {
        let (shoe, floor, board) = (Plate::new(zero), Plate::new(zero), Board::new(zero));
        Self {
            shoe,
            floor,
            hollow: Hollow::new(zero),
            board,
            blows: None,
            random: Rng::with_seed(0),
        }
    }

    pub fn reset(&mut self) {
        self.shoe.reset();
        self.floor.reset();
        self.hollow.reset();
        self.board.reset();
        self.blows = None;
    }

    pub fn seed(&mut self, seed: u64) {
        self.random = Rng::with_seed(seed);
        self.hollow.seed(!seed);
    }

    pub fn is_resting(&self) -> bool {
        self.blows.is_none()
            && self.shoe.is_resting()
            && self.floor.is_resting()
            && self.hollow.is_resting()
            && self.board.is_resting()
    }

    #[inline(always)]
    pub fn land(&mut self, landing: &Landing, footing: &Footing, spread: Spread, rate: f32) {
        let Landing { load, weight, loudness, pitch, place } = *landing;
        let random = &mut self.random;
        if !load.is_forefoot {
            let (lowest, decay) = (pitch * footing.floor_freq, footing.floor_decay / 1000.0);
            let partials =
                Partials { lowest, highest: HIGHEST, decay, damping: footing.floor_damping };
            self.floor.tune(&partials, rate, random);
            self.floor.place(spread, place, FLOOR_REACH);
            if random.f32() < footing.creak {
                self.board.load(load, loudness * weight, (spread, place), rate, random);
            }
        }
        if footing.hollow > 0.0 {
            self.hollow.land(landing, footing, spread, rate);
        }
        let sole: Sole = SOLES[footing.shoe][usize::from(load.is_forefoot)];
        self.shoe.tune(&sole.partials(pitch), rate, random);
        self.shoe.place(spread, place, 0.0);
        self.blows = Some(Blows {
            strikers: [
                sole.striker(1.0, footing.floor_stiffness),
                sole.striker(EDGE_MASS, footing.floor_stiffness),
            ],
            velocity: VELOCITY * weight,
            gains: [
                KNOCK_LEVEL * loudness * footing.knock * sole.knock,
                FLOOR_LEVEL * loudness * footing.floor * sole.thump,
            ],
            struck: 0,
            wait: 0,
        });
    }

    /// Adds the next samples to `frames`, whose lanes are channels.
    #[inline(always)]
    pub fn run(&mut self, mut frames: &mut [L], rate: f32) {
        while !frames.is_empty() && !self.is_resting() {
            let [blow, slip] = [self.blows.as_ref().map(|blows| blows.wait), self.board.wait()];
            let span = frames.len().min(blow.unwrap_or(usize::MAX)).min(slip.unwrap_or(usize::MAX));
            if blow == Some(0) {
                self.strike(rate);
            } else if slip == Some(0) {
                self.board.slip(rate, &mut self.random);
            } else {
                let (now, later) = frames.split_at_mut(span);
                self.shoe.ring(now);
                self.floor.ring(now);
                self.hollow.ring(now);
                self.board.ring(now);
                if let Some(blows) = &mut self.blows {
                    blows.wait -= span;
                }
                frames = later;
            }
        }
        self.shoe.settle();
        self.floor.settle();
        self.hollow.settle();
    }

    #[inline(always)]
    fn strike(&mut self, rate: f32) {
        let (Some(blows), random) = (&mut self.blows, &mut self.random) else { return };
        let is_edge = blows.struck > 0;
        let striker = &blows.strikers[usize::from(is_edge)];
        let level = match blows.struck {
            0 => 1.0,
            1 => CLICK_LEVEL * (0.6 + 0.4 * random.f32()),
            later => EDGE_LEVEL * random.f32() / (later as f32 - 1.0).sqrt(),
        };
        let (mut on_shoe, on_floor) = (self.shoe.any_point(random), self.floor.any_point(random));
        for shape in &mut on_shoe {
            *shape = *shape * SHOE_SCATTER + (1.0 - SHOE_SCATTER);
        }
        self.shoe.strike(striker, blows.velocity, &on_shoe, level * blows.gains[0]);
        self.floor.strike(striker, blows.velocity, &on_floor, level * blows.gains[1]);
        let delay = if is_edge { EDGE_DELAY * chance::exponential(random) } else { 0.0 };
        (blows.struck, blows.wait) = (blows.struck + 1, (delay * rate) as usize);
        if blows.struck > EDGES {
            self.blows = None;
        }
    }
}
