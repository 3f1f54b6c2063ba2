//! The shaft of any crank machine, and the messages that turn it: by hand, motor or stagehand.

use crate::gesture::rotation::{FASTEST, Motion, Rotation};
use crate::gesture::stagehand::{Endings, Stagehand, Swell};
use crate::interface::{Events, Fade};
use crate::{Command, Id, Message, Port, Role, Taper, settings};

const ANGLE: Message = Message::number("angle", [-1e15, 1e15], 90.0)
    .unit("degrees")
    .role(Role::Action)
    .overrides(&["speed"])
    .help("Where the handle is now. Stops the motor.");
pub const SPEED: Message = Message::number("speed", [-FASTEST, FASTEST], 0.0)
    .shown("Speed", "Crank")
    .taper(Taper::Power(3.0))
    .unit("turns/s")
    .role(Role::Drive)
    .help("Turn by motor. 0.5 to 2 is ordinary playing.");
const INERTIA: Message = Message::number("inertia", [0.0, 5000.0], 20.0)
    .shown("Inertia", "Crank")
    .taper(Taper::Power(3.0))
    .unit("ms")
    .role(Role::Setup)
    .help("How long the machine takes to follow a change of speed.");
const RELEASE: Message = Message::list("release", [0, 1], [-1e15, 1e15], &[])
    .role(Role::Action)
    .overrides(&["speed"])
    .help(
        "Let go of the handle, so that the machine coasts to rest. A number after it is ignored.",
    );
const WHERE: Message = Message::action("where").help("Report the shaft's angle and speed once.");
const START: Message = Message::action("start").overrides(&["speed"]).help(
    "Let a stagehand turn it, in gusts and lulls that never repeat. A time in ms builds it up.",
);
pub const STOP: Message = Message::action("stop")
    .overrides(&["speed", "velocity"])
    .help("Bring it to rest, whatever is turning it. A time in ms lets it die away.");
const GUST: Message = Message::list("gust", [0, 1], [0.0, 4.0], &[1.0])
    .role(Role::Action)
    .help("One gust now, even when stopped. The number is its strength, 1 if left out.");
pub const BANG: Message = Message::action("bang")
    .help("Play one cue, never twice the same, and report done and finished.");

settings! {
    /// The shaft's own weight, and one cue.
    pub struct Cue {
        coast: f32 = Message::number("coast", [0.0, 10_000.0], 1500.0).shown("Coast", "Crank")
            .taper(Taper::Power(2.0)).unit("ms")
            .help("How long it runs on from one turn a second, once the handle is let go."),
        strength: f32 = Message::number("strength", [0.0, 1.0], 0.7).shown("Cue strength", "Cue")
            .role(Role::Setup).help("How hard a bang plays."),
        length: f32 = Message::number("length", [20.0, 600_000.0], 2000.0).shown("Cue length", "Cue")
            .taper(Taper::Log).unit("ms").help("About how long a bang plays."),
        rise: f32 = Message::number("rise", [0.0, 1.0], 0.3).shown("Cue rise", "Cue")
            .help("The part of a cue that is spent speeding up."),
    }
}

settings! {
    /// How the stagehand plays.
    pub struct StagehandSettings {
        pace: f32 = Message::number("pace", [0.02, 10.0], 1.0).shown("Pace", "Stagehand")
            .taper(Taper::Log).unit("turns/s").help("The usual speed of start, gust and bang."),
        gustiness: f32 = Message::number("gustiness", [0.0, 1.0], 0.5).shown("Gustiness", "Stagehand")
            .help("At 0 start turns evenly, and at 1 in squalls and lulls."),
    }
}

/// For a machine that makes weather of its own, and takes `start`, `stop` and `gust` itself.
pub const WITHOUT_STAGEHAND: &[Message] = &joined::<{ 6 + Cue::TABLE.len() }>(&[
    &[ANGLE, SPEED, INERTIA, RELEASE, WHERE, BANG],
    Cue::TABLE,
]);
pub const TABLE: &[Message] =
    &joined::<{ WITHOUT_STAGEHAND.len() + 3 + StagehandSettings::TABLE.len() }>(&[
        WITHOUT_STAGEHAND,
        &[START, STOP, GUST],
        StagehandSettings::TABLE,
    ]);

