//! The parameters of `ratchet~`.

use crate::objects::machine::{MachineSettings, any_leaps};
use crate::objects::shaft::Shaft;
use crate::{Command, Message, Preset, Role, Taper, Value, settings};

const POSITION: Message = Message::number("position", [0.0, 1.0], 0.5)
    .role(Role::Action)
    .overrides(&["speed"])
    .help("Play from a fader: its travel is one turn, and each peg sounds as it is passed.");
pub const ACTIONS: &[Message] = &[POSITION];

/// The hoof beats of one stride, in degrees: four even, two diagonal pairs, four and a leap.
const GAITS: [&[f64]; 3] =
    [&[10.0, 88.0, 190.0, 268.0], &[10.0, 20.0, 190.0, 200.0], &[10.0, 68.0, 112.0, 176.0]];

/// Tuned: how the modes of what is struck are spaced: mode n lies near n^`stretch` times the first, and
/// departs from that by up to `irregularity` of the way to the next.
pub struct Spacing {
    pub stretch: f32,
    pub irregularity: f32,
}

const BODIES: &[&str] = &["board", "cup", "string", "drum"];
pub const SPACINGS: [Spacing; BODIES.len()] = [
    Spacing { stretch: 1.0, irregularity: 0.45 },
    Spacing { stretch: 1.25, irregularity: 0.3 },
    Spacing { stretch: 1.0, irregularity: 0.0 },
    Spacing { stretch: 0.7, irregularity: 0.45 },
];

const FIRE: &[f64] = &[4., 31., 43., 88., 97., 139., 171., 178., 214., 252., 263., 301., 338.];

const PEGS: Message = Message::list("pegs", [1, Value::MOST_NUMBERS], [-360.0, 360.0], FIRE)
    .shown("Pegs", "Wheel")
    .unit("degrees")
    .overrides(&["gait"])
    .help("Where the pegs are fixed on the wheel. Sets gait to none.");

