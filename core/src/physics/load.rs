//! Loose things in a turning barrel. They ride up the wall until their slope gives way, then flow
//! until it is gentle again: in avalanches when the barrel is slow, and steadily when it is fast.

use fastrand::Rng;

/// Physical, in m/s².
pub const GRAVITY: f32 = 9.81;
/// Physical: the slope that a flowing load settles to, in turns (29 degrees).
const REPOSE: f32 = 0.08;
/// Tuned: a load at rest holds a slope steeper than that by up to this fraction.
const GRIP: f32 = 0.5;
/// Tuned: the damping ratio of the flow.
const DRAG: f32 = 0.25;

/// The load as a whole.
#[derive(Clone, Copy, Debug)]
pub struct Load {
    /// How far it has been carried up, in turns, signed as the rotation is.
    pub slope: f32,
    /// How fast it slides back along the wall, in turns a second.
    pub flow: f32,
    /// The slope at which it next gives way.
    limit: f32,
}

impl Load {
    pub fn new() -> Self {
        Self { slope: 0.0, flow: 0.0, limit: REPOSE * (1.0 + 0.5 * GRIP) }
    }

    /// Tips it so that it comes down now: at a `part` of 1, from as steeply as it can ever lie.
    pub fn tip(&mut self, part: f32) {
        (self.slope, self.limit) = ((REPOSE * (1.0 + GRIP * part)).copysign(self.slope), 0.0);
    }

    /// The barrel, of `radius` m, turns by `step` turns in `seconds`.
    pub fn advance(&mut self, step: f32, seconds: f32, radius: f32, random: &mut Rng) {
        self.slope += step - self.flow * seconds;
        if self.flow == 0.0 && self.slope.abs() <= self.limit {
            return;
        }
        // It swings as a pendulum as long as the barrel's radius would.
        let swing = (GRAVITY / radius).sqrt();
        let direction = if self.flow == 0.0 { self.slope.signum() } else { self.flow.signum() };
        let pull =
            swing * swing * (self.slope - REPOSE * direction) - 2.0 * DRAG * swing * self.flow;
        self.flow += pull * seconds;
        if self.flow * direction <= 0.0 {
            self.flow = 0.0;
            self.limit = REPOSE * (1.0 + GRIP * (0.2 + 0.8 * random.f32()));
        }
    }
}
