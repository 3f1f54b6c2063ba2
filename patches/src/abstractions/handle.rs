//! `handle`: a dial with a motor.

use super::dial::{self, SIDE, WRAP};
use super::parts::selectable_backdrop;
use crate::kit::{Canvas, Host, Type, colour, rect};

/// The motor's fastest on its bar, in turns a second.
const FASTEST: f64 = 2.5;

pub fn handle(host: Host) -> Canvas {
    let mut canvas = Canvas::with_face(host, "handle", [SIDE, host.pick(182, 184)]);
    dial::place(&mut canvas, [0, 0], "");
    canvas.label(rect(4, 143, 132, 17), "motor, turns/s", Type(11, colour::INK, colour::PAPER));
    canvas.wire("[inlet angle D, speed R or stop] -> [route angle speed stop]in");
    canvas.slider("bar", rect(4, 162, 92, 15));
    canvas.number("number", rect(100, 161, 36, 17), [-20.0, 20.0], false);
    canvas.wire(&format!(
        "# An angle from the inlet or the motor is shown, and sent on.
         in -> [{WRAP}]turn -> [t f f f]turned -> [angle $1( -> [outlet angle D, release D and stop]out
         turned.1 -> [set $1( -> dial
         turned.2 -> 1.angle
         in.3 -> dial
         # The motor moves it every 20 ms, until it is stopped or taken hold of.
         in.1 -> [t f f f f]speed -> [!= 0.] -> [change] -> [metro 20] -> [f]angle -> [+ 0.]step -> turn
         speed.1 -> [* 7.2] -> 1.step
         speed.2 -> [expr $f1 / {FASTEST}] -> bar -> [expr floor($f1 * {FASTEST} * 100. + 0.5) / 100.] -> speed
         speed.3 -> number -> [clip -20. 20.] -> speed
         in.2 -> [t b b]stopped -> [stop( -> out
         stopped.1 -> [0(still -> speed
         dial -> [t a a b]held -> out
         held.1 -> [route angle] -> 1.angle
         held.2 -> still"
    ));
    selectable_backdrop(&mut canvas, SIDE);
    canvas.mark_ports([colour::AMBER, colour::INK]);
    canvas
}
