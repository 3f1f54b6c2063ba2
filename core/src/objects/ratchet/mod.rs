//! `ratchet~`: the theatre's machines of pegs and teeth.

mod bodies;
mod burst;
mod settings;

use super::machine::{Gesture, Machine, Mechanism};
use super::shaft::{self, Shaft};
use crate::dsp::chance;
use crate::dsp::lanes::{Lanes, with_lanes};
use crate::dsp::schedule::Schedule;
use crate::dsp::spread::Spread;
use crate::dsp::units::db_to_gain;
use crate::gesture::pegs::Sweep;
use crate::gesture::rotation::Motion;
use crate::interface::Events;
use crate::physics::air::Air;
use crate::{Description, Port};
use bodies::{Knock, Soundboard};
use fastrand::Rng;
use settings::{ACTIONS, PRESETS, Settings};

pub static DESCRIPTION: Description = Description::new("ratchet~", |vectors| {
    with_lanes!(vectors, |zero| Box::new(Machine::new(zero, Ratchet::new(zero))))
})
.about(
    "pegs on a wheel strike or pluck: fire, crash, aeroplane, hooves, gunshots, steam",
    "Each peg sounds on the sample at which it passes, in either direction, and harder when \
             the wheel is faster.",
)
.inlets(shaft::INLETS)
.outlets(&[Port::signal("Sound")])
.tables(&[shaft::TABLE, ACTIONS, Settings::TABLE])
.main(&["speed", "pace", "freq", "decay", "burst", "length", "distance", "gain"])
.presets(PRESETS)
.bare("speed")
.reports(&[
    shaft::DONE,
    shaft::FINISHED,
    shaft::POSITION,
    ("hit PEG SPEED", "With 'trace 1': a peg, counted from 0, strikes at this many m/s."),
])
.random()
.placed();

/// Rattles that go on at once. Half the queue is kept for the pegs themselves.
const MOST_RATTLES: usize = 64;
/// Tuned: the hardest blow in m/s, and the speed that gives a quarter of its energy, in turns a second.
const HARDEST: f32 = 2.0;
const HALF_SPEED: f32 = 1.0;
/// Tuned: the blow that begins a cue of full strength, in m/s.
const CUE_VELOCITY: f32 = 1.65;
/// A single blow is as it would be on the wheel when its cue is this long, in s.
const USUAL_CUE: f32 = 1.0;
/// Tuned: the second wheel's speed over the first's. At 72 Hz they beat a little over once a second.
const TWIN_RATIO: f64 = 0.983;
/// Tuned: how far across the stage a rebound strays from its peg.
const REBOUND_SCATTER: f32 = 0.4;

#[derive(Clone, Copy)]
enum Hit {
    /// Its index, its place in the whole sequence, and the factor on the times of its burst.
    Peg { peg: usize, turn: usize, velocity: f32, stretch: f32 },
    /// A peg of the second wheel.
    Twin { turn: usize, velocity: f32 },
    /// With the velocity and place of the peg that began it.
    Rebound { so_far: usize, velocity: f32, place: f32 },
}

#[derive(Clone)]
struct Ratchet<L: Lanes> {
    settings: Settings,
    /// The two wheels at the last tick, in turns.
    angle: f64,
    twin_angle: f64,
    /// How many blows cues have struck. They take the pegs in turn.
    cued: usize,
    bodies: Soundboard<L>,
    air: Air<L>,
    /// Two streams: for the blows, and for where rebounds fall and all that is in the air. So a burst
    /// or an echo leaves the rhythm of a seeded take as it is.
    random: Rng,
    scatter: Rng,
}

impl<L: Lanes> Ratchet<L> {
    fn new(zero: L) -> Self {
        Self {
            settings: Settings::default(),
            angle: 0.0,
            twin_angle: 0.0,
            cued: 0,
            bodies: Soundboard::new(zero),
            air: Air::new(zero),
            random: Rng::with_seed(0),
            scatter: Rng::with_seed(0),
        }
    }

    /// A factor up to 1. Fully uneven, most blows are faint and a few crack.
    fn random_gain(&mut self) -> f32 {
        let unevenness = self.settings.unevenness;
        (1.0 - 0.6 * unevenness * self.random.f32()).powf(1.0 + 4.0 * unevenness * unevenness)
    }

    /// A factor up to 1. Cracks of energy E are as common as E^-1.5, so each halving of the
    /// amplitude doubles their number.
    fn crack(&mut self) -> f32 {
        if self.settings.crackle == 0.0 {
            return 1.0;
        }
        let range = db_to_gain(self.settings.crackle);
        (1.0 + (range - 1.0) * self.random.f32()).recip()
    }

    /// The pegs stand in a row across the stage, and a lone one in the middle. With a twin, each
    /// wheel has its side.
    fn place(&self, peg: usize) -> f32 {
        let pegs = self.settings.peg_angles().len();
        // Neighbours in time are far apart: the even pegs come first, then the odd.
        let rank = peg / 2 + peg % 2 * pegs.div_ceil(2);
        (2 * rank + 1) as f32 / pegs as f32 - 1.0 - self.settings.twin
    }

    fn rebound(&mut self, so_far: usize, velocity: f32, place: f32, schedule: &mut Schedule<Hit>) {
        let Settings { rebounds, rattle, .. } = self.settings;
        if so_far < rebounds && schedule.len() < MOST_RATTLES {
            let gap = rattle / 1000.0 / rebounds as f32
                * (0.3 + 0.7 * chance::exponential(&mut self.random));
            schedule.add(gap, Hit::Rebound { so_far: so_far + 1, velocity, place });
        }
    }

