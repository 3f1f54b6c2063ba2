//! The messages that objects share without listing them. `Control` and `Engine` carry them out.

use super::{Block, Message, Role, Taper};

pub const CHANNELS: Message =
    Message::whole("channels", [1.0, Block::OUTLETS as f64], 2.0).role(Role::Action).help(
        "In the box only, as @channels 2: that many signal outlets, with the sources across them.",
    );
pub const MULTICHANNEL: Message =
    Message::whole("multichannel", [1.0, Block::OUTLETS as f64], 2.0).role(Role::Action).help(
        "In the box only, as @multichannel 2: that many channels on one cord. Pd needs 0.54 or later.",
    );
pub const WIDTH: Message = Message::number("width", [0.0, 1.0], 0.8)
    .shown("Width", "Output")
    .role(Role::Setup)
    .help("How far the sources spread across the channels.");
pub const DISTANCE: Message = Message::number("distance", [0.0, 1.0], 0.0)
    .shown("Distance", "Output")
    .help("0 is close up, 0.4 from the wings and 1 from the stalls: less treble, and a tail.");
pub const GAIN: Message = Message::number("gain", [0.0, 4.0], 1.0)
    .shown("Gain", "Output")
    .taper(Taper::Power(2.0))
    .wiring()
    .help("Output level, as a factor.");
pub const SEED: Message = Message::whole("seed", [-1.0, 16_777_215.0], -1.0)
    .shown("Seed", "Set-up")
    .taper(Taper::Power(4.0))
    .wiring()
    .help("The same seed repeats a take: send reset, and then the seed. At -1 takes differ.");
pub const PRESET: Message = Message::text("preset", "default")
    .role(Role::Action)
    .help("Set the whole sound by name. A time in ms after the name morphs to it.");
pub const RESET: Message = Message::action("reset").help("Return to rest and silence.");
pub const PANIC: Message = Message::action("panic").help(
    "As reset, but it also mutes any input until it is played again. A time in ms fades it out.",
);
pub const DUMP: Message = Message::action("dump").help(
    "List every parameter at the right outlet, as messages that restore it. 'dump sound' leaves \
     out speed, gain, seed and wiring.",
);
pub const FRAME: Message = Message::text("noisesoff", "end")
    .role(Role::Action)
    .help("Begins and ends a dump. Sound parameters that it leaves out return to their defaults.");
pub const GET: Message = Message::text("get", "gain")
    .role(Role::Action)
    .help("Report one parameter at the right outlet.");
pub const WATCH: Message = Message::switch("watch", true)
    .role(Role::Action)
    .help("At 1, report every change of a parameter, those made by presets too.");
pub const HELP: Message = Message::action("help").help("List the messages on the console.");
pub const ARGS: Message =
    Message::words("args").help("Take the arguments of an object box, as an abstraction needs to.");
pub const READ: Message = Message::text("read", "settings.txt")
    .role(Role::Action)
    .help("Load a settings file. A time in ms after the name morphs to it.");
pub const WRITE: Message = Message::text("write", "settings.txt")
    .role(Role::Action)
    .help("Save a settings file. It replaces no other kind of file.");
