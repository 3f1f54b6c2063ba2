//! The plainest rain, for `tumbler~`: a bed of a given colour, and spray with no surface under it.

use super::{Gusts, Veil};
use crate::dsp::chance;
use crate::physics::air::{Bands, Burst, Field};
use fastrand::Rng;

/// Tuned: the drops a second that are near enough to be heard singly, at unit flow.
const DROPS_A_SECOND: f32 = 330.0;
/// Tuned: the area within which no drop falls, over the area of those.
const SHELTER: f32 = 0.005;
/// Tuned: the part of them whose spray is heard to fall, and its decay in s.
pub const CLOSE: f32 = 0.1;
const SPRAY_TIME: f32 = 0.008;
/// Tuned: their power over the bed's, at full patter.
const PATTER: f32 = 0.5;
/// Tuned, in octaves: the width of the bed and of one drop, and how far drops differ either way.
const BED_WIDTH: f32 = 5.8;
const DROP_WIDTH: f32 = 1.6;
const DROP_RANGE: f32 = 1.7;
/// Tuned: wind moves the bed's power by up to this many octaves.
const GUSTINESS: f32 = 0.45;

/// A drop's spray, with `energy` as a mean square times s: a click, or close by a short hiss.
pub fn splash(energy: Bands, place: f32, is_close: bool, field: &mut Field, random: &mut Rng) {
    if is_close {
        let power = energy * (1.6 / SPRAY_TIME);
        field.launch(Burst { power, decay: SPRAY_TIME, place, ..Burst::default() });
    } else {
        field.shock(energy, place, random);
    }
}

#[derive(Clone, Default)]
pub struct Shower {
    /// At unit flow.
    bed: Bands,
    drop_energy: f32,
    pitch: f32,
    gusts: Gusts,
}

impl Shower {
    /// `level` is the bed's RMS at unit flow, `pitch` its centre in Hz, and `patter` from 0 to 1.
    pub fn tune(&mut self, level: f32, pitch: f32, patter: f32) {
        let mean_nearness = (1.0 + SHELTER.recip()).ln();
        self.bed = Bands::hump(pitch, BED_WIDTH) * level.powi(2);
        self.drop_energy = PATTER * (patter * level).powi(2) / (DROPS_A_SECOND * mean_nearness);
        self.pitch = pitch;
    }

    pub fn calm(&mut self) {
        self.gusts = Gusts::default();
    }

    /// Rains for a tick of `field`. Harder rain has more drops, and larger. Below a `nearness` of 1
    /// it is coming or going, and so is fainter and has lost its treble to the air.
    pub fn advance(&mut self, flow: f32, nearness: f32, field: &mut Field, random: &mut Rng) {
        if flow <= 0.0 || self.bed == Bands::ZERO {
            return;
        }
        let (step, veil) = (field.step, Veil::new(nearness, 0.0));
        let strength = flow * nearness * self.gusts.advance(GUSTINESS, step, random);
        if random.f32() < DROPS_A_SECOND * strength.powf(0.7) * step {
            let area = random.f32();
            let energy = self.drop_energy * strength.powf(0.3) / (SHELTER + area);
            let colour =
                Bands::hump(1.3 * self.pitch * chance::factor(random, DROP_RANGE), DROP_WIDTH);
            splash(veil.over(colour) * energy, chance::signed(random), area < CLOSE, field, random);
        }
        field.surround(veil.over(self.bed) * strength);
    }
}
