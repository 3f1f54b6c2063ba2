//! `walker~`: two feet that crush loose ground, and strike a floor.

mod board;
mod foot;
mod hollow;
mod presets;
mod settings;
mod shoes;

use super::crumple::crusher::Crusher;
use super::crumple::settings::{Effort, Surface};
use super::crumple::stream::Crush;
use super::crumple::{self, in_frames};
use super::footstep::feet::{self, Feet, REPORTS, Stride, Tread};
use crate::dsp::chance;
use crate::dsp::lanes::{Lanes, with_lanes};
use crate::dsp::spread::Spread;
use crate::gesture::gait::FootPhase;
use crate::gesture::gait::reaction::{GroundReaction, SoleLoad};
use crate::interface::{Block, Events, Fade, Object};
use crate::{Atom, Command, Control, Description, Message, Port};
use fastrand::Rng;
use foot::{Foot, Landing};
use settings::{Footing, GROUND};

pub static DESCRIPTION: Description = Description::new("walker~", |vectors| {
    with_lanes!(vectors, |zero| Box::new(Walker::new(zero)))
})
.about(
    "footsteps on snow, gravel, leaves, wood, stone or metal",
    "Heel and toe crush loose ground as the weight comes on them, or strike a floor that rings \
     and may creak. It takes the messages of footstep and of crumple~, and with no preset it is \
     the one driving the other, on snow.",
)
.outlets(&[Port::signal("Sound")])
.tables(&[
    feet::ACTIONS,
    &[STOP],
    crumple::settings::ACTIONS,
    Stride::TABLE,
    &GROUND,
    Footing::TABLE,
])
.main(&["tempo", "shoe", "size", "scuff", "creak", "unevenness", "distance", "gain"])
.presets(presets::PRESETS)
.arguments(&["tempo"])
.bare("tempo")
.reports(&[REPORTS[0], REPORTS[1], REPORTS[2], REPORTS[3], REPORTS[4], FINISHED, crumple::IMPULSE])
.random()
.placed();

const FINISHED: (&str, &str) =
    ("finished", "A slowdown, a single step or a bang has played out. Chain cues on this.");

const STOP: Message = Message::action("stop")
    .overrides(&["pressure"])
    .help("Take no more steps, and let go of pressure. A time in ms lets it die away.");

/// Tuned: each foot is this far from the middle, and crushes the ground to this far either side.
const FOOT_PLACE: f32 = 0.55;
const FOOT_REACH: f32 = 0.45;
/// Tuned: at full `variety`, the octaves by which steps differ either way.
const PITCH_VARIETY: f32 = 0.35;
const SWELL_VARIETY: f32 = 1.0;
const FADE_VARIETY: f32 = 0.7;
const ROLL_VARIETY: f32 = 0.6;
const TOE_VARIETY: f32 = 1.0;
const SCUFF_VARIETY: f32 = 2.0;
/// Tuned: `swell` goes as this power of the stance, over that of the default walk in s.
const SWELL_BY_STANCE: f32 = 0.6;
const USUAL_STANCE: f32 = 0.72;

struct Walker<L: Lanes> {
    zero: L,
    footing: Footing,
    feet: Feet,
    crusher: Crusher<L>,
    /// Left and right.
    sides: [Foot<L>; 2],
    /// The load and the pitch of each foot whose heel was heard, until its toe comes down.
    heels: [Option<(SoleLoad, f32)>; 2],
    /// From -1 to 1: how late the next step's toe is.
    lateness: f32,
    spread: Spread,
    /// In Hz.
    rate: f32,
    random: Rng,
}

impl<L: Lanes> Walker<L> {
    fn new(zero: L) -> Self {
        let mut surface = Surface::default();
        // The default preset hands over this object's own defaults, and cannot be refused.
        let take = &mut |command: &Command| _ = surface.set(command);
        _ = Control::new(&DESCRIPTION).check("preset", &[Atom::Symbol("default")], take);
        Self {
            zero,
            footing: Footing::default(),
            feet: Feet::new(),
            crusher: Crusher::new(zero, surface, false),
            sides: [Foot::new(zero), Foot::new(zero)],
            heels: [None; 2],
            lateness: 0.0,
            spread: Spread::MONO,
            rate: 1.0,
            random: Rng::with_seed(0),
        }
    }

    fn next_tread(&mut self, events: &mut Events) -> Option<Tread> {
        let Footing { roll, variety, .. } = self.footing;
        let lateness = (ROLL_VARIETY * variety * self.lateness).exp2();
        // To six places, so that single precision does not move a toe off its sample.
        self.feet.gait.roll = (f64::from(roll * lateness) * 1e6).round() / 1e6;
        self.feet.next(events)
    }

