//! What panels, plug-ins and programs can build on. Each test covers every object.

mod asking;
mod by_id;
mod effects;
mod parameters;

use rig::Player;

/// What leaves the object in answer to `messages`.
fn answers(player: &mut Player, messages: &str) -> Vec<String> {
    player.collect();
    player.send(messages);
    player.collect().into_iter().map(|(_, text)| text).collect()
}
