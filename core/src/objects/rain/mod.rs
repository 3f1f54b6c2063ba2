//! `rain~`: any rain, on any surface.

mod runoff;
mod settings;

use super::machine::{Gesture, Machine, Mechanism};
use super::shaft::{self, Shaft};
use crate::dsp::chance;
use crate::dsp::lanes::{Lanes, with_lanes};
use crate::dsp::limiter::Limiter;
use crate::dsp::schedule::Schedule;
use crate::dsp::spread::{MOST_CHANNELS, Spread};
use crate::gesture::rotation::Motion;
use crate::interface::Events;
use crate::physics::air::{Air, Bands};
use crate::physics::load::GRAVITY;
use crate::physics::rain::{
    CLOSE, Drop, Ground, Gusts, Landing, Rainfall, Reach, SURFACES, Surface, Veil, bubbles,
};
use crate::{Description, Port};
use fastrand::Rng;
use runoff::{Drip, EAVES, Gulp, Runoff};
use settings::{PRESETS, SHAFT, Settings};

pub static DESCRIPTION: Description = Description::new("rain~", |vectors| {
    with_lanes!(vectors, |zero| Box::new(Machine::new(zero, Rain::new(zero)).with_shaft(SHAFT)))
})
.about(
    "rain, from drizzle to a downpour, on earth, leaves, water or a roof",
    "The rate of the rain gives its drops their sizes and speeds. Each near drop strikes the \
     surface, throws spray and may leave a bubble, and the far ones merge into a hiss of the same \
     colour. Turning faster makes it rain harder.",
)
.inlets(shaft::INLETS)
.outlets(&[Port::signal("Sound")])
.tables(&[SHAFT, Settings::TABLE])
.main(&["rate", "surface", "wind", "drips", "gutter", "indoors", "gain"])
.presets(PRESETS)
.bare("speed")
.reports(&[
    shaft::DONE,
    shaft::FINISHED,
    shaft::POSITION,
    (
        "drop SIZE SPEED",
        "With 'trace 1': a near drop lands, this many mm wide and at this many m/s.",
    ),
])
.random()
.placed();

/// Tuned: the mean square that is heard for each W/m² of drops.
const LOUDNESS: f32 = 0.002;
/// No rain is louder than this mean square (-14 dBFS), and no drop than this mean square times s.
const LOUDEST: f32 = 0.04;
const LOUDEST_DROP: f32 = 1.2e-4;
/// In mm an hour: the hardest rain that has been known to last an hour.
const HARDEST: f32 = 300.0;
/// Below this many turns a second the rain thins faster, so that nothing jumps next to 0.
const CREEP: f32 = 0.03;
/// The ticks for which the sizes of the drops are left as they are.
const STEADY_TICKS: u8 = 8;
/// Tuned: how far gusts move the rain, in octaves for each m/s of wind, and at most.
const GUSTINESS: (f32, f32) = (0.14, 1.6);
/// Tuned: the wind's buffeting in W/m² at 1 m/s, which goes as its cube; its pitch in Hz and its
/// width in octaves.
const BUFFETING: (f32, f32, f32) = (0.0015, 55.0, 2.8);
/// Tuned: a drip's diameter in mm, and the chance that it meets the puddle that it has dug.
const DRIP: (f32, f32) = (5.5, 0.5);
/// Tuned: a drip and a gutter are heard from this many m. A drip is several drops run together.
const DRIP_DISTANCE: f32 = 0.5;
const GUTTER_DISTANCE: f32 = 1.2;
/// Tuned: where the gutter is, and the part of its power that is spray and not bubbles.
const GUTTER: (f32, f32) = (0.55, 0.4);
/// Tuned: the energy that a room gives back, and its decay in s.
const ROOM: (f32, f32) = (1.5, 0.07);
/// Tuned: the energy that walls and trees give back out of doors.
const OUTSIDE: f32 = 0.3;

#[derive(Clone)]
struct Rain<L: Lanes> {
    settings: Settings,
    rainfall: Rainfall,
    /// The surface and the wind that it is tuned to.
    tuned_to: Option<(usize, f32)>,
    gusts: Gusts,
    runoff: Runoff,
    ground: Ground<L>,
    air: Air<L>,
    limiters: [Limiter; MOST_CHANNELS],
    /// What a fade has left of the turning, from 0 to 1. It stays down while the roof drains.
    effort: f32,
    /// These are worked out every few ticks: what gets through, the mean square for each W/m², and
    /// the powers of the bed and of the gutter's spray.
    veil: Veil,
    gain: f32,
    bed: Bands,
    spray: Bands,
    ticks_left: u8,
    /// Near drops' worth of rain until the next one.
    until_drop: f32,
    /// Two streams, so that the weather is the same whatever the drops do.
    weather: Rng,
    random: Rng,
    zero: L,
}

