//! A sound as it is heard from further off in a theatre: duller, and with a diffuse tail.
//!
//! The tail is a feedback delay network (Jot and Chaigne 1991). Every delay is longer than a block,
//! so each step works on a whole block at once, and is compiled to vector instructions.

use super::spread::MOST_CHANNELS;
use super::units::TIME_CONSTANTS_IN_RT60;
use std::f32::consts::TAU;

/// The most samples at once.
pub const BLOCK: usize = 64;
type Samples = [f32; BLOCK];

/// Tuned: the times between reflections, and the all-passes that smear the first ones, in s. The
/// sum of the first is the room's modes a Hz; with much fewer, a rumble would ring like a drum.
const PATHS: [f32; MOST_CHANNELS] =
    [0.0317, 0.0473, 0.0631, 0.0809, 0.1013, 0.1237, 0.1471, 0.1733];
const SMEARS: [f32; 4] = [0.0037, 0.0071, 0.0113, 0.0179];
/// Each component's all-passes are longer than the last one's by this fraction of the first's, or
/// a source that is in several would cancel itself in some paths.
const SMEAR_STEP: f32 = 0.07;
const SMEAR_FEEDBACK: f32 = 0.62;
/// Tuned: the reverberation time close up and in the stalls, in s.
const RT60: [f32; 2] = [0.9, 1.9];
/// Tuned: the low-pass in the stalls, in Hz. It opens in inverse proportion to the distance.
const FAR_CUTOFF: f32 = 1800.0;
/// Tuned: in the stalls the tail has sin² of this many radians of the power.
const FAR_BLEND: f32 = 1.1;
/// Below this distance the tail fades out. By the root alone, a thousandth would give it -29 dB.
const NEAREST: f32 = 0.01;
/// Tuned: each reflection mixes in this much of itself, delayed so as to cancel most at this many Hz.
const ABSORPTION: f32 = 0.2;
const DULLEST: f32 = 11_025.0;
/// Measured: the first two tails happen to be 0.7 dB stronger than the mean, as echoes that take
/// the same paths in another order add in phase there. With more channels this makes it up.
const SURROUND_TRIM: f32 = 1.08;
/// The time to move from close up to the stalls, in s.
const TRAVEL_TIME: f32 = 0.1;
/// -120 dBFS.
const FAINTEST: f32 = 1e-6;

#[derive(Default)]
struct Line {
    samples: Vec<f32>,
    /// The oldest sample, and the next to be replaced.
    cursor: usize,
}

impl Line {
    fn new(length: usize) -> Self {
        Self { samples: vec![0.0; length], cursor: 0 }
    }

    /// Copies out the oldest samples.
    fn read(&self, to: &mut [f32]) {
        let (first, rest) = to.split_at_mut(to.len().min(self.samples.len() - self.cursor));
        first.copy_from_slice(&self.samples[self.cursor..][..first.len()]);
        rest.copy_from_slice(&self.samples[..rest.len()]);
    }

    fn write(&mut self, from: &[f32]) {
        let (first, rest) = from.split_at(from.len().min(self.samples.len() - self.cursor));
        self.samples[self.cursor..][..first.len()].copy_from_slice(first);
        self.samples[..rest.len()].copy_from_slice(rest);
        self.cursor = if rest.is_empty() { self.cursor + first.len() } else { rest.len() };
    }
}

/// What follows from one distance.
#[derive(Clone, Copy, Default)]
struct Acoustics {
    distance: f32,
    direct: f32,
    diffuse: f32,
    pole: f32,
    feedback: [f32; MOST_CHANNELS],
}

impl Acoustics {
    fn at(distance: f32, rate: f32) -> Self {
        let decay = (RT60[0] + (RT60[1] - RT60[0]) * distance) / TIME_CONSTANTS_IN_RT60;
        let gains = PATHS.map(|path| (-path / decay).exp());
        let kept = gains.iter().map(|gain| gain * gain).sum::<f32>() / PATHS.len() as f32;
        let blend = FAR_BLEND * distance.sqrt() * (distance / NEAREST).min(1.0);
        let (diffuse, direct) = blend.sin_cos();
        Self {
            distance,
            direct,
            // So that the tail alone has the power of the input.
            diffuse: diffuse * ((1.0 - kept) / kept).sqrt(),
            pole: (-TAU * FAR_CUTOFF / (distance * rate)).exp(),
            // The mixing matrix is not normalised.
            feedback: gains.map(|gain| gain / (PATHS.len() as f32).sqrt()),
        }
    }
}

