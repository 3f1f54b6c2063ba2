//! `chimeball~` against "Wind Chime in a Box", geometry and the physics of pendulums.

mod instrument;

use rig::measure::{Spectrum, envelope, is_silent, level, mean, peak, worst_difference};
use rig::signals::Sensor;
use rig::{Heard, Player, Score, Take};
use std::f64::consts::TAU;

const RATE: u32 = 44_100;
const MODELS: [&str; 2] = ["@model box", "@model pendulum"];
const WOODEN_BAR: [f64; 6] = [1.0, 2.572, 4.644, 6.984, 9.723, 12.0];
/// Every bar at 440 Hz, with nothing but its partials.
const PLAIN: &str = "@pitches 69 69 69 69 @knock 0";

fn chime(flags: &str, seconds: f64) -> Score {
    Score::new(&format!("chimeball~ @seed 1 {flags}"), seconds)
}

fn started(flags: &str, seconds: f64) -> Score {
    chime(flags, seconds).at(0.0, "start")
}

#[derive(Clone, Copy, Debug)]
struct Hit {
    /// Up to a block late.
    seconds: f64,
    bar: usize,
    speed: f64,
}

fn hits(take: &Take) -> Vec<Hit> {
    let hit = |heard: &Heard| {
        let numbers = heard.numbers();
        Hit { seconds: heard.ms / 1000.0, bar: numbers[0] as usize, speed: numbers[1] }
    };
    take.named("hit").into_iter().map(hit).collect()
}

/// The hits with no other for 0.15 s on either side.
fn lone_hits(take: &Take) -> Vec<Hit> {
    let alone = |three: &&[Hit]| three.windows(2).all(|two| two[1].seconds - two[0].seconds > 0.15);
    hits(take).windows(3).filter(alone).map(|three| three[1]).collect()
}

/// The ring of the first hit, from its first sample.
fn one_ring(flags: &str, rate: u32) -> Vec<f32> {
    let score = started(&format!("{PLAIN} {flags}"), 1.5).rate(rate);
    let first = hits(&score.direct())[0];
    let take = score.at(1000.0 * first.seconds + 3.0, "stop").in_pd();
    assert_eq!(hits(&take).len(), 1);
    take.sound().iter().copied().skip_while(|&sample| sample == 0.0).collect()
}

/// The level of each partial of a bar at 440 Hz, in 40 ms from `seconds`.
fn partial_levels(ring: &[f32], rate: u32, seconds: f64) -> [f64; 6] {
    let part = &ring[(seconds * f64::from(rate)) as usize..][..rate as usize / 25];
    let spectrum = Spectrum::with_window(part, rate, part.len());
    WOODEN_BAR.map(|ratio| spectrum.band(440.0 * ratio - 150.0, 440.0 * ratio + 150.0))
}

#[test]
fn partials_have_the_ratios_of_a_wooden_bar_or_a_free_tube() {
    // The modes of a free beam go as the squares of the roots of cos x cosh x = 1.
    let tube = [4.730, 7.853, 10.996, 14.137, 17.279, 20.420].map(|x: f64| (x / 4.730).powi(2));
    for (flags, ratios) in [("", WOODEN_BAR), ("@preset metal", tube)] {
        for rate in [22_050, RATE, 192_000] {
            let spectrum = Spectrum::of(&one_ring(flags, rate), rate);
            let errors = ratios.map(|ratio| {
                spectrum.strongest(400.0 * ratio, 480.0 * ratio) / (440.0 * ratio) - 1.0
            });
            let worst = 100.0 * worst_difference(&errors, &[0.0; 6]);
            println!("'{flags}' at {rate} Hz: within {worst:.3}%");
            assert!(worst < 0.5);
        }
    }
}

#[test]
fn partial_n_has_one_nth_of_the_level_and_of_the_decay_time() {
    for rate in [22_050, RATE, 192_000] {
        let ring = one_ring("@sustain 2000", rate);
        let [early, late] = [0.02, 0.22].map(|seconds| partial_levels(&ring, rate, seconds));
        let at_start = |index: usize| early[index] + (early[index] - late[index]) * 0.04 / 0.2;
        for index in 0..6 {
            let (order, fall) = (index as f64 + 1.0, 60.0 * 0.2 / (early[index] - late[index]));
            assert!((fall * order / 2.0 - 1.0).abs() < 0.02, "partial {order} lasts {fall} s");
            assert!((at_start(0) - at_start(index) - 20.0 * order.log10()).abs() < 0.3);
        }
    }
}

