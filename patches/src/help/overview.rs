//! The patch that opens all the others.

use super::layout::{MARGIN, heading};
use super::{links, pages};
use crate::abstractions::panel;
use crate::kit::{BUTTON, Canvas, Host, Type, colour, rect};
use crate::lessons;

const COLUMN: i32 = 380;
const LINK: i32 = 7 * BUTTON;
const INTRO: &str = "Mechanical sound effects, modelled from their physics. Click a name to open a \
                     patch that plays. A panel is the same object with its controls, in one box.";

type Section = (&'static str, &'static [(&'static str, &'static str)]);

/// By column. A name with no patch in a host is left out there.
const SECTIONS: [&[Section]; 2] = [
    &[
        (
            "Machines",
            &[
                ("windmachine~", "wind"),
                ("tumbler~", "rain, crash, thunder"),
                ("ratchet~", "fire, hooves, gunshots"),
                ("creak~", "doors, ropes, pots"),
                ("storm", "several, on one handle"),
            ],
        ),
        (
            "Crushing and walking",
            &[
                ("crumple~", "cans, paper, bottles"),
                ("walker~", "footsteps"),
                ("footstep", "a gait, for crumple~"),
            ],
        ),
        ("Instruments", &[("aeolis~", "notes from a soundscape"), ("chimeball~", "a wind chime")]),
        (
            "Inside the wind machine",
            &[
                ("windmachine-poly~", "the whole, open to view"),
                ("windslat~", "one slat on cloth"),
                ("clothwg~", "the cloth"),
                ("crank", "one handle for many"),
                ("sdt-and-noisesoff", "SDT's slat (needs SDT)"),
            ],
        ),
    ],
    &[
        (
            "Handles",
            &[
                ("handle", "on the screen, with a motor"),
                ("noisesoff-dial", "one that follows its machine"),
                ("midi-crank", "a MIDI knob or fader"),
                ("encoder", "a real crank"),
            ],
        ),
        (
            "Listening and looking",
            &[
                ("noisesoff-out~", "volume and recorder"),
                ("noisesoff-plot", "events"),
                ("noisesoff-scope~", "the wave"),
                ("noisesoff-spectrum~", "the spectrum"),
            ],
        ),
    ],
];

pub fn overview(host: Host) -> Canvas {
    let (folder, extension) = host.pick(("help-patches/pd", "pd"), ("help-patches/max", "maxpat"));
    let folder = crate::kept::path(folder);
    let helped: Vec<_> =
        pages().into_iter().filter(|it| it.only.is_none_or(|it| it == host)).collect();
    let has_help = |name: &str| helped.iter().any(|page| page.name == name);

    let mut face = Canvas::with_face(host, "contents", [2 * COLUMN + 40, 600]);
    links::opener(&mut face);
    let mut ends = [0; 2];
    let title = |face: &mut Canvas, x: i32, y: i32, text: &str| {
        face.label(rect(x, y, COLUMN, 22), text, Type(13, colour::BAR, colour::WHITE));
        y + 24
    };
    for (sections, (x, y)) in SECTIONS.iter().zip([0, COLUMN + 40].into_iter().zip(&mut ends)) {
        for (text, entries) in *sections {
            *y = title(&mut face, x, *y, text);
            for &(name, note) in *entries {
                let place = rect(x, *y, LINK, BUTTON);
                if has_help(name) {
                    links::button(&mut face, place, name);
                } else if folder.join(format!("{name}.{extension}")).exists() {
                    links::example(&mut face, place, name);
                } else {
                    continue;
                }
                let mut left = place.right() + 3;
                if let Some(object) = panel::objects().find(|it| it.name == name) {
                    let place = rect(left, *y, 3 * BUTTON, BUTTON);
                    links::labelled(&mut face, place, "panel", &panel::name(object));
                    left = place.right();
                }
                let style = Type(11, colour::FAINT, colour::WHITE);
                face.label(rect(left + 6, *y, x + COLUMN - left - 6, BUTTON), note, style);
                *y += BUTTON + 3;
            }
            *y += 8;
        }
    }
    ends[1] = title(&mut face, COLUMN + 40, ends[1], "Workshop");
    for path in lessons::paths() {
        links::example(&mut face, rect(COLUMN + 40, ends[1], LINK, BUTTON), &path);
        ends[1] += BUTTON + 3;
    }
    face.trim_face(ends[0].max(ends[1]));
    face.backdrop(0, colour::WHITE);
    let mut canvas = Canvas::new(host, "overview");
    let right = canvas.subpatch("contents", MARGIN, 94, face).right();
    heading(&mut canvas, "noisesoff", INTRO, right);
    canvas
}
