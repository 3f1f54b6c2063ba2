//! `creak~`: one clay pot turning in another.

mod hinge;
mod settings;

use super::machine::{Machine, Mechanism};
use super::shaft::{self, Shaft};
use crate::dsp::chance;
use crate::dsp::lanes::{Lanes, WIDE, each_lane, with_lanes};
use crate::dsp::schedule::Schedule;
use crate::dsp::spread::{MOST_CHANNELS, Spread};
use crate::gesture::rotation::Motion;
use crate::interface::{Block, Events};
use crate::physics::air::{Air, Bands};
use crate::physics::body::{Body, irregularity};
use crate::physics::resonator::Placed;
use crate::physics::scrape::REFERENCE_RATE;
use crate::physics::stick_slip::{Rubbing, StickSlip};
use crate::{Description, Port};
use fastrand::Rng;
use hinge::Hinge;
use settings::{PRESETS, Settings};
use std::f32::consts::TAU;

pub static DESCRIPTION: Description = Description::new("creak~", |vectors| {
    with_lanes!(vectors, |zero| Box::new(Machine::new(zero, Creak::new(zero))))
})
.about(
    "one clay pot turning in another: pots, doors, ropes",
    "The surfaces stick until the strain tears them free, and each slip jolts the body. \
             Turned slowly it gives single creaks; faster, they run together into a pitched groan.",
)
.inlets(shaft::INLETS)
.outlets(&[Port::signal("Sound")])
.tables(&[shaft::TABLE, Settings::TABLE])
.main(&["speed", "slips", "flutter", "jumps", "minFreq", "length", "distance", "gain"])
.presets(PRESETS)
.bare("speed")
.reports(&[
    shaft::DONE,
    shaft::FINISHED,
    shaft::POSITION,
    ("slip", "With 'trace 1': the surfaces let go."),
])
.random()
.placed();

const SETS: usize = 4;
/// Tuned: full scale for a slip.
const LOUDNESS: f32 = 0.5;
/// Tuned: the part of the time that slipping may take. Any faster and the surfaces would not stick again.
const MOST_SLIPPING: f32 = 0.5;
/// Tuned: the noise in a slip at full rasp, over the force of the slip.
const RASP: f32 = 0.8;
/// Tuned: the echo's energy over that of its own first part, and its decay in s.
const REVERBERATION: (f32, f32) = (3.0, 0.08);

#[derive(Clone)]
struct Creak<L: Lanes> {
    settings: Settings,
    contact: StickSlip,
    rubbing: Rubbing,
    hinge: Hinge,
    /// A factor on the grip of the spot that it is stuck to.
    spot: f32,
    /// A factor on the force, and the force of the grit at unit sliding.
    load: f32,
    rasp: f32,
    grit: u32,
    /// The largest recent force.
    shaken: f32,
    body: Placed<L, SETS>,
    /// For each channel, how the force drives each mode.
    shapes: [[L; SETS]; MOST_CHANNELS],
    air: Air<L>,
    /// The echo's first power for each unit of the body's, and the body's sum of squares in this tick.
    echo: Bands,
    radiated: f32,
    /// The contact's chance, and the hinge's.
    random: Rng,
    wear: Rng,
    /// For the air.
    scatter: Rng,
}

impl<L: Lanes> Creak<L> {
    fn new(zero: L) -> Self {
        Self {
            settings: Settings::default(),
            contact: StickSlip::default(),
            rubbing: Rubbing::new(1.0, 1.0, 0.0, 1.0),
            hinge: Hinge::default(),
            spot: 1.0,
            load: 1.0,
            rasp: 0.0,
            grit: 1,
            shaken: 0.0,
            body: Placed::new(zero),
            shapes: [[zero; SETS]; MOST_CHANNELS],
            air: Air::new(zero),
            echo: Bands::ZERO,
            radiated: 0.0,
            random: Rng::with_seed(0),
            wear: Rng::with_seed(0),
            scatter: Rng::with_seed(0),
        }
    }

    fn is_stuck(&self) -> bool {
        !self.rubbing.is_dragged() && self.shaken < 1e-5
    }

    /// Drags the contact for as long as `forces`, and gives the force on the body.
    fn drag(&mut self, forces: &mut [f32], events: &mut Events) {
        for force in forces {
            let (shake, began) = self.contact.step(&self.rubbing);
            if began {
                self.spot = chance::factor(&mut self.random, self.settings.roughness);
                if self.settings.trace {
                    events.report("slip", &[]);
                }
            }
            let grit = self.rasp * self.contact.sliding(&self.rubbing) * f32::noise(&mut self.grit);
            (*force, self.shaken) =
                (self.load * (shake + grit), shake.abs().max(0.99 * self.shaken));
        }
    }
}

