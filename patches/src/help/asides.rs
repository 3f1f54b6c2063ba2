//! The parts that only some help patches have. `example` is the page's own box.

use super::layout::{MARGIN, loudspeakers};
use crate::kit::{BUTTON, Body, Canvas, Flow, Host, Type, colour, rect};
use serde_json::json;

/// Shows the example's sound.
pub fn spectrum(canvas: &mut Canvas, [x, y]: [i32; 2]) {
    let bottom = if canvas.host == Host::Pd {
        // A cord would cross the whole page.
        let example = canvas.place_of("example");
        canvas.object("tap", 45, example.bottom() + 14, "s~ $0-sound");
        canvas.object("tapped", x, y, "r~ $0-sound");
        canvas.object("spectrum", x, y + 32, "noisesoff-spectrum~").bottom()
    } else {
        let keys = json!({ "logfreq": 1, "domain": [50.0, 12800.0] });
        canvas.named("spectrum", rect(x, y, 300, 110), Body::Max("spectroscope~", keys)).bottom()
    };
    canvas.wire("pd: example -> tap\npd: tapped -> spectrum\nmax: object -> spectrum");
    canvas.comment(x, bottom + 22, 300, "The spectrum, from 50 Hz to 13 kHz");
}

/// Draws `height`, an expression of the numbers of each report called `name`.
pub fn plot(canvas: &mut Canvas, [x, mut y]: [i32; 2], name: &str, height: &str, caption: &str) {
    if canvas.host == Host::Pd {
        y = canvas.object("heard", x, y, "r $0-info").bottom() + 6;
    }
    y = canvas.object("route", x, y, &format!("route {name}")).bottom() + 6;
    y = match height {
        "" => canvas.message("height", x, y, "0.8"),
        _ => canvas.object("height", x, y, &format!("expr {height}")),
    }
    .bottom();
    y = canvas.object("plot", x, y + 8, "noisesoff-plot").bottom();
    canvas.wire("pd: heard -> route\nmax: reports -> route\nroute -> height -> plot");
    canvas.comment(x, y + 4, 300, caption);
}

pub fn impulses(canvas: &mut Canvas, [x, y]: [i32; 2]) {
    plot(canvas, [x, y], "impulse", "sqrt($f1 * 2000.)", "the strength of each impulse");
    let controls = canvas.place_of("controls");
    plot(
        canvas,
        [controls.x, controls.bottom() + 10],
        "impulse",
        "log($f2 * 0.01) / 4.",
        "its pitch",
    );
}

pub fn chime(canvas: &mut Canvas, [x, y]: [i32; 2]) {
    if canvas.host == Host::Max {
        return plot(canvas, [x, y], "hit", "$f2 / 2.", "each hit");
    }
    canvas.object("heard", x, y, "r $0-info");
    let bottom = canvas.object("picture", x, y + 32, "noisesoff-chime").bottom();
    canvas.object("to_bus", x, bottom + 10, "s $0-in");
    canvas.comment(x + 70, bottom + 10, 220, "Bars redden with energy.");
    canvas.wire("heard -> picture -> to_bus");
}

/// Lays boxes one under another from `from`, and gives the bottom of the last, which is `last`.
fn column(canvas: &mut Canvas, from: &str, top: i32, boxes: &[&str]) -> i32 {
    canvas.alias("last", from, from, 0);
    boxes.iter().fold(top, |y, text| {
        let bottom = canvas.object("next", MARGIN, y + 14, text).bottom();
        canvas.wire("last -> next");
        canvas.alias("last", "next", "next", 0);
        bottom
    })
}

fn play(canvas: &mut Canvas, from: &str, top: i32, boxes: &[&str]) {
    let y = column(canvas, from, top, boxes);
    loudspeakers(canvas, "last", y + 14, false);
}

pub fn stereo(canvas: &mut Canvas, top: i32) {
    loudspeakers(canvas, "example", top + 16, true);
}

pub fn wind(canvas: &mut Canvas, top: i32) {
    play(canvas, "example", top, &["windmachine~"]);
}

pub fn ground(canvas: &mut Canvas, top: i32) {
    // The ground follows the footstep's preset.
    canvas.object("route", 70, top + 14, canvas.host.pick("route preset", "routepass preset"));
    canvas.object("word", 70, top + 42, canvas.host.pick("list prepend preset", "t l"));
    canvas.object("same", 70, top + 70, canvas.host.pick("list trim", "t l"));
    play(canvas, "example", top + 92, &["crumple~ snow"]);
    canvas.wire("info -> route -> word -> same -> last");
}

/// Lays messages for `to` at the right of the example, the first to be clicked.
fn clicks_for(canvas: &mut Canvas, to: &str, [x, y]: [i32; 2], first: &str, note: &str) {
    let right = canvas.message("go", x, y, first).right();
    canvas.comment(right + 4, y + 1, 200, &format!("<- click {note}"));
    canvas.message("halt", x + 10, y + 26, "stop");
    canvas.wire(&format!("go -> {to}\nhalt -> {to}"));
}

