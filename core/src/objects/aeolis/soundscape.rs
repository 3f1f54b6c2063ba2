//! What the place is doing: its lasting sound and its onsets, against what is usual there.

use super::ear::{FRAME_RATE, Frame};

/// Tuned: the lasting level is the median of this many frames, which a footstep does not move.
const REMEMBERED: usize = 51;
/// Tuned: an onset is this many dB above the loudest of this many frames before it.
const LEAP: f32 = 6.0;
const BEFORE: usize = 12;
/// Tuned, in s: the time constants of the lasting sound, and of what is usual.
const SMOOTHING: f32 = 0.12;
const HABIT: f32 = 5.0;
/// Tuned: what is usual for an onset is the mean of about this many.
const USUAL_ONSETS: f32 = 8.0;
/// Tuned, in dB: every level further below quiet than this is the same.
const DEPTH: f32 = 3.0;

/// A sound that may become a note.
#[derive(Clone, Copy)]
pub struct Sound {
    /// In dBFS, and in dB above what is usual.
    pub level: f32,
    pub louder: f32,
    /// In octaves above a middling sound, and above what is usual.
    pub colour: f32,
    pub brighter: f32,
}

/// A mean that forgets. It needs no time to settle, as at first it is the mean of all that it has had.
#[derive(Clone, Copy, Default)]
struct Mean {
    value: f32,
    count: f32,
}

impl Mean {
    fn take(&mut self, value: f32, longest: f32) -> f32 {
        self.count = (self.count + 1.0).min(longest);
        self.value += (value - self.value) / self.count;
        self.value
    }
}

#[derive(Default)]
struct Means {
    level: Mean,
    low: Mean,
    high: Mean,
    usual_power: Mean,
    usual_colour: Mean,
    onset_level: Mean,
    onset_colour: Mean,
}

pub struct Soundscape {
    /// In dBFS, the latest first. Only the first `heard` count.
    levels: [f32; REMEMBERED],
    heard: usize,
    means: Means,
}

impl Soundscape {
    pub fn new() -> Self {
        Self { levels: [0.0; _], heard: 0, means: Means::default() }
    }

    /// Gives the lasting sound and any onset, once it has heard enough to tell. `quiet` is in dBFS.
    pub fn follow(&mut self, frame: Frame, quiet: f32) -> Option<(Sound, Option<Sound>)> {
        self.levels.rotate_right(1);
        self.levels[0] = frame.level();
        self.heard = (self.heard + 1).min(REMEMBERED);
        (self.heard >= BEFORE + 2).then(|| (self.lasting(frame, quiet), self.onset(frame, quiet)))
    }

    fn lasting(&mut self, frame: Frame, quiet: f32) -> Sound {
        let (means, mut levels) = (&mut self.means, self.levels);
        let [short, long] = [SMOOTHING, HABIT].map(|seconds| seconds * FRAME_RATE);
        let median = *levels[..self.heard].select_nth_unstable_by(self.heard / 2, f32::total_cmp).1;
        let level = means.level.take(median.max(quiet - DEPTH), short);
        let usual = 10.0 * means.usual_power.take(10.0_f32.powf(0.1 * level), long).log10();
        let (low, high) = (means.low.take(frame.low, short), means.high.take(frame.high, short));
        let colour = Frame { low, high }.colour();
        let brighter =
            if level > quiet { colour - means.usual_colour.take(colour, long) } else { 0.0 };
        Sound { level, louder: level - usual, colour, brighter }
    }

    fn onset(&mut self, frame: Frame, quiet: f32) -> Option<Sound> {
        // It may have begun late in the last frame, so that one is passed over.
        let before = self.levels[2..][..BEFORE].iter().copied().fold(f32::MIN, f32::max);
        let (level, colour) = (self.levels[0], frame.colour());
        (level > quiet.max(before + LEAP)).then(|| Sound {
            level,
            louder: level - self.means.onset_level.take(level, USUAL_ONSETS),
            colour,
            brighter: colour - self.means.onset_colour.take(colour, USUAL_ONSETS),
        })
    }
}
