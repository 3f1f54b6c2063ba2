//! What each call promises.

mod described;
mod timing;

use noisesoff_c::Status::*;
use noisesoff_c::*;
use rig::Score;
use std::ffi::{CStr, CString, c_char};
use std::ptr::{null, null_mut};
use std::sync::Mutex;

/// An object that is destroyed when it is dropped, and the input that it has yet to hear.
struct Handle(*mut Object, Mutex<Vec<f32>>);

// SAFETY: the API lets any thread call a live object.
unsafe impl Sync for Handle {}

impl Drop for Handle {
    fn drop(&mut self) {
        // SAFETY: this is the last use of the object.
        unsafe { noisesoff_destroy(self.0) }
    }
}

fn text(text: *const c_char) -> String {
    assert!(!text.is_null());
    // SAFETY: the API gives C strings.
    unsafe { CStr::from_ptr(text) }.to_str().unwrap().to_owned()
}

fn error() -> String {
    text(noisesoff_last_error())
}

fn id(name: &str) -> u32 {
    // SAFETY: a C string.
    unsafe { noisesoff_id(CString::new(name).unwrap().as_ptr()) }
}

/// As a patch would print it.
fn words(value: &Value) -> String {
    // SAFETY: the API gives `count` numbers.
    let numbers = unsafe { std::slice::from_raw_parts(value.numbers, value.count) };
    let numbers = noisesoff::Value::from_numbers(numbers);
    if value.text.is_null() { numbers.to_string() } else { text(value.text) }
}

impl Handle {
    fn at_rate(text: &str, rate: f64) -> Result<Self, Status> {
        let kind = noisesoff_catalog::find(text.split(' ').next().unwrap());
        let input = kind.map(|kind| rig::ordinary::input(kind, 96_000, 48_000)).unwrap_or_default();
        let (text, mut object) = (CString::new(text).unwrap(), std::ptr::dangling_mut());
        // SAFETY: a C string and a place for the object.
        let status = unsafe { noisesoff_create(text.as_ptr(), rate, &mut object) };
        assert_eq!(status == NoisesoffOk, !object.is_null());
        if object.is_null() { Err(status) } else { Ok(Self(object, input.into())) }
    }

    fn new(text: &str) -> Self {
        Self::at_rate(text, 48_000.0).unwrap_or_else(|_| panic!("{}", error()))
    }

    fn send(&self, message: &CStr) -> Status {
        // SAFETY: a live object and a C string.
        unsafe { noisesoff_send(self.0, message.as_ptr()) }
    }

    fn set(&self, name: &CStr, number: f64) -> Status {
        // SAFETY: a live object and a C string.
        unsafe { noisesoff_set(self.0, name.as_ptr(), number) }
    }

    fn set_id(&self, name: &str, numbers: &[f64], frame: usize) -> Status {
        // SAFETY: a live object and that many numbers.
        unsafe { noisesoff_set_id(self.0, id(name), numbers.as_ptr(), numbers.len(), frame) }
    }

    fn lapse(&self) -> Status {
        // SAFETY: a live object.
        unsafe { noisesoff_lapse(self.0) }
    }

    /// Every channel. An effect is given something to work on.
    fn render(&self, frames: usize) -> Vec<Vec<f32>> {
        let mut source = self.1.lock().unwrap();
        let length = source.len().max(frames);
        source.resize(length, 0.0);
        let input: Vec<f32> = source.drain(..frames).collect();
        let inputs = [input.as_ptr(), null()];
        // SAFETY: a live object, and a buffer for each of its channels.
        unsafe {
            let mut channels = vec![vec![f32::NAN; frames]; noisesoff_output_count(self.0)];
            let outputs: Vec<_> = channels.iter_mut().map(Vec::as_mut_ptr).collect();
            assert_eq!(
                noisesoff_process(self.0, inputs.as_ptr(), outputs.as_ptr(), frames),
                NoisesoffOk
            );
            channels
        }
    }

    fn get(&self, name: &CStr) -> Option<String> {
        // SAFETY: a live object and a C string.
        unsafe { noisesoff_get(self.0, name.as_ptr()).as_ref() }.map(words)
    }

