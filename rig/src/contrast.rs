//! Whether two settings sound different. Waveforms cannot say: the least change to a random sound
//! gives other samples. So spectra and envelopes are compared, against what seeds alone change.

use crate::Take;
use crate::measure::{Spectrum, decibels, deviation, mean};
use realfft::{RealFftPlanner, RealToComplex};
use std::collections::{BTreeMap, BTreeSet};
use std::f32::consts::PI;
use std::f64::consts::SQRT_2;
use std::fmt;
use std::sync::{Arc, LazyLock};

/// About the least change of level that is heard, in dB.
const AUDIBLE: f64 = 1.0;
/// Numbers of seeds, each with the deviations between seeds by which a figure must then differ
/// beyond [`AUDIBLE`]. Chance reaches each less than once in 10,000 figures.
const ROUNDS: [(u32, f64); 3] = [(3, 14.0), (6, 4.0), (12, 2.0)];
/// With fewer deviations than this in every figure, more seeds are not worth playing.
const DOUBTFUL: f64 = 1.5;
/// A figure is left more to chance if it spreads by this many of the other setting's deviations.
const LOOSER: f64 = 4.0;
/// The power that is taken for silence: -70 dBFS.
const SILENCE: f64 = 1e-7;
/// A part of a sound with less than this share of its power is masked: -40 dB.
const MASKED: f64 = 1e-4;
/// The step of the envelope, and of the finer one whose spectrum is taken, in s.
const FRAME: f64 = 0.1;
const FINE_FRAME: f64 = 0.002;
/// The samples in each spectrum.
const WINDOW: usize = 4096;
/// Movement of less than this share of the envelope's power is not heard: -30 dB.
const STEADY: f64 = 1e-3;

/// Levels in dB, by what they measure.
type Figures = BTreeMap<String, f64>;

/// One figure at two settings.
#[derive(Clone, Debug)]
pub struct Contrast {
    /// What it measures.
    pub figure: String,
    /// At each setting, its value for each seed, in dB.
    values: [Vec<f64>; 2],
}

impl Contrast {
    /// The clearest difference between two `settings`, if any is audible and is more than seeds
    /// give. `play` takes one of them and a seed. More seeds are played only while there is doubt.
    pub fn between<S>(settings: &[S; 2], play: impl Fn(&S, u32) -> Take) -> Option<Self> {
        let first = settings.each_ref().map(|setting| play(setting, 1));
        if are_same(&first) {
            return None;
        }
        let mut heard = first.each_ref().map(|take| vec![figures(take)]);
        Self::clearest(&heard, |it| it.shift(0.0))?;
        for (seeds, deviations) in ROUNDS {
            for (setting, heard) in settings.iter().zip(&mut heard) {
                let unheard = heard.len() as u32 + 1..=seeds;
                heard.extend(unheard.map(|seed| figures(&play(setting, seed))));
            }
            if let Some(contrast) = Self::clearest(&heard, |it| it.shift(deviations)) {
                return Some(contrast);
            }
            Self::clearest(&heard, |it| it.shift(DOUBTFUL).max(it.loosening(DOUBTFUL)))?;
        }
        // Only now: a few seeds may all miss an event that half of the others have.
        Self::clearest(&heard, |it| it.loosening(LOOSER))
    }

    /// The figure with the greatest `margin`, if that is audible.
    fn clearest(heard: &[Vec<Figures>; 2], margin: impl Fn(&Self) -> f64) -> Option<Self> {
        let names: BTreeSet<&String> = heard.iter().flatten().flat_map(Figures::keys).collect();
        let weigh = |name: &String| {
            let read = |figures: &Figures| figures.get(name).copied().unwrap_or(decibels(SILENCE));
            let values = heard.each_ref().map(|takes| takes.iter().map(read).collect());
            let contrast = Self { figure: name.clone(), values };
            (margin(&contrast), contrast)
        };
        let audible = names.into_iter().map(weigh).filter(|(margin, _)| *margin > AUDIBLE);
        audible.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, contrast)| contrast)
    }

    /// The dB by which the means differ, beyond so many `deviations` between seeds.
    fn shift(&self, deviations: f64) -> f64 {
        let ([one, other], [a, b]) = (self.means(), self.scatters());
        (one - other).abs() - deviations * a.hypot(b) / SQRT_2
    }

    /// The dB by which one setting's seeds spread, beyond so many `deviations` of the other's.
    /// Gusts change this and not the mean.
    fn loosening(&self, deviations: f64) -> f64 {
        let ([one, other], [a, b]) = (&self.values, self.scatters());
        (middle_spread(one) - deviations * b).max(middle_spread(other) - deviations * a)
    }

    fn means(&self) -> [f64; 2] {
        self.values.each_ref().map(|values| mean(values.iter().copied()))
    }

    /// The standard deviation between seeds, as estimated from these few.
    fn scatters(&self) -> [f64; 2] {
        let seeds = self.values[0].len() as f64;
        self.values.each_ref().map(|it| deviation(it) * (seeds / (seeds - 1.0).max(1.0)).sqrt())
    }
}

