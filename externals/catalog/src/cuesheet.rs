//! The `cuesheet` object: a sheet from the disk, run on the host's clock.

use crate::{disk, text_file};
use noisesoff::internal::cues::{self, Sheet, Show};
use noisesoff::internal::queue::lock;
use noisesoff::internal::{Events, Object};
use noisesoff::{Command, Description, Event, Message, Outlet, Port, Role, Value};
use std::collections::VecDeque;
use std::path::Path;
use std::sync::{Arc, Mutex};

/// In bytes: about 30,000 lines, where a long show has a few hundred.
const LARGEST: u64 = 1 << 20;
/// How many sheets can be on their way to an object.
const MOST_READ: usize = 64;

const MESSAGES: &[Message] = &[
    Message::text("read", "show.txt")
        .role(Role::Action)
        .help("Load a cue sheet, and name its bad lines."),
    Message::action("go")
        .help("Play the next cue. A second go within a third of a second is ignored."),
    Message::action("back").help("Jump to the cue that was last played."),
    Message::words("jump").help(
        "Stand by on the cue with this number, in the weather that the cues before it leave.",
    ),
    Message::action("panic")
        .help("Fade the cast out in a second. A second panic silences it at once."),
    Message::words("osc")
        .help("Take an OSC address and its arguments, such as /go or /wind/gain 0 5000."),
    Message::words("heard")
        .help("Take a name and its report: here, done or finished. noisesoff-name sends these."),
];

pub static DESCRIPTION: Description = Description::new("cuesheet", |_| {
    Box::new(CueSheet::default())
})
.about(
    "runs a cue sheet; the inside of noisesoff-cues",
    "It reads a cue sheet, and sends each cue's messages to the cast. Use noisesoff-cues, which \
         gives it a GO button and delivers them, unless you are building your own.",
)
.outlets(&[Port::messages("to NAME, and then a message for that name; call asks if it is there")])
.tables(&[MESSAGES])
.reports(&[
    ("sheet PATH", "A sheet has been loaded."),
    ("problems N", "After every read: how many problems it printed, or -1 if it loaded nothing."),
    ("last TEXT", "The cue before the present one, or a dash."),
    ("present TEXT", "The cue that was last played, or a dash."),
    ("next TEXT", "The cue that stands by, or a dash."),
    ("missing NAME", "Nothing in the patch answers to this name in the cast."),
])
.reader(read);

struct Read {
    number: u32,
    path: String,
    /// `None` if the file was refused.
    sheet: Option<Sheet>,
    problems: usize,
}

/// The last number given, and the sheets that their objects have yet to take.
static READ: Mutex<(u32, VecDeque<Read>)> = Mutex::new((0, VecDeque::new()));

fn parse(path: &Path) -> Result<(Sheet, Vec<String>), String> {
    let text = text_file::read(path, LARGEST, "a cue sheet, which is at most 1 MB");
    let text = text.map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    let folder = std::path::absolute(path).unwrap_or_default().with_file_name("");
    cues::parse(&text, &mut |name| {
        let file = folder.join(disk::with_home(name));
        let text = text_file::settings(&file)
            .map_err(|error| format!("cannot read {}: {error}", file.display()))?;
        Ok((file.display().to_string(), text))
    })
}

/// A file that is refused is handed over too, so that the object can say so.
fn read(path: &Path) -> (u32, Vec<String>) {
    let (sheet, problems) =
        parse(path).map_or_else(|cause| (None, vec![cause]), |it| (Some(it.0), it.1));
    let (last, waiting) = &mut *lock(&READ);
    *last = last.wrapping_add(1);
    waiting.drain(..waiting.len().saturating_sub(MOST_READ));
    waiting.push_back(Read {
        number: *last,
        path: path.display().to_string(),
        sheet,
        problems: problems.len(),
    });
    (*last, problems)
}

#[derive(Default)]
struct CueSheet {
    show: Show,
    /// Of the sheet that it has.
    path: String,
}

impl CueSheet {
    fn load(&mut self, number: u32, events: &mut Events) {
        let read = {
            let (_, waiting) = &mut *lock(&READ);
            waiting.iter().position(|it| it.number == number).and_then(|it| waiting.remove(it))
        };
        let Some(Read { path, sheet, problems, .. }) = read else { return };
        let problems = if sheet.is_some() { problems as f64 } else { -1.0 };
        if let Some(sheet) = sheet {
            events.push(Event::new(Outlet::Info, "sheet", Value::from_text(&path)));
            self.show.load(Arc::new(sheet), self.path == path, events);
            self.path = path;
        }
        events.report("problems", &[problems]);
    }
}

impl Object for CueSheet {
    fn apply(&mut self, command: &Command, events: &mut Events) {
        let text = command.value().text().unwrap_or_default();
        match command.name() {
            "read" => self.load(command.value().number() as u32, events),
            "go" => self.show.go(events),
            "back" => self.show.back(events),
            "jump" => self.show.jump(text, events),
            "panic" => self.show.panic(events),
            "osc" => self.show.remote(text, events),
            _ => self.show.hear(text),
        }
        self.show.advance(0.0, events);
    }

    fn reset(&mut self, events: &mut Events) {
        self.show.rewind(events);
    }

    fn advance(&mut self, ms: f64, events: &mut Events) {
        self.show.advance(ms, events);
    }

    fn next_wake(&self) -> Option<f64> {
        self.show.next_wake()
    }
}
