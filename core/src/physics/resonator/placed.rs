//! One body heard in several channels, so that each blow on it can come from its own place.

use super::Resonator;
use crate::dsp::lanes::Lanes;
use crate::dsp::spread::{MOST_CHANNELS, Spread};

/// The modes are linear, so each channel rings its own copy, with its part of every blow.
#[derive(Clone)]
#[repr(C)]
pub struct Placed<L, const N: usize> {
    /// First, so that it is on the same page of memory as the copies that are in use.
    spread: Spread,
    copies: [Resonator<L, N>; MOST_CHANNELS],
}

impl<L: Lanes, const N: usize> Placed<L, N> {
    pub fn new(zero: L) -> Self {
        Self { copies: std::array::from_fn(|_| Resonator::new(zero)), spread: Spread::MONO }
    }

    /// The copy to read the tuning from.
    #[inline(always)]
    pub fn first(&self) -> &Resonator<L, N> {
        &self.copies[0]
    }

    /// One for each channel.
    #[inline(always)]
    pub fn copies(&mut self) -> &mut [Resonator<L, N>] {
        &mut self.copies[..self.spread.channels]
    }

    /// Tune it after this.
    pub fn spread(&mut self, spread: Spread) {
        self.copies[spread.channels..].iter_mut().for_each(Resonator::reset);
        self.spread = spread;
    }

    pub fn reset(&mut self) {
        self.copies().iter_mut().for_each(Resonator::reset);
    }

    pub fn is_resting(&self) -> bool {
        self.copies[..self.spread.channels].iter().all(Resonator::is_resting)
    }

    /// As [`Resonator::tune`].
    #[inline(always)]
    pub fn tune(&mut self, set: usize, frequencies: L, decays: L, rate: f32) {
        for copy in self.copies() {
            copy.tune(set, frequencies, decays, rate);
        }
    }

    /// Kicks the sets from `first` on, at a `place` from -1 at the left to 1.
    #[inline(always)]
    pub fn kick(&mut self, first: usize, kicks: &[L], place: f32) {
        let (channel, gains) = self.spread.pair(place);
        for (copy, gain) in self.copies()[channel..].iter_mut().zip(gains) {
            for (set, kicks) in kicks.iter().enumerate() {
                copy.kick(first + set, *kicks * gain);
            }
        }
    }

    /// The set that would be least missed if it were retuned.
    #[inline(always)]
    pub fn quietest(&self) -> usize {
        let mut quietest = (0, f32::MAX);
        for set in 0..N {
            let mut power = 0.0;
            for copy in &self.copies[..self.spread.channels] {
                power += copy.modes[set].power().sum();
            }
            if power < quietest.1 {
                quietest = (set, power);
            }
        }
        quietest.0
    }

    #[inline(always)]
    pub fn settle(&mut self) {
        for copy in self.copies() {
            copy.settle();
        }
    }

    /// Adds the next samples to each channel.
    #[inline(always)]
    pub fn ring(&mut self, channels: &mut [&mut [f32]]) {
        for (copy, sound) in self.copies.iter_mut().zip(channels) {
            copy.ring(sound);
        }
    }
}
