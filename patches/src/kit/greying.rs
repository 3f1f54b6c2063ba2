//! Greys a widget while its `name` has last been sent 1, and restores it at 0. It still takes the mouse.

use super::canvas::{Canvas, Rect};
use super::widgets::{Type, channels, colour};
use super::wiring::float;

impl Canvas {
    pub fn greying_label(&mut self, name: &str, place: Rect, text: &str, style: Type) {
        let Type(_, ink, ground) = style;
        self.titled_readout("unused", place, text, style);
        let paint = |ink| {
            self.host
                .pick(format!("color #{ground:06x} #000000 #{ink:06x}"), in_max("textcolor", ink))
        };
        self.switch(name, [ink, colour::IDLE_INK].map(paint), self.host.pick("paint", "text"));
    }

    /// For the slider that was made last.
    pub fn grey_slider(&mut self, name: &str) {
        let paint =
            |ink| self.host.pick(format!("color #{ink:06x} #000000"), in_max("knobcolor", ink));
        self.switch(name, [colour::BAR, colour::IDLE].map(paint), self.host.pick("paint", "grip"));
    }

    /// For `lamp`, which was made last. It is then lit in grey.
    pub fn grey_lamp(&mut self, name: &str, lamp: &str) {
        self.wire(&format!(
            "[expr $i1 * (1 + $i2)]shade -> [sel 2]is_grey -> [{}( -> paint
             is_grey.1 -> is_lit
             [t b f]{name} -> shade
             {name}.1 -> 1.shade",
            self.painted(colour::IDLE)
        ));
        self.alias(lamp, "shade", "pressed", 0);
    }

    fn switch(&mut self, name: &str, [plain, grey]: [String; 2], target: &str) {
        self.wire(&format!(
            "[sel 0]{name} -> [{plain}( -> {target}\n{name}.1 -> [{grey}( -> {target}"
        ));
    }
}

fn in_max(attribute: &str, colour: u32) -> String {
    format!("{attribute} {} 1.", channels(colour).map(float).join(" "))
}
