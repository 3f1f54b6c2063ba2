//! A shaft turned by hand or by motor, with inertia. Every crank machine is driven by one.

use super::tracker::{Reading, Tracker};

/// The fastest that a shaft turns, in turns a second.
pub const FASTEST: f64 = 20.0;
/// Left to itself, a shaft slower than this stops dead, in turns a second.
const STICTION: f64 = 0.02;
/// Tuned: on a coasting shaft, dry friction equals the viscous drag at this many turns a second.
const DRY_FRICTION: f64 = 0.25;
/// Acceleration is averaged over this long, in s; a sensor's jitter would otherwise make it flutter.
const EFFORT_TIME: f64 = 0.12;

/// Where a shaft is, and how it moves.
#[derive(Clone, Copy, Debug, Default)]
pub struct Motion {
    /// In turns, from 0 to 1.
    pub angle: f64,
    /// The turns made since the last motion. A jump of the angle is not counted.
    pub step: f64,
    /// In turns a second, after inertia; exactly 0 at rest.
    pub speed: f32,
    /// In turns a second per second.
    pub acceleration: f32,
}

/// Inertia smooths the speed only. The angle is held to the handle's, so no lag can build up.
#[derive(Clone)]
pub struct Rotation {
    tracker: Tracker,
    motor: f64,
    /// The time constant of the speed, in s.
    inertia: f64,
    /// The parts of the speed that come from the hand and from the motor, after inertia.
    hand_speed: f64,
    motor_speed: f64,
    /// The part that nothing drives any more, and its time constant in s.
    coast_speed: f64,
    coast_time: f64,
    /// The last speed signal, which goes on turning a shaft that is let go.
    signal: f64,
    /// The speed as it was about [`EFFORT_TIME`] ago.
    past_speed: f64,
    angle: f64,
    /// The turns by which the shaft is behind the last angle.
    behind: f64,
    /// The last position, while a fader has the shaft.
    fader: Option<f64>,
}

impl Rotation {
    pub fn new(inertia: f64) -> Self {
        let tracker = Tracker::new();
        Self {
            tracker,
            motor: 0.0,
            inertia,
            hand_speed: 0.0,
            motor_speed: 0.0,
            coast_speed: 0.0,
            coast_time: 1.0,
            signal: 0.0,
            past_speed: 0.0,
            angle: 0.0,
            behind: 0.0,
            fader: None,
        }
    }

    pub fn reset(&mut self) {
        *self = Self::new(self.inertia);
    }

    /// In s.
    pub fn set_inertia(&mut self, inertia: f64) {
        self.inertia = inertia;
    }

    /// Hands the shaft to the motor, at `speed` turns a second.
    pub fn set_speed(&mut self, speed: f64) {
        self.motor_speed +=
            std::mem::take(&mut self.hand_speed) + std::mem::take(&mut self.coast_speed);
        (self.motor, self.tracker, self.behind, self.fader) = (speed, Tracker::new(), 0.0, None);
    }

    /// Leaves the shaft to itself. From one turn a second it comes to rest in `seconds`.
    pub fn release(&mut self, seconds: f64) {
        self.set_speed(0.0);
        self.coast_speed = std::mem::replace(&mut self.motor_speed, self.signal) - self.signal;
        self.coast_time = seconds.max(1e-3) / (1.0 + DRY_FRICTION.recip()).ln();
    }

    /// `speed` is no longer part of the signal, and so a release lets it coast.
    pub fn lessen_signal(&mut self, speed: f64) {
        self.signal -= speed.clamp(-FASTEST, FASTEST);
    }

    /// What the motor, the hand and its own momentum give it, in turns a second.
    pub fn own_speed(&self) -> f64 {
        self.motor + self.hand_speed + self.coast_speed
    }

    /// Whether a hand, the motor or a signal turns it. Otherwise it can only run down.
    pub fn is_driven(&self) -> bool {
        [self.motor, self.signal, self.tracker.speed(), self.behind] != [0.0; 4]
    }

    /// Goes straight to where the handle is, and stands there unless the motor is on.
    pub fn lapse(&mut self) {
        self.angle = wrap(self.angle + std::mem::take(&mut self.behind));
        (self.hand_speed, self.motor_speed, self.coast_speed, self.past_speed) =
            (0.0, 0.0, 0.0, 0.0);
        self.signal = 0.0;
        self.tracker.forget();
    }

