//! The plainest thunder, for `tumbler~`: only the power of its waves is followed, and heard as noise.
//! The later a part arrives the further it has come, and the more treble the air has taken.
//!
//! Long waves leave a reach of the channel sideways, so the bass comes in claps from the reaches
//! that face the listener. Short ones are scattered by every kink, so the treble is an even rush.

use crate::dsp::chance;
use crate::physics::air::{Bands, Burst, Field};
use fastrand::Rng;

const MOST_PEALS: usize = 3;

// All of these are tuned, to how each octave of recorded thunder moves.
/// The claps a second, and the shortest and longest decay of one in s.
const CLAPS_A_SECOND: f32 = 50.0;
const CLAP_DECAYS: [f32; 2] = [0.01, 0.035];
/// The shortest and longest time for which the channel keeps one direction, in s.
const REACH_TIMES: [f32; 2] = [0.1, 0.55];
/// How squarely a reach faces the listener when it points at them; it is 1 when it lies across.
const END_ON: f32 = 0.15;
/// The level of the branches that are heard before the main channel, over that channel's.
const LEADER: f32 = 0.5;
/// What hills and clouds give back, as a part of the energy and a decay in s.
const REVERBERATION: (f32, f32) = (0.06, 0.6);
/// The peak of the spectrum, and where the air first cuts it off with no crack and with all, in Hz.
const PITCH: f32 = 210.0;
const CUTOFFS: [f32; 2] = [500.0, 20_000.0];
/// The time in which the path through the air doubles, in s.
const DULLING_TIME: f32 = 0.15;
/// Above this many Hz claps give way to the rush; its power over theirs, and its time constant in s.
const SCATTERED_ABOVE: f32 = 350.0;
const RUSH: f32 = 0.04;
const RUSH_TIME: f32 = 0.04;
/// The crack of the channel's foot: its level over the peal's, its pitch in Hz and its decay in s.
const CRACK: (f32, f32, f32) = (0.4, 1600.0, 0.1);

/// One flash.
#[derive(Clone, Copy, Default)]
pub struct Peal {
    /// The RMS level of its greatest clap.
    pub level: f32,
    /// How long it rolls in s, and the part of that before the main channel is heard.
    pub seconds: f32,
    pub rise: f32,
    /// From 0, far off, to 1, overhead.
    pub crack: f32,
}

/// The stretch of the channel that is heard now.
#[derive(Clone, Copy, Default)]
struct Reach {
    /// From [`END_ON`] to 1.
    facing: f32,
    place: f32,
    /// From the usual pitch.
    octaves: f32,
    /// In s.
    left: f32,
}

#[derive(Clone, Copy, Default)]
struct Rolling {
    flash: Peal,
    /// In s since the main channel was first heard; negative before.
    age: f32,
    reach: Reach,
    /// In s.
    until_clap: f32,
    /// The power of the rush, and what it is heading for.
    rush: Bands,
    next_rush: Bands,
}

impl Rolling {
    /// A shock's spectrum about `pitch` Hz, at unit power. The air's loss goes as frequency squared.
    fn colour(&self, pitch: f32) -> Bands {
        let cutoff = CUTOFFS[0] * (CUTOFFS[1] / CUTOFFS[0]).powf(self.flash.crack)
            / (1.0 + self.age.abs() / DULLING_TIME).sqrt();
        let shock = |ratio: f32| ratio.powi(4) / (1.0 + ratio.powf(5.6));
        let colour = Bands::of(|hz| shock(hz / pitch) * (-(hz / cutoff).powi(2)).exp());
        colour * colour.sum().recip()
    }

    /// The level of a reach that faces the listener, up to 1.
    fn height(&self) -> f32 {
        let Peal { seconds, rise, .. } = self.flash;
        if self.age < 0.0 {
            return LEADER * (1.0 + self.age / (seconds * rise)).max(0.0).sqrt();
        }
        let along = self.age / (seconds * (1.0 - rise));
        (1.0 - along * along).max(0.0) / (1.0 + 0.7 * along)
    }

