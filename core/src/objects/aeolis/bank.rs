//! The voices' filters and levels, eight voices to a set of lanes.

use super::settings::{Settings, WIDEST};
use super::voice::Hold;
use super::voices::{CAPACITY, Voices};
use crate::dsp::adsr::Contour;
use crate::dsp::glide::Glide;
use crate::dsp::harmonic_comb::{Comb, Tuning};
use crate::dsp::lanes::{Lanes, WIDE};
use crate::dsp::units::semitones_to_ratio;
use std::f32::consts::{PI, TAU};

/// Samples between updates of the voices. Levels move in straight lines between them.
pub const TICK: usize = 32;
/// Tuned: the level of one note at full velocity, against pink noise at the input.
const NOTE_LEVEL: f32 = 0.6;
/// Tuned: chords of more than this many full notes are turned down, by their power to this
/// exponent. At 0.5 every chord would be equally loud.
const FULL_CHORD: f32 = 2.0;
const CHORD_COMPRESSION: f32 = 0.35;
/// Tuned: a new note's bands are at least this many cycles over its age wide. They ring up at once
/// and then narrow, where bands that began narrow would take up to seconds to swell.
const FOCUS: f32 = 0.3;
/// Tuned, in Hz. Harmonics end at the same place at every usual rate.
const TOP: f32 = 19_000.0;
const LOWEST: f32 = 4.0;
/// Tuned, in s: the fade of a stolen voice, and the quickest rise and fall.
const STEAL: f32 = 0.015;
const QUICKEST_RISE: f32 = 0.002;
const QUICKEST_FALL: f32 = 0.008;

/// A gain that reaches its target over one tick.
#[derive(Clone, Copy)]
struct Ramp<L> {
    value: L,
    target: L,
    step: L,
}

impl<L: Lanes> Ramp<L> {
    fn new(zero: L) -> Self {
        Self { value: zero, target: zero, step: zero }
    }

    #[inline(always)]
    fn aim(&mut self, target: L) {
        self.value = std::mem::replace(&mut self.target, target);
        self.step = (target - self.value) * (1.0 / TICK as f32);
    }

    /// Stays where it has got to.
    fn halt(&mut self) {
        self.target = self.value;
    }

    #[inline(always)]
    fn next(&mut self) -> L {
        self.value = self.value + self.step;
        self.value
    }
}

/// What a [`Set`] was last tuned to: each lane's fundamental and width, and the stages.
type Tuned = ([f32; WIDE], [f32; WIDE], f32);
/// Equal to none. Comparing an `Option` would read its unset part, which valgrind reports.
const UNTUNED: Tuned = ([f32::NAN; WIDE], [f32::NAN; WIDE], f32::NAN);

struct Set<L> {
    comb: Comb<L>,
    tuned: Tuned,
    /// Evens out the loudness. It comes before the comb, so what rings there keeps its level.
    feed: Ramp<L>,
    envelope: Ramp<L>,
}

impl<L: Lanes> Set<L> {
    fn new(zero: L) -> Self {
        let ramp = Ramp::new(zero);
        Self { comb: Comb::new(zero), tuned: UNTUNED, feed: ramp, envelope: ramp }
    }

    /// Silences a lane, and gives its feed and envelope.
    fn take_gains(&mut self, lane: usize) -> [f32; 2] {
        self.tuned = UNTUNED;
        [&mut self.feed, &mut self.envelope]
            .map(|ramp| std::mem::take(&mut ramp.target.lanes_mut()[lane]))
    }
}

pub struct Bank<L> {
    zero: L,
    sets: Vec<Set<L>>,
    /// How many sets have a voice.
    busy: usize,
    rate: f32,
    bend: Glide,
    log_width: Glide,
    stages: Glide,
    sustain: Glide,
    /// Every voice lets the same unfiltered sound through, which would pile up in phase. This
    /// much of it is taken away again, so that it adds in power as the notes do.
    surplus: Ramp<f32>,
}

impl<L: Lanes> Bank<L> {
    pub fn new(zero: L) -> Self {
        let glide = Glide::new(0.0);
        Self {
            zero,
            sets: (0..CAPACITY / WIDE).map(|_| Set::new(zero)).collect(),
            busy: 0,
            rate: 44_100.0,
            bend: glide,
            log_width: glide,
            stages: glide,
            sustain: glide,
            surplus: Ramp::new(0.0),
        }
    }

    pub fn prepare(&mut self, rate: f32) {
        self.rate = rate;
        self.glides().into_iter().for_each(|glide| glide.prepare(rate / TICK as f32));
        self.sets.iter_mut().for_each(|set| set.tuned = UNTUNED);
    }

    pub fn follow(&mut self, settings: &Settings) {
        let (narrow, open) = (settings.bandwidth.ln(), settings.wheel / 127.0);
        self.log_width.set(narrow + (WIDEST.ln() - narrow) * open);
        self.bend.set(settings.bend);
        self.stages.set(settings.stages);
        self.sustain.set(settings.sustain);
    }

    /// With no voice sounding there is nothing to glide for.
    pub fn rest(&mut self) {
        self.glides().into_iter().for_each(Glide::settle);
    }

    pub fn clear(&mut self) {
        self.vacate(0);
        self.surplus = Ramp::new(0.0);
    }

