//! The law of a slider on the page.

use noisesoff::{Message, Role};

/// A motor's slider covers what is played, in turns or metres a second. Its field takes it all.
const PLAYED: [f64; 2] = [0.0, 3.0];

/// The part of the parameter's own travel that its slider covers.
fn travel(parameter: &Message) -> [f64; 2] {
    let is_motor = parameter.role == Role::Drive && !parameter.held && parameter.min < 0.0;
    if is_motor { PLAYED.map(|end| parameter.position_of(end)) } else { [0.0, 1.0] }
}

/// To three digits, which is what the field beside it shows.
pub fn value_at(parameter: &Message, position: f64) -> f64 {
    let [low, high] = travel(parameter);
    let value = parameter.value_at(low + (high - low) * position);
    let rounded = format!("{value:.2e}").parse().unwrap_or(value);
    // The middle of a curved taper misses 0 by a rounding error.
    let is_zero = rounded.abs() < 1e-9 * parameter.max && parameter.min <= 0.0;
    if is_zero { 0.0 } else { rounded.clamp(parameter.min, parameter.max) }
}

pub fn position_of(parameter: &Message, value: f64) -> f64 {
    let [low, high] = travel(parameter);
    ((parameter.position_of(value) - low) / (high - low)).clamp(0.0, 1.0)
}