/// At 0, and while all is silent, it costs nothing.
#[derive(Default)]
pub struct Distance {
    wanted: f32,
    acoustics: Acoustics,
    rate: f32,
    air: [f32; MOST_CHANNELS],
    /// For each of the channels' [`components`].
    smears: Vec<[Line; SMEARS.len()]>,
    paths: [Line; PATHS.len()],
    /// The delay in a reflection's low-pass, in samples.
    tap: usize,
    /// Samples until the tail is known to have died; 0 when every line is clear.
    ringing: usize,
    /// Until it has run it jumps, so that settings made at creation hold from the first sample.
    heard: bool,
}

impl Distance {
    /// Allocates.
    pub fn prepare(&mut self, rate: f32, channels: usize) {
        self.tap = ((0.5 * rate / DULLEST).round() as usize).clamp(1, BLOCK);
        let line = |seconds: f32| Line::new(((seconds * rate) as usize | 1).max(2 * BLOCK));
        let smears =
            |index: usize| SMEARS.map(|time| line(time * (1.0 + SMEAR_STEP * index as f32)));
        (self.smears, self.paths) = ((0..channels).map(smears).collect(), PATHS.map(line));
        (self.rate, self.acoustics) = (rate, Acoustics::at(self.wanted, rate));
        (self.air, self.ringing) = ([0.0; MOST_CHANNELS], 0);
    }

    /// From 0 to 1.
    pub fn set(&mut self, distance: f32) {
        self.wanted = distance;
        if !self.heard {
            self.acoustics = Acoustics::at(distance, self.rate);
        }
    }

    /// Falls silent, and jumps again until it next runs.
    pub fn settle(&mut self) {
        self.clear();
        self.heard = false;
        self.set(self.wanted);
    }

    pub fn clear(&mut self) {
        if std::mem::take(&mut self.ringing) > 0 {
            let lines = self.smears.iter_mut().flatten().chain(&mut self.paths);
            lines.for_each(|line| line.samples.fill(0.0));
            self.air = [0.0; MOST_CHANNELS];
        }
    }

    /// Works on the first `length` samples of each channel. The rest are 0, and stay so.
    #[inline]
    pub fn process(&mut self, channels: &mut [Samples], length: usize) {
        self.heard = true;
        if self.wanted > 0.0 || self.acoustics.distance > 0.0 {
            self.process_far(channels, length);
        }
    }

    fn process_far(&mut self, channels: &mut [Samples], length: usize) {
        let sounds = channels.iter().any(|channel| exceeds(channel, 0.0));
        // From silence there is nothing to click.
        if self.ringing == 0 && (!sounds || self.acoustics.distance > 0.0) {
            if self.acoustics.distance != self.wanted {
                self.acoustics = Acoustics::at(self.wanted, self.rate);
            }
            if !sounds || self.wanted == 0.0 {
                return;
            }
        }
        let from = self.acoustics;
        if from.distance != self.wanted {
            let reach = length as f32 / (TRAVEL_TIME * self.rate);
            let distance = self.wanted.clamp(from.distance - reach, from.distance + reach);
            self.acoustics = Acoustics::at(distance, self.rate);
        }

        for (channel, air) in channels.iter_mut().zip(&mut self.air) {
            let (mut state, pole) = (*air, self.acoustics.pole);
            for sample in &mut channel[..length] {
                state = state * pole + *sample * (1.0 - pole);
                *sample = state;
            }
            *air = state;
        }
        let tails = self.reflect(&mut components(channels)[..channels.len()], length);
        let trim = if channels.len() > 2 { SURROUND_TRIM } else { 1.0 };
        let spread = trim / (channels.len() as f32).sqrt();
        let direct = ramp(from.direct, self.acoustics.direct, length);
        let diffuse = ramp(from.diffuse * spread, self.acoustics.diffuse * spread, length);
        for (channel, tail) in channels.iter_mut().zip(&tails) {
            for index in 0..length {
                channel[index] = channel[index] * direct[index] + tail[index] * diffuse[index];
            }
        }

        if self.acoustics.distance == 0.0 || !(sounds || exceeds(&tails[0], FAINTEST)) {
            let left = if self.acoustics.distance == 0.0 { 0 } else { self.ringing };
            self.ringing = left.saturating_sub(length).max(1);
            if self.ringing == 1 {
                self.clear();
            }
        } else {
            self.ringing = 2 * self.paths[PATHS.len() - 1].samples.len();
        }
    }

