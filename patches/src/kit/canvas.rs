//! A patch in memory.

use serde_json::Value;
use std::collections::HashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Host {
    Pd,
    Max,
}

impl Host {
    pub fn pick<T>(self, pd: T, max: T) -> T {
        if self == Self::Pd { pd } else { max }
    }
}

/// In pixels, from the top left.
#[derive(Clone, Copy, Debug)]
pub struct Rect {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

pub const fn rect(x: i32, y: i32, width: i32, height: i32) -> Rect {
    Rect { x, y, width, height }
}

impl Rect {
    pub fn right(self) -> i32 {
        self.x + self.width
    }

    pub fn bottom(self) -> i32 {
        self.y + self.height
    }
}

/// One character of Pd's 12-point type, in pixels. Max's is narrower.
pub const CHARACTER: [i32; 2] = [7, 16];
/// Pd wraps a box after this many characters.
const BOX_COLUMNS: usize = 60;

pub enum Body {
    Object(String),
    Message(String),
    Comment(String),
    /// A record's kind, and the words after its position as they stand in a file.
    Pd(&'static str, String),
    /// A box's class, and its other keys.
    Max(&'static str, Value),
    /// Drawn on its parent if it has a face.
    Subpatch(Box<Canvas>),
}

pub struct Item {
    pub place: Rect,
    pub body: Body,
}

pub struct Cord {
    /// An item, and its outlet.
    pub from: [usize; 2],
    /// An item, and its inlet.
    pub to: [usize; 2],
    /// Max alone can hide one.
    pub is_hidden: bool,
}

/// What a name stands for: one box, or several that are entered at `head` and left at `tail`.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub head: usize,
    pub tail: usize,
    pub first_outlet: usize,
    /// Max's `gate` has the inlets of Pd's `spigot`, the other way round.
    pub is_mirrored: bool,
}

impl From<usize> for Node {
    fn from(item: usize) -> Self {
        Self { head: item, tail: item, first_outlet: 0, is_mirrored: false }
    }
}

pub struct Canvas {
    pub host: Host,
    pub name: String,
    /// The size of what is shown on its parent, from its top left corner.
    pub face: Option<[i32; 2]>,
    /// Pd only: the face's left, top, right and bottom in the units of data structures.
    pub range: [i32; 4],
    /// Whether it remembers settings. Max saves those only for a `bpatcher` that is embedded.
    pub has_state: bool,
    /// Pd only: whether the text of its box is drawn under its face, and so can be retyped.
    pub shows_text: bool,
    pub items: Vec<Item>,
    pub cords: Vec<Cord>,
    pub(super) names: HashMap<String, Node>,
    /// The row that wiring is being laid in: its top, how far it has got, and its height so far.
    pub(super) row: Rect,
}

impl Canvas {
    pub fn new(host: Host, name: &str) -> Self {
        Self {
            host,
            name: name.into(),
            face: None,
            range: [0, -1, 1, 1],
            has_state: false,
            shows_text: false,
            items: Vec::new(),
            cords: Vec::new(),
            names: HashMap::new(),
            row: rect(10, 10, 0, 0),
        }
    }

    /// One that is drawn on its parent. Its wiring lies below the most that its face may grow to.
    pub fn with_face(host: Host, name: &str, face: [i32; 2]) -> Self {
        Self { face: Some(face), row: rect(10, face[1] + 20, 0, 0), ..Self::new(host, name) }
    }

    pub fn add(&mut self, place: Rect, body: Body) -> usize {
        self.items.push(Item { place, body });
        self.items.len() - 1
    }

    pub fn message(&mut self, name: &str, x: i32, y: i32, text: &str) -> Rect {
        let [width, height] = box_size(text);
        self.named(name, rect(x, y, width + 6, height), Body::Message(text.into()))
    }

    /// Wrapped to at most `width`.
    pub fn comment(&mut self, x: i32, y: i32, width: i32, text: &str) -> Rect {
        // Pd would start a new line at a semicolon.
        let text = text.replace(';', ",");
        let [width, height] = text_size(&text, (width / CHARACTER[0]) as usize);
        let place = rect(x, y, width + 6, height + 4);
        self.add(place, Body::Comment(text));
        place
    }

    pub fn subpatch(&mut self, name: &str, x: i32, y: i32, inner: Self) -> Rect {
        let [width, height] = inner.face.unwrap_or_else(|| box_size(&format!("pd {}", inner.name)));
        self.named(name, rect(x, y, width, height), Body::Subpatch(Box::new(inner)))
    }

    pub fn named(&mut self, name: &str, place: Rect, body: Body) -> Rect {
        let item = self.add(place, body);
        self.names.insert(name.into(), item.into());
        place
    }

    pub fn place_of(&self, name: &str) -> Rect {
        self.items[self.names[name].head].place
    }

    /// The right and the bottom of everything on it.
    pub fn extent(&self) -> [i32; 2] {
        let most = |side: fn(Rect) -> i32| self.items.iter().map(|it| side(it.place)).max();
        [Rect::right, Rect::bottom].map(|side| most(side).unwrap_or(0))
    }

    /// A window that holds everything, with room for a scroll bar to leave again.
    pub fn window(&self) -> [i32; 2] {
        self.extent().map(|side| side + 20)
    }

    /// Cuts the face off at `height`, once it is known how much was needed.
    pub fn trim_face(&mut self, height: i32) {
        let Some([width, most]) = self.face else { return };
        assert!(height <= most, "{} needs {height} pixels, and has {most}", self.name);
        self.face = Some([width, height]);
        let wiring = self.items.iter_mut().filter(|item| item.place.y > most);
        wiring.for_each(|item| item.place.y -= most - height);
        self.row.y -= most - height;
    }

    /// How many inlets and outlets its box has.
    pub fn ports(&self) -> (usize, usize) {
        let count = |word: &str| {
            let is_port = |it: &&Item| matches!(&it.body, Body::Object(it) if it.starts_with(word));
            self.items.iter().filter(is_port).count()
        };
        (count("inlet"), count("outlet"))
    }
}

/// Of a box that says `text`, in pixels.
pub fn box_size(text: &str) -> [i32; 2] {
    let [width, height] = text_size(text, BOX_COLUMNS);
    [width.max(3 * CHARACTER[0]) + 8, height + 6]
}

/// As Pd wraps it.
fn text_size(text: &str, columns: usize) -> [i32; 2] {
    let (mut lines, mut widest) = (0, 0);
    // Pd puts a space after every comma, and starts a line after every semicolon.
    for paragraph in text.replace(',', ", ").split_inclusive(';') {
        let mut column = 0;
        lines += 1;
        for length in paragraph.split_whitespace().map(|word| word.chars().count()) {
            if column > 0 && column + 1 + length > columns {
                (lines, column) = (lines + 1, length);
            } else {
                column += usize::from(column > 0) + length;
            }
            widest = widest.max(column);
        }
    }
    [CHARACTER[0] * widest as i32, CHARACTER[1] * lines.max(1)]
}
