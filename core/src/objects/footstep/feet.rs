//! Turns a gait into the crushes of heel and toe. `footstep` and `walker~` share it.

use crate::dsp::chance;
use crate::gesture::gait::{FootPhase, Footfall, Gait, RUNNING, Retard, WALKING};
use crate::interface::Events;
use crate::objects::crumple::settings::{
    Effort, FORCES, SIZES, SOFTNESS_RATE, SOFTNESSES, unsigned,
};
use crate::physics::crumpling::{PowerLaw, STRONGEST};
use crate::{Command, Event, Message, Outlet, Role, Taper, Value, settings};
use fastrand::Rng;

pub const ACTIONS: &[Message] = &[
    Message::action("walk").help("Walk: each foot stays down until after the next lands."),
    Message::action("run").help("Run: each foot lifts before the next lands."),
    Message::list("step", [0, 1], [0.0, 1.0], &[1.0])
        .role(Role::Action)
        .help("One footfall, left and right in turn, with a weight if you like. It ends a walk."),
    Message::action("slowdown")
        .help("Slow to a stop, as a runner does, and report done and finished."),
];

pub const REPORTS: [(&str, &str); 6] = [
    ("foot SIDE", "Just before each step: left or right."),
    ("step N", "A heel comes down. Steps are counted from 1."),
    ("toe N", "That step's toe comes down."),
    ("lift N", "That step's foot leaves the ground."),
    ("done", "The last foot of a slowdown, or that of a single step, has lifted."),
    ("finished", "After done, as from every object whose cue has played out. Chain cues on this."),
];

settings! {
    pub struct Stride {
        tempo: f32 = Message::number("tempo", [10.0, 400.0], EASY_TEMPO)
            .shown("Tempo", "Gait").taper(Taper::Log)
            .unit("steps/min").role(Role::Setup)
            .help("About 100 is a walk and 170 a run."),
        size: f32 = Message::number("size", SIZES, 0.012)
            .shown("Size", "Foot").taper(Taper::Log)
            .help("Size of the foot: the heel's energy."),
        force: f32 = Message::number("force", FORCES, 1.28)
            .shown("Force", "Foot")
            .tidied(unsigned)
            .help("Force of the foot, at 100 steps a minute."),
        softness: f32 = Message::number("softness", SOFTNESSES, 0.03)
            .shown("Softness", "Foot").taper(Taper::Log)
            .help("Softness of the ground, at 100 steps a minute."),
        effort: f32 = Message::number("effort", [0.0, 1.0], 0.5)
            .shown("Effort", "Gait")
            .role(Role::Setup)
            .help("How far a faster tempo gives more force and less softness."),
        unevenness: f32 = Message::number("unevenness", [0.0, 1.0], 0.25)
            .shown("Unevenness", "Gait")
            .role(Role::Setup)
            .help("How much steps differ in time and weight. 0 is a machine."),
        balance: f32 = Message::number("balance", [-1.0, 1.0], 0.15)
            .shown("Balance", "Gait")
            .role(Role::Setup)
            .help("Below 0 the left foot is the heavier, and above 0 the right."),
        retard_steps: usize = Message::whole("retardSteps", [1.0, 64.0], 8.0)
            .shown("Slowdown steps", "Slowdown").taper(Taper::Log)
            .role(Role::Setup)
            .help("The steps that a slowdown takes."),
        final_tempo: f32 = Message::number("retardShare", [0.1, 1.0], 0.4)
            .shown("Last tempo", "Slowdown")
            .role(Role::Setup)
            .help("The last tempo of a slowdown, as a share of the first."),
        retard_curve: f32 = Message::number("retardCurve", [2.0, 3.0], 2.0)
            .shown("Braking curve", "Slowdown")
            .role(Role::Setup)
            .help("At 3 the braking comes later than at 2."),
    }
}

/// Tuned: the tempo at which force and softness are as set, in steps a minute.
const EASY_TEMPO: f64 = 100.0;
/// Tuned: at full effort, each doubling of the tempo adds this force, and this many doublings of level.
const FORCE_A_DOUBLING: f32 = 0.15;
const LEVEL_A_DOUBLING: f32 = 0.6;
/// Tuned: the levels of an easy step's heel, and of its toe against that.
const HEEL_WEIGHT: f32 = 0.8;
const TOE_WEIGHT: f32 = 0.5;
/// Tuned: the most of a step's level that `balance` and `unevenness` take away.
const LIMP: f32 = 0.9;
const FALTER: f32 = 0.6;
/// Tuned: the part of its tempo that a walk loses as it dies away.
const DYING_TEMPO: f32 = 0.4;

/// No foot lands this few ms after the last. So the report `step`, fed back, cannot set off another.
const SHORTEST_STEP: f64 = 5.0;

/// A heel or a toe comes down.
pub struct Tread {
    pub footfall: Footfall,
    pub effort: Effort,
    /// A factor on its level, up to 1.
    pub weight: f32,
    /// Until the foot lifts.
    pub ms: f64,
}

