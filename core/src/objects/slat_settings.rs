//! The parameters that `windslat~`, `windmachine~` and `crank` share. Their defaults are Table 1 of
//! Keenan and Pauletto (2017), and their names are the Sound Design Toolkit's.

pub mod presets;

use crate::dsp::upsampler::base_factor;
use crate::gesture::drum::TENSIONS;
use crate::physics::friction::Surfaces;
use crate::physics::slat::{MODES, Material, Model, ModelGlide};
use crate::{Command, Message, Role, Taper, settings};

pub const MOST_FORCE: f64 = 10.0;

/// What `crank` tells the slats and the cloth.
pub const TENSION: Message = Message::number("tension", TENSIONS, 1.0)
    .shown("Tension", "Cloth")
    .taper(Taper::Log)
    .role(Role::Drive)
    .help("How taut the cloth is now, as a factor. Four times as taut is an octave higher.");

settings! {
    /// How hard a slat scrapes. On a drum these are the values at the top.
    pub struct Rub {
        grain: f32 = Message::number("grain", [0.0, 1.0], 0.080596)
            .shown("Grain", "Scrape").taper(Taper::Power(2.0))
            .help("Density of the tiny impacts of the scrape; with drag, of the threads that catch."),
        force: f32 = Message::number("force", [0.0, MOST_FORCE], 0.546537)
            .shown("Force", "Scrape").taper(Taper::Power(3.0))
            .unit("N")
            .help("How hard the slat scrapes."),
    }
}

settings! {
    /// How freely the cloth moves.
    pub struct Looseness {
        billow: f32 = Message::number("billow", [0.0, 1.0], 0.0)
            .shown("Billow", "Cloth")
            .help("How far the cloth's resonances drift apart, in pitch, level and place."),
        flutter: f32 = Message::number("flutter", [0.0, 1.0], 0.0)
            .shown("Flutter", "Cloth")
            .help("Quick buffeting, mostly in the bass."),
    }
}

settings! {
    /// What the slats and the cloth are made of.
    pub struct Fabric {
        whistle: f32 = Message::number("whistle", [0.0, 2.0], 0.5)
            .shown("Whistle", "Cloth")
            .help("Level of the howl, whose pitch follows the velocity."),
        overtones: f32 = Message::number("overtones", [0.0, 2.0], 0.0)
            .shown("Overtones", "Cloth")
            .help("Level of two higher whistles, beside that of the first."),
        purity: f32 = Message::number("purity", [0.0, 1.0], 0.0)
            .shown("Purity", "Cloth")
            .help("Narrows the whistles from a breath to a note."),
        weave: f32 = Message::number("weave", [0.2, 10.0], 1.2)
            .shown("Weave", "Cloth").taper(Taper::Log)
            .unit("mm")
            .help("Spacing of the cloth's threads. Finer cloth whistles higher."),
        brightness: f32 = Message::number("brightness", [0.0, 1.0], 1.0)
            .shown("Brightness", "Cloth")
            .help("How far speed tightens the cloth and raises its modes."),
        compression: f32 = Message::number("compression", [0.0, 1.0], 1.0)
            .shown("Compression", "Scrape")
            .help("Narrows the range of level between slow and fast."),
        drag: f32 = Message::number("drag", [0.0, 1.0], 0.0)
            .shown("Drag", "Friction")
            .help("At 1 a slat drags the cloth, which sticks and slips. At 0 it only scrapes, as in the paper."),
        stiffness: f32 = Message::number("stiffness", [1.0, 1e7], 500.0)
            .shown("Stiffness", "Friction").taper(Taper::Log)
            .unit("N/m")
            .help("Friction: stiffness of the bristles."),
        dissipation: f32 = Message::number("dissipation", [0.0, 1000.0], 40.0)
            .shown("Dissipation", "Friction").taper(Taper::Power(3.0))
            .unit("Ns/m")
            .help("Friction: damping of the bristles. No effect at drag 1."),
        viscosity: f32 = Message::number("viscosity", [0.0, 100.0], 1.2037)
            .shown("Viscosity", "Friction").taper(Taper::Power(3.0))
            .unit("Ns/m")
            .help("Friction: the part that grows with velocity."),
        noisiness: f32 = Message::number("noisiness", [0.0, 10.0], 0.605833)
            .shown("Noisiness", "Friction").taper(Taper::Power(2.0))
            .help("Friction: sliding noise."),
        k_static: f32 = Message::number("kStatic", [0.0, 2.0], 0.5)
            .shown("Static friction", "Friction")
            .help("Friction: coefficient at rest. More gives fewer, harder slips. Needs drag."),
        k_dynamic: f32 = Message::number("kDynamic", [0.0, 2.0], 0.159724)
            .shown("Sliding friction", "Friction")
            .help("Friction: coefficient while sliding. Near kStatic it slides smoothly. Needs drag."),
        break_away: f32 = Message::number("breakAway", [0.0, 1.0], 0.174997)
            .shown("Break-away", "Friction")
            .help("Friction: how far the bristles bend before they creep. More slips sooner. Needs drag."),
        stribeck: f32 = Message::number("stribeck", [0.001, 10.0], 0.103427)
            .shown("Stribeck velocity", "Friction").taper(Taper::Log)
            .unit("m/s")
            .help("Friction: velocity over which sticking turns to sliding. Less is jerkier. Needs drag."),
        normal_force: f32 = Message::number("normalForce", [0.0, 100.0], 0.546537)
            .shown("Normal force", "Friction").taper(Taper::Power(3.0))
            .unit("N")
            .help("Friction: how hard the surfaces are pressed together."),
        mass: f32 = Message::number("mass", [0.0001, 100.0], 0.01)
            .shown("Mass", "Friction").taper(Taper::Log)
            .unit("kg")
            .help("Mass of the probe that rubs the resonator. No effect at drag 1."),
        freqs: [f32; MODES] = Message::list("freqs", [MODES; 2], [20.0, 20_000.0], &[380.0, 836.0, 1710.0])
            .shown("Frequencies", "Modes").taper(Taper::Log)
            .unit("Hz").help("Frequencies of the three modes."),
        decays: [f32; MODES] = Message::list("decays", [MODES; 2], [0.0001, 10.0], &[0.8, 0.45, 0.09])
            .shown("Decays", "Modes").taper(Taper::Log)
            .unit("s").help("Decay times of the modes, before decayFactor multiplies them."),
        pickup: [f32; MODES] = Message::list("pickup", [MODES; 2], [0.0, 1000.0], &[50.0, 100.0, 80.0])
            .shown("Gains", "Modes").taper(Taper::Power(2.0)).factor()
            .tidied(without_pickup_index)
            .help("Gains of the modes. A leading 0, as SDT has, is accepted."),
        freq_factor: f32 = Message::number("freqFactor", [0.05, 20.0], 1.0)
            .shown("Pitch", "Modes").taper(Taper::Log)
            .help("Multiplies every frequency."),
        decay_factor: f32 = Message::number("decayFactor", [0.0001, 1.0], 0.005)
            .shown("Ring", "Modes").taper(Taper::Log)
            .help("Multiplies every decay time."),
        pickup_factor: f32 = Message::number("pickupFactor", [0.0, 10.0], 2.2)
            .shown("Pickup", "Modes").taper(Taper::Power(2.0)).factor()
            .help("Multiplies every gain."),
        fragment_size: f32 = Message::number("fragmentSize", [0.01, 1.0], 1.0)
            .shown("Fragment size", "Modes").taper(Taper::Log)
            .help("Fraction of the whole left: a fragment is lighter, higher and shorter."),
        downsample: usize = Message::steps("downsample", &[1.0, 2.0, 4.0, 8.0])
            .shown("Downsample", "Set-up")
            .role(Role::Setup)
            .help("Compute the slats this many times less often. Loses treble."),
    }
}