    #[inline(always)]
    fn tread(&mut self, tread: &Tread, events: &mut Events) {
        let Footing { reaction, scuff, variety, knock, floor, hollow, creak, .. } = self.footing;
        let (side, release) = (usize::from(!tread.footfall.is_left()), tread.ms as f32 / 1000.0);
        let mut varied = |octaves: f32| chance::factor(&mut self.random, variety * octaves);
        let scuff = (0.5 * scuff * varied(SCUFF_VARIETY)).min(1.0);
        let (swell, fade) = (varied(SWELL_VARIETY), varied(FADE_VARIETY));
        let (load, pitch, weight) = if tread.footfall.phase == FootPhase::Heel {
            let load = SoleLoad {
                reaction: GroundReaction::new(self.feet.gait.stance as f32),
                stance: release,
                toe: self.feet.gait.roll as f32,
                is_forefoot: false,
                scuff,
            };
            let pitch = varied(PITCH_VARIETY);
            (self.heels[side], self.lateness) =
                (Some((load, pitch)), chance::signed(&mut self.random));
            (load, pitch, tread.weight)
        } else if let Some((load, pitch)) = self.heels[side].take() {
            (
                SoleLoad { is_forefoot: true, scuff, ..load },
                pitch,
                tread.weight * varied(TOE_VARIETY),
            )
        } else {
            return;
        };
        // The weight comes on sooner in a shorter stance.
        let swell = swell * (load.stance / USUAL_STANCE).powf(SWELL_BY_STANCE * reaction);
        let place = [-FOOT_PLACE, FOOT_PLACE][side];
        let (effort, reach, foot) = (tread.effort, FOOT_REACH, Some((load, reaction)));
        self.crusher.begin(
            Crush { effort, weight, release, place, reach, pitch, swell, fade, foot },
            events,
        );
        if knock + floor + hollow + creak > 0.0 {
            let landing =
                Landing { load, weight, loudness: self.crusher.surface.loudness, pitch, place };
            self.sides[side].land(&landing, &self.footing, self.spread, self.rate);
        }
    }

    /// Fills silent `frames`, whose lanes are channels. Each footfall is on its own sample.
    #[inline(always)]
    fn run(&mut self, mut frames: &mut [L], events: &mut Events) {
        while !frames.is_empty() {
            while let Some(tread) = self.next_tread(events) {
                self.tread(&tread, events);
            }
            let (now, later) = frames.split_at_mut(self.samples_to_wait().clamp(1, frames.len()));
            self.crusher.run(now, events);
            for foot in &mut self.sides {
                foot.run(now, self.rate);
            }
            self.feet.advance(self.ms(now.len()));
            frames = later;
        }
    }

    /// Until the next footfall.
    fn samples_to_wait(&self) -> usize {
        // The margin keeps rounding from making a footfall a sample late.
        self.feet.wait().map_or(usize::MAX, |ms| (ms / self.ms(1) - 1e-6).ceil() as usize)
    }

    fn ms(&self, samples: usize) -> f64 {
        1000.0 * samples as f64 / f64::from(self.rate)
    }

    fn silence_floor(&mut self) {
        self.sides.iter_mut().for_each(Foot::reset);
        self.heels = [None; 2];
    }
}

impl<L: Lanes> Object for Walker<L> {
    fn apply(&mut self, command: &Command, events: &mut Events) {
        self.footing.set(command);
        self.feet.apply(command, events);
        let effort = self.feet.effort();
        let size = effort.size * self.footing.bang_size;
        self.crusher.level = self.footing.grit;
        self.crusher.apply(command, Effort { size, ..effort }, events);
    }

    fn reset(&mut self, _: &mut Events) {
        self.feet.stop();
        self.crusher.reset();
        self.silence_floor();
    }

    fn lapse(&mut self, events: &mut Events) {
        self.crusher.lapse(events);
        self.silence_floor();
        self.advance(0.0, events);
    }

    fn spread(&mut self, spread: Spread) {
        self.spread = spread;
        self.crusher.spread(spread);
    }

    fn fade(&mut self, fade: Fade) {
        (self.feet.fall, self.crusher.fall) = (fade.fall, fade.fall);
    }

    fn seed(&mut self, seed: u64) {
        if self.sides.iter().all(Foot::is_resting) && self.feet.wait().is_none() {
            self.silence_floor();
        }
        self.feet.seed(seed);
        self.crusher.seed(seed);
        (self.random, self.lateness) = (Rng::with_seed(seed.rotate_left(32) ^ 1), 0.0);
        self.sides.iter_mut().for_each(|foot| foot.seed(self.random.u64(..)));
    }

    fn prepare(&mut self, rate: f32) {
        self.rate = rate;
        self.crusher.prepare(rate);
        self.silence_floor();
    }

    fn process(&mut self, block: Block<'_>, events: &mut Events) {
        let samples = block.outputs[0].len();
        let is_silent = self.crusher.is_resting() && self.sides.iter().all(Foot::is_resting);
        if is_silent && self.samples_to_wait() >= samples {
            self.feet.advance(self.ms(samples));
            return self.crusher.idle(samples);
        }
        in_frames(
            self.zero,
            block,
            #[inline(always)]
            |frames| self.run(frames, events),
        );
    }

    /// While there is no audio the feet go on, and report each step.
    fn advance(&mut self, ms: f64, events: &mut Events) {
        self.feet.advance(ms);
        while self.next_tread(events).is_some() {}
    }

    fn next_wake(&self) -> Option<f64> {
        self.feet.wait()
    }
}
