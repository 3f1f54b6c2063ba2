//! `noisesoff-dial`, a handle to turn with the mouse.
//!
//! Angles are in degrees, clockwise from the bottom, and lengths in pixels from the centre. Colours
//! are Pd's: a digit each for red, green and blue.

use super::mechanisms::{MECHANISMS, Shape};
use super::parts::arguments;
use crate::kit::{Body, Canvas, Host, rect};
use noisesoff::Description;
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

/// Looks have numbers: 0 is the plain wheel, 1 the drum, and the mechanisms follow.
const FIRST_MECHANISM: usize = 2;
/// What `cycle` stands for in a mechanism's wiring.
const CYCLE: &str = "[vector $f1; $f2 - floor($f2)]";

/// The argument that makes it look like `object`, or else nothing.
pub fn look_of(object: &Description) -> &'static str {
    let drawn = MECHANISMS.iter().find(|it| it.object == object.name).map(|it| it.name);
    drawn.or(object.message("slats").map(|_| "drum")).unwrap_or_default()
}

/// Puts one on `canvas` as `dial`.
pub fn place(canvas: &mut Canvas, [x, y]: [i32; 2], look: &str) {
    let text = format!("noisesoff-dial {look}");
    canvas.named("dial", rect(x, y, SIDE, SIDE), Body::Object(text.trim_end().into()));
}