/// [`TABLE`] with other defaults for the cue and the stagehand.
pub const fn table_with(mut defaults: &[(&str, f64)]) -> [Message; TABLE.len()] {
    let mut rows = joined(&[TABLE]);
    while let [(name, default), rest @ ..] = defaults {
        let mut index = 0;
        while rows[index].id.0 != Id::of(name).0 {
            index += 1;
        }
        (rows[index], defaults) = (rows[index].default_to(*default), rest);
    }
    rows
}

const fn joined<const N: usize>(tables: &[&[Message]]) -> [Message; N] {
    let (mut rows, mut filled, mut table) = ([ANGLE; N], 0, 0);
    while table < tables.len() {
        let count = tables[table].len();
        rows.split_at_mut(filled).1.split_at_mut(count).0.copy_from_slice(tables[table]);
        (filled, table) = (filled + count, table + 1);
    }
    rows
}

pub const INLETS: &[Port] =
    &[Port::signal("Messages; a signal adds to the speed, in turns a second")];

/// For a description's reports.
pub const DONE: (&str, &str) = ("done", "A cue has ended, or was cut short as by stop.");
pub const FINISHED: (&str, &str) = ("finished", "A cue has played out. Chain cues on this.");
pub const POSITION: (&str, &str) =
    ("shaft ANGLE SPEED", "After 'where': its angle in degrees, and its turns a second.");

/// Tuned: the peak of a cue at full strength, and of a gust of strength 1, over the pace.
const CUE_PEAK: f32 = 2.0;
const GUST_PEAK: f32 = 1.2;
/// Tuned: a gust's length in s, and the part of it that is its rise.
const GUST_SHAPE: (f32, f32) = (3.2, 0.3);
/// The longest that `stop` takes from one turn a second, in s: a hand brakes it.
const BRAKING: f64 = 0.25;

#[derive(Clone)]
pub struct Shaft {
    pub rotation: Rotation,
    pub cue: Cue,
    pub stagehand_settings: StagehandSettings,
    stagehand: Stagehand,
    last: Motion,
    /// Whether a signal turned it in the last advance.
    pub has_signal: bool,
}

impl Shaft {
    /// At rest, with the default inertia.
    pub fn new() -> Self {
        let rotation = Rotation::new(INERTIA.initial().number() / 1000.0);
        let (cue, stagehand_settings, last) = Default::default();
        Self {
            rotation,
            cue,
            stagehand_settings,
            stagehand: Stagehand::new(),
            last,
            has_signal: false,
        }
    }

    /// Of a [`table_with`].
    pub fn take_defaults(&mut self, table: &[Message]) {
        for row in table {
            let command = Command::new(row, row.initial());
            _ = self.cue.set(&command) || self.stagehand_settings.set(&command);
        }
    }

    /// Applies a command from [`TABLE`], and says whether it was one.
    pub fn apply(&mut self, command: &Command, events: &mut Events) -> bool {
        let number = command.value().number();
        // Rounded as Pd rounds, so that every host turns alike. An unwrapped angle needs all its digits.
        let single = f64::from(number as f32);
        let coast = f64::from(self.cue.coast) / 1000.0;
        match command.id() {
            id if id == ANGLE.id => self.by_hand().set_angle(number),
            id if id == SPEED.id => self.by_hand().set_speed(single),
            id if id == INERTIA.id => self.rotation.set_inertia(single / 1000.0),
            id if id == RELEASE.id => self.by_hand().release(coast),
            id if id == START.id => {
                let driven = self.speed() as f32;
                self.rotation.set_speed(0.0);
                self.stagehand.start(self.last.speed, driven);
            }
            id if id == STOP.id => {
                self.stagehand.drop_swells();
                self.by_hand().release(coast.min(BRAKING));
                self.report(events);
            }
            id if id == GUST.id => {
                let strength = command.value().numbers().first().map_or(1.0, |&it| it as f32);
                let (peak, (seconds, rise)) =
                    (GUST_PEAK * strength * self.stagehand_settings.pace, GUST_SHAPE);
                self.stagehand.play(Swell { peak, seconds, rise, is_cue: false }, 0.0);
            }
            id if id == BANG.id => drop(self.begin_cue(1.0, 0.0)),
            id if id == WHERE.id => {
                events.report("shaft", &[360.0 * self.last.angle, self.last.speed.into()]);
            }
            _ => return self.cue.set(command) || self.stagehand_settings.set(command),
        }
        true
    }

