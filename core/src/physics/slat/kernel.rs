//! What happens to a set of slats from sample to sample.

use super::model::{Material, Model};
use super::sheet::Sheet;
use super::stick_slip::{Grip, Threads};
use super::{MODES, SlatDrive, USUAL_FORCE, WHISTLES};
use crate::dsp::lanes::Lanes;
use crate::dsp::one_pole::follow;
use crate::dsp::upsampler::{FRAME, Frame};
use crate::physics::mode::{HIGHEST, Mode, Tuning};
use crate::physics::scrape::{REFERENCE_RATE, Scrape};
use crate::physics::whistle::{Voicing, Whistle};
use std::f32::consts::TAU;

/// Full scale per metre of displacement, which is of the order of a micrometre. Tuned.
const LOUDNESS: f32 = 180_000.0;
/// The first whistle's RMS level at 1 m/s and 1 N. Tuned.
const WHISTLE_LEVEL: f32 = 0.066;
/// Each whistle's pitch, and its level at full `overtones`, beside the first's. Tuned: the threads
/// of the weft, of the warp and of the twill are spaced in no simple ratio.
const OVERTONES: [(f32, f32); WHISTLES] = [(1.0, 1.0), (1.47, 0.8), (2.23, 0.4)];
/// The cloth's tension under a slat at full `brightness`: at rest, what each (m/s)² adds, and the
/// most. Tuned, so that the modes are near their own frequencies at 1 m/s.
const SLACK_TENSION: f32 = 0.25;
const TENSION_PER_DRAG: f32 = 0.6;
const MOST_TENSION: f32 = 16.0;
/// The part of the dragged friction that shakes the modes at 1 m/s. Tuned, so that `drag` changes
/// the kind of sound and not its level.
const DRAG_COUPLING: f32 = 0.225;
/// The sign with which it shakes each mode. Physical: the cloth is dragged at one place and heard
/// from another, so its modes alternate as a string's do. That leaves no notches between them.
const DRAG_SIGNS: [f32; MODES] = [1.0, -1.0, 1.0];
/// Below about this many m/s that part stops falling, so that a slow slat's chatter is heard. Tuned.
const CHATTER_VELOCITY: f32 = 0.4;
/// Below this grain the scrape fades out. Its bumps only get rarer, so its level goes as the fourth
/// root of the grain, and a millionth would be just 25 dB down.
const FINEST_GRAIN: f32 = 0.0001;

/// The part of the slats' state that moves at the sample rate.
#[derive(Clone, Copy)]
pub struct Bodies<L> {
    height: L,
    bristle: L,
    probe_velocity: L,
    threads: Threads<L>,
    mean_friction: L,
    modes: [Mode<L>; MODES],
    whistles: [Whistle<L>; WHISTLES],
    offset: L,
}

/// What holds for one frame.
pub struct Conditions<'a, L> {
    pub model: &'a Model,
    pub sheet: &'a Sheet,
    pub drive: SlatDrive<L>,
    /// Replaces the built-in roughness.
    pub surface: Option<&'a Frame>,
}

impl<L: Lanes> Conditions<'_, L> {
    /// The factor on a resonance's drive, by how the cloth lies where each slat is.
    #[inline(always)]
    fn swell(&self, resonance: usize) -> L {
        let folds = &self.sheet.folds;
        (self.drive.place * folds.side[resonance] + 1.0) * folds.level[resonance]
    }

    #[inline(always)]
    fn roughness(&self, index: usize, bits: &mut L::Bits) -> L {
        match self.surface {
            Some(surface) => self.drive.velocity.splat(surface[index]),
            None => L::noise(bits),
        }
    }
}

/// The modes' coefficients for one frame.
struct Resonator<L> {
    tunings: [Tuning<L>; MODES],
    kicks: [L; MODES],
    pickups: [f32; MODES],
}