pub fn dial(host: Host) -> Canvas {
    let mut canvas = Canvas::with_face(host, "noisesoff-dial", [SIDE; 2]);
    canvas.wire(&format!(
        "# The angle that is shown. While it is held, the hand wins over the machine.
         [inlet set D, or a machine's information outlet] -> [route set shaft slats contact hit]in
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
         draw -> [spigot 1]has_arm -> [f]arm_angle -> [pack 0. 52.]arm_end -> [vector -1. * $f2 * sin($f1 / {RADIAN}); $f2 * cos($f1 / {RADIAN})]arm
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
         [vector {}; $f7; $f8]stroke -> [t l]line
         [t l]dot",
        [1, 3, 5].map(|radius| {
            let angle = format!("$f{} / {RADIAN}", radius + 1);
            format!("-1. * $f{radius} * sin({angle}); $f{radius} * cos({angle})")
        }).join("; ")
    ));
    arguments(&mut canvas, ["look", "look"]);
    canvas.wire(
        "# With the argument drum it is the wind machine's, seen from its end.
         argument -> [route look]asked -> [route drum] -> [t b b b]as_drum -> [1(drum_on -> 1.is_drum
         drum_on -> [t f]new_look
         as_drum.1 -> [0 30 60 90 120 150 180 210 240 270 300 330( -> 1.slats
         as_drum.2 -> [29( -> 1.arm_end",
    );
    mechanisms(&mut canvas);
    host.pick(paint_in_pd as fn(&mut Canvas), paint_in_max)(&mut canvas);
    canvas
}

/// Each has an argument, and draws its own handle among its moving parts.
fn mechanisms(canvas: &mut Canvas) {
    canvas.wire("draw.1 -> [i]drawn\nnew_look -> 1.drawn\nshown.2 -> [expr $f1 / 360.]turn");
    for (mechanism, number) in MECHANISMS.iter().zip(FIRST_MECHANISM..) {
        let (name, kinds) = (mechanism.name, mechanism.moving.len());
        canvas.wire(&format!(
            "# With the argument {name}
             asked -> [route {name}] -> [t b b]chosen -> [{number}( -> new_look
             chosen.1 -> [0( -> 1.has_arm
             drawn -> [sel {number}] -> [t{}]parts",
            " b".repeat(kinds)
        ));
        if mechanism.sways {
            canvas.wire(
                "# A hit swings it once each way.
                 chosen.1 -> [1(may_sway -> 1.can_sway
                 in.4 -> [t b] -> [spigot]can_sway -> [t b b b]sway.2 -> [0( -> 1.can_sway
                 sway.1 -> [0., 0.5 700( -> [line 0. 50] -> [t b b f]swung -> draw
                 sway -> [delay 700] -> may_sway
                 swung.2 -> 1.swayed
                 swung.1 -> [expr $f1 + $f2]swayed
                 turn -> swayed",
            );
        }
        for ((count, wiring), outlet) in mechanism.moving.iter().zip((0..kinds).rev()) {
            let numbers: Vec<_> = (0..*count).map(|it| it.to_string()).collect();
            let phase = if mechanism.sways && outlet > 0 { "swayed" } else { "turn" };
            canvas.wire(&format!(
                "parts.{outlet} -> [{}( -> [each] -> [pack 0. 0.]part -> {}
                 {phase} -> 1.part",
                numbers.join(" "),
                wiring.replace("cycle", CYCLE)
            ));
        }
    }
}

/// The points of a smooth curve that comes out as a circle.
fn circle([x, y]: [i32; 2], radius: i32) -> String {
    let point = |step: i32| {
        let (sine, cosine) = (f64::from(step) * 22.5).to_radians().sin_cos();
        let along = |centre: i32, part: f64| f64::from(centre) + f64::from(radius) * part;
        format!("{:.1} {:.1}", along(x, cosine), along(y, sine))
    };
    (0..16).map(point).collect::<Vec<_>>().join(" ")
}

/// The picture is data structures: a face, a pool of strokes, and the arm.
fn paint_in_pd(canvas: &mut Canvas) {
    let (half, wheel, drum) = (SIDE / 2, circle([0, 0], WHEEL), circle([0, 0], DRUM));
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
    let looks: Vec<_> =
        ["wheel", "drum"].into_iter().chain(MECHANISMS.iter().map(|it| it.name)).collect();
    let fields = looks.join(" float ");
    let still = MECHANISMS.iter().flat_map(|it| it.still.iter().map(|shape| in_pd(shape, it.name)));
    let still = still.collect::<Vec<_>>().join("\n");
    // A smooth curve passes inside its points.
    let rim = (0..8).map(|step| {
        let (sine, cosine) = (f64::from(step) * 45.0).to_radians().sin_cos();
        format!("r(0:99)(0:{:.0}) r(0:99)(0:{:.0})", 107.0 * cosine, 107.0 * sine)
    });
    let rim = rim.collect::<Vec<_>>().join(" ");
    let templates = [
        ("face", format!(
            "[struct $0-face float x float y float {fields}] -> [route click] -> [outlet]
             [filledpolygon 111 111 1 -{half} -{half} {half} -{half} {half} {half} -{half} {half}]
             [filledcurve -x -v wheel 321 643 4 {wheel}]
             [filledcurve -x -v drum 321 432 3 {drum}]
             {still}
             {inlet}
             {outlet}"
        )),
        ("stroke", format!("[struct $0-stroke float x float y float ax float ay float bx float by float cx float cy float width float colour float r]
             [drawpolygon -x -v width colour width ax ay bx by cx cy]
             [filledcurve -x -v r colour colour 1 {rim}]")),
        ("arm", format!(
            "[struct $0-arm float x float y float kx float ky]
             [drawpolygon -x 777 6 0 0 kx ky]
             [filledcurve -x 777 777 1 {}]
             [filledcurve -x 821 821 1 {knob}]",
            circle([0, 0], 7)
        )),
    ];
    canvas.wire("# The picture is data structures: a face, a pool of strokes, and the arm.");
    for (name, text) in templates {
        let mut template = Canvas::new(Host::Pd, name);
        template.wire(&text);
        let [x, y] = canvas.spare([80, 24]);
        canvas.subpatch(&format!("{name}_template"), x, y, template);
    }
    let is_look: Vec<_> = (0..looks.len()).map(|number| format!("$f1 == {number}")).collect();
    let parts = MECHANISMS.iter().map(|it| it.moving.iter().map(|(count, _)| count).sum());
    let pools = [0, STROKES].into_iter().chain(parts).zip(&is_look);
    let pool: Vec<_> = pools.map(|(count, is_it)| format!("{count} * ({is_it})")).collect();
    let (pool, is_look, looks) = (pool.join(" + "), is_look.join("; "), looks.join(" "));
    canvas.wire(&format!(
        "arguments_done -> [t b b b b b]build.4 -> [symbol pd-$0-picture]home -> [traverse $1, bang( -> [pointer]end
         build.3 -> [f]chosen -> [t f f]look.1 -> [expr {pool}] -> 1.pool
         look -> [vector {is_look}] -> [append $0-face {looks}]add_face -> [t p p]made_face.1 -> 1.rewind
         build.2 -> [f]pool -> [until] -> [0( -> [append $0-stroke width]add_stroke -> [t p p]made_stroke
         build.1 -> [spigot]needs_arm -> [0( -> [append $0-arm kx]add_arm -> 2.set_arm
         build -> [t b b]built.1 -> [1( -> 1.is_built
         built -> draw
         new_look -> 1.chosen
         look -> [< {FIRST_MECHANISM}] -> 1.needs_arm
         end -> {}.add_face
         made_face -> 1.add_stroke
         made_face -> 1.add_arm
         made_stroke -> 1.add_arm
         draw.2 -> [spigot]is_built -> [pointer]rewind -> 1.pen
         line -> [t l b]next.1 -> [next(onward -> [pointer]pen -> 8.set_stroke
         next -> [set $0-stroke ax ay bx by cx cy width colour]set_stroke
         dot -> [t l b]next_dot.1 -> onward
         next_dot -> [set $0-stroke x y r colour]set_dot
         pen -> 4.set_dot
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
         look -> [== 1] -> 1.can_wipe
         wipe.2 -> rewind
         wipe.1 -> [{STROKES}( -> [until] -> [0 0 0 0 0 0 0 0( -> next
         # Pd's own objects cannot tell when the mouse lets go.
         face_template -> [t b b]clicked.1 -> [noisesoff-mouse]mouse -> [vector {SIDE} * $f1 - {half}; {half} * $f2] -> pointer
         clicked -> grabbed
         mouse.1 -> freed",
        FIRST_MECHANISM + MECHANISMS.len()
    ));
}

/// It is shown while the field `look` is not 0.
fn in_pd(shape: &Shape, look: &str) -> String {
    match *shape {
        Shape::Disc(centre, radius, colour) => {
            format!("[filledcurve -x -v {look} {colour} {colour} 1 {}]", circle(centre, radius))
        }
        Shape::Line(points, width, colour) => {
            let points: Vec<_> = points.as_flattened().iter().map(i32::to_string).collect();
            format!("[drawpolygon -x -v {look} {colour} {width} {}]", points.join(" "))
        }
    }
}

/// Messages for an `lcd`.
fn in_max(shape: &Shape) -> String {
    let place = |[x, y]: [i32; 2], by: i32| format!("{} {}", SIDE / 2 + x + by, SIDE / 2 + y + by);
    let rgb = |colour: i32| {
        [100, 10, 1].map(|it| (32 * (colour / it % 10)).min(255).to_string()).join(" ")
    };
    match *shape {
        Shape::Disc(centre, radius, colour) => {
            format!(
                "paintoval {} {} {}",
                place(centre, -radius),
                place(centre, radius),
                rgb(colour)
            )
        }
        // A pen is a square, too blunt for a line as wide as a door, so a level or upright one is a rectangle.
        Shape::Line(&[[left, top], [right, bottom]], width, colour)
            if left == right || top == bottom =>
        {
            let [across, down] = if left == right { [width / 2, 0] } else { [0, width / 2] };
            let corners = [[left - across, top - down], [right + across, bottom + down]];
            format!("paintrect {} {}", corners.map(|it| place(it, 0)).join(" "), rgb(colour))
        }
        Shape::Line(points, width, colour) => {
            let segment = |ends: &[[i32; 2]]| {
                format!(", linesegment {} {} {}", place(ends[0], 0), place(ends[1], 0), rgb(colour))
            };
            format!("pensize {width} {width}{}", points.windows(2).map(segment).collect::<String>())
        }
    }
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
         draw.2 -> [i]chosen -> [sel 0 1]look -> [{wheel}( -> picture
         look.1 -> [{drum}( -> picture
         new_look -> 1.chosen
         arguments_done -> draw
         new_slats -> draw
         line -> [t l l]next -> [spigot]has_width -> [vector {centred}; $f7] -> [pensize $7 $7, linesegment $1 $2 $3 $4, linesegment $3 $4 $5 $6( -> picture
         next.1 -> [zl.slice 6].1 -> [t l l]pen -> [expr $f1 + 0. * $f2 > 0.] -> 1.has_width
         pen.1 -> [vector min(255., 32. * floor($f2 / 100.)); min(255., 32. * (floor($f2 / 10.) - 10. * floor($f2 / 100.))); min(255., 32. * ($f2 - 10. * floor($f2 / 10.)))]ink -> [frgb $1 $2 $3( -> picture
         dot -> [t l l]next_dot.1 -> [zl.slice 2].1 -> ink
         next_dot -> [vector $f1 - $f3 + {half}.; $f2 - $f3 + {half}.; $f1 + $f3 + {half}.; $f2 + $f3 + {half}. + 0. * $f4] -> [paintoval $1 $2 $3 $4( -> picture
         arm -> [vector $f1 + {half}.; $f2 + {half}.; $f1 + {low}.; $f2 + {low}.; $f1 + {high}.; $f2 + {high}.]knob
         knob -> [pensize 6 6, linesegment {half} {half} $1 $2 224 224 224, paintoval {hub} 224 224 224, paintoval $3 $4 $5 $6 255 64 32( -> picture
         # The lcd gives the pointer while it is dragged, and the button.
         picture -> [vector $f1 - {half}.; $f2 - {half}.] -> pointer
         picture.2 -> [sel 1 0]button -> grabbed
         button.1 -> freed"
    ));
    for (mechanism, number) in MECHANISMS.iter().zip(FIRST_MECHANISM..) {
        let still: Vec<_> = mechanism.still.iter().map(in_max).collect();
        canvas.wire(&format!(
            "look.2 -> [sel {number}] -> [brgb 32 32 32, clear, {}( -> picture",
            still.join(", ")
        ));
    }
}
