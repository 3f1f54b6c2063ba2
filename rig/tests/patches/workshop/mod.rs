//! Each exercise of the workshop, done as it is written, and so with no seed. Levels are at the
//! patch's first volume.

mod student;

use rig::measure::{Spectrum, deviation, envelope, level, mean, peak, slope};
use student::{RATE, Span, Student};

fn spectrum(sound: &[f32]) -> Spectrum {
    Spectrum::of(sound, RATE)
}

/// Of a sound that is loudest at its very start, where a window would hide it.
fn centroid_of_blow(sound: &[f32]) -> f64 {
    spectrum(&[&[0.0; 4096], sound].concat()).centroid()
}

/// Samples that are so many ms.
fn ms(length: usize) -> usize {
    length * RATE as usize / 1000
}

#[track_caller]
fn assert_within(what: &str, value: f64, low: f64, high: f64) {
    println!("{what}: {value:.2}");
    assert!((low..=high).contains(&value), "{what} is {value}, and not {low} to {high}");
}

#[track_caller]
fn assert_stopped(sound: &[f32]) {
    assert_within("stopped, dBFS", level(sound).max(-200.0), -200.0, -80.0);
}

#[test]
fn a_mode_decays_as_its_control_and_its_plot_say_and_gains_a_second() {
    let mut student = Student::at("1-mode");
    let one = student.set("decay", 1000).click("bang").wait(0.8);
    let two = student.set("second", 1).click("bang").wait(0.8);
    let octave = student.set("ratio", 2).click("bang").wait(0.5);
    student.set("decay", 3000).click("bang").wait(0.1);
    student.stop_all().wait(0.1);
    let after = student.wait(0.2);
    let heard = student.finish();

    let early = level(&heard.during(one)[ms(100)..ms(150)]);
    let late = level(&heard.during(one)[ms(600)..ms(650)]);
    assert_within("fall in half the decay, dB", early - late, 29.0, 31.0);
    // A point is 10 ms, and the whole height is 60 dB.
    let drawn: Vec<_> = (10..60).map(|at| (at as f64 / 100.0, f64::from(heard.plot[at]))).collect();
    assert_within("the plot's fall in a second", -slope(&drawn), 0.95, 1.05);
    let second = |span| {
        let spectrum = spectrum(heard.during(span));
        spectrum.band(1150.0, 1280.0) - spectrum.band(400.0, 480.0)
    };
    assert_within("no second mode, dB", second(one), -200.0, -40.0);
    assert_within("second mode, dB", second(two), -1.0, 1.0);
    let upper = spectrum(heard.during(octave)).strongest(600.0, 3000.0);
    assert_within("at ratio 2, Hz", upper, 875.0, 885.0);
    assert_stopped(heard.during(after));
}

#[test]
fn a_click_is_one_blow_which_is_brighter_when_stiffer_or_harder() {
    let mut student = Student::at("2-impact");
    let gentle = student.set("strength", 0.05).click("bang").wait(1.5);
    let hard = student.set("strength", 1).click("bang").wait(1.5);
    let after = student.wait(1.0);
    let felt = student.set("strength", 0.7).drag_to_end("stiffness", -1).click("bang").wait(1.5);
    let steel = student.drag_to_end("stiffness", 1).click("bang").wait(1.5);
    let heard = student.finish();

    let [gentle, hard, felt, steel] = [gentle, hard, felt, steel].map(|span| heard.during(span));
    let brighter = |one, other| centroid_of_blow(one) / centroid_of_blow(other);
    assert_within("hard over gentle, in centroid", brighter(hard, gentle), 1.7, 2.1);
    assert_within("steel over felt, in centroid", brighter(steel, felt), 12.0, 18.0);
    for blow in [gentle, hard, felt, steel] {
        assert_within("peak, dBFS", peak(blow), -40.0, -3.0);
    }
    assert_stopped(heard.during(after));
}

#[test]
fn the_count_of_slips_is_the_product_beside_it() {
    for (speed, slips) in [(0.05, 100.0), (1.0, 100.0), (2.0, 50.0)] {
        let mut student = Student::at("3-stick-and-slip");
        student.click("speed").set("speed", speed).set("slips", slips).wait(3.0);
        let heard = student.finish();
        let reading = |label| heard.after_label(label, 0).words[6].parse::<f64>().unwrap();
        let product = speed * slips;
        assert_eq!(reading("speed times slips"), product);
        let counted = reading("slips in the last second");
        assert_within("slips counted", counted, 0.85 * product - 1.0, 1.15 * product + 1.0);
    }
}

