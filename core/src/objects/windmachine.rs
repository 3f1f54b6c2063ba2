//! `windmachine~`: crank, slats and cloth in one object.

mod lanes;

use super::clothwg::Hanging;
use super::crank::Geometry;
use super::shaft::{self, Shaft};
use super::slat_settings::{Fabric, Looseness, Rub, SlatSettings, presets};
use crate::dsp::lanes::{Lanes, with_lanes};
use crate::dsp::spread::Spread;
use crate::dsp::upsampler::{FRAME, Frame, Upsampler};
use crate::gesture::drum::Drum;
use crate::interface::{Block, Events, Fade, Object};
use crate::physics::cloth::Cloth;
use crate::physics::slat::{Sheet, folds};
use crate::{Command, Description, Message, Port, Role, Taper, settings};
use lanes::SlatLanes;
use std::f32::consts::TAU;

pub static DESCRIPTION: Description = Description::new("windmachine~", |vectors| {
    with_lanes!(vectors, |zero| Box::new(WindMachine::new(zero)))
})
.about(
    "a theatre wind machine: twelve slats rub a cloth",
    "Send start and a stagehand plays it, or turn it with a handle or a speed. Faster is louder, \
     brighter and higher. The presets wind, breeze, gale and howl are heard as weather. It takes the \
     messages of crank, windslat~ and clothwg~.",
)
.inlets(shaft::INLETS)
.outlets(&[Port::signal("Wind")])
.tables(&[
    shaft::TABLE,
    Movement::TABLE,
    Geometry::TABLE,
    Rub::TABLE,
    Fabric::TABLE,
    Looseness::TABLE,
    Hanging::TABLE,
])
.main(&["speed", "pace", "gustiness", "whistle", "freqFactor", "billow", "distance", "gain"])
.presets(presets::MACHINE)
.bare("speed")
.reports(&[shaft::DONE, shaft::FINISHED, shaft::POSITION])
.random()
.placed();

settings! {
    struct Movement {
        velocity: f32 = Message::number("velocity", [-200.0, 200.0], 0.0)
            .shown("Velocity", "Crank").taper(Taper::Power(3.0))
            .unit("m/s").role(Role::Drive)
            .help("Adds to the speed, as a velocity of the slats."),
        active: bool = Message::switch("active", true)
            .shown("Active", "Set-up")
            .wiring()
            .help("0 fades the machine out and stops computing it."),
    }
}

/// The time in which the overall level follows the drum, in s: as `windmachine-poly~` ramps it.
const LEVEL_TIME: f32 = 0.005;
/// The drum moves on once in this many frames, about 1.5 ms, and the slats glide in between.
const TURN_FRAMES: usize = 2;

struct WindMachine<L: Lanes> {
    movement: Movement,
    geometry: Geometry,
    rub: Rub,
    slat_settings: SlatSettings,
    hanging: Hanging,
    rate: f32,
    spread: Spread,
    shaft: Shaft,
    /// What `velocity` last added to the shaft's speed, in turns a second.
    added_speed: f32,
    drum: Drum,
    sheet: Sheet,
    slats: SlatLanes<L>,
    /// The frames until the drum next moves on.
    frames_due: usize,
    level: f32,
    /// One of each for every channel. The cloths are alike, so their sum is the sound of one.
    frames: Vec<Frame>,
    upsamplers: Vec<Upsampler>,
    cloths: Vec<Cloth>,
    sounding: bool,
}

impl<L: Lanes> WindMachine<L> {
    fn new(zero: L) -> Self {
        Self {
            movement: Movement::default(),
            geometry: Geometry::default(),
            rub: Rub::default(),
            slat_settings: SlatSettings::new(),
            hanging: Hanging::default(),
            rate: 44_100.0,
            spread: Spread::MONO,
            shaft: Shaft::new(),
            added_speed: 0.0,
            drum: Drum::at_rest(),
            sheet: Sheet::new(),
            slats: SlatLanes::new(zero),
            frames_due: 0,
            level: 0.0,
            frames: Vec::new(),
            upsamplers: Vec::new(),
            cloths: Vec::new(),
            sounding: false,
        }
    }

    fn hang_cloths(&mut self) {
        self.cloths.iter_mut().for_each(|cloth| self.hanging.hang(cloth));
    }

    /// In turns a second.
    fn speed_from_velocity(&self) -> f32 {
        self.movement.velocity / (TAU * self.geometry.radius)
    }

