//! A notation for boxes and cords that serves both hosts.
//!
//! ```text
//! # A comment, which the patch shows.
//! [inlet] -> [route speed stop]sort -> [metro 20]clock    objects, named if they are needed again
//! sort.1 -> [0( -> 1.clock                                outlet 1, a message box, inlet 1
//! pd: clock -> [print]                                    for one host only; or max:
//! ```
//!
//! Write numbers as Max needs them, `0.` for a float. These boxes are translated: `prepend`,
//! `spigot`, `store` (holds a list), `each` (a list's numbers one by one, in Pd from the last), `t a`,
//! `vector A; B` (expressions of a list's numbers, as a list), and Pd's `openpanel` and `savepanel`.
//!
//! Two names are always there. `object` takes messages for the object that the patch is about, and
//! `reports` gives what leaves its information outlet. They are sends in Pd, and in Max an outlet
//! and an inlet, which [`Canvas::attach`] joins.

use super::canvas::{Body, Canvas, Cord, Host, Node, Rect, box_size, rect};
use super::dialog;

const BUS: [&str; 2] = ["object", "reports"];
/// Wiring starts a new row beyond this, in pixels.
const ROW_WIDTH: i32 = 1100;

/// A number that Max too takes for a float.
pub fn float(number: f64) -> String {
    let text = number.to_string();
    if text.contains('.') { text } else { text + "." }
}

struct Element<'a> {
    inlet: usize,
    /// A new box: its text, and whether it is a message.
    text: Option<(&'a str, bool)>,
    name: &'a str,
    outlet: usize,
}

fn parse(element: &str) -> Element<'_> {
    let numbered = |(number, rest): (&str, _)| Some((number.parse().ok()?, rest));
    let (inlet, rest) = element.split_once('.').and_then(numbered).unwrap_or((0, element));
    let (outlet, rest) = (rest.rsplit_once('.').map(|(rest, number)| (number, rest)))
        .and_then(numbered)
        .unwrap_or((0, rest));
    match rest.rfind([']', '(']) {
        Some(end) => {
            let text = Some((&rest[1..end], rest[end..].starts_with('(')));
            Element { inlet, text, name: &rest[end + 1..], outlet }
        }
        None => Element { inlet, text: None, name: rest, outlet },
    }
}

impl Canvas {
    /// Adds boxes and cords, each line as a column. A name may be used before its box.
    pub fn wire(&mut self, text: &str) {
        let (own, other) = self.host.pick(("pd: ", "max: "), ("max: ", "pd: "));
        let lines =
            text.lines().map(str::trim).filter(|it| !it.is_empty() && !it.starts_with(other));
        let mut chains = Vec::new();
        for line in lines.map(|line| line.strip_prefix(own).unwrap_or(line)) {
            if let Some(comment) = line.strip_prefix("# ") {
                self.start_row();
                self.row.y = self.comment(self.row.x, self.row.y, ROW_WIDTH, comment).bottom() + 4;
                continue;
            }
            let mut column = self.start_column();
            let chain: Vec<_> = (line.split(" -> ").map(parse))
                .map(|element| (self.make(&element, &mut column), element))
                .collect();
            self.end_column(column);
            chains.push(chain);
        }
        for pair in chains.iter().flat_map(|chain| chain.windows(2)) {
            let [from, to] = [0, 1].map(|end| {
                let (made, Element { name, .. }) = &pair[end];
                let known = made.or_else(|| self.names.get(*name).copied());
                known.unwrap_or_else(|| panic!("{} has no box called {name}", self.name))
            });
            let (outlet, inlet) = (from.first_outlet + pair[0].1.outlet, pair[1].1.inlet);
            self.cords.push(Cord {
                from: [from.tail, outlet],
                to: [to.head, if to.is_mirrored { 1 - inlet } else { inlet }],
                is_hidden: pair.iter().any(|(_, element)| BUS.contains(&element.name)),
            });
        }
    }

    /// Lets `name` stand for the way in at `head` and the way out at `outlet` of `tail`.
    pub fn alias(&mut self, name: &str, head: &str, tail: &str, outlet: usize) {
        let (head, tail) = (self.names[head], self.names[tail].tail);
        self.names.insert(name.into(), Node { tail, first_outlet: outlet, ..head });
    }

    /// Places a subpatch that uses `object` or `reports`, and joins it to this canvas's.
    pub fn attach(&mut self, name: &str, x: i32, y: i32, inner: Self) -> Rect {
        let uses = BUS.map(|end| inner.names.contains_key(end));
        let place = self.subpatch(name, x, y, inner);
        let cords = [format!("max: {name} -> object"), format!("max: reports -> {name}")];
        cords.iter().zip(uses).filter(|(_, is_used)| *is_used).for_each(|(it, _)| self.wire(it));
        place
    }

    /// Room among the wiring.
    pub fn spare(&mut self, [width, height]: [i32; 2]) -> [i32; 2] {
        let column = self.start_column();
        self.end_column(Rect { width, height, ..column });
        [column.x, column.y]
    }

