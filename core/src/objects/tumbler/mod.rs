//! `tumbler~`: the theatre's rain, crash and thunder barrels.

mod barrel;
mod settings;

use super::machine::{Gesture, Machine, Mechanism, Storm};
use super::shaft::{self, Shaft};
use crate::dsp::chance;
use crate::dsp::lanes::{Lanes, with_lanes};
use crate::dsp::schedule::Schedule;
use crate::dsp::spread::Spread;
use crate::gesture::rotation::{FASTEST, Motion};
use crate::interface::Events;
use crate::physics::air::Air;
use crate::physics::lightning::{Peal, Peals};
use crate::physics::load::{GRAVITY, Load};
use crate::physics::rain::Shower;
use crate::{Description, Port};
use barrel::{Barrel, Fall};
use fastrand::Rng;
use settings::{MATERIALS, PRESETS, Settings};
use std::f32::consts::TAU;
use std::num::NonZeroU16;

pub static DESCRIPTION: Description = Description::new("tumbler~", |vectors| {
    with_lanes!(vectors, |zero| Box::new(Machine::new(zero, Tumbler::new(zero))))
})
.about(
    "loose things in a turning barrel: rain, crash, thunder",
    "The load rides up the wall and comes down in avalanches, or in a steady fall when the \
             barrel is fast. Each thing falls, strikes and bounces, and the load runs on a little \
             after the handle stops.",
)
.inlets(shaft::INLETS)
.outlets(&[Port::signal("Sound")])
.tables(&[shaft::TABLE, Settings::TABLE])
.main(&["speed", "pace", "shower", "peal", "size", "length", "distance", "gain"])
.presets(PRESETS)
.bare("speed")
.reports(&[
    shaft::DONE,
    shaft::FINISHED,
    shaft::POSITION,
    ("hit SPEED", "With 'trace 1': a thing lands, at this many m/s."),
])
.random()
.placed();

/// Tuned: how often each thing falls in one turn of flow.
const FALLS_A_TURN: f32 = 2.5;
/// Tuned: the part of the barrel's speed that shakes things loose before the load gives way.
const TRICKLE: f32 = 0.12;
/// Below this flow, in turns a second, ever more things of a still load stay put. The first is due
/// at once, and would fall at any speed at all.
const CREEP: f32 = 0.001;
/// A cue of less strength than this does not tip the load all the way.
const TIPPING_STRENGTH: f32 = 0.02;
/// Tuned: how long a thing rolls and slides on after it lands, in s.
const ROLL_TIME: f32 = 0.18;
const MOST_BOUNCES: u8 = 2;
/// Tuned: the most things that a sudden cue throws down, and the usual time until each lands, in s.
const MOST_THROWN: usize = 40;
const THROW_TIME: f32 = 0.08;
/// Tuned: the RMS of a shower at a turn a second, and of the greatest clap of a peal.
const SHOWER_LEVEL: f32 = 0.02;
const PEAL_LEVEL: f32 = 0.1;
/// Tuned: the most that any number of claps at once come to, over the greatest of one peal.
const PEAL_CEILING: f32 = 0.65;

/// A thing in the air. Hundreds wait at once, so it is kept to 16 bytes.
#[derive(Clone, Copy)]
struct Flight {
    fall: Fall,
    bounces: u8,
    /// The size of the load that it left.
    count: NonZeroU16,
}

/// In this order, so that the small parts share a page of memory.
#[derive(Clone)]
#[repr(C)]
struct Tumbler<L: Lanes> {
    settings: Settings,
    load: Load,
    /// Falls' worth of flow until the next one.
    until_fall: f32,
    /// The flow that recent landings amount to, in turns a second. With few things it comes in surges.
    rolling: f32,
    shower: Shower,
    peals: Peals,
    storm: Storm,
    /// What a fade has left of the turning, from 0 to 1. It stays down while the barrel runs out.
    effort: f32,
    /// Two streams: for what falls, and for where it lands and all that is in the air. So a shower
    /// or a peal leaves the falls of a seeded take as they are.
    random: Rng,
    scatter: Rng,
    air: Air<L>,
    barrel: Barrel<L>,
}

