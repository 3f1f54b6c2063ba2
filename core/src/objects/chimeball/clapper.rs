//! The wind, from messages and from the crank, and the mechanism that it moves.

use super::bars::Bars;
use super::settings::Mount;
use crate::interface::Fade;
use crate::objects::shaft::Shaft;
use crate::physics::chime::ball::{Ball, WALLS};
use crate::physics::chime::cluster::Cluster;
use crate::physics::chime::pendulum::Pendulums;
use crate::physics::chime::{Hit, MOST_BARS, STEP, Weather};
use fastrand::Rng;

/// In m/s: for each turn a second of the crank, in a gust of strength 1, and the most in all.
const WIND_PER_TURN: f64 = 4.0;
const GUST_WIND: f64 = 3.0;
const STRONGEST: f64 = 40.0;
/// The wind rises at once and drops with this time constant in s, to nothing below `CALM` m/s.
const DROP: f64 = 0.6;
const CALM: f64 = 0.05;
/// Tuned: the gap between the bars' feet at `jostle 1`, in m. It goes as one over `jostle`.
const CLOSEST: f64 = 0.006;
/// Tuned: the mass of the striker over that of a bar at `jostle 1`. At 0 a bar does not give way.
const GIVE: f64 = 0.6;
/// Tuned: a bar gives way in full to a blow of this many m/s from the ball, and less to a softer one.
const YIELDING: f64 = 1.0;

/// What sounds a bar.
#[derive(Clone, Copy)]
pub enum Contact {
    /// The ball or the clapper, or a bar that the wind has swung.
    Strike(Hit),
    /// A jostled neighbour.
    Touch(Hit),
}

pub struct Clapper {
    pub mount: Mount,
    pub crank: Shaft,
    pub random: Rng,
    /// For the cluster alone, so that `jostle` leaves the striker's rhythm as it was.
    pub aim: Rng,
    pub started: bool,
    pub fade: Fade,
    /// The wind that a timed `start` builds from, in m/s.
    built_from: f32,
    /// The strength of a gust that has been asked for.
    pub gust: Option<f64>,
    /// In m/s.
    wind: f64,
    ball: Ball,
    pendulums: Pendulums,
    swinging: bool,
    cluster: Cluster,
}

impl Clapper {
    pub fn new() -> Self {
        Self {
            mount: Mount::default(),
            crank: Shaft::new(),
            random: Rng::with_seed(0),
            aim: Rng::with_seed(0),
            started: false,
            fade: Fade::NONE,
            built_from: 0.0,
            gust: None,
            wind: 0.0,
            ball: Ball::default(),
            pendulums: Pendulums::default(),
            swinging: false,
            cluster: Cluster::default(),
        }
    }

    pub fn start(&mut self) {
        (self.built_from, self.started) = (self.steady_wind() as f32, true);
    }

    pub fn stop(&mut self, bars: &Bars) {
        self.crank.reset();
        (self.started, self.gust, self.wind) = (false, None, 0.0);
        self.ball = Ball::default();
        self.cluster.catch();
        self.catch_pendulums(bars);
    }

    /// Follows a change of the bars' pitches.
    pub fn hang(&mut self, bars: &Bars) {
        let frequencies: [f32; MOST_BARS] = std::array::from_fn(|bar| bars.frequency(bar));
        self.pendulums.hang(&frequencies[..bars.count()]);
        self.cluster.hang(&frequencies);
    }

    pub fn is_resting(&self) -> bool {
        let blown = self.wind > 0.0 || self.steady_wind() > 0.0 || self.gust.is_some();
        !blown && !self.swinging && !self.cluster.is_moving() && self.crank.is_resting()
    }

    /// How many bars can be hit.
    pub fn count(&self, bars: &Bars) -> usize {
        if self.mount.pendulum { bars.count() } else { WALLS }
    }

    /// How many bars can be touched: those beyond the four of the box hang beside them.
    pub fn hung(&self, bars: &Bars) -> usize {
        self.count(bars).max(bars.count())
    }

    /// Where the ball or the clapper is, from -1 to 1.
    pub fn place(&self) -> [f64; 2] {
        if self.mount.pendulum { self.pendulums.clapper() } else { self.ball.place }
    }

    /// Where the hanging bars are, if they are in use.
    pub fn hanging(&self) -> Option<impl Iterator<Item = [f64; 2]>> {
        self.mount.pendulum.then(|| self.pendulums.bars())
    }

    /// `extra` adds to the speed of the crank, in turns a second.
    pub fn step(&mut self, bars: &Bars, extra: f64, mut sound: impl FnMut(Contact)) {
        let cranked = WIND_PER_TURN * f64::from(self.crank.advance(STEP, extra).speed.abs());
        let gust = self.gust.take();
        let wanted = (self.steady_wind() + cranked).max(GUST_WIND * gust.unwrap_or(0.0));
        let dropped = if self.wind < CALM { 0.0 } else { self.wind * (1.0 - STEP / DROP) };
        self.wind = wanted.min(STRONGEST).max(dropped);

        let weather = Weather {
            wind: self.wind,
            gustiness: self.mount.gustiness.into(),
            interval: f64::from(self.mount.interval) / 1000.0,
            gust,
        };
        let jostle = f64::from(self.mount.jostle);
        if self.cluster.is_moving() {
            let gap = CLOSEST / jostle.max(1e-6);
            self.cluster.step(self.hung(bars), gap, |hit| sound(Contact::Touch(hit)));
        }
        let hit = |hit: Hit| {
            if jostle > 0.0 {
                self.cluster.strike(&hit, &mut self.aim);
            }
            // A bar that gives way meets the striker with their reduced mass.
            let give = GIVE * jostle * (hit.mass * hit.speed / YIELDING).min(1.0);
            sound(Contact::Strike(Hit { mass: hit.mass / (1.0 + give), ..hit }));
        };
        let (loss, blown) = (self.mount.loss.into(), self.wind > 0.0);
        if self.mount.pendulum && (blown || self.swinging && !self.pendulums.is_still()) {
            self.swinging = true;
            self.pendulums.step(&weather, loss, &mut self.random, hit);
        } else if self.swinging {
            self.catch_pendulums(bars);
        } else if blown {
            self.ball.step(&weather, loss, &mut self.random, hit);
        }
    }

    fn steady_wind(&self) -> f64 {
        if self.started { self.fade.effort(self.built_from, self.mount.wind).into() } else { 0.0 }
    }

    fn catch_pendulums(&mut self, bars: &Bars) {
        (self.pendulums, self.swinging) = (Pendulums::default(), false);
        self.hang(bars);
    }
}
