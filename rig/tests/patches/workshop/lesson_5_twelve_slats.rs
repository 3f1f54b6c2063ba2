//! The exercises of lesson 5.

use super::judging::{assert_within, ms, spectrum};
use super::student::Student;
use rig::measure::{deviation, level, mean};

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
    student.click("slats 0 120").wait(0.2);
    let three = student.wait(LISTENED);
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
    assert_within("swing with twelve, dB", pulses[0], 1.0, 2.1);
    assert_within("with two", pulses[1], 1.9, 3.3);
    assert_within("with three", pulse(three), 0.7, 2.1);
    assert_within("bunched", pulses[2], 15.0, 19.0);
    assert_within("with one", pulses[3], 15.0, 19.0);
    assert!(
        1.3 * pulses[0] < pulses[1] && 2.0 * pulses[1] < pulses[2].min(pulses[3]),
        "{pulses:?}"
    );
    let bar = |slat| heard.after_label(&format!("slat {slat}"), 1).words[2].parse::<i32>().unwrap();
    assert!(bar(1) > 20, "{}", bar(1));
    assert_eq!((2..=12).map(bar).collect::<Vec<_>>(), [1; 11]);
}

#[test]
fn a_gust_grows_louder_and_brighter_with_the_handle() {
    let mut student = Student::at("5-twelve-slats");
    let spans = [0.25, 1.0].map(|speed| {
        student.set("speed", speed).wait(2.0);
        student.wait(12.0)
    });
    let heard = student.finish();

    let [slow, fast] = spans.map(|span| heard.during(span));
    assert_within("louder by, dB", level(fast) - level(slow), 12.0, 17.0);
    assert_within("in centroid", spectrum(fast).centroid() / spectrum(slow).centroid(), 1.7, 2.4);
}
