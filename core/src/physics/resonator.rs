//! Many modes ringing together, in sets of eight. A set that has died away costs nothing.

mod mixed;
mod placed;

pub use placed::Placed;

use super::mode::{HIGHEST, Mode, Tuning};
use crate::dsp::lanes::Lanes;
use std::f32::consts::TAU;

/// Sets rung in one loop: enough to fill the time that each waits for its own last step.
/// WebAssembly's vectors are half as wide, so half as many fit the registers.
const ABREAST: usize = if cfg!(target_arch = "wasm32") { 2 } else { 4 };
/// A set whose modes are all below this level is put to rest (-110 dBFS).
const SILENCE: f32 = 3e-6;

/// `N` sets of modes, `N` being a multiple of four. A mode is heard at the size of its kick.
#[derive(Clone)]
pub struct Resonator<L, const N: usize> {
    modes: [Mode<L>; N],
    tunings: [Tuning<L>; N],
    /// In rad/s.
    frequencies: [L; N],
    /// 1 for a mode that the sample rate can carry, else 0.
    audible: [L; N],
    awake: [bool; N],
}

impl<L: Lanes, const N: usize> Resonator<L, N> {
    pub fn new(zero: L) -> Self {
        const { assert!(N.is_multiple_of(ABREAST)) };
        Self {
            modes: [Mode::at_rest(zero); N],
            tunings: [Tuning { cos: zero, sin: zero }; N],
            frequencies: [zero; N],
            audible: [zero; N],
            awake: [false; N],
        }
    }

    #[inline(always)]
    pub fn zero(&self) -> L {
        self.audible[0].splat(0.0)
    }

    pub fn reset(&mut self) {
        self.modes = [Mode::at_rest(self.zero()); N];
        self.awake = [false; N];
    }

    pub fn is_resting(&self) -> bool {
        self.awake == [false; N]
    }

    /// In rad/s.
    pub fn frequencies(&self) -> &[L; N] {
        &self.frequencies
    }

    /// Tunes a set to `frequencies` (Hz), falling by 1/e in `decays` (s). It may be ringing.
    #[inline(always)]
    pub fn tune(&mut self, set: usize, frequencies: L, decays: L, rate: f32) {
        let (zero, one) = (decays.splat(0.0), decays.splat(1.0));
        let angle = frequencies * (TAU / rate);
        // The floor keeps rounding from ever making a mode grow.
        let loss = (one / (decays * rate)).max(one.splat(2e-6));
        let radius = one / ((loss * 0.5 + 1.0) * loss + 1.0);
        self.tunings[set] = Tuning::new(angle.min(one.splat(HIGHEST)), radius);
        self.frequencies[set] = frequencies * TAU;
        self.audible[set] = L::select(angle.below(one.splat(HIGHEST)), one, zero);
    }

    #[inline(always)]
    pub fn kick(&mut self, set: usize, kicks: L) {
        self.modes[set].velocity = kicks.mul_add(self.audible[set], self.modes[set].velocity);
        self.awake[set] = true;
    }

    /// The set that would be least missed if it were retuned.
    #[inline(always)]
    pub fn quietest(&self) -> usize {
        let mut quietest = (0, f32::MAX);
        for set in 0..N {
            if !self.awake[set] {
                return set;
            }
            let power = self.modes[set].power().sum();
            if power < quietest.1 {
                quietest = (set, power);
            }
        }
        quietest.0
    }

    /// Puts to rest the sets that have died away.
    #[inline(always)]
    pub fn settle(&mut self) {
        for (mode, awake) in self.modes.iter_mut().zip(&mut self.awake) {
            if *awake && !L::any(mode.swing.splat(SILENCE * SILENCE).below(mode.power())) {
                (*mode, *awake) = (Mode::at_rest(mode.swing.splat(0.0)), false);
            }
        }
    }

    /// Adds the next samples to `sound`.
    #[inline(always)]
    pub fn ring(&mut self, sound: &mut [f32]) {
        self.run(None, sound);
    }

    /// As [`Self::ring`], while each sample of `force` kicks each mode times its `shapes`.
    #[inline(always)]
    pub fn drive(&mut self, force: &[f32], shapes: &[L; N], sound: &mut [f32]) {
        self.awake = [true; N];
        self.run(Some((force, shapes)), sound);
    }

    /// As [`Self::ring`], into `frames` whose lanes are channels; `gains` places each set.
    #[inline(always)]
    pub fn ring_placed(&mut self, gains: &[L; N], frames: &mut [L]) {
        for set in (0..N).filter(|&set| self.awake[set]) {
            let (mut mode, tuning) = (self.modes[set], self.tunings[set]);
            for frame in frames.iter_mut() {
                mode.turn(&tuning);
                *frame = gains[set].mul_add(frame.splat(mode.swing.sum()), *frame);
            }
            self.modes[set] = mode;
        }
    }

    #[inline(always)]
    fn run(&mut self, drive: Option<(&[f32], &[L; N])>, sound: &mut [f32]) {
        let zero = self.zero();
        for first in (0..N).step_by(ABREAST) {
            if self.awake[first..first + ABREAST] == [false; ABREAST] {
                continue;
            }
            let (mut modes, mut tunings) =
                ([self.modes[first]; ABREAST], [self.tunings[first]; ABREAST]);
            let mut shapes = [zero; ABREAST];
            for set in 0..ABREAST {
                (modes[set], tunings[set]) = (self.modes[first + set], self.tunings[first + set]);
                if let Some((_, all)) = drive {
                    shapes[set] = all[first + set] * self.audible[first + set];
                }
            }
            for (index, sample) in sound.iter_mut().enumerate() {
                for set in 0..ABREAST {
                    match drive {
                        Some((force, _)) => {
                            modes[set].step(shapes[set] * force[index], &tunings[set])
                        }
                        None => modes[set].turn(&tunings[set]),
                    }
                }
                let mut swing = modes[0].swing + modes[1].swing;
                if let [_, _, third, fourth] = &modes[..] {
                    swing = swing + (third.swing + fourth.swing);
                }
                *sample += swing.sum();
            }
            self.modes[first..first + ABREAST].copy_from_slice(&modes);
        }
    }
}