#[test]
fn the_papers_slat_only_grows_louder_and_ours_brighter() {
    let mut student = Student::at("4-one-slat");
    student.click("velocity");
    let spans = ["paper", "default"].map(|preset| {
        [0.5, 2.0].map(|velocity| {
            student.click(preset).set("velocity", velocity).wait(0.2);
            student.wait(4.0)
        })
    });
    student.stop_all().wait(0.5);
    let after = student.wait(0.2);
    let heard = student.finish();

    let [paper, ours] = spans.map(|pair| pair.map(|span| heard.during(span)));
    let rise = |[slow, fast]: [&[f32]; 2]| spectrum(fast).centroid() / spectrum(slow).centroid();
    assert_within("the paper's gain, dB", level(paper[1]) - level(paper[0]), 24.0, 28.0);
    assert_within("the paper's centroid", rise(paper), 0.0, 1.0);
    assert_within("our centroid", rise(ours), 2.2, 2.8);
    assert_stopped(heard.during(after));
}

/// The height in dB of each burst that stands 20 dB clear of the gap before it.
fn spikes(sound: &[f32]) -> Vec<f64> {
    let levels = envelope(sound, ms(5));
    let (mut heights, mut lowest) = (Vec::new(), f64::MAX);
    for ahead in levels.windows(4) {
        lowest = lowest.min(ahead[0]);
        if ahead[0] > lowest.max(-80.0) + 20.0 {
            lowest = ahead.iter().copied().fold(f64::MIN, f64::max);
            heights.push(lowest);
        }
    }
    heights
}

#[test]
fn a_creeping_slat_gives_single_slips_fewer_with_more_grip_and_a_rush_at_speed() {
    const LISTENED: f64 = 90.0;
    let mut student = Student::at("4-one-slat");
    student.click("preset wooden").wait(0.5);
    let creeping = student.wait(LISTENED);
    student.set("kStatic", 1).wait(0.5);
    let gripping = student.wait(LISTENED);
    student.set("grain", 0.1).set("velocity", 1).wait(0.5);
    let rush = student.wait(1.0);
    let heard = student.finish();

    let [creeping, gripping] = [creeping, gripping].map(|span| spikes(heard.during(span)));
    assert_within("slips a second", creeping.len() as f64 / LISTENED, 3.0, 4.0);
    let most = creeping.len() as f64 / LISTENED / 1.5;
    assert_within("with more grip", gripping.len() as f64 / LISTENED, 0.5, most);
    let [soft, hard] = [creeping, gripping].map(mean);
    assert_within("a slip, dBFS", soft, -45.0, -10.0);
    assert_within("harder by, dB", hard - soft, 4.0, 8.0);
    assert_within(
        "swing of the rush, dB",
        deviation(&envelope(heard.during(rush), ms(20))),
        0.0,
        3.0,
    );
}

#[test]
fn one_slat_pulses_and_twelve_blow_and_only_slats_on_the_drum_show_a_force() {
    // Ten turns, of two seconds each.
    const LISTENED: f64 = 20.0;
    const WINDOWS_IN_A_TURN: usize = 40;
    let mut student = Student::at("5-twelve-slats");
    student.click("speed").wait(0.5);
    let twelve = student.wait(LISTENED);
    student.click("slats 0 180").wait(0.2);
    let two = student.wait(LISTENED);
    student.set("slats", "0 20 40 60").wait(0.2);
    let bunched = student.wait(LISTENED);
    student.click("slats 0 30").wait(0.2);
    student.click("slats 0").wait(0.2);
    let one = student.wait(LISTENED);
    // The slat is then on the cloth.
    student.wait(1.5);
    let heard = student.finish();

    // A pulse is what comes back in every turn. The rest is the wind's own unevenness.
    let pulse = |span| {
        let windows = heard.during(span).chunks_exact(ms(50));
        let levels: Vec<_> = windows.map(|window| level(window).max(-80.0)).collect();
        let usual = |place| mean(levels.iter().copied().skip(place).step_by(WINDOWS_IN_A_TURN));
        deviation(&(0..WINDOWS_IN_A_TURN).map(usual).collect::<Vec<_>>())
    };
    let pulses = [twelve, two, bunched, one].map(pulse);
    println!("swing of level, dB: {pulses:.1?}");
    assert!(
        1.3 * pulses[0] < pulses[1] && 2.0 * pulses[1] < pulses[2].min(pulses[3]),
        "{pulses:?}"
    );
    let bar = |slat| heard.after_label(&format!("slat {slat}"), 1).words[2].parse::<i32>().unwrap();
    assert!(bar(1) > 20, "{}", bar(1));
    assert_eq!((2..=12).map(bar).collect::<Vec<_>>(), [1; 11]);
}

/// How nearly the sound repeats after a lag of from 1.5 to 6 ms, and that lag in ms.
fn repetition(sound: &[f32]) -> (f64, f64) {
    let product =
        |lag: usize| sound.iter().zip(&sound[lag..]).map(|(a, b)| f64::from(a * b)).sum::<f64>();
    let best = (ms(3) / 2..ms(6)).map(|lag| (product(lag), lag)).max_by(|a, b| a.0.total_cmp(&b.0));
    best.map(|(sum, lag)| (sum / product(0), lag as f64 * 1000.0 / f64::from(RATE))).unwrap()
}

