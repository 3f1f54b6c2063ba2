//! Boxes to type a number, a list or a word in.

use super::canvas::{Body, Canvas, Host, Rect};
use super::widgets::colour;
use serde_json::json;

impl Canvas {
    /// A box to type a number in, or drag it from `low` to `high`. What is typed stays on show only
    /// if it is sent back.
    pub fn number(&mut self, name: &str, place: Rect, [low, high]: [f64; 2], is_whole: bool) {
        if self.host == Host::Max {
            // Max's own keeps to its range, and shows every digit.
            let keys = json!({ "fontsize": 10, "triangle": 0, "minimum": low, "maximum": high });
            self.named("field", place, Body::Max(if is_whole { "number" } else { "flonum" }, keys));
            self.wire("[set $1(shown -> field");
            return self.alias(name, "shown", "field", 0);
        }
        // Pd's shows six digits, and then an exponent. A word has no such limit.
        let is_long = is_whole && high >= 1e6;
        let (kind, range) =
            if is_long { ("symbolatom", [0.0; 2]) } else { ("floatatom", [low, high]) };
        self.field(place, kind, range);
        self.wire(if is_long {
            "[t f f]shown -> [makefilename %d]show -> [set $1( -> field
             typed -> [t b s]entered.1 -> [f]given"
        } else {
            "[t f f]shown -> [set $1(show -> field
             typed -> [t b f]entered"
        });
        self.wire("entered -> [f]known -> show\nshown.1 -> 1.known");
        let (tail, outlet) = if is_long { ("given", 0) } else { ("entered", 1) };
        self.alias(name, "shown", tail, outlet);
    }

    /// A box to type a list or a word in. What is typed stays on show only if it is sent back.
    pub fn list(&mut self, name: &str, place: Rect) {
        if self.host == Host::Max {
            let keys = json!({ "fontsize": 10, "keymode": 1, "lines": 1 });
            self.named("field", place, Body::Max("textedit", keys));
            self.wire("field -> [route text]typed");
        } else {
            self.field(place, "listbox", [0.0; 2]);
        }
        self.wire(
            "[t a a]shown -> [prepend set]show -> field
             typed -> [t b a]entered -> [store]known -> show
             shown.1 -> 1.known",
        );
        self.alias(name, "shown", "entered", 1);
    }

    /// A box to type a word in, on any colour.
    pub fn word(&mut self, name: &str, place: Rect) {
        if self.host == Host::Max {
            let keys = json!({ "fontsize": 10, "keymode": 1, "lines": 1 });
            self.named("field", place, Body::Max("textedit", keys));
            self.wire("field -> [route text]typed");
        } else {
            self.fill(place, colour::TRACK);
            self.field(place, "symbolatom", [0.0; 2]);
        }
        self.wire("[prepend set]shown -> field");
        self.alias(name, "shown", "typed", 0);
    }

    /// Pd's box, with `field` as its way in and `typed` as its way out. With names to send and
    /// receive on, it has no inlet or outlet drawn over its digits.
    fn field(&mut self, place: Rect, kind: &'static str, [low, high]: [f64; 2]) {
        // Pd 0.53 draws it only if it would fit the face in 12-point type too.
        let room = self.face.map_or(i32::MAX, |[width, _]| width - place.x);
        let (digits, address) = (((place.width - 2) / 6).min((room - 3) / 7), self.address());
        let words = format!("{digits} {low} {high} 0 - \\{address} \\{address}-typed 10");
        self.add(place, Body::Pd(kind, words));
        self.wire(&format!("[s {address}]field\n[r {address}-typed]typed"));
    }
}