settings! {
    pub struct Settings {
        pegs: Value = PEGS,
        gait: usize = Message::choice("gait", &["none", "walk", "trot", "gallop"])
            .shown("Gait", "Wheel")
            .help("Use a horse's hoof beats, one stride a turn, in place of the pegs."),
        teeth: usize = Message::whole("teeth", [1.0, 256.0], 1.0)
            .shown("Teeth", "Wheel").taper(Taper::Log)
            .help("The pegs repeat this many times a turn. With one peg, a toothed wheel."),
        twin: f32 = Message::number("twin", [0.0, 1.0], 0.0)
            .shown("Twin", "Wheel")
            .help("Strength of a second wheel, which runs a little slower: the throb of two engines."),
        single: bool = Message::switch("single", false)
            .shown("Single blow", "Cue")
            .help("A bang strikes exactly one peg, and 'length' stretches its burst and echo."),
        action: usize = Message::choice("action", &["strike", "pluck"])
            .shown("Action", "Blow")
            .help("What a peg does as it passes."),
        stiffness: f32 = Message::number("stiffness", [1e4, 1e12], 6e10)
            .shown("Stiffness", "Blow").taper(Taper::Log)
            .unit("N/m^1.5")
            .help("Stiffness of the contact. Stiffer is brighter."),
        unevenness: f32 = Message::number("unevenness", [0.0, 1.0], 0.9)
            .shown("Unevenness", "Blow")
            .help("How much blows differ in strength and place. Their timing is exact."),
        variety: f32 = Message::number("variety", [0.0, 1.0], 0.0)
            .shown("Variety", "Blow")
            .help("How much blows differ in pitch, length and colour."),
        crackle: f32 = Message::number("crackle", [0.0, 70.0], 0.0)
            .shown("Crackle", "Blow")
            .unit("dB")
            .help("How far the faintest cracks lie below the loudest. As in burning wood, the faint ones are many."),
        rebounds: usize = Message::whole("rebounds", [0.0, 1000.0], 90.0)
            .shown("Rebounds", "Blow").taper(Taper::Power(3.0))
            .help("Smaller blows after each one: a loose clapper, a chain, a wire brush."),
        rattle: f32 = Message::number("rattle", [1.0, 2000.0], 500.0)
            .shown("Rattle", "Blow").taper(Taper::Log)
            .unit("ms").help("How long the rebounds last."),
        rebound_level: f32 = Message::number("reboundLevel", [0.0, 1.0], 0.3)
            .shown("Rebound level", "Blow")
            .help("Strength of the first rebounds."),
        body: usize = Message::choice("body", BODIES)
            .shown("Body", "Body")
            .help("What is struck."),
        bodies: usize = Message::steps("bodies", &[1.0, 2.0, 4.0, 8.0])
            .shown("Bodies", "Body")
            .default_to(8.0)
            .help("How many there are. The pegs take them in turn, and they share 64 modes."),
        freq: f32 = Message::number("freq", [20.0, 10_000.0], 2100.0)
            .shown("Pitch", "Body").taper(Taper::Log)
            .unit("Hz").help("Their lowest mode."),
        spread: f32 = Message::number("spread", [0.0, 4.0], 1.2)
            .shown("Pitch spread", "Body")
            .unit("octaves")
            .help("From the lowest body to the highest."),
        decay: f32 = Message::number("decay", [0.1, 3000.0], 0.9)
            .shown("Decay", "Body").taper(Taper::Log)
            .unit("ms").help("The time in which their lowest mode falls by 9 dB."),
        tilt: f32 = Message::number("tilt", [-12.0, 12.0], 2.2)
            .shown("Tilt", "Body")
            .unit("dB/octave").help("Level of their higher modes."),
        boom: f32 = Message::number("boom", [0.0, 4.0], 0.08)
            .shown("Boom", "Box").taper(Taper::Power(2.0))
            .help("Level of the box that the wheel stands on."),
        boom_freq: f32 = Message::number("boomFreq", [20.0, 1000.0], 52.0)
            .shown("Boom pitch", "Box").taper(Taper::Log)
            .unit("Hz").help("The box's lowest mode."),
        boom_decay: f32 = Message::number("boomDecay", [1.0, 2000.0], 90.0)
            .shown("Boom decay", "Box").taper(Taper::Log)
            .unit("ms").help("The time in which the box falls by 9 dB."),
        frame: f32 = Message::number("frame", [0.0, 4.0], 0.0)
            .shown("Frame", "Box").taper(Taper::Power(2.0))
            .help("Level of the timber that rings on after each blow: a ratchet's frame, or the logs of a fire."),
        burst: f32 = Message::number("burst", [0.0, 8.0], 0.0)
            .shown("Burst", "Burst").taper(Taper::Power(2.0))
            .help("Level of the noise that each peg lets loose: a blast, a puff, exhaust, splinters."),
        burst_freq: f32 = Message::number("burstFreq", [50.0, 10_000.0], 1000.0)
            .shown("Burst pitch", "Burst").taper(Taper::Log)
            .unit("Hz").help("The middle of its spectrum."),
        burst_band: f32 = Message::number("burstBand", [1.0, 12.0], 6.0)
            .shown("Burst bandwidth", "Burst")
            .unit("octaves").help("The width of its spectrum."),
        burst_attack: f32 = Message::number("burstAttack", [0.0, 200.0], 0.0)
            .shown("Burst attack", "Burst").taper(Taper::Power(3.0))
            .unit("ms").help("How long it takes to open. Under 2 it begins with a shock."),
        burst_decay: f32 = Message::number("burstDecay", [1.0, 500.0], 50.0)
            .shown("Burst decay", "Burst").taper(Taper::Log)
            .unit("ms").help("How long it lasts. Its treble goes first."),
        splinter: f32 = Message::number("splinter", [0.0, 1.0], 0.0)
            .shown("Splinter", "Burst")
            .help("At 0 it is a smooth rush, and at 1 a run of separate cracks."),
        echo: f32 = Message::number("echo", [0.0, 2.0], 0.0)
            .shown("Echo", "Burst")
            .help("Level of what the surroundings give back of it."),
        echo_decay: f32 = Message::number("echoDecay", [10.0, 1000.0], 200.0)
            .shown("Echo decay", "Burst").taper(Taper::Log)
            .unit("ms").help("How long the echoes last."),
        loudness: f32 = Message::number("loudness", [0.0, 8.0], 2.4)
            .shown("Loudness", "Output").taper(Taper::Power(2.0))
            .help("Level of this machine, as a factor. Presets set it, and leave gain alone."),
        trace: bool = Message::switch("trace", false)
            .shown("Trace", "Set-up")
            .wiring().help("Report each peg."),
    }
}

impl Settings {
    /// In degrees.
    pub fn peg_angles(&self) -> &[f64] {
        self.gait.checked_sub(1).map_or(self.pegs.numbers(), |gait| GAITS[gait])
    }

    pub fn plucks(&self) -> bool {
        self.action == 1
    }
}

impl MachineSettings for Settings {
    fn apply(&mut self, command: &Command, shaft: &mut Shaft) -> bool {
        if command.id() == POSITION.id {
            shaft.by_hand().set_position(f64::from(command.value().number() as f32));
        } else if command.id() == PEGS.id {
            self.gait = 0;
        }
        self.set(command)
    }

    fn leaps_from(&self, before: &Self) -> bool {
        (self.body, self.bodies, self.action) != (before.body, before.bodies, before.action)
            || any_leaps(&[
                (before.freq, self.freq),
                (before.boom_freq, self.boom_freq),
                // The rattles that go on would all be as dense as one new one.
                (before.rattle, self.rattle.min(before.rattle)),
            ])
    }

    fn is_rebuilt_from(&self, before: &Self) -> bool {
        let parts = |it: &Self| (it.body, it.bodies, it.action, it.gait, it.pegs, it.single);
        parts(self) != parts(before)
    }

    fn cue_turning(&self) -> f32 {
        f32::from(!self.single)
    }
}

