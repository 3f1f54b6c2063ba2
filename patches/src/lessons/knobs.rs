//! The controls of a lesson.

use super::page::{WIDTH, hidden_cord};
use super::subject::Subject;
use crate::control::{self, Control};
use crate::kit::{Canvas, Host, Type, colour, float, rect};
use crate::memory;
use crate::objects::poll_shaft;
use noisesoff::Message;

const PAD: i32 = 8;

/// A parameter, and the ends of its bar if they are not the usual ones.
pub type Knob = (&'static str, Option<[f64; 2]>);

/// Controls that follow `subject`, under its presets if those have a title. Gives their bottom.
pub fn add(
    canvas: &mut Canvas,
    subject: &Subject,
    corner: [i32; 2],
    presets: Option<&str>,
    knobs: &[Knob],
) -> i32 {
    let object = subject.description();
    let asked = knobs.iter().map(|knob| knob.0).chain(presets.map(|_| "preset"));
    let mut face = following(canvas.host, subject, asked);
    if knobs.iter().any(|knob| knob.0 == "speed") {
        poll_shaft(&mut face, "where");
    }
    let mut top = PAD - 4;
    if let Some(title) = presets {
        face.label(rect(PAD, top, 100, 17), title, Type(11, colour::INK, colour::PAPER));
        top = control::presets(&mut face, [PAD, top + 17], WIDTH - 2 * PAD, object) + 4;
    }
    let controls = knobs.iter().map(|&(name, range)| {
        let parameter = object.message(name);
        let mut control =
            Control::named(parameter.unwrap_or_else(|| panic!("{} has no {name}", object.name)));
        control.range = range.unwrap_or(control.range);
        control
    });
    lay_out(&mut face, top, 2, controls);
    attach(canvas, subject, corner, face)
}

/// Controls that each set two of `subject`'s parameters, and follow the first. Gives their bottom.
pub fn paired(
    canvas: &mut Canvas,
    subject: &Subject,
    corner: [i32; 2],
    knobs: &'static [(Message, [&str; 2])],
) -> i32 {
    let mut face = following(canvas.host, subject, knobs.iter().map(|(_, [first, _])| *first));
    // The controls speak to `object` and hear `reports`, so the translation takes those names.
    face.alias("subject", "object", "object", 0);
    face.alias("heard", "reports", "reports", 0);
    face.wire("[t a]object\n[t a]reports");
    for (Message { name, .. }, [first, second]) in knobs {
        face.wire(&format!(
            "object -> [route {name}] -> [{first} $1, {second} $1( -> subject
             heard -> [route {first}] -> [{name} $1( -> reports"
        ));
    }
    lay_out(&mut face, PAD - 4, 2, knobs.iter().map(|(knob, _)| Control::named(knob)));
    attach(canvas, subject, corner, face)
}

/// A face that saves `subject`'s settings, and asks for the `shown` ones when it may be new.
fn following<'a>(host: Host, subject: &Subject, shown: impl Iterator<Item = &'a str>) -> Canvas {
    let name = subject.name;
    let mut face = Canvas::with_face(host, &format!("{name}-controls"), [WIDTH, 400]);
    let questions: Vec<_> = shown.map(|name| format!("get {name}")).collect();
    face.wire(&format!(
        "{}
         pd: [s $0-{name}]object
         max: [outlet]object",
        subject.listener()
    ));
    memory::keep(&mut face, subject.description(), None, &format!("[r $0-{name}]"));
    face.wire(&format!("loaded -> [{}( -> object", questions.join(", ")));
    face
}

fn attach(canvas: &mut Canvas, subject: &Subject, [x, y]: [i32; 2], face: Canvas) -> i32 {
    let bottom = canvas.subpatch("knobs", x, y, face).bottom();
    hidden_cord(canvas, "knobs", subject.name);
    hidden_cord(canvas, &subject.reports(), "knobs");
    bottom
}

/// Controls that belong to no object, each saved in a message box. In `wiring`, `set` gives each
/// one's name and value.
pub fn own(
    host: Host,
    [width, columns]: [i32; 2],
    knobs: &'static [Message],
    wiring: &str,
) -> Canvas {
    let mut face = Canvas::with_face(host, "controls", [width, 400]);
    face.wire(&format!(
        "{wiring}
         pd: [loadbang]loaded
         max: [loadbang] -> [deferlow]loaded
         loaded -> [t{}]recall
         pd: {} -> recall
         [t a a]object -> [t a]reports -> [t a]set
         pd: object.1 -> [t b] -> [changed( -> [noisesoff-mouse]",
        " b".repeat(knobs.len()),
        memory::EDITED
    ));
    for (knob, outlet) in knobs.iter().zip((0..knobs.len()).rev()) {
        let (name, first) = (knob.name, float(knob.initial().number()));
        face.wire(&format!(
            "object.1 -> [route {name}] -> [set {name} $1( -> [{name} {first}(kept -> reports
             recall.{outlet} -> kept"
        ));
    }
    lay_out(&mut face, PAD - 4, columns, knobs.iter().map(Control::named));
    face.mark_ports([colour::INK; 2]);
    face
}

fn lay_out<'a>(face: &mut Canvas, top: i32, columns: i32, all: impl Iterator<Item = Control<'a>>) {
    let [width, _] = face.face.unwrap_or_default();
    let bottom =
        control::grid(face, rect(PAD, top, width - 2 * PAD, 0), columns, colour::PAPER, all);
    face.trim_face(bottom + PAD);
    face.backdrop(0, colour::PAPER);
}
