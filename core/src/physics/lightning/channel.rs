//! A crooked path from the ground into the cloud, followed segment by segment as its sound arrives.
//!
//! A stretch that leads toward the listener is counted as one that leads away at the same angle. It
//! sounds the same, and so the channel need never be stored.

use crate::dsp::chance;
use crate::physics::absorption::SOUND_SPEED;
use fastrand::Rng;

/// The mean length of a straight segment, in m. One is sounded for each few, and stands for them all.
const SEGMENT: f32 = 0.3;
const STANDS_FOR: f32 = 3.0;
/// Tuned: the shortest and longest stretch that keeps one general direction, in m.
const REACH: [f32; 2] = [25.0, 300.0];
/// Tuned: how far a reach strays from the channel's course, over how far a segment strays from it.
const MEANDER: f32 = 3.0;
/// Tuned: wind and warm air focus the sound of some reaches, by up to this many octaves either way.
const FOCUS: f32 = 1.6;
/// The height of the channel's foot, in m.
const FOOT: f32 = 150.0;
/// Tuned: in the cloud the current divides, and leaves this part of the pressure.
const IN_CLOUD: f32 = 0.55;
/// The rise time of a shock, in s.
const SHOCK_TIME: f32 = 2.5e-5;

/// In m from the listener: to the right, ahead and up.
pub type Point = [f32; 3];

fn length(vector: Point) -> f32 {
    vector.iter().map(|part| part * part).sum::<f32>().sqrt().max(1e-6)
}

/// What all the strokes and branches of a flash have in common.
#[derive(Clone, Copy, Default)]
pub struct Shape {
    /// Of the cloud's base, in m. Above it the channel runs level.
    pub height: f32,
    /// The mean angle between one segment and the next, in radians.
    pub crookedness: f32,
}

/// A straight piece of the channel.
pub struct Segment {
    /// In m.
    pub length: f32,
    /// Between the sounds of its two tips, in s.
    pub smear: f32,
    /// Until the next one that is sounded is heard, in s.
    pub until_next: f32,
    /// A number from -1 to 1 for how much wider than usual it is heated.
    pub girth: f32,
}

#[derive(Clone)]
pub struct Channel {
    point: Point,
    /// The unit vector along this reach, and what is left of it in m.
    heading: Point,
    left: f32,
    /// The cosine of its angle to the line of sight.
    slant: f32,
    /// The sines of its bearing and of its angle above the ground.
    pub place: f32,
    pub elevation: f32,
    /// The factor on this reach's pressure.
    pub focus: f32,
    random: Rng,
    /// Strokes share the path below the cloud. In it each drains its own part, with this seed.
    cloud: Option<u64>,
}

impl Channel {
    pub fn new(foot: Point, path: u64, cloud: u64) -> Self {
        Self {
            point: foot,
            heading: [0.0; 3],
            left: 0.0,
            slant: 0.0,
            place: 0.0,
            elevation: 0.0,
            focus: 1.0,
            random: Rng::with_seed(path),
            cloud: Some(cloud),
        }
    }

    fn turn(&mut self, shape: &Shape) {
        let in_cloud = self.point[2] >= shape.height;
        if let Some(seed) = self.cloud.take_if(|_| in_cloud) {
            self.random = Rng::with_seed(seed);
        }
        let [right, ahead, up] = self.heading;
        let (course, straying) = match in_cloud {
            true => ([right, ahead, 0.3 * up], 1.0),
            // It meets the ground upright.
            false if self.point[2] == 0.0 => ([0.0, 0.0, 1.0], 0.3),
            false => ([0.0, 0.0, 1.0], 1.0),
        };
        let straying = straying * MEANDER * shape.crookedness;
        let heading = course.map(|part| part + straying * chance::signed(&mut self.random));
        self.heading = heading.map(|part| part / length(heading));
        self.left = REACH[0] + (REACH[1] - REACH[0]) * self.random.f32().powi(2);
        // The foot is the nearest part, and nothing comes between it and the ear.
        let focus = chance::factor(&mut self.random, FOCUS);
        self.focus = match in_cloud {
            true => IN_CLOUD * focus,
            false if self.point[2] < FOOT => FOCUS.exp2(),
            false => focus,
        };

        let sight = self.point.map(|part| part / length(self.point));
        self.slant = sight.iter().zip(self.heading).map(|(a, b)| a * b).sum();
        (self.place, self.elevation) = (sight[0], sight[2].abs());
        for (point, heading) in self.point.iter_mut().zip(self.heading) {
            *point += heading * self.left;
        }
    }

    /// About the power of this reach, over that of one heard from the side and not focused.
    pub fn loudness(&self, shape: &Shape) -> f32 {
        self.focus.powi(2) / (1.0 + (self.slant / shape.crookedness).powi(2))
    }

    #[inline]
    pub fn next_segment(&mut self, shape: &Shape) -> Segment {
        if self.left <= 0.0 {
            self.turn(shape);
        }
        let length = SEGMENT * (0.3 + 1.4 * self.random.f32());
        let kink = shape.crookedness * (self.random.f32() - self.random.f32()) * 2.0;
        let slant = (self.slant + kink * (1.0 - self.slant * self.slant)).abs().min(1.0);
        self.left -= STANDS_FOR * length;
        let smear = SHOCK_TIME + length * slant / SOUND_SPEED;
        Segment {
            length,
            smear,
            until_next: STANDS_FOR * smear,
            girth: chance::signed(&mut self.random),
        }
    }
}
