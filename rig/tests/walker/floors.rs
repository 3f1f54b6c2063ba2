//! Shoes on wood, stone and metal. A limit marked "real" takes in the recordings that
//! docs/models/crumpling.md lists, measured in the same way.

use crate::{STEP, steps, walk};
use rig::Score;
use rig::measure::{self, Spectrum, level, mean, peak};
use rig::texture::{HIGH, LOW, MID, Texture, assert_unlike_noise};

fn centroid(sound: &[f32]) -> f64 {
    Spectrum::of(sound, 44_100).centroid()
}

#[test]
fn floors_move_and_crack_as_real_ones_do() {
    // Real: the flutter of the low band, and the crackle of the middle and high ones.
    let hard = [5.6..15.7, 12.5..15.6, 12.6..16.2];
    let metal = [8.7..11.8, 10.0..13.1, 7.5..12.6];
    for (floor, [flutter, middle, high]) in
        [("wood", hard.clone()), ("boards", hard.clone()), ("stone", hard), ("metal", metal)]
    {
        let take = walk(floor, 16);
        let check = |what: &str, real, figure: fn(&[f32]) -> f64| {
            assert_unlike_noise(&format!("{floor} {what}"), take.sound(), 44_100, real, figure);
        };
        check("flutter", flutter, |sound| Texture::of(sound, 44_100, LOW).flutter);
        check("middle", middle, |sound| Texture::of(sound, 44_100, MID).crackle);
        check("high", high, |sound| Texture::of(sound, 44_100, HIGH).crackle);
    }
}

#[test]
fn floors_are_within_8_db_of_the_octaves_of_real_ones() {
    // Real: the median of each octave's share.
    let hard = [-14.4, -10.6, -5.0, -14.1, -20.5, -21.8, -26.9];
    let metal = [-9.5, -8.4, -5.5, -7.8, -11.8, -17.5, -28.7];
    for (floor, real) in [("stone", hard), ("metal", metal)] {
        let shares = Spectrum::of(walk(floor, 24).sound(), 44_100).shares();
        let worst = measure::worst_difference(&shares, &real);
        println!("{floor}: {worst:.1} dB at worst, {shares:.1?}");
        // The recordings themselves are up to 13 dB from that median.
        assert!(worst < 8.0, "{floor}: {shares:.1?}");
    }
}

#[test]
fn wooden_floors_are_within_8_db_of_the_octaves_that_two_real_ones_span() {
    let light = [-11.0, -5.3, -2.7, -12.3, -19.6, -31.8, -41.1];
    let heavy = [-3.9, -6.4, -13.1, -15.5, -22.6, -27.9, -30.3];
    for floor in ["wood", "boards"] {
        let shares = Spectrum::of(walk(floor, 24).sound(), 44_100).shares();
        let nearest: [f64; 7] = std::array::from_fn(|n| {
            shares[n].clamp(f64::min(light[n], heavy[n]), f64::max(light[n], heavy[n]))
        });
        let worst = measure::worst_difference(&shares, &nearest);
        println!("{floor}: {worst:.1} dB at worst, {shares:.1?}");
        assert!(worst < 8.0, "{floor}: {shares:.1?}");
    }
}

/// Leaves only the boom of `wood`.
const HOLLOW: &str = "wood @knock 0 @floor 0 @grit 0 @scuff 0";

#[test]
fn the_hollow_booms_low_and_follows_the_floors_decay() {
    let boom = |flags: &str| walk(&format!("{HOLLOW} {flags}"), 16);
    assert!(centroid(boom("").sound()) < 300.0);
    let [short, long] = ["@floorDecay 30", "@floorDecay 60"].map(|flags| {
        let fall = |step: &[f32]| level(&step[6000..9000]) - level(&step[9000..12_000]);
        mean(steps(boom(flags).sound()).map(fall))
    });
    assert!((1.6..2.3).contains(&(short / long)), "{short} {long}");
    assert!(measure::is_silent(boom("@hollow 0").sound()));
}

#[test]
fn every_walk_finds_the_same_modes_in_the_hollow_at_the_floors_pitch() {
    // The level about each of 80 multiples of `pitch`, over two octaves.
    let modes = |seed: u32, floor: f64, pitch: f64| -> Vec<f64> {
        let object = format!("walker~ {HOLLOW} @seed {seed} @floorFreq {floor} @floorDecay 500");
        let take = Score::new(&object, 24.0).at(0.0, "walk").direct();
        let spectrum = Spectrum::with_window(take.sound(), 44_100, 32_768);
        let edge = |n: u32| pitch * (f64::from(n) / 40.0).exp2();
        (0..80).map(|n| spectrum.band(edge(n), edge(n + 1))).collect()
    };
    let usual = modes(1, 200.0, 200.0);
    let unlike = |other: Vec<f64>| {
        let changes: Vec<_> = usual.iter().zip(other).map(|(a, b)| a - b).collect();
        mean(changes.windows(2).map(|two| (two[1] - two[0]).abs()))
    };
    let [again, higher, between] =
        [modes(2, 200.0, 200.0), modes(2, 260.0, 260.0), modes(2, 260.0, 200.0)].map(unlike);
    println!("the peaks differ by {again:.1}, {higher:.1} and {between:.1} dB");
    assert!(3.0 * again.max(higher) < between);
}

