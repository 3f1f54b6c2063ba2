//! The exercises of lesson 6.

use super::judging::{assert_stopped, assert_within, ms, spectrum};
use super::student::{RATE, Student};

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
fn the_peaks_are_harmonics_until_dispersion_moves_them() {
    let mut student = Student::at("6-cloth");
    student.click("velocity").set("damping", 0).set("length", 4);
    let spans = [0, 1].map(|dispersion| {
        student.set("dispersion", dispersion).wait(0.5);
        student.wait(20.0)
    });
    let heard = student.finish();

    let expected = [[250.0, 500.0, 750.0, 1000.0], [211.0, 565.0, 694.0, 1009.0]];
    for (span, peaks) in spans.into_iter().zip(expected) {
        let spectrum = spectrum(heard.during(span));
        for hz in peaks {
            assert_within(
                "peak, Hz",
                spectrum.strongest(hz - 60.0, hz + 60.0),
                0.98 * hz,
                1.02 * hz,
            );
        }
    }
}

#[test]
fn the_cloth_keeps_what_is_typed_in_its_box_through_other_edits_and_the_controls_follow() {
    let mut student = Student::at("6-cloth");
    let typed = "clothwg~ @tightLength 3 @looseLength 3 @tightDamping 0 @looseDamping 0 \
                 @tightDispersion 0 @looseDispersion 0";
    student.set("length", 5).wait(0.3);
    student.edit("clothwg~", typed).wait(0.3);
    student.edit("windslat~", "windslat~ paper @gain 0.9").wait(0.3);
    student.click("velocity").wait(0.5);
    let span = student.wait(2.0);
    let heard = student.finish();

    let (strength, period) = repetition(heard.during(span));
    assert_within("period, ms", period, 2.9, 3.1);
    assert_within("repetition", strength, 0.6, 1.0);
    assert_eq!(heard.after_label("damping", 1).words[2], "1", "its bar is empty");
}
