//! What `noisesoff-dial` can look like: a drawing of each machine's mechanism.
//!
//! Lengths are in pixels from the centre, with y downward and 70 to each edge. Colours are Pd's: a digit
//! each for red, green and blue.

/// A part that stands still.
pub enum Shape {
    /// Its centre, radius and colour.
    Disc([i32; 2], i32, i32),
    /// Its points, width and colour.
    Line(&'static [[i32; 2]], i32, i32),
}
use Shape::{Disc, Line};

pub struct Mechanism {
    /// The dial's argument.
    pub name: &'static str,
    /// Whose panel shows it.
    pub object: &'static str,
    /// Whether a `hit` swings all but its handle, as the wind moves it with no shaft.
    pub sways: bool,
    /// Like `moving`, from the back to the front.
    pub still: &'static [Shape],
    /// How many there are of a part, and its wiring. That takes the part's number from 0 and the shaft's
    /// turn from 0 to 1, and ends in one of these:
    /// - `line`: three points as x and y, a width and a colour
    /// - `stroke`: the same, with each point as a radius and degrees clockwise from the bottom
    /// - `dot`: x, y, a radius and a colour
    ///
    /// `cycle` among its boxes wraps the second of two numbers to between 0 and 1.
    pub moving: &'static [(i32, &'static str)],
}

/// A track for the knob, round a picture that does not itself turn.
const TRACK: Shape = Disc([0, 0], 62, 333);
const NIGHT: Shape = Disc([0, 0], 58, 112);
const KNOB: (i32, &str) =
    (1, "[vector 0. * $f1 - 60. * sin(6.28319 * $f2); 60. * cos(6.28319 * $f2); 9.; 821.] -> dot");

const fn sky(cloud: i32, ground: i32) -> [Shape; 8] {
    [
        TRACK,
        NIGHT,
        Disc([-25, -27], 10, cloud),
        Disc([-10, -33], 15, cloud),
        Disc([10, -32], 13, cloud),
        Disc([25, -27], 10, cloud),
        Line(&[[-25, -22], [25, -22]], 10, cloud),
        Line(&[[-38, 38], [38, 38]], 5, ground),
    ]
}

