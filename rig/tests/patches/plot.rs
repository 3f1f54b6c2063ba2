//! `noisesoff-plot` as it is before any message, which is how older copies of the lessons have it.

use crate::user::{self, at, patch_of};
use std::fs;

/// The points that are drawn, once it has been sent 0.5 for so many ms and then left for `rest`.
fn drawn(ms: u32, rest: f64) -> Vec<usize> {
    let mut patch = patch_of(&["watched"], None);
    let asked = patch.object("r look");
    patch.chain(asked, 0, &["array get plot", "print points"]);
    let folder = user::saved(&patch);
    let copy = crate::text("noisesoff-plot.pd").replace("\\$0-shown", "plot");
    fs::write(folder.path().join("watched.pd"), copy).unwrap();
    let mut cues: Vec<_> = (0..ms).step_by(8).map(|ms| at(ms.into(), "; a 0.5")).collect();
    cues.push(at(f64::from(ms) + rest, "; look bang"));
    let console = user::play_in(folder.path(), &cues).join(" ");
    let points = console.split_whitespace().skip(1).enumerate();
    points.filter(|(_, height)| *height == "0.5").map(|(point, _)| point).collect()
}

#[test]
fn it_draws_from_the_left_stays_and_starts_afresh_at_the_right_edge() {
    for (ms, rest, points) in [(995, 9000.0, 101), (2985, 0.0, 299), (3495, 0.0, 50)] {
        assert_eq!(drawn(ms, rest), Vec::from_iter(0..points), "{ms}");
    }
}