impl fmt::Display for Contrast {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (figure, [one, other], [a, b]) = (&self.figure, self.means(), self.scatters());
        write!(f, "{figure} goes from {one:.1} ± {a:.1} to {other:.1} ± {b:.1} dB")
    }
}

/// The median distance from the median, which one odd take does not move.
fn middle_spread(values: &[f64]) -> f64 {
    let median = |mut values: Vec<f64>| {
        values.sort_by(f64::total_cmp);
        values[values.len() / 2]
    };
    let centre = median(values.to_vec());
    median(values.iter().map(|value| (value - centre).abs()).collect())
}

/// Whether the samples agree so closely that nothing need be measured.
fn are_same([one, other]: &[Take; 2]) -> bool {
    let pairs = one.channels.iter().zip(&other.channels).flat_map(|(a, b)| a.iter().zip(b));
    let (power, error) =
        pairs.fold((0.0, 0.0), |(power, error), (a, b)| (power + a * a, error + (a - b) * (a - b)));
    !one.channels.is_empty() && f64::from(error) <= 0.01 * MASKED * f64::from(power)
}

fn figures(take: &Take) -> Figures {
    if take.channels.is_empty() { of_messages(take) } else { of_sound(take.sound(), take.rate) }
}

/// Its envelope and that envelope's spectrum; and each third-octave's level, peak and swell.
fn of_sound(sound: &[f32], rate: u32) -> Figures {
    let frames = |seconds: f64| sound.chunks_exact((seconds * f64::from(rate)) as usize).map(power);
    let whole = power(sound);
    let level = |power: f64| decibels(power + SILENCE + MASKED * whole);
    let mut figures = Figures::from([("the level".into(), level(whole))]);

    let levels: Vec<f64> = frames(FRAME).map(level).collect();
    figures.insert("the swell".into(), unevenness(&levels));
    // The rise from silence hides a slighter swell after it.
    figures.insert("the later swell".into(), unevenness(&levels[levels.len() / 4..]));
    for (frame, level) in levels.into_iter().enumerate() {
        figures.insert(format!("the level at {:.1} s", frame as f64 * FRAME), level);
    }
    let envelope: Vec<f32> = frames(FINE_FRAME).map(|power| power.sqrt() as f32).collect();
    let movement = Spectrum::with_window(&envelope, FINE_FRAME.recip() as u32, 256);
    for centre in (2..=7).map(|octave| f64::from(1 << octave)) {
        let power: f64 = movement.bins(centre / SQRT_2, centre * SQRT_2).map(|bin| bin.1).sum();
        let depth = power / (whole + SILENCE / STEADY);
        figures.insert(format!("the movement at {centre} Hz"), decibels(depth + STEADY));
    }

    let spectra = spectra(sound);
    let bin = |hz: f64| ((hz / f64::from(rate) * WINDOW as f64) as usize).min(WINDOW / 2);
    for centre in (-13..=12).map(|third| 1000.0 * (f64::from(third) / 3.0).exp2()) {
        let bins = bin(centre / SQRT_2.cbrt())..bin(centre * SQRT_2.cbrt());
        let in_band = |spectrum: &Vec<f32>| f64::from(spectrum[bins.clone()].iter().sum::<f32>());
        let powers: Vec<f64> = spectra.iter().map(in_band).collect();
        let course: Vec<f64> = powers.iter().copied().map(level).collect();
        let in_bin = |bin: usize| mean(spectra.iter().map(|spectrum| f64::from(spectrum[bin])));
        let strongest = bins.clone().map(in_bin).fold(0.0, f64::max);
        figures.insert(format!("the band at {centre:.0} Hz"), level(mean(powers)));
        figures.insert(format!("the peak near {centre:.0} Hz"), level(strongest));
        figures.insert(format!("the swell at {centre:.0} Hz"), unevenness(&course));
    }
    figures
}