    /// Schedules `hit(peg, turn)` for each peg that a wheel passes in this tick.
    fn pass_pegs(
        &self,
        sweep: Sweep,
        schedule: &mut Schedule<Hit>,
        hit: impl Fn(usize, usize) -> Hit,
    ) {
        let pegs = self.settings.peg_angles();
        for (peg, degrees) in pegs.iter().enumerate() {
            let angle = f64::from(*degrees as f32) / 360.0;
            if let Some((through, tooth)) = sweep.crossing(angle, self.settings.teeth as f64) {
                let seconds = (through * schedule.tick_seconds()) as f32;
                schedule.add(seconds, hit(peg, tooth as usize * pegs.len() + peg));
            }
        }
    }

    /// What a hit comes to, once its rebound is scheduled and its burst let loose.
    fn knock(&mut self, hit: Hit, schedule: &mut Schedule<Hit>) -> Knock {
        let Settings { rebounds, rebound_level, unevenness, twin, .. } = self.settings;
        let (turn, velocity, place, stretch) = match hit {
            Hit::Peg { peg, turn, velocity, stretch } => (turn, velocity, self.place(peg), stretch),
            Hit::Twin { turn, velocity } => (turn, velocity * twin, 1.0, 1.0),
            Hit::Rebound { so_far, velocity, place } => {
                self.rebound(so_far, velocity, place, schedule);
                let left = (1.0 - (so_far - 1) as f32 / rebounds.max(1) as f32).max(0.0);
                let turn = self.random.u64(..8) as usize;
                let velocity = velocity * rebound_level * left * left * self.random_gain();
                let place = place + REBOUND_SCATTER * chance::signed(&mut self.scatter);
                return Knock { turn, velocity, crack: self.crack(), astray: 1.0, place };
            }
        };
        self.rebound(0, velocity, place, schedule);
        let velocity = velocity * self.random_gain();
        if self.settings.burst > 0.0 {
            burst::release(
                turn,
                velocity,
                place,
                stretch,
                &self.settings,
                &mut self.air.field,
                &mut self.scatter,
            );
        }
        Knock { turn, velocity, crack: self.crack(), astray: unevenness, place }
    }
}

impl<L: Lanes> Mechanism for Ratchet<L> {
    type Lanes = L;
    type Settings = Settings;
    type Item = Hit;
    const MOST_WAITING: usize = 2 * MOST_RATTLES;

    fn seed(&mut self, seed: u64) {
        self.random = Rng::with_seed(seed);
        self.bodies.seed(&mut self.random);
        self.scatter = Rng::with_seed(seed).fork();
        self.air.seed(&mut self.scatter);
        self.cued = 0;
    }

    fn settings(&self) -> &Settings {
        &self.settings
    }

    #[inline(always)]
    fn tune(&mut self, settings: &Settings, spread: Spread, schedule: &Schedule<Hit>) {
        self.settings = *settings;
        self.bodies.tune(settings, spread, schedule.rate());
        self.air.tune(schedule.rate(), schedule.tick_seconds() as f32, spread);
    }

    fn begin_cue(&mut self, gesture: Gesture, schedule: &mut Schedule<Hit>) {
        let Settings { single, .. } = self.settings;
        if gesture.strength > 0.0 && (single || gesture.is_sudden()) {
            let (turn, velocity) = (self.cued, CUE_VELOCITY * gesture.strength);
            let stretch = if single { (gesture.seconds / USUAL_CUE).min(8.0) } else { 1.0 };
            let peg = turn % self.settings.peg_angles().len();
            schedule.add(0.0, Hit::Peg { peg, turn, velocity, stretch });
            self.cued = turn.wrapping_add(1);
        }
    }

    #[inline(always)]
    fn tick(&mut self, motion: &Motion, _: &Shaft, schedule: &mut Schedule<Hit>) {
        self.bodies.settle();
        self.air.advance(&mut self.scatter);
        let speed = (motion.step / schedule.tick_seconds()).abs() as f32;
        let velocity = HARDEST * (0.15 + 0.85 * speed / (speed + HALF_SPEED));
        let sweep = Sweep::new(std::mem::replace(&mut self.angle, motion.angle), motion);
        self.pass_pegs(sweep, schedule, |peg, turn| Hit::Peg { peg, turn, velocity, stretch: 1.0 });
        if self.settings.twin > 0.0 {
            let step = TWIN_RATIO * motion.step;
            let twin = Motion { angle: (self.twin_angle + step).rem_euclid(1.0), step, ..*motion };
            let sweep = Sweep::new(std::mem::replace(&mut self.twin_angle, twin.angle), &twin);
            self.pass_pegs(sweep, schedule, |_, turn| Hit::Twin { turn, velocity });
        }
    }

    #[inline(always)]
    fn happen(&mut self, hit: Hit, schedule: &mut Schedule<Hit>, events: &mut Events) {
        if let (Hit::Peg { peg, velocity, .. }, true) = (hit, self.settings.trace) {
            events.report("hit", &[peg as f64, velocity.into()]);
        }
        let knock = self.knock(hit, schedule);
        self.bodies.excite(knock, &self.settings);
    }

    #[inline(always)]
    fn ring(&mut self, channels: &mut [&mut [f32]], _: &mut Events) {
        self.bodies.ring(channels);
        self.air.ring(channels);
    }

    fn hush(&mut self) {
        self.air.field.hush();
    }

    fn silence(&mut self) {
        self.bodies.reset();
        self.air.silence();
    }

    fn rewind(&mut self) {
        (self.angle, self.twin_angle, self.cued) = (0.0, 0.0, 0);
    }

    fn is_resting(&self) -> bool {
        self.bodies.is_resting() && self.air.is_resting()
    }
}
