//! What the operator sees and clicks.

use super::text::fitted;
use crate::kit::{BUTTON, Body, Canvas, Host, Rect, Type, colour, rect};

pub const SIZE: [i32; 2] = [WIDTH, 226];
pub const HEADER: i32 = 30;
const WIDTH: i32 = 720;
const MARGIN: i32 = 10;
const GO: Rect = rect(MARGIN, HEADER + MARGIN, 120, 120);
const SMALL: Type = Type(11, colour::FAINT, colour::PAPER);

pub fn add(canvas: &mut Canvas) {
    header(canvas);
    go(canvas);
    cues(canvas);
    controls(canvas, GO.bottom() + MARGIN);
    let y = GO.bottom() + MARGIN + BUTTON + 8;
    canvas.rule(rect(MARGIN, y, WIDTH - 2 * MARGIN, 1));
    light(canvas, rect(MARGIN, y + 9, 10, 10));
    let style = Type(12, colour::INK, colour::PAPER);
    fitted(canvas, "status", rect(MARGIN + 18, y + 4, WIDTH - 2 * MARGIN - 18, BUTTON), style);
}

fn header(canvas: &mut Canvas) {
    canvas.fill(rect(0, 0, WIDTH, HEADER), colour::SLATE);
    canvas.label(rect(MARGIN, 3, 60, 24), "cues", Type(16, colour::WHITE, colour::SLATE));
    let left = WIDTH - MARGIN - 6 * BUTTON - 4;
    let style = Type(12, colour::STRAW, colour::SLATE);
    fitted(canvas, "sheet_name", rect(80, 6, left - 90, BUTTON), style);
    for (name, x) in [("load", left), ("reload", left + 3 * BUTTON + 4)] {
        canvas.button(name, rect(x, 5, 3 * BUTTON, BUTTON), name, colour::TRACK);
    }
}

fn go(canvas: &mut Canvas) {
    let (first, style) = (canvas.items.len(), Type(48, colour::INK, colour::GREEN));
    canvas.button("go", GO, canvas.host.pick("", "GO"), colour::GREEN);
    if let Body::Max(_, keys) = &mut canvas.items[first].body {
        keys["fontsize"] = style.0.into();
    } else {
        canvas.label(Rect { x: GO.x + (GO.width - style.width("GO")) / 2, ..GO }, "GO", style);
    }
}

/// The next cue is the largest, as it is the one that GO plays.
fn cues(canvas: &mut Canvas) {
    let (left, mut y) = (GO.right() + MARGIN, GO.y);
    let width = WIDTH - MARGIN - left;
    for (name, label, height, style) in [
        ("last", "last", 32, Type(12, colour::FAINT, colour::PAPER)),
        ("present", "now", 40, Type(14, colour::INK, colour::PAPER)),
        ("next", "next", 48, Type(16, colour::INK, colour::WHITE)),
    ] {
        if name == "next" && canvas.host == Host::Pd {
            canvas.fill(rect(left, y, width, height), style.2);
        }
        let top = y + (height - 24) / 2;
        canvas.label(rect(left + 8, top, 40, 24), label, Type(SMALL.0, SMALL.1, style.2));
        fitted(canvas, &format!("{name}_cue"), rect(left + 50, top, width - 56, 24), style);
        y += height;
    }
    canvas.wire(
        "reported.1 -> [route last present next]cue -> last_cue
         cue.1 -> present_cue
         cue.2 -> next_cue",
    );
}

fn controls(canvas: &mut Canvas, y: i32) {
    let field = |canvas: &mut Canvas, name: &str, label: &str, x: i32| {
        let width = SMALL.width(label) + 8;
        canvas.label(rect(x, y, width, BUTTON), label, SMALL);
        canvas.list(name, rect(x + width, y + 1, 40, BUTTON - 2));
    };
    canvas.button("panic", rect(MARGIN, y, GO.width, BUTTON), "panic", colour::RED);
    canvas.button("back", rect(140, y, 2 * BUTTON, BUTTON), "back", colour::TRACK);
    field(canvas, "jump", "jump to", 188);
    canvas.lamp("key_switch", rect(314, y, 4 * BUTTON, BUTTON), "space bar", colour::TRACK);
    field(canvas, "note_field", "MIDI note", 404);
    field(canvas, "port_field", "OSC port", 524);
    if canvas.host == Host::Pd {
        let place = rect(WIDTH - MARGIN - 3 * BUTTON, y, 3 * BUTTON, BUTTON);
        canvas.lamp("network_switch", place, "network", colour::TRACK);
    }
}

/// Makes `grey`, `green` and `red` set the colour of a small square.
fn light(canvas: &mut Canvas, place: Rect) {
    let Rect { width, height, .. } = place;
    let pd = format!("cnv 1 {width} {height} empty \\$0-light empty 0 0 0 10 #dcd8ce #000000 0");
    let max = Body::Max("panel", serde_json::json!({ "mode": 0, "rounded": 0 }));
    canvas.named("light", place, canvas.host.pick(Body::Pd("obj", pd), max));
    canvas.wire("pd: [s $0-light]light");
    for (name, ink) in [("grey", colour::TRACK), ("green", colour::LEVEL), ("red", 0xd83820)] {
        let [red, green, blue] = [16, 8, 0].map(|shift| f64::from(ink >> shift & 0xff) / 255.0);
        canvas.wire(&format!(
            "pd: [color #{ink:06x} #000000({name} -> light
             max: [bgfillcolor {red:.2} {green:.2} {blue:.2} 1.({name} -> light"
        ));
    }
}
