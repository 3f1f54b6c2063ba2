//! The parameters of `creak~`.

use crate::objects::machine::{MachineSettings, any_leaps};
use crate::objects::shaft::Shaft;
use crate::{Command, Message, Preset, Taper, settings};

settings! {
    pub struct Settings {
        slips: f32 = Message::number("slips", [5.0, 1000.0], 130.0)
            .shown("Slips a turn", "Contact").taper(Taper::Log)
            .help("About how many slips there are in a turn; times the speed, the pitch in Hz."),
        slip_time: f32 = Message::number("slipTime", [0.3, 10.0], 0.6)
            .shown("Slip time", "Contact").taper(Taper::Log)
            .unit("ms")
            .help("How long a slip lasts. Shorter is brighter."),
        roughness: f32 = Message::number("roughness", [0.0, 1.0], 0.12)
            .shown("Roughness", "Contact")
            .help("How much one slip differs from the next."),
        warp: f32 = Message::number("warp", [0.0, 1.0], 0.35)
            .shown("Warp", "Contact")
            .help("How far out of round it is, so that the pitch wavers through a turn."),
        rasp: f32 = Message::number("rasp", [0.0, 1.0], 0.0)
            .shown("Rasp", "Contact")
            .help("The noise of rust and grit in each slip."),
        flutter: f32 = Message::number("flutter", [0.0, 1.0], 0.0)
            .shown("Flutter", "Hinge")
            .help("How much the load shakes on the contact, 8 to 32 times a second."),
        jumps: f32 = Message::number("jumps", [0.0, 1.0], 0.0)
            .shown("Jumps", "Hinge")
            .help("How far pitch and level jump as the contact moves from one worn patch to the next."),
        dynamics: f32 = Message::number("dynamics", [0.0, 1.0], 0.0)
            .shown("Dynamics", "Hinge")
            .help("How much harder it is pressed when it turns faster, so that the level follows."),
        min_freq: f32 = Message::number("minFreq", [20.0, 4000.0], 560.0)
            .shown("Lowest mode", "Body").taper(Taper::Log)
            .unit("Hz").help("The body's lowest mode."),
        max_freq: f32 = Message::number("maxFreq", [200.0, 20_000.0], 9000.0)
            .shown("Highest mode", "Body").taper(Taper::Log)
            .unit("Hz").help("Its highest mode."),
        decay: f32 = Message::number("decay", [1.0, 500.0], 11.0)
            .shown("Decay", "Body").taper(Taper::Log)
            .unit("ms").help("The time in which its lowest mode falls by 9 dB."),
        tilt: f32 = Message::number("tilt", [-12.0, 12.0], 3.0)
            .shown("Tilt", "Body")
            .unit("dB/octave").help("Slope of its spectrum."),
        echo: f32 = Message::number("echo", [0.0, 2.0], 0.0)
            .shown("Echo", "Body")
            .help("Level of what the frame and the room give back."),
        latch: f32 = Message::number("latch", [0.0, 4.0], 0.0)
            .shown("Latch", "Door").taper(Taper::Power(2.0))
            .help("Level of the latch being drawn, as a bang begins."),
        slam: f32 = Message::number("slam", [0.0, 4.0], 0.0)
            .shown("Slam", "Door").taper(Taper::Power(2.0))
            .help("Level of the door meeting its frame and latching, as a bang ends. A faster swing shuts it harder."),
        loudness: f32 = Message::number("loudness", [0.0, 8.0], 1.0)
            .shown("Loudness", "Output").taper(Taper::Power(2.0))
            .help("Level of this body, as a factor. Presets set it, and leave gain alone."),
        trace: bool = Message::switch("trace", false)
            .shown("Trace", "Set-up")
            .wiring().help("Report each slip."),
    }
}

impl MachineSettings for Settings {
    fn apply(&mut self, command: &Command, _: &mut Shaft) -> bool {
        self.set(command)
    }

    fn leaps_from(&self, before: &Self) -> bool {
        any_leaps(&[
            (before.slip_time, self.slip_time),
            (before.min_freq, self.min_freq),
            (before.max_freq, self.max_freq),
        ])
    }
}

pub const PRESETS: &[Preset] = &[
    Preset::new(
        "pot",
        "Clay grinding in clay.",
        "rasp 0.25, flutter 0.9, jumps 0.85, dynamics 0.6, minFreq 200, decay 14, tilt 4, \
         echo 0.3, loudness 1.3, length 1500",
    ),
    Preset::new(
        "door",
        "A dry hinge on a heavy wooden door. A bang is one swing.",
        "slips 560, slipTime 0.3, roughness 0.04, warp 0.6, rasp 0.15, flutter 0.7, jumps 0.7, \
         dynamics 0.7, minFreq 120, maxFreq 12000, decay 16, tilt 2.7, echo 0.22, loudness 0.88, \
         pace 0.7, length 2400, rise 0.08",
    ),
    Preset::new(
        "rope",
        "Hemp straining on a post.",
        "slips 38, slipTime 0.8, roughness 0.35, warp 0.25, rasp 0.2, flutter 0.5, jumps 0.8, \
         dynamics 0.6, minFreq 130, maxFreq 4200, decay 20, tilt 3, echo 0.5, loudness 0.64, \
         length 1600",
    ),
    Preset::new(
        "opening",
        "A bang draws the latch, and an old door creaks open.",
        "slips 460, slipTime 0.3, roughness 0.04, warp 0.6, rasp 0.2, flutter 0.7, jumps 0.7, \
         dynamics 0.7, minFreq 150, maxFreq 4500, decay 16, tilt 3.5, echo 0.25, latch 2, \
         loudness 0.45, pace 0.6, length 2600, rise 0.5",
    ),
    Preset::new(
        "slam",
        "A bang swings a door shut: a squeak, the slam, and the latch.",
        "slips 420, slipTime 0.3, roughness 0.04, warp 0.6, rasp 0.15, flutter 0.6, jumps 0.6, \
         dynamics 0.8, minFreq 120, maxFreq 12000, decay 14, tilt 7, echo 0.5, slam 1.15, \
         loudness 0.21, pace 1.3, length 700, rise 1",
    ),
];
