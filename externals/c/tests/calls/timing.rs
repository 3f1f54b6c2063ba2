//! When a message takes effect: on a sample, after a flood, and after a pause.

use super::*;
use rig::{measure, ordinary};

#[test]
fn the_newest_value_wins_however_many_wait() {
    for description in ordinary::sounding() {
        let Some(start) = ordinary::start(description) else { continue };
        let (object, start) = (Handle::new(description.name), CString::new(start).unwrap());
        let used = allocation_counter::measure(|| {
            for count in 0..3000 {
                assert_eq!(object.send(&start), NoisesoffOk);
                assert_eq!(object.set(c"gain", f64::from(count % 2)), NoisesoffOk);
            }
        });
        assert_eq!(used.count_total, 0);
        assert_eq!(object.send(c"reset"), NoisesoffOk);
        assert!(measure::is_silent(&object.render(9600)[0]), "{}", description.name);
        object.send(&start);
        assert!(measure::peak(&object.render(48_000)[0]) > -40.0, "{}", description.name);
    }
}

#[test]
fn a_gesture_waits_for_an_offline_render() {
    let [prompt, late] = [0, 600].map(|ms| {
        let can = Handle::new("crumple~ @seed 1");
        can.pass(64);
        can.send(c"bang");
        std::thread::sleep(std::time::Duration::from_millis(ms));
        can.render(9600)
    });
    assert!(prompt == late && measure::peak(&late[0]) > -40.0);
}

#[test]
fn after_a_lapse_old_gestures_are_silent_and_new_ones_play() {
    for description in ordinary::sounding().filter(|it| !ordinary::gestures(it).is_empty()) {
        let object = Handle::new(&ordinary::seeded(description, ""));
        let gestures =
            ordinary::gestures(description).into_iter().map(|it| CString::new(it).unwrap());
        gestures.for_each(|gesture| assert_eq!(object.send(&gesture), NoisesoffOk));
        assert_eq!(object.lapse(), NoisesoffOk);
        assert!(measure::is_silent(&object.render(24_000)[0]), "{}", description.name);

        object.lapse();
        object.send(if ordinary::takes(description, "bang") { c"bang" } else { c"note 69 100" });
        assert!(measure::peak(&object.render(72_000)[0]) > -40.0, "{}", description.name);
    }
}

#[test]
fn a_lapse_keeps_settings_and_what_goes_on() {
    for description in ordinary::sounding() {
        let Some(start) = ordinary::start(description) else { continue };
        let [full, half] = [1.0, 0.5].map(|gain| {
            let object = Handle::new(&ordinary::seeded(description, ""));
            object.set(c"gain", gain);
            object.send(&CString::new(start).unwrap());
            object.lapse();
            measure::level(&object.render(48_000)[0][9600..])
        });
        assert!(full > -60.0 && (full - half - 6.02).abs() < 0.1, "{}", description.name);
    }
}

#[test]
fn a_message_on_a_sample_equals_a_block_split_there() {
    for description in ordinary::sounding() {
        let Some(start) = ordinary::start(description) else { continue };
        let (name, numbers) = start.split_once(' ').unwrap_or((start, ""));
        let numbers: Vec<f64> = numbers.split_whitespace().map(|it| it.parse().unwrap()).collect();
        let [timed, split] = [(); 2].map(|()| Handle::new(&ordinary::seeded(description, "")));
        assert_eq!(timed.set_id("gain", &[0.5], 20_001), NoisesoffOk);
        assert_eq!(timed.set_id(name, &numbers, 1001), NoisesoffOk);
        let ours = [640, 29_360].map(|frames| timed.render(frames).remove(0)).concat();

        let mut wanted = split.render(1001).remove(0);
        split.send(&CString::new(start).unwrap());
        wanted.extend(&split.render(19_000)[0]);
        split.set(c"gain", 0.5);
        wanted.extend(&split.render(9999)[0]);
        assert!(ours == wanted && !measure::is_silent(&ours), "{}", description.name);
    }
}

#[test]
fn an_object_with_no_signal_waits_for_the_sample_too() {
    let crank = Handle::new("crank");
    crank.set_id("where", &[], 1000);
    let reports = |frames| {
        crank.pass(frames);
        crank.events().iter().filter(|(_, text)| text.starts_with("shaft")).count()
    };
    assert_eq!([1000, 1].map(reports), [0, 1]);
}

#[test]
fn a_newer_value_or_a_reset_calls_off_what_would_undo_it() {
    for last in [c"speed 0", c"reset"] {
        let wind = Handle::new("windmachine~");
        (100..400).for_each(|frame| assert_eq!(wind.set_id("speed", &[2.0], frame), NoisesoffOk));
        wind.send(last);
        assert!(measure::is_silent(&wind.render(24_000)[0]), "{last:?}");
    }
    let can = Handle::new("crumple~");
    can.set_id("bang", &[], 100);
    can.send(c"reset");
    assert!(measure::is_silent(&can.render(4800)[0]));
}

#[test]
fn a_full_schedule_loses_nothing_and_does_not_allocate() {
    let cloth = Handle::new("clothwg~");
    let id = id("gain");
    let used = allocation_counter::measure(|| {
        for step in (0..900).rev() {
            // SAFETY: a live object and one number.
            unsafe { noisesoff_set_id(cloth.0, id, &(step.min(1) as f64), 1, 1000 - step) };
        }
        cloth.play(&mut [0.5; 48_000]);
    });
    let mut sound = [0.5; 480];
    cloth.play(&mut sound);
    assert!(used.count_total == 0 && measure::peak(&sound) < -120.0);
}

#[test]
fn a_time_glides_and_morphs() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("act 2.txt");
    std::fs::write(&file, "preset gale\n").unwrap();
    let play = |send: &dyn Fn(&Handle) -> Status| {
        let wind = Handle::new("windmachine~ breeze @seed 1 @speed 1");
        assert_eq!(send(&wind), NoisesoffOk);
        wind.render(48_000).swap_remove(0)
    };
    let morphed = play(&|wind| wind.send(c"preset gale 800"));
    let read = CString::new(format!("read {} 800", file.display())).unwrap();
    assert!(morphed == play(&|wind| wind.send(&read)));
    assert!(morphed != play(&|wind| wind.send(c"preset gale")));
    let faded = play(&|wind| wind.send(c"gain 0 500"));
    assert!(measure::level(&faded[..12_000]) > -60.0 && measure::is_silent(&faded[26_000..]));
}
