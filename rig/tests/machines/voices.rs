//! The bare barrels and ratchet, and the cracks of a fire, against their physics.

use rig::measure::{self, Spectrum};
use rig::{Contrast, Score, Take};

fn turned(text: &str, seconds: f64) -> Take {
    Score::new(&format!("{text} @speed 1"), seconds).direct()
}

#[test]
fn the_load_and_the_barrel_are_heard_in_peas_and_cannonballs() {
    for (preset, changes) in [
        ("peas", ["@size 14", "@count 100", "@material stone", "@radius 0.8"]),
        ("cannonballs", ["@size 40", "@count 60", "@material wood", "@radius 0.15"]),
    ] {
        for change in changes {
            let contrast = Contrast::between(&["", change], |change, seed| {
                turned(&format!("tumbler~ {preset} @seed {seed} {change}"), 6.0)
            });
            assert!(contrast.is_some(), "{preset} {change}");
        }
    }
}

/// Hertz: a ball stays on the wall for a time in proportion to its width.
#[test]
fn larger_things_sound_lower() {
    for (preset, sizes) in [("peas", [5, 20]), ("cannonballs", [50, 200])] {
        let [small, large] = sizes.map(|size| {
            let take = turned(&format!("tumbler~ {preset} @seed 1 @size {size}"), 6.0);
            Spectrum::of(take.sound(), take.rate).centroid()
        });
        assert!(small > 1.5 * large, "{preset}: {small} {large}");
    }
}

/// Barrels move alike when their speeds are as the root of g over the radius (Froude).
#[test]
fn things_land_as_fast_as_the_root_of_the_radius() {
    let [small, large] = [(0.2, 1.0), (0.8, 0.5)].map(|(radius, speed)| {
        let text = format!("tumbler~ peas @seed 1 @trace 1 @radius {radius} @speed {speed}");
        let take = Score::new(&text, 4.0 / speed).direct();
        let mut speeds: Vec<_> = take.named("hit").iter().map(|it| it.numbers()[0]).collect();
        speeds.sort_by(|a, b| b.total_cmp(a));
        measure::mean(speeds[..200].iter().copied())
    });
    assert!((1.8..2.2).contains(&(large / small)), "{small} {large}");
}

/// With energies as common as E^-1.5, the cracks above an amplitude A are as many as 1 / A.
#[test]
fn cracks_of_half_the_size_are_twice_as_many() {
    const APART: usize = 441;
    let even = "@pegs 0 @teeth 100 @inertia 0 @unevenness 0 @variety 0 @bodies 1 @rebounds 0";
    let alone = "@boom 0 @frame 0 @burst 0";
    let cracks = |crackle: &str| {
        let take = turned(&format!("ratchet~ hearth @seed 1 {even} {alone} {crackle}"), 80.0);
        // Each blow begins a stretch of its own.
        let sound = &take.sound()[APART - 20..];
        sound.chunks_exact(APART).map(measure::peak).collect::<Vec<_>>()
    };
    let (full, cracks) = (cracks("@crackle 0")[10], cracks(""));
    let above = |db: f64| cracks.iter().filter(|peak| **peak > full + db).count() as f64;
    assert_eq!(above(1.0), 0.0);
    for db in [-24.0, -30.0] {
        let ratio = above(db - 6.0) / above(db);
        assert!((1.7..2.4).contains(&ratio), "at {db} dB: {ratio}");
    }
}

#[test]
fn the_frame_rings_on_after_a_blow_and_is_duller_after_a_soft_one() {
    let tail = |arguments: &str| {
        let one = "@single 1 @rebounds 0 @boom 0 @decay 1";
        let text = format!("ratchet~ wood @seed 1 {one} {arguments}");
        Score::new(&text, 0.3).at(0.0, "bang").direct().between(0.02, 0.3).to_vec()
    };
    assert!(measure::level(&tail("@frame 1")) > measure::level(&tail("@frame 0")) + 20.0);
    let [soft, hard] = ["1e7", "1e11"].map(|stiffness| {
        Spectrum::of(&tail(&format!("@frame 1 @stiffness {stiffness}")), 44_100).centroid()
    });
    assert!(hard > 1.5 * soft, "{soft} {hard}");
}

#[test]
fn the_roar_grows_from_embers_to_a_blaze() {
    let [embers, hearth, blaze] = ["embers", "hearth", "blaze"].map(|preset| {
        let take = turned(&format!("ratchet~ {preset} @seed 1"), 8.0);
        Spectrum::of(take.sound(), take.rate).band(40.0, 250.0)
    });
    assert!(embers + 6.0 < hearth && hearth + 6.0 < blaze, "{embers} {hearth} {blaze}");
}