fn power(sound: &[f32]) -> f64 {
    mean(sound.iter().map(|&sample| f64::from(sample).powi(2)))
}

/// The deviation of some `levels`, as a figure that grows by 6 dB when it doubles and is heard.
fn unevenness(levels: &[f64]) -> f64 {
    decibels(deviation(levels).powi(2) + (2.0 * AUDIBLE).powi(2))
}

/// The power in each bin of each Hann window. They overlap by half.
fn spectra(sound: &[f32]) -> Vec<Vec<f32>> {
    static HANN: LazyLock<Vec<f32>> = LazyLock::new(|| {
        (0..WINDOW).map(|n| (PI * n as f32 / WINDOW as f32).sin().powi(2)).collect()
    });
    static TRANSFORM: LazyLock<Arc<dyn RealToComplex<f32>>> =
        LazyLock::new(|| RealFftPlanner::new().plan_fft_forward(WINDOW));
    let (mut bins, scale) = (TRANSFORM.make_output_vec(), 2.0 / (0.375 * (WINDOW * WINDOW) as f32));
    let spectrum = |window: &[f32]| {
        let mut samples: Vec<f32> = window.iter().zip(&*HANN).map(|(a, b)| a * b).collect();
        TRANSFORM.process(&mut samples, &mut bins).expect("the lengths match");
        bins.iter().map(|bin| bin.norm_sqr() * scale).collect()
    };
    // Silence before it puts an onset in the middle of a window, where it counts.
    [&[0.0; WINDOW / 2], sound].concat().windows(WINDOW).step_by(WINDOW / 2).map(spectrum).collect()
}

/// For each kind of message at the left outlet: their size and spread, and their course.
fn of_messages(take: &Take) -> Figures {
    let mut kinds: BTreeMap<String, Vec<(f64, f64)>> = BTreeMap::new();
    for heard in take.heard.iter().filter(|heard| heard.outlet == 0) {
        let kind = heard.text.chars().filter(char::is_ascii_alphabetic).collect();
        kinds.entry(kind).or_default().extend(heard.numbers().last().map(|it| (heard.ms, *it)));
    }
    let mut figures = Figures::new();
    for (kind, sent) in kinds.iter().filter(|(_, sent)| !sent.is_empty()) {
        let values: Vec<f64> = sent.iter().map(|(_, value)| *value).collect();
        let whole = mean(values.iter().map(|value| value * value));
        let level = |power: f64| decibels(power + SILENCE + MASKED * whole);
        figures.insert(format!("the size of {kind}"), level(whole));
        figures.insert(format!("the spread of {kind}"), level(deviation(&values).powi(2)));
        let frame = |ms: f64| (ms / 1000.0 / FRAME).floor() * FRAME;
        for part in sent.chunk_by(|a, b| frame(a.0) == frame(b.0)) {
            let power = mean(part.iter().map(|(_, value)| value * value));
            figures.insert(format!("{kind} at {:.1} s", frame(part[0].0)), level(power));
        }
    }
    figures
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signals::white_noise;

    /// Noise as it is, against other noise after `change`, which takes the time in s and two
    /// neighbouring samples.
    fn contrast(change: fn(f32, f32, f32) -> f32) -> Option<String> {
        let play = |&changed: &bool, seed: u32| {
            let noise = white_noise(44_101, 0.2, u64::from(2 * seed + u32::from(changed)));
            let sample = |(n, pair): (usize, &[f32])| {
                if changed { change(n as f32 / 44_100.0, pair[0], pair[1]) } else { pair[0] }
            };
            let channels = vec![noise.windows(2).enumerate().map(sample).collect()];
            Take { rate: 44_100, channels, ..Take::default() }
        };
        Contrast::between(&[false, true], play).map(|it| it.figure)
    }

    #[test]
    fn other_noise_is_no_contrast_but_another_level_colour_or_course_is() {
        assert_eq!(contrast(|_, sample, _| sample * 1.05), None);
        assert!(contrast(|_, sample, _| sample * 1.2).is_some());
        assert!(contrast(|_, a, b| (a - b) * 0.707).unwrap().ends_with("Hz"));
        let late = contrast(|time, sample, _| if time < 0.9 { sample } else { 0.5 * sample });
        assert_eq!(late.unwrap(), "the level at 0.9 s");
        let throbbing = contrast(|time, sample, _| sample * (1.0 + 0.3 * (200.0 * time).sin()));
        assert_eq!(throbbing.unwrap(), "the movement at 32 Hz");
    }
}
