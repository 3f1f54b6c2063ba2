//! From samples to the angle, on a clock of the test's own.

use noisesoff_encoder::internal::{Dial, Sample, Travel};
use rig::{Score, measure};

/// The ms and the angle of all that leaves, from samples with their ms of arrival.
fn angles(samples: &[(u32, Sample)], counts: Option<f64>) -> Vec<(f64, f64)> {
    let (mut travel, mut dial) = (Travel::default(), Dial::default());
    dial.regear(counts, 1.0);
    let mut waiting = samples.iter().peekable();
    let tick = |ms: u32| {
        let mut newest = None;
        while let Some((_, sample)) = waiting.next_if(|(due, _)| *due <= ms) {
            newest = Some(travel.take(*sample, f64::from(ms) / 1000.0, counts));
        }
        Some((f64::from(ms), dial.advance(0.001, newest)?))
    };
    (0..samples.last().unwrap().0 + 200).filter_map(tick).collect()
}

fn steps(angles: &[(f64, f64)]) -> Vec<f64> {
    angles.windows(2).map(|pair| (pair[1].1 - pair[0].1 + 540.0) % 360.0 - 180.0).collect()
}

fn stamped(count: i32, micros: u32) -> Sample {
    Sample::Stamped { count, micros, turn: None, after_banner: false }
}

fn plain(value: f64) -> Sample {
    Sample::Plain { value, after_text: false, new_series: false }
}

/// 2.4 counts a ms is a turn a second.
fn steady(first: (i32, u32), arrival: impl Fn(u32) -> u32) -> Vec<(u32, Sample)> {
    let sample = |ms: u32| {
        stamped(first.0.wrapping_add(ms as i32 * 12 / 5), first.1.wrapping_add(ms * 1000))
    };
    (0..3000).step_by(4).map(|ms| (arrival(ms), sample(ms))).collect()
}

/// The most degrees by which it strays from a turn a second, once under way.
fn wobble(angles: &[(f64, f64)]) -> f64 {
    let settled = angles.iter().filter(|(ms, _)| (1500.0..2900.0).contains(ms));
    let lags: Vec<f64> =
        settled.map(|(ms, angle)| (ms * 0.36 - angle + 90.0).rem_euclid(360.0)).collect();
    assert!(lags.len() > 300);
    lags.iter().fold(0.0, |worst, lag| (lag - lags[0]).abs().max(worst))
}

#[test]
fn bunched_and_lost_lines_do_not_bend_the_speed() {
    let bunched = steady((0, 0), |ms| ms.next_multiple_of(16));
    let mut lossy = steady((0, 0), |ms| ms);
    let mut random = fastrand::Rng::with_seed(1);
    lossy.retain(|_| random.u8(..4) > 0);
    // Taken as they come, bunches of 16 ms would stray by 6 degrees.
    for samples in [bunched, lossy] {
        assert!(wobble(&angles(&samples, None)) < 1.0, "{}", wobble(&angles(&samples, None)));
    }
}

#[test]
fn the_count_and_the_clock_may_wrap() {
    let samples = steady((i32::MAX - 5000, u32::MAX - 2_500_000), |ms| ms);
    assert!(steps(&angles(&samples, None)).iter().all(|step| (0.0..2.0).contains(step)));
}

#[test]
fn plain_numbers_may_wrap_overflow_or_be_counts() {
    let travelled = |values: &[f64], counts| {
        let samples: Vec<_> = (0..).step_by(20).zip(values.iter().copied().map(plain)).collect();
        steps(&angles(&samples, counts))
    };
    assert_eq!(travelled(&[350.0, 358.0, 6.0, 355.0], None), [8.0, 8.0, -11.0]);
    assert_eq!(travelled(&[715.0, 725.0, 700.0], None), [10.0, -25.0]);
    assert_eq!(travelled(&[32_760.0, -32_766.0], None), [10.0]);
    assert_eq!(travelled(&[0.0, 10.0, 90.0, 70.0], Some(400.0)), [9.0, 72.0, -18.0]);
}

