//! The exercises of lesson 9.

use super::judging::{assert_stopped, assert_within, ms, spectrum};
use super::student::Student;
use rig::measure::{envelope, level, mean, peak, worst_difference};

fn in_the_rain() -> Student {
    let mut student = Student::at("9-rain");
    student.click("speed");
    student
}

/// The count, the width and the speed that are shown, each a mean of several visits.
fn readings(rate: f64) -> [f64; 3] {
    let labels = ["drops in the last second", "the widest of them, in mm", "its speed, in m/s"];
    let visit = |_| {
        let mut student = in_the_rain();
        student.set("rate", rate).wait(6.0);
        let heard = student.finish();
        labels.map(|label| heard.after_label(label, 0).words[6].parse::<f64>().unwrap())
    };
    let visits: Vec<_> = (0..20).map(visit).collect();
    [0, 1, 2].map(|row| mean(visits.iter().map(|it| it[row])))
}

#[test]
fn most_drops_are_small_and_the_few_large_ones_make_the_sound() {
    let mut student = in_the_rain();
    let span = student.wait(240.0);
    student.stop_all().wait(3.0);
    let after = student.wait(1.0);
    let heard = student.finish();
    assert_within("loudest drop, dBFS", peak(heard.during(span)), -30.0, -3.0);
    let mut moments = envelope(heard.during(span), ms(250));
    moments.sort_by(|a, b| b.total_cmp(a));
    let energy = |levels: &[f64]| levels.iter().map(|it| 10_f64.powf(it / 10.0)).sum::<f64>();
    let loudest = energy(&moments[..moments.len() / 10]) / energy(&moments);
    assert_within("energy in the loudest tenth of the time", loudest, 0.5, 1.0);
    assert_stopped(heard.during(after));

    let mut widths = Vec::new();
    for _ in 0..12 {
        let mut student = in_the_rain();
        student.wait(4.0);
        let plot = student.finish().plot;
        widths.extend(plot.into_iter().filter(|it| *it > 0.0).map(|it| 4.0 * it));
    }
    let small = widths.iter().filter(|it| **it < 1.0).count() as f64 / widths.len() as f64;
    assert_within("part of the drawn drops under 1 mm", small, 0.5, 0.9);
}

#[test]
fn each_surface_has_its_own_colour() {
    let mut student = in_the_rain();
    student.set("area", 0.01);
    let surfaces = ["earth", "leaves", "pavement", "water", "tin", "window", "tent"];
    let spans = surfaces.map(|surface| student.click(surface).wait(60.0));
    let heard = student.finish();
    let spectra = spans.map(|span| spectrum(heard.during(span)));
    for (index, surface) in surfaces.iter().enumerate() {
        assert_within(surface, peak(heard.during(spans[index])), -35.0, -3.0);
        println!("{surface}: brightness {:.0} Hz", spectra[index].centroid());
        let change = worst_difference(&spectra[0].shares(), &spectra[index].shares());
        assert!(index == 0 || change > 3.0, "{surface} is like earth: {change}");
    }
    assert!(spectra.iter().all(|it| it.centroid() >= spectra[6].centroid()), "a tent is dullest");
}

#[test]
fn a_hundred_times_the_water_is_far_fewer_times_the_drops_but_larger_and_faster_ones() {
    let [light, heavy] = [0.5, 50.0].map(readings);
    assert_within("drops in a drizzle", light[0], 0.1, 1.8);
    assert_within("drops in a downpour", heavy[0], 3.8, 8.8);
    assert_within("widest in a downpour, mm", heavy[1], 1.6, 3.2);
    assert_within("its speed, m/s", heavy[2], 5.5, 8.2);
    assert_within("widest in a drizzle, mm", light[1], 0.03, 0.8);
}

#[test]
fn a_wider_area_turns_patter_to_hiss_and_then_adds_little() {
    let mut student = in_the_rain();
    student.set("rate", 50.0).click("earth").set("rate", 5.0);
    let spans = [0.001, 0.01, 0.1, 1.0, 10.0, 1000.0].map(|area| {
        student.set("area", area).wait(1.0);
        student.wait(60.0)
    });
    let heard = student.finish();
    let levels = spans.map(|span| level(heard.during(span)));
    // How far the quiet moments lie below the average.
    let gaps = spans.map(|span| {
        let mut moments = envelope(heard.during(span), ms(10));
        moments.sort_by(f64::total_cmp);
        level(heard.during(span)) - moments[moments.len() / 10].max(-120.0)
    });
    println!("levels {levels:.1?}, gaps {gaps:.1?}");
    assert_within("gaps at 0.01, dB", gaps[1], 20.0, 120.0);
    assert_within("gaps at 10, dB", gaps[4], 0.0, 6.0);
    assert_within("from 10 to 1000, dB", levels[5] - levels[4], 1.0, 4.0);
    assert_within("a whole yard, dBFS", levels[5], -35.0, -15.0);
}
