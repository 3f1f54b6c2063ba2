//! The help for `aeolis~`.

use crate::help::displays::spectrum;
use crate::help::examples::{STOP, plays};
use crate::help::heading::MARGIN;
use crate::help::page::Page;
use crate::kit::{BUTTON, Canvas, Flow, Host, Type, colour, rect};

pub fn page() -> Page {
    Page {
        name: "aeolis~".into(),
        summary: "notes from a soundscape",
        intro: "Plays notes on a soundscape. Each note filters its harmonics out of the input, \
                so waves, wind or traffic come out pitched. Click a key to hold it, and again \
                to release it. After start, the soundscape chooses the notes."
            .into(),
        examples: vec![
            plays("48 100, 55 100, 64 100"),
            plays("start").note("it plays by itself"),
            STOP,
        ],
        extra_controls: &["density", "scale"],
        input: Some(soundscape),
        sidebar: Some(spectrum_and_midi),
        see_also: &["chimeball~", "windmachine~"],
        ..Page::default()
    }
}

/// A choice of sounds to play on.
fn soundscape(canvas: &mut Canvas, top: i32) -> i32 {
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
         # It runs from a note, start, a choice or a change of mix until stop. So a copy that was saved with a lower mix opens silent.
         pd: [r $0-in] -> played
         max: [inlet Notes] -> played
         [route note list mix stop start]played -> [t b]wanted -> [1. 20( -> [line~]gate -> 1.out
         played.1 -> wanted
         played.4 -> wanted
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

fn spectrum_and_midi(canvas: &mut Canvas, [x, y]: [i32; 2]) {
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
