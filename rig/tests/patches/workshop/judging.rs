//! Measures that the tests of several lessons share.

use super::student::RATE;
use rig::measure::{Spectrum, level, slope};

pub fn spectrum(sound: &[f32]) -> Spectrum {
    Spectrum::of(sound, RATE)
}

/// Of a sound that is loudest at its very start, where a window would hide it.
pub fn centroid_of_blow(sound: &[f32]) -> f64 {
    spectrum(&[&[0.0; 4096], sound].concat()).centroid()
}

/// Samples that are so many ms.
pub fn ms(length: usize) -> usize {
    length * RATE as usize / 1000
}

#[track_caller]
pub fn assert_within(what: &str, value: f64, low: f64, high: f64) {
    println!("{what}: {value:.2}");
    assert!((low..=high).contains(&value), "{what} is {value}, and not {low} to {high}");
}

#[track_caller]
pub fn assert_stopped(sound: &[f32]) {
    assert_within("stopped, dBFS", level(sound).max(-200.0), -200.0, -80.0);
}

/// How fast some `points` of a level plot fall, in dB a second. Each is 10 ms, and the height is 60 dB.
pub fn plotted_fall(plot: &[f32], points: std::ops::Range<usize>) -> f64 {
    let drawn: Vec<_> = points.map(|at| (at as f64 / 100.0, f64::from(plot[at]))).collect();
    -60.0 * slope(&drawn)
}

/// The first point of a plot that is above 0.
pub fn first_drawn(plot: &[f32]) -> f64 {
    plot.iter().position(|point| *point > 0.0).expect("the plot is empty") as f64
}