impl<L: Lanes> Tumbler<L> {
    fn new(zero: L) -> Self {
        Self {
            settings: Settings::default(),
            load: Load::new(),
            until_fall: 0.0,
            rolling: 0.0,
            barrel: Barrel::new(zero),
            air: Air::new(zero),
            shower: Shower::default(),
            peals: Peals::default(),
            storm: Storm::CALM,
            effort: 1.0,
            random: Rng::with_seed(0),
            scatter: Rng::with_seed(0),
        }
    }

    fn count(&self) -> NonZeroU16 {
        NonZeroU16::new(self.settings.count as u16).unwrap_or(NonZeroU16::MIN)
    }

    /// A thing that will land at `velocity` m/s.
    fn flight(&mut self, velocity: f32) -> Flight {
        let bulk = chance::factor(&mut self.random, MATERIALS[self.settings.material].irregularity);
        let place = chance::signed(&mut self.scatter);
        Flight { fall: Fall { velocity, bulk, place }, bounces: 0, count: self.count() }
    }

    /// With less effort in the turning, things topple and are not thrown.
    fn drop_thing(&mut self, schedule: &mut Schedule<Flight>) {
        let height =
            self.settings.radius * (0.1 + 3.0 * self.load.slope.abs()).min(2.0) * self.random.f32();
        let velocity = self.effort * (2.0 * GRAVITY * height).sqrt();
        // Most land on the heap or at a slant, and in a big heap few reach the wall squarely.
        let squareness = self.random.f32().powf(0.6 * (self.settings.count as f32).ln() + 0.5);
        let flight = self.flight(velocity * (0.08 + 0.92 * squareness));
        schedule.add(velocity / GRAVITY * self.random.f32(), flight);
    }

    fn begin_peal(&mut self, Gesture { strength, seconds, rise }: Gesture) {
        let Settings { peal, crack, loudness, .. } = self.settings;
        let random = &mut self.scatter;
        let crack = (crack * chance::factor(random, 0.25)).min(1.0);
        let level = PEAL_LEVEL * peal * loudness * strength;
        self.peals.begin(Peal { level, seconds, rise, crack }, &mut self.air.field, random);
        self.storm.wait(random);
    }
}

impl<L: Lanes> Mechanism for Tumbler<L> {
    type Lanes = L;
    type Settings = Settings;
    type Item = Flight;
    /// Things in the air at once. More than that stay in the heap.
    const MOST_WAITING: usize = 2048;

    fn seed(&mut self, seed: u64) {
        self.random = Rng::with_seed(seed);
        self.barrel.seed(&mut self.random);
        self.scatter = Rng::with_seed(seed).fork();
        self.air.seed(&mut self.scatter);
    }

    fn settings(&self) -> &Settings {
        &self.settings
    }

    #[inline(always)]
    fn tune(&mut self, settings: &Settings, spread: Spread, schedule: &Schedule<Flight>) {
        self.settings = *settings;
        self.barrel.tune(settings, spread, schedule.rate());
        self.air.tune(schedule.rate(), schedule.tick_seconds() as f32, spread);
        let level = SHOWER_LEVEL * settings.shower * settings.loudness;
        // It must leave room for a shower as well, and lifts away as the thunder goes.
        let (share, peal) = (settings.thunder_share(), PEAL_LEVEL * settings.peal);
        let ceiling = PEAL_CEILING * peal * settings.loudness + 4.0 * level / share;
        self.air.field.ceiling =
            if share > 0.0 { ceiling.max(1e-6).powi(2) } else { f32::INFINITY };
        self.shower.tune(level, settings.shower_freq, settings.patter);
    }

    fn begin_cue(&mut self, gesture: Gesture, schedule: &mut Schedule<Flight>) {
        if gesture.strength == 0.0 {
            return;
        }
        self.storm.hold();
        self.effort = 1.0;
        if self.settings.peal > 0.0 {
            self.begin_peal(gesture);
        }
        let share = 1.0 - self.settings.thunder_share();
        if share > 0.0 && gesture.is_sudden() {
            // The load is thrown down from as high as the barrel's axle: the first thing squarely.
            let heave = (gesture.strength / TIPPING_STRENGTH).min(1.0).powi(2);
            self.load.tip(share * heave);
            let fastest = share * gesture.strength * (2.0 * GRAVITY * self.settings.radius).sqrt();
            let thrown = (heave * self.settings.count.min(MOST_THROWN) as f32).round() as usize;
            for thing in 0..thrown {
                let lag = if thing == 0 { 0.0 } else { chance::exponential(&mut self.random) };
                let squareness = if thing == 0 { 0.9 } else { 0.4 + 0.6 * self.random.f32() };
                let flight = self.flight(fastest * squareness / (1.0 + 0.5 * lag));
                schedule.add(THROW_TIME * lag, flight);
            }
        }
    }

