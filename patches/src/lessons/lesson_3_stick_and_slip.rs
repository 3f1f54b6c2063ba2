//! Lesson 3: a creaking hinge.

use super::displays::{self, Time};
use super::knobs;
use super::page::{LEFT, MIDDLE, RIGHT, TOP, WIDTH, exercise, heading, note};
use super::sound::loudspeakers;
use super::subject::Subject;
use crate::kit::Canvas;

pub fn draw(canvas: &mut Canvas) {
    let hinge = Subject { name: "hinge", text: "creak~ @trace 1 @slips 100 @warp 0" };
    // A row of presets would have none for this hinge, and so no way back to it.
    let clicks = [
        ["speed 0.05", "<- click to pull"],
        ["stop", ""],
        ["preset door", "a door, for d)"],
        ["preset default, slips 100, warp 0", ""],
    ];
    let bottom = hinge.add(canvas, LEFT, &clicks, true);
    loudspeakers(canvas, "hinge", bottom);
    let knobs = [("speed", None), ("slips", None), ("roughness", None), ("warp", None)];
    let below = knobs::add(canvas, &hinge, [MIDDLE, TOP], None, &knobs);
    let marks = "[route slip] -> [0.8(";
    let y =
        displays::events(canvas, [RIGHT, TOP], Time::Scrolls, &hinge, "each line is a slip", marks);
    let counting = "reports -> [route shaft slips slip]sort -> [unpack 0. 0.].1 \
                    -> [expr sqrt($f1 * $f1) * $f2]product -> reading_0
                    sort.1 -> 1.product
                    sort.2 -> [f]count -> [+ 1.] -> [t f f]counted -> 1.count
                    counted.1 -> 1.total
                    [loadbang] -> [metro 1000] -> [t b b]second -> [0( -> counted
                    second.1 -> [f]total -> reading_1";
    let captions = [("estimate: speed times slips", 0), ("slips in the last second", 0)];
    let y = displays::readings(canvas, [RIGHT, y], &hinge, &captions, counting);
    note(
        canvas,
        y,
        "speed is in turns a second, and slips is about how many come in a turn. No clock times \
         them: each comes when the pull beats the grip. So the count can be about a tenth above \
         the estimate, and further off with warp or the door.",
    );
    let steps = [
        "Pull, and count the slips. Raise the speed until you can no longer count them. How many \
         are there in a second when rhythm becomes pitch?",
        "Halve slips and double the speed. What stays the same?",
        "Set speed to 0.4, slips to 100 and warp to 1. The hinge is now tighter in some parts of \
         its turn. What happens to the count?",
        "Click preset door. With the handle, play a door that opens slowly, hesitates, and swings \
         wide. The message under it brings back the hinge that you began with.",
    ];
    exercise(canvas, [MIDDLE, below + 14], WIDTH, &steps);
    let idea = "Surfaces grip better at rest than in motion. So a steady pull comes out as jerks: \
                stick, stretch, slip, stick again. Each slip is a small impact. When they come \
                quickly enough we hear a pitch.";
    heading(canvas, "3. Stick and slip", idea);
}
