//! `noisesoff-dial`, a handle to turn with the mouse.
//!
//! Angles are in degrees, clockwise from the bottom, and lengths in pixels from the centre. Colours
//! are Pd's: a digit each for red, green and blue.

use super::parts::arguments;
use crate::kit::{Body, Canvas, Host, rect};
use serde_json::json;

pub const SIDE: i32 = 140;
const RADIAN: &str = "57.29578";
pub const WRAP: &str = "expr $f1 - 360. * floor($f1 / 360.)";
/// Radii, in pixels.
const WHEEL: i32 = 60;
const DRUM: i32 = 43;
const KNOB: i32 = 10;
const CLOTH: &str = "55.";
/// Two strokes for each of the most slats, and those of the cloth.
const STROKES: i32 = 2 * 32 + 10;

/// Puts one on `canvas` as `dial`. With `is_drum` it is the wind machine's.
pub fn place(canvas: &mut Canvas, [x, y]: [i32; 2], is_drum: bool) {
    let text = if is_drum { "noisesoff-dial drum" } else { "noisesoff-dial" };
    canvas.named("dial", rect(x, y, SIDE, SIDE), Body::Object(text.into()));
}

pub fn dial(host: Host) -> Canvas {
    let mut canvas = Canvas::with_face(host, "noisesoff-dial", [SIDE; 2]);
    canvas.wire(&format!(
        "# The angle that is shown. While it is held, the hand wins over the machine.
         [inlet set D, or a machine's information outlet] -> [route set shaft slats contact]in
         in -> [{WRAP}]show -> [change -1.] -> [t b f]moved -> [t b b b]draw
         in.1 -> [unpack 0. 0.] -> [spigot 1]is_free -> show
         moved.1 -> [t f f f]shown
         # The hand turns it from wherever it took hold. The very centre has no direction.
         [t l l]pointer.1 -> [expr $f1 * $f1 + $f2 * $f2 > 25.] -> 1.is_clear
         pointer -> [spigot]is_clear -> [expr atan2(0. - $f1, $f2) * {RADIAN}] -> [t f f]bearing
         bearing.1 -> [spigot 1]is_first -> [t b f]first.1 -> [expr $f2 - $f1]offset -> 1.turned
         first -> [0( -> 1.is_first
         bearing -> [+ 0.]turned -> [t b f]dragged -> now
         dragged.1 -> show
         [t b b]grabbed.1 -> [0( -> 1.is_free
         grabbed -> [f]now -> [angle $1( -> [outlet angle D while it is held, then release D]out
         [t b b]freed.1 -> [1(yes -> 1.is_free
         yes -> 1.is_first
         freed -> [f]last -> [release $1( -> out
         shown -> 1.offset
         shown.1 -> 1.now
         shown.1 -> 1.last"
    ));
    canvas.wire(&format!(
        "# Each picture is begun, and given its cloth, its slats and its arm.
         draw -> [f]arm_angle -> [pack 0. 52.]arm_end -> [vector -1. * $f2 * sin($f1 / {RADIAN}); $f2 * cos($f1 / {RADIAN})]arm
         shown.2 -> 1.arm_angle
         draw.1 -> [spigot]is_drum -> [t b b]drum
         [store]slats -> [each] -> [pack 0. 0. 65. 290.]slat
         [-1 0 1 2 3 4 5 6 7 8(cloth -> [each] -> [pack 0. 65. 290.]piece
         max: drum.1 -> cloth
         max: drum -> slats
         shown.2 -> 1.slat
         in.2 -> [t b l]new_slats.1 -> 1.slats
         in.3 -> [t b l]new_contact.1 -> [unpack 0. 0.]contact
         contact -> 2.slat
         contact.1 -> 3.slat
         contact -> 1.piece
         contact.1 -> 2.piece
         new_contact -> draw
         # A slat's angle, and how hard it presses: most at the middle of the cloth. It lifts the cloth there.
         slat -> [vector $f1 + $f2; $f1 + $f2 - $f3; $f4 - $f3 + 360. * ($f4 < $f3) + 0.001]placed
         placed -> [vector $f1; 2. * ($f2 - 360. * floor($f2 / 360.)) / $f3 - 1.]along
         along -> [vector $f1; max(0., 1. - $f2 * $f2)] -> [t l l]pressing
         pressing -> [vector {CLOTH}; $f1 - 15.; {CLOTH} + 4.5 * $f2; $f1; {CLOTH}; $f1 + 15.; 5. * ($f2 > 0.4); 887.] -> stroke
         pressing.1 -> [vector 40.; $f1; 45.; $f1; 53. + 4.5 * $f2; $f1; 7.; 432. + 309. * ($f2 > 0.) + 111. * ($f2 > 0.6)] -> stroke
         # The cloth is eight pieces of an arc, and a tail at each end.
         piece -> [vector $f1; $f2; ($f3 - $f2 + 360. * ($f3 < $f2)) / 8.]arc
         pd: arc -> [route -1 8]tails
         max: arc -> [pack 0 0. 0.] -> [route -1 8]tails
         tails -> [vector 67.; $f1 - 35.; 57.; $f1 - 15.; {CLOTH}; $f1; 4.; 887.] -> stroke
         tails.1 -> [vector {CLOTH}; $f1 + 8. * $f2; 57.; $f1 + 8. * $f2 + 15.; 67.; $f1 + 8. * $f2 + 35.; 4.; 887.] -> stroke
         tails.2 -> [vector {CLOTH}; $f2 + $f1 * $f3; {CLOTH}; $f2 + ($f1 + 0.5) * $f3; {CLOTH}; $f2 + ($f1 + 1.) * $f3; 4.; 887.] -> stroke
         # A stroke is three points as radius and angle, a width and a colour.
         [vector {}; $f7; $f8]stroke",
        [1, 3, 5].map(|radius| {
            let angle = format!("$f{} / {RADIAN}", radius + 1);
            format!("-1. * $f{radius} * sin({angle}); $f{radius} * cos({angle})")
        }).join("; ")
    ));
    arguments(&mut canvas, ["look", "look"]);
    canvas.wire(
        "# With the argument drum it is the wind machine's, seen from its end.
         argument -> [route look] -> [route drum] -> [t b b b]as_drum -> [1(drum_on -> 1.is_drum
         as_drum.1 -> [0 30 60 90 120 150 180 210 240 270 300 330( -> 1.slats
         as_drum.2 -> [29( -> 1.arm_end",
    );
    host.pick(paint_in_pd as fn(&mut Canvas), paint_in_max)(&mut canvas);
    canvas
}

/// The points of a smooth curve that comes out as a circle.
fn circle(radius: i32) -> String {
    let point = |step: i32| {
        let (sine, cosine) = (f64::from(step) * 22.5).to_radians().sin_cos();
        format!("{:.1} {:.1}", f64::from(radius) * cosine, f64::from(radius) * sine)
    };
    (0..16).map(point).collect::<Vec<_>>().join(" ")
}

/// The picture is data structures: a face, a pool of strokes, and the arm.
fn paint_in_pd(canvas: &mut Canvas) {
    let (half, wheel, drum) = (SIDE / 2, circle(WHEEL), circle(DRUM));
    // The face hides the inlet and the outlet, so it draws them again.
    let port = |y: i32| format!("[drawpolygon -x 852 3 -{half} {y} {} {y}]", 7 - half);
    let (inlet, outlet) = (port(1 - half), port(half - 1));
    let mut picture = Canvas::with_face(Host::Pd, "$0-picture", [SIDE; 2]);
    picture.range = [-half, -half, half, half];
    canvas.subpatch("picture", 0, 0, picture);
    let around = |[across, down]: [i32; 2]| {
        let field = |name, by: i32| format!("{name}(-99:99)({}:{})", by - 99, by + 99);
        format!("{} {}", field("kx", across), field("ky", down))
    };
    let (far, near) = (KNOB, KNOB * 2 / 5);
    let knob = [[far, near], [near, far], [-near, far], [-far, near]];
    let knob = [knob, knob.map(|point| point.map(|it| -it))].concat();
    let knob = knob.into_iter().map(around).collect::<Vec<_>>().join(" ");
    let templates = [
        ("face", format!(
            "[struct $0-face float x float y float drum float wheel] -> [route click] -> [outlet]
             [filledpolygon 111 111 1 -{half} -{half} {half} -{half} {half} {half} -{half} {half}]
             [filledcurve -x -v wheel 321 643 4 {wheel}]
             [filledcurve -x -v drum 321 432 3 {drum}]
             {inlet}
             {outlet}"
        )),
        ("stroke", "[struct $0-stroke float x float y float ax float ay float bx float by float cx float cy float width float colour]
             [drawpolygon -x -v width colour width ax ay bx by cx cy]".into()),
        ("arm", format!(
            "[struct $0-arm float x float y float kx float ky]
             [drawpolygon -x 777 6 0 0 kx ky]
             [filledcurve -x 777 777 1 {}]
             [filledcurve -x 821 821 1 {knob}]",
            circle(7)
        )),
    ];
    canvas.wire("# The picture is data structures: a face, a pool of strokes, and the arm.");
    for (name, text) in templates {
        let mut template = Canvas::new(Host::Pd, name);
        template.wire(&text);
        let [x, y] = canvas.spare([80, 24]);
        canvas.subpatch(&format!("{name}_template"), x, y, template);
    }
    canvas.wire(&format!(
        "arguments_done -> [t b b b b b]build.4 -> [symbol pd-$0-picture]home -> [traverse $1, bang( -> [pointer]end
         build.3 -> [f]has_drum -> [t f f]look.1 -> [* {STROKES}] -> 1.pool
         look -> [vector $f1; $f1 == 0] -> [append $0-face drum wheel]add_face -> [t p p]made_face.1 -> 1.rewind
         build.2 -> [f]pool -> [until] -> [0( -> [append $0-stroke width]add_stroke -> [t p p]made_stroke
         build.1 -> [0( -> [append $0-arm kx]add_arm -> 2.set_arm
         build -> [t b b]built.1 -> [1( -> 1.is_built
         built -> draw
         drum_on -> 1.has_drum
         end -> 2.add_face
         made_face -> 1.add_stroke
         made_face -> 1.add_arm
         made_stroke -> 1.add_arm
         draw.2 -> [spigot]is_built -> [pointer]rewind -> 1.pen
         stroke -> [t l b]next.1 -> [next( -> [pointer]pen -> 8.set_stroke
         next -> [set $0-stroke ax ay bx by cx cy width colour]set_stroke
         arm -> [spigot]can_draw -> [set $0-arm kx ky]set_arm
         built.1 -> [1( -> 1.can_draw
         # The cloth stays as it is until it or the slats are changed, which spares Pd's GUI.
         drum.1 -> slats
         drum -> [spigot 1]is_stale -> [t b b]renewed -> cloth
         renewed.1 -> [0( -> 1.is_stale
         new_slats.1 -> [t b]changed -> [1( -> 1.is_stale
         new_contact.1 -> changed
         # Fewer slats leave strokes over, so all are wiped first.
         new_slats -> [spigot]can_wipe -> [t b b b]wipe -> draw
         look -> 1.can_wipe
         wipe.2 -> rewind
         wipe.1 -> [{STROKES}( -> [until] -> [0 0 0 0 0 0 0 0( -> next
         # Pd's own objects cannot tell when the mouse lets go.
         face_template -> [t b b]clicked.1 -> [noisesoff-mouse]mouse -> [vector {SIDE} * $f1 - {half}; {half} * $f2] -> pointer
         clicked -> grabbed
         mouse.1 -> freed"
    ));
}

/// The picture is drawn afresh each time, in an `lcd`.
fn paint_in_max(canvas: &mut Canvas) {
    let keys = json!({ "local": 0, "border": 0 });
    canvas.named("picture", rect(0, 0, SIDE, SIDE), Body::Max("lcd", keys));
    let half = SIDE / 2;
    let disc = |radius: i32| format!("{0} {0} {1} {1}", half - radius, half + radius);
    let ground = |radius| format!("brgb 32 32 32, clear, paintoval {} 96 64 32", disc(radius));
    let (wheel, drum, hub) = (ground(WHEEL), ground(DRUM), disc(7));
    let centred =
        (1..=6).map(|index| format!("$f{index} + {half}.")).collect::<Vec<_>>().join("; ");
    let (low, high) = (half - KNOB, half + KNOB);
    canvas.wire(&format!(
        "# The picture is drawn afresh each time.
         draw.2 -> [i]has_drum -> [sel 0]look -> [{wheel}( -> picture
         look.1 -> [{drum}( -> picture
         drum_on -> 1.has_drum
         arguments_done -> draw
         new_slats -> draw
         stroke -> [t l l]next -> [spigot]has_width -> [vector {centred}; $f7] -> [pensize $7 $7, linesegment $1 $2 $3 $4, linesegment $3 $4 $5 $6( -> picture
         next.1 -> [zl.slice 6].1 -> [t l l]pen -> [expr $f1 + 0. * $f2 > 0.] -> 1.has_width
         pen.1 -> [vector min(255., 32. * floor($f2 / 100.)); min(255., 32. * (floor($f2 / 10.) - 10. * floor($f2 / 100.))); min(255., 32. * ($f2 - 10. * floor($f2 / 10.)))] -> [frgb $1 $2 $3( -> picture
         arm -> [vector $f1 + {half}.; $f2 + {half}.; $f1 + {low}.; $f2 + {low}.; $f1 + {high}.; $f2 + {high}.]knob
         knob -> [pensize 6 6, linesegment {half} {half} $1 $2 224 224 224, paintoval {hub} 224 224 224, paintoval $3 $4 $5 $6 255 64 32( -> picture
         # The lcd gives the pointer while it is dragged, and the button.
         picture -> [vector $f1 - {half}.; $f2 - {half}.] -> pointer
         picture.2 -> [sel 1 0]button -> grabbed
         button.1 -> freed"
    ));
}
