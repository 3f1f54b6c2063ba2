//! The messages of `chimeball~`.

use crate::physics::chime::MOST_BARS;
use crate::{Message, Preset, Role, Taper, Value, settings};

pub const PARTIALS: usize = 6;
const WOODEN_BAR: &[f64] = &[1.0, 2.572, 4.644, 6.984, 9.723, 12.0];

pub const ACTIONS: &[Message] = &[
    Message::action("start").help("Let the wind blow. A time in ms builds it up."),
    Message::action("stop")
        .overrides(&["speed"])
        .help("End the wind, stop the motor and catch the ball. The bars ring out. A time in ms lets the wind drop."),
    Message::list("gust", [0, 1], [0.0, 4.0], &[1.0])
        .role(Role::Action)
        .help("One gust now, even when stopped. The number is its strength, 1 if left out."),
    Message::action("ball").help("Report the ball, the energies and the bars once."),
];

settings! {
    /// What moves, and what moves it.
    pub struct Mount {
        pendulum: bool = Message::choice("model", &["box", "pendulum"])
            .shown("Model", "Striker")
            .role(Role::Setup)
            .help("A ball in a square of four bars, or a clapper among hanging bars."),
        wind: f32 = Message::number("wind", [0.0, 30.0], 3.0)
            .shown("Wind", "Weather").taper(Taper::Power(2.0))
            .unit("m/s").role(Role::Setup)
            .help("The wind that blows from start to stop. Turning the crank adds 4 m/s for each \
                   turn a second, and needs no start."),
        gustiness: f32 = Message::number("gustiness", [0.0, 1.0], 0.5)
            .shown("Gustiness", "Weather")
            .role(Role::Setup)
            .help("0 is an even wind, and 1 is squalls and lulls."),
        interval: f32 = Message::number("interval", [50.0, 60_000.0], 2000.0)
            .shown("Gust interval", "Weather").taper(Taper::Log)
            .unit("ms")
            .role(Role::Setup).help("Time from one gust to the next; for the pendulum, roughly."),
        loss: f32 = Message::number("loss", [0.0, 0.9], 0.15)
            .shown("Loss", "Striker")
            .help("Share of the ball's energy that each hit takes."),
        jostle: f32 = Message::number("jostle", [0.0, 1.0], 0.0)
            .shown("Jostle", "Striker")
            .help("How freely and how close together the bars hang. A struck bar swings into its \
                   neighbours, in a flurry of lighter, brighter touches."),
        trace: bool = Message::switch("trace", false)
            .shown("Trace", "Set-up")
            .wiring()
            .help("Report the ball, the energies and the bars 50 times a second while they move."),
    }
}

settings! {
    /// How a struck bar sounds.
    pub struct Timbre {
        pitches: Value = Message::list("pitches", [3, MOST_BARS], [0.0, 127.0], &[72.0, 74.0, 77.0, 81.0])
            .shown("Pitches", "Bars")
            .help("A MIDI pitch for each bar, clockwise from the left. The box uses the first \
                   four, and the first again if there are three. With jostle, the rest sound too."),
        partials: [f32; PARTIALS] = Message::list("partials", [1, PARTIALS], [0.0, 64.0], WOODEN_BAR)
            .shown("Partials", "Bars").taper(Taper::Power(2.0))
            .help("Frequencies of a bar's partials, as multiples of its pitch. 0 leaves one out."),
        bright: f32 = Message::number("bright", [0.0, 1.0], 0.5)
            .shown("Brightness", "Bars")
            .help("Strength of the upper partials. At 0.5 partial n has 1/n of the first."),
        attack: f32 = Message::number("attack", [0.1, 200.0], 2.0)
            .shown("Attack", "Bars").taper(Taper::Log)
            .unit("ms")
            .help("Rise of the first partial. Partial n takes 1/n as long."),
        sustain: f32 = Message::number("sustain", [20.0, 30_000.0], 1000.0)
            .shown("Sustain", "Bars").taper(Taper::Log)
            .unit("ms")
            .help("Time for the first partial to fall 60 dB. Partial n takes 1/n as long."),
        damping: f32 = Message::number("damping", [0.0, 1.0], 0.0)
            .shown("Treble damping", "Bars")
            .help("How much sooner still the upper partials die. At 1, partial n takes 1/n^2 as \
                   long as the first."),
        knock: f32 = Message::number("knock", [0.0, 1.0], 0.3)
            .shown("Knock", "Bars")
            .help("The short, pitchless clack of the contact."),
        shimmer: f32 = Message::number("shimmer", [0.0, 20.0], 0.0)
            .shown("Shimmer", "Bars").taper(Taper::Power(2.0))
            .unit("Hz")
            .help("Slow beating of the partials, as in a tube that is not quite round."),
        detune: f32 = Message::number("detune", [0.0, 1200.0], 40.0)
            .shown("Detune", "Bars").taper(Taper::Power(3.0))
            .unit("cents")
            .help("How far out of tune a hit can be when its wall is full of energy."),
        dissipation: f32 = Message::number("dissipation", [0.0, 100.0], 0.25)
            .shown("Recovery", "Bars").taper(Taper::Power(3.0))
            .unit("/s")
            .help("Energy that a wall loses each second. It holds 1, and a usual hit gives 0.3."),
    }
}

pub const PRESETS: &[Preset] = &[
    Preset::new(
        "wood",
        "Five dry hardwood bars.",
        "pitches 74 77 79 82 84, sustain 280, attack 0.8, bright 0.4, knock 0.55, detune 15, \
         loss 0.25",
    ),
    Preset::new(
        "metal",
        "Six long-ringing metal tubes that jostle each other.",
        "pitches 74 79 81 86 76 83, partials 1 2.756 5.404 8.933 13.344 18.638, sustain 10000, \
         damping 0.6, attack 3, bright 0.74, knock 0.5, shimmer 2.2, detune 3, loss 0.06, jostle 0.65",
    ),
    Preset::new(
        "bamboo",
        "Six hollow, clattering canes.",
        "pitches 72.3 75.6 79.4 73.8 77.2 81.5, partials 1 2.43 3 3.7 5 6.3, sustain 420, \
         damping 0.45, attack 3, bright 0.62, knock 0.65, detune 10, loss 0.15, jostle 0.7",
    ),
];
