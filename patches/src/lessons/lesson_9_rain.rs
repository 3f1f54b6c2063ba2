//! Lesson 9: rain, drop by drop.

use super::displays::{self, Time};
use super::knobs;
use super::page::{LEFT, MIDDLE, RIGHT, TOP, WIDTH, exercise, heading};
use super::sound::loudspeakers;
use super::subject::Subject;
use crate::kit::Canvas;

/// Drops come too fast to read, so each second is summed up. The widest is also the fastest.
const TALLY: &str =
    "reports -> [route drop] -> [t l b]landed.1 -> [f]count -> [+ 1.] -> [t f f]counted -> 1.count
    counted.1 -> 1.total
    landed -> [unpack 0. 0.]drop -> [expr max($f1, $f2)]wider -> [t f f]widest -> 1.wider
    widest.1 -> 1.width
    drop.1 -> [expr max($f1, $f2)]faster -> [t f f]fastest -> 1.faster
    fastest.1 -> 1.speed
    [loadbang] -> [metro 1000] -> [t b b]second -> [0.(none -> counted
    none -> widest
    none -> fastest
    second.1 -> [f]total -> reading_0
    second.1 -> [f 0.]width -> reading_1
    second.1 -> [f 0.]speed -> reading_2";

pub fn draw(canvas: &mut Canvas) {
    let rain = Subject {
        name: "rain",
        text: "rain~ @trace 1 @rate 5 @area 0.001 @surface tin @wind 0 @nearest 0.1 @loudness 2",
    };
    let bottom = rain.add(canvas, LEFT, &[["speed 1", "<- click for drops"], ["stop", ""]], false);
    loudspeakers(canvas, "rain", bottom);
    let knobs = [("rate", Some([0.5, 50.0])), ("area", Some([0.001, 1000.0])), ("surface", None)];
    let below = knobs::add(canvas, &rain, [MIDDLE, TOP], None, &knobs);

    let heights = "[route drop] -> [unpack 0. 0.] -> [* 0.25]";
    let caption = "each line is a drop: the top is 4 mm";
    let y = displays::events(canvas, [RIGHT, TOP], Time::Scrolls, &rain, caption, heights);
    let rows = [
        ("drops in the last second", 0),
        ("the widest of them, in mm", 1),
        ("its speed, in m/s", 1),
    ];
    let y = displays::readings(canvas, [RIGHT, y], &rain, &rows, TALLY);
    displays::spectrum(canvas, [RIGHT, y]);
    // The displays leave no room for it under them.
    canvas.comment(
        LEFT,
        bottom + 130,
        294,
        "rate is the depth of water that falls in an hour. area is in square metres, and 0.001 \
         is a bottle top. Only drops that stand out are counted and drawn. The rest make the hiss.",
    );
    let steps = [
        "Listen to single drops on a tin lid, and watch their sizes. Are most of them small or \
         large? Which ones do you hear?",
        "Set area to 0.01, and try each surface. The rain is the same, so what has changed? \
         Listen for bubbles in the water.",
        "Go back to tin, and an area of 0.001. Set rate to 0.5, a drizzle, and then to 50. That \
         is 100 times the water. Are there 100 times the drops?",
        "Choose earth, and a rate of 5. Raise area slowly to 1000, a whole yard. When does the patter become a \
         hiss? Why does it not grow deafening?",
    ];
    exercise(canvas, [MIDDLE, below + 14], WIDTH, &steps);
    let idea = "A raindrop is a small, soft hammer, and what it lands on rings. Heavier rain has \
                more drops, and larger and faster ones. You hear the nearest one by one, and \
                millions of others add up to a hiss.";
    heading(canvas, "9. From one drop to a downpour", idea);
}
