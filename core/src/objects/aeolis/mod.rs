//! `aeolis~`: a soundscape goes in, and comes out pitched.

mod autoplay;
mod bank;
mod choice;
mod ear;
mod filler;
mod gate;
mod memory;
mod muffler;
mod settings;
mod soundscape;
mod voice;
mod voices;

use crate::dsp::glide::Glide;
use crate::dsp::lanes::{Lanes, with_lanes};
use crate::dsp::limiter::Limiter;
use crate::dsp::one_pole;
use crate::interface::{Block, Events, Fade, Object};
use crate::{Command, Description, Port};
use autoplay::Autoplay;
use bank::{Bank, TICK};
use filler::Filler;
use muffler::Muffler;
use settings::{ACTIONS, PRESETS, Settings};
use voice::{Key, midi_channel};
use voices::Voices;

pub static DESCRIPTION: Description =
    Description::new("aeolis~", |vectors| with_lanes!(vectors, |zero| Box::new(Aeolis::new(zero))))
        .about(
            "plays notes on any soundscape: waves, rain or traffic come out pitched",
            "Each note lifts its own harmonics out of the input and cuts what lies between them. \
             Narrow bands give a clear pitch, and wide ones keep more of the place. Broad, steady \
             sounds work best. If the input falls silent, the note carries on. After start, the \
             soundscape chooses notes by itself.",
        )
        .inlets(&[
            Port::signal("The soundscape; notes as pitch and velocity; messages"),
            Port::signal("Optional: a sound to fill gaps in the soundscape with"),
        ])
        .outlets(&[Port::signal("The notes")])
        .tables(&[ACTIONS, Settings::TABLE])
        .main(&["bandwidth", "stages", "attack", "decay", "sustain", "release", "mix", "gain"])
        .presets(PRESETS)
        .arguments(&["voices"])
        .bare("note")
        .reports(&[(
            "note PITCH VELOCITY",
            "After start: a note that it has chosen, and velocity 0 when that ends.",
        )])
        .random();

/// Tuned: keeps a microphone's offset out of the notes, in Hz.
const DC_CUTOFF: f32 = 5.0;

struct Aeolis<L> {
    settings: Settings,
    voices: Voices,
    bank: Bank<L>,
    filler: Filler,
    autoplay: Autoplay,
    muffler: Muffler,
    /// From 0 to 1: what a timed `stop` has left of the notes, now and when `start` came.
    openness: f32,
    first_openness: f32,
    /// Levels are set for noise. A hum that lands on a narrow band comes out 30 dB louder.
    limiter: Limiter,
    wet: Glide,
    /// The input's offset, once a note has begun to follow it.
    offset: Option<f32>,
    dc_coefficient: f32,
    /// Samples until the voices are next updated, and since they last were.
    until_tick: usize,
    since_tick: usize,
}

impl<L: Lanes> Aeolis<L> {
    fn new(zero: L) -> Self {
        let settings = Settings::default();
        let mut aeolis = Self {
            settings,
            voices: Voices::new(),
            bank: Bank::new(zero),
            filler: Filler::new(),
            autoplay: Autoplay::new(),
            muffler: Muffler::new(),
            openness: 1.0,
            first_openness: 1.0,
            limiter: Limiter::default(),
            wet: Glide::new(settings.mix),
            offset: None,
            dc_coefficient: 0.0,
            until_tick: 0,
            since_tick: TICK,
        };
        aeolis.follow_settings();
        aeolis
    }

    fn follow_settings(&mut self) {
        self.voices.set_pedal(self.settings.pedal);
        self.voices.set_limit(self.settings.voices);
        self.bank.follow(&self.settings);
        self.filler.set(self.settings.fill, self.settings.threshold);
        self.wet.set(self.settings.mix);
    }

    /// It pauses for every decision, so that a take is the same at any block size.
    fn play_by_itself(
        &mut self,
        input: &[f32],
        fallback: &[f32],
        output: &mut [f32],
        events: &mut Events,
    ) {
        let mut done = 0;
        while done < output.len() {
            let undisturbed = self.autoplay.samples_left().min(self.filler.samples_left());
            let end = output.len().min(done + undisturbed);
            let (input, fallback) = (&input[done..end], &fallback[done..end]);
            self.sound_notes(input, fallback, &mut output[done..end]);
            self.autoplay.listen([input, fallback], &self.settings, &mut self.voices, events);
            if !self.voices.is_empty() {
                self.offset.get_or_insert(self.filler.offset());
            }
            done = end;
        }
    }

    fn sound_notes(&mut self, input: &[f32], fallback: &[f32], output: &mut [f32]) {
        let mut done = 0;
        while done < output.len() {
            if self.until_tick == 0 && self.voices.is_empty() {
                self.rest();
                self.filler.listen(&input[done..], &fallback[done..]);
                break;
            }
            done += self.play(&input[done..], &fallback[done..], &mut output[done..]);
        }
    }

