//! The overlapping rings of struck bars. Each hit starts its own, with its modes in vector lanes.

use crate::dsp::lanes::{Lanes, WIDE};
use crate::physics::mode::{HIGHEST, Mode, Tuning};
use std::f32::consts::TAU;

/// The modes of one ring.
pub const MODES: usize = 2 * WIDE;
/// Beyond this many rings the faintest is choked, and fades in one of the spare places.
const MOST_RINGS: usize = 32;
const SPARE: usize = 16;
/// The most that the squares of the rings' amplitudes add up to. A hit that would pass it damps
/// the older rings, so that a storm on long-ringing bars stays below full scale.
const MOST_POWER: f32 = 0.22;
/// In s: the time constant of that damping, and how long a choked ring is given.
const DAMPING: f32 = 0.004;
const CHOKE: f32 = 0.05;
/// A ring ends at this amplitude, -100 dBFS.
const FAINTEST: f32 = 1e-5;
/// In Hz.
const TOP: f32 = 20_000.0;
const LONGEST_BLOCK: usize = 64;

/// The first of two channels, and the gain in each.
type Place = (usize, [f32; 2]);

/// One mode of a new ring.
#[derive(Clone, Copy, Debug, Default)]
pub struct Partial {
    /// In Hz.
    pub frequency: f32,
    pub amplitude: f32,
    /// In radians.
    pub phase: f32,
    /// Time constants, in s.
    pub attack: f32,
    pub decay: f32,
}

#[derive(Clone, Copy)]
struct Half<L> {
    mode: Mode<L>,
    tuning: Tuning<L>,
    /// The share of each mode that its attack still holds back, and how much of that stays.
    held: L,
    hold: L,
}

#[derive(Clone, Copy)]
struct Ring<L> {
    /// The bar whose touches share it.
    bar: Option<usize>,
    halves: [Half<L>; 2],
    /// The first of its two channels, and its gain in each.
    channel: usize,
    pan: [f32; 2],
    /// Sinks toward `target` when the ring is damped.
    gain: f32,
    target: f32,
    /// Of all modes together at the start, and the slowest decay, per sample.
    amplitude: f32,
    decay: f32,
    /// In samples.
    age: usize,
    life: usize,
}

impl<L: Lanes> Ring<L> {
    /// At most this, from now on.
    fn loudness(&self) -> f32 {
        self.target * self.amplitude * (-self.decay * self.age as f32).exp()
    }

    /// Adds what `old` still holds to this new ring. Each mode keeps its old phase, and moves
    /// from its old size to that of the sum within its attack, so that nothing clicks.
    fn take_over(&mut self, old: &Self) {
        for (new, earlier) in self.halves.iter_mut().zip(&old.halves) {
            for lane in 0..WIDE {
                let point =
                    |mode: &Mode<L>| [mode.swing.lanes()[lane], mode.velocity.lanes()[lane]];
                let (kick, was) = (point(&new.mode), point(&earlier.mode).map(|x| x * old.gain));
                let (before, after) =
                    (was[0].hypot(was[1]), (was[0] + kick[0]).hypot(was[1] + kick[1]));
                if before.min(after) > 0.01 * FAINTEST {
                    new.mode.swing.lanes_mut()[lane] = was[0] * after / before;
                    new.mode.velocity.lanes_mut()[lane] = was[1] * after / before;
                    new.held.lanes_mut()[lane] =
                        1.0 - (1.0 - earlier.held.lanes()[lane]) * before / after;
                }
            }
        }
        self.amplitude = self.amplitude.hypot(old.loudness());
        self.life = life(self.amplitude, self.decay.recip());
    }

    #[inline(always)]
    fn add_to(&mut self, sums: &mut [[L; 2]], damping: f32) {
        let (mut halves, mut gain) = (self.halves, self.gain);
        let length = sums.len().min(self.life - self.age);
        for [left, right] in &mut sums[..length] {
            let [first, second] = &mut halves;
            gain += (self.target - gain) * damping;
            let sound = (first.next() + second.next()) * gain;
            *left = sound.mul_add(sound.splat(self.pan[0]), *left);
            *right = sound.mul_add(sound.splat(self.pan[1]), *right);
        }
        (self.halves, self.gain, self.age) = (halves, gain, self.age + length);
    }
}

/// The samples in which a ring dies away, if it falls by 1/e in `longest`.
fn life(amplitude: f32, longest: f32) -> usize {
    (longest * (amplitude / FAINTEST).ln()).max(1.0) as usize
}

impl<L: Lanes> Half<L> {
    #[inline(always)]
    fn next(&mut self) -> L {
        self.mode.turn(&self.tuning);
        self.held = self.held * self.hold;
        (-self.held).mul_add(self.mode.swing, self.mode.swing)
    }
}

pub struct Rings<L> {
    zero: L,
    rings: Vec<Ring<L>>,
    rate: f32,
}

impl<L: Lanes> Rings<L> {
    pub fn new(zero: L) -> Self {
        Self { zero, rings: Vec::with_capacity(MOST_RINGS + SPARE), rate: 44_100.0 }
    }

