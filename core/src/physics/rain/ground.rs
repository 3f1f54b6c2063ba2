//! The sound of single drops: a blow on the surface, its spray, and a bubble.

use super::bubbles::{self, Bubbles};
use super::shower::splash;
use super::surface::{BUBBLE, Surface};
use super::{Drop, Veil};
use crate::dsp::chance;
use crate::dsp::lanes::{Lanes, WIDE, each_lane};
use crate::dsp::spread::Spread;
use crate::physics::air::Field;
use crate::physics::body::irregularity;
use crate::physics::resonator::Placed;
use fastrand::Rng;
use std::f32::consts::TAU;

/// Sets of eight modes: one sheet, or that many leaves and stones.
const SETS: usize = 8;
/// Of any mode, in Hz.
const LOWEST: f32 = 50.0;
const HIGHEST: f32 = 16_000.0;
/// The modes reach this many of the surface's widths on either side of its pitch.
const SPAN: f32 = 0.8;

/// A drop as it lands.
#[derive(Clone, Copy)]
pub struct Landing {
    pub drop: Drop,
    /// What is heard of each J that it sends, as a mean square times s.
    pub gain: f32,
    /// From -1 at the left to 1.
    pub place: f32,
    /// From -1 to 1: which leaf or stone it meets.
    pub piece: f32,
    /// The chance that it meets water.
    pub pooled: f32,
    /// Whether it is so near that its spray is heard to fall.
    pub is_close: bool,
}

#[derive(Clone)]
pub struct Ground<L: Lanes> {
    modes: Placed<L, SETS>,
    /// Of a sheet's modes: the ring that a sharp blow of unit energy gives each.
    levels: [L; SETS],
    shapes: L::Bits,
    pub bubbles: Bubbles<L>,
    pub spread: Spread,
    zero: L,
}

impl<L: Lanes> Ground<L> {
    pub fn new(zero: L) -> Self {
        Self {
            modes: Placed::new(zero),
            levels: [zero; _],
            shapes: zero.bits(|| 1),
            bubbles: Bubbles::new(zero),
            spread: Spread::MONO,
            zero,
        }
    }

    pub fn seed(&mut self, random: &mut Rng) {
        self.shapes = self.zero.bits(|| random.u32(1..));
    }

    pub fn silence(&mut self) {
        self.modes.reset();
        self.bubbles.silence();
    }

    pub fn is_resting(&self) -> bool {
        self.modes.is_resting() && self.bubbles.is_resting()
    }

    #[inline(always)]
    pub fn tune(&mut self, surface: &Surface, spread: Spread, rate: f32) {
        self.spread = spread;
        self.modes.spread(spread);
        for set in (0..SETS).filter(|_| surface.is_sheet()) {
            let along = |lane| {
                let index = set * WIDE + lane;
                (index as f32 + 0.5 + 0.45 * irregularity(index)) / (SETS * WIDE) as f32
            };
            let along = each_lane(self.zero, along);
            self.levels[set] = self.lay_out((set, SETS), along, (surface, 0.0), rate);
        }
    }

    /// Tunes one of a body's sets to modes that lie `along` its spectrum, and returns their levels.
    #[inline(always)]
    fn lay_out(
        &mut self,
        (set, sets): (usize, usize),
        along: L,
        (surface, detuned): (&Surface, f32),
        rate: f32,
    ) -> L {
        let middle = surface.pitch.log2() + detuned;
        let lowest = (middle - SPAN * surface.octaves).max(LOWEST.log2());
        let octaves = (middle + SPAN * surface.octaves).min(HIGHEST.log2()) - lowest;
        let frequencies =
            each_lane(self.zero, |lane| (lowest + octaves * along.lanes()[lane]).exp2());
        let decays = self.zero.splat(surface.ring) / frequencies;
        self.modes.tune(set, frequencies, decays, rate);
        let response =
            each_lane(self.zero, |lane| surface.response(frequencies.lanes()[lane], detuned));
        // A ring's energy is a quarter of its square times its decay, and a shape's mean square a third.
        (response * (12.0 * octaves / (sets * WIDE) as f32) / decays).sqrt()
    }

    #[inline(always)]
    fn strike<const N: usize>(
        &mut self,
        first: usize,
        levels: [L; N],
        landing: &Landing,
        (surface, veil): (&Surface, &Veil),
    ) {
        let (mut frequencies, mut shapes) = ([self.zero; N], [self.zero; N]);
        for set in 0..N {
            frequencies[set] = self.modes.first().frequencies()[first + set];
            shapes[set] = L::noise(&mut self.shapes);
        }
        let Landing { drop, gain, place, .. } = landing;
        let mut kicks = surface.striker(drop).strike(drop.speed, &frequencies, &shapes).kicks;
        for set in 0..N {
            let passed =
                each_lane(self.zero, |lane| veil.passes(frequencies[set].lanes()[lane] / TAU));
            kicks[set] = kicks[set] * levels[set] * (passed * (0.5 * drop.mass() * gain)).sqrt();
        }
        self.modes.kick(first, &kicks, *place);
    }

    #[inline(always)]
    pub fn land(
        &mut self,
        landing: &Landing,
        (surface, veil): (&Surface, &Veil),
        field: &mut Field,
        rate: f32,
        random: &mut Rng,
    ) {
        let Landing { drop, gain, place, piece, pooled, is_close } = *landing;
        if surface.is_sheet() {
            self.strike(0, self.levels, landing, (surface, veil));
        } else {
            let lanes = each_lane(self.zero, |lane| lane as f32 + 0.5);
            let along = (lanes + L::noise(&mut self.shapes) * 0.5) * (WIDE as f32).recip();
            let set = self.modes.quietest();
            let levels = self.lay_out((set, 1), along, (surface, piece * surface.variety), rate);
            self.strike(set, [levels], landing, (surface, veil));
        }

        let energy = gain * drop.energy();
        let spray = veil.over(Surface::spray_colour(0.6 * chance::signed(random)));
        splash(spray * (energy * surface.splash(&drop)), place, is_close, field, random);

        let (radius, chance) = bubbles::left_by(&drop);
        let radius = radius * chance::factor(random, 0.25);
        if random.f32() < pooled * chance {
            let energy = BUBBLE * energy * veil.passes(bubbles::pitch(radius));
            self.bubbles.pinch_off(radius, energy, (self.spread, place), rate);
        }
    }

    /// Moves on by a tick of `seconds`.
    #[inline(always)]
    pub fn advance(&mut self, seconds: f32) {
        self.modes.settle();
        self.bubbles.advance(seconds);
    }

    /// Adds the next samples to each channel.
    #[inline(always)]
    pub fn ring(&mut self, channels: &mut [&mut [f32]]) {
        self.modes.ring(channels);
        self.bubbles.ring(channels);
    }
}