    /// Hands the shaft to the handle, which is at `degrees`.
    pub fn set_angle(&mut self, degrees: f64) {
        self.follow(degrees);
    }

    fn follow(&mut self, degrees: f64) -> Reading {
        self.fader = None;
        self.hand_speed += std::mem::take(&mut self.coast_speed);
        if std::mem::take(&mut self.motor) != 0.0 {
            self.hand_speed += std::mem::take(&mut self.motor_speed);
        }
        let angle = degrees.rem_euclid(360.0) / 360.0;
        let reading = self.tracker.read(angle);
        match reading {
            Reading::Still => {}
            Reading::Moved(step) => self.behind += step,
            Reading::Jumped => self.angle = wrap(angle - self.behind),
        }
        reading
    }

    /// Hands the shaft to a fader, whose travel from 0 to 1 is one turn. Unlike an angle it does
    /// not wrap, and every leap but the first is travelled.
    pub fn set_position(&mut self, position: f64) {
        let (last, angle, behind) = (self.fader, self.angle, self.behind);
        let is_still = matches!(self.follow(360.0 * position), Reading::Still);
        // From one end to the other is the same angle, but a whole turn.
        let position =
            last.filter(|last| is_still && (position - last).abs() < 0.5).unwrap_or(position);
        (self.angle, self.behind) =
            last.map_or((wrap(position), 0.0), |last| (angle, behind + position - last));
        self.fader = Some(position);
    }

    /// Whether it will stay where it is until it is told otherwise.
    pub fn is_resting(&self) -> bool {
        let speeds = [self.motor, self.motor_speed, self.hand_speed, self.coast_speed];
        speeds == [0.0; 4] && self.behind == 0.0 && self.tracker.speed() == 0.0
    }

    /// Lets `seconds` pass while it is resting.
    pub fn wait(&mut self, seconds: f64) {
        self.tracker.advance(seconds);
        self.past_speed = 0.0;
    }

    /// Turns for `seconds`, with a stagehand's speed and a signal's added to the motor's.
    pub fn advance(&mut self, seconds: f64, played: f64, signal: f64) -> Motion {
        self.signal = signal.clamp(-FASTEST, FASTEST);
        if self.coast_speed != 0.0 {
            let slowed =
                (self.coast_speed.abs() + DRY_FRICTION) * (-seconds / self.coast_time).exp();
            self.coast_speed = (slowed - DRY_FRICTION).max(0.0) * self.coast_speed.signum();
        }
        self.tracker.advance(seconds);
        let hand = self.tracker.speed().clamp(-FASTEST, FASTEST);
        let blend = if self.inertia > 0.0 { 1.0 - (-seconds / self.inertia).exp() } else { 1.0 };
        approach(&mut self.hand_speed, hand, blend);
        approach(
            &mut self.motor_speed,
            (self.motor + played + signal).clamp(-FASTEST, FASTEST),
            blend,
        );
        let driven = self.motor_speed + self.coast_speed;
        let speed = (self.hand_speed + driven).clamp(-FASTEST, FASTEST);

        let step = driven * seconds + self.catch_up(hand, seconds);
        self.angle = wrap(self.angle + step);
        approach(&mut self.past_speed, speed, (seconds / EFFORT_TIME).min(1.0));
        let acceleration = (speed - self.past_speed) / EFFORT_TIME;
        Motion { angle: self.angle, step, speed: speed as f32, acceleration: acceleration as f32 }
    }

    /// Runs at the handle's speed about one angle behind it, so that it moves evenly between
    /// angles and never passes the last.
    fn catch_up(&mut self, hand: f64, seconds: f64) -> f64 {
        if self.behind == 0.0 {
            return 0.0;
        }
        let gap = self.tracker.gap().clamp(0.002, 0.1);
        let error = self.behind - hand * gap;
        let step = hand * seconds + error * (seconds / (2.0 * gap).max(0.015)).min(1.0);
        let step = if self.behind.abs() < 1e-4 && hand == 0.0 { self.behind } else { step };
        let step = step.clamp(self.behind.min(0.0), self.behind.max(0.0));
        self.behind -= step;
        step
    }
}

fn approach(speed: &mut f64, target: f64, blend: f64) {
    *speed += (target - *speed) * blend;
    if target == 0.0 && speed.abs() < STICTION {
        *speed = 0.0;
    }
}

fn wrap(turns: f64) -> f64 {
    if (0.0..1.0).contains(&turns) { turns } else { turns.rem_euclid(1.0) % 1.0 }
}
