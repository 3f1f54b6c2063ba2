//! One crush: when its buckles come, and how strong each is.

use super::settings::{Effort, SOFTNESS_RATE, Surface};
use crate::dsp::chance;
use crate::dsp::units::db_to_gain;
use crate::gesture::gait::reaction::SoleLoad;
use crate::physics::crumpling::avalanche::Avalanches;
use crate::physics::crumpling::{Creases, PowerLaw, STRONGEST};
use fastrand::Rng;

/// Tuned: the velocity of the strongest buckle, in m/s.
const FASTEST: f32 = 2.0;
/// Tuned: the creases that steady pressure keeps in the surface, and its level at full pressure.
const KNEADED: usize = 96;
const PRESSED_WEIGHT: f32 = 0.8;
/// Below this pressure the buckles fade out, since the first comes at once however light it is.
const LIGHTEST: f32 = 0.007;
/// Tuned: in an avalanche the level goes as this power of the rate, and is as set at this rate.
const BURST_EXPONENT: f32 = 0.3;
const BURST_HEIGHT: f32 = 3.0;
/// Tuned: an avalanche builds up in this part of `swell`, or of `burstTime` if that is shorter.
const BURST_SWELL: f32 = 0.12;
/// Tuned: the crease that sets off an avalanche is at least this long, and this much louder.
const SNAP_LENGTH: f32 = 0.08;
const SNAP_WEIGHT: f32 = 1.25;
/// Tuned: a crush in bursts thins out over this last part of its energy, to this part of its rate.
const TAIL: f32 = 0.1;
const TAIL_RATE: f32 = 0.1;
/// Tuned: how fast a sliding sole turns the ground over, against a landing heel.
const PLOUGHING: f32 = 0.35;

/// What to crush, and how.
#[derive(Clone, Copy)]
pub struct Crush {
    pub effort: Effort,
    /// A factor on its level.
    pub weight: f32,
    /// The seconds after which it is let go.
    pub release: f32,
    /// Its buckles lie up to `reach` either side of `place`, between -1 and 1.
    pub place: f32,
    pub reach: f32,
    /// Factors on the surface's pitches, its `swell` and its `fade`.
    pub pitch: f32,
    pub swell: f32,
    pub fade: f32,
    /// The foot that does it, and how far the crush follows that foot's load, from 0 to 1.
    pub foot: Option<(SoleLoad, f32)>,
}

impl Crush {
    /// By hand, until its energy is spent.
    pub fn new(effort: Effort) -> Self {
        let (place, reach, release) = (0.0, 1.0, f32::MAX);
        Self {
            effort,
            weight: 1.0,
            release,
            place,
            reach,
            pitch: 1.0,
            swell: 1.0,
            fade: 1.0,
            foot: None,
        }
    }
}

/// One impulse.
pub struct Buckle {
    /// In the units of `size`.
    pub energy: f32,
    /// Of the two facets, as parts of the whole.
    pub lengths: [f32; 2],
    /// From 1 for an open can to 0 for a closed one.
    pub openness: f32,
    /// Factors on its level and its pitch.
    pub weight: f32,
    pub pitch: f32,
    /// From -1 at the left to 1.
    pub place: f32,
    /// Whether it sets off an avalanche.
    pub is_snap: bool,
    /// Its stream's impulses a second, and their mean energy over the strongest.
    pub rate: f32,
    pub mean: f32,
}

impl Buckle {
    /// In m/s.
    pub fn velocity(&self) -> f32 {
        FASTEST * (self.energy / STRONGEST).sqrt()
    }

    /// Rings of `decay` s pile up. This factor keeps every setting in range.
    pub fn headroom(&self, decay: f32) -> f32 {
        (1.0 + 2.0 * self.rate * self.mean * decay).sqrt().recip()
    }
}

/// A Poisson process whose rate may change at any time.
#[derive(Clone, Copy)]
pub struct Stream {
    pub crush: Crush,
    law: PowerLaw,
    mean: f32,
    /// The energy still to spend; `None` under steady pressure.
    left: Option<f32>,
    /// In s.
    age: f64,
    /// The expected count of impulses that must pass before the next one.
    until: f64,
    /// Impulses a second, now.
    density: f64,
    /// What bursts and the foot's load make of the level.
    level: f32,
    avalanches: Avalanches,
    /// Their activity, as `swell` smooths it.
    surge: f32,
    snaps: bool,
}

impl Stream {
    pub fn new(crush: Crush) -> Self {
        let law = PowerLaw::new(crush.effort.force);
        Self {
            crush,
            law,
            mean: law.mean(),
            left: Some(crush.effort.size),
            age: 0.0,
            until: 0.0,
            density: 0.0,
            level: 1.0,
            avalanches: Avalanches::default(),
            surge: 1.0,
            snaps: false,
        }
    }

