//! Writes Pd patches.

use std::fmt::{self, Write};

/// One canvas, built a box at a time. Each method that adds a box returns its index.
#[derive(Clone, Default)]
pub struct Patch {
    boxes: String,
    cords: String,
    count: usize,
}

impl Patch {
    /// An object box, for a patch that nobody looks at.
    pub fn object(&mut self, text: &str) -> usize {
        self.place("obj", 0, 0, text)
    }

    /// A message box, for a patch that nobody looks at.
    pub fn message(&mut self, text: &str) -> usize {
        self.place("msg", 0, 0, text)
    }

    /// A box of any `kind` (`obj`, `msg`, `text`) at a place, with `text` as it would be typed.
    pub fn place(&mut self, kind: &str, x: usize, y: usize, text: &str) -> usize {
        self.record(&format!("#X {kind} {x} {y} {};", escape(text)))
    }

    /// A subpatch named `name`.
    pub fn subpatch(&mut self, name: &str, inner: &Self) -> usize {
        self.record(&format!(
            "#N canvas 0 0 600 400 {name} 0;\n{}#X restore 0 0 pd {name};",
            inner.body()
        ))
    }

    /// A box as it stands in a file.
    pub fn record(&mut self, record: &str) -> usize {
        self.boxes.push_str(record);
        self.boxes.push('\n');
        self.count += 1;
        self.count - 1
    }

    /// A cord.
    pub fn connect(&mut self, from: usize, outlet: usize, to: usize, inlet: usize) {
        let _ = writeln!(self.cords, "#X connect {from} {outlet} {to} {inlet};");
    }

    /// Objects in a row from `outlet` of `from`, each into the next one's left inlet; gives the last.
    pub fn chain(&mut self, from: usize, outlet: usize, objects: &[&str]) -> usize {
        let link = |(from, outlet), text: &&str| {
            let next = self.object(text);
            self.connect(from, outlet, next, 0);
            (next, 0)
        };
        objects.iter().fold((from, outlet), link).0
    }

    /// Sends `message`, as typed in a message box, `ms` after loading; gives that box.
    pub fn after(&mut self, ms: f64, message: &str) -> usize {
        let load = self.object("loadbang");
        let delay = self.chain(load, 0, &[&format!("delay {ms}")]);
        let message = self.message(message);
        self.connect(delay, 0, message, 0);
        message
    }

    /// The records, without the line that opens the canvas.
    pub fn body(&self) -> String {
        format!("{}{}", self.boxes, self.cords)
    }
}

impl fmt::Display for Patch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#N canvas 0 0 600 400 12;\n{}", self.body())
    }
}

/// Spells typed text as Pd's files do.
fn escape(text: &str) -> String {
    text.replace(';', " \\; ").replace(',', " \\, ").replace('$', "\\$")
}
