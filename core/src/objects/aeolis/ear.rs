//! Measures the level and colour of the soundscape, a frame at a time.

use std::f32::consts::PI;

/// Frames a second.
pub const FRAME_RATE: f32 = 100.0;
/// Tuned, in Hz. Rumble and hiss outside this band hardly sound in a note, and every rate holds it.
const BAND: [f32; 2] = [100.0, 6000.0];
/// Tuned, in Hz: the colour of a sound that is neither dull nor bright.
const MIDDLE: f32 = 800.0;
/// The power of silence, -140 dBFS, so that it has a level and a colour.
const FAINTEST: f32 = 1e-14;

/// The mean power on each side of [`MIDDLE`].
#[derive(Clone, Copy, Default)]
pub struct Frame {
    pub low: f32,
    pub high: f32,
}

impl Frame {
    /// In dBFS.
    pub fn level(self) -> f32 {
        10.0 * (self.low + self.high + FAINTEST).log10()
    }

    /// In octaves above [`MIDDLE`]. For a pure tone this is its frequency.
    pub fn colour(self) -> f32 {
        0.5 * ((self.high + FAINTEST) / (self.low + FAINTEST)).log2()
    }
}

/// A first-order low-pass whose power, with that of what it leaves, adds up to the input's.
#[derive(Clone, Copy, Default)]
struct Crossover {
    gain: f32,
    state: f32,
}

impl Crossover {
    fn new(cutoff: f32, rate: f32) -> Self {
        let slope = (PI * (cutoff / rate).min(0.45)).tan();
        Self { gain: slope / (1.0 + slope), state: 0.0 }
    }

    #[inline(always)]
    fn low(&mut self, sample: f32) -> f32 {
        let step = (sample - self.state) * self.gain;
        let low = self.state + step;
        self.state = low + step;
        low
    }
}

#[derive(Clone, Copy, Default)]
pub struct Ear {
    rumble: [Crossover; 2],
    hiss: [Crossover; 2],
    middle: Crossover,
    sums: Frame,
    /// The samples in a frame, and those still to come. The fraction is carried over.
    length: f32,
    left: f32,
}

impl Ear {
    pub fn new(rate: f32) -> Self {
        let [rumble, hiss] = BAND.map(|cutoff| [Crossover::new(cutoff, rate); 2]);
        let (middle, length) = (Crossover::new(MIDDLE, rate), rate / FRAME_RATE);
        Self { rumble, hiss, middle, sums: Frame::default(), length, left: length }
    }

    pub fn samples_left(&self) -> usize {
        self.left.ceil() as usize
    }

    /// Takes no more than [`Self::samples_left`], and gives the frame if that ends it.
    pub fn hear(&mut self, samples: &[f32]) -> Option<Frame> {
        for &sample in samples {
            let sample = self.rumble.iter_mut().fold(sample, |sound, it| sound - it.low(sound));
            let sample = self.hiss.iter_mut().fold(sample, |sound, it| it.low(sound));
            let low = self.middle.low(sample);
            self.sums.low += low * low;
            self.sums.high += (sample - low) * (sample - low);
        }
        self.left -= samples.len() as f32;
        (self.left <= 0.0).then(|| {
            self.left += self.length;
            let Frame { low, high } = std::mem::take(&mut self.sums);
            Frame { low: low / self.length, high: high / self.length }
        })
    }
}