#[test]
fn an_undamped_cloth_is_a_string_until_it_disperses() {
    let mut student = Student::at("6-cloth");
    student.click("velocity").set("damping", 0);
    let steps = [("length", 2.0), ("length", 4.0), ("dispersion", 1.0), ("damping", 0.5)];
    let spans = steps.map(|(label, value)| {
        student.set(label, value).wait(0.5);
        // Undamped, each of its few notes wanders slowly in level.
        student.wait(if label == "dispersion" { 40.0 } else { 2.0 })
    });
    student.stop_all().wait(1.0);
    let after = student.wait(0.2);
    let heard = student.finish();

    let [short, long, dispersed, damped] = spans.map(|span| repetition(heard.during(span)));
    println!("{short:.2?} {long:.2?} {dispersed:.2?} {damped:.2?}");
    assert_within("period, when twice as long", long.1 / short.1, 1.9, 2.1);
    assert_within("repetition of a string", long.0, 0.6, 1.0);
    assert_within("when dispersed", dispersed.0, 0.0, 0.75 * long.0);
    assert_within("when damped", damped.0, 0.0, dispersed.0);
    assert_stopped(heard.during(after));
}

#[test]
fn size_softness_and_force_each_change_a_crush() {
    let mut student = Student::at("7-statistics");
    // No two crushes are alike, and their peaks differ most.
    let bars = [("size", 0.012, 5), ("softness", 0.012, 5), ("force", 1.35, 50)];
    let [size, softness, force] = bars.map(|(label, usual, crushes)| {
        let ends = [-1, 1].map(|end| {
            student.drag_to_end(label, end);
            let crush = |_| {
                let span = student.click("bang").wait(3.0);
                student.stop_all().wait(0.3);
                span
            };
            (0..crushes).map(crush).collect::<Vec<_>>()
        });
        student.set(label, usual);
        ends
    });
    let heard = student.finish();

    let each = |ends: [Vec<Span>; 2], measure: &dyn Fn(&[f32]) -> f64| -> [Vec<f64>; 2] {
        ends.map(|crushes| crushes.into_iter().map(|span| measure(heard.during(span))).collect())
    };
    let length = |sound: &[f32]| rig::texture::energy_reached(sound, 0.95) as f64;
    let ([small, big], [stiff, soft]) =
        (each(size, &level).map(mean), each(softness, &length).map(mean));
    assert_within("big over small, dB", big - small, 8.0, 60.0);
    assert_within("stiff over soft, in length", stiff / soft, 5.0, 200.0);
    let crest = |sound: &[f32]| peak(sound) - level(&sound[..length(sound) as usize]);
    let [even, uneven] = each(force, &crest);
    let rises: Vec<_> = even.iter().zip(uneven).map(|(even, uneven)| uneven - even).collect();
    assert!(rises.iter().all(|rise| *rise > 0.0), "one crush at each end must show it: {rises:?}");
    assert_within("more force, in crest factor, dB", mean(rises), 10.0, 30.0);
}

#[test]
fn the_walker_has_each_ground_and_stops() {
    let mut student = Student::at("7-statistics");
    student.click("walk");
    let grounds = ["snow", "gravel", "leaves", "wood", "stone", "metal"];
    let spans = grounds.map(|ground| student.click(ground).wait(30.0));
    student.stop_all().wait(3.0);
    let after = student.wait(1.0);
    let heard = student.finish();

    let colours = spans.map(|span| spectrum(heard.during(span)).shares());
    for (index, ground) in grounds.iter().enumerate() {
        assert_within(ground, level(heard.during(spans[index])), -50.0, -15.0);
        let change = rig::measure::worst_difference(&colours[0], &colours[index]);
        println!("{ground} against snow, dB: {change:.2}");
        assert!(index == 0 || change > 3.0, "{ground} is like snow");
    }
    assert_stopped(heard.during(after));
}

#[test]
fn an_edited_machine_plays_on_and_obeys_its_fader() {
    let mut student = Student::at("8-your-machine");
    student.click("speed");
    let faders = ["pegs", "friction", "load"];
    let alone = faders.map(|heard| {
        faders.iter().for_each(|it| _ = student.set(it, if *it == heard { 1 } else { 0 }));
        student.wait(0.1);
        student.wait(2.5)
    });
    student.set("load", 0).set("friction", 1).edit("creak~", "creak~ door @slips 60").wait(0.1);
    let edited = student.wait(2.5);
    student.set("friction", 0).edit("creak~", "creak~ door @slips 70").wait(0.1);
    let faded = student.wait(0.5);
    faders.iter().for_each(|it| _ = student.set(it, 1));
    student.stop_all().wait(3.0);
    let after = student.wait(0.3);
    let heard = student.finish();

    for span in alone.into_iter().chain([edited]) {
        assert_within("one mechanism, dBFS", level(heard.during(span)), -48.0, -20.0);
    }
    assert!(heard.page.items.iter().any(|it| it.words == ["creak~", "door", "@slips", "70"]));
    assert_stopped(heard.during(faded));
    assert_stopped(heard.during(after));
}