    #[inline(always)]
    fn tick(&mut self, motion: &Motion, shaft: &Shaft, schedule: &mut Schedule<Flight>) {
        let seconds = schedule.tick_seconds() as f32;
        self.effort =
            if shaft.is_driven() { shaft.effort() } else { shaft.effort().min(self.effort) };
        self.load.advance(motion.step as f32, seconds, self.settings.radius, &mut self.random);
        let flow = self.load.flow.abs() + TRICKLE * motion.speed.abs();
        self.rolling = ((1.0 - seconds / ROLL_TIME) * self.rolling - 0.05 * seconds).max(0.0);
        let loose = if schedule.len() > 0 { 1.0 } else { (flow / CREEP).min(1.0) };
        let rubbing = 0.15 * flow * loose + 0.85 * self.rolling;
        let sliding = TAU * self.settings.radius * rubbing * self.effort;
        self.barrel.rub(sliding, &self.settings, schedule.rate());

        self.until_fall -= self.settings.count as f32 * FALLS_A_TURN * flow * seconds;
        while self.until_fall < 0.0 {
            if schedule.len() == Self::MOST_WAITING {
                self.until_fall = 0.0;
            } else {
                if loose == 1.0 || self.random.f32() < loose {
                    self.drop_thing(schedule);
                }
                self.until_fall += chance::exponential(&mut self.random);
            }
        }

        self.air.advance(&mut self.scatter);
        self.shower.advance(rubbing, self.effort, &mut self.air.field, &mut self.scatter);
        if self.settings.peal > 0.0 {
            let is_quiet = self.peals.is_resting();
            if let Some(gesture) = self.storm.advance((motion, shaft), is_quiet, &mut self.scatter)
            {
                self.begin_peal(gesture);
            }
        }
        self.peals.advance(shaft.fall(), &mut self.air.field, &mut self.scatter);
    }

    #[inline(always)]
    fn happen(&mut self, flight: Flight, schedule: &mut Schedule<Flight>, events: &mut Events) {
        let (Flight { fall, bounces, count }, load) = (flight, self.count());
        // What has been taken out of the load meanwhile does not land.
        if count > load && self.random.u64(..u64::from(count.get())) >= load.get().into() {
            return;
        }
        let rebound = self.barrel.strike(fall, &self.settings, schedule.rate(), &mut self.random);
        if self.settings.trace {
            events.report("hit", &[fall.velocity.into()]);
        }
        if bounces == 0 {
            self.rolling += 1.0 / (f32::from(load.get()) * FALLS_A_TURN * ROLL_TIME);
            self.rolling = self.rolling.min(FASTEST as f32);
        }
        let velocity = rebound * self.random.f32();
        if bounces < MOST_BOUNCES && velocity > 0.05 {
            let fall = Fall { velocity, ..fall };
            schedule
                .add(2.0 * velocity / GRAVITY, Flight { fall, bounces: bounces + 1, count: load });
        }
    }

    #[inline(always)]
    fn ring(&mut self, channels: &mut [&mut [f32]], _: &mut Events) {
        self.barrel.ring(channels);
        self.air.ring(channels);
    }

    fn hush(&mut self) {
        (self.peals, self.storm) = (Peals::default(), Storm::STOPPED);
        self.air.field.hush();
    }

    fn silence(&mut self) {
        (self.rolling, self.peals) = (0.0, Peals::default());
        self.storm.begin_again();
        self.barrel.reset();
        self.air.silence();
        // The hills answer only once there has been a peal.
        self.air.field.reverberate(0.0, 1.0);
        self.shower.calm();
    }

    fn rewind(&mut self) {
        (self.load, self.until_fall, self.effort) = (Load::new(), 0.0, 1.0);
        self.storm = Storm::CALM;
    }

    fn is_resting(&self) -> bool {
        let is_still = self.load.flow == 0.0 && self.rolling == 0.0 && self.peals.is_resting();
        is_still && self.barrel.is_resting() && self.air.is_resting()
    }
}
