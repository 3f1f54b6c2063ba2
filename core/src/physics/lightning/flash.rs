//! One flash: its strokes, its branches and their echoes, each sending waves as the listener meets them.

use super::channel::{Channel, Shape};
use super::shadow::Shadow;
use super::waves::{DIRECTIONS, Wave, Waves};
use crate::dsp::chance::{self, between};
use crate::physics::absorption::{Atmosphere, SOUND_SPEED};
use fastrand::Rng;

pub const MOST_STROKES: usize = 6;
pub const MOST_BRANCHES: usize = 6;
const HILLS: usize = 2;

/// In Pa.
const AIR_PRESSURE: f32 = 101_325.0;
/// Few (1969): thunder peaks at this times c √(pressure / energy a metre).
const FEW: f32 = 0.63;
/// An N-wave's spectrum peaks at 0.66 over its length. Among many the longer ones set the peak, at
/// this over their usual length.
const N_PEAK: f32 = 0.469;
/// A weak shock outruns its tail, so an N-wave lengthens as √ln of its path over this many m.
const SHOCK_RADIUS: f32 = 2.0;
/// The path at which Few's law holds, in m.
const FEWS_RANGE: f32 = 1000.0;
/// Tuned: pressure falls as 1 over the path plus this many m, since nearer thunder overloads an ear.
const OVERLOAD: f32 = 600.0;
/// Tuned: strong shocks spend more of themselves on the way, so a reach's power is bent below this.
const SATURATION: f32 = 0.25;
/// Tuned: far off the channel's foot is in shadow too, and the clap swells for this many s a m.
const SWELLING: f32 = 6e-4;
/// Tuned: the pressure of the first sound, over what it is when the clap has swelled.
const FIRST_SOUND: f32 = 0.2;
/// A roll that is longer than this many s has its clap no later.
const LONGEST_RISE: f32 = 10.0;
/// The shortest and longest time between strokes, in s.
const BETWEEN_STROKES: [f32; 2] = [0.03, 0.12];
/// Tuned: the least and the most energy of a later stroke and of a branch, over the first stroke's.
const LATER_STROKE: [f32; 2] = [0.1, 0.5];
const BRANCH: [f32; 2] = [0.06, 0.25];
/// Tuned: the soonest and latest that a hill answers, in s, and its pressure at full echo.
const HILL_DELAY: [f32; 2] = [0.35, 1.6];
const HILL: f32 = 0.45;
/// The ear's height in m, and the pressure that the ground reflects.
const EAR: f32 = 1.6;
const GROUND: f32 = 0.6;

/// What decides a flash's sound.
#[derive(Clone, Copy, Default)]
pub struct Strike {
    /// To its nearest part, in m.
    pub range: f32,
    pub shape: Shape,
    pub strokes: usize,
    pub branches: usize,
    /// Of the first stroke, in J/m.
    pub energy: f32,
    pub air: Atmosphere,
    /// From 0 to 1.
    pub echo: f32,
    /// The height of the wave from a metre of the nearest channel.
    pub height: f32,
    /// How long it rolls in s, and the part of that in which only branches are heard.
    pub seconds: f32,
    pub rise: f32,
}

impl Strike {
    /// The length of the first stroke's N-wave after `metres`, in s.
    pub fn duration(&self, metres: f32) -> f32 {
        let stretch = ((metres / SHOCK_RADIUS).ln() / (FEWS_RANGE / SHOCK_RADIUS).ln()).sqrt();
        stretch * N_PEAK / (FEW * SOUND_SPEED * (AIR_PRESSURE / self.energy).sqrt())
    }
}

/// A stroke, a branch or an echo.
#[derive(Clone)]
struct Strand {
    channel: Channel,
    /// In s from the first sound: when its next segment is heard, and when it begins and ends.
    next: f64,
    span: [f32; 2],
    /// Over the first stroke's: its pressure and its N-wave's length.
    pressure: f32,
    girth: f32,
    /// Where a hill sends it from.
    place: Option<f32>,
}

#[derive(Clone)]
pub struct Flash {
    pub strike: Strike,
    /// In s from its first sound.
    age: f64,
    /// Until the clap has swelled, in s.
    swell: f32,
    shadow: Shadow,
    strands: [Option<Strand>; MOST_STROKES + MOST_BRANCHES + HILLS],
}

