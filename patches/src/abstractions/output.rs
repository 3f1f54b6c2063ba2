//! `noisesoff-out~`: volume, mute, a meter, a recorder and the loudspeakers.

use super::parts::{any_case, arguments, level, selectable_backdrop};
use crate::kit::{Body, Canvas, Host, Type, colour, rect};
use serde_json::json;

/// Its square is the gain: 6 dB down.
const VOLUME: f64 = 0.7;
const MESSAGES: &str = "volume mute record finish stereo spare";

pub fn output(host: Host) -> Canvas {
    // Released patches leave this much room for it.
    let mut canvas = Canvas::with_face(host, "noisesoff-out~", host.pick([140, 46], [190, 50]));
    canvas.has_state = true;
    canvas.wire(
        "pd: [inlet~ fwd]left.1 -> [t a]message
         max: [inlet (signal) Left, or both sides; volume, mute, record, finish] -> [routepass signal]left.1 -> [t l]message
         [inlet~ (signal) Right]right",
    );
    canvas.lamp("mute", rect(3, 3, 32, 16), "mute", colour::TRACK);
    canvas.lamp("record", rect(38, 3, 48, 16), "record", colour::RED);
    canvas.readout("reading", rect(98, 3, 41, 16), Type(10, colour::INK, colour::PAPER));
    canvas.slider("bar", rect(3, 22, 134, 12));
    canvas.meter("left_meter", rect(3, 37, 134, 2), colour::LEVEL, colour::TRACK);
    canvas.meter("right_meter", rect(3, 41, 134, 2), colour::LEVEL, colour::TRACK);
    if host == Host::Max {
        canvas.named("speakers", rect(142, 2, 45, 45), Body::Max("ezdac~", json!({})));
    }
    arguments(&mut canvas, ["stereo", "spare"]);
    any_case(&mut canvas, "any_message", MESSAGES);
    any_case(&mut canvas, "any_argument", "volume");
    level(&mut canvas, "left_level");
    level(&mut canvas, "right_level");
    // In Max a signal cord takes the place of an argument, so `by_one` and `by_zero` then cancel.
    canvas.wire(&format!(
        "# The left inlet is heard on both sides, unless the right has a cord or the argument is 1. Loading it switches audio on.
         message -> any_message -> [route {MESSAGES}]in.6 -> [prepend no message is called] -> [print noisesoff-out~]
         in.4 -> [== 0] -> 1.copy
         pd: left -> [*~]alone
         pd: [noisesoff-unplugged~] -> 1.alone
         max: left -> [*~ 1.]by_one -> [-~]alone
         max: left -> [*~ 0.]by_zero -> 1.alone
         max: right -> 1.by_one
         max: right -> 1.by_zero
         alone -> [*~ 1.]copy -> [+~]second
         right -> 1.second
         left -> [*~]left_out -> left_level -> left_meter
         second -> [*~]right_out -> right_level -> right_meter
         pd: left_out -> [dac~]speakers
         max: left_out -> speakers
         right_out -> 1.speakers
         pd: arguments_done -> [; pd dsp 1(
         max: arguments_done -> [deferlow] -> [1( -> speakers
         # Volume and mute
         bar -> [expr floor($f1 * 100. + 0.5) / 100.] -> [clip 0. 1.]set_volume -> [t f f f f]volume
         in -> set_volume
         volume -> [expr $f1 * $f1 * (1. - $f2)]gain -> [pack 0. 30] -> [line~]smooth -> 1.left_out
         smooth -> 1.right_out
         volume.1 -> bar
         volume.2 -> [expr floor(max(-99., 40. * log10($f1 + 0.001)) + 0.5)]decibels
         pd: decibels -> [makefilename %ddB] -> reading
         max: decibels -> [sprintf %lddB] -> reading
         mute -> [f]was_muted -> [== 0] -> [t b f f f]muted -> gain
         in.1 -> [!= 0] -> muted.1 -> 1.gain
         muted.2 -> 1.was_muted
         muted.3 -> mute
         # The saved volume wins over the box's, unless it was saved from a copy with another $1.
         argument -> any_argument -> [route volume]is_volume -> [t f]typed_volume
         is_volume.1 -> message
         pd: volume.3 -> 1.kept
         pd: arguments_done -> [pack 0 -1 -1 -1]volumes -> [expr if($f3 >= 0 && ($f4 < 0 || abs($f4 - $f2) < 0.00001), $f3, if($f2 >= 0, $f2, {VOLUME}))] -> set_volume
         pd: typed_volume -> [max 0] -> [t f f]typed -> 1.volumes
         pd: typed.1 -> 1.kept_both
         pd: [savestate]state.1 -> [f]kept -> [list append]kept_both -> [list prepend volume] -> state
         pd: state -> [list trim] -> [route volume] -> [unpack f f]saved -> 2.volumes
         pd: saved.1 -> 3.volumes
         pd: bar -> [changed 1( -> [noisesoff-mouse]
         max: typed_volume -> 1.first_volume
         max: arguments_done -> [none(kept -> [route none]is_new -> [f {VOLUME}]first_volume -> set_volume
         max: is_new.1 -> set_volume
         max: volume.3 -> [set $1( -> kept
         # It records what comes in, whatever the volume, as 32-bit floats that cannot clip."
    ));
    // The light shows what the writer does, and not what it was asked to do. Max's says so only by
    // its clock, which stands still unless it is recording.
    canvas.wire(
        "record -> [f]was_recording -> [sel 0]is_idle -> take_asked
         is_idle.1 -> [t b]finish
         in.2 -> take_asked
         in.3 -> finish
         [t f f]recording -> record
         recording.1 -> 1.was_recording
         pd: [route bang]take_asked -> [savepanel] -> [t a b]begin -> [prepend record] -> [noisesoff-record~]writer -> recording
         pd: take_asked.1 -> begin
         pd: begin.1 -> [dir 1( -> [pdcontrol] -> [prepend folder] -> writer
         pd: finish -> [finish( -> writer
         max: [route bang]take_asked -> [savedialog WAVE] -> [t b l b]begin -> [1(started -> writer
         max: take_asked.1 -> [tosymbol] -> [t l l]name.1 -> 1.free_name
         max: name -> [absolutepath] -> [route notfound]is_free -> [zl.reg]free_name -> begin
         max: is_free.1 -> [prepend will not replace] -> [print noisesoff-out~]
         max: started -> 1.is_started
         max: stopped -> 1.is_started
         max: begin.2 -> finish -> [0(stopped -> writer
         max: stopped -> recording
         max: begin.1 -> [t l b]opening -> [zl.join]named -> [prepend open] -> [sfrecord~ 2]writer
         max: opening.1 -> [t b b]format -> [wave( -> 1.named
         max: format.1 -> [samptype float32( -> writer
         max: writer -> [peakamp~ 200] -> [t f f]elapsed.1 -> [!= 0.]has_run -> [spigot]is_started -> recording
         max: elapsed -> 1.has_run
         left -> writer
         second -> 1.writer",
    );
    selectable_backdrop(&mut canvas, 0);
    canvas.mark_ports([colour::INK; 2]);
    canvas
}
