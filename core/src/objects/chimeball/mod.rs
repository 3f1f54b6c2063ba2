//! `chimeball~`: a wind chime, as a ball in a box or as a clapper among hanging bars.

mod bars;
mod clapper;
mod settings;

use super::shaft;
use crate::dsp::lanes::{Lanes, with_lanes};
use crate::dsp::limiter::Limiter;
use crate::dsp::spread::Spread;
use crate::interface::{Block, Events, Fade, Object};
use crate::physics::chime::rings::Rings;
use crate::physics::chime::{MOST_BARS, STEP};
use crate::{Command, Description, Port};
use bars::Bars;
use clapper::{Clapper, Contact};
use settings::{ACTIONS, Mount, PRESETS, Timbre};

pub static DESCRIPTION: Description = Description::new("chimeball~", |vectors| {
    with_lanes!(vectors, |zero| Box::new(ChimeBall::new(zero)))
})
.about(
    "a wind chime: a ball in a box of four bars, or a clapper among hanging ones",
    "Send start, or blow it with the crank of a wind machine. Harder hits are louder, and a bar \
     that has been hit often drifts out of tune. No two of them play alike.",
)
.inlets(shaft::INLETS)
.outlets(&[Port::signal("Left"), Port::signal("Right")])
.tables(&[ACTIONS, Mount::TABLE, Timbre::TABLE, shaft::WITHOUT_STAGEHAND])
.main(&["wind", "gustiness", "bright", "sustain", "knock", "detune", "distance", "gain"])
.presets(PRESETS)
.bare("speed")
.reports(&[
    shaft::DONE,
    shaft::FINISHED,
    shaft::POSITION,
    ("hit WALL SPEED", "A bar was struck: its number, clockwise from 0 at the left, and the m/s."),
    ("ball X Y", "On request: where the ball or clapper is, from -1 to 1, with Y upward."),
    ("energy E0 E1 ...", "On request: what each bar holds, from 0 to 1."),
    ("bars X0 Y0 X1 Y1 ...", "On request, for the pendulum: where each bar is."),
])
.random()
.placed();

/// Steps between the reports of `trace`.
const TRACE_EVERY: u64 = 10;

/// The mechanism runs up to a step ahead of the sound, and its hits wait for their sample.
struct ChimeBall<L> {
    clapper: Clapper,
    bars: Bars,
    rings: Rings<L>,
    /// For a storm, when hard hits coincide.
    limiters: [Limiter; Block::OUTLETS],
    rate: f64,
    /// Both count from when it last woke.
    samples: u64,
    steps: u64,
    /// Each with its sample, the soonest last. In a step a bar is struck at most once, and touched
    /// from each side.
    waiting: Vec<(u64, Contact)>,
}

impl<L: Lanes> ChimeBall<L> {
    fn new(zero: L) -> Self {
        let (mut clapper, bars) = (Clapper::new(), Bars::new());
        clapper.hang(&bars);
        let (rings, waiting) = (Rings::new(zero), Vec::with_capacity(6 * MOST_BARS));
        let limiters = Default::default();
        Self { clapper, bars, rings, limiters, rate: 44_100.0, samples: 0, steps: 0, waiting }
    }

    /// The first sample that is not before `time` s into the next step.
    fn sample_at(steps: u64, time: f64, rate: f64) -> u64 {
        ((steps as f64 * STEP + time) * rate - 1e-6).ceil() as u64
    }

    fn is_resting(&self) -> bool {
        let draining = self.bars.timbre.dissipation > 0.0 && self.bars.energies != [0.0; MOST_BARS];
        self.clapper.is_resting() && self.rings.is_silent() && self.waiting.is_empty() && !draining
    }

    /// `speed` is the signal that adds to the crank's.
    fn step(&mut self, speed: f32, events: &mut Events) {
        if self.clapper.mount.trace && self.steps.is_multiple_of(TRACE_EVERY) {
            self.report(events);
        }
        let (steps, rate, waiting) = (self.steps, self.rate, &mut self.waiting);
        self.clapper.step(&self.bars, speed.into(), |contact| {
            let (Contact::Strike(hit) | Contact::Touch(hit)) = contact;
            let sample = Self::sample_at(steps, hit.time, rate);
            if waiting.len() < waiting.capacity() {
                waiting.insert(
                    waiting.partition_point(|(other, _)| *other > sample),
                    (sample, contact),
                );
            }
        });
        self.clapper.crank.report(events);
        self.bars.dissipate(STEP);
        self.steps += 1;
    }