    /// Steady pressure, which never runs out.
    pub fn endless(effort: Effort) -> Self {
        Self { left: None, ..Self::new(Crush::new(effort)) }
    }

    /// Goes on with another force and softness.
    pub fn change_effort(&mut self, effort: Effort) {
        (self.crush.effort, self.law) = (effort, PowerLaw::new(effort.force));
        self.mean = self.law.mean();
    }

    pub fn is_over(&self) -> bool {
        self.left.is_some_and(|left| left <= 0.0) || self.age >= f64::from(self.crush.release)
    }

    /// The seconds until its next impulse, at the present rate. Below 0 it is overdue.
    pub fn wait(&self) -> f64 {
        self.until / self.density
    }

    pub fn pass(&mut self, seconds: f64) {
        self.age += seconds;
        self.until -= seconds * self.density;
    }

    /// How fast its foot slides.
    pub fn sliding(&self) -> f32 {
        self.crush.foot.map_or(0.0, |(load, _)| load.sliding(self.age as f32))
    }

    /// Sets its rate and level, `seconds` after the last time.
    pub fn steer(&mut self, seconds: f32, surface: &Surface, random: &mut Rng) {
        let mut activity = if self.left.is_none() { surface.pressure } else { 1.0 };
        self.level = 1.0;
        if let Some((load, depth)) = self.crush.foot.filter(|(_, depth)| *depth > 0.0) {
            let yielding = load.yielding(self.age as f32) + PLOUGHING * self.sliding();
            // Rate and level each go as the root: the power grows somewhat faster than the yielding.
            self.level = (1.0 + depth * (yielding - 1.0)).max(0.0).sqrt();
            activity *= self.level;
        }
        if surface.bursts > 0.0 {
            let intervals = seconds * activity.sqrt() * 1000.0 / surface.burst_time;
            if self.avalanches.advance(intervals, random) && random.f32() < surface.bursts {
                (self.snaps, self.until) = (true, 0.0);
            }
            let tail = self.left.map_or(1.0, |left| left / (TAIL * self.crush.effort.size));
            let rise = BURST_SWELL * surface.swell.min(surface.burst_time) / 1000.0;
            let wanted = self.avalanches.activity();
            self.surge = wanted + (self.surge - wanted) * rise / (rise + seconds + 1e-9);
            let bursting = self.surge * tail.clamp(TAIL_RATE, 1.0);
            let bursting = 1.0 + surface.bursts * (bursting - 1.0);
            let height = 1.0 + surface.bursts * (BURST_HEIGHT - 1.0);
            self.level *= (bursting / height).min(1.0).powf(BURST_EXPONENT);
            activity *= bursting;
        }
        self.density = f64::from(self.rate() * activity).max(1e-9);
    }

    /// Spends one impulse. `random` makes the paper's choices, and `detail` the rest.
    pub fn buckle(
        &mut self,
        surface: &Surface,
        creases: &mut Creases,
        random: &mut Rng,
        detail: &mut Rng,
    ) -> Buckle {
        let (crush, age) = (self.crush, self.age as f32);
        let is_snap = std::mem::take(&mut self.snaps);
        let drawn = self.law.draw(random);
        let mut energy =
            STRONGEST * if is_snap { drawn.max(0.3 + 0.7 * detail.f32()) } else { drawn };
        let (most_creases, openness, weight) = if let Some(left) = &mut self.left {
            // It fades by its energy or toward its release, whichever comes first.
            let progress = (1.0 - *left / crush.effort.size).max(age / crush.release);
            let swollen = ((1000.0 * age + 1.0) / (surface.swell * crush.swell + 1.0)).min(1.0);
            energy = energy.min(*left);
            *left -= energy;
            let weight = crush.weight * swollen * db_to_gain(-surface.fade * crush.fade * progress);
            (Creases::MOST, *left / crush.effort.size, weight)
        } else {
            let touch = (surface.pressure / LIGHTEST).min(1.0);
            (KNEADED, surface.pressure, PRESSED_WEIGHT * surface.pressure.sqrt() * touch)
        };
        let mut lengths = creases.split(random, most_creases);
        let mut level = self.level;
        if is_snap {
            lengths = lengths.map(|length| length.max(SNAP_LENGTH * detail.f32()));
            level *= 1.0 + surface.bursts * (SNAP_WEIGHT - 1.0);
        }
        self.until = chance::exponential(random).into();
        Buckle {
            energy,
            lengths,
            openness,
            weight: weight * level,
            pitch: crush.pitch,
            place: crush.place + crush.reach * chance::signed(detail),
            is_snap,
            rate: self.rate(),
            mean: self.mean,
        }
    }

    /// Impulses a second, on average.
    fn rate(&self) -> f32 {
        self.crush.effort.softness * SOFTNESS_RATE
    }
}
