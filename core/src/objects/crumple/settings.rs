//! The parameters of `crumple~`.

use crate::{Message, Role, Taper, settings};

pub const SIZES: [f64; 2] = [0.001, 0.1];
pub const FORCES: [f64; 2] = [1.15, 1.5];
pub const SOFTNESSES: [f64; 2] = [0.001, 0.05];
/// `softness` is the chance of an impulse in one sample at this rate, in Hz.
pub const SOFTNESS_RATE: f32 = 44_100.0;

/// The paper writes the exponent with its minus sign.
pub fn unsigned(numbers: &mut [f64]) -> &mut [f64] {
    numbers.iter_mut().for_each(|number| *number = number.abs());
    numbers
}

pub const ACTIONS: &[Message] = &[
    Message::action("bang").help("Crush once. Up to 16 crushes can overlap."),
    Message::list("crush", [1, 2], [0.0, 60_000.0], &[0.5, 200.0]).role(Role::Action).help(
        "As bang, with a weight from 0 to 1 for its level, then the ms after which it is let go.",
    ),
];

const FREQUENCIES: [f64; 2] = [20.0, 20_000.0];
const DECAYS: [f64; 2] = [0.05, 500.0];

settings! {
    /// What a crush begins with, and keeps.
    pub struct Effort {
        size: f32 = Message::number("size", SIZES, 0.012)
            .shown("Size", "Crush").taper(Taper::Log)
            .help("The energy that a crush spends. Bigger lasts longer."),
        force: f32 = Message::number("force", FORCES, 1.35)
            .shown("Force", "Crush")
            .tidied(unsigned)
            .help("Exponent of the energies, with either sign. More gives sharper peaks."),
        softness: f32 = Message::number("softness", SOFTNESSES, 0.012)
            .shown("Softness", "Crush").taper(Taper::Log)
            .help("Softer gives way sooner: from 44 to 2205 impulses a second."),
    }
}

settings! {
    /// What is crushed.
    pub struct Surface {
        pressure: f32 = Message::number("pressure", [0.0, 1.0], 0.0)
            .shown("Pressure", "Crush").held()
            .role(Role::Drive)
            .help("Crumples for as long as it is above 0, denser and louder toward 1."),
        min_freq: f32 = Message::number("minFreq", FREQUENCIES, 350.0)
            .shown("Lowest pitch", "Facets").taper(Taper::Log)
            .unit("Hz")
            .help("Pitch of the whole, uncreased surface."),
        max_freq: f32 = Message::number("maxFreq", FREQUENCIES, 2400.0)
            .shown("Highest pitch", "Facets").taper(Taper::Log)
            .unit("Hz")
            .help("Pitch of the smallest facet."),
        min_decay: f32 = Message::number("minDecay", DECAYS, 1.2)
            .shown("Shortest decay", "Facets").taper(Taper::Log)
            .unit("ms")
            .help("Decay of the smallest facet."),
        max_decay: f32 = Message::number("maxDecay", DECAYS, 22.0)
            .shown("Longest decay", "Facets").taper(Taper::Log)
            .unit("ms")
            .help("Decay of the whole surface."),
        min_cutoff: f32 = Message::number("minCutoff", FREQUENCIES, 500.0)
            .shown("Last cutoff", "Tone").taper(Taper::Log)
            .unit("Hz")
            .help("The low-pass when all the energy is spent."),
        max_cutoff: f32 = Message::number("maxCutoff", FREQUENCIES, 1400.0)
            .shown("First cutoff", "Tone").taper(Taper::Log)
            .unit("Hz")
            .help("The low-pass at the start."),
        curve: f32 = Message::number("curve", [0.05, 1.0], 0.25)
            .shown("Pitch curve", "Facets")
            .help("At 1 pitch is linear in a facet's length, as in the paper. Less spreads its rise."),
        scatter: f32 = Message::number("scatter", [0.0, 4.0], 1.2)
            .shown("Scatter", "Facets")
            .unit("octaves")
            .help("How far facets of one length differ in pitch, by their shape."),
        stiffness: f32 = Message::number("stiffness", [1e3, 1e12], 2e9)
            .shown("Stiffness", "Tone").taper(Taper::Log)
            .unit("N/m^1.5")
            .help("Stiffness of each contact. Stiffer is brighter."),
        dissipation: f32 = Message::number("dissipation", [0.0, 40.0], 0.3)
            .shown("Dissipation", "Tone").taper(Taper::Power(3.0))
            .unit("s/m")
            .help("Damping of each contact."),
        swell: f32 = Message::number("swell", [0.0, 1000.0], 0.0)
            .shown("Swell", "Crush").taper(Taper::Power(2.0))
            .unit("ms")
            .help("How long a crush takes to reach its full level. It softens the start of each burst too."),
        fade: f32 = Message::number("fade", [0.0, 60.0], 0.0)
            .shown("Fade", "Crush")
            .unit("dB")
            .help("How far the level falls through a crush, as when a foot settles."),
        loudness: f32 = Message::number("loudness", [0.0, 8.0], 1.0)
            .shown("Loudness", "Output").taper(Taper::Power(2.0))
            .help("Level of this material, as a factor. Presets set it, and leave gain alone."),
        trace: bool = Message::switch("trace", false)
            .shown("Trace", "Set-up")
            .wiring().help("Report each impulse."),
        bursts: f32 = Message::number("bursts", [0.0, 1.0], 0.0)
            .shown("Bursts", "Crush")
            .help("At 0 the crackle is even, as in the paper. Toward 1 it holds, snaps and gives way."),
        burst_time: f32 = Message::number("burstTime", [10.0, 1000.0], 200.0)
            .shown("Burst time", "Crush").taper(Taper::Log).unit("ms")
            .help("The mean time from one burst to the next."),
        low_cut: f32 = Message::number("lowCut", [25.0, 2000.0], 25.0)
            .shown("Low cut", "Tone").taper(Taper::Log).unit("Hz")
            .help("A high-pass on the facets: small, thin things radiate little bass."),
        rustle: f32 = Message::number("rustle", [0.0, 2.0], 0.0)
            .shown("Rustle", "Tone").taper(Taper::Power(2.0))
            .help("Level of the rubbing between the cracks."),
        rustle_freq: f32 = Message::number("rustleFreq", [100.0, 10_000.0], 3000.0)
            .shown("Rustle pitch", "Tone").taper(Taper::Log).unit("Hz")
            .help("The middle of the rustle's band."),
        shell: f32 = Message::number("shell", [0.0, 2.0], 0.0)
            .shown("Shell", "Tone").taper(Taper::Power(2.0)).layer()
            .help("Level of the whole can or bottle ringing, for as long as maxDecay."),
        shell_freq: f32 = Message::number("shellFreq", [60.0, 3000.0], 600.0)
            .shown("Shell pitch", "Tone").taper(Taper::Log).unit("Hz")
            .help("The shell's lowest mode."),
    }
}
