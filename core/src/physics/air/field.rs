//! The power in the air, band by band and zone by zone, moved on once a tick.

use super::bands::Bands;
use super::zones::Zones;
use crate::dsp::chance;
use crate::dsp::lanes::WIDE;
use crate::dsp::spread::{MOST_CHANNELS, Spread};
use fastrand::Rng;

/// Power below this is none (-110 dBFS).
const SILENCE: f32 = 1e-11;
/// Bursts at once. One more takes the place of the faintest.
const MOST_BURSTS: usize = 24;
/// Tuned: the time constant of power scattered close to its source, in s.
const EARLY_TIME: f32 = 0.0015;
/// Tuned: the part of the energy that arrives in one piece, of a blast's front and of any other shock.
const FRONT_COHERENCE: f32 = 0.6;
const COHERENCE: f32 = 0.25;
/// Tuned: the shocks a second of a burst that is torn, and the largest over their mean energy.
const TEARS_A_SECOND: f32 = 170.0;
const LARGEST_TEAR: f32 = 5.0;
/// Tuned: a burst that rises faster than this, in s, begins with a shock of up to that long's energy.
const SHOCK_TIME: f32 = 0.002;
/// The decay of whatever is hushed, and the time constant of a change of width, in s.
const HUSH_TIME: f32 = 0.06;
const WIDTH_TIME: f32 = 0.02;

/// Noise that rises and dies away: a blast, a puff, a clap, wood tearing.
#[derive(Clone, Copy, Default)]
pub struct Burst {
    /// At its height, as a mean square.
    pub power: Bands,
    /// In s: until it begins, until its height, and for its amplitude at 1 kHz to fall by 1/e.
    pub delay: f32,
    pub rise: f32,
    pub decay: f32,
    /// The part of its power that comes as separate shocks.
    pub tearing: f32,
    /// From -1 at the left to 1.
    pub place: f32,
}

#[derive(Clone, Copy, Default)]
struct Sounding {
    burst: Burst,
    /// In s; negative during the delay.
    age: f32,
    /// The power left after a tick.
    fade: Bands,
    around: (usize, [f32; 2]),
}

#[derive(Clone)]
pub struct Field {
    pub zones: Zones,
    wanted: Zones,
    /// A tick, in s.
    pub step: f32,
    /// The early power is bent to stay below this, as strong shocks lose more on their way.
    pub ceiling: f32,
    compression: f32,
    bursts: [Sounding; MOST_BURSTS],
    sounding: usize,
    /// Each zone's power, and the root of the energy of a shock that is due there, signed.
    early: [Bands; MOST_CHANNELS],
    shocks: [Option<Bands>; MOST_CHANNELS],
    /// The reverberant power, the part of the early power that joins it in a tick, and what is left.
    late: Bands,
    late_inflow: Bands,
    late_fade: Bands,
    resting: bool,
}

impl Field {
    pub fn new() -> Self {
        Self {
            zones: Zones::new(Spread::MONO),
            wanted: Zones::new(Spread::MONO),
            step: EARLY_TIME,
            ceiling: f32::INFINITY,
            compression: 1.0,
            bursts: Default::default(),
            sounding: 0,
            early: Default::default(),
            shocks: Default::default(),
            late: Bands::ZERO,
            late_inflow: Bands::ZERO,
            late_fade: Bands::ZERO,
            resting: true,
        }
    }

    pub fn spread(&mut self, spread: Spread) {
        self.wanted = Zones::new(spread);
        if self.resting || self.zones.count != spread.channels {
            self.zones = self.wanted;
        }
    }

    pub fn silence(&mut self) {
        (self.early, self.shocks, self.late, self.sounding) = Default::default();
        (self.zones, self.compression, self.resting) = (self.wanted, 1.0, true);
    }

    /// Brings what is sounding to a quick end.
    pub fn hush(&mut self) {
        self.late_fade = Bands([(-2.0 * self.step / HUSH_TIME).exp(); WIDE]);
        for sounding in &mut self.bursts[..self.sounding] {
            sounding.fade = self.late_fade;
            if sounding.age < 0.0 {
                (sounding.burst.power, sounding.age) = (Bands::ZERO, sounding.burst.rise);
            }
        }
    }

    pub fn is_resting(&self) -> bool {
        self.resting
    }

    /// From now on `energy` times what is radiated comes back, falling by 1/e in `decay` s.
    pub fn reverberate(&mut self, energy: f32, decay: f32) {
        self.late_fade = Bands::left_after(self.step, decay);
        self.late_inflow = self.late_fade.map(|left| energy * (1.0 - left));
    }

