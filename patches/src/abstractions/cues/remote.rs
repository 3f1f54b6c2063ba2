//! GO from a key, a MIDI note or OSC. Each is off until it is chosen.

use crate::kit::{Body, Canvas, Host, box_size, rect};
use serde_json::json;

/// Each setting `NAME` is taken at `NAME_asked`, and leaves `NAME_is` once it has been checked.
pub fn add(canvas: &mut Canvas) {
    canvas.wire("# The space bar and Escape");
    switch(canvas, "key");
    for (code, action) in [(32, "go_now"), (27, "panic_now")] {
        canvas.tuck("stroke", stroke(canvas.host, code));
        canvas.wire(&format!("stroke -> [spigot]is_on -> {action}\nkey_is -> 1.is_on"));
    }
    canvas.wire("# A MIDI note, on any channel");
    number(canvas, "note", [1, 127]);
    canvas.wire(
        "[notein]midi -> [stripnote]struck -> [expr ($f1 == $f2) * ($f2 > 0)]is_ours -> [sel 1] -> go_now
         midi.1 -> 1.struck
         note_is -> 1.is_ours
         # OSC. All that comes from the network goes through the runner's own checks.",
    );
    number(canvas, "port", [1024, 65535]);
    if canvas.host == Host::Pd { osc_in_pd(canvas) } else { osc_in_max(canvas) }
}

fn switch(canvas: &mut Canvas, name: &str) {
    canvas.wire(&format!(
        "[route float int]{name}_asked -> [!= 0]is_set -> [t f f]set -> [t f]{name}_is -> {name}_switch
         {name}_asked.1 -> is_set
         {name}_asked.2 -> [t b] -> [{name} takes 0 or 1( -> complain
         set.1 -> 1.was_set
         {name}_switch -> [f]was_set -> [== 0] -> set"
    ));
}

fn number(canvas: &mut Canvas, name: &str, [low, high]: [u32; 2]) {
    canvas.wire(&format!(
        "[route symbol]{name}_asked -> is_off
         {name}_asked.1 -> [route off bang float int]is_off -> [0( -> {name}_is
         is_off.2 -> [t f f]given.1 -> 1.wanted
         is_off.3 -> given
         given -> [expr ($f1 == 0) + ($f1 >= {low}) * ($f1 <= {high}) * ($f1 == int($f1))] -> [sel 1]is_good -> [i]wanted -> {name}_is
         is_good.1 -> [t b]refused -> [{name} takes {low} to {high} or off( -> complain
         is_off.4 -> refused
         pd: [t f]{name}_is -> [sel 0]is_none -> [symbol off] -> {name}_field
         max: [t i]{name}_is -> [sel 0]is_none -> [off( -> {name}_field
         is_none.1 -> {name}_field
         {name}_field -> {name}_asked"
    ));
}

/// Bangs once for each press of a key, however long it is held.
fn stroke(host: Host, code: u32) -> Canvas {
    let mut canvas = Canvas::new(host, &format!("key-{code}"));
    canvas.wire(&format!(
        "# A held key repeats, on some systems with a release each time. A release may also be lost.
         [key] -> [sel {code}] -> [t b b b]down.2 -> [spigot 1]is_up -> [t b b]pressed -> [outlet]
         pressed.1 -> [0( -> 1.is_up
         down.1 -> [stop( -> settled
         down -> [delay 1000] -> up
         [keyup] -> [sel {code}] -> [delay 30]settled -> [1(up -> 1.is_up"
    ));
    canvas
}

/// With no address `netreceive` listens on every interface.
fn osc_in_pd(canvas: &mut Canvas) {
    switch(canvas, "network");
    canvas.wire(
        "port_is -> [pack 0 0]socket -> [$2 $1( -> [route 0]is_local -> [listen $1 127.0.0.1( -> listener
         is_local.1 -> [listen $2( -> [netreceive -u -b]listener -> [oscparse] -> [prepend osc] -> runner
         network_is -> [t b f]moved -> socket
         moved.1 -> 1.socket",
    );
}

/// `udpreceive` has no message that closes its port, so it exists only while there is one.
fn osc_in_max(canvas: &mut Canvas) {
    let [width, height] = box_size("prepend osc");
    let [x, y] = canvas.spare([width, height]);
    let keys = json!({ "text": "prepend osc", "varname": "packets" });
    canvas.named("packets", rect(x, y, width, height), Body::Max("newobj", keys));
    let [x, y] = canvas.spare(box_size("udpreceive 65535"));
    canvas.wire(&format!(
        "packets -> runner
         port_is -> [deferlow] -> [t i b]socket.1 -> [script delete listener( -> [thispatcher]patcher
         socket -> [sel 0].1 -> [script newdefault listener {x} {y} udpreceive $1, script connect listener 0 packets 0( -> patcher"
    ));
}
