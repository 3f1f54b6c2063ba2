//! Lays out a help patch: the example at the left, then its controls, then a picture, and at the
//! foot the reference and "see also".

use super::chain::loudspeakers;
use super::examples::Example;
use super::heading::{MARGIN, heading};
use super::page::Page;
use super::pages::pages;
use super::{links, reference};
use crate::control::{self, Control};
use crate::kit::{BUTTON, Canvas, Flow, Host, Type, colour, rect};
use crate::{keyboard, memory, objects};
use noisesoff::Description;

/// Where the second and the third column begin, and where all three do.
const MIDDLE: i32 = 310;
const RIGHT: i32 = 760;
const TOP: i32 = 94;
const CONTROLS: i32 = 430;
/// From one message box to the next: each is set in, so that no cord crosses a box.
const STEP: [i32; 2] = [10, 26];

pub fn patch(host: Host, page: &Page) -> Canvas {
    let mut canvas = Canvas::new(host, &page.name);
    let object = page.object();
    let text = page.typed_in_box();
    let (class, arguments) = text.split_once(' ').unwrap_or((text, ""));

    let has_keys = object.is_some_and(|it| it.message("note").is_some());
    let has_dial = page.input.is_none() && object.is_some_and(|it| it.message("where").is_some());
    let mut y = examples(&mut canvas, page);
    if has_keys && host == Host::Pd {
        y = canvas.object("to_bus", MARGIN, y + 4, "s $0-in").bottom();
    }
    if let Some(input) = page.input {
        y = input(&mut canvas, y + 4);
    } else if let Some(object) = object.filter(|it| it.message("where").is_some()) {
        if host == Host::Pd {
            canvas.object("heard", 70, y + 4, "r $0-info");
        }
        y = canvas.comment(150, y + 4, 150, "drag it, and let go").bottom() + 8;
        let dial = format!("noisesoff-dial {}", crate::abstractions::dial::look_of(object));
        y = canvas.object("feed", 70, y + 2, dial.trim_end()).bottom();
    }
    if object.is_some() && host == Host::Pd {
        // Beside a dial, its cord passes just under that.
        let [left, top] = if has_dial { [230, y - 10] } else { [130, y + 8] };
        y = canvas.object("bus", left, top, "r $0-in").bottom();
    }
    let place = canvas.object("example", MARGIN, (y + 16).max(TOP + 30), text);
    let below = place.bottom();
    if let Some(object) = object {
        let outlets = if class == object.name { objects::outlets(object, arguments) } else { 2 };
        canvas.alias("info", "example", "example", outlets - 1);
        if host == Host::Pd {
            canvas.object("sent", 225, below + 10, "s $0-info");
            canvas.wire("bus -> example\ninfo -> sent");
        } else {
            canvas.alias("object", "example", "example", 0);
            canvas.alias("reports", "info", "info", outlets - 1);
        }
    }
    for index in 0..page.examples.len() {
        // The keys show the notes that they hear of.
        let to = if has_keys { host.pick("to_bus", "example") } else { "example" };
        canvas.wire(&format!("click_{index} -> {to}"));
    }
    if has_dial {
        canvas.wire("feed -> example\npd: heard -> feed\nmax: reports -> feed");
    } else if page.input.is_some() {
        canvas.wire("feed -> example");
    }
    match page.output {
        Some(output) => output(&mut canvas, below),
        None => {
            let is_stereo =
                object.is_some_and(|it| class == it.name && objects::outlets(it, arguments) > 2);
            loudspeakers(
                &mut canvas,
                "example",
                below + 44,
                is_stereo || class.ends_with("-panel~"),
            );
        }
    }

    let left = MIDDLE.max(place.right() + MARGIN);
    let mut y = TOP;
    if let Some(object) = object {
        y = canvas.attach("controls", left, y, controls(host, page, object)).bottom() + 8;
        for index in (0..page.examples.len()).filter(|_| has_keys) {
            canvas.wire(&format!("max: click_{index} -> controls\nmax: click_{index} -> feed"));
        }
    }
    for note in page.notes {
        y = canvas.comment(left, y, CONTROLS, note).bottom() + 10;
    }
    more_examples(&mut canvas, page, [left, y]);
    if let Some(sidebar) = page.sidebar {
        sidebar(&mut canvas, [RIGHT, TOP]);
    }
    let [right, bottom] = canvas.extent();
    let width = right.max(MIDDLE + CONTROLS) - MARGIN;
    canvas.attach("foot", MARGIN, bottom + 12, foot(host, page, width));
    heading(&mut canvas, &page.name, &page.intro, width + MARGIN);
    canvas
}

