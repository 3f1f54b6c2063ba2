//! Thunder, as the sum of the N-waves from every segment of a crooked channel (Few 1969; Ribner and
//! Roy 1982). All of it sounds at once, and each part is heard when its sound arrives.

mod channel;
mod flash;
mod peal;
mod shadow;
mod waves;

pub use channel::Shape;
pub use flash::{MOST_BRANCHES, MOST_STROKES, Strike};
pub use peal::{Peal, Peals};
pub use waves::{CHUNK, DIRECTIONS};

use super::absorption::Path;
use super::air::Bands;
use crate::dsp::lanes::{Lanes, WIDE};
use fastrand::Rng;
use flash::Flash;
use waves::Waves;

/// Flashes heard at once. One more takes the place of the oldest.
const MOST_FLASHES: usize = 4;
/// How long the last waves and the air's filter take to pass, in s.
const TAIL: f32 = 0.15;
/// The time constant with which a hushed flash ends, in s, and the gain at which it has.
const HUSH_TIME: f32 = 0.06;
const HUSHED: f32 = 1e-5;
/// The part by which a path grows before its filter is tuned again.
const STALE: f32 = 0.005;
/// Tuned: how much further off a flash is heard by the end of a fade, in m.
const RETREAT: f32 = 8000.0;

impl Strike {
    /// The power in each band after `metres`, over the whole power that the channel sends.
    pub fn colour(&self, metres: f32) -> Bands {
        let pitch = 0.66 / self.duration(metres);
        let sent = Bands::of(|hz| (hz / pitch).powi(3) / (1.0 + (hz / pitch).powi(5)));
        sent * Bands::of(|hz| (-2.0 * self.air.loss(hz) * metres).exp()) * sent.sum().recip()
    }
}

/// A flash, with what is on its way from it.
#[derive(Clone)]
struct Roll<L> {
    flash: Option<Flash>,
    waves: Waves,
    path: Path<L>,
    /// The m for which that is tuned, and each band's share of the power after them.
    tuned_to: f32,
    colour: Bands,
    /// Below 1 once it has been hushed.
    gain: f32,
    /// Below 1 once it has been weakened.
    strength: f32,
}

/// The flashes that are being heard.
#[derive(Clone)]
pub struct Sky<L> {
    rolls: [Roll<L>; MOST_FLASHES],
    zero: L,
}

impl<L: Lanes> Sky<L> {
    pub fn new(zero: L) -> Self {
        let roll = |_| Roll {
            flash: None,
            waves: Waves::new(),
            path: Path::new(zero),
            tuned_to: 0.0,
            colour: Bands::ZERO,
            gain: 1.0,
            strength: 1.0,
        };
        Self { rolls: std::array::from_fn(roll), zero }
    }

    pub fn begin(&mut self, strike: Strike, random: &mut Rng) {
        let age = |roll: &Roll<L>| match &roll.flash {
            Some(flash) => flash.age() / roll.gain,
            None => f32::MAX,
        };
        if let Some(roll) = self.rolls.iter_mut().max_by(|a, b| age(a).total_cmp(&age(b))) {
            if roll.flash.is_none() || roll.gain < 1.0 {
                roll.waves.clear();
                roll.path = Path::new(self.zero);
            }
            roll.tuned_to = 0.0;
            (roll.flash, roll.gain, roll.strength) = (Some(Flash::new(strike, random)), 1.0, 1.0);
        }
    }

    /// What is rolling is fainter and duller below a `strength` of 1, and never comes back.
    pub fn weaken(&mut self, strength: f32) {
        self.rolls.iter_mut().for_each(|roll| roll.strength = roll.strength.min(strength));
    }

    /// Brings what is rolling to a quick end.
    pub fn hush(&mut self) {
        self.rolls.iter_mut().for_each(|roll| roll.gain = roll.gain.min(1.0 - f32::EPSILON));
    }

    pub fn silence(&mut self) {
        self.rolls.iter_mut().for_each(|roll| roll.flash = None);
    }

    pub fn is_resting(&self) -> bool {
        self.rolls.iter().all(|roll| roll.flash.is_none())
    }

    /// Makes the next `frames`, whose lanes are directions, and returns the power in them that the
    /// land scatters.
    #[inline(always)]
    pub fn sound(&mut self, frames: &mut [L; CHUNK], rate: f32) -> Bands {
        let (seconds, mut scattered) = (CHUNK as f32 / rate, Bands::ZERO);
        *frames = [self.zero; _];
        for roll in &mut self.rolls {
            let Some(flash) = &mut roll.flash else { continue };
            let (strike, metres) = (flash.strike, flash.path() + RETREAT * (1.0 - roll.strength));
            flash.send(seconds, roll.strength, &mut roll.waves, rate);
            if (metres - roll.tuned_to).abs() > STALE * metres {
                roll.path.tune(&strike.air, metres, rate);
                let colour = strike.colour(metres);
                roll.colour = colour * colour.sum().max(1e-20).recip();
                roll.tuned_to = metres;
            }
            let (sent, mut arriving) = (roll.waves.sound(self.zero), [self.zero; CHUNK]);
            for (direction, runs) in sent.iter().enumerate() {
                for (run, frames) in runs.iter().zip(arriving.chunks_exact_mut(WIDE)) {
                    for (sample, frame) in run.lanes().iter().zip(frames) {
                        frame.lanes_mut()[direction] = *sample;
                    }
                }
            }
            roll.path.filter(&mut arriving);
            let fade = if roll.gain < 1.0 { 1.0 - (HUSH_TIME * rate).recip() } else { 1.0 };
            let (mut gain, mut energy) = (roll.gain, self.zero);
            for (frame, arriving) in frames.iter_mut().zip(&arriving) {
                gain *= fade;
                let heard = *arriving * gain;
                (*frame, energy) = (*frame + heard, heard.mul_add(heard, energy));
            }
            roll.gain = gain;
            scattered =
                scattered + roll.colour * (strike.echo.powi(2) * energy.sum() / CHUNK as f32);
            if roll.gain < HUSHED || flash.age() > strike.seconds + TAIL && roll.waves.is_empty() {
                roll.flash = None;
            }
        }
        scattered
    }
}