    fn report(&self, events: &mut Events) {
        let count = self.clapper.count(&self.bars);
        events.report("ball", &self.clapper.place());
        events.report("energy", &self.bars.energies[..count]);
        if let Some(hanging) = self.clapper.hanging() {
            let mut places = [[0.0; 2]; MOST_BARS];
            places.iter_mut().zip(hanging).for_each(|(to, from)| *to = from);
            events.report("bars", places[..count].as_flattened());
        }
    }

    fn stop(&mut self) {
        self.clapper.stop(&self.bars);
        self.waiting.clear();
    }

    /// Back to where a take begins. What rings goes on ringing.
    fn rewind(&mut self) {
        self.stop();
        (self.bars.energies, self.samples, self.steps) = ([0.0; MOST_BARS], 0, 0);
    }
}

impl<L: Lanes> Object for ChimeBall<L> {
    fn apply(&mut self, command: &Command, events: &mut Events) {
        match command.name() {
            "start" => self.clapper.start(),
            "stop" => {
                // A cue that is cut short is still done.
                self.clapper.crank.apply(command, events);
                self.stop();
            }
            "gust" => {
                let strength = command.value().numbers().first().map_or(1.0, |&n| n as f32);
                self.clapper.gust = (strength > 0.0).then_some(strength.into());
            }
            "ball" => self.report(events),
            "pitches" => {
                self.bars.timbre.set(command);
                self.clapper.hang(&self.bars);
            }
            _ => {
                let _ = self.clapper.mount.set(command)
                    || self.bars.timbre.set(command)
                    || self.clapper.crank.apply(command, events);
            }
        }
    }

    fn reset(&mut self, _: &mut Events) {
        self.rewind();
        self.rings.clear();
        self.limiters.iter_mut().for_each(Limiter::clear);
    }

    fn lapse(&mut self, events: &mut Events) {
        let (crank, started) = (self.clapper.crank.lapsed(events), self.clapper.started);
        self.reset(events);
        (self.clapper.crank, self.clapper.started) = (crank, started);
    }

    fn spread(&mut self, spread: Spread) {
        self.bars.spread = spread;
    }

    fn fade(&mut self, fade: Fade) {
        self.clapper.fade = fade;
        self.clapper.crank.set_fade(fade);
    }

    fn speed(&self) -> Option<f64> {
        Some(self.clapper.crank.speed())
    }

    fn seed(&mut self, seed: u64) {
        if self.clapper.crank.seed(seed) && self.clapper.is_resting() && !self.clapper.started {
            self.rewind();
        }
        // Apart, so that a change of timbre leaves the rhythm as it was.
        self.clapper.random.seed(seed);
        self.bars.random = self.clapper.random.fork();
        self.clapper.aim.seed(!seed);
    }

    fn prepare(&mut self, rate: f32) {
        (self.rate, self.samples, self.steps) = (rate.into(), 0, 0);
        self.rings.prepare(rate);
        self.limiters.iter_mut().for_each(|limiter| limiter.prepare(rate));
        self.waiting.clear();
    }

    fn process(&mut self, block: Block<'_>, events: &mut Events) {
        let Block { inputs: [speed, _], mut outputs, channels } = block;
        let mut done = 0;
        while done < speed.len() {
            if Self::sample_at(self.steps, 0.0, self.rate) <= self.samples {
                if self.is_resting() && self.clapper.crank.idle(&speed[done..], self.rate as f32) {
                    if self.clapper.mount.trace && self.steps > 0 {
                        self.report(events);
                    }
                    (self.samples, self.steps) = (0, 0);
                    self.limiters.iter_mut().for_each(Limiter::clear);
                    return;
                }
                self.step(speed[done], events);
            }
            while let Some((_, contact)) =
                self.waiting.pop_if(|(sample, _)| *sample <= self.samples)
            {
                // The bars may have been taken down since the hit was foreseen.
                let count = self.clapper.count(&self.bars);
                match contact {
                    Contact::Strike(hit) if hit.bar < count => {
                        self.bars.strike(&hit, count, &mut self.rings);
                        events.report("hit", &[hit.bar as f64, hit.speed]);
                    }
                    Contact::Touch(hit) if hit.bar < self.clapper.hung(&self.bars) => {
                        self.bars.touch(&hit, count, &mut self.rings);
                    }
                    _ => (),
                }
            }
            let next_hit = self.waiting.last().map_or(u64::MAX, |(sample, _)| *sample);
            let next = Self::sample_at(self.steps, 0.0, self.rate).min(next_hit);
            let end = speed.len().min(done + (next - self.samples) as usize);
            let mut stretch = outputs.each_mut().map(|output| &mut output[done..end]);
            self.rings.render(&mut stretch[..channels]);
            for (limiter, output) in self.limiters.iter_mut().zip(&mut stretch[..channels]) {
                limiter.process(output);
            }
            self.samples += (end - done) as u64;
            done = end;
        }
    }
}
