//! What plays after `start`: when the soundscape begins a note, and when it ends one.

use super::choice;
use super::ear::{Ear, FRAME_RATE};
use super::settings::Settings;
use super::soundscape::{Sound, Soundscape};
use super::voices::Voices;
use crate::dsp::chance::factor;
use crate::interface::{Events, Fade};
use fastrand::Rng;

/// Tuned: a place is quiet up to this many dB above the threshold of silence.
const QUIET: f32 = 10.0;
/// Tuned: `density` makes it this many times busier than usual at 1, and less busy at 0.
const BUSIEST: f32 = 4.0;
/// Tuned: the part of its pace that is left with no effort.
const SLOWEST: f32 = 0.25;
/// The long notes at once, at a `density` of 1, and the notes of any kind.
const MOST_LONG: f32 = 7.0;
const MOST_NOTES: usize = 16;

/// Tuned: a swell adds a note for each rise of this many dB, no sooner than this many s apart.
const RISE: f32 = 2.0;
const SWELL_GAP: f32 = 0.5;
/// Tuned, in dB: its note ends this far below where it began, or this far below the crest.
const EBB: f32 = 1.0;
const BELOW_CREST: f32 = 10.0;
/// Tuned, in s: a swell that lasts this long has become steady sound.
const LONGEST_SWELL: f32 = 10.0;

/// Tuned, in s: the usual time between notes on steady sound, and their length.
const STEADY_GAP: f32 = 2.2;
const STEADY_LENGTH: f32 = 4.0;
/// Tuned, in octaves: how far chance moves both.
const UNEVENNESS: f32 = 0.6;
/// Tuned, in dB: such a note ends this far below where it began.
const STEADY_EBB: f32 = 6.0;

/// Tuned, in s: the length of an onset's note, and the usual least time between two.
const STROKE: f32 = 0.2;
const STROKE_GAP: f32 = 0.2;

/// Tuned, in dB below what is usual: a lull has no steady notes, and a deep one no notes at all.
const LULL: f32 = 3.0;
const DEEP_LULL: f32 = 15.0;

#[derive(Clone, Copy, PartialEq)]
enum Cause {
    Swell,
    Steady,
    Onset,
}

struct Note {
    pitch: f64,
    cause: Cause,
    /// It ends after this many s, or when the lasting level sinks below this, in dBFS.
    left: f32,
    floor: f32,
}

/// All that it knows of the place, which a `stop` forgets.
struct Attention {
    /// One for each inlet.
    ears: [Ear; 2],
    soundscape: Soundscape,
    /// The lowest level since the last swell's note, in dBFS.
    trough: f32,
    /// The s, at the usual pace, until each [`Cause`] may next begin a note.
    waits: [f32; 3],
    last_pitch: Option<f64>,
}

impl Attention {
    fn new(rate: f32) -> Self {
        let (ears, soundscape) = ([Ear::new(rate); 2], Soundscape::new());
        Self { ears, soundscape, trough: f32::MAX, waits: [0.0; 3], last_pitch: None }
    }

    fn is_ready(&self, cause: Cause) -> bool {
        self.waits[cause as usize] <= 0.0
    }

    fn wait(&mut self, cause: Cause, seconds: f32) {
        self.waits[cause as usize] = seconds;
    }
}

pub struct Autoplay {
    is_started: bool,
    attention: Attention,
    notes: Vec<Note>,
    /// From 0 to 1: now, and when `start` came.
    effort: f32,
    first_effort: f32,
    rate: f32,
    random: Rng,
}

impl Autoplay {
    pub fn new() -> Self {
        let rate = 44_100.0;
        Self {
            is_started: false,
            attention: Attention::new(rate),
            notes: Vec::with_capacity(MOST_NOTES),
            effort: 1.0,
            first_effort: 0.0,
            rate,
            random: Rng::with_seed(0),
        }
    }

    pub fn seed(&mut self, seed: u64) {
        // The filler has the seed itself.
        self.random.seed(!seed);
    }

    pub fn prepare(&mut self, rate: f32) {
        (self.rate, self.attention.ears) = (rate, [Ear::new(rate); 2]);
    }

    pub fn is_started(&self) -> bool {
        self.is_started
    }

    pub fn start(&mut self) {
        self.first_effort = if self.is_started { self.effort } else { 0.0 };
        self.is_started = true;
    }

    pub fn stop(&mut self, events: &mut Events) {
        self.is_started = false;
        self.forget(events);
    }

    /// Listens afresh. Its voices are the caller's to end.
    pub fn forget(&mut self, events: &mut Events) {
        self.flush(events);
        self.attention = Attention::new(self.rate);
    }

    /// Reports the end of its notes. Their voices are the caller's to end.
    pub fn flush(&mut self, events: &mut Events) {
        self.notes.drain(..).for_each(|note| events.report("note", &[note.pitch, 0.0]));
    }