#[test]
fn damping_shortens_partial_n_by_a_further_power_of_n() {
    let ring = one_ring("@sustain 8000 @damping 0.6", RATE);
    let [early, late] = [0.02, 0.22].map(|seconds| partial_levels(&ring, RATE, seconds));
    for index in 0..6 {
        let (order, fall) = (index as f64 + 1.0, 60.0 * 0.2 / (early[index] - late[index]));
        assert!((fall * order.powf(1.6) / 8.0 - 1.0).abs() < 0.02, "partial {order}: {fall} s");
    }
}

/// How many times the level leaps, from one 5 ms to the next.
fn onsets(take: &Take) -> usize {
    let levels = envelope(&take.channels[0], RATE as usize / 200);
    let leaps: Vec<_> = levels.windows(2).map(|two| two[1] > two[0].max(-70.0) + 6.0).collect();
    leaps.windows(2).filter(|two| !two[0] && two[1]).count()
}

#[test]
fn jostled_bars_answer_each_hit_with_a_flurry_and_leave_its_rhythm_alone() {
    for model in MODELS {
        for preset in ["metal", "bamboo"] {
            // Rings so short that each contact stands alone.
            let play = |jostle| {
                started(&format!("{model} @preset {preset} @sustain 20 @width 0 {jostle}"), 30.0)
                    .direct()
            };
            let [rigid, usual, close] = ["@jostle 0", "", "@jostle 1"].map(play);
            assert!(rigid.heard == usual.heard && rigid.heard == close.heard);
            let counts = [&rigid, &usual, &close].map(onsets);
            println!("{model}, {preset}: {} hits, {counts:?} contacts", hits(&rigid).len());
            assert!(counts[0] <= hits(&rigid).len());
            assert!(2 * counts[1] > 3 * counts[0] && counts[2] > counts[1]);
        }
    }
}

#[test]
fn the_bars_beyond_the_four_of_the_box_sound_only_when_jostled() {
    // The fifth tube of `metal` is an E.
    let [rigid, usual] = ["@jostle 0", ""].map(|jostle| {
        let take = started(&format!("@preset metal {jostle}"), 20.0).direct();
        Spectrum::of(take.sound(), RATE).band(650.0, 668.0)
    });
    assert!(usual > -50.0 && usual > rigid + 12.0, "{rigid} {usual}");
}

#[test]
fn a_flurry_dies_away_after_stop_and_the_seed_then_repeats_it() {
    let score = chime("@preset bamboo", 14.0).at(0.0, "start").at(3000.0, "stop");
    let take = score.rate(8000).at(8000.0, "seed 1, start").direct();
    assert!(is_silent(take.between(7.0, 8.0)) && take.between(0.0, 3.0) == take.between(8.0, 11.0));
}

#[test]
fn higher_partials_rise_sooner_and_bright_lifts_them() {
    let ring = one_ring("@attack 200 @sustain 30000", RATE);
    let [early, late] = [0.0, 0.25].map(|seconds| partial_levels(&ring, RATE, seconds));
    let rises: Vec<_> = early.iter().zip(late).map(|(early, late)| early - late).collect();
    assert!(rises.is_sorted() && rises[0] < -9.0 && rises[5] > -1.0, "{rises:.1?}");

    let centroids = [0.0, 0.5, 1.0]
        .map(|bright| Spectrum::of(&one_ring(&format!("@bright {bright}"), RATE), RATE).centroid());
    assert!(centroids.is_sorted() && centroids[2] > 2.0 * centroids[0], "{centroids:.0?}");
}

#[test]
fn hits_fall_on_the_sample_that_geometry_and_loss_predict() {
    let score = started("@trace 1 @interval 60000 @loss 0.2 @sustain 20", 3.0);
    // Pd prints too few digits to aim by. The first report is from before the throw.
    let aimed = score.direct();
    let [before, mut place] = [1, 2].map(|index| aimed.named("ball")[index].numbers());
    let mut velocity = [0, 1].map(|axis| (place[axis] - before[axis]) / 0.02);

    let take = score.in_pd();
    let starts = |n: &usize| take.sound()[*n] != 0.0 && is_silent(&take.sound()[n - 8..*n]);
    let onsets: Vec<_> = (8..take.sound().len()).filter(starts).collect();
    assert!(onsets.len() >= 6 && onsets.len() == hits(&take).len());
    let mut seconds = 0.04;
    for (onset, hit) in onsets.into_iter().zip(hits(&take)) {
        let until = [0, 1].map(|axis| (velocity[axis].signum() - place[axis]) / velocity[axis]);
        let axis = usize::from(until[1] < until[0]);
        seconds += until[axis];
        place = [0, 1].map(|each| place[each] + velocity[each] * until[axis]).to_vec();
        let late = onset as f64 - seconds * f64::from(RATE);
        assert!((-0.1..1.1).contains(&late), "{hit:?} is {late} samples late");
        assert_eq!(hit.bar, [[0, 2], [3, 1]][axis][usize::from(velocity[axis] > 0.0)]);
        // The box is 0.1 m wide.
        assert!((hit.speed / (0.05 * velocity[axis].abs()) - 1.0).abs() < 1e-4);
        velocity[axis] = -velocity[axis];
        velocity = velocity.map(|part| part * 0.8_f64.sqrt());
    }
}

