//! Things to look at and click. What is sent to a widget's name is shown, and what the user does
//! comes from it.
//!
//! Pd's own sliders and buttons lie under coloured `cnv`s, which let clicks through.

use super::canvas::{Body, Canvas, Host, Item, Rect, rect};
use serde_json::{Value, json};

/// As 0xRRGGBB.
pub mod colour {
    pub const WHITE: u32 = 0xffffff;
    pub const PAPER: u32 = 0xf3f0e9;
    pub const TRACK: u32 = 0xdcd8ce;
    pub const INK: u32 = 0x202020;
    pub const FAINT: u32 = 0x6c6860;
    /// Of a control that is idle: its label, and its bar or lamp.
    pub const IDLE_INK: u32 = 0x98948c;
    pub const IDLE: u32 = 0xb8b4ac;
    pub const SLATE: u32 = 0x303840;
    pub const KEY: u32 = 0x585858;
    pub const AMBER: u32 = 0xffb040;
    pub const STRAW: u32 = 0xffe0a8;
    pub const BAR: u32 = 0x4f86a8;
    /// Of a message's name.
    pub const NAME: u32 = 0x1c5c88;
    pub const SELECTED: u32 = 0xa8c4ff;
    /// Pd's own, for what is selected.
    pub const BLUE: u32 = 0x0000ff;
    pub const GREEN: u32 = 0xa8dca0;
    pub const RED: u32 = 0xf4b0a4;
    pub const LEVEL: u32 = 0x58c060;
}

/// The height of an ordinary button, in pixels.
pub const BUTTON: i32 = 20;

/// How a label is set: its size in pixels, its colour, and the colour behind it.
#[derive(Clone, Copy)]
pub struct Type(pub i32, pub u32, pub u32);

impl Type {
    /// In Pd's fixed-width face.
    pub fn width(self, text: &str) -> i32 {
        text.chars().count() as i32 * ((self.0 * 6 + 5) / 10)
    }
}

const ON_BUTTONS: Type = Type(11, colour::INK, colour::TRACK);

/// Where a button's text starts, from its left.
fn centred(place: Rect, text: &str) -> i32 {
    (place.width - ON_BUTTONS.width(text)) / 2 + 1
}

/// Lays buttons from left to right, and starts a new row when one is full.
pub struct Flow {
    area: Rect,
    next: [i32; 2],
    /// Widths are multiples of this.
    step: i32,
}

impl Flow {
    /// `area` is the first row.
    pub fn new(area: Rect) -> Self {
        Self { area, next: [area.x, area.y], step: area.height }
    }

    /// With narrower buttons, if that keeps all of `texts` on one row.
    pub fn for_all(area: Rect, texts: &[&str]) -> Self {
        let is_one_row = |step: &i32| {
            let mut flow = Self { step: *step, ..Self::new(area) };
            texts.iter().all(|text| flow.fit(text).y == area.y)
        };
        let step = [area.height, 1].into_iter().find(is_one_row).unwrap_or(area.height);
        Self { step, ..Self::new(area) }
    }

    /// The place for a button that says `text`.
    pub fn fit(&mut self, text: &str) -> Rect {
        let height = self.area.height;
        let width = (ON_BUTTONS.width(text) + 6 + self.step - 1) / self.step * self.step;
        if self.next[0] > self.area.x && self.next[0] + width > self.area.right() {
            self.next = [self.area.x, self.next[1] + height + 3];
        }
        self.next[0] += width + 3;
        rect(self.next[0] - width - 3, self.next[1], width, height)
    }

    pub fn bottom(&self) -> i32 {
        self.next[1] + self.area.height
    }
}

pub(super) fn channels(colour: u32) -> [f64; 3] {
    [16, 8, 0].map(|shift| (f64::from(colour >> shift & 0xff) / 0.255).round() / 1000.0)
}

fn rgba(colour: u32) -> Value {
    let [red, green, blue] = channels(colour);
    json!([red, green, blue, 1.0])
}

/// Pd's `cnv`. Its label starts `indent` from the left.
fn cnv(place: Rect, receive: &str, text: &str, indent: i32, Type(size, ink, ground): Type) -> Body {
    let (width, height, middle) = (place.width, place.height, place.height / 2);
    let word = |text: &str| match text {
        "" => "empty".into(),
        _ => text.replace(' ', "\\ ").replace(',', "\\,").replace(';', "\\;").replace('$', "\\$"),
    };
    let (receive, text) = (word(receive), word(text));
    let look = format!("{indent} {middle} 0 {size} #{ground:06x} #{ink:06x}");
    Body::Pd("obj", format!("cnv 1 {width} {height} empty {receive} {text} {look} 0"))
}

impl Canvas {
    /// A name for the next box to receive on, which no other in the patch has.
    pub(super) fn address(&self) -> String {
        format!("$0-{}-{}", self.name, self.items.len())
    }

