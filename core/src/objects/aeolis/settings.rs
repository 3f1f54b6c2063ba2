//! The messages of `aeolis~`.

use super::voices::MOST_VOICES;
use crate::dsp::harmonic_comb::MOST_STAGES;
use crate::{Message, Preset, Role, Taper, Value, settings};

/// Tuned: the widest band, as a fraction of the fundamental. The pitch is then a faint tint.
pub const WIDEST: f32 = 0.4;

/// The widest that a note's own bend may be, in semitones. It leaves room for any pitch.
const BENDS: [f64; 2] = [-127.0, 127.0];
const SEVEN_BITS: [f64; 2] = [0.0, 127.0];
/// Three octaves of A minor pentatonic, in which any notes agree.
const PENTATONIC: &[f64] =
    &[45.0, 48.0, 50.0, 52.0, 55.0, 57.0, 60.0, 62.0, 64.0, 67.0, 69.0, 72.0, 74.0, 76.0, 79.0];

pub const ACTIONS: &[Message] = &[
    Message::list("note", [2, 3], SEVEN_BITS, &[60.0, 100.0]).role(Role::Action).help(
        "MIDI pitch, which may have a fraction, velocity, and for MPE the channel. Velocity 0 \
         releases the note. A plain list does the same.",
    ),
    Message::list("noteBend", [2, 3], BENDS, &[60.0, 0.5])
        .role(Role::Action)
        .help("Pitch, semitones, and the note's channel if it has one: bend that note alone."),
    Message::list("notePressure", [2, 3], SEVEN_BITS, &[60.0, 64.0])
        .role(Role::Action)
        .help("Pitch, pressure, and the note's channel if it has one: open that note's bands."),
    Message::list("channelBend", [1, 2], BENDS, &[0.5, 2.0])
        .role(Role::Action)
        .help("Semitones and channel, for MPE: bend that channel's held keys and its next notes."),
    Message::list("channelPressure", [1, 2], SEVEN_BITS, &[64.0, 2.0])
        .role(Role::Action)
        .help("Pressure and channel: open the bands of that channel's held keys and next notes."),
    Message::action("flush").help("Release every note, even those that the pedal holds."),
    Message::action("start").help(
        "Let the soundscape choose notes from the scale: swells hold them, and onsets strike \
         them. A time in ms builds it up.",
    ),
    Message::action("stop")
        .help("Release every note, and stop playing by itself. A time in ms lets it die away."),
];

settings! {
    pub struct Settings {
        bandwidth: f32 = Message::number("bandwidth", [0.002, 0.4], 0.04)
            .shown("Bandwidth", "Tone").taper(Taper::Log)
            .help("Width of each harmonic, as a fraction of the note's frequency. Narrow is \
                   pure, and wide is mostly soundscape."),
        stages: f32 = Message::whole("stages", [1.0, MOST_STAGES as f64], MOST_STAGES as f64)
            .shown("Harmonics", "Tone")
            .help("How many harmonics each note has."),
        attack: f32 = Message::number("attack", [0.0, 30_000.0], 40.0)
            .shown("Attack", "Envelope").taper(Taper::Power(3.0))
            .unit("ms")
            .help("Time to reach full level."),
        decay: f32 = Message::number("decay", [0.0, 30_000.0], 300.0)
            .shown("Decay", "Envelope").taper(Taper::Power(3.0))
            .unit("ms")
            .help("Time to fall from there to the sustain level."),
        sustain: f32 = Message::number("sustain", [0.0, 1.0], 0.85)
            .shown("Sustain", "Envelope")
            .help("Level of a held note."),
        release: f32 = Message::number("release", [0.0, 30_000.0], 600.0)
            .shown("Release", "Envelope").taper(Taper::Power(3.0))
            .unit("ms")
            .help("Time to fall silent after the key is let go."),
        voices: usize = Message::whole("voices", [1.0, MOST_VOICES as f64], 16.0)
            .shown("Voices", "Set-up").taper(Taper::Log)
            .role(Role::Setup)
            .help("The most notes at once. One more takes over from a released note, or the \
                   oldest."),
        bend: f32 = Message::number("bend", [-48.0, 48.0], 0.0)
            .shown("Bend", "Controllers").taper(Taper::Power(2.0)).held()
            .unit("semitones").role(Role::Drive)
            .help("Pitch bend of every note."),
        wheel: f32 = Message::number("mod", [0.0, 127.0], 0.0)
            .shown("Mod wheel", "Controllers").held()
            .role(Role::Drive)
            .help("Mod wheel: opens the bands from the bandwidth, at 0, to their widest."),
        pressure_depth: f32 = Message::number("pressureDepth", [0.0, 1.0], 0.6)
            .shown("Pressure depth", "Controllers")
            .role(Role::Setup)
            .help("How far full pressure opens a note's bands. At 1 they reach their widest."),
        pedal: bool = Message::switch("pedal", false)
            .shown("Pedal", "Controllers").held()
            .role(Role::Drive).tidied(pedal_position)
            .help("Sustain pedal. Down at 1 from a toggle, or at 64 and above from a controller."),
        scale: Value = Message::list("scale", [1, Value::MOST_NUMBERS], SEVEN_BITS, PENTATONIC)
            .shown("Scale", "By itself")
            .role(Role::Setup)
            .help("The MIDI pitches that it may play after start, in any order. Brighter sounds \
                   choose higher ones."),
        density: f32 = Message::number("density", [0.0, 1.0], 0.5)
            .shown("Density", "By itself")
            .role(Role::Setup)
            .help("How busily it plays after start, from a few single notes to thick chords."),
        fill: bool = Message::switch("fill", true)
            .shown("Fill silence", "Input")
            .role(Role::Setup)
            .help("Carry notes over silence in the input, with the right inlet or else the last \
                   four seconds heard."),
        threshold: f32 = Message::number("threshold", [-100.0, 0.0], -60.0)
            .shown("Threshold", "Input")
            .unit("dBFS")
            .role(Role::Setup)
            .help("Input below this level counts as silence. After start, it rests until the \
                   input is 10 dB louder than this."),
        mix: f32 = Message::number("mix", [0.0, 1.0], 1.0)
            .shown("Mix", "Output")
            .role(Role::Setup)
            .help("1 is the notes alone. Lower blends in the dry input, which is alone at 0."),
    }
}

/// A pedal that sends every position is up until half way.
fn pedal_position(numbers: &mut [f64]) -> &mut [f64] {
    numbers.iter_mut().filter(|number| **number > 1.0 && **number < 64.0).for_each(|n| *n = 0.0);
    numbers
}

pub const PRESETS: &[Preset] = &[
    Preset::new(
        "harp",
        "Pure, slow tones, like strings in the wind.",
        "bandwidth 0.003, attack 600, sustain 1, release 2500",
    ),
    Preset::new(
        "breath",
        "Mostly soundscape, tinted with pitch.",
        "bandwidth 0.15, attack 150, sustain 1, release 900",
    ),
    Preset::new(
        "pluck",
        "Short notes for quick playing.",
        "bandwidth 0.005, attack 3, decay 900, sustain 0, release 400",
    ),
];