#[test]
fn loudness_follows_speed_and_each_wall_has_its_place() {
    let take = started(&format!("{PLAIN} @partials 1 @sustain 100 @width 1"), 40.0).in_pd();
    let (mut gains, mut balances) = (Vec::new(), [f64::NAN; 4]);
    for hit in lone_hits(&take).iter().filter(|hit| hit.speed < 0.4) {
        let start = ((hit.seconds - 0.005) * f64::from(RATE)) as usize;
        let [left, right] = [0, 1].map(|side| &take.channels[side][start..][..4410]);
        gains.push(level(&[left, right].concat()) - 20.0 * hit.speed.log10());
        balances[hit.bar] = level(right) - level(left);
    }
    assert!(gains.len() > 30 && gains.iter().all(|gain| (gain - gains[0]).abs() < 0.3));
    let [left, top, right, bottom] = balances;
    assert!(left < -40.0 && right > 40.0, "{balances:.1?}");
    assert!((-6.0..-3.0).contains(&top) && (3.0..6.0).contains(&bottom), "{balances:.1?}");
}

#[test]
fn gusts_come_on_time_with_random_strength() {
    // With no loss, only a gust changes how fast the ball crosses the box.
    let all = hits(&started("@loss 0 @interval 1500 @wind 8", 60.0).direct());
    let across: Vec<_> = all.iter().filter(|hit| hit.bar % 2 == 0).collect();
    let clear = |hit: &Hit| (0.01..1.49).contains(&(hit.seconds % 1.5));
    let (mut faster, mut slower) = (0, 0);
    for pair in across.windows(2).filter(|pair| clear(pair[0]) && clear(pair[1])) {
        let gusted = (pair[0].seconds / 1.5).floor() != (pair[1].seconds / 1.5).floor();
        assert_eq!(pair[0].speed != pair[1].speed, gusted, "{pair:?}");
        faster += u32::from(pair[1].speed > pair[0].speed);
        slower += u32::from(pair[1].speed < pair[0].speed);
    }
    assert!(faster > 10 && slower > 10);
}

#[test]
fn walls_gain_energy_from_hits_and_lose_it_at_a_constant_rate() {
    let score = started("@trace 1 @dissipation 0.1", 5.0);
    let first = hits(&score.direct())[0];
    let take = score.at(1000.0 * first.seconds + 3.0, "stop").direct();
    let reports = take.named("energy");
    for report in reports.iter().filter(|report| report.ms > 1000.0 * first.seconds) {
        let mut wanted = [0.0; 4];
        wanted[first.bar] =
            (2.0 * first.speed - 0.1 * (report.ms / 1000.0 - first.seconds)).max(0.0);
        assert!(worst_difference(&report.numbers(), &wanted) < 1e-3, "{report:?}");
    }
    assert!(reports.len() > 50 && reports[reports.len() - 1].numbers() == [0.0; 4]);
}

#[test]
fn detuning_grows_with_wall_energy() {
    let flags = "@partials 1 @sustain 150 @detune 100 @dissipation 0.2 @trace 1";
    let take = started(&format!("{PLAIN} {flags}"), 240.0).rate(8000).direct();
    let reports = take.named("energy");
    let mut groups = [const { Vec::new() }; 3];
    for hit in lone_hits(&take) {
        let before = reports.partition_point(|report| report.ms < 1000.0 * hit.seconds - 1.0) - 1;
        let energy = reports[before].numbers()[hit.bar];
        let ring = Spectrum::of(take.between(hit.seconds, hit.seconds + 0.128), 8000);
        let cents = 1200.0 * (ring.strongest(380.0, 500.0) / 440.0).log2().abs();
        assert!(cents < 100.0 * energy + 2.0, "{cents} cents at {energy}");
        groups[usize::from(energy > 0.0) + usize::from(energy > 0.5)].push(cents);
    }
    assert!(groups.iter().all(|group| group.len() > 15));
    let [empty, low, high] = groups.map(mean);
    println!("mean detuning: {empty:.1}, {low:.1} and {high:.1} cents");
    assert!(empty < 1.0 && low > 5.0 && high > 2.0 * low);
}