    /// Puts a subpatch that has no face among the wiring.
    pub fn tuck(&mut self, name: &str, inner: Self) {
        let [x, y] = self.spare(box_size(&format!("pd {}", inner.name)));
        self.subpatch(name, x, y, inner);
    }

    fn start_row(&mut self) {
        let gap = if self.row.height > 0 { 12 } else { 0 };
        self.row = rect(self.row.x, self.row.bottom() + gap, 0, 0);
    }

    fn start_column(&mut self) -> Rect {
        if self.row.width > ROW_WIDTH {
            self.start_row();
        }
        rect(self.row.right(), self.row.y, 0, 0)
    }

    fn end_column(&mut self, column: Rect) {
        if column.width > 0 {
            self.row.width += column.width + 16;
            self.row.height = self.row.height.max(column.height);
        }
    }

    /// Makes the element's box, if it is a new one.
    fn make(&mut self, element: &Element<'_>, column: &mut Rect) -> Option<Node> {
        let is_bus = BUS.contains(&element.name) && !self.names.contains_key(element.name);
        let node = match (element.text, self.host) {
            (Some((text, true)), _) => self.stack(column, Body::Message, text).into(),
            (Some((text, false)), _) => self.translate(text, column),
            (None, Host::Pd) if is_bus => {
                let text = if element.name == "object" { "s $0-in" } else { "r $0-info" };
                return Some(self.stack(column, Body::Object, text).into());
            }
            (None, Host::Max) if is_bus => {
                let text = if element.name == "object" { "outlet" } else { "inlet" };
                self.stack(column, Body::Object, text).into()
            }
            (None, _) => return None,
        };
        self.names.insert(element.name.into(), node);
        Some(node)
    }

    fn stack(&mut self, column: &mut Rect, body: fn(String) -> Body, text: &str) -> usize {
        let is_port = text.starts_with("inlet") || text.starts_with("outlet");
        let [width, height] =
            if is_port && self.host == Host::Max { [30, 30] } else { box_size(text) };
        let item = self.add(rect(column.x, column.bottom(), width + 6, height), body(text.into()));
        (column.width, column.height) = (column.width.max(width + 6), column.height + height + 8);
        item
    }

    fn join(&mut self, from: [usize; 2], to: [usize; 2]) {
        self.cords.push(Cord { from, to, is_hidden: false });
    }

    fn translate(&mut self, text: &str, column: &mut Rect) -> Node {
        let (class, rest) = text.split_once(' ').unwrap_or((text, ""));
        let host = self.host;
        let mut add = |text: &str| self.stack(column, Body::Object, text.trim_end());
        match (class, host) {
            ("prepend", Host::Pd) => {
                let (head, tail) = (add(&format!("list prepend {rest}")), add("list trim"));
                self.join([head, 0], [tail, 0]);
                Node { tail, ..head.into() }
            }
            ("spigot", Host::Max) => {
                Node { is_mirrored: true, ..add(&format!("gate 1 {rest}")).into() }
            }
            ("store", _) => add(host.pick("list", "zl.reg")).into(),
            ("each", Host::Max) => add("zl.iter 1").into(),
            ("each", Host::Pd) => {
                let split = add("list split 1");
                self.join([split, 1], [split, 0]);
                split.into()
            }
            ("t", Host::Max) => add(&text.replace('a', "l")).into(),
            ("inlet" | "outlet" | "inlet~" | "outlet~", Host::Pd) if rest != "fwd" => {
                add(class).into()
            }
            ("openpanel" | "savepanel", Host::Pd) => {
                let item = add(&format!("pd {class}"));
                self.items[item].body = Body::Subpatch(Box::new(dialog::with_shared_folder(class)));
                item.into()
            }
            ("vector", _) => self.vector(rest, column),
            _ => add(text).into(),
        }
    }

    fn vector(&mut self, text: &str, column: &mut Rect) -> Node {
        let (parts, host): (Vec<_>, _) = (text.split("; ").collect(), self.host);
        let mut add = |text: String| self.stack(column, Body::Object, &text);
        let (head, ends): (_, Vec<_>) = if host == Host::Pd {
            let head = add(format!("expr {text}"));
            (head, (0..parts.len()).map(|outlet| [head, outlet]).collect())
        } else {
            // Max's expr has one result, and takes a list only as long as its inlets are many.
            let last = (1..=9).rfind(|inlet| text.contains(&format!("$f{inlet}"))).unwrap_or(1);
            let head = add(format!("t{}", " l".repeat(parts.len())));
            (head, parts.iter().map(|it| [add(format!("expr {it} + 0. * $f{last}")), 0]).collect())
        };
        let tail = add(format!("pack{}", " 0.".repeat(parts.len())));
        for (place, end) in ends.into_iter().enumerate() {
            if host == Host::Max {
                self.join([head, place], end);
            }
            self.join(end, [tail, place]);
        }
        Node { tail, ..head.into() }
    }
}