    /// Rings tuned for another rate would be out of tune, so they end.
    pub fn prepare(&mut self, rate: f32) {
        self.rate = rate;
        self.clear();
    }

    pub fn clear(&mut self) {
        self.rings.clear();
    }

    pub fn is_silent(&self) -> bool {
        self.rings.is_empty()
    }

    /// Starts a ring on the next sample. `place` is a pair of channels, and its gain in each.
    /// `amplitude` is about that of all its modes together.
    pub fn strike(&mut self, partials: &[Partial; MODES], amplitude: f32, place: Place) {
        self.add(self.ring(partials, amplitude, place));
    }

    /// As [`Self::strike`], but all the touches of one `bar` share a ring. So a flurry costs no more
    /// than one blow.
    pub fn touch(&mut self, bar: usize, partials: &[Partial; MODES], amplitude: f32, place: Place) {
        let mut ring = Ring { bar: Some(bar), ..self.ring(partials, amplitude, place) };
        let is_same = |old: &Ring<L>| {
            old.bar == Some(bar) && old.target > 0.0 && (old.channel, old.pan) == place
        };
        if let Some(index) = self.rings.iter().position(is_same) {
            ring.take_over(&self.rings.remove(index));
        }
        self.add(ring);
    }

    fn add(&mut self, ring: Ring<L>) {
        self.make_room(ring.amplitude);
        self.rings.push(ring);
    }

    fn ring(&self, partials: &[Partial; MODES], amplitude: f32, place: Place) -> Ring<L> {
        let (zero, rate) = (self.zero, self.rate);
        let tuning = Tuning { cos: zero, sin: zero };
        let mut halves = [Half { mode: Mode::at_rest(zero), tuning, held: zero, hold: zero }; 2];
        let mut longest = 1.0_f32;
        for (index, partial) in partials.iter().enumerate() {
            let angle = TAU * partial.frequency / rate;
            if angle > HIGHEST || partial.frequency > TOP || partial.amplitude == 0.0 {
                continue;
            }
            longest = longest.max(partial.decay * rate);
            let radius = (-1.0 / f64::from(partial.decay * rate)).exp();
            let ((sin, cos), (swing, velocity)) =
                (f64::from(angle).sin_cos(), partial.phase.sin_cos());
            let half = &mut halves[index / WIDE];
            for (lanes, value) in [
                (&mut half.tuning.cos, (cos * radius) as f32),
                (&mut half.tuning.sin, (sin * radius) as f32),
                (&mut half.mode.swing, swing * partial.amplitude),
                (&mut half.mode.velocity, velocity * partial.amplitude),
                (&mut half.held, 1.0),
                (&mut half.hold, (-1.0 / (partial.attack * rate)).exp()),
            ] {
                lanes.lanes_mut()[index % WIDE] = value;
            }
        }
        let ((channel, pan), decay) = (place, 1.0 / longest);
        Ring {
            bar: None,
            halves,
            channel,
            pan,
            gain: 1.0,
            target: 1.0,
            amplitude,
            decay,
            age: 0,
            life: life(amplitude, longest),
        }
    }

    /// Adds up to 64 samples to each channel.
    pub fn render(&mut self, channels: &mut [&mut [f32]]) {
        if self.is_silent() {
            return;
        }
        let damping = 1.0 / (DAMPING * self.rate);
        self.zero.vectorized(
            #[inline(always)]
            || {
                for first in 0..(channels.len() - 1).max(1) {
                    let sums = &mut [[self.zero; 2]; LONGEST_BLOCK][..channels[0].len()];
                    for ring in self.rings.iter_mut().filter(|ring| ring.channel == first) {
                        ring.add_to(sums, damping);
                    }
                    for (side, channel) in channels[first..].iter_mut().take(2).enumerate() {
                        for (sample, sums) in channel.iter_mut().zip(&*sums) {
                            *sample += sums[side].sum();
                        }
                    }
                }
            },
        );
        self.rings.retain(|ring| ring.age < ring.life);
    }

    fn make_room(&mut self, amplitude: f32) {
        if self.rings.len() == MOST_RINGS + SPARE {
            let choked = self.rings.iter().enumerate().filter(|(_, ring)| ring.target == 0.0);
            let soonest = choked.min_by_key(|(_, ring)| ring.life - ring.age);
            self.rings.remove(soonest.map_or(0, |(index, _)| index));
        }
        let (mut power, mut count, mut faintest) = (0.0, 0, (f32::MAX, 0));
        for (index, ring) in self.rings.iter().enumerate().filter(|(_, ring)| ring.target > 0.0) {
            let loudness = ring.loudness();
            (power, count) = (power + loudness * loudness, count + 1);
            if loudness < faintest.0 {
                faintest = (loudness, index);
            }
        }
        if count >= MOST_RINGS {
            let ring = &mut self.rings[faintest.1];
            (ring.target, ring.life) =
                (0.0, ring.life.min(ring.age + (CHOKE * self.rate) as usize));
        }
        let room = (MOST_POWER - amplitude * amplitude).max(0.25 * MOST_POWER);
        if power > room {
            self.rings.iter_mut().for_each(|ring| ring.target *= (room / power).sqrt());
        }
    }
}
