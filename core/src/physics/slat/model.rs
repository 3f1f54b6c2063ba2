//! What slats and cloth are made of, and the coefficients that follow from it.

use super::MODES;
use crate::dsp::one_pole;
use crate::dsp::upsampler::FRAME;
use crate::physics::friction::{Friction, Surfaces};
use crate::physics::scrape::{self, REFERENCE_RATE};

/// Velocity, grain, force and tension follow their targets through a low-pass at this many Hz. Tuned.
const CONTROL_CUTOFF: f32 = 35.0;
/// High-passes at this many Hz take out any offset. Tuned.
const OFFSET_CUTOFF: f32 = 30.0;
/// How long a change of material takes in mid-sound, in s. Tuned: no click, and no lag to speak of.
const GLIDE_TIME: f32 = 0.05;

/// What slats and cloth are made of.
#[derive(Clone, Copy, Debug)]
pub struct Material {
    pub surfaces: Surfaces,
    /// From 0, where the scrape shakes the friction, to 1, where the slat drags it.
    pub drag: f32,
    /// Of the probe, in kg.
    pub mass: f32,
    /// In Hz.
    pub frequencies: [f32; MODES],
    /// The amplitude falls as exp(-2t / decay), in s.
    pub decays: [f32; MODES],
    pub gains: [f32; MODES],
    /// The level of the first whistle, and that of the others beside it.
    pub whistle: f32,
    pub overtones: f32,
    /// From 0 to 1: how narrow the whistles are.
    pub purity: f32,
    /// Thread spacing, in m.
    pub weave: f32,
    /// From 0 to 1: how far velocity tightens the cloth under a slat and raises its modes.
    pub brightness: f32,
    /// From 0 to 1: how far the rise of level with velocity is held back.
    pub compression: f32,
    /// From 0 to 1: how far the resonances move, slowly and quickly.
    pub billow: f32,
    pub flutter: f32,
}

impl Material {
    /// Goes `part` of the way to `target`. What spans decades goes by ratio, so that the sounds on
    /// the way lie between the two in level as well.
    fn approach(&mut self, target: &Self, part: f32) {
        let step = |from: &mut f32, to: f32| *from += (to - *from) * part;
        let scale = |from: &mut f32, to: f32| {
            if *from != to && *from > 0.0 && to > 0.0 {
                *from *= (to / *from).powf(part);
            } else {
                step(from, to);
            }
        };
        macro_rules! each {
            ($way:ident: $($($field:ident).+),+) => {
                $($way(&mut self.$($field).+, target.$($field).+);)+
            };
        }
        each!(step: drag, whistle, overtones, purity, brightness, compression, billow, flutter);
        each!(step: surfaces.k_static, surfaces.k_dynamic, surfaces.break_away);
        each!(scale: surfaces.stiffness, surfaces.dissipation, surfaces.viscosity);
        each!(scale: surfaces.noisiness, surfaces.stribeck, surfaces.normal_force, mass, weave);
        for mode in 0..MODES {
            scale(&mut self.frequencies[mode], target.frequencies[mode]);
            scale(&mut self.decays[mode], target.decays[mode]);
            scale(&mut self.gains[mode], target.gains[mode]);
        }
    }
}

/// A [`Material`] worked out for one sample rate.
pub struct Model {
    pub(super) material: Material,
    pub(super) rate: f32,
    pub(super) friction: Friction,
    /// The velocity that 1 N adds in a sample: to the probe, and to each mode as the contact feels it.
    pub(super) probe_kick: f32,
    pub(super) mode_kicks: [f32; MODES],
    /// The amplitude that each mode has left after a sample.
    pub(super) pole_radii: [f32; MODES],
    pub(super) scrape_trim: f32,
    pub(super) control_coefficient: f32,
    pub(super) offset_coefficient: f32,
}

impl Model {
    fn new(material: Material, rate: f32) -> Self {
        // A mode takes a force in proportion to its gain, and is felt and heard times its gain.
        let total = material.gains.iter().sum::<f32>().max(1e-9);
        let mobilities = material.gains.map(|gain| gain * gain / total);
        let mobility = 1.0 / material.mass + mobilities.iter().sum::<f32>();
        Self {
            material,
            rate,
            friction: Friction::new(&material.surfaces, mobility, rate),
            probe_kick: 1.0 / (material.mass * rate),
            mode_kicks: mobilities.map(|mobility| mobility / rate),
            pole_radii: material.decays.map(|decay| (-2.0 / (decay * rate)).exp().min(0.999_999)),
            scrape_trim: scrape::trim(REFERENCE_RATE / rate),
            control_coefficient: one_pole::coefficient(CONTROL_CUTOFF, rate / FRAME as f32),
            offset_coefficient: one_pole::coefficient(OFFSET_CUTOFF, rate),
        }
    }
}

/// A [`Model`] that glides to each new material.
pub struct ModelGlide {
    model: Model,
    target: Material,
    rate: f32,
    /// The frames until it is there.
    left: u32,
}

impl ModelGlide {
    pub fn new(material: Material, rate: f32) -> Self {
        Self { model: Model::new(material, rate), target: material, rate, left: 0 }
    }

    /// `rate` is the model's, in Hz. Nothing is worked out yet, so a preset costs one computation
    /// and not thirty.
    pub fn set(&mut self, material: Material, rate: f32) {
        (self.target, self.rate) = (material, rate);
        self.left = 1 + (GLIDE_TIME * rate / FRAME as f32) as u32;
    }

    /// The model for the next frame. With nothing `sounding` it arrives at once.
    pub fn next(&mut self, sounding: bool) -> &Model {
        if self.left > 0 {
            self.left = if sounding { self.left - 1 } else { 0 };
            let mut material = self.model.material;
            match self.left {
                0 => material = self.target,
                left => material.approach(&self.target, 1.0 / (left + 1) as f32),
            }
            self.model = Model::new(material, self.rate);
        }
        &self.model
    }
}
