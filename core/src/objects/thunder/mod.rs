//! `thunder~`: lightning at any range.

mod settings;

use super::machine::{Gesture, Machine, Mechanism, Storm};
use super::shaft::{self, Shaft};
use crate::dsp::chance;
use crate::dsp::lanes::{Lanes, each_lane, with_lanes};
use crate::dsp::limiter::Limiter;
use crate::dsp::schedule::Schedule;
use crate::dsp::spread::{MOST_CHANNELS, Spread};
use crate::gesture::rotation::Motion;
use crate::interface::Events;
use crate::physics::absorption::Atmosphere;
use crate::physics::air::{Air, Bands};
use crate::physics::lightning::{CHUNK, DIRECTIONS, Shape, Sky, Strike};
use crate::{Description, Port};
use fastrand::Rng;
use settings::{PRESETS, RANGES, SHAFT, Settings};
use std::f32::consts::TAU;

pub static DESCRIPTION: Description = Description::new("thunder~", |vectors| {
    with_lanes!(vectors, |zero| Box::new(Machine::new(zero, Thunder::new(zero)).with_shaft(SHAFT)))
})
.about(
    "thunder, from a strike overhead to a mutter on the horizon",
    "Every few metres of a crooked lightning channel send a shock wave. The nearest arrive first, \
     the air takes the treble from the later ones, and the land echoes them. A bang is one flash, \
     and start is a storm.",
)
.inlets(shaft::INLETS)
.outlets(&[Port::signal("Sound")])
.tables(&[SHAFT, Settings::TABLE])
.main(&["range", "energy", "strokes", "echo", "length", "speed", "pace", "gain"])
.presets(PRESETS)
.bare("speed")
.reports(&[
    (
        "flash RANGE",
        "Lightning strikes, this many km away. With 'delay 1' the thunder comes later.",
    ),
    shaft::DONE,
    shaft::FINISHED,
    shaft::POSITION,
])
.random()
.placed();

/// Tuned: the wave from a metre of channel 1 km away, at full strength, for an N-wave of 1 ms.
const HEIGHT: f32 = 6.0;
/// Level goes as 1 km more than the range to this power, and not -1, as if a recordist turned up what is far.
const FALLING_OFF: f32 = -0.7;
/// In a storm the range differs by up to this many octaves either way, at full gustiness.
const SCATTER: f32 = 1.6;
/// Below this strength a flash fades faster, so that nothing jumps next to 0.
const FAINT: f32 = 0.02;
/// Pressure below this many Hz is not heard, and only moves the loudspeaker.
const INFRASOUND: f32 = 8.0;
/// Tuned: the energy that the land scatters at full echo, and its decay in s.
const REVERBERATION: (f32, f32) = (0.6, 0.25);
/// Flashes whose sound is on its way. More do not strike.
const MOST_COMING: usize = 32;
/// The time constant of a change of width, in s.
const WIDTH_TIME: f32 = 0.02;

fn strike(settings: &Settings, Gesture { strength, seconds, rise }: Gesture) -> Strike {
    let Settings { range: km, height, strokes, branches, crookedness, energy, echo, .. } =
        *settings;
    let strike = Strike {
        range: 1000.0 * km,
        shape: Shape { height: 1000.0 * height, crookedness: crookedness.to_radians() },
        strokes,
        branches,
        energy: 1000.0 * energy,
        air: Atmosphere::new(settings.humidity),
        echo,
        height: 0.0,
        seconds,
        rise,
    };
    // Level follows the range alone, whatever the air takes and however long the waves are.
    let power = strike.colour(strike.range).sum() * 1000.0 * strike.duration(strike.range);
    let strength = strength * (strength / FAINT).min(1.0);
    Strike { height: HEIGHT * strength * (1.0 + km).powf(FALLING_OFF) / power.sqrt(), ..strike }
}

/// A flash whose sound has yet to arrive.
#[derive(Clone, Copy)]
struct Coming {
    strike: Strike,
    /// In s.
    wait: f64,
}

#[derive(Clone)]
struct Thunder<L: Lanes> {
    settings: Settings,
    rate: f32,
    storm: Storm,
    coming: [Option<Coming>; MOST_COMING],
    /// The ranges in km of the flashes that have yet to be reported.
    seen: [Option<f32>; MOST_COMING],
    sky: Sky<L>,
    /// Whether a signal turns the shaft, which `stop` cannot switch off.
    has_signal: bool,
    /// Sound from each direction, and how much of it has been played.
    frames: [L; CHUNK],
    played: usize,
    /// For each channel, every direction's gain: as it is, and as the width asks.
    gains: [L; MOST_CHANNELS],
    wanted_gains: [L; MOST_CHANNELS],
    /// One for all directions, so that it acts alike in any number of channels; and one a channel.
    limiter: Limiter,
    last_limiters: [Limiter; MOST_CHANNELS],
    /// In each direction.
    infrasound: L,
    air: Air<L>,
    scattered: Bands,
    random: Rng,
    zero: L,
}

impl<L: Lanes> Thunder<L> {
    fn new(zero: L) -> Self {
        Self {
            settings: Settings::default(),
            rate: 1.0,
            storm: Storm::CALM,
            coming: [None; _],
            seen: [None; _],
            sky: Sky::new(zero),
            has_signal: false,
            frames: [zero; _],
            played: CHUNK,
            gains: [zero; _],
            wanted_gains: [zero; _],
            limiter: Limiter::default(),
            last_limiters: Default::default(),
            infrasound: zero,
            air: Air::new(zero),
            scattered: Bands::ZERO,
            random: Rng::with_seed(0),
            zero,
        }
    }