    fn ground(&self, place: Rect, ground: u32) -> Body {
        let keys = json!({ "mode": 0, "bgcolor": rgba(ground), "background": 1, "rounded": 0 });
        self.host.pick(cnv(place, "", "", 0, Type(10, 0, ground)), Body::Max("panel", keys))
    }

    pub fn fill(&mut self, place: Rect, ground: u32) {
        self.add(place, self.ground(place, ground));
    }

    /// Pd only: areas that all take the colour that `name` is sent as `color`.
    pub fn paintable(&mut self, name: &str, places: &[Rect], ground: u32) {
        let address = self.address();
        for &place in places {
            self.add(place, cnv(place, &address, "", 0, Type(10, 0, ground)));
        }
        self.wire(&format!("[s {address}]{name}"));
    }

    /// A thin line between groups.
    pub fn rule(&mut self, place: Rect) {
        let max = Body::Max("panel", json!({ "mode": 0, "bgcolor": rgba(colour::TRACK) }));
        self.add(place, self.host.pick(self.ground(place, colour::TRACK), max));
    }

    /// Colours the face from `top` down, behind all else. In Pd that also hides its frame.
    pub fn backdrop(&mut self, top: i32, ground: u32) {
        let [width, height] = self.face.unwrap_or_default();
        let place = rect(0, top, width, height - top);
        self.items.insert(0, Item { place, body: self.ground(place, ground) });
        for cord in &mut self.cords {
            (cord.from[0], cord.to[0]) = (cord.from[0] + 1, cord.to[0] + 1);
        }
        for node in self.names.values_mut() {
            (node.head, node.tail) = (node.head + 1, node.tail + 1);
        }
    }

    /// Gives Pd's backdrop, which must be there, the colour that `name` is sent as `color`.
    pub fn paint_backdrop(&mut self, name: &str, ground: u32) {
        let (address, place) = (self.address(), self.items[0].place);
        self.items[0].body = cnv(place, &address, "", 0, Type(10, 0, ground));
        self.wire(&format!("[s {address}]{name}"));
    }

    /// Draws Pd's inlets and outlets again, over a backdrop that has hidden them.
    pub fn mark_ports(&mut self, [above, below]: [u32; 2]) {
        let ([_, height], (inlets, outlets)) = (self.face.unwrap_or_default(), self.ports());
        self.mark_edge(inlets, 0, above);
        self.mark_edge(outlets, height - 2, below);
    }

    /// Draws `count` of Pd's inlets or outlets along the face, at `y`.
    pub fn mark_edge(&mut self, count: usize, y: i32, ink: u32) {
        let ([width, _], count) = (self.face.unwrap_or_default(), count as i32);
        for index in 0..self.host.pick(count, 0) {
            self.fill(rect((width - 7) * index / (count - 1).max(1), y, 7, 2), ink);
        }
    }

    pub fn label(&mut self, place: Rect, text: &str, style: Type) {
        let (host, Type(size, ink, _)) = (self.host, style);
        let keys = json!({ "text": text, "fontsize": size, "textcolor": rgba(ink) });
        let pd = cnv(Rect { width: 1, ..place }, "", text, 0, style);
        self.add(place, host.pick(pd, Body::Max("comment", keys)));
    }

    /// Has Max name `message` under the pointer, on every widget from the item `first` on.
    pub fn hint(&mut self, first: usize, message: &str) {
        for item in &mut self.items[first..] {
            if let Body::Max(_, keys) = &mut item.body {
                keys["hint"] = format!("Message: {message}").into();
            }
        }
    }

    /// A label that shows the one word that it is sent.
    pub fn readout(&mut self, name: &str, place: Rect, style: Type) {
        self.titled_readout(name, place, "", style);
    }

    /// A readout that shows `first` until then.
    pub fn titled_readout(&mut self, name: &str, place: Rect, first: &str, style: Type) {
        let (address, Type(size, ink, _)) = (self.address(), style);
        let keys = json!({ "text": first, "fontsize": size, "textcolor": rgba(ink) });
        let pd = cnv(Rect { width: 1, ..place }, &address, first, 0, style);
        self.named("text", place, self.host.pick(pd, Body::Max("comment", keys)));
        self.wire(&format!(
            "pd: [prepend label]{name} -> [s {address}]paint
             max: [prepend set]{name} -> text"
        ));
    }

    /// A bar from 0 to 1 that the user cannot move.
    pub fn meter(&mut self, name: &str, place: Rect, ink: u32, ground: u32) {
        if self.host == Host::Max {
            let keys = json!({
                "size": 1, "setminmax": [0.0, 1.0], "orientation": 0, "setstyle": 1,
                "ignoreclick": 1, "slidercolor": rgba(ink), "bgcolor": rgba(ground),
            });
            self.named(name, place, Body::Max("multislider", keys));
            return;
        }
        self.fill(place, ground);
        let (address, Rect { width, height, .. }) = (self.address(), place);
        self.add(place, cnv(Rect { width: 1, ..place }, &address, "", 0, Type(10, 0, ink)));
        self.wire(&format!(
            "[clip 0 1]{name} -> [expr max(1, int($f1 * {width}))] -> [change] \
             -> [vis_size $1 {height}( -> [s {address}]paint"
        ));
    }

