//! The noise that a peg lets loose, and its echoes.

use super::settings::Settings;
use crate::dsp::chance;
use crate::physics::air::{Bands, Burst, Field};
use crate::physics::body::irregularity;
use fastrand::Rng;

/// Tuned: the RMS at a burst's height, for each m/s of the blow.
const LOUDNESS: f32 = 0.05;
/// Tuned: at full variety, the octaves either way in a burst's times, pitch and amplitude.
const TIME_VARIETY: f32 = 0.8;
const PITCH_VARIETY: f32 = 0.9;
const LEVEL_VARIETY: f32 = 0.35;
/// Like the cylinders of an engine, so many pegs in turn each have a character of their own.
const CYLINDERS: usize = 8;
/// Tuned: the walls that give a separate echo, and the first one's amplitude at `echo 1`.
const WALLS: usize = 3;
const WALL_GAIN: f32 = 0.8;
/// Tuned: bursts shorter than this, in s, come too thickly for their echoes to be told apart.
const SHORTEST_ECHOED: f32 = 0.015;

/// Peg number `turn` strikes at `velocity` m/s. Its times are `stretch` times the usual.
pub fn release(
    turn: usize,
    velocity: f32,
    place: f32,
    stretch: f32,
    settings: &Settings,
    field: &mut Field,
    random: &mut Rng,
) {
    let mut vary = |octaves: f32, which: usize| {
        let own = irregularity(3000 + 4 * (turn % CYLINDERS) + which);
        (octaves * settings.variety * (0.5 * own + 0.7 * chance::signed(random))).exp2()
    };
    let level = LOUDNESS * settings.burst * settings.loudness * velocity * vary(LEVEL_VARIETY, 0);
    let pitch = settings.burst_freq * vary(PITCH_VARIETY, 1);
    let burst = Burst {
        power: Bands::hump(pitch, settings.burst_band) * level.powi(2),
        delay: 0.0,
        rise: stretch * settings.burst_attack / 1000.0 * vary(TIME_VARIETY, 2),
        decay: stretch * settings.burst_decay / 1000.0 * vary(TIME_VARIETY, 3),
        tearing: settings.splinter,
        place,
    };
    let echo_decay = stretch.sqrt() * settings.echo_decay / 1000.0;
    field.reverberate(settings.echo.powi(2), echo_decay);
    field.launch(burst);
    if settings.echo == 0.0 || burst.decay < SHORTEST_ECHOED {
        return;
    }
    // Each is later, duller and more smeared than the last.
    let mut echo = burst;
    for wall in 1..=WALLS {
        echo.delay += echo_decay * (0.35 + 0.9 * random.f32());
        let gain = WALL_GAIN
            * settings.echo
            * (0.4 + 0.6 * random.f32())
            * (-0.7 * echo.delay / echo_decay).exp();
        echo.power = burst.power * Bands::left_after(echo.delay, 2.0 * echo_decay) * gain.powi(2);
        echo.rise = burst.rise + 0.008 * wall as f32;
        echo.place = chance::signed(random);
        field.launch(echo);
    }
}