/// SDT's `pickup` begins with the index of the pickup, and a slat has only pickup 0.
fn without_pickup_index(numbers: &mut [f64]) -> &mut [f64] {
    let indexed = numbers.len() == MODES + 1 && numbers[0] == 0.0;
    &mut numbers[usize::from(indexed)..]
}

/// The settings that go into the slats' model, and that model.
pub struct SlatSettings {
    fabric: Fabric,
    looseness: Looseness,
    /// The host's, in Hz.
    rate: f32,
    /// How many of the host's samples go to one of the model's.
    pub factor: usize,
    glide: ModelGlide,
}

impl SlatSettings {
    pub fn new() -> Self {
        let (fabric, looseness, rate) = (Fabric::default(), Looseness::default(), 44_100.0);
        Self {
            fabric,
            looseness,
            rate,
            factor: 1,
            glide: ModelGlide::new(fabric.material(&looseness), rate),
        }
    }

    /// Stores a command, and says whether it was its own.
    pub fn set(&mut self, command: &Command) -> bool {
        let is_own = self.fabric.set(command) || self.looseness.set(command);
        if is_own {
            self.prepare(self.rate);
        }
        is_own
    }

    /// `rate` is the host's, in Hz.
    pub fn prepare(&mut self, rate: f32) {
        self.rate = rate;
        self.factor = base_factor(rate) * self.fabric.downsample;
        self.glide.set(self.fabric.material(&self.looseness), rate / self.factor as f32);
    }

    /// The model for the next frame. With nothing `sounding` a change takes no time.
    pub fn next_model(&mut self, sounding: bool) -> &Model {
        self.glide.next(sounding)
    }
}

impl Fabric {
    fn material(&self, looseness: &Looseness) -> Material {
        let width = self.fragment_size.sqrt();
        let surfaces = Surfaces {
            stiffness: self.stiffness,
            dissipation: self.dissipation,
            viscosity: self.viscosity,
            noisiness: self.noisiness,
            k_static: self.k_static,
            k_dynamic: self.k_dynamic,
            break_away: self.break_away,
            stribeck: self.stribeck,
            normal_force: self.normal_force,
        };
        Material {
            surfaces,
            drag: self.drag,
            mass: self.mass * self.fragment_size,
            frequencies: self.freqs.map(|frequency| frequency * self.freq_factor / width),
            decays: self.decays.map(|decay| decay * self.decay_factor * width),
            gains: self.pickup.map(|gain| gain * self.pickup_factor),
            whistle: self.whistle,
            overtones: self.overtones,
            purity: self.purity,
            weave: self.weave / 1000.0,
            brightness: self.brightness,
            compression: self.compression,
            billow: looseness.billow,
            flutter: looseness.flutter,
        }
    }
}