    /// A bar from 0 to 1 to drag.
    pub fn slider(&mut self, name: &str, place: Rect) {
        if self.host == Host::Pd {
            // It is drawn 3 pixels to the left of its place, and 2 beyond its width.
            let (width, height) = (place.width - 5, place.height);
            let words = format!("hsl {width} {height} 0 1 0 0 empty empty empty {PLAIN} 0 0");
            self.named("grip", Rect { x: place.x + 3, width, ..place }, Body::Pd("obj", words));
            self.meter("shown", place, colour::BAR, colour::TRACK);
        } else {
            let keys = json!({
                "floatoutput": 1, "min": 0.0, "size": 1.0, "orientation": 1,
                "knobcolor": rgba(colour::BAR), "bgcolor": rgba(colour::TRACK),
                "elementcolor": rgba(colour::TRACK),
            });
            self.named("grip", place, Body::Max("slider", keys));
            self.wire("[set $1(shown -> grip");
        }
        self.alias(name, "shown", "grip", 0);
    }

    /// A button that bangs, and is lit by 1 and put out by 0. In Pd its width is best a multiple of
    /// its height, since only whole squares take a click.
    pub fn lamp(&mut self, name: &str, place: Rect, text: &str, ground: u32) {
        let [unlit, lit] = [ground, colour::AMBER].map(|ground| self.painted(ground));
        if self.host == Host::Pd {
            let squares = (place.width + place.height - 1) / place.height;
            let side = place.width / squares;
            let words = format!("hradio {side} 1 0 {squares} empty empty empty {PLAIN} 0");
            let key = rect(place.x, place.y + (place.height - side) / 2, side * squares, side);
            self.named("key", key, Body::Pd("obj", words));
            let (address, indent) = (self.address(), centred(place, text));
            self.add(place, cnv(place, &address, text, indent, Type(11, colour::INK, ground)));
            self.wire(&format!("[s {address}]paint"));
        } else {
            let keys = json!({
                "text": text, "fontsize": 11, "bgcolor": rgba(ground), "textcolor": rgba(colour::INK),
            });
            self.named("key", place, Body::Max("textbutton", keys));
            self.alias("paint", "key", "key", 0);
        }
        self.wire(&format!(
            "[sel 0]is_lit -> [{unlit}( -> paint
             is_lit.1 -> [{lit}( -> paint
             key -> [t b]pressed"
        ));
        self.alias(name, "is_lit", "pressed", 0);
    }

    /// The message that gives a button this colour.
    pub(super) fn painted(&self, ground: u32) -> String {
        let [red, green, blue] = channels(ground).map(super::float);
        let pd = format!("color #{ground:06x} #{:06x}", colour::INK);
        self.host.pick(pd, format!("bgcolor {red} {green} {blue} 1."))
    }

    /// A lamp of one word, which 2 lights palely and with a star.
    pub fn starred_lamp(&mut self, name: &str, place: Rect, text: &str, ground: u32) {
        self.lamp(name, place, text, ground);
        let [plain, starred] = [text, &format!("{text}*")].map(|text| {
            let pd =
                format!("label {text}, label_pos {} {}", centred(place, text), place.height / 2);
            self.host.pick(pd, format!("text {text}"))
        });
        self.wire(&format!(
            "[sel 2]is_starred -> [{starred}, {}( -> paint
             is_starred.1 -> is_lit
             is_starred.1 -> [{plain}( -> paint",
            self.painted(colour::STRAW)
        ));
        self.alias(name, "is_starred", "pressed", 0);
    }

    /// A button that bangs, and blinks to show it.
    pub fn button(&mut self, name: &str, place: Rect, text: &str, ground: u32) {
        self.lamp(name, place, text, ground);
        self.wire(&format!(
            "{name} -> [1( -> {name}
             {name} -> [delay 150] -> [0( -> {name}"
        ));
    }

    /// Shows `inner`, which has a face, in a window of its own when `name` is banged.
    pub fn window_for(&mut self, name: &str, title: &str, inner: Self) {
        // Pd finds a window by its title alone.
        let title = title.replace(' ', "-") + self.host.pick("-$0", "");
        let mut window = Self::new(self.host, &title);
        let [width, height] = inner.face.unwrap_or_default();
        window.row = rect(10, height + 4, 0, 0);
        window.attach("contents", 0, 0, inner);
        // Max opens a window through its inlet.
        window.wire("max: reports");
        let [x, y] = self.spare([width.min(40 + 7 * title.len() as i32), 24]);
        self.attach("window", x, y, window);
        self.wire(&format!(
            "pd: [vis 1({name} -> [s pd-{title}]
             max: [open({name} -> [pcontrol] -> window"
        ));
    }
}

/// The label's place and type, and the colours, of one of Pd's controls that nobody sees.
const PLAIN: &str = "0 0 0 10 #ffffff #000000 #000000";
