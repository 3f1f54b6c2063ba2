//! The exercises of lesson 3.

use super::judging::{assert_stopped, assert_within};
use super::student::Student;
use rig::measure::level;

fn at_speed(speed: f64, slips: f64) -> Student {
    let mut student = Student::at("3-stick-and-slip");
    student.click("speed").set("speed", speed).set("slips", slips);
    student
}

/// The product and the count, as they are shown after `seconds`.
fn readings(student: &mut Student, seconds: f64) -> [f64; 2] {
    student.wait(seconds);
    let heard = student.finish();
    ["estimate: speed times slips", "slips in the last second"]
        .map(|label| heard.after_label(label, 0).words[6].parse().unwrap())
}

#[test]
fn the_count_of_slips_is_up_to_about_a_tenth_above_its_estimate() {
    for (speed, slips, usual) in [
        (0.05, 100.0, 5.5),
        (0.2, 100.0, 22.0),
        (0.4, 100.0, 43.5),
        (0.8, 50.0, 43.5),
        (1.0, 100.0, 100.5),
        (2.0, 50.0, 100.5),
    ] {
        for seconds in [2.0, 3.0, 4.0] {
            let [product, counted] = readings(&mut at_speed(speed, slips), seconds);
            assert_eq!(product, speed * slips);
            assert_within("slips counted", counted, 0.98 * usual - 1.5, 1.02 * usual + 1.5);
        }
    }
}

#[test]
fn warp_makes_the_count_wander_about_the_product() {
    // Five seconds are two turns.
    let counts = [2.0, 3.0, 4.0, 5.0, 6.0]
        .map(|seconds| readings(at_speed(0.4, 100.0).set("warp", 1), seconds)[1]);
    assert_within("fewest", counts.into_iter().fold(f64::MAX, f64::min), 32.0, 38.0);
    assert_within("most", counts.into_iter().fold(0.0, f64::max), 58.0, 68.0);
}

#[test]
fn the_door_creaks_slowly_falls_silent_and_swings() {
    let mut student = Student::at("3-stick-and-slip");
    student.click("preset door");
    let spans = [0.02, 0.0, 0.7].map(|speed| {
        student.set("speed", speed).wait(1.0);
        student.wait(if speed == 0.0 { 0.3 } else { 30.0 })
    });
    let heard = student.finish();

    let [slow, held, wide] = spans.map(|span| heard.during(span));
    assert_within("slowly, dBFS", level(slow), -60.0, -25.0);
    assert_stopped(held);
    assert_within("the swing is louder by, dB", level(wide) - level(slow), 16.0, 24.0);
}

#[test]
fn the_first_hinge_comes_back_after_the_door() {
    let mut student = Student::at("3-stick-and-slip");
    student.click("preset door").click("preset default").click("speed").set("speed", 0.4);
    let [product, counted] = readings(&mut student, 3.0);
    assert_eq!(product, 40.0);
    assert_within("slips counted", counted, 41.0, 46.0);
}