    /// The foot of the channel is upright and nearest, so it lies across the line of sight.
    fn crack(&mut self, strength: f32, field: &mut Field, random: &mut Rng) {
        let Peal { level, crack, .. } = self.flash;
        (self.reach.facing, self.reach.left) = (1.0, REACH_TIMES[1] * (0.5 + 0.5 * random.f32()));
        let decay = CRACK.2 * chance::factor(random, 0.5);
        field.launch(Burst {
            power: Bands::hump(CRACK.1, 3.5) * (strength * CRACK.0 * level * crack * crack).powi(2),
            delay: 0.0,
            rise: 0.035,
            decay,
            tearing: 0.5,
            place: self.reach.place,
        });
    }

    fn clap(&mut self, strength: f32, field: &mut Field, random: &mut Rng) {
        let Reach { facing, place, octaves, .. } = self.reach;
        let nearness = strength * self.flash.crack / (1.0 + 2.0 * self.age.abs());
        let whole = (strength * self.flash.level * self.height()).powi(2);
        let beamed =
            Bands::of(|hz| 1.0 / (1.0 + (hz / (SCATTERED_ABOVE * (1.0 + 8.0 * nearness))).powi(2)));
        self.next_rush =
            self.colour(PITCH) * beamed.map(|part| 1.0 - part) * (RUSH * whole * facing);

        let pitch = PITCH * chance::factor(random, 0.3) * octaves.exp2() * (0.8 + nearness);
        let size = facing * (0.4 + 0.6 * random.f32().powi(2));
        let decay = CLAP_DECAYS[0] + (CLAP_DECAYS[1] - CLAP_DECAYS[0]) * random.f32();
        let colour = (self.colour(pitch) * beamed).map(|power| power * 2.0 * random.f32());
        let burst = Burst {
            power: colour * (whole * size.powi(3)),
            delay: 0.0,
            rise: 0.003 + decay * (0.5 + random.f32()),
            decay,
            tearing: 0.05 + 0.3 * nearness,
            place: place + 0.4 * chance::signed(random),
        };
        field.launch(burst);
    }

    fn advance(&mut self, strength: f32, field: &mut Field, random: &mut Rng) {
        let (step, was_leader) = (field.step, self.age < 0.0);
        self.age += step;
        self.reach.left -= step;
        if was_leader && self.age >= 0.0 {
            self.crack(strength, field, random);
        } else if self.reach.left < 0.0 {
            // Higher up, fewer reaches lie across the line of sight.
            self.reach = Reach {
                facing: END_ON + (1.0 - END_ON) * random.f32().powf(0.8 + 0.2 * self.age.abs()),
                place: 0.4 * self.reach.place + 0.6 * chance::signed(random),
                octaves: 0.4 * chance::signed(random),
                left: REACH_TIMES[0] + (REACH_TIMES[1] - REACH_TIMES[0]) * random.f32().powi(2),
            };
        }
        self.until_clap -= step;
        if self.until_clap < 0.0 {
            self.until_clap = 2.0 * random.f32() / CLAPS_A_SECOND;
            self.clap(strength, field, random);
        }
        self.rush = self.rush * (1.0 - step / RUSH_TIME) + self.next_rush * (step / RUSH_TIME);
        field.stream(self.rush, self.reach.place);
    }
}

/// The peals that are rolling.
#[derive(Clone, Default)]
pub struct Peals([Option<Rolling>; MOST_PEALS]);

impl Peals {
    /// With no room, the oldest ends.
    pub fn begin(&mut self, flash: Peal, field: &mut Field, random: &mut Rng) {
        let age = |peal: &Option<Rolling>| peal.map_or(f32::MAX, |peal| peal.age);
        if let Some(oldest) = self.0.iter_mut().max_by(|a, b| age(a).total_cmp(&age(b))) {
            let reach = Reach { place: 0.5 * chance::signed(random), ..Reach::default() };
            *oldest = Some(Rolling {
                flash,
                age: -flash.rise * flash.seconds - 1e-6,
                reach,
                ..Rolling::default()
            });
        }
        field.reverberate(REVERBERATION.0, REVERBERATION.1);
    }

    pub fn is_resting(&self) -> bool {
        self.0.iter().all(Option::is_none)
    }

    /// Moves on by a tick of `field`. Below a `strength` of 1 they are fainter and duller.
    pub fn advance(&mut self, strength: f32, field: &mut Field, random: &mut Rng) {
        for slot in &mut self.0 {
            slot.take_if(|peal| peal.age >= peal.flash.seconds * (1.0 - peal.flash.rise));
            slot.iter_mut().for_each(|peal| peal.advance(strength, field, random));
        }
    }
}