    fn pass(&self, frames: usize) -> Status {
        // SAFETY: a live object; the buffers may be null.
        unsafe { noisesoff_process(self.0, null(), null(), frames) }
    }

    /// The first input becomes the first output, in the same memory.
    fn play(&self, buffer: &mut [f32]) {
        let (frames, buffer) = (buffer.len(), buffer.as_mut_ptr());
        let (inputs, outputs) = ([buffer.cast_const(), null()], [buffer, null_mut()]);
        // SAFETY: no object has more than two channels each way.
        let status =
            unsafe { noisesoff_process(self.0, inputs.as_ptr(), outputs.as_ptr(), frames) };
        assert_eq!(status, NoisesoffOk);
    }

    fn events(&self) -> Vec<(i32, String)> {
        // SAFETY: a live object; each event is read before the next is asked for.
        let next = || unsafe { noisesoff_poll(self.0).as_ref() };
        let spell = |event: &Event| {
            let voice = if event.voice < 0 { String::new() } else { event.voice.to_string() };
            let name = Some(text(event.name)).filter(|name| name != "float").unwrap_or_default();
            (event.outlet, format!("{voice} {name} {}", words(&event.value)).trim().to_owned())
        };
        std::iter::from_fn(next).map(spell).collect()
    }
}

#[test]
fn every_object_is_listed_and_describes_itself() {
    assert_eq!(text(noisesoff_version()), env!("CARGO_PKG_VERSION"));
    assert!(noisesoff_name_at(noisesoff_catalog::objects().count()).is_null());
    for (index, description) in noisesoff_catalog::objects().enumerate() {
        assert_eq!(text(noisesoff_name_at(index)), description.name);
        let object = Handle::new(description.name);
        // SAFETY: a live object, and C strings that it gave.
        unsafe {
            assert_eq!(noisesoff_input_count(object.0), description.signal_inlets());
            assert_eq!(noisesoff_output_count(object.0), description.signal_outlets());
            assert!(noisesoff_parameter_at(object.0, description.parameters().count()).is_null());
            for (index, row) in description.parameters().enumerate() {
                let listed = &*noisesoff_parameter_at(object.0, index);
                let texts = [listed.name, listed.help, listed.unit, listed.range].map(text);
                assert_eq!(texts, [row.name, row.help, row.unit, &row.range()]);
                assert_eq!((listed.min, listed.max), (row.min, row.max));
                let default = words(&listed.default_value);
                assert_eq!(default, row.default().to_string());
                assert_eq!(object.get(CStr::from_ptr(listed.name)), Some(default));
            }
        }
    }
}

#[test]
fn what_every_object_dumps_can_be_sent_back() {
    for description in noisesoff_catalog::objects() {
        let object = Handle::new(description.name);
        assert_eq!(object.send(c"dump"), NoisesoffOk);
        let dumped = object.events();
        assert_eq!(dumped.len(), description.parameters().count() + 2);
        for (outlet, message) in dumped {
            assert_eq!(outlet, NOISESOFF_OUTLET_INFO);
            assert_eq!(object.send(&CString::new(message).unwrap()), NoisesoffOk, "{}", error());
        }
    }
}

#[test]
fn an_effect_works_in_place_at_a_new_rate() {
    let input: Vec<f32> = (0..4410).map(|index| (index as f32 * 0.05).sin() * 0.2).collect();
    let expected = Score::new("clothwg~", 0.1).block(4410).input(&input).direct();
    let (cloth, mut buffer) = (Handle::new("clothwg~"), input.clone());
    // SAFETY: a live object.
    assert_eq!(unsafe { noisesoff_set_rate(cloth.0, 44_100.0) }, NoisesoffOk);
    cloth.play(&mut buffer);
    assert!(buffer != input && buffer == expected.sound());
}