pub fn followed_wind(canvas: &mut Canvas, top: i32) {
    let y = column(canvas, "example", top + 96, &["windmachine~ wind"]);
    clicks_for(canvas, "last", [50, top + 14], "start", "for wind");
    canvas.object("load", 230, top - 10, canvas.host.pick("loadbang", "dspstate~"));
    canvas.object("clock", 230, top + 40, "metro 40");
    canvas.message("ask", 230, top + 70, "where");
    canvas.alias("reports", "last", "last", 1);
    if canvas.host == Host::Pd {
        canvas.object("sent", 180, y + 14, "s $0-info");
        canvas.object("heard", MARGIN, canvas.place_of("example").y - 30, "r $0-info");
    } else {
        canvas.object("loaded", 230, top - 40, "loadbang");
    }
    canvas.wire(
        "load -> clock -> ask -> last
         pd: reports -> sent
         pd: heard -> example
         max: loaded -> load
         max: reports -> example",
    );
    loudspeakers(canvas, "last", y + 14, false);
}

pub fn shown_wind(canvas: &mut Canvas, top: i32) {
    let y = column(canvas, "example", top + 80, &["handle"]);
    clicks_for(canvas, "last", [40, top + 36], "speed 1", "with no board");
    canvas.alias("handle", "last", "last", 0);
    play(canvas, "handle", y, &["windmachine~"]);
}

pub fn slats(canvas: &mut Canvas, top: i32) {
    let voices = canvas.host.pick("clone 12 windslat-voice~", "poly~ windslat-voice~ 12");
    let y = column(canvas, "example", top + 24, &[voices, "*~"]);
    canvas.object("ramp", 215, top + 38, "pack 0. 5");
    canvas.object("level", 215, top + 66, "line~");
    canvas.wire("example.1 -> ramp -> level -> 1.last");
    loudspeakers(canvas, "last", y + 10, false);
}

/// The spectrum, and in Max the choice of the slats' sample rate.
pub fn poly(canvas: &mut Canvas, [x, y]: [i32; 2]) {
    spectrum(canvas, [x, y]);
    if canvas.host == Host::Max {
        let note = "The slats run at half the sample rate. For the full rate click down 1, then \
                    switch audio off and on.";
        let y = canvas.comment(x, y + 180, 300, note).bottom() + 4;
        for (left, message) in [(x, "down 1"), (x + 70, "down 2")] {
            canvas.message("rate", left, y, message);
            canvas.wire("rate -> object");
        }
    }
}

pub fn displayed(canvas: &mut Canvas, top: i32, display: &str) {
    loudspeakers(canvas, "example", top + 40, false);
    canvas.object("display", 310, top + 40, display);
    canvas.wire("example -> display");
}

pub fn plotted(canvas: &mut Canvas, top: i32) {
    loudspeakers(canvas, "example", top + 40, false);
    canvas.object("route", 310, top + 20, "route hit");
    canvas.object("height", 310, top + 48, "expr $f2 / 2.");
    canvas.object("plot", 310, top + 80, "noisesoff-plot");
    canvas.wire("example.1 -> route -> height -> plot");
}

/// For `clothwg~`.
pub fn slat(canvas: &mut Canvas, top: i32) -> i32 {
    let bottom = canvas.object("feed", MARGIN, top + 66, "windslat~ paper").bottom();
    clicks_for(canvas, "feed", [MARGIN, top], "velocity 1", "for a slat");
    bottom
}