    pub fn fade(&mut self, fade: Fade) {
        self.effort = fade.effort(self.first_effort, 1.0);
    }

    /// The samples until it next decides anything.
    pub fn samples_left(&self) -> usize {
        self.attention.ears[0].samples_left()
    }

    /// Hears no more than [`Self::samples_left`] of each inlet, and plays what that calls for.
    pub fn listen(
        &mut self,
        inlets: [&[f32]; 2],
        settings: &Settings,
        voices: &mut Voices,
        events: &mut Events,
    ) {
        let frames = [0, 1].map(|inlet| self.attention.ears[inlet].hear(inlets[inlet]));
        let [Some(input), Some(fallback)] = frames else { return };
        // Notes are made of the right inlet during a gap, so it is then the soundscape.
        let is_gap = settings.fill && input.level() < settings.threshold;
        let frame = if is_gap && fallback.level() > input.level() { fallback } else { input };
        let quiet = settings.threshold + QUIET;
        let Some((lasting, onset)) = self.attention.soundscape.follow(frame, quiet) else { return };
        self.end_notes(lasting.level, quiet, voices, events);

        let pace = BUSIEST.powf(2.0 * settings.density - 1.0);
        let pace = pace * (SLOWEST + (1.0 - SLOWEST) * self.effort);
        self.attention.waits.iter_mut().for_each(|it| *it = (*it - pace / FRAME_RATE).max(0.0));
        self.attention.trough = self.attention.trough.min(lasting.level);
        if lasting.level > quiet
            && let Some(cause) = self.long_note(lasting, pace, settings.density)
        {
            self.play(cause, lasting, settings, voices, events);
        }
        let usual = lasting.level - lasting.louder;
        if let Some(onset) = onset.filter(|onset| onset.level > usual - DEEP_LULL)
            && self.attention.is_ready(Cause::Onset)
        {
            self.attention.wait(Cause::Onset, STROKE_GAP);
            if self.random.f32() < self.effort {
                self.play(Cause::Onset, onset, settings, voices, events);
            }
        }
    }

    fn end_notes(&mut self, level: f32, quiet: f32, voices: &mut Voices, events: &mut Events) {
        self.notes.retain_mut(|note| {
            note.left -= 1.0 / FRAME_RATE;
            note.floor = note.floor.max(level - BELOW_CREST);
            let has_ebbed = note.cause != Cause::Onset && level < note.floor.max(quiet - EBB);
            // A key may have taken its voice.
            let goes_on = note.left > 0.0 && !has_ebbed && voices.holds_own(note.pitch as f32);
            if !goes_on {
                voices.lift_own(note.pitch as f32);
                events.report("note", &[note.pitch, 0.0]);
            }
            goes_on
        });
    }

    /// Why the lasting sound begins a note now, if it does.
    fn long_note(&mut self, sound: Sound, pace: f32, density: f32) -> Option<Cause> {
        let held = |cause| self.notes.iter().filter(|note| note.cause == cause).count();
        let (swelling, steady) = (held(Cause::Swell), held(Cause::Steady));
        let most = 1 + ((MOST_LONG - 1.0) * density).round() as usize;
        let attention = &mut self.attention;
        let has_risen = sound.level > attention.trough + RISE / pace.sqrt();
        let is_steady = swelling == 0 && sound.louder > -LULL;
        let cause = if has_risen && sound.louder > -DEEP_LULL && attention.is_ready(Cause::Swell) {
            attention.trough = sound.level;
            Cause::Swell
        } else if is_steady && attention.is_ready(Cause::Steady) {
            Cause::Steady
        } else {
            return None;
        };
        attention.wait(Cause::Swell, SWELL_GAP);
        attention.wait(Cause::Steady, STEADY_GAP * factor(&mut self.random, UNEVENNESS));
        (swelling + steady < most).then_some(cause)
    }

    fn play(
        &mut self,
        cause: Cause,
        sound: Sound,
        settings: &Settings,
        voices: &mut Voices,
        events: &mut Events,
    ) {
        if self.notes.len() == MOST_NOTES || !voices.has_room() {
            return;
        }
        let (scale, last) = (settings.scale.numbers(), self.attention.last_pitch);
        let is_free = |pitch| !voices.holds(pitch as f32);
        let Some(pitch) = choice::pitch(sound, scale, last, is_free, &mut self.random) else {
            return;
        };
        let (left, ebb) = match cause {
            Cause::Swell => (LONGEST_SWELL, EBB),
            Cause::Steady => (STEADY_LENGTH * factor(&mut self.random, UNEVENNESS), STEADY_EBB),
            Cause::Onset => (STROKE, 0.0),
        };
        let velocity = choice::velocity(sound, self.effort);
        voices.press_own(pitch as f32, velocity);
        events.report("note", &[pitch, velocity.into()]);
        self.notes.push(Note { pitch, cause, left, floor: sound.level - ebb });
        self.attention.last_pitch = Some(pitch);
    }
}
