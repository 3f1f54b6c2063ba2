//! What rain lands on, and the energy that one drop sends from it.

use super::{Drop, bubbles};
use crate::dsp::lanes::Lanes;
use crate::physics::air::Bands;
use crate::physics::impact::Striker;
use std::f32::consts::TAU;

/// A drop's force peaks early, so its blow lasts this part of the time that it takes to flatten.
const BLOW: f32 = 0.25;
/// Of a contact, in s/m. Water does not bounce.
const DISSIPATION: f32 = 0.15;
/// The octaves from one band of the air to the next.
const BAND: f32 = 1.1375;
/// Tuned: the middle of a splash in Hz, its width in octaves, and the speed in m/s from which a
/// drop throws spray.
const SPRAY: (f32, f32) = (6500.0, 2.2);
const SPLASHING: f32 = 4.0;
/// Tuned: a bubble's ring over the energy of its drop's blow.
pub const BUBBLE: f32 = 1.2;

/// All of these are tuned.
#[derive(Clone, Copy)]
pub struct Surface {
    /// Where it radiates best in Hz, and the octaves over which it is within 3 dB of that.
    pub pitch: f32,
    pub octaves: f32,
    /// How far one leaf or stone differs from the next, in octaves. A sheet, at 0, is one body.
    pub variety: f32,
    /// The cycles in which a mode falls by 1/e.
    pub ring: f32,
    /// A blow's length over that on stone.
    pub give: f32,
    /// The energy of its ring and of its spray, for a drop of unit energy.
    pub loudness: f32,
    pub spray: f32,
    /// The part of it that is under water.
    pub pooled: f32,
    /// Whether only the wind brings the rain against it.
    pub is_upright: bool,
}

pub const NAMES: &[&str] = &["earth", "leaves", "pavement", "water", "tin", "window", "tent"];
const EARTH: Surface = Surface {
    pitch: 1000.0,
    octaves: 2.6,
    variety: 2.6,
    ring: 3.0,
    give: 1.6,
    loudness: 1.0,
    spray: 0.22,
    pooled: 0.0,
    is_upright: false,
};
const SHEET: Surface = Surface { variety: 0.0, give: 1.0, loudness: 3.0, ..EARTH };
pub const SURFACES: [Surface; NAMES.len()] = [
    EARTH,
    Surface {
        pitch: 2000.0,
        octaves: 1.7,
        variety: 2.0,
        ring: 7.0,
        give: 1.2,
        spray: 0.25,
        ..EARTH
    },
    Surface {
        pitch: 2200.0,
        variety: 2.0,
        give: 0.8,
        loudness: 0.4,
        spray: 0.8,
        pooled: 0.08,
        ..EARTH
    },
    Surface {
        pitch: 2000.0,
        octaves: 1.8,
        variety: 1.8,
        give: 1.0,
        loudness: 0.35,
        spray: 0.5,
        pooled: 1.0,
        ..EARTH
    },
    Surface { pitch: 2000.0, octaves: 4.0, ring: 28.0, ..SHEET },
    Surface { pitch: 1800.0, octaves: 3.6, ring: 10.0, loudness: 2.0, is_upright: true, ..SHEET },
    Surface { pitch: 350.0, octaves: 5.0, ring: 4.0, give: 2.0, spray: 0.5, ..SHEET },
];

impl Surface {
    pub fn is_sheet(&self) -> bool {
        self.variety == 0.0
    }

    /// The energy in an octave at `hz` from a sharp blow of unit energy, on a piece that is tuned
    /// `detuned` octaves up.
    #[inline]
    pub fn response(&self, hz: f32, detuned: f32) -> f32 {
        let apart = 2.0 * ((hz / self.pitch).log2() - detuned) / self.octaves;
        self.loudness * (-apart * apart).exp2() / self.octaves
    }

    /// The drop as a ball whose blow is as long as its own.
    #[inline]
    pub fn striker(&self, drop: &Drop) -> Striker {
        let seconds = self.give * BLOW * drop.diameter / (1000.0 * drop.speed);
        let ball =
            Striker { mass: drop.mass(), stiffness: 1.0, dissipation: DISSIPATION, loading: 0.0 };
        Striker { stiffness: (ball.contact_time(drop.speed) / seconds).powf(2.5), ..ball }
    }

    /// The energy of a drop's spray, over the drop's own.
    pub fn splash(&self, drop: &Drop) -> f32 {
        self.spray * drop.speed.powi(2) / (drop.speed.powi(2) + SPLASHING.powi(2))
    }

    /// Of spray, at unit energy, tuned `detuned` octaves up.
    pub fn spray_colour(detuned: f32) -> Bands {
        Bands::hump(SPRAY.0 * detuned.exp2(), SPRAY.1)
    }

    /// The mean response in each band, over all its pieces.
    pub fn colour(&self) -> Bands {
        let pieces = [-0.8, -0.4, 0.0, 0.4, 0.8].map(|along| along * self.variety);
        Bands::of(|hz| {
            pieces.iter().map(|detuned| self.response(hz, *detuned)).sum::<f32>() * BAND / 5.0
        })
    }

    /// What a drop sends on average, through the same contact as a near one. `colour` is this
    /// surface's.
    #[inline(always)]
    pub fn sent_by<L: Lanes>(&self, drop: &Drop, colour: Bands, zero: L) -> Bands {
        let frequencies = [Bands::of(|hz| TAU * hz).to_lanes(zero)];
        let blow = self.striker(drop).strike(drop.speed, &frequencies, &[zero.splat(1.0)]);
        let kicks = Bands(std::array::from_fn(|band| blow.kicks[0].lanes()[band] / drop.speed));
        let (radius, chance) = bubbles::left_by(drop);
        let bubble = Bands::hump(bubbles::pitch(radius), 1.0) * (BUBBLE * self.pooled * chance);
        (kicks * kicks * colour + Self::spray_colour(0.0) * self.splash(drop) + bubble)
            * drop.energy()
    }
}