pub const MECHANISMS: &[Mechanism] = &[
    Mechanism {
        name: "barrel",
        object: "tumbler~",
        sways: false,
        still: &[Disc([0, 0], 64, 643), Disc([0, 0], 54, 210)],
        moving: &[
            // The joints of the staves.
            (
                8,
                "[expr 45. * $f1 + 22.5 + 360. * $f2] -> [vector 54.; $f1; 59.; $f1; 64.; $f1; 2.; 210.] -> stroke",
            ),
            // Three layers of load ride up the wall, and fall back over the heap.
            (
                21,
                "[vector $f1; $f1 / 21. + 2. * $f2] -> cycle \
                  -> [vector $f1 - 3. * floor($f1 / 3. + 0.1); min(1., $f2 / 0.65); max(0., ($f2 - 0.65) / 0.35)] \
                  -> [vector 48. - 10. * $f1; 2.2 * $f2 - 0.55; $f3; 774. - 111. * $f1] \
                  -> [vector $f1 * (0.523 * $f3 - (1. - $f3) * sin($f2)); $f1 * (0.853 * $f3 + (1. - $f3) * cos($f2)); 5.; $f4] -> dot",
            ),
            KNOB,
        ],
    },
    Mechanism {
        name: "pegs",
        object: "ratchet~",
        sways: false,
        still: &[
            Line(&[[-62, -56], [-62, 62], [62, 62]], 7, 432),
            Line(&[[-26, 60], [0, 0], [26, 60]], 6, 432),
            Disc([0, 0], 38, 643),
            Disc([0, 0], 33, 321),
            Disc([0, 0], 6, 777),
        ],
        moving: &[
            (
                8,
                "[expr 45. * $f1 + 360. * $f2] -> [vector 35.; $f1; 44.; $f1; 51.; $f1; 6.; 754.] -> stroke",
            ),
            // Each peg lifts the clapper, which lights as it drops.
            (
                1,
                "[vector $f1; 8. * $f2] -> cycle \
                 -> [vector 0. * $f1 - 62.; -48.; -32.; -46. - 6. * $f2; -3.; -41. - 15. * $f2; 5.; 887. - 25. * ($f2 < 0.25)] -> line",
            ),
            (
                1,
                "[expr 0. * $f1 + 360. * $f2] -> [vector 0.; $f1; 12.; $f1; 24.; $f1; 6.; 777.] -> stroke",
            ),
            (
                1,
                "[vector 0. * $f1 - 24. * sin(6.28319 * $f2); 24. * cos(6.28319 * $f2); 9.; 821.] -> dot",
            ),
        ],
    },
    Mechanism {
        name: "hinge",
        object: "creak~",
        sways: false,
        still: &[
            TRACK,
            NIGHT,
            Line(&[[0, -36], [0, 36]], 50, 874),
            Line(&[[-28, 37], [-28, -38], [28, -38], [28, 37]], 6, 432),
        ],
        moving: &[
            // A door's planks and straps. It sticks and slips to and fro, and is never shut.
            (
                5,
                "[vector $f1; 0.95 - 0.3 * cos(0.2618 * floor(24. * $f2))] \
                 -> [vector (10. * $f1 + 5.) * cos($f2) - 25.; 35. + (2. * $f1 + 1.) * sin($f2); 10. * cos($f2) + 1.5; $f1 - 2. * floor($f1 / 2.)] \
                 -> [vector $f1; 0. - $f2; $f1; 0.; $f1; $f2; $f3; 642. - 111. * $f4] -> line",
            ),
            (
                2,
                "[vector 44. * $f1 - 22.; 0.95 - 0.3 * cos(0.2618 * floor(24. * $f2))] \
                 -> [vector -31.; $f1; -25.; $f1; 32. * cos($f2) - 25.; $f1 * (1. + 0.18 * sin($f2)); 5.; 777.] -> line",
            ),
            KNOB,
        ],
    },
    Mechanism {
        name: "chime",
        object: "chimeball~",
        sways: true,
        still: &[TRACK, NIGHT, Line(&[[-35, -37], [35, -37]], 6, 643)],
        moving: &[
            // Two bars hang on each side of the ball. Those that it reaches are pushed, and light.
            (
                4,
                "[vector $f1; 2. * ($f1 > 1.5) - 1.; sin(12.5664 * $f2)] \
                 -> [vector 12. * $f1 - 18. + 11. * $f2; 34. - 7. * $f1; $f2 * max(0., $f2 * $f3 - 0.5)] \
                 -> [vector $f1; -33.; $f1; -32.; $f1 + 16. * $f3; $f2; 7.; 677. + 195. * ($f3 * $f3 > 0.06)] -> line",
            ),
            (
                1,
                "[expr 0. * $f1 + 12. * sin(12.5664 * $f2)] -> [vector 0.; -34.; $f1; 4.; 1.7 * $f1; 32.; 1.; 777.] -> line",
            ),
            (1, "[vector 0. * $f1 + 12. * sin(12.5664 * $f2); 4.; 8.; 753.] -> dot"),
            (
                1,
                "[expr 0. * $f1 + 21. * sin(12.5664 * $f2)] -> [vector $f1; 31.; $f1; 38.; $f1; 45.; 8.; 643.] -> line",
            ),
            KNOB,
        ],
    },
    Mechanism {
        name: "rain",
        object: "rain~",
        sways: false,
        still: &sky(556, 643),
        moving: &[
            // A drop is a streak, and at the surface opens into a splash.
            (
                12,
                "[vector $f1; 0.382 * $f1 + 2. * $f2] -> cycle \
                  -> [vector 5.5 * $f1 - 30.; min(34., 54. * $f2 - 9.); 25. * max(0., $f2 - 0.8)] \
                  -> [vector $f1 - $f3; $f2 - 7.; $f1; $f2; $f1 + $f3; $f2 - 7.; 2.; 479.] -> line",
            ),
            KNOB,
        ],
    },
    Mechanism {
        name: "thunder",
        object: "thunder~",
        sways: false,
        still: &sky(445, 342),
        moving: &[
            // The channel lights from the cloud down, and its sound spreads to each side.
            (
                4,
                "[vector $f1; $f2 + 0.9] -> cycle \
                 -> [vector 7. * sin(2.1 * $f1); 13. * $f1 - 17.; 11. * cos(2.8 * $f1 + 3.); 7. * sin(2.1 * $f1 + 2.1); 6. * $f2 > $f1] \
                 -> [vector $f1; $f2; $f3; $f2 + 8.; $f4; $f2 + 13.; 2. + 2. * $f5; 335. + 549. * $f5] -> line",
            ),
            (
                4,
                "[vector 2. * ($f1 > 1.5) - 1.; 0.5 * $f1 + 2. * $f2] -> cycle \
                 -> [vector $f1 * (17. + 26. * $f2); $f1 * (21. + 28. * $f2); 7. + 9. * $f2; 667. - 111. * floor(4. * $f2)] \
                 -> [vector $f1; 9. - $f3; $f2; 9.; $f1; 9. + $f3; 2.; $f4] -> line",
            ),
            KNOB,
        ],
    },
];