#[test]
fn a_clocked_object_keeps_time_by_frames() {
    let score = Score::new("crank", 0.5).at(0.0, "speed 1").at(250.0, "speed 2").direct();
    let expected: Vec<_> = score.heard.iter().map(|h| (h.outlet as i32, h.text.clone())).collect();
    assert!(expected.len() > 1000);
    for frames in [48, 480, 2400] {
        let (crank, mut heard) = (Handle::new("crank"), Vec::new());
        for message in [c"speed 1", c"2"] {
            assert_eq!(crank.send(message), NoisesoffOk);
            for _ in 0..12_000 / frames {
                assert_eq!(crank.pass(frames), NoisesoffOk);
                heard.extend(crank.events());
            }
        }
        let levels = |events: &[(i32, String)]| -> Vec<f64> {
            events.iter().filter(|event| event.0 == 1).map(|e| e.1.parse().unwrap()).collect()
        };
        assert_eq!(levels(&heard).len(), levels(&expected).len(), "{frames} frames a call");
        assert!(rig::measure::worst_difference(&levels(&heard), &levels(&expected)) < 0.02);
        assert!(heard.iter().any(|(outlet, text)| *outlet == 0 && text == "3 active 1"));
    }
}

#[test]
fn the_newest_events_survive_when_nobody_polls() {
    let crank = Handle::new("crank @speed 1");
    crank.pass(96_000);
    crank.send(c"reset");
    crank.pass(0);
    assert_eq!(crank.events().len(), 512);
    crank.pass(0);
    let last_level = crank.events().into_iter().rfind(|event| event.0 == 1);
    assert_eq!(last_level, Some((1, "0".to_owned())));
}

#[test]
fn a_failed_creation_names_its_cause() {
    for (text, rate, status, cause) in [
        ("wind~", 48e3, NoisesoffUnknownName, "no object is called 'wind~'; try windmachine~"),
        ("", 48e3, NoisesoffUnknownName, "no object is called ''"),
        ("crank @sped 1", 48e3, NoisesoffBadValue, "no message is called 'sped'"),
        ("crank @radius 5", 48e3, NoisesoffBadValue, "radius takes 0.01 to 1 m"),
        ("crank", 44.1, NoisesoffBadValue, "from 4000 to 768000 Hz, not 44.1"),
        ("crank", f64::NAN, NoisesoffBadValue, "not NaN"),
    ] {
        assert_eq!(Handle::at_rate(text, rate).err(), Some(status));
        assert!(error().contains(cause), "{}", error());
    }
}

#[test]
fn a_refused_message_names_its_cause_and_changes_nothing() {
    let crank = Handle::new("crank @radius 0.5");
    let long_name = CString::new("é".repeat(1000)).unwrap();
    let long_list = CString::new(format!("slats{}", " 1".repeat(1000))).unwrap();
    for (message, status, cause) in [
        (c"radios 1", NoisesoffUnknownName, "crank: no message is called 'radios'"),
        (c" ", NoisesoffUnknownName, "no message is called ''"),
        (&long_name, NoisesoffUnknownName, "éé"),
        (c"radius", NoisesoffBadValue, "needs one number"),
        (c"radius 0,2", NoisesoffBadValue, "needs a number, not '0,2'"),
        (c"radius nan", NoisesoffBadValue, "not NaN"),
        (&long_list, NoisesoffBadValue, "needs from 1 to 32 numbers"),
        (c"radius \xff", NoisesoffBadPointer, "not UTF-8"),
    ] {
        assert_eq!(crank.send(message), status, "{message:?}");
        assert!(error().contains(cause), "{}", error());
    }
    assert_eq!(crank.get(c"RADIUS").unwrap(), "0.5");
    assert_eq!(crank.get(c"reset"), None);
    assert_eq!(error(), "crank: no parameter is called 'reset'");

    assert_eq!(crank.set(c"radius", 5.0), NoisesoffClamped);
    assert_eq!(error(), "crank: radius takes 0.01 to 1 m; using 1 for 5");
    assert_eq!(crank.get(c"radius").unwrap(), "1");
    assert_eq!(std::thread::spawn(error).join().unwrap(), "", "each thread has its own text");
}

