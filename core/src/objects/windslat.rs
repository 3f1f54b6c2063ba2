//! `windslat~`: one slat of the wind machine.

use super::slat_settings::{Fabric, Looseness, Rub, SlatSettings, TENSION, presets};
use crate::dsp::upsampler::{FRAME, Frame, Upsampler};
use crate::interface::{Block, Events, Object};
use crate::physics::slat::{Sheet, SlatDrive, Slats, folds};
use crate::{Command, Description, Message, Port, Role, Taper, settings};

pub static DESCRIPTION: Description = Description::new("windslat~", |_| Box::new(WindSlat::new()))
    .about(
        "one wooden slat rubbing a cloth",
        "Give it a velocity and it sounds. With drag, the cloth sticks and slips under it, and that \
         rings three modes. Without, a scrape rings them, as in the paper. Twelve of these make the \
         wind machine.",
    )
    .inlets(&[Port::signal("Messages; a signal from -1 to 1 replaces the built-in rough surface")])
    .outlets(&[Port::signal("Sound")])
    .tables(&[Movement::TABLE, &[STOP, FOLD], Rub::TABLE, Fabric::TABLE, Looseness::TABLE])
    .main(&["velocity", "force", "drag", "billow", "whistle", "weave", "freqFactor"])
    .presets(presets::SLAT)
    .bare("velocity")
    .reports(&[("done", "The fade after 'active 0' is over, so the voice may be muted.")])
    .random();

const FOLD: Message = Message::number("fold", [0.0, folds::FOLDS], 0.0).role(Role::Action).help(
    "The position in the cloth's billowing. crank sends it, so that its slats billow together.",
);

const STOP: Message = Message::action("stop")
    .overrides(&["velocity"])
    .help("Bring the slat to rest. A time in ms lets it die away.");

settings! {
    struct Movement {
        velocity: f32 = Message::number("velocity", [-200.0, 200.0], 0.0)
            .shown("Velocity", "Scrape").taper(Taper::Power(3.0))
            .unit("m/s").role(Role::Drive)
            .help("How fast the slat moves over the cloth. 0.5 to 2 is ordinary playing."),
        tension: f32 = TENSION,
        active: bool = Message::switch("active", true)
            .shown("Active", "Set-up")
            .wiring()
            .help("0 fades the slat out and stops computing it."),
    }
}

/// Frames of exact silence after which the inlet counts as unconnected. Pd does not say.
const UNPLUGGED: usize = 8;

struct WindSlat {
    movement: Movement,
    rub: Rub,
    slat_settings: SlatSettings,
    sheet: Sheet,
    slat: Slats<f32>,
    upsampler: Upsampler,
    /// The inlet's signal during the last frame, at the model's rate.
    surface: Frame,
    surface_position: usize,
    silent_frames: usize,
    sounding: bool,
    owes_done: bool,
}

impl WindSlat {
    fn new() -> Self {
        Self {
            movement: Movement::default(),
            rub: Rub::default(),
            slat_settings: SlatSettings::new(),
            sheet: Sheet::new(),
            slat: Slats::new(0.0),
            upsampler: Upsampler::new(),
            surface: [0.0; FRAME],
            surface_position: 0,
            silent_frames: UNPLUGGED,
            sounding: false,
            owes_done: false,
        }
    }

    fn render_frame(&mut self) {
        let plugged = self.surface.iter().fold(false, |any, &sample| any | (sample != 0.0));
        self.silent_frames = if plugged { 0 } else { UNPLUGGED.min(self.silent_frames + 1) };
        let surface = (self.silent_frames < UNPLUGGED).then_some(&self.surface);

        let Rub { grain, force } = self.rub;
        let Movement { velocity, tension, active } = self.movement;
        let drive = SlatDrive { velocity: velocity.abs(), grain, force, place: 0.0 };
        self.slat.set(0, active.then_some(drive));
        let model = self.slat_settings.next_model(self.sounding);
        self.sheet.follow(model, tension, drive.velocity, self.sounding);
        let mut frames = [[0.0; FRAME]];
        let rendered = self.slat.render(model, &self.sheet, surface, &[1.0], &mut frames);
        self.upsampler.feed(&frames[0], self.slat_settings.factor);
        self.sounding = rendered || !self.upsampler.is_silent();
        self.surface_position = 0;
    }

    /// Picks samples and does not average them, which would smooth a rough surface.
    fn record_surface(&mut self, input: &[f32]) {
        let shift = self.slat_settings.factor.ilog2();
        for (sample, position) in input.iter().zip(self.surface_position..) {
            self.surface[(position >> shift) % FRAME] = sample.clamp(-1.0, 1.0);
        }
        self.surface_position += input.len();
    }
}

impl Object for WindSlat {
    fn apply(&mut self, command: &Command, _: &mut Events) {
        if self.movement.set(command) {
            if command.name() == "active" {
                self.owes_done = !self.movement.active;
            }
        } else if command.id() == STOP.id {
            self.movement.velocity = 0.0;
        } else if command.id() == FOLD.id {
            self.sheet.fold = command.value().number();
        } else {
            let _ = self.rub.set(command) || self.slat_settings.set(command);
        }
    }

    fn reset(&mut self, _: &mut Events) {
        self.slat.reset();
        self.upsampler.clear();
        (self.surface, self.silent_frames, self.sounding) = ([0.0; FRAME], UNPLUGGED, false);
    }

    fn seed(&mut self, seed: u64) {
        if !self.sounding {
            self.slat.reset();
        }
        let mut random = fastrand::Rng::with_seed(seed);
        self.slat.seed(&mut random);
        self.sheet.fold = folds::first(seed);
    }

    fn prepare(&mut self, rate: f32) {
        self.slat_settings.prepare(rate);
    }

    fn process(&mut self, block: Block<'_>, events: &mut Events) {
        let Block { inputs: [input, _], outputs: [output, ..], .. } = block;
        let driven = self.movement.active && self.movement.velocity != 0.0;
        let mut done = 0;
        while done < output.len() && (driven || self.sounding) {
            if self.upsampler.is_hungry() {
                self.render_frame();
            }
            let count = self.upsampler.drain(&mut output[done..]);
            self.record_surface(&input[done..done + count]);
            done += count;
        }
        if self.owes_done && !self.sounding {
            self.owes_done = false;
            events.report("done", &[]);
        }
    }
}
