//! A time after a message: glides, morphs, fades and `panic`.

mod fades;
mod morphs;
mod parameters;

use rig::Player;

const RATE: u32 = 44_100;

/// The next `ms` of its first channel.
fn play(player: &mut Player, ms: f64) -> Vec<f32> {
    let frames = (ms * f64::from(RATE) / 1000.0) as usize;
    let input = rig::ordinary::input(player.description, frames, RATE);
    player.play(frames, &[&input]).swap_remove(0)
}

/// What `get` says.
fn get(player: &mut Player, name: &str) -> Vec<f64> {
    player.collect();
    player.send(&format!("get {name}"));
    let (_, answer) = player.collect().pop().unwrap();
    answer.split(' ').skip(1).map(|word| word.parse().unwrap()).collect()
}
