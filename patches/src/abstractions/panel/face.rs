//! What a panel shows under its header, and its window of every parameter.

use super::subject::{name, play, takes};
use crate::abstractions::dial::{self, SIDE as DIAL};
use crate::control::{self, Control};
use crate::kit::{BUTTON, Canvas, Flow, Host, Rect, Type, colour, rect};
use crate::{keyboard, objects};
use noisesoff::{Description, Message};

pub const WIDTH: i32 = 600;
pub const MARGIN: i32 = 10;
/// Of any window, so that it fits a screen of 1366 by 768.
const TALLEST: i32 = 670;
/// The label and the message of each button for settings files.
const FILES: [(&str, &str); 2] = [("save", "write"), ("load", "read")];
const OWN_PLAYING: [&str; 2] = ["density", "scale"];

pub fn face(host: Host, object: &'static Description) -> Canvas {
    let mut canvas = Canvas::with_face(host, "face", [WIDTH, TALLEST]);
    let inside = WIDTH - 2 * MARGIN;
    let top = control::presets(&mut canvas, [MARGIN, 8], inside, object) + 8;
    let has_dial = takes(object, "angle");
    let left = if has_dial { 2 * MARGIN + DIAL + 2 } else { MARGIN };
    let mut controls: Vec<_> =
        controls(object).into_iter().map(|it| Control::labelled(it).idling(object)).collect();
    // Beside a dial a wide one takes a whole row, and further down it could leave a gap.
    controls.sort_by_key(|it| !(has_dial && it.is_wide()));
    let area = rect(left, top - 3, WIDTH - MARGIN - left, 0);
    let columns = if has_dial { 2 } else { 3 + i32::from(has_scale(object)) };
    let mut bottom = control::grid(&mut canvas, area, columns, colour::PAPER, controls);
    if has_dial {
        dial::place(&mut canvas, [MARGIN, top], dial::look_of(object));
        canvas.wire("# dial\nreports -> dial -> object");
        objects::poll_shaft(&mut canvas, host.pick("where", "poll"));
        bottom = bottom.max(top + DIAL);
    }
    if takes(object, "note") {
        keyboard::add(&mut canvas, rect(MARGIN + 2, bottom + 10, inside, 0));
        bottom += 10 + keyboard::HEIGHT;
    }
    let height = transport(&mut canvas, bottom + 10, object) + MARGIN;
    canvas.trim_face(height);
    canvas.backdrop(0, colour::PAPER);
    canvas
}

/// Whether it chooses notes by itself.
fn has_scale(object: &Description) -> bool {
    OWN_PLAYING.iter().all(|name| takes(object, name))
}

/// The parameters that have a control on the face.
pub fn controls(object: &Description) -> Vec<&'static Message> {
    let mut shown = control::foremost(object);
    shown.extend(
        OWN_PLAYING.iter().filter_map(|it| object.message(it)).filter(|_| has_scale(object)),
    );
    shown
}

/// The label and the message of each button that plays.
fn actions(object: &Description) -> impl Iterator<Item = (&'static str, &'static str)> {
    let others = [("run", "run"), ("slow", "slowdown"), ("step", "step"), ("gust", "gust")];
    let cue = takes(object, "angle").then_some(("cue", "bang"));
    let others = others.into_iter().chain(cue).filter(|(_, message)| takes(object, message));
    [("play", play(object)), ("stop", "stop")].into_iter().chain(others)
}

/// Gives its bottom.
fn transport(canvas: &mut Canvas, top: i32, object: &'static Description) -> i32 {
    const HEIGHT: i32 = BUTTON + 4;
    canvas.wire("# buttons");
    let mut flow = Flow::new(rect(MARGIN, top, WIDTH, HEIGHT));
    for (label, message) in actions(object) {
        let (first, place) = (canvas.items.len(), flow.fit(&format!("{label:^6}")));
        match label {
            "play" => {
                canvas.lamp("action", place, label, colour::GREEN);
                canvas.wire("reports -> [route playing] -> action");
            }
            "stop" => canvas.button("action", place, label, colour::RED),
            _ => canvas.button("action", place, label, colour::TRACK),
        }
        canvas.hint(first, message);
        canvas.wire(&format!("action -> [{message}( -> object"));
    }
    let mut right = WIDTH - MARGIN + 3;
    let mut button = |canvas: &mut Canvas, label: &str, squares: i32| {
        right -= squares * HEIGHT + 3;
        canvas.button("action", rect(right, top, squares * HEIGHT, HEIGHT), label, colour::TRACK);
    };
    button(canvas, "more...", 3);
    canvas.window_for("more", &name(object), everything(canvas.host, object));
    canvas.wire("action -> more");
    for (label, message) in FILES {
        let first = canvas.items.len();
        button(canvas, label, 2);
        canvas.hint(first, message);
        canvas.wire(&format!(
            "action -> [{message}(request
             pd: request -> [s $0-face]
             max: request -> object"
        ));
    }
    top + HEIGHT
}

/// Every parameter, a band for each group.
fn everything(host: Host, object: &'static Description) -> Canvas {
    const HEADINGS: i32 = 110;
    const COLUMN: i32 = 230;
    let lay = |columns: i32| {
        let width = HEADINGS + columns * COLUMN;
        let mut canvas = Canvas::with_face(host, "all", [width, 4000]);
        let mut top = 0;
        for group in object.groups() {
            let members = object.parameters().filter(|it| it.group == group);
            let heading = Type(12, colour::BAR, colour::PAPER);
            canvas.label(rect(MARGIN, top + 3, HEADINGS - MARGIN, 20), group, heading);
            let area = rect(HEADINGS, top + 2, columns * COLUMN - MARGIN, 0);
            let controls = members.map(Control::glossed);
            top = control::grid(&mut canvas, area, columns, colour::PAPER, controls) + 4;
            canvas.rule(rect(MARGIN, top - 1, width - 2 * MARGIN, 1));
        }
        let bottom = legend(&mut canvas, rect(MARGIN, top + 2, width - 2 * MARGIN, 17), object);
        canvas.trim_face(bottom + 2);
        canvas.backdrop(0, colour::PAPER);
        canvas
    };
    let fits = |canvas: &Canvas| canvas.face.is_some_and(|[_, height]| height <= TALLEST - 40);
    Some(lay(4)).filter(fits).unwrap_or_else(|| lay(5))
}

/// One line that tells how to read the window, and the messages of the face's buttons. Gives its bottom.
fn legend(canvas: &mut Canvas, mut place: Rect, object: &Description) -> i32 {
    let rule = ("A control's message is its label, or else its", "blue word.");
    let buttons = actions(object).chain(FILES).filter(|(label, message)| label != message);
    let buttons =
        buttons.map(|(label, message)| (label, message.split(' ').next().unwrap_or(message)));
    for (label, message) in [rule].into_iter().chain(buttons) {
        for (text, ink, gap) in [(label, colour::FAINT, 8), (message, colour::NAME, 24)] {
            let style = Type(10, ink, colour::PAPER);
            place.width = style.width(text) + gap;
            canvas.label(place, text, style);
            place.x += place.width;
        }
    }
    place.bottom()
}
