//! Bars that hang side by side in a circle. A blow sets one rocking on its cord, and its foot knocks
//! against its neighbours', which pass the blow on: a flurry.

use super::{Hit, MOST_BARS, STEP, either_way};
use fastrand::Rng;
use std::f64::consts::TAU;

/// Tuned: how often a bar of 523 Hz rocks about its middle, in Hz.
const ROCKING: f64 = 1.9;
/// The share of its velocity that a rocking bar loses each second.
const DAMPING: f64 = 1.2;
/// Tuned: a blow throws the foot sideways at between these multiples of its own speed.
const THROW: [f64; 2] = [0.6, 2.0];
/// Tuned: two feet part at this share of the speed at which they met.
const RESTITUTION: f64 = 0.8;
/// Tuned: the mass that a foot brings to a touch, in balls of the box.
const FOOT_MASS: f64 = 0.45;
/// A touch slower than this is a rub and silent, in m/s.
const SOFTEST: f64 = 0.01;

/// The foot of a bar, which moves along the circle.
#[derive(Clone, Copy, Default)]
struct Foot {
    /// Clockwise, in m and m/s.
    swing: f64,
    velocity: f64,
    /// In rad/s.
    rocking: f64,
}

#[derive(Clone, Copy, Default)]
pub struct Cluster {
    feet: [Foot; MOST_BARS],
    is_moving: bool,
}

impl Cluster {
    /// Hangs a bar for each frequency in Hz.
    pub fn hang(&mut self, frequencies: &[f32; MOST_BARS]) {
        for (foot, &frequency) in self.feet.iter_mut().zip(frequencies) {
            // Pitch goes as the length to the power -2, and a pendulum's rate to the power -1/2.
            let rate = ROCKING * (f64::from(frequency) / 523.0).powf(0.25).clamp(0.7, 1.4);
            foot.rocking = TAU * rate;
        }
    }

    pub fn is_moving(&self) -> bool {
        self.is_moving
    }

    pub fn catch(&mut self) {
        self.feet.iter_mut().for_each(|foot| (foot.swing, foot.velocity) = (0.0, 0.0));
        self.is_moving = false;
    }

    /// A blow is never quite square, so it throws the bar to one side or the other.
    pub fn strike(&mut self, hit: &Hit, random: &mut Rng) {
        let aim = either_way(random);
        let throw = (THROW[0] + (THROW[1] - THROW[0]) * aim.abs()).copysign(aim);
        self.feet[hit.bar].velocity += throw * hit.speed;
        self.is_moving = true;
    }

    /// Moves the first `count` bars, whose feet hang `gap` m apart. A touch sounds both bars.
    pub fn step(&mut self, count: usize, gap: f64, mut touch: impl FnMut(Hit)) {
        let feet = &mut self.feet[..count];
        for foot in feet.iter_mut() {
            foot.velocity -= (foot.rocking.powi(2) * foot.swing + DAMPING * foot.velocity) * STEP;
            foot.swing += foot.velocity * STEP;
        }
        for bar in 0..count {
            let next = (bar + 1) % count;
            let overlap = feet[bar].swing - feet[next].swing - gap;
            if overlap <= 0.0 {
                continue;
            }
            let speed = (feet[bar].velocity - feet[next].velocity).max(0.0);
            for (bar, side) in [(bar, -0.5), (next, 0.5)] {
                feet[bar].swing += side * overlap;
                feet[bar].velocity += side * (1.0 + RESTITUTION) * speed;
                if speed > SOFTEST {
                    let time = (STEP - overlap / speed).max(0.0);
                    touch(Hit { bar, speed, time, mass: FOOT_MASS });
                }
            }
        }
        // Once no two can meet again, nothing more would be heard.
        if feet.iter().all(|foot| foot.swing.hypot(foot.velocity / foot.rocking) < 0.5 * gap) {
            self.catch();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Six bars of 523 Hz, with the first thrown clockwise at `speed` m/s.
    fn thrown(speed: f64) -> Cluster {
        let mut cluster = Cluster { is_moving: true, ..Cluster::default() };
        cluster.hang(&[523.0; MOST_BARS]);
        cluster.feet[0].velocity = speed;
        cluster
    }

    /// Each touch until it rests, with its time from the throw.
    fn flurry(speed: f64, gap: f64) -> Vec<Hit> {
        let (mut cluster, mut touches, mut now) = (thrown(speed), Vec::new(), 0.0);
        while cluster.is_moving() {
            cluster.step(6, gap, |hit| touches.push(Hit { time: now + hit.time, ..hit }));
            now += STEP;
            assert!(now < 8.0);
        }
        touches
    }

    #[test]
    fn a_foot_meets_the_next_when_and_as_fast_as_a_pendulum_would() {
        let (speed, gap, rocking) = (0.3, 0.01, TAU * ROCKING);
        let phase = f64::asin(gap * rocking / speed);
        let touches = flurry(speed, gap);
        assert_eq!([touches[0].bar, touches[1].bar], [0, 1]);
        assert!((touches[0].time * rocking / phase - 1.0).abs() < 0.05);
        assert!((touches[0].speed / (speed * phase.cos()) - 1.0).abs() < 0.08);
        assert!(flurry(0.95 * gap * rocking, gap).is_empty());
    }

    #[test]
    fn a_touch_hands_most_of_the_speed_on_and_makes_no_energy() {
        let (mut cluster, mut met) = (thrown(0.3), None);
        while met.is_none() {
            cluster.step(6, 0.01, |hit| met = Some(hit.speed));
        }
        let [first, second] = [0, 1].map(|bar| cluster.feet[bar].velocity / met.unwrap());
        assert!((first + second - 1.0).abs() < 1e-9 && (second - first - RESTITUTION).abs() < 1e-9);
        assert!(flurry(0.3, 0.01).iter().all(|touch| touch.speed < 0.3));
    }

    #[test]
    fn a_harder_blow_or_a_closer_gap_makes_a_longer_flurry() {
        let counts = [(0.2, 0.01), (0.6, 0.01), (0.6, 0.006)].map(|(v, gap)| flurry(v, gap).len());
        assert!(0 < counts[0] && counts[0] < counts[1] && counts[1] < counts[2], "{counts:?}");
    }
}
