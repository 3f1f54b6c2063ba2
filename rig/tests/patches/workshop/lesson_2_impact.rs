//! The exercises of lesson 2.

use super::judging::{
    assert_stopped, assert_within, centroid_of_blow, first_drawn, ms, plotted_fall,
};
use super::student::Student;
use rig::measure::{envelope, peak};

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
fn decay_means_what_it_does_in_the_first_lesson_and_a_blow_is_plotted_from_the_left() {
    let mut student = Student::at("2-impact");
    student.click("bang").wait(0.63);
    student.stop_all().wait(0.2);
    // A soft blow rings little but the lowest mode.
    student.set("strength", 1).set("stiffness", 1e6).click("bang").wait(4.0);
    let plot = student.finish().plot;

    assert_within("its first point", first_drawn(&plot), 0.0, 2.0);
    assert_within("fall in one decay, dB", 0.3 * plotted_fall(&plot, 30..90), 8.2, 9.4);
}

#[test]
fn a_teacup_is_high_a_door_short_and_a_bell_long() {
    let mut student = Student::at("2-impact");
    let recipes = [(1e10, 1800, 60), (1e7, 100, 15), (1e10, 200, 1500)];
    let spans = recipes.map(|(stiffness, freq, decay)| {
        student.set("stiffness", stiffness).set("freq", freq).set("decay", decay).wait(0.1);
        student.click("bang").wait(12.0)
    });
    let heard = student.finish();

    let [cup, door, bell] = spans.map(|span| heard.during(span));
    for (sound, seconds) in [(cup, 0.4), (door, 0.1), (bell, 8.0)] {
        let levels = envelope(sound, ms(10));
        let loudest = levels.iter().copied().fold(f64::MIN, f64::max);
        let rings = levels.iter().rposition(|it| *it > loudest - 60.0).unwrap() as f64 / 100.0;
        assert_within("rings for, s", rings, 0.75 * seconds, 1.25 * seconds);
        assert_within("peak, dBFS", peak(sound), -40.0, -3.0);
    }
    assert_within(
        "cup over door, in centroid",
        centroid_of_blow(cup) / centroid_of_blow(door),
        10.0,
        100.0,
    );
}
