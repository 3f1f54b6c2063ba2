//! Plays many crushes at once, each buckle on its own sample. `crumple~` and `walker~` share it.

use super::settings::{Effort, Surface};
use super::stream::{Crush, Stream};
use super::timbre::Timbre;
use crate::Command;
use crate::dsp::lanes::Lanes;
use crate::dsp::spread::Spread;
use crate::interface::Events;
use crate::physics::crumpling::Creases;
use fastrand::Rng;

const MOST_CRUSHES: usize = 16;
/// The stream of steady pressure comes after those of the crushes.
const PRESSED: usize = MOST_CRUSHES;
/// How often the streams' rates are set, in Hz.
const TICK_RATE: f32 = 1400.0;
/// However wild the settings, no more buckles than this come in a tick. It bounds a block's cost.
const MOST_A_TICK: u32 = 12;

pub struct Crusher<L: Lanes> {
    pub surface: Surface,
    /// A factor on the buckles' level, but not on a scuff's.
    pub level: f32,
    timbre: Timbre<L>,
    /// Whether each crush reports `done`.
    reports_done: bool,
    streams: [Option<Stream>; MOST_CRUSHES + 1],
    /// One more than the index of the last stream that may be in use.
    used: usize,
    creases: Box<[Creases]>,
    /// The surface and the level that each foot came down on. A step ends on the ground where it
    /// began, whatever preset comes meanwhile.
    grounds: [Option<(Surface, f32)>; MOST_CRUSHES + 1],
    /// In Hz.
    rate: f32,
    /// In samples.
    tick: usize,
    until_tick: usize,
    allowance: u32,
    /// For the paper's choices, and for the rest: so a seed gives the same buckles at any `rustle`.
    random: Rng,
    detail: Rng,
    has_refused: bool,
    /// How far a timed `stop` has brought it down, from 1 to 0. A foot has its own weight.
    pub fall: f32,
}

impl<L: Lanes> Crusher<L> {
    pub fn new(zero: L, surface: Surface, reports_done: bool) -> Self {
        Self {
            surface,
            level: 1.0,
            timbre: Timbre::new(zero),
            reports_done,
            streams: [None; MOST_CRUSHES + 1],
            used: 0,
            creases: vec![Creases::new(); MOST_CRUSHES + 1].into(),
            grounds: [None; MOST_CRUSHES + 1],
            rate: TICK_RATE,
            tick: 1,
            until_tick: 0,
            allowance: 0,
            random: Rng::with_seed(0),
            detail: Rng::with_seed(0),
            has_refused: false,
            fall: 1.0,
        }
    }

    /// Takes `bang`, `crush`, `stop` and the surface's parameters. Call it after any change of `effort`.
    pub fn apply(&mut self, command: &Command, effort: Effort, events: &mut Events) {
        match (command.name(), command.value().numbers()) {
            ("bang", _) => self.begin(Crush::new(effort), events),
            ("crush", [weight, release @ ..]) => {
                let release =
                    release.first().map_or(f32::MAX, |&ms| (ms as f32 / 1000.0).max(1e-6));
                let weight = weight.min(1.0) as f32;
                self.begin(Crush { weight, release, ..Crush::new(effort) }, events);
            }
            ("stop", _) => {
                self.surface.pressure = 0.0;
                self.let_go(|crush| crush.foot.is_none(), events);
            }
            _ => _ = self.surface.set(command),
        }
        match (&mut self.streams[PRESSED], self.surface.pressure > 0.0) {
            (stream, false) => *stream = None,
            (Some(stream), true) => stream.change_effort(effort),
            (None, true) => self.start(PRESSED, Stream::endless(effort)),
        }
    }

    pub fn begin(&mut self, crush: Crush, events: &mut Events) {
        if let Some(index) = self.streams[..MOST_CRUSHES].iter().position(Option::is_none) {
            self.creases[index].clear();
            self.grounds[index] = crush.foot.map(|_| (self.surface, self.level));
            self.start(index, Stream::new(crush));
        } else if !std::mem::replace(&mut self.has_refused, true) {
            events.complain("16 crushes are already sounding; more are passed over");
        }
    }

    pub fn reset(&mut self) {
        (self.streams, self.used, self.until_tick) = ([None; MOST_CRUSHES + 1], 0, 0);
        self.creases[PRESSED].clear();
        self.timbre.reset();
    }

    /// Drops every crush and whatever rings. Steady pressure goes on.
    pub fn lapse(&mut self, events: &mut Events) {
        self.let_go(|_| true, events);
        self.timbre.reset();
    }

