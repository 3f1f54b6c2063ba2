//! The help for `encoder`.

use crate::help::chain::{column, mono_chain, start_and_stop};
use crate::help::examples::sets;
use crate::help::page::Page;
use crate::kit::{BUTTON, Canvas, Flow, Type, colour, rect};

pub fn page() -> Page {
    Page {
        name: "encoder".into(),
        summary: "a real crank",
        intro: "A real crank: a rotary encoder on an Arduino. One cord joins it to any machine."
            .into(),
        output: Some(through_handle),
        sidebar: Some(ports),
        more_examples: const {
            &[
                ("Units", &[sets("counts 4096"), sets("counts 0")]),
                (
                    "Which number to read",
                    &[
                        sets("column 2, label auto"),
                        sets("column 0, label pitch"),
                        sets("column 0, label auto"),
                    ],
                ),
            ]
        },
        notes: &[
            "The sketch in the folder 'firmware' reads an encoder on pins 2 and 3, or an \
             AS5600 magnetic sensor. Its first lines give the pins for other boards. If \
             nothing moves, wait 4 seconds and read the console: it says what to send.",
            "With a sketch of your own, send 'counts 4096' for an AS5600's raw count, or \
             'counts 0' for degrees. 'column 2' reads the second number on a line, and \
             'label pitch' the number after 'pitch:'.",
        ],
        see_also: &["handle", "midi-crank", "windmachine~"],
        ..Page::default()
    }
}

fn through_handle(canvas: &mut Canvas, top: i32) {
    let y = column(canvas, "example", top + 80, &["handle"]);
    start_and_stop(canvas, "last", [40, top + 36], "speed 1", "if you have no board");
    canvas.alias("handle", "last", "last", 0);
    mono_chain(canvas, "handle", y, &["windmachine~"]);
}

/// The serial ports to choose from.
fn ports(canvas: &mut Canvas, [x, y]: [i32; 2]) {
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
