//! Someone to turn the crank: a long performance of gusts and lulls, and single gestures.

use crate::dsp::chance;
use crate::interface::Fade;
use fastrand::Rng;

/// Tuned: the usual time in s, and the weight, of a flurry, a gust and a spell of weather.
const TIME_SCALES: [(f32, f32); 3] = [(0.7, 0.13), (2.8, 0.45), (9.0, 0.6)];
/// Tuned: the octaves of speed for a weight of 1 at full gustiness, in a lull and in a gust.
const LULL_OCTAVES: f32 = 1.8;
const GUST_OCTAVES: f32 = 1.1;
/// Tuned: a gust comes in this much of the time that it takes to go.
const QUICKER_RISE: f32 = 0.65;
/// The time constant of an arm taking up a new pace, in s.
const ARM_TIME: f32 = 0.2;
/// Tuned: the unsteadiness of a single gesture at a gustiness of 0.5 or more, and its usual time in s.
const WAVER: f32 = 0.18;
const WAVER_TIME: f32 = 0.22;
/// Of each kind at once. Cues have places of their own, so that no gust ends one.
const MOST_SWELLS: usize = 4;

/// Eases from one random height, between -1 and 1, to the next, over random times.
#[derive(Clone, Copy, Default)]
struct Wander {
    from: f32,
    to: f32,
    /// From 0 to 1, and how much of that goes by in a second.
    along: f32,
    rate: f32,
}

impl Wander {
    fn advance(&mut self, seconds: f32, usual_time: f32, random: &mut Rng) -> f32 {
        self.along += self.rate * seconds;
        if self.along >= 1.0 || self.rate == 0.0 {
            let (from, to) = (self.to, chance::signed(random));
            let time = usual_time * chance::factor(random, 0.8);
            let time = if to > from { QUICKER_RISE * time } else { time };
            *self = Self { from, to, along: 0.0, rate: time.recip() };
        }
        self.from + (self.to - self.from) * ease(self.along)
    }
}

fn ease(along: f32) -> f32 {
    along * along * (3.0 - 2.0 * along)
}

/// One gesture: up to speed, and down to rest.
#[derive(Clone, Copy, Debug)]
pub struct Swell {
    /// In turns a second.
    pub peak: f32,
    pub seconds: f32,
    /// The part of its time that it takes to reach the peak.
    pub rise: f32,
    /// Whether its end is counted by [`Stagehand::take_endings`].
    pub is_cue: bool,
}

impl Swell {
    fn speed(&self, age: f32) -> f32 {
        let along = age.max(0.0) / self.seconds;
        let fallen = (along - self.rise) / (1.0 - self.rise);
        self.peak * if along < self.rise { ease(along / self.rise) } else { ease(1.0 - fallen) }
    }
}

/// How many cues have ended in each way.
#[derive(Clone, Copy, Default)]
pub struct Endings {
    pub cut_short: u32,
    pub played_out: u32,
}

#[derive(Clone)]
pub struct Stagehand {
    /// The speed of the long performance in turns a second, while there is one.
    arm: Option<f32>,
    pub fade: Fade,
    /// The speed that a timed `start` builds from.
    built_from: f32,
    weather: [Wander; TIME_SCALES.len()],
    /// The gusts and then the cues, each with its age in s.
    swells: [Option<(Swell, f32)>; 2 * MOST_SWELLS],
    waver: Wander,
    endings: Endings,
    /// The peak of a cue that played out in the last advance, in turns a second.
    pub just_finished: Option<f32>,
    random: Rng,
}

impl Stagehand {
    pub fn new() -> Self {
        let (weather, swells, waver, endings) = Default::default();
        Self {
            arm: None,
            fade: Fade::NONE,
            built_from: 0.0,
            weather,
            swells,
            waver,
            endings,
            just_finished: None,
            random: Rng::with_seed(0),
        }
    }

    pub fn seed(&mut self, seed: u64) {
        // A stream apart from the machine's own.
        self.random = Rng::with_seed(!seed);
        (self.weather, self.waver) = Default::default();
    }