/// Each mode radiates from its own part of the body, and neighbours from opposite sides.
fn place_of(mode: usize) -> f32 {
    (0.6 + 0.4 * irregularity(2000 + mode)) * if mode.is_multiple_of(2) { 1.0 } else { -1.0 }
}

impl<L: Lanes> Mechanism for Creak<L> {
    type Lanes = L;
    type Settings = Settings;
    type Item = ();
    const MOST_WAITING: usize = 0;

    fn seed(&mut self, seed: u64) {
        (self.random, self.wear) = (Rng::with_seed(seed), Rng::with_seed(seed).fork());
        self.grit = self.wear.u32(1..);
        self.scatter = Rng::with_seed(!seed).fork();
        self.air.seed(&mut self.scatter);
    }

    fn settings(&self) -> &Settings {
        &self.settings
    }

    #[inline(always)]
    fn tune(&mut self, settings: &Settings, spread: Spread, schedule: &Schedule<()>) {
        let Settings { min_freq: lowest, max_freq: highest, tilt, slip_time, slips, .. } =
            *settings;
        let (decay, rate) = (settings.decay / 1000.0, schedule.rate());
        self.contact.stretch_time(slip_time / self.settings.slip_time);
        self.settings = *settings;
        self.rasp = RASP * settings.rasp * (rate / REFERENCE_RATE).sqrt();
        self.air.tune(rate, schedule.tick_seconds() as f32, spread);
        self.air.field.reverberate(REVERBERATION.0, REVERBERATION.1);
        let colour =
            Bands::hump((lowest * highest).sqrt(), 1.0 + 0.6 * (highest / lowest).log2().abs());
        self.echo = colour * (settings.echo.powi(2) / (1.0 + REVERBERATION.0));
        self.body.spread(spread);
        let levels = Body { lowest, highest, decay, tilt }.tune(&mut self.body, rate);
        // A slip's impulse grows with its length, and rings that pile up are turned down.
        let level = LOUDNESS * settings.loudness * 1000.0
            / (slip_time * rate * (1.0 + 0.5 * slips * decay).sqrt());
        for (set, levels) in levels.into_iter().enumerate() {
            let shapes = levels
                * each_lane(levels, |lane| irregularity(1000 + set * WIDE + lane))
                * (4.0 * level);
            let gains: [_; WIDE] =
                std::array::from_fn(|lane| spread.gains(place_of(set * WIDE + lane)));
            for (channel, placed) in self.shapes[..spread.channels].iter_mut().enumerate() {
                placed[set] = shapes * each_lane(levels, |lane| gains[lane][channel]);
            }
        }
    }

    #[inline(always)]
    fn tick(&mut self, motion: &Motion, _: &Shaft, schedule: &mut Schedule<()>) {
        self.body.settle();
        let Settings { slips, slip_time, warp, .. } = self.settings;
        let seconds = schedule.tick_seconds() as f32;
        self.air.advance(&mut self.scatter);
        let power = std::mem::take(&mut self.radiated) / (seconds * schedule.rate());
        if power > 0.0 {
            self.air.field.surround(self.echo * power);
        }
        let uneven = self.hinge.advance(motion, seconds, &self.settings, &mut self.wear);
        let angle = TAU * motion.angle as f32;
        let tightness = 1.0 + warp * (0.35 * angle.sin() + 0.2 * (3.0 * angle + 1.0).sin());
        let slip = slip_time / 1000.0;
        let wanted = slips * motion.speed * uneven.pitch;
        let slips = wanted / (1.0 + (wanted * slip / MOST_SLIPPING).powi(2)).sqrt();
        self.rubbing = Rubbing::new(slip, tightness * self.spot, slips, schedule.rate());
        self.load = uneven.load;
    }

    #[inline(always)]
    fn ring(&mut self, channels: &mut [&mut [f32]], events: &mut Events) {
        if self.is_stuck() {
            self.body.ring(channels);
        } else {
            let mut forces = [0.0; Block::LONGEST];
            self.drag(&mut forces[..channels[0].len()], events);
            for ((body, shapes), sound) in
                self.body.copies().iter_mut().zip(&self.shapes).zip(&mut *channels)
            {
                body.drive(&forces, shapes, sound);
            }
        }
        if self.settings.echo > 0.0 {
            self.radiated +=
                channels.iter().flat_map(|sound| sound.iter()).map(|it| it * it).sum::<f32>();
        }
        self.air.ring(channels);
    }

    fn silence(&mut self) {
        (self.contact, self.hinge, self.shaken, self.radiated) = Default::default();
        (self.rubbing, self.spot) = (Rubbing::new(1.0, 1.0, 0.0, 1.0), 1.0);
        self.body.reset();
        self.air.silence();
    }

    fn is_resting(&self) -> bool {
        self.is_stuck() && self.body.is_resting() && self.air.is_resting()
    }
}
