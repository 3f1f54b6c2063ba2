//! What the pegs strike or pluck, the frame that holds it, and the box that it all stands on.

use super::settings::{SPACINGS, Settings};
use crate::dsp::lanes::{Lanes, WIDE, each_lane};
use crate::dsp::one_pole::OffsetFilter;
use crate::dsp::spread::{MOST_CHANNELS, Spread};
use crate::dsp::units::tilt_to_exponent;
use crate::physics::body::{Body, irregularity};
use crate::physics::impact::Striker;
use crate::physics::resonator::Placed;
use fastrand::Rng;

/// Sets of eight modes, shared among the bodies.
const SETS: usize = 8;
const BOX_SETS: usize = 4;
const FRAME_SETS: usize = 8;
/// Tuned: dry timber, and its level beside the bodies at `frame 1`.
const FRAME: Body = Body { lowest: 400.0, highest: 11_000.0, decay: 0.055, tilt: 2.5 };
const FRAME_LEVEL: f32 = 0.1;
/// Physical: of a peg's clapper, in kg.
const MASS: f32 = 0.01;
/// Tuned: where a string is plucked, as a fraction of its length.
const PLUCKING_POINT: f32 = 0.137;
/// Tuned: full scale for each m/s of a blow.
const LOUDNESS: f32 = 0.2;
/// Tuned: at full variety, how far a blow moves a body's modes either way, together and each alone.
const RETUNING: [f32; 2] = [0.4, 0.2];

/// One blow, of a peg or of a rebound.
#[derive(Clone, Copy)]
pub struct Knock {
    /// The body, counted round and round.
    pub turn: usize,
    /// In m/s.
    pub velocity: f32,
    /// The part of that with which the body cracks, from 0 to 1. The box feels all of it.
    pub crack: f32,
    /// How far from the usual point of contact, from 0 to 1.
    pub astray: f32,
    /// Across the stage, from -1 to 1.
    pub place: f32,
}

#[derive(Clone)]
pub struct Soundboard<L: Lanes> {
    bodies: Placed<L, SETS>,
    /// As tuned, in Hz and s.
    frequencies: [L; SETS],
    decays: [L; SETS],
    /// For each mode: how loud it is heard, and its shape at the usual point of contact.
    levels: [L; SETS],
    shapes: [L; SETS],
    /// How far a pluck discontacts each mode: 1 / n.
    plucks: [L; SETS],
    stand: Placed<L, BOX_SETS>,
    stand_levels: [L; BOX_SETS],
    frame: Placed<L, FRAME_SETS>,
    frame_levels: [L; FRAME_SETS],
    contacts: L::Bits,
    dc_blockers: [OffsetFilter; MOST_CHANNELS],
    rate: f32,
}

impl<L: Lanes> Soundboard<L> {
    pub fn new(zero: L) -> Self {
        Self {
            bodies: Placed::new(zero),
            frequencies: [zero; SETS],
            decays: [zero; SETS],
            levels: [zero; SETS],
            shapes: [zero; SETS],
            plucks: [zero; SETS],
            stand: Placed::new(zero),
            stand_levels: [zero; BOX_SETS],
            frame: Placed::new(zero),
            frame_levels: [zero; FRAME_SETS],
            contacts: zero.bits(|| 1),
            dc_blockers: Default::default(),
            rate: 1.0,
        }
    }

    #[inline(always)]
    fn zero(&self) -> L {
        self.bodies.first().zero()
    }

    pub fn seed(&mut self, random: &mut Rng) {
        self.contacts = self.zero().bits(|| random.u32(1..));
    }

    pub fn reset(&mut self) {
        self.bodies.reset();
        self.stand.reset();
        self.frame.reset();
        self.dc_blockers = Default::default();
    }

    pub fn is_resting(&self) -> bool {
        self.bodies.is_resting()
            && self.stand.is_resting()
            && self.frame.is_resting()
            && self.dc_blockers.iter().all(OffsetFilter::is_resting)
    }