    pub fn launch(&mut self, burst: Burst) {
        let power = |index: &usize| self.bursts[*index].burst.power.sum();
        let faintest = || (0..MOST_BURSTS).min_by(|a, b| power(a).total_cmp(&power(b)));
        let index =
            if self.sounding < MOST_BURSTS { self.sounding } else { faintest().unwrap_or(0) };
        self.bursts[index] = Sounding {
            burst,
            age: -burst.delay,
            fade: Bands::left_after(self.step, burst.decay),
            around: self.zones.around(burst.place),
        };
        (self.sounding, self.resting) = (self.sounding.max(index + 1), false);
        if burst.delay == 0.0 && burst.rise < SHOCK_TIME {
            self.wave(burst.power * (SHOCK_TIME - burst.rise), FRONT_COHERENCE, 1.0, burst.place);
        }
    }

    /// A click of `energy` (mean square times s), on the next sample.
    pub fn shock(&mut self, energy: Bands, place: f32, random: &mut Rng) {
        let sign = chance::signed(random).signum();
        self.wave(energy, COHERENCE, sign, place);
    }

    /// `power` from all sides, for one tick.
    pub fn surround(&mut self, power: Bands) {
        let each = power * (self.early_blend() / self.zones.count as f32);
        self.early[..self.zones.count].iter_mut().for_each(|early| *early = *early + each);
        self.resting = false;
    }

    /// `power` from one place, for one tick.
    pub fn stream(&mut self, power: Bands, place: f32) {
        self.radiate(power, self.zones.around(place));
    }

    /// `power` that is heard by another route, for one tick: only its reverberation is added.
    pub fn scatter(&mut self, power: Bands) {
        self.late = self.late + power * self.late_inflow;
        self.resting = false;
    }

    /// Moves on by a tick.
    pub fn advance(&mut self, random: &mut Rng) {
        self.zones.approach(&self.wanted, self.step / WIDTH_TIME);
        let (mut total, kept) = (Bands::ZERO, 1.0 - self.early_blend());
        for early in &mut self.early[..self.zones.count] {
            (total, *early) = (total + *early, *early * kept);
        }
        self.late = self.late * self.late_fade + total * self.late_inflow;
        for index in (0..self.sounding).rev() {
            self.advance_burst(index, random);
        }
        self.compression = (1.0 + total.sum() / self.ceiling).recip();
        if self.sounding == 0 && (total + self.late).sum() < SILENCE {
            self.silence();
        }
    }

    /// The mean square in each band of a zone.
    #[inline]
    pub fn power(&self, zone: usize) -> Bands {
        self.early[zone] * self.compression + self.late * (self.zones.count as f32).recip()
    }

    #[inline]
    pub fn take_shock(&mut self, zone: usize) -> Option<Bands> {
        self.shocks[zone].take()
    }

    fn early_blend(&self) -> f32 {
        self.step / (self.step + EARLY_TIME)
    }

    fn wave(&mut self, energy: Bands, coherence: f32, sign: f32, place: f32) {
        let (first, amplitudes) = self.zones.around_in_phase(place);
        let wave = (energy * coherence).map(f32::sqrt) * sign;
        for (shock, amplitude) in self.shocks[first..self.zones.count].iter_mut().zip(amplitudes) {
            *shock = Some(shock.unwrap_or_default() + wave * amplitude);
        }
        self.stream(energy * ((1.0 - coherence) / self.step), place);
    }

    fn radiate(&mut self, power: Bands, (first, amplitudes): (usize, [f32; 2])) {
        let blend = self.early_blend();
        for (early, amplitude) in self.early[first..].iter_mut().zip(amplitudes) {
            *early = *early + power * (blend * amplitude * amplitude);
        }
        self.resting = false;
    }

    fn advance_burst(&mut self, index: usize, random: &mut Rng) {
        let Sounding { burst, age, fade, around } = &mut self.bursts[index];
        *age += self.step;
        if *age <= 0.0 {
            return;
        }
        let power = if *age < burst.rise {
            burst.power * (*age / burst.rise).powi(2)
        } else {
            burst.power = burst.power * *fade;
            burst.power
        };
        let (tearing, place, around) = (burst.tearing, burst.place, *around);
        if burst.power.sum() < SILENCE {
            self.sounding -= 1;
            self.bursts[index] = self.bursts[self.sounding];
            return;
        }
        self.radiate(power * (1.0 - tearing), around);
        if tearing > 0.0 && random.f32() < TEARS_A_SECOND * self.step {
            let size = (0.5 * chance::exponential(random).powi(2)).min(LARGEST_TEAR);
            let energy = power.map(|power| power * 2.0 * random.f32());
            let place = place + 0.3 * chance::signed(random);
            self.shock(energy * (tearing * size / TEARS_A_SECOND), place, random);
        }
    }
}
