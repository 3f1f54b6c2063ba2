//! The top of a panel: its name, its speed and its meters. In Pd it lies over the text of the box.

use super::face::{MARGIN, WIDTH};
use super::subject::takes;
use crate::kit::{Canvas, Host, Type, colour, rect};
use noisesoff::Description;

pub const HEIGHT: i32 = 30;
const NAME: &str = "$0-header";
const SMALL: Type = Type(11, colour::TRACK, colour::SLATE);

/// `inlets` is how many the panel has.
pub fn header(host: Host, object: &Description, inlets: usize) -> Canvas {
    let mut canvas = Canvas::with_face(host, host.pick(NAME, "header"), [WIDTH, HEIGHT]);
    canvas.fill(rect(0, 0, WIDTH, HEIGHT), colour::SLATE);
    name(&mut canvas, object);
    if takes(object, "where") {
        canvas.readout("turning", rect(358, 6, 42, 18), SMALL);
        canvas.label(rect(400, 6, 54, 18), "turns/s", SMALL);
        let format = canvas.host.pick("makefilename %5.2f", "sprintf symout %.2f");
        canvas.wire(&format!(
            "reports -> [route shaft] -> [unpack 0. 0.].1 -> [change -99.] -> [{format}] -> turning"
        ));
    }
    for (side, y) in [("left", 8), ("right", 17)] {
        let place = rect(WIDTH - MARGIN - 130, y, 130, 5);
        canvas.meter("meter", place, colour::LEVEL, colour::INK);
        canvas.wire(&format!("reports -> [route {side}] -> meter"));
    }
    canvas.mark_edge(inlets, 0, colour::AMBER);
    canvas
}

/// The panel's name in large type with its object's beside it, or else the object's alone, and a box
/// to type a name in.
fn name(canvas: &mut Canvas, object: &Description) {
    let kind = object.name.trim_end_matches('~');
    let large = Type(16, colour::WHITE, colour::SLATE);
    canvas.titled_readout("title", rect(MARGIN, 3, 144, 24), kind, large);
    canvas.readout("kind", rect(156, 6, 80, 18), SMALL);
    canvas.label(rect(244, 6, 36, 18), "name", Type(10, colour::TRACK, colour::SLATE));
    canvas.word("entry", rect(canvas.host.pick(272, 280), 6, 74, 17));
    canvas.wire(&format!(
        "reports -> [route name] -> [sel none]is_none -> [{kind}( -> title
         is_none.1 -> [t a a b]named.2 -> [{kind}( -> kind
         pd: named.1 -> [makefilename %.14s] -> title
         max: named.1 -> title
         named -> entry
         pd: is_none -> [symbol]blank -> entry
         pd: blank -> kind
         max: is_none -> [set(blank -> field
         max: blank -> text
         pd: entry -> [t b a]entered.1 -> [prepend name] -> [s $0-face]
         pd: entered -> [changed 1( -> [noisesoff-mouse]
         max: entry -> [route bang]is_empty.1 -> [prepend name] -> object
         max: is_empty -> [name none( -> object"
    ));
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