pub const PRESETS: &[Preset] = &[
    Preset::new("fire", "A slow wooden clapper; the default.", ""),
    Preset::new(
        "woodcrash",
        "A great ratchet that slaps and splinters loose planks. A bang is one crash.",
        "pegs 5 38 61 110 128 185 203 244 290 317, stiffness 2e10, unevenness 0.6, variety 1, \
         rebounds 14, rattle 300, reboundLevel 0.8, freq 300, spread 2.2, decay 12, tilt -1, \
         boom 0.055, boomFreq 80, boomDecay 30, burst 1.45, burstFreq 2000, burstBand 3.4, \
         burstAttack 8, burstDecay 55, splinter 0.9, echo 0.2, echoDecay 100, loudness 1.0, \
         pace 1.3, length 1000, rise 0.02",
    ),
    Preset::new(
        "aeroplane",
        "Two toothed wheels on gut strings, with exhaust. Its pitch in Hz is 72 times the speed.",
        "pegs 180, teeth 72, twin 0.5, action pluck, stiffness 2e9, unevenness 0.2, variety 0.2, \
         rebounds 0, body string, bodies 1, freq 98, decay 9, tilt 2, boom 1, boomFreq 70, \
         boomDecay 14, burst 1.4, burstFreq 400, burstBand 5.5, burstAttack 1, burstDecay 6, \
         echo 1.1, echoDecay 60, loudness 0.39, pace 1.3, gustiness 0.1, length 7000, rise 0.45",
    ),
    Preset::new(
        "hooves",
        "Wooden cups on a board. Choose walk, trot or gallop with gait.",
        "gait walk, stiffness 2e8, unevenness 0.35, rebounds 1, rattle 22, reboundLevel 0.8, \
         body cup, bodies 4, freq 620, spread 0.55, decay 11, tilt -4, boom 0.3, boomFreq 110, \
         boomDecay 16, loudness 1.5, gustiness 0.1, length 4000, rise 0.2",
    ),
    Preset::new(
        "gunshots",
        "The Allefex's slats on a drum, with a blast and its echoes. A bang is one shot.",
        "pegs 20 140 260, single 1, unevenness 0.15, variety 0.8, rebounds 0, body drum, \
         freq 260, spread 3.4, decay 3, tilt 2, boom 1.2, boomFreq 50, boomDecay 28, burst 3.6, \
         burstFreq 170, burstBand 10, burstDecay 45, splinter 0.3, echo 0.55, echoDecay 230, \
         loudness 0.64, length 1000",
    ),
    Preset::new(
        "steam",
        "An engine's four beats: the Allefex's wire brush, and a puff of steam. A bang is one puff.",
        "pegs 10 100 190 280, single 1, stiffness 1e11, unevenness 0.2, variety 0.8, \
         rebounds 120, rattle 210, reboundLevel 0.7, freq 700, spread 2, decay 1.5, tilt 0, \
         boom 0, burst 7.5, burstFreq 4500, burstBand 2.6, burstAttack 55, burstDecay 85, \
         splinter 0.04, echo 0.45, echoDecay 250, loudness 0.23, gustiness 0.1, length 2500",
    ),
    Preset::new(
        "wood",
        "A plain wooden ratchet: two tongues on a toothed wheel, with no added noise.",
        "pegs 5 175, teeth 7, stiffness 5e9, unevenness 0.55, variety 0.25, rebounds 3, \
         rattle 22, reboundLevel 0.7, bodies 2, freq 440, spread 0.7, decay 5, tilt -2.5, \
         boom 0.1, boomFreq 90, boomDecay 16, frame 0.35, loudness 1.3, gustiness 0.2, \
         length 1200",
    ),
    Preset::new(
        "embers",
        "A dying fire: sparse ticks and snaps.",
        "pegs 11 83 127 209 301, stiffness 3e11, variety 1, crackle 39, reboundLevel 0.8, \
         rebounds 70, rattle 1600, freq 1000, spread 2, decay 1, tilt -0.5, boom 0.005, \
         boomFreq 80, boomDecay 110, frame 0.42, burst 0.007, burstFreq 2200, burstBand 12, \
         burstAttack 60, burstDecay 320, splinter 0.1, echo 1, echoDecay 300, loudness 3.2",
    ),
    Preset::new(
        "hearth",
        "Logs in a grate: crackle, hiss and a soft flutter.",
        "pegs 9 58 71 152 209 227 310, stiffness 3e11, variety 1, crackle 39, reboundLevel 0.8, \
         rebounds 170, rattle 900, freq 1100, spread 2, decay 1, tilt 0.8, boom 0.021, \
         boomFreq 66, boomDecay 110, frame 0.36, burst 0.0105, burstFreq 4000, burstBand 7, \
         burstAttack 60, burstDecay 320, splinter 0.1, echo 1, echoDecay 300, loudness 3",
    ),
    Preset::new(
        "blaze",
        "A great fire that roars.",
        "pegs 3 24 40 118 131 187 243 262 275, stiffness 3e11, variety 1, crackle 39, \
         reboundLevel 0.8, rebounds 170, rattle 900, freq 1400, spread 2, decay 1, tilt 1, \
         boom 0.072, boomFreq 50, boomDecay 140, frame 0.42, burst 0.015, burstFreq 3400, \
         burstBand 5.6, burstAttack 60, burstDecay 320, splinter 0.1, echo 1, echoDecay 300, \
         loudness 3",
    ),
];