impl<L: Lanes> Resonator<L> {
    /// Modes rise with the root of the tension, and are heard louder to make up for their smaller
    /// swing.
    #[inline(always)]
    fn new(now: &Conditions<'_, L>) -> Self {
        let (Model { material, rate, .. }, velocity) = (now.model, now.drive.velocity);
        let local = velocity * velocity * TENSION_PER_DRAG + SLACK_TENSION;
        let local = (local.min(local.splat(MOST_TENSION)) - 1.0) * material.brightness + 1.0;
        let tightening = (local * now.sheet.tension).sqrt();
        let mut resonator = Self {
            tunings: [Tuning { cos: local, sin: local }; MODES],
            kicks: [local; MODES],
            pickups: [0.0; MODES],
        };
        for mode in 0..MODES {
            let frequency = TAU * material.frequencies[mode];
            let angle = tightening * (frequency * now.sheet.folds.pitch[mode] / rate);
            let radius = local.splat(now.model.pole_radii[mode]);
            resonator.tunings[mode] = Tuning::new(angle.min(local.splat(HIGHEST)), radius);
            resonator.kicks[mode] = now.swell(mode) * now.model.mode_kicks[mode];
            resonator.pickups[mode] = LOUDNESS / frequency;
        }
        resonator
    }
}

impl<L: Lanes> Bodies<L> {
    #[inline(always)]
    pub fn at_rest(zero: L) -> Self {
        Self {
            height: zero.splat(1.0),
            bristle: zero,
            probe_velocity: zero,
            threads: Threads::slack(zero),
            mean_friction: zero,
            modes: [Mode::at_rest(zero); MODES],
            whistles: [Whistle::at_rest(zero); WHISTLES],
            offset: zero,
        }
    }

    /// Makes a frame of each slat's `sound`, and returns roughly the level that still rings.
    #[inline(always)]
    pub fn rub(
        &mut self,
        now: &Conditions<'_, L>,
        noises: &mut [L::Bits; 2],
        sound: &mut [L; FRAME],
    ) -> L {
        let (material, resonator) = (&now.model.material, Resonator::new(now));
        let voicing = self.voice(0, now, &mut noises[1]);
        if material.drag > 0.0 {
            self.drag(now, &mut noises[0], sound);
        }
        if material.drag < 1.0 {
            self.scrape(now, &resonator, &voicing, noises, sound);
        } else {
            self.ring(now, &resonator, &voicing, &mut noises[1], sound);
        }
        if material.whistle * material.overtones > 0.0 {
            self.add_overtones(now, &mut noises[1], sound);
        } else {
            self.whistles[1..].fill(Whistle::at_rest(self.offset.splat(0.0)));
        }

        let mut power = self.offset * self.offset;
        for whistle in &self.whistles {
            power = power + whistle.band.power();
        }
        for (mode, pickup) in self.modes.iter().zip(resonator.pickups) {
            power = power + mode.power() * (pickup * pickup);
        }
        power.sqrt()
    }

    #[inline(always)]
    fn voice(&mut self, whistle: usize, now: &Conditions<'_, L>, bits: &mut L::Bits) -> Voicing<L> {
        let Material { whistle: level, overtones, weave, purity, .. } = now.model.material;
        let (SlatDrive { velocity, force, .. }, (ratio, part)) = (now.drive, OVERTONES[whistle]);
        let pitch = velocity * (ratio * now.sheet.folds.pitch[MODES + whistle] / weave);
        let level = level * WHISTLE_LEVEL * if whistle == 0 { part } else { part * overtones };
        let level = force * velocity * velocity * now.swell(MODES + whistle) * level;
        self.whistles[whistle].voice(pitch, level, purity, L::noise(bits), now.model.rate)
    }

    /// Fills `forces` with the friction of slats that stick and slip, less its steady part.
    #[inline(always)]
    fn drag(&mut self, now: &Conditions<'_, L>, bits: &mut L::Bits, forces: &mut [L; FRAME]) {
        let (Model { material, rate, .. }, tension) = (now.model, now.sheet.tension);
        let SlatDrive { velocity, grain, force, .. } = now.drive;
        // A taut cloth presses harder on the slats.
        let load = force * (tension / USUAL_FORCE);
        let grip = Grip::new(&material.surfaces, velocity, grain, load, tension, *rate);
        // It grows as the scrape does, so that `compression` means the same; and ends at rest.
        let floor = velocity / (velocity + 0.005) * (CHATTER_VELOCITY * CHATTER_VELOCITY);
        let coupling = velocity.mul_add(velocity, floor) * (DRAG_COUPLING * material.drag);
        let coefficient = velocity.splat(now.model.offset_coefficient);

        let (mut threads, mut mean, mut state) = (self.threads, self.mean_friction, *bits);
        for (index, force) in forces.iter_mut().enumerate() {
            let friction = threads.step(&grip, now.roughness(index, &mut state));
            *force = (friction - follow(&mut mean, friction, coefficient)) * coupling;
        }
        (self.threads, self.mean_friction, *bits) = (threads, mean, state);
    }

