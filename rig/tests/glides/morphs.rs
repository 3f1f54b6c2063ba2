//! The whole sound on its way to another.

use crate::{RATE, get, play};
use noisesoff::Description;
use rig::measure::{Spectrum, level, peak};
use rig::{Player, Score, ordinary};

const SECONDS: f64 = 12.0;
/// In dB: the level below both presets and above them, the peak, and the sharpest corner.
const LIMITS: [f64; 4] = [5.0, 2.0, 3.0, 3.0];

/// It plays steadily, and `messages` come at the start.
fn steady(object: &Description, preset: &str, messages: &str) -> Vec<f32> {
    let score = ordinary::score(object, preset, SECONDS, RATE);
    let score = if messages.is_empty() { score } else { score.at(1.0, messages) };
    score.direct().channels.swap_remove(0)
}

fn sharpest(sound: &[f32]) -> f64 {
    peak(&sound.windows(3).map(|w| w[0] - 2.0 * w[1] + w[2]).collect::<Vec<_>>())
}

fn quarters(sound: &[f32]) -> Vec<f64> {
    sound.chunks_exact(sound.len() / 4).map(level).collect()
}

/// Each quarter of the morph is beside the same quarter of both presets, played alike.
#[test]
fn any_preset_morphs_to_any_other_with_no_click_hole_or_overload() {
    let (mut faults, mut worst) = (Vec::new(), [0.0_f64; 4]);
    for object in ordinary::sounding() {
        let names: Vec<_> = object.presets.iter().map(|preset| preset.name).collect();
        let measure = |sound: Vec<f32>| (quarters(&sound), peak(&sound), sharpest(&sound));
        let own: Vec<_> = names
            .iter()
            .map(|name| {
                // Steps, cracks and claps are few, so one take does not show how high they may peak.
                let is_sparse = ["walker~", "thunder~"].contains(&object.name);
                let seeds = [2, 3].into_iter().filter(|_| is_sparse);
                let others =
                    seeds.map(|seed| measure(steady(object, name, &format!("seed {seed}"))));
                others.fold(measure(steady(object, name, "")), |all, it| {
                    (all.0, all.1.max(it.1), all.2.max(it.2))
                })
            })
            .collect();
        for (first, (from, before)) in names.iter().zip(&own).enumerate() {
            // The way back passes through the same sounds.
            for (to, after) in names.iter().zip(&own).skip(first + 1) {
                let morph = format!("preset {to} {}", 1000.0 * SECONDS);
                let (levels, top, corner) = measure(steady(object, from, &morph));
                let ends = || before.0.iter().chain(&after.0).copied();
                let (low, high) = (ends().fold(0.0, f64::min), ends().fold(-200.0, f64::max));
                let excess = [
                    levels.iter().fold(0.0_f64, |most, it| most.max(low - it)),
                    levels.iter().fold(0.0_f64, |most, it| most.max(it - high)),
                    top - before.1.max(after.1),
                    corner - before.2.max(after.2),
                ];
                worst = std::array::from_fn(|index| worst[index].max(excess[index]));
                if excess.iter().zip(LIMITS).any(|(db, limit)| *db > limit) {
                    faults.push(format!("{} {from} to {to}: {excess:+.1?}", object.name));
                }
            }
        }
    }
    println!("at worst, in dB of hole, swell, peak and click: {worst:.1?}");
    assert!(faults.is_empty(), "hole, swell, peak, click: {faults:#?}");
}

#[test]
fn lists_morph_too_and_it_ends_as_the_preset() {
    let mut player = Player::new("windmachine~ gale", RATE);
    let (from, to) =
        (get(&mut player, "freqs"), get(&mut Player::new("windmachine~ silk", RATE), "freqs"));
    player.send("preset silk 2000");
    play(&mut player, 1000.0);
    for ((half, from), to) in get(&mut player, "freqs").iter().zip(from).zip(to) {
        assert!((half / (from * to).sqrt()).ln().abs() <= 0.03 * (to / from).ln().abs() + 1e-6);
    }
    for object in ordinary::sounding() {
        for pair in object.presets.windows(2) {
            let [mut morphed, mut plain] =
                [0, 1].map(|it| Player::new(&format!("{} {}", object.name, pair[it].name), RATE));
            morphed.send(&format!("preset {} 100", pair[1].name));
            play(&mut morphed, 150.0);
            play(&mut plain, 150.0);
            let [morphed, plain] = [&mut morphed, &mut plain].map(|player| {
                player.send(if ordinary::takes(object, "seed") {
                    "reset, seed 1"
                } else {
                    "reset"
                });
                ordinary::start(object).inspect(|start| player.send(start));
                level(&play(player, 1500.0))
            });
            assert!(
                (morphed - plain).abs() < 0.1,
                "{} {}: {morphed} {plain}",
                object.name,
                pair[1].name
            );
        }
    }
}

fn centroid(sound: &[f32]) -> f64 {
    Spectrum::of(sound, RATE).centroid()
}

#[test]
fn a_material_is_crossfaded_and_a_later_message_takes_over() {
    let rain = |preset: &str| Score::new(&format!("tumbler~ {preset} @seed 1 @speed 1"), 9.0);
    let [wood, tin] = ["rain", "shot"].map(|it| centroid(rain(it).in_pd().between(1.0, 9.0)));
    let along =
        |score: Score, from, to| (centroid(score.in_pd().between(from, to)) - wood) / (tin - wood);
    let morph = || rain("rain").at(1000.0, "preset shot 6000");
    let steps = [(1.0, 2.0), (3.5, 4.5), (7.0, 9.0)].map(|(from, to)| along(morph(), from, to));
    assert!(steps[0] < 0.2 && (0.25..0.75).contains(&steps[1]) && steps[2] > 0.85, "{steps:?}");
    assert!(along(morph().at(2000.0, "preset shot"), 2.1, 4.0) > 0.85);
    assert!(along(morph().at(5000.0, "preset rain"), 5.1, 7.0) < 0.15);
    let back = morph().at(3000.0, "preset rain 2000").in_pd();
    let levels = rig::measure::envelope(back.between(1.0, 9.0), RATE as usize / 4);
    let usual = level(back.between(1.0, 9.0));
    assert!(levels.iter().all(|it| (it - usual).abs() < 4.0), "{usual}: {levels:?}");
}

#[test]
fn in_pd_a_file_morphs_as_its_preset_does() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("act 2 gale.txt");
    std::fs::write(&file, Player::new("windmachine~ gale", RATE).control.sound()).unwrap();
    let take = |message: &str| {
        Score::new("windmachine~ breeze @seed 1 @speed 1", 3.0).at(500.0, message).in_pd()
    };
    let (read, preset) = (take(&format!("read {} 2000", file.display())), take("preset gale 2000"));
    for second in [0.0, 1.0, 2.0] {
        let [read, preset] = [&read, &preset].map(|it| level(it.between(second, second + 1.0)));
        assert!((read - preset).abs() < 0.1, "{second}: {read} {preset}");
    }
}

#[test]
fn a_file_whose_name_ends_in_a_number_is_read_at_once() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("take 2000"), "whistle 2\n").unwrap();
    let message = format!("read {}/take 2000, get whistle", folder.path().display());
    let take = Score::new("windmachine~", 0.1).at(0.0, &message).in_pd();
    assert_eq!(take.named("whistle")[0].numbers(), [2.0]);
}
