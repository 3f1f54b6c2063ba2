//! Which note a sound becomes: its colour chooses the pitch, and its level the velocity.

use super::soundscape::Sound;
use crate::dsp::chance::signed;
use fastrand::Rng;

/// Tuned, as parts of the scale: how far an octave of colour moves a note, how much further if it
/// is unusual for the place, and how far chance moves it either way.
const BY_COLOUR: f32 = 0.15;
const BY_CHANGE: f32 = 0.3;
const BY_CHANCE: f32 = 0.25;
/// Tuned: the velocity of a sound at its usual level, what each dB adds, and the limits.
const USUAL_VELOCITY: f32 = 96.0;
const VELOCITY_A_DB: f32 = 2.0;
const VELOCITIES: [f32; 2] = [48.0, 120.0];
/// Tuned: the part of the velocity that is left with no effort.
const SOFTEST: f32 = 0.3;

/// The nearest free pitch to the sound's place in `scale`, which may be in any order. It is `last`
/// only if no other is free.
pub fn pitch(
    sound: Sound,
    scale: &[f64],
    last: Option<f64>,
    is_free: impl Fn(f64) -> bool,
    random: &mut Rng,
) -> Option<f64> {
    let register = 0.5 + BY_COLOUR * sound.colour + BY_CHANGE * sound.brighter;
    let place = register.clamp(BY_CHANCE, 1.0 - BY_CHANCE) + BY_CHANCE * signed(random);
    // Comparing with an `Option` reads its unset half, which valgrind reports.
    let last = last.unwrap_or(f64::NAN);
    let distance = |pitch: f64| {
        let degree = scale.iter().filter(|other| **other < pitch).count();
        ((degree as f32 + 0.5) / scale.len() as f32 - place).abs() + f32::from(last == pitch)
    };
    let free = scale.iter().copied().filter(|pitch| is_free(*pitch));
    let nearest = free.map(|pitch| (distance(pitch), pitch)).min_by(|a, b| a.0.total_cmp(&b.0));
    nearest.map(|(_, pitch)| pitch)
}

/// A whole number, as MIDI wants. `effort` is from 0 to 1.
pub fn velocity(sound: Sound, effort: f32) -> f32 {
    let full = (USUAL_VELOCITY + VELOCITY_A_DB * sound.louder).clamp(VELOCITIES[0], VELOCITIES[1]);
    (full * (SOFTEST + (1.0 - SOFTEST) * effort)).round()
}