/// For `aeolis~`: a choice of sounds to play on.
pub fn soundscape(canvas: &mut Canvas, top: i32) -> i32 {
    let mut face = Canvas::with_face(canvas.host, "soundscape", [270, 88]);
    face.label(rect(6, 2, 200, 17), "soundscape", Type(11, colour::INK, colour::PAPER));
    face.label(
        rect(6, 68, 260, 17),
        "Wear headphones for the microphone.",
        Type(10, colour::FAINT, colour::PAPER),
    );
    face.wire(crate::objects::SURF);
    face.alias("source_0", "surf", "surf", 0);
    face.wire(
        "# One of these is faded in. Any broad, steady sound will do.
         [loadbang] -> [0( -> [t f]chosen
         [*~]out -> [outlet~ (signal) The soundscape]
         chosen -> [== 1] -> [speed $1( -> [windmachine~]source_1
         [adc~ 1]source_2
         [*~ 0.]source_4
         # It runs from a note, a choice or a change of mix until stop. So a copy that was saved with a lower mix opens silent.
         pd: [r $0-in] -> played
         max: [inlet Notes] -> played
         [route note list mix stop]played -> [t b]wanted -> [1. 20( -> [line~]gate -> 1.out
         played.1 -> wanted
         played.2 -> [spigot]is_open -> wanted
         [loadbang] -> [delay 1] -> [1( -> 1.is_open
         played.3 -> [0. 200( -> gate
         # A file loops, unless it could not be read.
         chosen -> [sel 3]file
         pd: file -> [openpanel] -> [symbol]name -> [open $1, 1( -> [readsf~]source_3
         pd: source_3.1 -> [t b b]ended -> [timer]lasted -> [moses 200].1 -> [t b] -> name
         pd: ended.1 -> 1.lasted
         max: file -> [t b b]opening.1 -> [loop 1, open( -> [sfplay~]source_3
         max: opening -> [1( -> source_3",
    );
    let mut flow = Flow::new(rect(6, 20, 260, BUTTON));
    for (index, label) in
        ["surf", "wind", "microphone", "file...", "none: notes go on"].iter().enumerate()
    {
        face.lamp("option", flow.fit(label), label, colour::TRACK);
        face.wire(&format!(
            "option -> [{index}( -> chosen -> [== {index}] -> [t f f]is_on -> option
             option -> wanted
             is_on.1 -> [pack 0. 50] -> [line~] -> 1.fader
             source_{index} -> [*~]fader -> out"
        ));
    }
    face.backdrop(0, colour::PAPER);
    canvas.subpatch("feed", MARGIN, top + 10, face).bottom()
}

pub fn midi_keyboard(canvas: &mut Canvas, [x, y]: [i32; 2]) {
    spectrum(canvas, [x, y]);
    let mut midi = Canvas::new(canvas.host, "midi");
    midi.wire(
        "# Notes, a bend of two semitones, the mod wheel and the sustain pedal.
         [notein]notes -> [pack 0 0]note -> [prepend note] -> [outlet]out
         notes.1 -> 1.note
         pd: [bendin] -> [expr $f1 / 4096. - 2.]bend
         max: [bendin] -> [expr $f1 / 32. - 2.]bend
         bend -> [bend $1( -> out
         # All notes off lets go, all sound off stops, and the last resets the controllers.
         [ctlin]control -> [pack 0 0]pair -> [$2 $1( -> [route 1 64 123 120 121]which
         control.1 -> 1.pair
         which -> [mod $1( -> out
         which.1 -> [> 63] -> [pedal $1( -> out
         which.2 -> [flush( -> out
         which.3 -> [stop( -> out
         which.4 -> [bend 0, mod 0, pedal 0( -> out",
    );
    let place = canvas.subpatch("midi", x, y + 220, midi);
    canvas.comment(place.right() + 8, place.y + 1, 220, "A MIDI keyboard plays it too.");
    if canvas.host == Host::Pd {
        canvas.object("to_bus", x, place.bottom() + 8, "s $0-in");
    }
    canvas.wire("pd: midi -> to_bus\nmax: midi -> object\nmax: midi -> controls");
    canvas.wire("max: midi -> feed\nmax: controls -> feed");
}

/// For `encoder`: the serial ports to choose from.
pub fn ports(canvas: &mut Canvas, [x, y]: [i32; 2]) {
    const LISTED: i32 = 6;
    let mut face = Canvas::with_face(canvas.host, "ports", [300, 62 + 23 * LISTED]);
    let mut flow = Flow::new(rect(6, 6, 290, BUTTON));
    for message in ["open auto", "close", "zero", "devices"] {
        face.button("action", flow.fit(message), message, colour::TRACK);
        face.wire(&format!("action -> [{message}( -> object"));
    }
    let style = Type(11, colour::INK, colour::PAPER);
    face.readout("state", rect(6, 32, 288, BUTTON), style);
    face.wire(
        "# The ports are numbered as they are reported.
         [loadbang] -> [t b b]loaded -> [delay 0] -> [devices( -> object
         reports -> [route connected devices device]in -> [sel 1]is_on -> [connected( -> state
         loaded.1 -> [unplugged(off -> state
         is_on.1 -> off
         in.1 -> [t b b]listing -> [0( -> 1.count
         in.2 -> [t a b]port.1 -> [f]count -> [t f f]counted.1 -> [+ 1] -> 1.count
         pd: counted -> 1.numbered
         pd: port -> [list prepend]numbered
         max: port -> [t b l]named.1 -> 1.numbered
         max: counted -> 1.number
         max: named -> [i]number -> [zl.join]numbered",
    );
    for index in 0..LISTED {
        let y = 56 + 23 * index;
        face.button("pick", rect(6, y, 2 * BUTTON, BUTTON), "open", colour::TRACK);
        face.readout("port_name", rect(52, y, 244, BUTTON), style);
        face.wire(&format!(
            "numbered -> [route {index}] -> [t a a]found -> port_name
             listing.1 -> [-( -> found.1 -> 1.name
             pick -> [store]name -> [prepend open] -> [route open] -> [route - bang].2 -> [prepend open] -> object"
        ));
    }
    face.backdrop(0, colour::PAPER);
    canvas.attach("ports", x, y, face);
}
