//! `midi-crank`: a MIDI knob or fader as the handle of any machine.

use super::parts::{any_case, arguments};
use crate::kit::{Canvas, Host};

/// In degrees. A machine takes a leap of more than 45 for a sensor's reset, and stays silent.
const LONGEST_STEP: &str = "44.";
/// In degrees: 64 steps of a whole turn each. A tiny `steps` would otherwise keep the host busy.
const LONGEST_TRAVEL: &str = "23040.";
/// After this long at rest the knob begins a new movement, in ms.
const PAUSE: u32 = 250;
const SETTINGS: &str = "controller channel mode steps top";
const MODES: &str = "twos offset signed absolute fader";

pub fn crank(host: Host) -> Canvas {
    let mut canvas = Canvas::new(host, "midi-crank");
    arguments(&mut canvas, ["controller", "mode"]);
    any_case(&mut canvas, "setting", SETTINGS);
    any_case(&mut canvas, "code", MODES);
    let piece = format!("max(-{LONGEST_STEP}, min({LONGEST_STEP}, $f1))");
    canvas.wire(&format!(
        "# Settings. A controller or a channel of 0 means any, and any other 0 the default.
         [inlet A controller's value; controller, channel, mode, steps, top] -> setting -> [route {SETTINGS}]in
         argument -> setting
         in -> [route float int]is_controller -> 2.is_ours
         is_controller.1 -> 2.is_ours
         is_controller.2 -> code
         in.1 -> 3.is_ours
         in.2 -> code -> [route {MODES}]mode
         mode -> [0( -> 1.moded
         mode.1 -> [1( -> 1.moded
         mode.2 -> [2( -> 1.moded
         mode.3 -> [3( -> 1.moded
         mode.4 -> [4( -> 1.moded
         mode.5 -> [route 0].1 -> [t a b]wrong -> [prepend no mode is called] -> [print midi-crank]complain
         # With a misspelt mode in its box it stands still, as the default code could turn it wildly.
         wrong.1 -> [spigot 1]is_typed -> [-1( -> 1.moded
         arguments_done -> [0( -> 1.is_typed
         in.3 -> [sel 0].1 -> 1.stepped
         in.4 -> [sel 0].1 -> 1.faded
         in.5 -> [route float int]is_number.2 -> [prepend no message is called] -> complain
         is_number -> value
         is_number.1 -> value
         # The controller's value
         [ctlin]midi -> [spigot]ours -> [clip 0. 127.]value -> [pack 0. 0]moded -> [$2 $1( -> [route 0 1 2 3 4]by
         midi.1 -> [expr ($f3 == 0. || $f1 == $f3) * ($f4 == 0. || $f2 == $f4)]is_ours -> 1.ours
         midi.2 -> 1.is_ours
         by.4 -> [pack 0. 2.5]faded -> [expr $f1 * $f2 / 127.] -> [speed $1( -> out
         # An endless knob sends steps, in one of three codes, or its position, which is reached the shorter way round.
         by -> [expr $f1 - 128. * ($f1 > 63.)] -> [pack 0. 48.]stepped
         by.1 -> [expr $f1 - 64.] -> stepped
         by.2 -> [expr $f1 - ($f1 > 63.) * (2. * $f1 - 64.)] -> stepped
         stepped -> [expr $f1 * 360. / $f2] -> [clip -{LONGEST_TRAVEL} {LONGEST_TRAVEL}] -> travel
         by.3 -> [expr $f1 * 360. / 128.] -> [t f f]position.1 -> [spigot 1]is_first -> angle
         position -> [expr $f1 - $f2 - $f3]ahead -> [expr $f1 - 360. * floor($f1 / 360. + 0.5)] -> travel
         # A machine only takes hold at its first angle, so each movement begins with where the knob was.
         [t f b b]travel.2 -> [spigot 1]has_paused -> [f]last -> said
         travel.1 -> [t b b]moving -> [delay {PAUSE}] -> [1( -> 1.has_paused
         moving.1 -> [0( -> 1.has_paused
         moving.1 -> [0( -> 1.is_first
         # A long travel goes out as several angles, all in one instant.
         travel -> [+ 0.]owed -> [t f f]due.1 -> [expr $f1 - {piece}] -> [t f f f]rest
         rest.2 -> 1.owed
         rest.1 -> 2.ahead
         rest -> [expr $f1 != 0.] -> [sel 0].1 -> [t b] -> [delay 0] -> [0.( -> owed
         due -> [expr $f2 + {piece}]turned -> [expr $f1 - 360. * floor($f1 / 360.)] -> [t f f]turning.1 -> [t f f f]angle
         angle -> 1.turned
         angle.1 -> 1.ahead
         angle.2 -> 1.last
         turning -> [angle $1(said -> [outlet angle D, or speed R]out"
    ));
    canvas
}