/// Gives their bottom.
fn examples(canvas: &mut Canvas, page: &Page) -> i32 {
    let mut y = TOP;
    for (Example { message, note, .. }, index) in page.examples.iter().zip(0..) {
        let place = canvas.message(&format!("click_{index}"), MARGIN + STEP[0] * index, y, message);
        let note = if index == 0 { &format!("<- click {note}") } else { *note };
        if !note.is_empty() {
            canvas.comment(place.right() + 4, y + 1, MIDDLE - place.right() - 14, note.trim_end());
        }
        y += STEP[1];
    }
    y
}

fn more_examples(canvas: &mut Canvas, page: &Page, [mut x, top]: [i32; 2]) {
    for (title, messages) in page.more_examples {
        let heading = canvas.comment(x, top, 280, title);
        let (mut y, mut right) = (heading.bottom() + 2, heading.right());
        let foot = y + STEP[1] * messages.len() as i32 + 6;
        if canvas.host == Host::Pd {
            right = right.max(canvas.object("to_bus", x, foot, "s $0-in").right());
        }
        for (Example { message, .. }, index) in messages.iter().zip(0..) {
            right = right.max(canvas.message("try", x + STEP[0] * index, y, message).right());
            canvas.wire("pd: try -> to_bus\nmax: try -> object");
            y += STEP[1];
        }
        x = right + 16;
    }
}

/// The presets and the main parameters, under their messages' names.
fn controls(host: Host, page: &Page, object: &'static Description) -> Canvas {
    const PAD: i32 = 8;
    let mut canvas = Canvas::with_face(host, "controls", [CONTROLS, 600]);
    let inside = CONTROLS - 2 * PAD;
    let mut y = PAD - 4;
    if !object.presets.is_empty() {
        canvas.label(rect(PAD, y, 100, 17), "preset", Type(11, colour::INK, colour::PAPER));
        y = control::presets(&mut canvas, [PAD, y + 17], inside, object) + 4;
    }
    let mut shown = control::foremost(object);
    for extra in page.extra_controls.iter().filter_map(|name| object.message(name)) {
        if shown.iter().all(|it| it.name != extra.name) {
            shown.push(extra);
        }
    }
    let shown = shown.into_iter().map(Control::named);
    y = control::grid(&mut canvas, rect(PAD, y, inside, 0), 2, colour::PAPER, shown);
    if object.message("note").is_some() {
        keyboard::add(&mut canvas, rect(PAD + 2, y + 10, inside, 0));
        y += 10 + keyboard::HEIGHT;
    }
    let preset = if object.presets.is_empty() { "" } else { ", get preset" };
    memory::keep(&mut canvas, object, None, "[r $0-in]");
    canvas.wire(&format!(
        "# The controls follow the object because it is watched.
         loaded -> [dump{preset}( -> object"
    ));
    if object.message("where").is_some() {
        objects::poll_shaft(&mut canvas, "where");
    }
    canvas.trim_face(y + PAD);
    canvas.backdrop(0, colour::PAPER);
    canvas
}

fn foot(host: Host, page: &Page, width: i32) -> Canvas {
    const HEADINGS: i32 = 84;
    let mut canvas = Canvas::with_face(host, "foot", [width, 200]);
    let mut y = 2;
    let row = |canvas: &mut Canvas, y: i32, title: &str| {
        canvas.label(rect(0, y, HEADINGS, BUTTON), title, Type(12, colour::INK, colour::WHITE));
        Flow::new(rect(HEADINGS, y, width - HEADINGS - 2, BUTTON))
    };
    if let Some(object) = page.object().filter(|it| it.name == page.name) {
        let mut flow = row(&mut canvas, y, "Reference");
        for (title, contents) in reference::pages(host, object) {
            canvas.button("tab", flow.fit(&title), &title, colour::TRACK);
            canvas.window_for("open", &format!("{} {title}", object.name), contents);
            canvas.wire("tab -> open");
        }
        y = flow.bottom() + 6;
    }
    let mut flow = row(&mut canvas, y, "See also");
    links::opener(&mut canvas);
    let panel = format!("{}-panel~", page.name.trim_end_matches('~'));
    let bare = page.name.replace("-panel~", "~");
    let pages = pages();
    let exists = |name: &&str| {
        *name != page.name
            && pages.iter().any(|it| it.name == *name && it.only.is_none_or(|it| it == host))
    };
    let kin =
        [panel.as_str(), &bare].into_iter().chain(page.see_also.iter().copied()).filter(exists);
    for name in kin.chain(["overview"]) {
        links::button(&mut canvas, flow.fit(name), name);
    }
    canvas.trim_face(flow.bottom() + 2);
    canvas.backdrop(0, colour::WHITE);
    canvas
}
