//! Rain all round the listener. Drops fall evenly over the ground, so the energy that arrives from
//! one goes as 1 / u, for u uniform: countless far ones merge into a bed, and a few near ones stand out.

use super::{Bands, Burst, Field};
use crate::dsp::chance;
use fastrand::Rng;

/// Tuned: the drops a second that are near enough to be heard singly, at unit flow.
const DROPS_A_SECOND: f32 = 330.0;
/// Tuned: the area within which no drop falls, over the area of those.
const SHELTER: f32 = 0.005;
/// Tuned: the part of them whose splash is heard, and its decay in s.
const SPLASHES: (f32, f32) = (0.1, 0.008);
/// Tuned: their power over the bed's, at full patter.
const PATTER: f32 = 0.5;
/// Tuned, in octaves: the width of the bed and of one drop, and how far drops differ either way.
const BED_WIDTH: f32 = 5.8;
const DROP_WIDTH: f32 = 1.6;
const DROP_RANGE: f32 = 1.7;
/// Tuned: wind moves the bed's power by up to this many octaves, at about this interval in s.
const GUSTS: (f32, f32) = (0.45, 0.6);
/// Tuned: where the treble of the furthest rain begins to fall, in Hz.
const FAR_CUTOFF: f32 = 900.0;

#[derive(Clone, Default)]
pub struct Shower {
    /// At unit flow.
    bed: Bands,
    drop_energy: f32,
    pitch: f32,
    /// In octaves of power, and where that is heading.
    gust: f32,
    next_gust: f32,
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
        (self.gust, self.next_gust) = (0.0, 0.0);
    }

    /// Rains for a tick of `field`. Harder rain has more drops, and larger. Below a `nearness` of 1
    /// it is coming or going, and so is fainter and has lost its treble to the air.
    pub fn advance(&mut self, flow: f32, nearness: f32, field: &mut Field, random: &mut Rng) {
        if flow <= 0.0 || self.bed == Bands::ZERO {
            return;
        }
        let step = field.step;
        if random.f32() < step / GUSTS.1 {
            self.next_gust = GUSTS.0 * chance::signed(random);
        }
        self.gust += (self.next_gust - self.gust) * 2.0 * step / GUSTS.1;
        let strength = flow * nearness * self.gust.exp2();
        let carried = |sound: Bands| match nearness < 1.0 {
            true => {
                let cutoff = FAR_CUTOFF / (1.0 - nearness).powi(2);
                sound * Bands::of(|hz| 1.0 / (1.0 + (hz / cutoff).powi(2)))
            }
            false => sound,
        };
        if random.f32() < DROPS_A_SECOND * strength.powf(0.7) * step {
            let area = random.f32();
            let energy = self.drop_energy * strength.powf(0.3) / (SHELTER + area);
            let colour =
                Bands::hump(1.3 * self.pitch * chance::factor(random, DROP_RANGE), DROP_WIDTH);
            let colour = carried(colour);
            let place = chance::signed(random);
            if area < SPLASHES.0 {
                let (power, decay) = (colour * (1.6 * energy / SPLASHES.1), SPLASHES.1);
                field.launch(Burst { power, decay, place, ..Burst::default() });
            } else {
                field.shock(colour * energy, place, random);
            }
        }
        field.surround(carried(self.bed) * strength);
    }
}