    /// Plays up to the next tick, and says how many samples that was.
    fn play(&mut self, input: &[f32], fallback: &[f32], output: &mut [f32]) -> usize {
        if self.until_tick == 0 {
            self.bank.tick(&mut self.voices, &self.settings, self.since_tick);
            (self.until_tick, self.since_tick) = (TICK, 0);
        }
        let length = self.until_tick.min(output.len());
        self.until_tick -= length;
        self.since_tick += length;
        let (input, fallback) = (&input[..length], &fallback[..length]);

        let source = &mut [0.0; TICK][..length];
        source.copy_from_slice(input);
        self.filler.fill(fallback, source);
        self.filler.listen(input, fallback);
        let mut offset = self.offset.unwrap_or_else(|| self.filler.offset());
        for sample in source.iter_mut() {
            *sample -= one_pole::follow(&mut offset, *sample, self.dc_coefficient);
        }
        self.offset = Some(offset);
        self.bank.render(source, &mut output[..length]);
        self.muffler.process(&mut output[..length]);
        self.limiter.process(&mut output[..length]);
        length
    }

    fn rest(&mut self) {
        self.bank.rest();
        self.filler.rest();
        self.muffler.rest(self.openness);
        self.limiter.clear();
        (self.offset, self.until_tick, self.since_tick) = (None, 0, TICK);
    }
}

impl<L: Lanes> Object for Aeolis<L> {
    fn apply(&mut self, command: &Command, events: &mut Events) {
        match (command.name(), command.value().numbers()) {
            ("note", &[pitch, velocity, ref channel @ ..]) => {
                match (Key::new(pitch, channel), velocity as f32) {
                    (key, 0.0) => self.voices.lift(key),
                    (key, velocity) => {
                        self.voices.press(key, velocity);
                        self.muffler.unlatch(self.openness);
                    }
                }
                // It falls on this very sample.
                self.until_tick = 0;
            }
            ("noteBend", &[pitch, bend, ref channel @ ..]) => {
                self.voices.express_note(Key::new(pitch, channel), |it| it.note_bend = bend as f32);
            }
            ("notePressure", &[pitch, amount, ref channel @ ..]) => {
                self.voices.express_note(Key::new(pitch, channel), |it| it.press(amount));
            }
            ("channelBend", &[bend, ref channel @ ..]) => {
                let channel = midi_channel(channel);
                self.voices.express_channel(channel, |it| it.channel_bend = bend as f32);
            }
            ("channelPressure", &[amount, ref channel @ ..]) => {
                self.voices.express_channel(midi_channel(channel), |it| it.press(amount));
            }
            ("flush", _) => {
                self.autoplay.flush(events);
                self.voices.release_all();
            }
            ("start", _) => {
                self.autoplay.start();
                self.first_openness = self.openness;
                self.muffler.unlatch(self.openness);
            }
            ("stop", _) => {
                self.autoplay.stop(events);
                self.voices.release_all();
                self.muffler.latch(self.openness);
            }
            _ => {
                self.settings.set(command);
                self.follow_settings();
            }
        }
    }

    fn reset(&mut self, events: &mut Events) {
        self.autoplay.stop(events);
        self.voices.clear();
        self.bank.clear();
        self.filler.forget();
        self.wet.settle();
        self.rest();
    }

    fn lapse(&mut self, events: &mut Events) {
        self.autoplay.forget(events);
        self.voices.keep_held_keys();
        self.bank.clear();
        self.wet.settle();
        self.rest();
    }

    fn fade(&mut self, fade: Fade) {
        self.openness = fade.effort(self.first_openness, 1.0);
        self.autoplay.fade(fade);
        self.voices.fade(self.openness);
        self.muffler.set(self.openness);
    }

    /// A morph takes the new scale at once, since the pitches on the way are in neither.
    fn aim(&mut self, target: &Command) -> bool {
        target.name() == "scale" && self.settings.set(target)
    }

    fn crossfade(&mut self, _: f32) -> bool {
        true
    }

    fn seed(&mut self, seed: u64) {
        self.autoplay.seed(seed);
        self.filler.seed(seed);
    }

    fn prepare(&mut self, rate: f32) {
        self.bank.prepare(rate);
        self.filler.prepare(rate);
        self.autoplay.prepare(rate);
        self.muffler.prepare(rate);
        self.limiter.prepare(rate);
        self.wet.prepare(rate);
        self.dc_coefficient = one_pole::coefficient(DC_CUTOFF, rate);
    }

    fn process(&mut self, block: Block<'_>, events: &mut Events) {
        let Block { inputs: [input, fallback], outputs: [output, ..], .. } = block;
        if self.autoplay.is_started() {
            self.play_by_itself(input, fallback, output, events);
        } else {
            self.sound_notes(input, fallback, output);
        }
        if self.wet.is_moving() || self.wet.next() < 1.0 {
            for (sample, dry) in output.iter_mut().zip(input) {
                let wet = self.wet.next();
                *sample = *sample * wet + dry * (1.0 - wet);
            }
        }
    }
}