impl Flash {
    pub fn new(strike: Strike, random: &mut Rng) -> Self {
        let Strike { range, seconds, .. } = strike;
        // Whatever the counts, the same seed gives the same channel.
        let (random, mut strands) = (&mut random.fork(), [const { None }; _]);
        let (bearing, path) = (0.6 * chance::signed(random), random.u64(..));
        let foot = [range * bearing.sin(), range * bearing.cos(), 0.0];
        let lead = if strike.branches > 0 { strike.rise * seconds.min(LONGEST_RISE) } else { 0.0 };
        let strand = |channel, span: [f32; 2], energy: f32| Strand {
            channel,
            next: span[0].into(),
            span,
            pressure: energy.sqrt(),
            girth: energy.sqrt(),
            place: None,
        };
        let first = strand(Channel::new(foot, path, random.u64(..)), [lead, seconds], 1.0);
        let (strokes, others) = strands.split_at_mut(MOST_STROKES);
        let (branches, hills) = others.split_at_mut(MOST_BRANCHES);

        let mut start = lead;
        for (index, stroke) in strokes.iter_mut().enumerate().skip(1) {
            start += between(BETWEEN_STROKES, random);
            let span = [start, start + (seconds - start) * between([0.4, 1.0], random)];
            let channel = Channel::new(foot, path, random.u64(..));
            let later = strand(channel, span, between(LATER_STROKE, random));
            *stroke = (index < strike.strokes).then_some(later);
        }
        for (index, branch) in branches.iter_mut().enumerate() {
            // The first is the nearest part of the flash, and is heard until the main channel is.
            let start =
                if index == 0 { 0.0 } else { (lead + 0.4 * seconds) * random.f32().powi(2) };
            let end = start.max(lead) + (seconds - start.max(lead)) * between([0.2, 0.6], random);
            let aside = strike.shape.height * chance::signed(random);
            let fork = [foot[0] + 0.5 * aside, foot[1], strike.shape.height * random.f32()];
            let channel = Channel::new(fork, random.u64(..), random.u64(..));
            let weaker = strand(channel, [start, end], between(BRANCH, random));
            *branch = (index < strike.branches).then_some(weaker);
        }
        for (hill, side) in hills.iter_mut().zip([-1.0, 1.0]) {
            let start = lead + between(HILL_DELAY, random);
            let echo = Strand {
                pressure: HILL * strike.echo,
                place: Some(side * between([0.5, 1.0], random)),
                ..strand(first.channel.clone(), [start, seconds], 1.0)
            };
            *hill = (strike.echo > 0.0).then_some(echo);
        }
        strokes[0] = Some(first);
        let swell = lead + (SWELLING * range).min(0.3 * (seconds - lead));
        let left = swell + between([0.3, 0.9], random);
        let shadow = Shadow::after(left, random.fork());
        Self { strike, age: 0.0, swell, shadow, strands }
    }

    pub fn age(&self) -> f32 {
        self.age as f32
    }

    /// How far the sound that arrives now has come, in m.
    pub fn path(&self) -> f32 {
        self.strike.range + SOUND_SPEED * self.age()
    }

    /// Adds the waves that begin in the next `seconds`, at `strength` times their height.
    pub fn send(&mut self, seconds: f32, strength: f32, waves: &mut Waves, rate: f32) {
        let (strike, path, now) = (&self.strike, self.path(), self.age);
        let swell = FIRST_SOUND.powf((1.0 - now as f32 / self.swell).max(0.0));
        let height = strength * strike.height * swell * self.shadow.advance(seconds);
        let duration = strike.duration(path);
        let spreading = (strike.range + OVERLOAD) / (path + OVERLOAD);
        self.age += f64::from(seconds);
        for slot in &mut self.strands {
            slot.take_if(|strand| strand.next >= strand.span[1].into());
            let Some(strand) = slot else { continue };
            while strand.next < self.age {
                let segment = strand.channel.next_segment(&strike.shape);
                // The current dwindles toward the channel's far end.
                let [start, end] = strand.span;
                let along = (strand.next as f32 - start) / (end - start);
                let pressure = spreading * strand.pressure * (1.0 - along).max(0.0).sqrt();
                let power = pressure * pressure * strand.channel.loudness(&strike.shape);
                let spent = (1.0 + power / SATURATION).sqrt();
                // A wider piece sends a longer wave of the same energy.
                let width = 1.0 + 0.55 * segment.girth;
                let place = strand.place.unwrap_or(strand.channel.place + 0.3 * segment.girth);
                let wave = Wave {
                    delay: (strand.next - now) as f32,
                    smear: segment.smear,
                    duration: duration * strand.girth * width * width,
                    height: height * pressure * segment.length * strand.channel.focus
                        / (spent * width),
                    direction: ((0.5 + 0.5 * place.clamp(-1.0, 0.99)) * DIRECTIONS as f32) as usize,
                };
                waves.add(wave, rate);
                if strand.place.is_none() {
                    let delay = wave.delay + 2.0 * EAR * strand.channel.elevation / SOUND_SPEED;
                    waves.add(Wave { delay, height: GROUND * wave.height, ..wave }, rate);
                }
                strand.next += f64::from(segment.until_next);
            }
        }
    }
}
