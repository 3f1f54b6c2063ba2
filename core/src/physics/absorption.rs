//! What the air takes from a sound on its way, by ISO 9613-1, at 20 °C and one atmosphere.

use crate::dsp::lanes::Lanes;
use std::f32::consts::{PI, SQRT_2};

/// In m/s.
pub const SOUND_SPEED: f32 = 343.2;

/// The standard's terms at that temperature, in nepers a metre over Hz² or Hz.
const VISCOSITY: f32 = 1.84e-11;
const OXYGEN: f32 = 6.1425e-6;
const NITROGEN: f32 = 1.1552e-6;
/// The water in saturated air, in % of its molecules.
const SATURATION: f32 = 2.3061;

/// The filter is exact where it takes this many nepers (20 dB), or else at this part of the rate.
const FITTED_LOSS: f32 = 2.3;
const HIGHEST_FIT: f32 = 0.2;
const SHELVES: usize = 8;
const LOW_PASSES: usize = 3;
/// 1 / Q, √(2 + √2): a low-pass then loses as frequency squared, to the second order.
const DAMPING: f32 = 1.847_759;

/// The air, by the frequencies at which its two gases relax, in Hz.
#[derive(Clone, Copy, Debug, Default)]
pub struct Atmosphere {
    oxygen: f32,
    nitrogen: f32,
}

impl Atmosphere {
    /// `humidity` is relative, in %.
    pub fn new(humidity: f32) -> Self {
        let water = SATURATION * humidity / 100.0;
        Self {
            oxygen: 24.0 + 4.04e4 * water * (0.02 + water) / (0.391 + water),
            nitrogen: 9.0 + 280.0 * water,
        }
    }

    /// In nepers a metre.
    pub fn loss(&self, hz: f32) -> f32 {
        self.nitrogen_loss(hz) + self.treble_loss(hz)
    }

    /// It levels off above a few hundred Hz.
    fn nitrogen_loss(&self, hz: f32) -> f32 {
        hz * hz * NITROGEN / (self.nitrogen + hz * hz / self.nitrogen)
    }

    /// It goes nearly as frequency squared throughout hearing.
    fn treble_loss(&self, hz: f32) -> f32 {
        hz * hz * (VISCOSITY + OXYGEN / (self.oxygen + hz * hz / self.oxygen))
    }
}

/// A filter with the loss of a path through the air: shelves for nitrogen, and low-passes for the rest.
#[derive(Clone, Copy)]
pub struct Path<L> {
    shelves: [L; SHELVES],
    low_passes: [[L; 2]; LOW_PASSES],
    /// A shelf's gains from its input to its output, and to its state from itself and the input.
    shelf: [f32; 3],
    low_pass: [f32; 3],
}

impl<L: Lanes> Path<L> {
    pub fn new(zero: L) -> Self {
        Self { shelves: [zero; _], low_passes: [[zero; 2]; _], shelf: [0.0; 3], low_pass: [0.0; 3] }
    }

    /// It may be sounding.
    pub fn tune(&mut self, air: &Atmosphere, metres: f32, rate: f32) {
        let warped = |hz: f32| (PI * hz / rate).tan();

        let most = NITROGEN * air.nitrogen * metres;
        let part = (FITTED_LOSS / most).min(0.5);
        let floor = (-most / SHELVES as f32).exp();
        let lost = -(-2.0 * part * most / SHELVES as f32).exp_m1();
        let spare = -(-2.0 * most / SHELVES as f32).exp_m1() - lost;
        let hz = (air.nitrogen * (part / (1.0 - part)).sqrt()).min(HIGHEST_FIT * rate);
        let pole = warped(hz) * (spare / lost).sqrt();
        let blend = pole / (1.0 + pole);
        let delayed = (1.0 - blend) * (1.0 - floor);
        self.shelf = [1.0 - delayed, 1.0 - 2.0 * blend, 2.0 * blend * delayed];

        let hz = (FITTED_LOSS / (air.treble_loss(1.0) * metres)).sqrt().min(HIGHEST_FIT * rate);
        let growth = (2.0 * air.treble_loss(hz) * metres / LOW_PASSES as f32).exp();
        let corner = warped(hz) / (((2.0 * growth - 1.0).sqrt() - 1.0).max(1e-4) / SQRT_2).sqrt();
        let first = (1.0 + corner * (corner + DAMPING)).recip();
        self.low_pass = [first, first * corner, first * corner * corner];
    }

    #[inline(always)]
    pub fn filter(&mut self, sound: &mut [L]) {
        // Two passes, so that each one's state fits the registers. A stage passes the signal on in
        // one multiply-add, since the next must wait for it.
        let (mut shelves, mut low_passes) = (self.shelves, self.low_passes);
        let [through, kept, stored] = self.shelf.map(|it| shelves[0].splat(it));
        for sample in &mut *sound {
            let mut signal = *sample;
            for state in &mut shelves {
                (*state, signal) =
                    (signal.mul_add(stored, *state * kept), signal.mul_add(through, *state));
            }
            *sample = signal;
        }
        let [first, second, third] = self.low_pass.map(|it| shelves[0].splat(it));
        for sample in sound {
            let mut signal = *sample;
            for [band, low] in &mut low_passes {
                let band_pass = first.mul_add(*band, second * (signal - *low));
                signal = third.mul_add(signal, second.mul_add(*band, *low - third * *low));
                (*band, *low) = (band_pass + band_pass - *band, signal + signal - *low);
            }
            *sample = signal;
        }
        (self.shelves, self.low_passes) = (shelves, low_passes);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const DB_PER_NEPER: f32 = 8.686;

    #[test]
    fn gives_the_standards_figures_at_70_percent() {
        let table = [(125.9, 0.34), (251.2, 1.13), (501.2, 2.8), (1e3, 4.98), (3981.0, 22.9)];
        for (hz, db_a_km) in table {
            let loss = 1000.0 * DB_PER_NEPER * Atmosphere::new(70.0).loss(hz);
            assert!((loss / db_a_km - 1.0).abs() < 0.02, "{hz}: {loss}");
        }
    }

    /// In dB, from the response to one sample.
    fn filtered(air: &Atmosphere, metres: f32, hz: f32, rate: f32) -> f32 {
        let mut path = Path::new(0.0_f32);
        path.tune(air, metres, rate);
        let (mut real, mut imaginary) = (0.0, 0.0);
        for index in 0..rate as usize / 8 {
            let mut sample = [f32::from(index == 0)];
            path.filter(&mut sample);
            let sample = f64::from(sample[0]);
            let (sin, cos) =
                (std::f64::consts::TAU * index as f64 * f64::from(hz / rate)).sin_cos();
            (real, imaginary) = (real + sample * cos, imaginary + sample * sin);
        }
        -20.0 * f64::hypot(real, imaginary).log10() as f32
    }

    #[test]
    fn the_filter_follows_the_standard_within_3_db_down_to_25() {
        for (humidity, rate) in [(30.0, 44_100.0), (70.0, 48_000.0), (100.0, 192_000.0)] {
            let air = Atmosphere::new(humidity);
            for metres in [50.0, 300.0, 1000.0, 4000.0, 25_000.0] {
                for hz in (0..8).map(|octave| 62.5 * 2_f32.powi(octave)) {
                    let wanted = DB_PER_NEPER * air.loss(hz) * metres;
                    let loss = filtered(&air, metres, hz, rate);
                    let is_near =
                        if wanted < 25.0 { (loss - wanted).abs() < 3.0 } else { loss > 22.0 };
                    assert!(is_near, "{humidity}% {metres} m {hz} Hz: {loss} for {wanted}");
                }
            }
        }
    }
}
