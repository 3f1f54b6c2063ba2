//! Wind chimes: two ways to move a striker among bars, bars that knock together, and their ring.

pub mod ball;
pub mod cluster;
pub mod pendulum;
pub mod rings;

pub const MOST_BARS: usize = 8;
/// The step of both mechanisms, in s. It is the same at every sample rate, and so is the music.
pub const STEP: f64 = 0.002;

/// A blow on a bar.
#[derive(Clone, Copy, Debug)]
pub struct Hit {
    pub bar: usize,
    /// Toward the bar, in m/s.
    pub speed: f64,
    /// In s from the start of the step, up to [`STEP`].
    pub time: f64,
    /// Of the striker; the ball of the box has 1.
    pub mass: f64,
}

/// What moves a chime during one step.
#[derive(Clone, Copy, Debug)]
pub struct Weather {
    /// The mean wind, in m/s.
    pub wind: f64,
    /// From 0, even, to 1, squalls and lulls.
    pub gustiness: f64,
    /// The s between the gusts of the box, and that a gust of the open air lasts.
    pub interval: f64,
    /// A gust that was asked for now, and its strength.
    pub gust: Option<f64>,
}

/// Uniform in [-1, 1).
fn either_way(random: &mut fastrand::Rng) -> f64 {
    2.0 * random.f64() - 1.0
}