    fn flash(&mut self, gesture: Gesture, settings: &Settings) {
        let strike = strike(settings, gesture);
        if let Some(free) = self.coming.iter_mut().find(|coming| coming.is_none()) {
            *free = Some(Coming { strike, wait: settings.wait(strike.range).into() });
            if let Some(free) = self.seen.iter_mut().find(|seen| seen.is_none()) {
                *free = Some(settings.range);
            }
        }
        self.storm.wait(&mut self.random);
    }

    #[inline(always)]
    fn make_frames(&mut self, channels: usize) {
        self.scattered = self.sky.sound(&mut self.frames, self.rate);
        let (mut least, follow) = (1.0_f32, TAU * INFRASOUND / self.rate);
        for frame in &mut self.frames {
            let gain = self.limiter.gain(1.15 * frame.sum().abs());
            (*frame, least) = (*frame * gain - self.infrasound, least.min(gain));
            self.infrasound = self.infrasound + *frame * follow;
        }
        self.scattered = self.scattered * (least * least);
        let blend = (CHUNK as f32 / (WIDTH_TIME * self.rate)).min(1.0);
        for (gain, wanted) in self.gains[..channels].iter_mut().zip(self.wanted_gains) {
            *gain = *gain + (wanted - *gain) * blend;
        }
        self.played = 0;
    }
}

impl<L: Lanes> Mechanism for Thunder<L> {
    type Lanes = L;
    type Settings = Settings;
    type Item = ();
    const MOST_WAITING: usize = 0;

    fn seed(&mut self, seed: u64) {
        self.random = Rng::with_seed(seed);
        self.air.seed(&mut self.random);
    }

    fn settings(&self) -> &Settings {
        &self.settings
    }

    #[inline(always)]
    fn tune(&mut self, settings: &Settings, spread: Spread, schedule: &Schedule<()>) {
        (self.settings, self.rate) = (*settings, schedule.rate());
        self.air.tune(self.rate, schedule.tick_seconds() as f32, spread);
        self.limiter.prepare(self.rate);
        self.last_limiters.iter_mut().for_each(|limiter| limiter.prepare(schedule.rate()));
        let place = |direction| 2.0 * direction as f32 / (DIRECTIONS - 1) as f32 - 1.0;
        let gains: [_; DIRECTIONS] =
            std::array::from_fn(|direction| spread.gains(place(direction)));
        for (channel, wanted) in self.wanted_gains.iter_mut().enumerate() {
            *wanted = each_lane(self.zero, |direction| gains[direction][channel]);
        }
    }

    fn take_cue(&mut self, gesture: Gesture, settings: &Settings) {
        self.storm.hold();
        if gesture.strength > 0.0 {
            self.flash(gesture, settings);
        }
    }

    #[inline(always)]
    fn tick(&mut self, motion: &Motion, shaft: &Shaft, schedule: &mut Schedule<()>) {
        let is_quiet = self.sky.is_resting();
        // A signal is not faded.
        let (effort, fall) =
            if shaft.has_signal { (1.0, 1.0) } else { (shaft.effort(), shaft.fall()) };
        self.has_signal = shaft.has_signal;
        if let Some(gesture) = self.storm.advance((motion, shaft), is_quiet, &mut self.random) {
            // A storm that builds comes from further off.
            let octaves = SCATTER * shaft.stagehand_settings.gustiness;
            let further = chance::factor(&mut self.random, octaves) / (0.25 + 0.75 * effort);
            let range = (self.settings.range * further).clamp(RANGES[0] as f32, RANGES[1] as f32);
            self.flash(gesture, &Settings { range, ..self.settings });
        }
        for slot in &mut self.coming {
            if let Some(Coming { strike, .. }) = slot.take_if(|coming| coming.wait <= 0.0) {
                if is_quiet {
                    (self.gains, self.infrasound) = (self.wanted_gains, self.zero);
                }
                self.sky.begin(strike, &mut self.random);
                self.air.field.reverberate(REVERBERATION.0, REVERBERATION.1);
            }
            slot.iter_mut().for_each(|coming| coming.wait -= schedule.tick_seconds());
        }
        self.sky.weaken(fall);
        if !is_quiet {
            self.air.field.scatter(self.scattered);
        }
        self.air.advance(&mut self.random);
    }

    #[inline(always)]
    fn ring(&mut self, channels: &mut [&mut [f32]], events: &mut Events) {
        for km in self.seen.iter_mut().map_while(Option::take) {
            events.report("flash", &[km.into()]);
        }
        for index in 0..channels[0].len() {
            if self.played == CHUNK {
                if self.sky.is_resting() {
                    break;
                }
                self.make_frames(channels.len());
            }
            for (channel, gains) in channels.iter_mut().zip(&self.gains) {
                channel[index] = (self.frames[self.played] * *gains).sum();
            }
            self.played += 1;
        }
        self.air.ring(channels);
        for (channel, limiter) in channels.iter_mut().zip(&mut self.last_limiters) {
            limiter.process(channel);
        }
    }

    fn hush(&mut self) {
        // A storm that goes on keeps its time, or the stop would set off a flash.
        if !self.has_signal {
            self.storm = Storm::STOPPED;
        }
        (self.coming, self.seen) = ([None; _], [None; _]);
        self.sky.hush();
        self.air.field.hush();
    }

    fn silence(&mut self) {
        (self.coming, self.seen, self.played) = ([None; _], [None; _], CHUNK);
        self.scattered = Bands::ZERO;
        self.sky.silence();
        self.air.silence();
        self.limiter.clear();
        self.last_limiters.iter_mut().for_each(Limiter::clear);
    }

    fn rewind(&mut self) {
        self.storm = Storm::CALM;
    }

    fn is_resting(&self) -> bool {
        let is_clear = self.played == CHUNK && self.sky.is_resting() && self.air.is_resting();
        is_clear && self.coming.iter().all(Option::is_none)
    }
}
