//! A help patch's reference: one window about the object, one of its actions, one of its presets,
//! and one for each group of parameters. All of it plays the example.

use crate::control::{self, Control};
use crate::kit::{BUTTON, Canvas, Host, colour, rect};
use crate::reference::entries;
use noisesoff::{Description, Kind, Message};

const MARGIN: i32 = 12;
const NOTES: i32 = 300;
const WIDTH: i32 = 960;
/// A page that has grown to this height goes on in another, so as to fit a small screen.
const FULL: i32 = 570;

/// Their answers are printed.
const QUESTIONS: [&str; 5] = ["dump", "get", "where", "ball", "devices"];

type Row = Box<dyn Fn(&mut Canvas, i32) -> i32>;

/// Each page with its title.
pub fn pages(host: Host, object: &'static Description) -> Vec<(String, Canvas)> {
    let ports = entries::ports(object).into_iter().map(|(port, help)| format!("{port}: {help}"));
    let reports = object.reports.iter().map(|(form, help)| format!("It reports '{form}': {help}"));
    let flags = "Any parameter can be given in the box, as @name value.";
    let about = [object.details.to_owned()].into_iter().chain(ports).chain(reports);
    let about = about.chain([flags.into()]).map(paragraph);
    let presets =
        object.presets.iter().map(|it| button(format!("preset {}", it.name), it.help.into()));
    let mut sections = vec![
        ("About", about.collect::<Vec<_>>()),
        ("Messages", entries::actions(object).map(|it| action(object, it)).collect()),
        ("Presets", presets.collect()),
    ];
    sections.extend(object.groups().into_iter().map(|group| {
        (group, object.parameters().filter(|it| it.group == group).map(parameter).collect())
    }));
    let mut pages = Vec::new();
    for (title, rows) in sections {
        let mut rows = rows.iter().peekable();
        for part in 1.. {
            if rows.peek().is_none() {
                break;
            }
            let title = if part == 1 { title.to_owned() } else { format!("{title} {part}") };
            let mut canvas =
                Canvas::with_face(host, &format!("page-{}", pages.len()), [WIDTH, 900]);
            let mut y = MARGIN;
            while let Some(row) = rows.next_if(|_| y < FULL) {
                y = row(&mut canvas, y) + 4;
            }
            canvas.trim_face(y + MARGIN);
            canvas.backdrop(0, colour::PAPER);
            pages.push((title, canvas));
        }
    }
    pages
}

fn note(canvas: &mut Canvas, y: i32, text: &str) -> i32 {
    canvas.comment(NOTES, y, WIDTH - NOTES - 2 * MARGIN, text).bottom()
}

fn explained(message: &Message) -> String {
    match message.range() {
        _ if matches!(message.kind, Kind::Nothing | Kind::Text | Kind::Words) => {
            message.help.into()
        }
        range => format!("{} Takes {range}.", message.help),
    }
}

fn paragraph(text: String) -> Row {
    Box::new(move |canvas, y| canvas.comment(MARGIN, y, WIDTH - 3 * MARGIN, &text).bottom() + 4)
}

fn button(message: String, help: String) -> Row {
    Box::new(move |canvas, y| {
        let name = message.split(' ').next().unwrap_or_default();
        let label =
            if ["read", "write"].contains(&name) { &format!("{name} ...") } else { &message };
        canvas.wire(&format!("# {name}"));
        canvas.button("action", rect(MARGIN, y, 13 * BUTTON, BUTTON), label, colour::TRACK);
        canvas.wire(&match name {
            "read" | "write" => {
                let dialogs = [["openpanel", "opendialog"], ["savepanel", "savedialog TEXT"]];
                let [pd, max] = dialogs[usize::from(name == "write")];
                format!("action -> [{}] -> [prepend {name}] -> object", canvas.host.pick(pd, max))
            }
            // The dial is always asking where the shaft is.
            _ if QUESTIONS.contains(&name) => format!(
                "action -> [t b b b]ask.1 -> [{message}( -> object
                 ask.2 -> [1( -> 1.is_printed
                 ask -> [delay 30] -> [0( -> 1.is_printed
                 reports -> [spigot]is_printed -> [route shaft].{} -> [print {name}]",
                u8::from(name != "where")
            ),
            _ => format!("action -> [{message}( -> object"),
        });
        note(canvas, y, &help).max(y + BUTTON)
    })
}

fn action(object: &Description, message: &'static Message) -> Row {
    let help = explained(message);
    let example = match (message.name, object.main_parameters().next()) {
        ("get", Some(parameter)) => format!("get {}", parameter.name),
        (name, _) => format!("{name} {}", message.default()).trim_end().to_owned(),
    };
    match message.name {
        // These are no messages, and would only be refused.
        "channels" | "multichannel" => Box::new(move |canvas, y| {
            canvas.comment(MARGIN, y, NOTES - 2 * MARGIN, &format!("@{example}"));
            note(canvas, y, &help)
        }),
        name if QUESTIONS.contains(&name) => {
            button(example, format!("{help} The console shows the answer."))
        }
        _ => button(example, help),
    }
}

fn parameter(parameter: &'static Message) -> Row {
    Box::new(move |canvas, y| {
        let width = NOTES - 2 * MARGIN - 16;
        let bottom = Control::named(parameter).add(canvas, [MARGIN, y], width, colour::PAPER);
        let text = format!("{} Default: {}.", explained(parameter), parameter.default());
        note(canvas, y + 2, &text).max(bottom).max(y + control::SIZE[1])
    })
}