impl<L: Lanes> Rain<L> {
    fn new(zero: L) -> Self {
        Self {
            settings: Settings::default(),
            rainfall: Rainfall::new(),
            tuned_to: None,
            gusts: Gusts::default(),
            runoff: Runoff::new(Rng::with_seed(0)),
            ground: Ground::new(zero),
            air: Air::new(zero),
            limiters: Default::default(),
            effort: 1.0,
            veil: Veil::new(1.0, 0.0),
            gain: 0.0,
            bed: Bands::ZERO,
            spray: Bands::ZERO,
            ticks_left: 0,
            until_drop: 1.0,
            weather: Rng::with_seed(0),
            random: Rng::with_seed(0),
            zero,
        }
    }

    fn surface(&self) -> &'static Surface {
        &SURFACES[self.settings.surface]
    }

    /// The gutter's flow at one turn a second, in kg/s.
    fn usual_flow(&self) -> f32 {
        self.settings.gutter * self.settings.rate / 3600.0
    }

    /// It rains at `turning` times its rate, and the wind is `gust` times its own.
    fn pour(&mut self, turning: f32, gust: f32) {
        let Settings { rate, wind, area, nearest, indoors, loudness, .. } = self.settings;
        self.rainfall.pour((rate * turning * gust).min(HARDEST), Reach { nearest, area });
        let buffeting = BUFFETING.0 * wind.powi(3) * gust * gust * turning.min(1.0);
        let gutter = self.runoff.power(self.usual_flow()) / GUTTER_DISTANCE.powi(2);
        let gain = LOUDNESS * loudness * loudness * self.effort;
        self.veil = Veil::new(self.effort, indoors);
        let far = self.rainfall.bed + Bands::hump(BUFFETING.1, BUFFETING.2) * buffeting;
        let passed = self.veil.over(far);
        let heard = (self.rainfall.whole + buffeting + gutter) * (passed.sum() + 1e-20)
            / (far.sum() + 1e-20);
        self.gain = gain / (1.0 + gain * heard / LOUDEST);
        self.bed = passed * self.gain;
        self.spray = self.veil.over(Surface::spray_colour(-1.0)) * (GUTTER.1 * gutter * self.gain);
    }

    /// What is heard of each J, for `energy` J from `square` m² away.
    fn gain_for(&self, energy: f32, square: f32) -> f32 {
        let gain = self.gain / square;
        gain / (1.0 + gain * energy / LOUDEST_DROP)
    }

    fn let_fall(&mut self, schedule: &mut Schedule<Landing>) {
        let (drop, square) = self.rainfall.near_drop(self.settings.nearest, &mut self.random);
        let landing = Landing {
            drop,
            gain: self.gain_for(drop.energy() * self.surface().loudness, square),
            place: chance::signed(&mut self.random),
            piece: chance::signed(&mut self.random),
            pooled: self.surface().pooled,
            is_close: self.random.f32() < CLOSE * drop.diameter.powi(2),
        };
        schedule.add(schedule.tick_seconds() as f32 * self.random.f32(), landing);
    }

    #[inline(always)]
    fn run_off(&mut self, schedule: &mut Schedule<Landing>) {
        let (seconds, flow) = (schedule.tick_seconds() as f32, self.usual_flow());
        if let Some(Drip { place, piece }) = self.runoff.drip(self.settings.drips, seconds) {
            let diameter = DRIP.0 * chance::factor(&mut self.random, 0.35) * (1.0 - 0.2 * piece);
            let drop = Drop { diameter, speed: (2.0 * GRAVITY * EAVES).sqrt() };
            let gain =
                self.gain_for(drop.energy() * self.surface().loudness, DRIP_DISTANCE.powi(2));
            let pooled = if self.surface().is_sheet() { 0.0 } else { DRIP.1 };
            schedule.add(0.0, Landing { drop, gain, place, piece, pooled, is_close: true });
        }
        if let Some(Gulp { radius, energy }) = self.runoff.gulp(flow, seconds) {
            let energy = (1.0 - GUTTER.1) * energy * self.veil.passes(bubbles::pitch(radius));
            let energy = energy * self.gain_for(energy, GUTTER_DISTANCE.powi(2));
            self.ground.bubbles.pinch_off(
                radius,
                energy,
                (self.ground.spread, GUTTER.0),
                schedule.rate(),
            );
        }
        if flow > 0.0 {
            self.air.field.stream(self.spray, GUTTER.0);
        }
    }
}

