//! The mechanism as it was before a change, while it fades out.

use super::mechanism::Mechanism;
use crate::dsp::lanes::Lanes;
use crate::dsp::schedule::{Due, Schedule};
use crate::gesture::rotation::Motion;
use crate::interface::{Block, Events};
use crate::objects::shaft::Shaft;

/// How long it takes to fade after a leap, in s.
pub const LEAP_TIME: f32 = 0.025;

type Sound = [[f32; Block::LONGEST]; Block::OUTLETS];

pub struct Former<M: Mechanism> {
    mechanism: M,
    schedule: Schedule<M::Item>,
    /// From 1 to 0, and the seconds that the whole way takes.
    left: f64,
    seconds: f32,
    /// In a crossfade the shaft goes on turning it, and the new one fades in. After a leap it only
    /// rings out.
    is_turning: bool,
}

impl<M: Mechanism> Former<M> {
    pub fn new(mechanism: M) -> Self {
        let schedule = Schedule::new(M::MOST_WAITING);
        Self { mechanism, schedule, left: 0.0, seconds: LEAP_TIME, is_turning: false }
    }

    pub fn is_fading(&self) -> bool {
        self.left > 0.0
    }

    pub fn silence(&mut self) {
        self.left = 0.0;
    }

    /// Takes over the sound of `mechanism`, at a tick, and leaves that silent. With the `seconds` of
    /// a crossfade, it goes on playing.
    pub fn take_over(
        &mut self,
        mechanism: &mut M,
        schedule: &mut Schedule<M::Item>,
        seconds: Option<f32>,
    ) {
        self.mechanism.clone_from(mechanism);
        self.schedule.trade_with(schedule);
        mechanism.silence();
        schedule.drop_waiting();
        (self.left, self.is_turning) = (1.0, seconds.is_some());
        self.seconds = seconds.map_or(LEAP_TIME, |seconds| seconds.max(LEAP_TIME));
    }

    /// Brings a crossfade to its end within `seconds`.
    pub fn hurry(&mut self, seconds: f32) {
        self.seconds = self.seconds.min(seconds);
    }

    /// At a tick: as [`Self::hurry`], but the louder of the two is kept, to make way for a third.
    pub fn make_way(&mut self, mechanism: &mut M, schedule: &mut Schedule<M::Item>, seconds: f32) {
        if self.is_turning && self.left > 0.5 {
            std::mem::swap(&mut self.mechanism, mechanism);
            self.schedule.trade_with(schedule);
            self.left = 1.0 - self.left;
        }
        self.hurry(seconds);
    }

    /// It and its schedule, while it is being played.
    pub fn turning(&mut self) -> Option<(&mut M, &mut Schedule<M::Item>)> {
        (self.is_turning && self.is_fading()).then_some((&mut self.mechanism, &mut self.schedule))
    }

    /// Mixes it with the new mechanism's sound in `channels`, which holds no tick but at its start.
    #[cold]
    pub fn mix(
        &mut self,
        zero: M::Lanes,
        (motion, shaft): (&Motion, &Shaft),
        channels: &mut [&mut [f32]],
        events: &mut Events,
    ) {
        let (length, step) = (channels[0].len(), (self.seconds * self.schedule.rate()).recip());
        let mut sound: Sound = [[0.0; _]; _];
        zero.vectorized(
            #[inline(always)]
            || {
                let mut done = 0;
                while done < length {
                    let due = if self.is_turning {
                        self.schedule.next(length - done)
                    } else {
                        Due::Samples(length)
                    };
                    match due {
                        Due::Tick => self.mechanism.tick(motion, shaft, &mut self.schedule),
                        Due::Now(item) => self.mechanism.happen(item, &mut self.schedule, events),
                        Due::Samples(count) => {
                            let mut stretch =
                                sound.each_mut().map(|it| &mut it[done..done + count]);
                            self.mechanism.ring(&mut stretch[..channels.len()], events);
                            done += count;
                        }
                    }
                }
            },
        );
        match self.is_turning {
            true => self.crossfade(channels, &sound, step),
            false => self.fade_out(channels, &sound, step),
        }
    }

    /// The two are unrelated, so their powers add. `step` is a sample's part of the whole way.
    fn crossfade(&mut self, new: &mut [&mut [f32]], old: &Sound, step: f32) {
        // Within 0.25 dB of a quarter of a sine.
        let gain = |along: f32| along * (1.5 - 0.5 * along * along);
        for index in 0..new[0].len() {
            self.left = (self.left - f64::from(step)).max(0.0);
            let [fading, rising] = [self.left, 1.0 - self.left].map(|along| gain(along as f32));
            for (new, old) in new.iter_mut().zip(old) {
                new[index] = rising * new[index] + fading * old[index];
            }
        }
    }

    fn fade_out(&mut self, new: &mut [&mut [f32]], old: &Sound, step: f32) {
        let mut left = self.left as f32;
        for index in 0..new[0].len() {
            left = (left - step).max(0.0);
            let gain = left * left * (3.0 - 2.0 * left);
            new.iter_mut().zip(old).for_each(|(to, from)| to[index] += gain * from[index]);
        }
        self.left = left.into();
    }
}
