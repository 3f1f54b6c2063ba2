//! `cuesheet` between the inlet, the buttons and the cast.

use super::{face, remote, sheet, state, status};
use crate::abstractions::name::{CAST, HEARD, PREFIX};
use crate::abstractions::parts::{any_case, selectable_backdrop};
use crate::kit::{Canvas, Host, colour};

const MESSAGES: &str = "go back jump panic reset osc read reload key note port network";

pub fn cues(host: Host) -> Canvas {
    let mut canvas = Canvas::with_face(host, "noisesoff-cues", face::SIZE);
    canvas.has_state = true;
    canvas.wire(&format!(
        "# The runner. What it sends to the cast has its name put first, for each noisesoff-name to pick out.
         [cuesheet]runner.1 -> [t a a]reported -> [outlet What the sheet reports]
         [r {HEARD}] -> runner
         runner -> [t a a]sent -> [route to]is_name.1 -> [t a a]for_cast
         pd: sent.1 -> [list split 1].1 -> 1.name
         pd: is_name -> [t b] -> [list]name -> [makefilename {PREFIX}%s] -> 1.addressed
         pd: for_cast -> [list prepend]addressed -> [list trim] -> [s {CAST}]
         max: is_name -> [sprintf symout {PREFIX}%s] -> [prepend set] -> addressed
         max: for_cast -> [prepend {PREFIX}none]addressed -> [s {CAST}]"
    ));
    face::add(&mut canvas);
    any_case(&mut canvas, "any_message", MESSAGES);
    canvas.wire(&format!(
        "# Messages and buttons
         [inlet go, back, jump, panic, reset, osc, read, reload, key, note, port, network] -> [t a b]received -> any_message
         any_message -> [route {MESSAGES} bang]in.13 -> [prepend no message is called] -> [print noisesoff-cues]complain
         in -> [t b]go_now -> [go( -> runner
         in.12 -> go_now
         go -> go_now
         in.1 -> [t b] -> [back(back_now -> runner
         back -> back_now
         in.2 -> [prepend jump]jump_now -> runner
         jump -> jump_now
         in.3 -> [t b]panic_now -> [panic( -> runner
         panic -> panic_now
         in.4 -> [t b] -> [reset( -> runner
         in.5 -> [prepend osc] -> runner"
    ));
    status::add(&mut canvas);
    sheet::add(&mut canvas);
    remote::add(&mut canvas);
    state::add(&mut canvas);
    canvas.wire(
        "in.6 -> read_asked
         in.7 -> reload_now
         in.8 -> key_asked
         in.9 -> note_asked
         in.10 -> port_asked
         pd: in.11 -> network_asked",
    );
    selectable_backdrop(&mut canvas, face::HEADER);
    canvas.mark_ports([colour::AMBER, colour::INK]);
    canvas
}
