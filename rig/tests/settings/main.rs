//! Settings files and dumps: reading them, however they were typed, and writing them safely.

mod dumps;
mod reading;
mod typed;
mod writing;

use rig::{Player, Score};
use std::path::Path;

/// The lines that `dump sound` gives for a box.
fn sound(text: &str) -> Vec<String> {
    let mut player = Player::new(text, 44_100);
    assert_eq!(player.console, [""; 0]);
    player.send("dump sound");
    player.collect().into_iter().map(|(_, text)| text).collect()
}

/// Pd's console and the sound, after a box that reads `file`.
fn load(text: &str, file: &Path) -> (Vec<String>, Vec<String>) {
    let score = Score::new(text, 0.01).at(0.0, &format!("read {}, dump sound", file.display()));
    let take = score.try_in_pd(Default::default()).unwrap();
    let respell = |line: &str| {
        let words = line.split(' ').map(|word| noisesoff::Atom::parse(word).to_string());
        words.collect::<Vec<_>>().join(" ")
    };
    (take.console, take.heard.iter().map(|heard| respell(&heard.text)).collect())
}
