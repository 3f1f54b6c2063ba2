//! `creak~`: one clay pot turning in another.

mod door;
mod hinge;
mod settings;

use super::machine::{Gesture, Machine, Mechanism};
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
use door::Door;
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
             Turned slowly it gives single creaks; faster, they run together into a pitched groan. \
             A door's cue can begin with its latch, and end with a slam.",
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
/// Tuned: the middle of the echo of a door's blows in Hz, and its width in octaves.
const DOOR_ECHO: (f32, f32) = (250.0, 4.5);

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
    door: Door<L>,
    /// The strength of a cue that begins at this tick.
    cue: Option<f32>,
    /// The cues that began as a door shutting, and have yet to end.
    closings: u8,
    air: Air<L>,
    /// For the body and the door: the echo's first power for each unit of theirs, and their sum of
    /// squares in this tick.
    echoes: [Bands; 2],
    radiated: [f32; 2],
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
            door: Door::new(zero),
            cue: None,
            closings: 0,
            air: Air::new(zero),
            echoes: [Bands::ZERO; 2],
            radiated: [0.0; 2],
            random: Rng::with_seed(0),
            wear: Rng::with_seed(0),
            scatter: Rng::with_seed(0),
        }
    }

    fn is_stuck(&self) -> bool {
        !self.rubbing.is_dragged() && self.shaken < 1e-5
    }

    /// Only a cue is a swing of the door. Anything else that turns the shaft just works the hinge.
    #[inline(always)]
    fn swing_door(&mut self, shaft: &Shaft, seconds: f32) {
        let Settings { latch, slam, .. } = self.settings;
        if let Some(strength) = self.cue.take() {
            self.closings = self.closings.saturating_add(u8::from(slam > 0.0));
            if latch > 0.0 {
                self.door.draw_latch(strength);
            }
        }
        if let Some(speed) = shaft.just_finished().filter(|_| self.closings > 0) {
            self.closings -= 1;
            // A timed stop lets the cue run out, but nothing may start because of it.
            if slam > 0.0 && shaft.fall() == 1.0 {
                self.door.shut(speed);
            }
        }
        if !self.door.is_resting() {
            self.door.advance(seconds, &self.settings);
        }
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

#[inline(always)]
fn sum_of_squares(channels: &[&mut [f32]]) -> f32 {
    channels.iter().flat_map(|sound| sound.iter()).map(|it| it * it).sum()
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
        self.door.seed(self.wear.clone().fork());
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
        self.echoes = [colour, Bands::hump(DOOR_ECHO.0, DOOR_ECHO.1)]
            .map(|colour| colour * (settings.echo.powi(2) / (1.0 + REVERBERATION.0)));
        self.door.tune(settings, spread, rate);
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

    fn begin_cue(&mut self, gesture: Gesture, _: &mut Schedule<()>) {
        self.cue = Some(gesture.strength);
    }

    #[inline(always)]
    fn tick(&mut self, motion: &Motion, shaft: &Shaft, schedule: &mut Schedule<()>) {
        self.body.settle();
        let Settings { slips, slip_time, warp, .. } = self.settings;
        let seconds = schedule.tick_seconds() as f32;
        self.air.advance(&mut self.scatter);
        for (radiated, echo) in std::mem::take(&mut self.radiated).into_iter().zip(self.echoes) {
            let power = radiated / (seconds * schedule.rate());
            if power > 0.0 {
                self.air.field.surround(echo * power);
            }
        }
        self.swing_door(shaft, seconds);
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
        let mut struck = 0.0;
        if !self.door.is_resting() {
            self.door.ring(channels);
            struck = sum_of_squares(channels);
        }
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
            self.radiated[0] += sum_of_squares(channels) - struck;
            self.radiated[1] += struck;
        }
        self.air.ring(channels);
    }

    fn hush(&mut self) {
        self.closings = 0;
        self.door.hold();
    }

    fn rewind(&mut self) {
        self.closings = 0;
    }

    fn silence(&mut self) {
        (self.contact, self.hinge, self.shaken, self.radiated) = Default::default();
        (self.rubbing, self.spot) = (Rubbing::new(1.0, 1.0, 0.0, 1.0), 1.0);
        self.body.reset();
        self.door.reset();
        self.air.silence();
    }

    fn is_resting(&self) -> bool {
        self.is_stuck() && self.body.is_resting() && self.door.is_resting() && self.air.is_resting()
    }
}