    /// Turns the forces in `sound` into what the modes and the first whistle make of them.
    #[inline(always)]
    fn ring(
        &mut self,
        now: &Conditions<'_, L>,
        resonator: &Resonator<L>,
        voicing: &Voicing<L>,
        bits: &mut L::Bits,
        sound: &mut [L; FRAME],
    ) {
        let (mut bodies, mut grit) = (*self, *bits);
        for sample in sound {
            let mut kicks = resonator.kicks;
            for (kick, sign) in kicks.iter_mut().zip(DRAG_SIGNS) {
                *kick = *kick * sign * *sample;
            }
            let whistle = bodies.whistles[0].step(voicing, L::noise(&mut grit));
            *sample = bodies.sound(now, resonator, kicks, whistle);
        }
        (self.modes, self.whistles[0], self.offset) =
            (bodies.modes, bodies.whistles[0], bodies.offset);
        *bits = grit;
    }

    /// As [`Self::ring`], with the paper's wiring added: a scrape shakes the modes, and friction
    /// ties them to a free mass.
    #[inline(always)]
    fn scrape(
        &mut self,
        now: &Conditions<'_, L>,
        resonator: &Resonator<L>,
        voicing: &Voicing<L>,
        noises: &mut [L::Bits; 2],
        sound: &mut [L; FRAME],
    ) {
        let (model, SlatDrive { velocity, grain, force, .. }) = (now.model, now.drive);
        let part = 1.0 - model.material.drag;
        let rough = (grain * grain * FINEST_GRAIN.powi(-2)).min(grain.splat(1.0));
        let scrape = Scrape::new(
            velocity,
            grain,
            force * rough * part,
            REFERENCE_RATE / model.rate,
            model.scrape_trim,
        );
        let scrape = if now.surface.is_some() { scrape.with_mean_left_in() } else { scrape };
        let probe_kick = velocity.splat(model.probe_kick * part);

        let (mut bodies, [mut roughness, mut grit]) = (*self, *noises);
        for (index, sample) in sound.iter_mut().enumerate() {
            let push = scrape.step(&mut bodies.height, now.roughness(index, &mut roughness));
            let (noise, [low, middle, high]) = (L::noise(&mut grit), bodies.modes);
            let sliding =
                (low.velocity + middle.velocity) + (high.velocity - bodies.probe_velocity);
            let friction = model.friction.step(&mut bodies.bristle, sliding, noise);
            bodies.probe_velocity = friction.mul_add(probe_kick, bodies.probe_velocity);
            let mut kicks = resonator.kicks;
            for ((kick, felt), sign) in kicks.iter_mut().zip(model.mode_kicks).zip(DRAG_SIGNS) {
                *kick = friction.mul_add(push.splat(-felt * part), *kick * (push + *sample * sign));
            }
            let whistle = bodies.whistles[0].step(voicing, noise);
            *sample = bodies.sound(now, resonator, kicks, whistle);
        }
        (*self, *noises) = (bodies, [roughness, grit]);
    }

    /// Kicks the modes, and adds their next sample to `heard`.
    #[inline(always)]
    fn sound(
        &mut self,
        now: &Conditions<'_, L>,
        resonator: &Resonator<L>,
        kicks: [L; MODES],
        mut heard: L,
    ) -> L {
        for (index, (mode, kick)) in self.modes.iter_mut().zip(kicks).enumerate() {
            mode.step(kick, &resonator.tunings[index]);
            heard = mode.swing.mul_add(heard.splat(resonator.pickups[index]), heard);
        }
        heard - follow(&mut self.offset, heard, heard.splat(now.model.offset_coefficient))
    }

    #[inline(always)]
    fn add_overtones(
        &mut self,
        now: &Conditions<'_, L>,
        bits: &mut L::Bits,
        sound: &mut [L; FRAME],
    ) {
        let voicings = [self.voice(1, now, bits), self.voice(2, now, bits)];
        let ([_, mut second, mut third], mut grit) = (self.whistles, *bits);
        for sample in sound {
            let noise = L::noise(&mut grit);
            *sample = *sample + second.step(&voicings[0], noise) + third.step(&voicings[1], noise);
        }
        (self.whistles[1], self.whistles[2], *bits) = (second, third, grit);
    }
}