    /// Begins a tick. `elapsed` is the samples in the last one, which a note may have cut short.
    pub fn tick(&mut self, voices: &mut Voices, settings: &Settings, elapsed: usize) {
        if elapsed < TICK {
            for set in &mut self.sets[..self.busy] {
                set.feed.halt();
                set.envelope.halt();
            }
            self.surplus.halt();
        }
        self.close_ranks(voices);
        let contour = Contour {
            attack: (settings.attack / 1000.0).max(QUICKEST_RISE),
            decay: (settings.decay / 1000.0).max(QUICKEST_FALL),
            sustain: self.sustain.next(),
            release: (settings.release / 1000.0).max(QUICKEST_FALL),
        };
        let stolen = Contour { release: STEAL, ..contour };
        let mut power = 0.0;
        for voice in &mut voices.sounding {
            let contour = if voice.hold == Hold::Stolen { &stolen } else { &contour };
            // Envelopes run a tick ahead of the sound.
            let seconds = if voice.age == 0.0 { TICK } else { elapsed } as f32 / self.rate;
            voice.advance(seconds, self.rate / TICK as f32, contour, settings.pressure_depth);
            power += voice.level().powi(2);
        }
        let level = NOTE_LEVEL * (FULL_CHORD / power.max(FULL_CHORD)).powf(CHORD_COMPRESSION);
        self.tune(voices, level);
    }

    /// Adds the voices' sound for `source`, which lies within one tick, to `output`.
    pub fn render(&mut self, source: &[f32], output: &mut [f32]) {
        self.zero.vectorized(
            #[inline(always)]
            || {
                let (mut work, mut sum) = ([self.zero; TICK], [self.zero; TICK]);
                let work = &mut work[..source.len()];
                for set in &mut self.sets[..self.busy] {
                    let (mut feed, mut envelope) = (set.feed, set.envelope);
                    for (lanes, &sample) in work.iter_mut().zip(source) {
                        *lanes = feed.next() * sample;
                    }
                    set.comb.process(work);
                    for (sum, lanes) in sum.iter_mut().zip(&*work) {
                        *sum = lanes.mul_add(envelope.next(), *sum);
                    }
                    (set.feed, set.envelope) = (feed, envelope);
                }
                for ((output, sum), sample) in output.iter_mut().zip(&sum).zip(source) {
                    *output += sum.sum() - self.surplus.next() * sample;
                }
            },
        );
    }

    fn glides(&mut self) -> [&mut Glide; 4] {
        [&mut self.bend, &mut self.log_width, &mut self.stages, &mut self.sustain]
    }

    /// Gives the lane of each voice that has ended to the last voice, so that few sets run.
    fn close_ranks(&mut self, voices: &mut Voices) {
        for index in (0..voices.sounding.len()).rev() {
            let (voice, last) = (&voices.sounding[index], voices.sounding.len() - 1);
            let (over, lane) = (voice.is_over(), index % WIDE);
            if over || voice.age == 0.0 {
                self.sets[index / WIDE].comb.take(lane);
                self.sets[index / WIDE].take_gains(lane);
            }
            if over {
                voices.sounding.swap_remove(index);
                let from = &mut self.sets[last / WIDE];
                let (ringing, gains) = (from.comb.take(last % WIDE), from.take_gains(last % WIDE));
                let to = &mut self.sets[index / WIDE];
                to.comb.put(lane, &ringing);
                [to.feed.target.lanes_mut()[lane], to.envelope.target.lanes_mut()[lane]] = gains;
            }
        }
        self.vacate(voices.sounding.len().div_ceil(WIDE));
    }

    fn vacate(&mut self, busy: usize) {
        for set in self.sets.iter_mut().take(self.busy).skip(busy) {
            *set = Set::new(self.zero);
        }
        self.busy = busy;
    }

    fn tune(&mut self, voices: &Voices, level: f32) {
        let bend = semitones_to_ratio(self.bend.next());
        let (width, stages) = (self.log_width.next().exp(), self.stages.next());
        let (zero, radians) = (self.zero, TAU / self.rate);
        let top = (TOP * radians).min(0.9 * PI);
        zero.vectorized(
            #[inline(always)]
            || {
                let (mut through, mut through_power) = (zero, zero);
                for (set, voices) in self.sets.iter_mut().zip(voices.sounding.chunks(WIDE)) {
                    // An empty lane is tuned past the top, where it has no sections.
                    let mut wanted: Tuned = ([PI; WIDE], [WIDEST; WIDE], stages);
                    let mut envelope = zero;
                    for (lane, voice) in voices.iter().enumerate() {
                        let frequency = (voice.frequency() * bend).max(LOWEST);
                        wanted.0[lane] = (frequency * radians).min(PI);
                        let width = voice.bandwidth(width, WIDEST);
                        wanted.1[lane] = (FOCUS / (voice.age * frequency)).min(WIDEST).max(width);
                        envelope.lanes_mut()[lane] = voice.level() * level;
                    }
                    let mut feed = set.feed.target;
                    if std::mem::replace(&mut set.tuned, wanted) != wanted {
                        let mut tuning = Tuning { fundamental: zero, width: zero, stages, top };
                        tuning.fundamental.lanes_mut().copy_from_slice(&wanted.0);
                        tuning.width.lanes_mut().copy_from_slice(&wanted.1);
                        feed = zero.splat(1.0) / set.comb.tune(tuning).sqrt();
                    }
                    set.comb.shed();
                    set.feed.aim(feed);
                    set.envelope.aim(envelope);
                    through = through + feed * envelope;
                    through_power = (feed * envelope).mul_add(feed * envelope, through_power);
                }
                self.surplus.aim(through.sum() - through_power.sum().sqrt());
            },
        );
    }
}