    /// Takes over a crank that turns at `speed`, of which `steady` would have lasted.
    pub fn start(&mut self, speed: f32, steady: f32) {
        self.built_from = steady;
        if self.arm.is_none() {
            (self.arm, self.weather) = (Some(speed), Default::default());
        }
    }

    /// Ends the long performance. Single gestures go on.
    pub fn step_aside(&mut self) {
        self.arm = None;
    }

    pub fn drop_swells(&mut self) {
        (0..self.swells.len()).for_each(|index| self.cut_short(index));
    }

    pub fn is_resting(&self) -> bool {
        self.arm.is_none() && self.swells.iter().all(Option::is_none)
    }

    /// Whether it plays anything but cues.
    pub fn makes_weather(&self) -> bool {
        self.arm.is_some() || self.swells[..MOST_SWELLS].iter().any(Option::is_some)
    }

    /// Begins a gesture much like `swell` in `wait` s, and returns it. With no room, the oldest of its
    /// kind ends.
    pub fn play(&mut self, swell: Swell, wait: f32) -> Swell {
        let mut vary = |octaves| chance::factor(&mut self.random, octaves);
        let swell = Swell {
            peak: swell.peak * vary(0.12),
            seconds: swell.seconds * vary(0.12),
            rise: (swell.rise * vary(0.4)).clamp(0.005, 0.95),
            ..swell
        };
        let age = |index: &usize| self.swells[*index].map_or(f32::MAX, |(_, age)| age);
        let first = if swell.is_cue { MOST_SWELLS } else { 0 };
        let oldest = (first..first + MOST_SWELLS).max_by(|a, b| age(a).total_cmp(&age(b)));
        let index = oldest.unwrap_or(first);
        self.cut_short(index);
        self.swells[index] = Some((swell, -wait));
        swell
    }

    /// Those since the last call.
    pub fn take_endings(&mut self) -> Endings {
        std::mem::take(&mut self.endings)
    }

    /// The speed of the crank after `seconds` more, in turns a second.
    pub fn advance(&mut self, seconds: f32, pace: f32, gustiness: f32) -> f32 {
        if let Some(arm) = &mut self.arm {
            let layers = self.weather.iter_mut().zip(TIME_SCALES);
            let height: f32 = layers
                .map(|(layer, (time, weight))| {
                    weight * layer.advance(seconds, time, &mut self.random)
                })
                .sum();
            let octaves =
                gustiness * height * if height < 0.0 { LULL_OCTAVES } else { GUST_OCTAVES };
            *arm += (pace * octaves.exp2() - *arm) * (seconds / ARM_TIME).min(1.0);
        }
        // One arm plays them all, so the fastest counts.
        let mut fastest = 0.0_f32;
        self.just_finished = None;
        for place in &mut self.swells {
            let Some((swell, age)) = place else { continue };
            *age += seconds;
            if *age < swell.seconds {
                fastest = fastest.max(swell.speed(*age));
            } else {
                self.endings.played_out += u32::from(swell.is_cue);
                self.just_finished = swell.is_cue.then_some(swell.peak).or(self.just_finished);
                *place = None;
            }
        }
        if fastest > 0.0 {
            let depth = WAVER * (2.0 * gustiness).min(1.0);
            fastest *= 1.0 + depth * self.waver.advance(seconds, WAVER_TIME, &mut self.random);
        }
        self.steady_speed() + fastest * self.fade.fall
    }

    /// That of the long performance alone.
    pub fn steady_speed(&self) -> f32 {
        self.arm.map_or(0.0, |arm| self.fade.effort(self.built_from, arm))
    }

    /// The part of its full speed that a fade leaves it, from 0 to 1.
    pub fn effort(&self) -> f32 {
        let moving = self.arm.filter(|arm| *arm > 0.0 && self.fade.rise < 1.0);
        moving.map_or(self.fade.fall, |arm| (self.steady_speed() / arm).clamp(0.0, 1.0))
    }

    fn cut_short(&mut self, index: usize) {
        self.endings.cut_short +=
            u32::from(self.swells[index].take().is_some_and(|(swell, _)| swell.is_cue));
    }
}
