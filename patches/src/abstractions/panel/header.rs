//! The top of a panel: its title, its speed and its meters. In Pd it lies over the text of the box.

use super::face::{MARGIN, WIDTH};
use super::subject::takes;
use crate::kit::{Canvas, Host, Type, colour, rect};
use noisesoff::Description;

pub const HEIGHT: i32 = 30;
const NAME: &str = "$0-header";

/// `inlets` is how many the panel has.
pub fn header(host: Host, object: &Description, inlets: usize) -> Canvas {
    let mut canvas = Canvas::with_face(host, host.pick(NAME, "header"), [WIDTH, HEIGHT]);
    canvas.fill(rect(0, 0, WIDTH, HEIGHT), colour::SLATE);
    let title = object.name.trim_end_matches('~');
    canvas.label(rect(MARGIN, 3, 180, 24), title, Type(16, colour::WHITE, colour::SLATE));
    if takes(object, "where") {
        let style = Type(11, colour::TRACK, colour::SLATE);
        canvas.readout("turning", rect(270, 6, 42, 18), style);
        canvas.label(rect(312, 6, 60, 18), "turns/s", style);
        let format = canvas.host.pick("makefilename %5.2f", "sprintf symout %.2f");
        canvas.wire(&format!(
            "reports -> [route shaft] -> [unpack 0. 0.].1 -> [change -99.] -> [{format}] -> turning"
        ));
    }
    for (side, y) in [("left", 8), ("right", 17)] {
        let place = rect(WIDTH - MARGIN - 200, y, 200, 5);
        canvas.meter("meter", place, colour::LEVEL, colour::INK);
        canvas.wire(&format!("reports -> [route {side}] -> meter"));
    }
    canvas.mark_edge(inlets, 0, colour::AMBER);
    canvas
}

/// Pd lets a box be retyped only if it draws its text, and draws that under everything. So the header
/// of a selected `panel` is taken away. Call this before the header is placed.
pub fn give_way(panel: &mut Canvas) {
    panel.shows_text = true;
    // Pd's own frame turns black whenever the box moves, as a duplicate has.
    let edges = [rect(0, 0, WIDTH, 1), rect(0, 0, 1, HEIGHT), rect(WIDTH - 1, 0, 1, HEIGHT)];
    panel.paintable("frame", &edges, colour::INK);
    // The header shrinks to a pixel with nothing on it. Pd erases only what is inside the new area, so
    // first comes the short form, which has no area. It stays a graph throughout: when a box stops
    // being one, Pd 0.56 loses track of the text of every box in the window.
    let whole = format!("coords 0 -1 1 1 {WIDTH} {HEIGHT} 2");
    panel.wire(&format!(
        "# While the box is selected, the header makes way for its text.
         [loadbang] -> [delay 1] -> [metro 100] -> [selected( -> [noisesoff-mouse].1 -> [t f f]polled -> [change] -> [sel 0]is_selected
         is_selected.1 -> [{whole}, coords 0 -1 1 1 1 1 2 -9 -9( -> [s pd-{NAME}]header_area
         is_selected.1 -> [color #{:06x} #000000( -> frame
         is_selected.1 -> [0( -> 1.is_due
         is_selected.1 -> [stop( -> back
         is_selected -> [color #{:06x} #000000( -> frame
         is_selected -> [1( -> 1.is_due
         is_selected -> [delay 120]back -> [t b b]returned -> [{whole} 0 0( -> header_area
         returned.1 -> [0( -> 1.is_due
         # A header comes back on top of everything, so it waits while a new copy is selected.
         polled.1 -> [spigot 1]is_fresh -> [sel 0]has_left.1 -> [s noisesoff-new-panel]
         has_left -> [0( -> 1.is_fresh
         [r noisesoff-new-panel] -> [t b] -> [spigot]is_due -> back",
        colour::BLUE,
        colour::INK
    ));
}