    pub fn seed(&mut self, seed: u64) {
        if self.streams.iter().all(Option::is_none) {
            self.creases[PRESSED].clear();
        }
        if self.is_resting() {
            self.reset();
        }
        (self.random, self.detail) = (Rng::with_seed(seed), Rng::with_seed(!seed));
        self.timbre.seed(&mut self.detail);
        self.until_tick = 0;
    }

    pub fn spread(&mut self, spread: Spread) {
        self.timbre.spread(spread);
    }

    pub fn prepare(&mut self, rate: f32) {
        (self.rate, self.tick, self.until_tick) = (rate, (rate / TICK_RATE).ceil() as usize, 0);
        self.timbre.reset();
    }

    pub fn is_resting(&self) -> bool {
        self.used == 0 && self.timbre.is_resting()
    }

    /// Lets `samples` pass at rest. The ticks keep their places, whatever the size of a block.
    pub fn idle(&mut self, samples: usize) {
        self.until_tick = (self.until_tick + self.tick - samples % self.tick) % self.tick;
        self.allowance = MOST_A_TICK;
    }

    /// Fills silent `frames`, whose lanes are channels.
    #[inline(always)]
    pub fn run(&mut self, mut frames: &mut [L], events: &mut Events) {
        let rate = f64::from(self.rate);
        while !frames.is_empty() {
            if self.until_tick == 0 {
                self.next_tick(events);
            }
            let mut span = self.until_tick.min(frames.len());
            if let Some((index, wait)) = self.soonest().filter(|_| self.allowance > 0) {
                span = span.min((wait * rate + 0.5) as usize);
                if span == 0 {
                    self.buckle(index, events);
                    continue;
                }
            }
            let (now, later) = frames.split_at_mut(span);
            self.timbre.ring(now);
            for stream in self.streams[..self.used].iter_mut().flatten() {
                stream.pass(span as f64 / rate);
            }
            (frames, self.until_tick) = (later, self.until_tick - span);
        }
    }

    fn start(&mut self, index: usize, mut stream: Stream) {
        stream.steer(0.0, &self.surface, &mut self.detail);
        (self.streams[index], self.used) = (Some(stream), self.used.max(index + 1));
    }

    fn end(&mut self, index: usize, events: &mut Events) {
        let Some(stream) = self.streams[index].take() else { return };
        if self.reports_done {
            events.end_cue(stream.is_over());
        } else if stream.is_over() && stream.crush.foot.is_none() {
            events.report("finished", &[]);
        }
    }

    fn let_go(&mut self, which: impl Fn(&Crush) -> bool, events: &mut Events) {
        for index in 0..MOST_CRUSHES {
            if self.streams[index].is_some_and(|stream| which(&stream.crush)) {
                self.end(index, events);
            }
        }
    }

    /// The stream whose impulse comes next, and the seconds until then.
    #[inline(always)]
    fn soonest(&self) -> Option<(usize, f64)> {
        let streams = self.streams[..self.used].iter().enumerate();
        let waits = streams.filter_map(|(index, stream)| Some((index, stream.as_ref()?.wait())));
        waits.reduce(|soonest, next| if next.1 < soonest.1 { next } else { soonest })
    }

    #[inline(always)]
    fn next_tick(&mut self, events: &mut Events) {
        (self.until_tick, self.allowance) = (self.tick, MOST_A_TICK);
        let seconds = self.tick as f32 / self.rate;
        for index in 0..std::mem::take(&mut self.used) {
            let Some(stream) = &mut self.streams[index] else { continue };
            if stream.is_over() {
                self.end(index, events);
                continue;
            }
            let surface = self.grounds[index].as_ref().map_or(&self.surface, |(it, _)| it);
            stream.steer(seconds, surface, &mut self.detail);
            let Crush { weight, place, .. } = stream.crush;
            self.timbre.scuff(weight * stream.sliding(), place, seconds, surface);
            self.used = index + 1;
        }
        self.timbre.tick(self.tick, self.rate);
    }

    #[inline(always)]
    fn buckle(&mut self, index: usize, events: &mut Events) {
        let Self { random, detail, .. } = self;
        let (surface, level) = &self.grounds[index].unwrap_or((self.surface, self.level));
        let Some(stream) = &mut self.streams[index] else { return };
        let mut buckle = stream.buckle(surface, &mut self.creases[index], random, detail);
        buckle.weight *= level * if stream.crush.foot.is_none() { self.fall } else { 1.0 };
        let [left, right, cutoff] = self.timbre.strike(&buckle, surface, self.rate, random, detail);
        if self.surface.trace {
            events.report("impulse", &[buckle.energy, left, right, cutoff].map(f64::from));
        }
        self.allowance -= 1;
        if stream.is_over() {
            self.end(index, events);
        }
    }
}
