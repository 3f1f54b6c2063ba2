//! `rain~` and `thunder~`, against the laws that docs/models/weather.md gives.

mod rain;
mod thunder;

use rig::Take;
use rig::measure::Spectrum;

const RATE: u32 = 44_100;

/// The part of the power in `sound` that is above `hz`, in dB.
fn treble(sound: &[f32], hz: f64) -> f64 {
    let spectrum = Spectrum::of(sound, RATE);
    spectrum.band(hz, 2e4) - spectrum.band(20.0, 2e4)
}

/// The level of the loudest 0.4 s, in dBFS.
fn loudest(take: &Take) -> f64 {
    let length = take.rate as usize / 10;
    let stretches = take.sound().windows(4 * length).step_by(length);
    stretches.map(rig::measure::level).fold(f64::MIN, f64::max)
}