#[test]
fn null_pointers_are_refused() {
    let (crank, name) = (Handle::new("crank"), c"speed".as_ptr());
    // SAFETY: every pointer is null or valid.
    unsafe {
        for status in [
            noisesoff_create(null(), 48e3, &mut null_mut()),
            noisesoff_create(c"crank".as_ptr(), 48e3, null_mut()),
            noisesoff_set(null_mut(), name, 1.0),
            noisesoff_set(crank.0, null(), 1.0),
            noisesoff_set_list(crank.0, name, null(), 1),
            noisesoff_send(null_mut(), name),
            noisesoff_send(crank.0, null()),
            noisesoff_process(null_mut(), null(), null(), 64),
            noisesoff_set_rate(null_mut(), 48e3),
            noisesoff_set_id(null_mut(), id("speed"), &1.0, 1, 0),
            noisesoff_set_id(crank.0, id("speed"), null(), 1, 0),
            noisesoff_lapse(null_mut()),
        ] {
            assert_eq!(status, NoisesoffBadPointer);
        }
        assert_eq!(noisesoff_set_list(crank.0, c"reset".as_ptr(), null(), 0), NoisesoffOk);
        assert_eq!(noisesoff_input_count(null()) + noisesoff_output_count(null()), 0);
        assert!(noisesoff_parameter_at(null(), 0).is_null());
        assert!(noisesoff_get(crank.0, null()).is_null() && noisesoff_poll(null_mut()).is_null());
        assert!(noisesoff_info_at(null(), 0).is_null() && noisesoff_preset_at(null(), 0).is_null());
        assert!(noisesoff_value_at(null(), 0, 0.5).is_nan() && noisesoff_id(null()) == 0);
        assert!(noisesoff_position_of(crank.0, 0, 0.5).is_nan());
        noisesoff_destroy(null_mut());
    }
}

#[test]
fn messages_from_another_thread_all_arrive_in_order() {
    let (cloth, mut sound) = (Handle::new("clothwg~"), [0.5; 4800]);
    std::thread::scope(|scope| {
        let sender = scope.spawn(|| {
            for step in (0..20_000).rev() {
                assert_eq!(cloth.set(c"gain", f64::from(step.min(1))), NoisesoffOk);
                cloth.events();
            }
        });
        while !sender.is_finished() {
            cloth.play(&mut [0.5; 64]);
        }
    });
    cloth.play(&mut [0.5; 48_000]);
    cloth.play(&mut sound);
    assert!(rig::measure::peak(&sound) < -120.0, "the last gain, 0, is the one that holds");
}

#[test]
fn two_threads_on_one_side_are_told_and_do_no_harm() {
    let wind = Handle::new("windmachine~ @speed 1");
    let clashed = std::sync::OnceLock::new();
    let render = || {
        while clashed.get().is_none() {
            if wind.pass(4800) == NoisesoffBusy {
                clashed.get_or_init(error);
            }
        }
    };
    std::thread::scope(|scope| [scope.spawn(render), scope.spawn(render)].map(drop));
    assert_eq!(clashed.get().unwrap(), "windmachine~: two threads called its audio side at once");
    assert_eq!(wind.pass(64), NoisesoffOk);
}

#[test]
fn calls_that_succeed_do_not_allocate() {
    for description in noisesoff_catalog::objects().filter(|object| object.signal_outlets() > 0) {
        let (object, mut buffer) = (Handle::new(description.name), [0.1; 512]);
        let presets = description.presets.iter().map(|preset| format!("preset {}", preset.name));
        let allocates = ["args", "help", "read", "write", "channels", "multichannel"];
        let rows = description
            .messages()
            .filter(|row| !allocates.contains(&row.name))
            .map(|row| format!("{} {}", row.name, row.default()));
        for message in presets.chain(rows).map(|message| CString::new(message).unwrap()) {
            let used = allocation_counter::measure(|| {
                assert_eq!(object.send(&message), NoisesoffOk);
                assert_eq!(object.set(c"gain", 0.5), NoisesoffOk);
                object.play(&mut buffer);
                // SAFETY: a live object and a C string.
                unsafe {
                    assert!(!noisesoff_get(object.0, c"gain".as_ptr()).is_null());
                    while !noisesoff_poll(object.0).is_null() {}
                }
            });
            assert_eq!(used.count_total, 0, "{} {message:?}", description.name);
        }
    }
}