#[test]
fn rings_overlap_outlast_stop_and_end_in_silence() {
    let take = started("@sustain 6000 @detune 0 @width 0", 14.0).at(2500.0, "stop").in_pd();
    assert!(hits(&take).iter().all(|hit| hit.seconds < 2.503));
    let spectrum = Spectrum::of(take.between(2.6, 3.0), RATE);
    for pitch in [523.25, 587.33, 698.46, 880.0] {
        assert!(spectrum.band(pitch - 15.0, pitch + 15.0) > -55.0, "{pitch} Hz");
    }
    let end = take.sound().iter().rposition(|&sample| sample != 0.0).unwrap();
    assert!(end < 13 * RATE as usize && peak(&take.sound()[end - 500..]) < -90.0);
}

#[test]
fn it_waits_for_start_and_two_differ_unless_seeded() {
    for model in MODELS {
        let two = |seed: &str| {
            let score = Score::new(&format!("chimeball~ {model} {seed}"), 30.0).rate(8000);
            [0; 2].map(|_| score.clone().at(500.0, "start").direct())
        };
        let [first, second] = two("");
        assert!(is_silent(first.between(0.0, 0.49)) && !is_silent(first.sound()));
        assert_ne!(first.heard, second.heard);
        let [first, second] = two("@seed 5");
        assert!(first.channels == second.channels);
    }
}

#[test]
fn one_gust_plays_a_few_hits_and_dies_away() {
    for model in MODELS {
        let take = chime(model, 15.0).at(0.0, "gust").direct();
        assert!(hits(&take).len() >= 2 && hits(&take)[0].seconds < 0.5, "{model}");
        assert!(is_silent(take.between(12.0, 15.0)));
    }
}

#[test]
fn every_preset_has_a_usable_level_and_no_storm_clips() {
    for model in MODELS {
        for preset in ["default", "wood", "metal", "bamboo"] {
            let take = started(&format!("{model} @preset {preset}"), 20.0).in_pd();
            let highest = peak(&take.channels.concat());
            println!("{model}, {preset}: first hit at {:.2} s", hits(&take)[0].seconds);
            // Clear of the limiter, which holds everything to -1.01 dBFS.
            assert!((-18.0..-1.5).contains(&highest), "{model}, {preset}: {highest}");
            assert!(mean(take.sound().iter().map(|&sample| sample.into())).abs() < 1e-4);
        }
        for preset in ["default", "metal @sustain 30000 @bright 1", "bamboo @knock 1"] {
            let storm = started(&format!("{model} @wind 30 @loss 0 @preset {preset}"), 30.0);
            let sound = storm.direct().channels.concat();
            // The limiter only catches hits that coincide: it must not be what sets the level.
            let limited = sound.iter().filter(|sample| sample.abs() > 0.88).count();
            println!("{model}, {preset}: {limited} samples limited, at {:.1} dBFS", level(&sound));
            assert!(limited < 50 && level(&sound) < -16.0);
        }
    }
}

#[test]
fn in_an_hour_it_never_escapes_sticks_dies_or_runs_away() {
    for flags in ["", "@loss 0.9 @gustiness 1", "@loss 0 @gustiness 1 @wind 30", MODELS[1]] {
        // The mechanism is the same at every rate, so the lowest will do.
        let mut player = Player::new(&format!("chimeball~ @seed 1 @sustain 20 {flags}"), 4000);
        player.send("start");
        let (mut last_heard, mut longest, mut fastest, mut count) = ([0; 4], 0, 0.0_f64, 0);
        for second in 0..3600 {
            player.engine.process(4000, |_, _, input| input.fill(0.0), |_, _, _| ());
            player.send("ball");
            while let Some(event) = player.engine.next_event() {
                match (event.name, event.value.numbers()) {
                    ("hit", &[bar, speed]) => {
                        (last_heard[bar as usize], count) = (second, count + 1);
                        fastest = fastest.max(speed);
                    }
                    ("ball" | "bars" | "energy", all) => {
                        assert!(all.iter().all(|n| n.abs() <= 1.0))
                    }
                    _ => panic!("{event:?}"),
                }
            }
            longest = longest.max(second - last_heard.iter().min().unwrap());
        }
        println!(
            "'{flags}': {count} hits, up to {fastest:.2} m/s; a bar waits {longest} s at most"
        );
        assert!((2000..60_000).contains(&count) && fastest < 2.0 && longest < 45);
    }
}

