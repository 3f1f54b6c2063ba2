//! The exercises of lesson 4.

use super::judging::{assert_stopped, assert_within, first_drawn, ms, spectrum};
use super::student::Student;
use rig::measure::{deviation, envelope, level, mean};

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
fn a_steady_sound_is_plotted_without_a_gap_and_scrolls_away_when_it_stops() {
    let plot_after = |rubbed, stopped| {
        let mut student = Student::at("4-one-slat");
        student.click("velocity").wait(rubbed);
        student.stop_all().wait(stopped);
        student.finish().plot
    };
    for rubbed in [3.5, 4.7] {
        let plot = plot_after(rubbed, 0.0);
        assert!(plot.iter().all(|point| *point > 0.2), "{plot:?}");
    }
    assert_within("first point after one second", first_drawn(&plot_after(1.0, 0.0)), 197.0, 203.0);
    assert_eq!(plot_after(1.0, 4.0), [0.0; 300]);
}
