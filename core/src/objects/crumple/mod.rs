//! `crumple~`: crushing, as a stream of buckles that each set two facets ringing.

pub mod crusher;
mod facets;
pub mod presets;
mod rustle;
pub mod settings;
pub mod stream;
mod timbre;

use crate::dsp::lanes::{Lanes, with_lanes};
use crate::dsp::spread::Spread;
use crate::interface::{Block, Events, Fade, Object};
use crate::{Command, Description, Message, Port};
use crusher::Crusher;
use settings::{ACTIONS, Effort, Surface};

pub static DESCRIPTION: Description = Description::new("crumple~", |vectors| {
    with_lanes!(vectors, |zero| Box::new(Crumple::new(zero)))
})
.about(
    "crushes a can, paper, or the ground under a foot",
    "A bang spends a store of energy in impulses of random strength at random times. Each splits \
     a facet of the surface in two, so the pitch rises as the creases multiply. With no preset \
     the crackle is even, as in the paper; with one it comes in bursts.",
)
.outlets(&[Port::signal("Sound")])
.tables(&[ACTIONS, &[STOP], Effort::TABLE, Surface::TABLE])
.main(&["pressure", "size", "force", "softness", "bursts", "rustle", "distance", "gain"])
.presets(presets::PRESETS)
.bare("pressure")
.reports(&[
    ("done", "A crush has spent its energy, or was let go."),
    ("finished", "A crush has played out, and was not stopped. Chain cues on this."),
    IMPULSE,
])
.random()
.placed();

const STOP: Message = Message::action("stop")
    .overrides(&["pressure"])
    .help("Let go of every crush, and of pressure. A time in ms lets it die away.");

pub const IMPULSE: (&str, &str) = (
    "impulse ENERGY FL FR CUTOFF",
    "With 'trace 1': an impulse's energy, its two pitches, and the low-pass.",
);

/// Has `fill` fill the block as silent frames, whose lanes are its channels.
#[inline(always)]
pub fn in_frames<L: Lanes>(zero: L, block: Block<'_>, fill: impl FnOnce(&mut [L])) {
    let Block { mut outputs, channels, .. } = block;
    zero.vectorized(
        #[inline(always)]
        || {
            let mut frames = [zero; Block::LONGEST];
            fill(&mut frames[..outputs[0].len()]);
            for (channel, output) in outputs[..channels].iter_mut().enumerate() {
                for (sample, frame) in output.iter_mut().zip(&frames) {
                    *sample = frame.lanes()[channel];
                }
            }
        },
    );
}

struct Crumple<L: Lanes> {
    zero: L,
    effort: Effort,
    crusher: Crusher<L>,
}

impl<L: Lanes> Crumple<L> {
    fn new(zero: L) -> Self {
        Self {
            zero,
            effort: Effort::default(),
            crusher: Crusher::new(zero, Surface::default(), true),
        }
    }
}

impl<L: Lanes> Object for Crumple<L> {
    fn apply(&mut self, command: &Command, events: &mut Events) {
        self.effort.set(command);
        self.crusher.apply(command, self.effort, events);
    }

    fn reset(&mut self, _: &mut Events) {
        self.crusher.reset();
    }

    fn lapse(&mut self, events: &mut Events) {
        self.crusher.lapse(events);
    }

    fn spread(&mut self, spread: Spread) {
        self.crusher.spread(spread);
    }

    fn fade(&mut self, fade: Fade) {
        self.crusher.fall = fade.fall;
    }

    fn seed(&mut self, seed: u64) {
        self.crusher.seed(seed);
    }

    fn prepare(&mut self, rate: f32) {
        self.crusher.prepare(rate);
    }

    fn process(&mut self, block: Block<'_>, events: &mut Events) {
        if self.crusher.is_resting() {
            return self.crusher.idle(block.outputs[0].len());
        }
        in_frames(
            self.zero,
            block,
            #[inline(always)]
            |frames| self.crusher.run(frames, events),
        );
    }
}
