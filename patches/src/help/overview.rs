//! The patch that opens all the others.

use super::heading::{MARGIN, heading};
use super::links;
use super::pages::{COLUMNS, Section};
use crate::abstractions::panel;
use crate::kit::{BUTTON, Canvas, Host, Type, colour, rect};
use crate::lessons;

const COLUMN: i32 = 380;
const LINK: i32 = 7 * BUTTON;
const INTRO: &str = "Mechanical sound effects, modelled from their physics. Click a name to open a \
                     patch that plays. A panel is the same object with its controls, in one box.";

pub fn overview(host: Host) -> Canvas {
    let mut face = Canvas::with_face(host, "contents", [2 * COLUMN + 40, 600]);
    links::opener(&mut face);
    let mut ends = [0; 2];
    let title = |face: &mut Canvas, x: i32, y: i32, text: &str| {
        face.label(rect(x, y, COLUMN, 22), text, Type(13, colour::BAR, colour::WHITE));
        y + 24
    };
    for (sections, (x, y)) in COLUMNS.iter().zip([0, COLUMN + 40].into_iter().zip(&mut ends)) {
        for section in *sections {
            *y = title(&mut face, x, *y, section.title);
            for Entry { name, summary, is_help } in entries(host, section) {
                let place = rect(x, *y, LINK, BUTTON);
                if is_help {
                    links::button(&mut face, place, &name);
                } else {
                    links::example(&mut face, place, &name);
                }
                let mut left = place.right() + 3;
                if let Some(object) = panel::objects().find(|it| it.name == name) {
                    let place = rect(left, *y, 3 * BUTTON, BUTTON);
                    links::labelled(&mut face, place, "panel", &panel::name(object));
                    left = place.right();
                }
                let style = Type(11, colour::FAINT, colour::WHITE);
                face.label(rect(left + 6, *y, x + COLUMN - left - 6, BUTTON), summary, style);
                *y += BUTTON + 3;
            }
            *y += 8;
        }
    }
    ends[1] = title(&mut face, COLUMN + 40, ends[1], "Workshop");
    let rows = lessons::paths().count().div_ceil(2) as i32;
    for (path, index) in lessons::paths().zip(0..) {
        let [x, y] = [index / rows * (LINK + 3), index % rows * (BUTTON + 3)];
        links::example(&mut face, rect(COLUMN + 40 + x, ends[1] + y, LINK, BUTTON), &path);
    }
    ends[1] += rows * (BUTTON + 3);
    face.trim_face(ends[0].max(ends[1]));
    face.backdrop(0, colour::WHITE);
    let mut canvas = Canvas::new(host, "overview");
    let right = canvas.subpatch("contents", MARGIN, 94, face).right();
    heading(&mut canvas, "noisesoff", INTRO, right);
    canvas
}

struct Entry {
    name: String,
    summary: &'static str,
    /// Otherwise it is a patch in `help-patches`.
    is_help: bool,
}

/// What `host` has of a section.
fn entries(host: Host, section: &Section) -> impl Iterator<Item = Entry> {
    let (folder, extension) = host.pick(("help-patches/pd", "pd"), ("help-patches/max", "maxpat"));
    let pages = (section.pages.iter().map(|page| page()))
        .filter(move |page| page.only.is_none_or(|it| it == host))
        .map(|page| Entry { name: page.name, summary: page.summary, is_help: true });
    let patches = (section.patches.iter())
        .filter(move |(name, _)| {
            *name == "storm" || crate::kept::path(&format!("{folder}/{name}.{extension}")).exists()
        })
        .map(|&(name, summary)| Entry { name: name.into(), summary, is_help: false });
    pages.chain(patches)
}