    fn turn(&mut self, seconds: f64, extra_speed: f32) {
        self.added_speed = self.speed_from_velocity();
        let motion = self.shaft.advance(seconds, extra_speed.into());
        self.drum.turn(&self.geometry.layout(), &motion, seconds as f32);
        let bearings = if self.movement.active { &self.drum.bearings[..] } else { &[] };
        self.slats.place(bearings, &self.rub, &self.spread);
    }

    fn render_frame(&mut self, extra_speed: f32) {
        let factor = self.slat_settings.factor;
        let seconds = (FRAME * factor) as f64 / f64::from(self.rate);
        if self.frames_due == 0 || !self.sounding {
            self.frames_due = if self.sounding { TURN_FRAMES } else { 1 };
            self.turn(seconds * self.frames_due as f64, extra_speed);
        }
        self.frames_due -= 1;

        let model = self.slat_settings.next_model(self.sounding);
        self.sheet.follow(model, self.drum.tension, self.drum.velocity, self.sounding);
        let frames = &mut self.frames;
        frames.fill([0.0; FRAME]);
        self.slats.render(model, &self.sheet, frames);

        let change = (self.drum.level - self.level) * (seconds as f32 / LEVEL_TIME).min(1.0);
        self.sounding = self.slats.is_busy();
        for (frame, upsampler) in frames.iter_mut().zip(&mut self.upsamplers) {
            for (sample, index) in frame.iter_mut().zip(0..FRAME as i32) {
                *sample *= self.level + change * (index as f32 / FRAME as f32);
            }
            upsampler.feed(frame, factor);
            self.sounding = self.sounding || !upsampler.is_silent();
        }
        self.level += change;
    }
}

impl<L: Lanes> Object for WindMachine<L> {
    fn apply(&mut self, command: &Command, events: &mut Events) {
        if self.hanging.set(command) {
            return self.hang_cloths();
        }
        if command.id() == shaft::STOP.id {
            self.shaft.rotation.lessen_signal(std::mem::take(&mut self.added_speed).into());
            self.movement.velocity = 0.0;
        }
        let _ = self.shaft.apply(command, events)
            || self.movement.set(command)
            || self.geometry.set(command)
            || self.rub.set(command)
            || self.slat_settings.set(command);
    }

    fn reset(&mut self, _: &mut Events) {
        self.shaft.reset();
        self.added_speed = 0.0;
        self.slats.reset();
        self.upsamplers.iter_mut().for_each(Upsampler::clear);
        self.cloths.iter_mut().for_each(Cloth::reset);
        (self.drum, self.level, self.sounding) = (Drum::at_rest(), 0.0, false);
    }

    fn lapse(&mut self, events: &mut Events) {
        let shaft = self.shaft.lapsed(events);
        self.reset(events);
        self.shaft = shaft;
    }

    fn spread(&mut self, spread: Spread) {
        self.spread = spread;
    }

    fn fade(&mut self, fade: Fade) {
        self.shaft.set_fade(fade);
    }

    fn speed(&self) -> Option<f64> {
        Some(self.shaft.speed())
    }

    fn seed(&mut self, seed: u64) {
        if self.shaft.seed(seed) && !self.sounding {
            self.slats.reset();
            (self.drum, self.level) = (Drum::at_rest(), 0.0);
        }
        self.slats.seed(&mut fastrand::Rng::with_seed(seed));
        self.sheet.fold = folds::first(seed);
    }

    fn prepare(&mut self, rate: f32) {
        self.rate = rate;
        self.slat_settings.prepare(rate);
        self.frames.resize(self.spread.channels, [0.0; FRAME]);
        self.upsamplers = vec![Upsampler::new(); self.spread.channels];
        self.cloths = (0..self.spread.channels).map(|_| Cloth::new(rate)).collect();
        self.hang_cloths();
    }

    fn process(&mut self, block: Block<'_>, events: &mut Events) {
        let Block { inputs: [speed, _], mut outputs, .. } = block;
        let from_velocity = self.speed_from_velocity();
        let mut done = 0;
        while done < speed.len() {
            if self.upsamplers[0].is_hungry() {
                let still = !self.sounding && from_velocity == 0.0;
                if still && self.shaft.idle(&speed[done..], self.rate) {
                    self.level = 0.0;
                    break;
                }
                self.render_frame(speed[done] + from_velocity);
            }
            let mut count = 0;
            for (output, upsampler) in outputs.iter_mut().zip(&mut self.upsamplers) {
                count = upsampler.drain(&mut output[done..]);
            }
            done += count;
        }
        for (output, cloth) in outputs.iter_mut().zip(&mut self.cloths) {
            cloth.tighten(self.drum.tension);
            cloth.process(output);
        }
        self.shaft.report(events);
    }
}