/// The counts by which the position moves between `values`, which come 20 ms apart.
fn counted(values: impl IntoIterator<Item = i64>, counts: Option<f64>) -> Vec<i64> {
    let mut travel = Travel::default();
    let take = |(line, value)| travel.take(plain(value as f64), line as f64 * 0.02, counts);
    let readings: Vec<_> = values.into_iter().enumerate().map(take).collect();
    readings.windows(2).map(|pair| (pair[1].position - pair[0].position) as i64).collect()
}

/// Steps that speed up from rest to `fastest`, turn round, and come back as far the other way.
fn swings(fastest: i64) -> Vec<i64> {
    let step =
        |line: i32| fastest as f64 * (f64::from(line) * 0.05).cos() * f64::from(line.min(10));
    (1..300).map(|line| (step(line) / 10.0).round() as i64).collect()
}

/// What a sketch prints that takes `steps` from `start`, and keeps to `span` numbers from `lowest`.
fn wrapped(start: i64, steps: &[i64], lowest: i64, span: i64) -> Vec<i64> {
    let places = [0].iter().chain(steps).scan(start, |place, step| {
        *place += step;
        Some(*place)
    });
    places.map(|place| (place - lowest).rem_euclid(span) + lowest).collect()
}

#[test]
fn a_counter_of_any_width_may_overflow_either_way() {
    assert_eq!(counted([0, 255, 0], Some(96.0)), [-1, 1]);
    assert_eq!(counted([2, 253, 252, 248, 2], Some(250.0)), [-5, -1, -4, 10]);
    for bits in [8, 10, 12, 14, 16, 24, 32] {
        let span = 1_i64 << bits;
        for counts in [24.0, 96.0, 200.0, 360.0, 400.0, 2400.0, 40_000.0, 100_000.0] {
            for (lowest, way) in [(0, 1), (0, -1), (-span / 2, 1), (-span / 2, -1)] {
                for fastest in [3, (counts as i64 / 4).min(100)] {
                    let steps = swings(way * fastest);
                    let start = lowest - way * 12;
                    let heard = counted(wrapped(start, &steps, lowest, span), Some(counts));
                    assert_eq!(heard, steps, "{bits} bits from {lowest}, counts {counts}");
                }
            }
        }
    }
}

#[test]
fn absolute_sensors_and_plain_angles_are_not_taken_for_narrow_counters() {
    for turn in [96, 200, 250, 256, 360, 1000, 1024, 4096, 16_384] {
        let counts = (turn != 360).then_some(turn as f64);
        for (lowest, span) in [(0, turn), (-turn / 2, turn), (-1 << 40, 1 << 41)] {
            for start in (0..turn).step_by(turn as usize / 48) {
                for fastest in [2, -2, turn / 16, -turn / 16, turn / 3, -turn / 3] {
                    let steps = swings(fastest);
                    let heard = counted(wrapped(start, &steps, lowest, span), counts);
                    assert_eq!(heard, steps, "{turn} a turn from {lowest}, starting at {start}");
                }
            }
        }
    }
    assert_eq!(counted([254, 255, 0], None), [1, 105]);
    assert_eq!(counted([300, 290, 250, 250, 5], Some(4096.0)), [-10, -40, 0, -245]);
}

#[test]
fn one_wild_number_does_not_hide_a_counters_width() {
    assert_eq!(counted([1, 9600, 1, 0, 255], Some(96.0))[3], -1);
}

#[test]
fn a_board_that_resets_leaves_the_machine_silent() {
    let banner = Sample::Stamped { count: 0, micros: 6000, turn: None, after_banner: true };
    let greeting = Sample::Plain { value: 0.0, after_text: true, new_series: false };
    for (before, after) in [
        (stamped(900, 5_000_000), banner),
        (stamped(900, 5_000_000), stamped(0, 6000)),
        (plain(37.0), greeting),
        (plain(37.0), plain(0.0)),
    ] {
        let angles = angles(&[(0, before), (10, before), (1500, after), (1510, after)], None);
        let cues = angles.iter().map(|(ms, angle)| (*ms, format!("angle {angle}")));
        let wind = Score::new("windmachine~", 2.0).cues(cues).direct();
        assert!(angles.len() == 1 && measure::is_silent(wind.sound()), "{after:?}: {angles:?}");
    }
}
