//! The exercises of lesson 7.

use super::judging::{assert_stopped, assert_within, first_drawn, spectrum};
use super::student::{Span, Student};
use rig::measure::{level, mean, peak};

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
    assert_within("big over small, dB", big - small, 10.0, 18.0);
    assert_within("stiff over soft, in length", stiff / soft, 7.0, 18.0);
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
fn a_crush_is_plotted_from_the_left_and_a_walk_scrolls_at_its_tempo() {
    let mut student = Student::at("7-statistics");
    student.click("walk").wait(1.3);
    student.stop_all().wait(1.0);
    student.click("bang").wait(5.0);
    assert_within("a crush's first point", first_drawn(&student.finish().plot), 0.0, 15.0);

    for (tempo, unevenness, steps) in [(60, 0.6, 2.0..=6.0), (180, 0.3, 7.0..=11.0)] {
        let mut student = Student::at("7-statistics");
        student.click("bang").wait(0.5);
        student.stop_all().click("wood").set("tempo", tempo).set("unevenness", unevenness);
        student.click("walk").wait(8.0);
        let plot = student.finish().plot;
        // A step is the loudest point within 200 ms either way, so heel and toe count once.
        let is_step = |at: &usize| {
            let near = &plot[at.saturating_sub(20)..(at + 21).min(300)];
            plot[*at] > 0.4 && near.iter().all(|point| *point <= plot[*at])
        };
        let drawn = (0..300).filter(is_step).count() as f64;
        assert_within("steps in three seconds", drawn, *steps.start(), *steps.end());
    }
}