    /// Makes eight unlike tails from `inputs`, which it uses up.
    fn reflect(&mut self, inputs: &mut [Samples], length: usize) -> [Samples; MOST_CHANNELS] {
        let mut past = [0.0; 2 * BLOCK];
        for (input, smears) in inputs.iter_mut().zip(&mut self.smears) {
            for line in smears {
                line.read(&mut past[..length]);
                for (sample, past) in input[..length].iter_mut().zip(&mut past) {
                    let stored = *sample + SMEAR_FEEDBACK * *past;
                    (*sample, *past) = (*past - SMEAR_FEEDBACK * stored, stored);
                }
                line.write(&past[..length]);
            }
        }
        let mut tails = [[0.0; BLOCK]; MOST_CHANNELS];
        for ((tail, line), gain) in tails.iter_mut().zip(&self.paths).zip(self.acoustics.feedback) {
            line.read(&mut past[..length + self.tap]);
            let (late, early) = (ABSORPTION * gain, (1.0 - ABSORPTION) * gain);
            for ((sample, older), newer) in
                tail[..length].iter_mut().zip(&past).zip(&past[self.tap..])
            {
                *sample = late * older + early * newer;
            }
        }
        hadamard(&mut tails);
        for (path, (line, mut stored)) in self.paths.iter_mut().zip(tails).enumerate() {
            for (component, input) in inputs.iter().enumerate() {
                let sign = sign(component, path);
                stored.iter_mut().zip(input).for_each(|(stored, input)| *stored += sign * input);
            }
            line.write(&stored[..length]);
        }
        tails
    }
}

/// The channels' sum, and then how each differs from those before it: in stereo, mid and side.
/// Together they have the channels' power (a Helmert matrix), which a sum alone has only if every
/// channel is the same.
fn components(channels: &[Samples]) -> [Samples; MOST_CHANNELS] {
    let mut components = [[0.0; BLOCK]; MOST_CHANNELS];
    let mut sum = channels[0];
    for (index, (channel, component)) in channels.iter().zip(&mut components).enumerate().skip(1) {
        let before = index as f32;
        let scale = (before * (before + 1.0)).sqrt().recip();
        for ((component, sum), sample) in component.iter_mut().zip(&mut sum).zip(channel) {
            (*component, *sum) = ((*sum - before * sample) * scale, *sum + sample);
        }
    }
    let scale = (channels.len() as f32).sqrt().recip();
    components[0] = sum.map(|sum| sum * scale);
    components
}

/// How a component enters a path. The patterns are orthogonal, so the components' powers add, and
/// each is like no row of the mixing matrix, so that it reaches every tail.
fn sign(component: usize, path: usize) -> f32 {
    const SUM: [f32; MOST_CHANNELS] = [1.0, 1.0, 1.0, -1.0, 1.0, -1.0, -1.0, -1.0];
    if (component & path).count_ones().is_multiple_of(2) { SUM[path] } else { -SUM[path] }
}

fn hadamard(rows: &mut [Samples; MOST_CHANNELS]) {
    for half in [1, 2, 4] {
        for group in rows.chunks_exact_mut(2 * half) {
            let (upper, lower) = group.split_at_mut(half);
            for (a, b) in upper.as_flattened_mut().iter_mut().zip(lower.as_flattened_mut()) {
                (*a, *b) = (*a + *b, *a - *b);
            }
        }
    }
}

fn ramp(from: f32, to: f32, length: usize) -> Samples {
    let step = (to - from) / length as f32;
    std::array::from_fn(|index| from + step * (index as i32 + 1) as f32)
}

/// With no branch, so that it is compiled to vector instructions.
fn exceeds(samples: &Samples, limit: f32) -> bool {
    samples.iter().fold(false, |any, sample| any | (sample.abs() > limit))
}
