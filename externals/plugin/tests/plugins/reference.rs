//! What the core itself plays, for a plug-in to be held against.

use noisesoff::Instrument;
use noisesoff_plugin::{PRODUCTS, Product};
use rig::measure::{Spectrum, level};

pub type Stereo = [Vec<f32>; 2];

pub fn product(name: &str) -> &'static Product {
    PRODUCTS.iter().find(|product| product.name == name).expect("a plug-in's name")
}

pub fn machines() -> impl Iterator<Item = &'static Product> {
    PRODUCTS.iter().filter(|product| product.object != "aeolis~")
}

/// The messages that the manual says a machine's key sends at velocity 100, and then when let go.
pub fn held_key(product: &Product) -> [String; 2] {
    match product.name {
        "Crush" => [format!("pressure {}", 100.0 / 127.0), "pressure 0".into()],
        "Steps" => ["walk", "stop"].map(String::from),
        "Chime" => ["start", "stop"].map(String::from),
        "Thunder" => ["bang", "release"].map(String::from),
        _ => ["start", "release"].map(String::from),
    }
}

/// Plays `cues`, each a frame and messages between commas, in blocks of `block` from frame 0.
fn play(
    mut object: Instrument,
    input: &[f32],
    frames: usize,
    block: usize,
    cues: &[(usize, &str)],
) -> Stereo {
    let [mut left, mut right] = [vec![0.0; frames], vec![0.0; frames]];
    let mut start = 0;
    while start < frames {
        let due = cues.iter().filter(|cue| cue.0 == start);
        for message in due.flat_map(|cue| cue.1.split(',')) {
            object.send(message).unwrap();
        }
        let next = cues.iter().map(|cue| cue.0).filter(|&frame| frame > start).min();
        let end = next.unwrap_or(frames).min(frames).min((start / block + 1) * block);
        let input = input.get(start..end).unwrap_or_default();
        object.process(&[input], &mut [&mut left[start..end], &mut right[start..end]]);
        start = end;
    }
    [left, right]
}

/// A machine in stereo. `arguments` are those of an object box.
pub fn machine(
    product: &Product,
    arguments: &str,
    [rate, frames, block]: [usize; 3],
    cues: &[(usize, &str)],
) -> Stereo {
    let text = format!("{} {arguments} @channels 2", product.object);
    play(Instrument::new(&text, rate as f64).unwrap(), &[], frames, block, cues)
}

/// One `aeolis~` for each side.
pub fn aeolis(
    arguments: &str,
    [rate, block]: [usize; 2],
    input: &Stereo,
    cues: &[(usize, &str)],
) -> Stereo {
    input.each_ref().map(|side| {
        let object = Instrument::new(&format!("aeolis~ {arguments}"), rate as f64).unwrap();
        let [sound, _] = play(object, side, side.len(), block, cues);
        sound
    })
}

pub fn soundscape(frames: usize) -> Stereo {
    [1, 2].map(|seed| rig::signals::white_noise(frames, 0.2, seed))
}

/// How far the difference between two takes lies below the first, in dB.
pub fn agreement(first: &Stereo, second: &Stereo) -> f64 {
    let (first, second) = (first.concat(), second.concat());
    assert_eq!(first.len(), second.len());
    let difference: Vec<f32> = first.iter().zip(&second).map(|(a, b)| a - b).collect();
    level(&first) - level(&difference)
}

#[track_caller]
pub fn assert_same(what: &str, plugin: &Stereo, core: &Stereo) {
    assert!(level(&core.concat()) > -65.0, "{what}: the core is all but silent");
    assert!(plugin == core, "{what} differs, by {:.0} dB less", agreement(core, plugin));
}

/// The MIDI pitch of the strongest sound within three semitones of `near`.
pub fn pitch(sound: &[f32], rate: usize, near: f64) -> f64 {
    let hertz = |pitch: f64| 440.0 * ((pitch - 69.0) / 12.0).exp2();
    let spectrum = Spectrum::with_window(sound, rate as u32, 1 << 14);
    69.0 + 12.0 * (spectrum.strongest(hertz(near - 3.0), hertz(near + 3.0)) / 440.0).log2()
}