impl<L: Lanes> Mechanism for Rain<L> {
    type Lanes = L;
    type Settings = Settings;
    type Item = Landing;
    const MOST_WAITING: usize = 32;

    fn seed(&mut self, seed: u64) {
        self.random = Rng::with_seed(seed);
        self.weather = self.random.fork();
        self.runoff.seed(self.random.fork());
        self.ground.seed(&mut self.random);
        self.air.seed(&mut self.random);
    }

    fn settings(&self) -> &Settings {
        &self.settings
    }

    #[inline(always)]
    fn tune(&mut self, settings: &Settings, spread: Spread, schedule: &Schedule<Landing>) {
        (self.settings, self.ticks_left) = (*settings, 0);
        let tuning = Some((settings.surface, settings.wind));
        if std::mem::replace(&mut self.tuned_to, tuning) != tuning {
            self.rainfall.tune(self.surface(), settings.wind, self.zero);
        }
        self.ground.tune(self.surface(), spread, schedule.rate());
        self.air.tune(schedule.rate(), schedule.tick_seconds() as f32, spread);
        self.air.field.reverberate(OUTSIDE + ROOM.0 * settings.indoors, ROOM.1);
        self.limiters.iter_mut().for_each(|limiter| limiter.prepare(schedule.rate()));
    }

    #[inline(always)]
    fn tick(&mut self, motion: &Motion, shaft: &Shaft, schedule: &mut Schedule<Landing>) {
        let (seconds, speed) = (schedule.tick_seconds() as f32, motion.speed.abs());
        let turning = speed * (speed / CREEP).min(1.0).powi(2);
        self.effort = match shaft.is_driven() {
            // A signal is not faded.
            true if shaft.has_signal => 1.0,
            true => shaft.effort(),
            false => shaft.effort().min(self.effort),
        };
        self.air.advance(&mut self.random);
        self.ground.advance(seconds);
        self.runoff.advance(turning, shaft.is_driven(), seconds);
        if turning == 0.0 && self.runoff.is_dry() {
            self.ticks_left = 0;
            return;
        }
        let octaves = (GUSTINESS.0 * self.settings.wind).min(GUSTINESS.1);
        let gust = self.gusts.advance(octaves, seconds, &mut self.weather);
        if self.ticks_left == 0 {
            self.ticks_left = STEADY_TICKS;
            self.pour(turning, gust);
        }
        self.ticks_left -= 1;
        self.air.field.surround(self.bed);
        self.until_drop -= self.rainfall.near_drops() * seconds;
        while self.until_drop < 0.0 {
            self.let_fall(schedule);
            self.until_drop += chance::exponential(&mut self.random);
        }
        self.run_off(schedule);
    }

    fn begin_cue(&mut self, _: Gesture, _: &mut Schedule<Landing>) {
        self.effort = 1.0;
        self.runoff.feed();
    }

    #[inline(always)]
    fn happen(&mut self, landing: Landing, schedule: &mut Schedule<Landing>, events: &mut Events) {
        let setting = (self.surface(), &self.veil);
        self.ground.land(&landing, setting, &mut self.air.field, schedule.rate(), &mut self.random);
        if self.settings.trace {
            events.report("drop", &[landing.drop.diameter.into(), landing.drop.speed.into()]);
        }
    }

    #[inline(always)]
    fn ring(&mut self, channels: &mut [&mut [f32]], _: &mut Events) {
        self.ground.ring(channels);
        self.air.ring(channels);
        for (channel, limiter) in channels.iter_mut().zip(&mut self.limiters) {
            limiter.process(channel);
        }
    }

    fn hush(&mut self) {
        self.runoff.hush();
    }

    fn silence(&mut self) {
        self.ground.silence();
        self.air.silence();
        self.limiters.iter_mut().for_each(Limiter::clear);
    }

    fn rewind(&mut self) {
        (self.gusts, self.effort, self.ticks_left, self.until_drop) =
            (Gusts::default(), 1.0, 0, 1.0);
        self.runoff.dry();
    }

    fn is_resting(&self) -> bool {
        self.runoff.is_dry() && self.ground.is_resting() && self.air.is_resting()
    }
}
