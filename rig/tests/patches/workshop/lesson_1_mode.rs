//! The exercises of lesson 1.

use super::judging::{assert_stopped, assert_within, first_drawn, ms, plotted_fall, spectrum};
use super::student::{RATE, Student};
use rig::measure::{Spectrum, level};

#[test]
fn a_mode_falls_9_db_in_its_decay_and_gains_a_second() {
    let mut student = Student::at("1-mode");
    let one = student.set("decay", 300).click("bang").wait(0.8);
    let two = student.set("second", 1).click("bang").wait(0.8);
    let octave = student.set("ratio", 2).click("bang").wait(0.5);
    student.set("decay", 1000).click("bang").wait(0.1);
    student.stop_all().wait(0.1);
    let after = student.wait(0.2);
    let heard = student.finish();

    let early = level(&heard.during(one)[ms(100)..ms(150)]);
    let late = level(&heard.during(one)[ms(400)..ms(450)]);
    assert_within("fall in one decay, dB", early - late, 8.4, 9.0);
    let second = |span| {
        let spectrum = spectrum(heard.during(span));
        spectrum.band(1150.0, 1280.0) - spectrum.band(400.0, 480.0)
    };
    assert_within("no second mode, dB", second(one), -200.0, -40.0);
    assert_within("second mode, dB", second(two), -1.0, 1.0);
    assert_within(
        "at ratio 2.76, Hz",
        spectrum(heard.during(two)).strongest(600.0, 3000.0),
        1210.0,
        1219.0,
    );
    let upper = spectrum(heard.during(octave)).strongest(600.0, 3000.0);
    assert_within("at ratio 2, Hz", upper, 875.0, 885.0);
    assert_stopped(heard.during(after));
}

#[test]
fn a_strike_is_plotted_from_the_left_whenever_it_comes_and_stays() {
    for pause in [0.37, 1.9, 5.0] {
        let mut student = Student::at("1-mode");
        student.set("decay", 1000).click("bang").wait(pause);
        student.set("decay", 300).click("bang").wait(6.0);
        let plot = student.finish().plot;

        assert_within("its first point", first_drawn(&plot), 0.0, 2.0);
        assert_within("fall in one decay, dB", 0.3 * plotted_fall(&plot, 10..150), 8.4, 9.0);
        assert!(plot[195] > 0.0 && plot[210..].iter().all(|point| *point == 0.0), "{plot:?}");
    }
}

#[test]
fn a_short_decay_spreads_the_pitch_into_a_click() {
    let mut student = Student::at("1-mode");
    let [wood, click] = [20, 2].map(|decay| student.set("decay", decay).click("bang").wait(0.7));
    let heard = student.finish();

    let on_pitch = |span| {
        let sound = [&[0.0; 30_000], heard.during(span)].concat();
        let spectrum = Spectrum::with_window(&sound, RATE, 16_384);
        100.0 * 10f64.powf((spectrum.band(415.3, 466.2) - spectrum.band(0.0, 20_000.0)) / 10.0)
    };
    assert_within("within a semitone at decay 20, %", on_pitch(wood), 78.0, 88.0);
    assert_within("at decay 2, %", on_pitch(click), 15.0, 25.0);
}
