//! Slats rubbing a cloth, one in each lane. `windslat~` has one lane and `windmachine~` eight at a
//! time.

pub mod folds;
mod kernel;
mod model;
mod sheet;
mod stick_slip;

pub use model::{Material, Model, ModelGlide};
pub use sheet::Sheet;

use crate::dsp::lanes::Lanes;
use crate::dsp::one_pole::follow;
use crate::dsp::upsampler::{FRAME, Frame};
use kernel::{Bodies, Conditions};

pub const MODES: usize = 3;
const WHISTLES: usize = 3;
/// The paper's force, in N. A slat that bears so hard is pressed by the normal force.
pub const USUAL_FORCE: f32 = 0.546537;

/// How long a slat takes to come in or go out, in s. Tuned.
const GATE_TIME: f32 = 0.006;
/// Below this level a slat that has stopped is put to rest (-120 dBFS).
const SILENCE: f32 = 1e-6;
/// Full compression divides the level by 1 + this × velocity^1.5. Tuned: level then rises 4 dB for
/// each doubling of velocity, where the scrape gives 12.
const COMPRESSION_KNEE: f32 = 8.0;
/// The value of velocity^1.5 at which compression leaves the level alone. Tuned.
const COMPRESSION_PIVOT: f32 = 1.4;

/// How a slat bears on the cloth.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct SlatDrive<L> {
    /// In m/s, not negative.
    pub velocity: L,
    pub grain: L,
    /// In N.
    pub force: L,
    /// Where it is heard, from -1 to 1.
    pub place: L,
}

/// One slat in each lane.
pub struct Slats<L: Lanes> {
    target: SlatDrive<L>,
    /// 1 for a slat on the cloth, else 0.
    active: L,
    drive: SlatDrive<L>,
    gate: L,
    gain: L,
    /// Roughly the level still ringing.
    ring: L,
    bodies: Bodies<L>,
    noises: [L::Bits; 2],
}

impl<L: Lanes> Slats<L> {
    pub fn new(zero: L) -> Self {
        let still = SlatDrive { velocity: zero, grain: zero, force: zero, place: zero };
        Self {
            target: still,
            active: zero,
            drive: still,
            gate: zero,
            gain: zero,
            ring: zero,
            bodies: Bodies::at_rest(zero),
            noises: [zero.bits(|| 1); 2],
        }
    }

    pub fn seed(&mut self, random: &mut fastrand::Rng) {
        self.noises = [(); 2].map(|()| self.gate.bits(|| random.u32(1..)));
    }

    /// Stops every slat at once.
    pub fn reset(&mut self) {
        *self = Self { noises: self.noises, ..Self::new(self.gate.splat(0.0)) };
    }

    /// Puts a lane's slat on the cloth, or with `None` fades it out.
    #[inline]
    pub fn set(&mut self, lane: usize, drive: Option<SlatDrive<f32>>) {
        self.active.lanes_mut()[lane] = f32::from(drive.is_some());
        if let Some(drive) = drive {
            self.target.velocity.lanes_mut()[lane] = drive.velocity;
            self.target.grain.lanes_mut()[lane] = drive.grain;
            self.target.force.lanes_mut()[lane] = drive.force;
            self.target.place.lanes_mut()[lane] = drive.place;
        }
    }

    /// Whether a lane's slat is off the cloth and has faded out.
    #[inline]
    pub fn is_free(&self, lane: usize) -> bool {
        self.active.lanes()[lane] == 0.0 && self.gate.lanes()[lane] == 0.0
    }

    /// Adds a frame of every lane to each of `channels`, times the lane's gain in `pans` for that
    /// channel, unless all are silent; says whether it did. `surface` replaces the built-in roughness.
    pub fn render(
        &mut self,
        model: &Model,
        sheet: &Sheet,
        surface: Option<&Frame>,
        pans: &[L],
        channels: &mut [Frame],
    ) -> bool {
        self.gate.vectorized(
            #[inline(always)]
            || {
                let (zero, driven) = (self.gate.splat(0.0), self.active * self.target.velocity);
                let heard = self.gate * (self.ring + self.drive.velocity * 1e-3);
                let sounding = L::any(zero.splat(SILENCE).below(heard.max(driven)));
                if sounding {
                    self.follow_controls(model);
                    let now = Conditions { model, sheet, drive: self.drive, surface };
                    let mut sound = [zero; FRAME];
                    self.ring = self.bodies.rub(&now, &mut self.noises, &mut sound);
                    self.mix(model, &sound, pans, channels);
                } else if L::any(zero.below(self.gate + self.drive.velocity)) {
                    let (target, active) = (self.target, self.active);
                    *self = Self { target, active, noises: self.noises, ..Self::new(zero) };
                }
                sounding
            },
        )
    }

    #[inline(always)]
    fn follow_controls(&mut self, model: &Model) {
        let zero = self.gate.splat(0.0);
        let gradual = zero.splat(model.control_coefficient);
        // A slat that comes in is already moving with the drum, and presses from nothing.
        let entering = self.gate.below(zero.splat(1e-9));
        let at_once = L::select(entering, zero.splat(1.0), gradual);
        let moving = L::select(entering, self.active, zero.splat(1.0));
        follow(&mut self.drive.velocity, self.target.velocity * moving, at_once);
        follow(&mut self.drive.grain, self.target.grain, at_once);
        self.drive.force = L::select(entering, zero, self.drive.force);
        follow(&mut self.drive.force, self.target.force * self.active, gradual);
        self.drive.place = self.target.place;

        let most = zero.splat(FRAME as f32 / (GATE_TIME * model.rate));
        self.gate = self.active.max(self.gate - most).min(self.gate + most);
    }

    #[inline(always)]
    fn mix(&mut self, model: &Model, sound: &[L; FRAME], pans: &[L], channels: &mut [Frame]) {
        let (velocity, knee) = (self.drive.velocity, model.material.compression * COMPRESSION_KNEE);
        let compressed = velocity.splat(1.0 + COMPRESSION_PIVOT * knee)
            / (velocity * velocity.sqrt() * knee + 1.0);
        let (from, to) = (self.gain, compressed * self.gate);
        for (channel, &pan) in channels.iter_mut().zip(pans) {
            let (mut gain, step) = (from * pan, (to - from) * pan * (1.0 / FRAME as f32));
            for (sample, &slats) in channel.iter_mut().zip(sound) {
                gain = gain + step;
                *sample += (slats * gain).sum();
            }
        }
        self.gain = to;
    }
}