#[test]
fn the_clapper_swings_with_the_period_of_its_cord() {
    let take = chime("@model pendulum @trace 1", 4.0).at(0.0, "gust 0.015").direct();
    assert!(hits(&take).is_empty());
    let reports = take.named("ball");
    let crosses = |two: &&[&Heard]| two[0].numbers()[0] * two[1].numbers()[0] < 0.0;
    let times: Vec<_> = reports.windows(2).filter(crosses).map(|two| two[1].ms / 1000.0).collect();
    let period = 2.0 * (times[times.len() - 1] - times[0]) / (times.len() - 1) as f64;
    assert!((period / (TAU * (0.24_f64 / 9.81).sqrt()) - 1.0).abs() < 0.02, "{period} s");
}

#[test]
fn three_to_eight_hanging_bars_are_all_struck() {
    for count in 3..=8 {
        let pitches = ["72", "74", "76", "79", "81", "84", "86", "88"][..count].join(" ");
        let flags = format!("@model pendulum @sustain 20 @pitches {pitches}");
        let mut struck = vec![0; count];
        hits(&started(&flags, 120.0).rate(4000).direct())
            .iter()
            .for_each(|hit| struck[hit.bar] += 1);
        assert!(struck.iter().all(|&times| times >= 10), "{struck:?}");
    }
}

#[test]
fn more_wind_strikes_more_often_and_harder() {
    for model in MODELS {
        let all = [1.5, 3.0, 6.0, 12.0].map(|wind| {
            hits(&started(&format!("{model} @sustain 20 @wind {wind}"), 300.0).rate(4000).direct())
        });
        let rates = all.each_ref().map(|hits| hits.len() as f64 / 300.0);
        let speeds = all.each_ref().map(|hits| mean(hits.iter().map(|hit| hit.speed)));
        println!("{model}: {rates:.1?} hits a second, at {speeds:.2?} m/s");
        assert!(rates.is_sorted() && speeds.is_sorted() && rates[3] > 2.0 * rates[0]);
    }
}

#[test]
fn a_crank_blows_it_by_angle_speed_or_signal() {
    let score = || chime("@model pendulum @sustain 100", 75.0).rate(8000);
    let counts = [
        score().at(0.0, "wind 4, start").at(60_000.0, "wind 0"),
        score().at(0.0, "speed -1").at(60_000.0, "speed 0"),
        score().cues(Sensor::CLEAN.follow(0.0, 60.0, |seconds| seconds)),
        score().input(&vec![1.0; 60 * 8000]),
    ]
    .map(|score| {
        let take = score.in_pd();
        assert!(is_silent(take.between(70.0, 75.0)));
        hits(&take).len() as f64
    });
    assert!(counts.iter().all(|count| (count / counts[0] - 1.0).abs() < 0.2), "{counts:?}");
}

#[test]
fn the_music_and_its_level_do_not_depend_on_the_rate() {
    for model in MODELS {
        let play = |rate| started(model, 6.0).rate(rate).direct();
        let (usual, texts) = (play(RATE), |take: &Take| -> Vec<_> {
            take.heard.iter().map(|heard| heard.text.clone()).collect()
        });
        for rate in [22_050, 96_000, 192_000] {
            let take = play(rate);
            assert_eq!(texts(&take), texts(&usual));
            let [levels, wanted] =
                [&take, &usual].map(|take| envelope(take.sound(), take.rate as usize));
            assert!(worst_difference(&levels, &wanted) < 0.5, "{levels:.1?}, {wanted:.1?}");
        }
    }
}

#[test]
fn vectors_and_block_size_change_nothing() {
    for model in MODELS {
        let score = started(&format!("{model} @preset metal @wind 20"), 3.0);
        instrument::assert_same_on_any_vectors_and_blocks(&score);
    }
}

#[test]
fn playing_never_allocates() {
    let messages = ["start", "gust 4", "preset metal", "pitches 60 62 64 65 67 69 71 72", "ball"];
    for model in MODELS {
        let object = format!("chimeball~ {model} @wind 30 @trace 1");
        instrument::assert_never_allocates(&object, &messages.map(String::from));
    }
}