pub struct Feet {
    pub gait: Gait,
    /// How far a timed `stop` has brought it down, from 1 to 0.
    pub fall: f32,
    settings: Stride,
    /// The weight that `step` asked for.
    weight: f32,
    /// In ms.
    since_heel: f64,
    random: Rng,
}

impl Feet {
    pub fn new() -> Self {
        Self {
            gait: Gait::new(),
            fall: 1.0,
            settings: Stride::default(),
            weight: 1.0,
            since_heel: SHORTEST_STEP,
            random: Rng::with_seed(0),
        }
    }

    pub fn seed(&mut self, seed: u64) {
        self.random = Rng::with_seed(seed);
        // A take begins on the left foot.
        if self.wait().is_none() {
            self.stop();
        }
    }

    /// As set, for a step at an easy tempo.
    pub fn effort(&self) -> Effort {
        let Stride { size, force, softness, .. } = self.settings;
        Effort { size, force, softness }
    }

    /// Takes the actions, `stop`, and the parameters of a [`Stride`].
    pub fn apply(&mut self, command: &Command, events: &mut Events) {
        let Stride { retard_steps: steps, final_tempo, retard_curve, .. } = self.settings;
        match command.name() {
            gait @ ("walk" | "run") => {
                self.gait.stance = if gait == "walk" { WALKING } else { RUNNING };
                self.gait.start();
                self.weight = 1.0;
            }
            "step" if self.since_heel < SHORTEST_STEP => {}
            "step" => {
                self.gait.step_once();
                self.weight = command.value().numbers().first().map_or(1.0, |&it| it as f32);
            }
            "slowdown" if self.gait.wait().is_none() => events.end_cue(true),
            "slowdown" => self.gait.slow_down(Retard {
                steps,
                final_tempo: final_tempo.into(),
                curve: retard_curve.into(),
            }),
            "stop" => self.stop(),
            _ => _ = self.settings.set(command),
        }
    }

    pub fn stop(&mut self) {
        self.gait.stop();
        self.since_heel = SHORTEST_STEP;
    }

    /// The ms until [`Self::next`] has something to do; `None` when it stands.
    pub fn wait(&self) -> Option<f64> {
        self.gait.wait().map(|steps| steps.max(0.0) * self.ms_a_step())
    }

    pub fn advance(&mut self, ms: f64) {
        self.since_heel += ms;
        self.gait.advance(ms / self.ms_a_step());
    }

    /// Reports what is due, up to the next heel or toe.
    pub fn next(&mut self, events: &mut Events) -> Option<Tread> {
        self.gait.unevenness = self.settings.unevenness.into();
        loop {
            let footfall = self.gait.next(&mut self.random)?;
            let step = [f64::from(footfall.step)];
            match footfall.phase {
                FootPhase::Heel => {
                    self.since_heel = 0.0;
                    let side = if footfall.is_left() { "left" } else { "right" };
                    events.push(Event::new(Outlet::Info, "foot", Value::from_text(side)));
                    events.report("step", &step);
                }
                FootPhase::Toe => events.report("toe", &step),
                FootPhase::Lift => events.report("lift", &step),
            }
            if footfall.phase != FootPhase::Lift {
                return Some(self.tread(footfall));
            } else if self.gait.wait().is_none() {
                events.end_cue(true);
            }
        }
    }

    fn ms_a_step(&self) -> f64 {
        60_000.0 / f64::from(self.tempo())
    }

    /// In steps a minute.
    fn tempo(&self) -> f32 {
        self.settings.tempo * (1.0 - DYING_TEMPO * (1.0 - self.fall))
    }

    fn tread(&mut self, footfall: Footfall) -> Tread {
        let Stride { size, force, softness, effort, unevenness, balance, .. } = self.settings;
        let within = |value: f32, [min, max]: [f64; 2]| value.clamp(min as f32, max as f32);
        let doublings =
            effort * (f64::from(self.tempo()) / footfall.span / EASY_TEMPO).log2() as f32;
        let pressed = within(force + FORCE_A_DOUBLING * doublings, FORCES);
        let softness = within(softness * (-doublings).exp2(), SOFTNESSES);
        let ms = footfall.stance * self.ms_a_step();

        let mean = PowerLaw::new(pressed).mean();
        let (size, weight) = if footfall.phase == FootPhase::Heel {
            // More force means weaker impulses on average; keep their number, and so the foot's size.
            (size * mean / PowerLaw::new(force).mean(), 1.0)
        } else {
            // More than enough to go on until the foot lifts.
            (1.5 * mean * STRONGEST * softness * SOFTNESS_RATE * ms as f32 / 1000.0, TOE_WEIGHT)
        };
        let side = if footfall.is_left() { -1.0 } else { 1.0 };
        let weight = weight
            * (1.0 + (side * balance).min(0.0) * LIMP)
            * (1.0 - FALTER * unevenness * self.random.f32());
        let weight = (HEEL_WEIGHT * weight * (LEVEL_A_DOUBLING * doublings).exp2()).min(1.0);
        let size = within(size * chance::factor(&mut self.random, unevenness), SIZES);
        let effort = Effort { size, force: pressed, softness };
        Tread { footfall, effort, weight: weight * self.weight * self.fall, ms: ms.min(60_000.0) }
    }
}