    /// What `bang` does after `wait` s, at `turning` times the usual speed; at 0 it only keeps the time
    /// for `done`. For a machine that takes `bang` itself, to add to the gesture that this returns.
    pub fn begin_cue(&mut self, turning: f32, wait: f32) -> Swell {
        let Cue { strength, length, rise, .. } = self.cue;
        let peak = turning * CUE_PEAK * strength * self.stagehand_settings.pace;
        self.stagehand.play(Swell { peak, seconds: length / 1000.0, rise, is_cue: true }, wait)
    }

    pub fn set_fade(&mut self, fade: Fade) {
        self.stagehand.fade = fade;
    }

    /// How far a timed `stop` has brought it down, from 1 to 0.
    pub fn fall(&self) -> f32 {
        self.stagehand.fade.fall
    }

    /// The same, or how far a timed `start` has brought it up.
    pub fn effort(&self) -> f32 {
        self.stagehand.effort()
    }

    /// In turns a second, without gusts, cues and the signal.
    pub fn speed(&self) -> f64 {
        self.rotation.own_speed() + f64::from(self.stagehand.steady_speed())
    }

    /// The rotation, taken back from the stagehand.
    pub fn by_hand(&mut self) -> &mut Rotation {
        self.stagehand.step_aside();
        &mut self.rotation
    }

    /// Turns for `seconds`, with `extra` turns a second added to the motor's speed.
    pub fn advance(&mut self, seconds: f64, extra: f64) -> Motion {
        let StagehandSettings { pace, gustiness } = self.stagehand_settings;
        let played = self.stagehand.advance(seconds as f32, pace, gustiness);
        self.last = self.rotation.advance(seconds, played.into(), extra);
        self.has_signal = extra != 0.0;
        self.last
    }

    /// Reports each cue that has ended. Call it after every block.
    pub fn report(&mut self, events: &mut Events) {
        let Endings { cut_short, played_out } = self.stagehand.take_endings();
        (0..cut_short + played_out).for_each(|cue| events.end_cue(cue >= cut_short));
    }

    /// If a cue played out in the last advance, its top speed in turns a second.
    pub fn just_finished(&self) -> Option<f32> {
        self.stagehand.just_finished
    }

    /// Whether anything but a cue turns it.
    pub fn is_driven(&self) -> bool {
        self.rotation.is_driven() || self.stagehand.makes_weather()
    }

    /// Whether it will stay where it is until it is told otherwise.
    pub fn is_resting(&self) -> bool {
        self.rotation.is_resting() && self.stagehand.is_resting()
    }

    /// If nothing turns it during a block whose speed signal is `speed`, lets that time pass and
    /// says so.
    pub fn idle(&mut self, speed: &[f32], rate: f32) -> bool {
        let idle = self.is_resting() && speed.iter().fold(true, |still, &it| still & (it == 0.0));
        if idle {
            self.rotation.wait(speed.len() as f64 / f64::from(rate));
            self.last.speed = 0.0;
        }
        idle
    }

    /// A shaft at rest also goes back to where a take begins, and then this gives true.
    pub fn seed(&mut self, seed: u64) -> bool {
        self.stagehand.seed(seed);
        let is_resting = self.is_resting();
        if is_resting {
            self.reset();
        }
        is_resting
    }

    /// Stops dead at 0 degrees. A cue that is cut short reports nothing.
    pub fn reset(&mut self) {
        self.stagehand.drop_swells();
        self.stagehand.take_endings();
        self.by_hand().reset();
        self.last = Motion::default();
    }

    /// The shaft after time has passed unheard: where the handle left it, with its cues done, and
    /// with the motor or the stagehand still at work.
    pub fn lapsed(&self, events: &mut Events) -> Self {
        let mut shaft = self.clone();
        shaft.stagehand.drop_swells();
        shaft.report(events);
        shaft.rotation.lapse();
        shaft
    }
}