#[test]
fn a_step_between_the_joists_booms_more_than_one_over_a_joist() {
    let take = walk(&format!("{HOLLOW} @variety 0"), 80);
    let mut heels: Vec<_> = steps(take.sound()).map(|step| level(&step[..2000])).collect();
    heels.sort_by(f64::total_cmp);
    // A joist passes on 9 dB less.
    assert!((5.0..12.0).contains(&(heels[75] - heels[4])), "{heels:.1?}");
}

#[test]
fn heel_and_toe_strike_when_they_are_reported() {
    let take = Score::new("walker~ stone @seed 1", 6.0).at(100.0, "walk").in_pd();
    let blows = [take.named("step"), take.named("toe")].concat();
    assert_eq!(blows.len(), 20);
    for at in blows.iter().map(|heard| heard.ms / 1000.0) {
        let (before, after) =
            (take.between(at - 0.012, at - 0.004), take.between(at - 0.004, at + 0.004));
        assert!(peak(after) > peak(before) + 10.0, "at {at} s");
    }
}

#[test]
fn a_harder_shoe_floor_or_step_is_brighter() {
    for floor in ["wood", "stone", "metal"] {
        let [soft, boots, heels] = ["soft", "boots", "heels"].map(|shoe| {
            centroid(walk(&format!("{floor} @shoe {shoe} @grit 0 @scuff 0"), 8).sound())
        });
        assert!(1.2 * soft < boots && 1.2 * boots < heels, "{floor}: {soft} {boots} {heels}");
    }
    let step = |messages: &str| {
        centroid(
            Score::new("walker~ metal @seed 1 @grit 0 @scuff 0", 1.0)
                .at(100.0, messages)
                .direct()
                .sound(),
        )
    };
    // The contact's time goes as its velocity to the power -1/5, and its stiffness to -2/5.
    assert!(
        step("step 0.05") < 0.85 * step("step")
            && step("floorStiffness 1e6, step") < 0.6 * step("step")
    );
}

#[test]
fn a_floor_rings_for_its_decay_and_metal_rings_longest() {
    let settings = "@seed 1 @grit 0 @floor 1 @floorDecay 200 @floorDamping 0";
    let take = Score::new(&format!("walker~ {settings}"), 2.0).at(0.0, "step").in_pd();
    let fall = level(take.between(0.3, 0.7)) - level(take.between(1.3, 1.7));
    assert!((fall - 8.686 / 0.2).abs() < 2.0, "{fall} dB in a second");

    let rings = |late: std::ops::Range<usize>| {
        ["stone", "wood", "metal"].map(|floor| {
            let take = walk(&format!("{floor} @grit 0 @scuff 0 @variety 0 @roll 0.12"), 8);
            mean(steps(take.sound()).map(|step| level(&step[late.clone()]) - level(&step[..1000])))
        })
    };
    // Until the toe lands, wood's hollow booms almost as strongly as metal rings.
    let [stone, wood, metal] = rings(1000..3000);
    assert!(stone < wood - 6.0 && wood < metal, "{stone} {wood} {metal}");
    let [stone, wood, metal] = rings(11_000..20_000);
    assert!(stone.max(wood) < metal - 6.0, "{stone} {wood} {metal}");
}

#[test]
fn boards_creak_by_chance_while_the_foot_is_down() {
    let creaks = |chance: f64| {
        let object = format!("walker~ @seed 1 @grit 0 @creak {chance}");
        let cues = (0..40).map(|n| (1200.0 * f64::from(n), "step".to_owned()));
        let take = Score::new(&object, 48.0).cues(cues).direct();
        let each = take.sound().chunks_exact(2 * STEP);
        assert!(
            each.clone()
                .all(|step| measure::is_silent(&step[..2000]) && peak(&step[36_000..]) < -70.0)
        );
        each.filter(|step| peak(step) > -45.0).count()
    };
    assert_eq!((creaks(0.0), creaks(1.0)), (0, 40));
    assert!((12..28).contains(&creaks(0.5)));
}

#[test]
fn every_shoe_runs_on_every_preset_below_full_scale() {
    for preset in noisesoff::find("walker~").unwrap().presets {
        for shoe in ["soft", "boots", "heels"] {
            let object = format!("walker~ {} 170 @seed 1 @shoe {shoe}", preset.name);
            let peak = peak(Score::new(&object, 6.0).at(0.0, "run").direct().sound());
            assert!((-18.0..0.0).contains(&peak), "{object}: {peak}");
        }
    }
}

#[test]
fn a_floor_keeps_its_sound_at_any_rate_and_block_size() {
    let play = |rate, block| {
        Score::new("walker~ boards @seed 1", 6.0).rate(rate).block(block).at(0.0, "walk").direct()
    };
    let usual = play(44_100, 64);
    let errors: Vec<f32> =
        play(44_100, 7).sound().iter().zip(usual.sound()).map(|(a, b)| a - b).collect();
    assert!(level(&errors) < level(usual.sound()) - 60.0);
    for rate in [22_050, 96_000] {
        let [ours, wanted] =
            [&play(rate, 64), &usual].map(|take| Spectrum::of(take.sound(), take.rate).octaves());
        assert!(
            measure::worst_difference(&ours[..6], &wanted[..6]) < 1.5,
            "{rate}: {ours:.1?} {wanted:.1?}"
        );
    }
}