    #[inline(always)]
    pub fn tune(&mut self, settings: &Settings, spread: Spread, rate: f32) {
        self.bodies.spread(spread);
        self.stand.spread(spread);
        self.frame.spread(spread);
        self.rate = rate;
        let (zero, spacing, sets_each) =
            (self.zero(), &SPACINGS[settings.body], SETS / settings.bodies);
        for set in 0..SETS {
            let body = set / sets_each;
            // Neighbours in turn are far apart in pitch: clip, clop.
            let rank = (body as u8).reverse_bits() as f32 / 256.0;
            let number = |lane: usize| ((set % sets_each) * WIDE + lane + 1) as f32;
            let ratios = each_lane(zero, |lane| {
                let bend = if number(lane) > 1.0 {
                    spacing.irregularity * irregularity(set * WIDE + lane)
                } else {
                    0.0
                };
                (number(lane) + bend).powf(spacing.stretch)
            });
            let frequencies = ratios * (settings.freq * (settings.spread * rank).exp2());
            let decays =
                zero.splat(settings.decay / 1000.0) / (frequencies * (1.0 / settings.freq)).sqrt();
            self.bodies.tune(set, frequencies, decays, rate);
            (self.frequencies[set], self.decays[set]) = (frequencies, decays);
            self.levels[set] =
                each_lane(zero, |lane| ratios.lanes()[lane].powf(tilt_to_exponent(settings.tilt)));
            self.shapes[set] = each_lane(zero, |lane| {
                (std::f32::consts::PI * PLUCKING_POINT * (number(lane) + 1.5)).sin()
            });
            self.plucks[set] =
                if settings.plucks() { zero.splat(1.0) / ratios } else { zero.splat(1.0) };
        }
        for sets in (0..SETS).step_by(sets_each).map(|first| first..first + sets_each) {
            let power: f32 = sets
                .clone()
                .map(|set| self.levels[set] * self.plucks[set])
                .map(|level| (level * level).sum())
                .sum();
            for level in &mut self.levels[sets] {
                *level = *level * (LOUDNESS * settings.loudness / power.sqrt());
            }
        }
        let (lowest, decay) = (settings.boom_freq, settings.boom_decay / 1000.0);
        self.stand_levels =
            Body { lowest, highest: 8.0 * lowest, decay, tilt: -5.0 }.tune(&mut self.stand, rate);
        if settings.frame > 0.0 {
            self.frame_levels = FRAME.tune(&mut self.frame, rate);
        }
    }

    /// Strikes or plucks a body.
    #[inline(always)]
    pub fn excite(&mut self, knock: Knock, settings: &Settings) {
        let (Knock { turn, astray, place, .. }, velocity) = (knock, knock.velocity * knock.crack);
        let striker =
            Striker { mass: MASS, stiffness: settings.stiffness, dissipation: 0.3, loading: 0.1 };
        let sets_each = SETS / settings.bodies;
        for set in (0..sets_each).map(|set| set + turn % settings.bodies * sets_each) {
            let shapes = self.shapes[set] * (1.0 - astray) + L::noise(&mut self.contacts) * astray;
            if settings.variety > 0.0 {
                // Another splinter, or another part of the plank, has modes of its own.
                let (together, alone) =
                    (L::noise(&mut self.contacts).lanes()[0], L::noise(&mut self.contacts));
                let shift = (alone * RETUNING[1] + together * RETUNING[0]) * settings.variety + 1.0;
                self.bodies.tune(set, self.frequencies[set] * shift, self.decays[set], self.rate);
            }
            let frequencies = self.bodies.first().frequencies()[set];
            let kicks = if settings.plucks() {
                // The string slides off the tooth in about the time of a blow.
                let angle = frequencies * (0.2 * striker.contact_time(velocity));
                shapes * self.plucks[set] * (2.0 * velocity) / (angle * angle + 1.0)
            } else {
                striker.strike(velocity, &[frequencies], &[shapes]).kicks[0]
            };
            self.bodies.kick(set, &[kicks * self.levels[set]], place);
        }
        let thud = knock.velocity * settings.boom * settings.loudness * LOUDNESS;
        for set in (0..BOX_SETS).filter(|_| thud > 0.0) {
            let shapes = self.shapes[set] * (1.0 - astray) + L::noise(&mut self.contacts) * astray;
            self.stand.kick(set, &[shapes * self.stand_levels[set] * thud], place);
        }
        if settings.frame > 0.0 {
            let level = FRAME_LEVEL * settings.frame * settings.loudness * LOUDNESS;
            self.shake_frame(2.0 * velocity * level, striker.contact_time(velocity), place);
        }
    }

    /// A blow that lasts `seconds` hardly moves the modes that swing faster than that.
    #[inline(always)]
    fn shake_frame(&mut self, kick: f32, seconds: f32, place: f32) {
        let mut kicks = self.frame_levels;
        for (kicks, frequencies) in kicks.iter_mut().zip(self.frame.first().frequencies()) {
            let angle = *frequencies * (0.2 * seconds);
            *kicks = *kicks * L::noise(&mut self.contacts) * kick / (angle * angle + 1.0);
        }
        self.frame.kick(0, &kicks, place);
    }

    #[inline(always)]
    pub fn settle(&mut self) {
        self.bodies.settle();
        self.stand.settle();
        self.frame.settle();
    }

    #[inline(always)]
    pub fn ring(&mut self, channels: &mut [&mut [f32]]) {
        self.bodies.ring(channels);
        self.stand.ring(channels);
        self.frame.ring(channels);
        for (blocker, sound) in self.dc_blockers.iter_mut().zip(channels) {
            blocker.process(sound, self.rate);
        }
    }
}
