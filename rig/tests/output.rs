//! `noisesoff-out~` in real Pd: its two sides, and the files that it records.

#[path = "../../externals/pd/src/record/wav.rs"]
mod wav;

use rig::patch::Patch;
use rig::pd::Launch;
use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

const RATE: usize = 44_100;
/// A recording starts and ends between blocks.
const BLOCK: usize = 64;
/// The boxes of [`patch`].
const OUT: usize = 0;
const LEFT: usize = 1;
const RIGHT: usize = 2;

/// `[r out]` and a steady 0.5 into the output's left inlet, and a steady 0.25 that is joined to
/// nothing. Each message is sent that many ms after loading.
fn patch(output: &str, cues: &[(f64, &str)]) -> Patch {
    let mut patch = Patch::default();
    let [.., asked] = [output, "sig~ 0.5", "sig~ 0.25", "r out"].map(|it| patch.object(it));
    patch.connect(LEFT, 0, OUT, 0);
    patch.connect(asked, 0, OUT, 0);
    cues.iter().for_each(|(ms, message)| _ = patch.after(*ms, message));
    patch
}

fn play(folder: &Path, cues: &[(f64, &str)]) -> Vec<String> {
    Launch::default().run_in(folder, &patch("noisesoff-out~", cues)).unwrap()
}

fn frames(file: &Path) -> Vec<[f32; 2]> {
    let mut reader =
        hound::WavReader::open(file).unwrap_or_else(|error| panic!("{}: {error}", file.display()));
    let samples: Vec<f32> = reader.samples().map(Result::unwrap).collect();
    samples.chunks(2).map(|frame| [frame[0], frame[1]]).collect()
}

#[track_caller]
fn assert_holds(file: &Path, seconds: f64) {
    let frames = frames(file);
    let expected = (seconds * RATE as f64) as usize;
    assert!(frames.len().abs_diff(expected) <= BLOCK, "{} of {expected} frames", frames.len());
    assert!(frames.iter().all(|frame| *frame == [0.5; 2]));
}

/// A copy of the output in `folder`, which prints its record light whenever that is set.
fn show_light(folder: &Path) {
    let text = fs::read_to_string(rig::pd::library().join("noisesoff-out~.pd")).unwrap();
    // Of the patch itself, and not of its subpatches.
    let mut depth = 0;
    let is_own = |line: &&str| {
        depth +=
            i32::from(line.starts_with("#N canvas")) - i32::from(line.starts_with("#X restore"));
        depth == 1
    };
    let own: Vec<_> = text.lines().filter(is_own).collect();
    let is_box = |line: &&&str| {
        ["obj", "msg", "text", "restore"].contains(&line.split(' ').nth(1).unwrap_or(""))
    };
    let boxes: Vec<_> = own.iter().filter(is_box).collect();
    let find = |text: &str| boxes.iter().position(|it| it.contains(text)).unwrap();
    let leads_to = |from: usize| {
        let start = format!("#X connect {from} 0 ");
        let cord = own.iter().find_map(|line| line.strip_prefix(&start)).unwrap();
        cord.split(' ').next().unwrap().parse::<usize>().unwrap()
    };
    // The left outlet of the trigger after the recorder goes to the lamp.
    let trigger = leads_to(find("noisesoff-record~"));
    assert!(boxes[leads_to(trigger)].contains("sel 0"));
    let tap = format!("#X obj 0 900 print light;\n#X connect {trigger} 0 {} 0;\n", boxes.len());
    fs::write(folder.join("noisesoff-out~.pd"), text.clone() + &tap).unwrap();
}

#[test]
fn the_left_inlet_is_on_both_sides_only_while_the_right_has_no_cord() {
    let cord = format!("{RIGHT} 0 {OUT} 1");
    let (plug, unplug) =
        (format!("; pd-patch.pd connect {cord}"), format!("; pd-patch.pd disconnect {cord}"));
    for (output, alone) in [("noisesoff-out~", [0.5, 0.5]), ("noisesoff-out~ 1", [0.5, 0.0])] {
        let folder = tempfile::tempdir().unwrap();
        let cues = [
            (0.0, "; out record take"),
            (100.0, &*plug),
            (200.0, "; right 0"),
            (300.0, &*unplug),
            (400.0, "; pd quit"),
        ];
        let mut patch = patch(output, &cues);
        let asked = patch.object("r right");
        patch.connect(asked, 0, RIGHT, 0);
        assert_eq!(Launch::default().run_in(folder.path(), &patch).unwrap(), [""; 0]);
        let mut heard = frames(&folder.path().join("take.wav"));
        heard.dedup();
        // A stereo sound that is hard left stays there.
        let mut expected = vec![alone, [0.5, 0.25], [0.5, 0.0], alone];
        expected.dedup();
        assert_eq!(heard, expected, "{output}");
    }
}

#[test]
fn each_name_is_a_file_of_its_own_whatever_its_words_and_the_case_of_the_message() {
    let folder = tempfile::tempdir().unwrap();
    let whole = format!("; out record {}/act 2 end.WAV", folder.path().display());
    let cues = [
        (0.0, "; out record scene one.wav"),
        (100.0, "; out Record scene two.wav"),
        (300.0, "; out RECORD 1.1"),
        (600.0, &*whole),
        (1000.0, "; out fINISH; out Volume 0.5; out MUTE 1"),
        (1500.0, "; pd quit"),
    ];
    let patch = patch("noisesoff-out~ @Volume 0.3", &cues);
    assert_eq!(Launch::default().run_in(folder.path(), &patch).unwrap(), [""; 0]);
    let takes =
        [("scene one.wav", 0.1), ("scene two.wav", 0.2), ("1.1.wav", 0.3), ("act 2 end.WAV", 0.4)];
    takes.into_iter().for_each(|(name, seconds)| assert_holds(&folder.path().join(name), seconds));
}

#[test]
fn a_recording_replaces_nothing_and_says_where_a_second_take_went() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    fs::write(path("show.pd"), "my show").unwrap();
    fs::write(path("take-2.wav"), "my take").unwrap();
    let cues = [
        (0.0, "; out record show.pd"),
        (100.0, "; out record take.wav"),
        (300.0, "; out record take.wav"),
        (600.0, "; pd quit"),
    ];
    let console = play(folder.path(), &cues);
    assert!(matches!(&console[..], [line] if line.ends_with("take-3.wav")), "{console:?}");
    let kept = ["show.pd", "take-2.wav"].map(|name| fs::read_to_string(path(name)).unwrap());
    assert_eq!(kept, ["my show", "my take"]);
    let takes = [("show.pd.wav", 0.1), ("take.wav", 0.2), ("take-3.wav", 0.3)];
    takes.into_iter().for_each(|(name, seconds)| assert_holds(&path(name), seconds));
}

#[cfg(unix)]
#[test]
fn a_tilde_is_the_home_folder() {
    let (folder, home) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let under = vec!["env".into(), format!("HOME={}", home.path().display()).into()];
    let patch =
        patch("noisesoff-out~", &[(0.0, "; out record ~/my take.wav"), (100.0, "; pd quit")]);
    let console = Launch { under, ..Launch::default() }.run_in(folder.path(), &patch).unwrap();
    assert_eq!(console, [""; 0]);
    assert_holds(&home.path().join("my take.wav"), 0.1);
}

#[test]
fn a_file_that_cannot_be_made_is_named_and_changes_neither_the_light_nor_the_take() {
    let folder = tempfile::tempdir().unwrap();
    show_light(folder.path());
    let cues = [
        (0.0, "; out record nowhere/take.wav"),
        (100.0, "; out record take.wav"),
        (200.0, "; out record takes/"),
        (300.0, "; out finish"),
        (400.0, "; pd quit"),
    ];
    let console = play(folder.path(), &cues);
    let expected = ["nowhere/take.wav: ", "light: 1", "not the name of a file", "light: 0"];
    assert_eq!(console.len(), expected.len(), "{console:?}");
    assert!(console.iter().zip(expected).all(|(line, it)| line.contains(it)), "{console:?}");
    assert_holds(&folder.path().join("take.wav"), 0.2);
}

#[cfg(unix)]
#[test]
fn a_full_disk_is_named_puts_the_light_out_and_leaves_what_fitted() {
    let folder = tempfile::tempdir().unwrap();
    show_light(folder.path());
    // In blocks of 512 bytes: room for 11.6 s.
    let under = ["sh", "-c", r#"trap "" XFSZ; ulimit -f 8000; exec "$@""#, "sh"];
    let launch = Launch { under: under.map(Into::into).into(), ..Launch::default() };
    let patch = patch("noisesoff-out~", &[(0.0, "; out record take.wav"), (30_000.0, "; pd quit")]);
    let console = launch.run_in(folder.path(), &patch).unwrap();
    let expected = ["light: 1", "take.wav ends early: File too large", "light: 0"];
    assert_eq!(console.len(), expected.len(), "{console:?}");
    assert!(console.iter().zip(expected).all(|(line, it)| line.contains(it)), "{console:?}");
    assert!(frames(&folder.path().join("take.wav")).len() > 6 * RATE);
}

#[test]
fn a_take_is_whole_and_pd_reads_it_when_pd_has_quit_or_the_box_is_gone() {
    // The longest outruns the recorder's queue, as Pd runs as fast as it can here.
    let endings = [(60.0, "; pd quit"), (0.5, "; pd-inner clear; pd quit")];
    for (seconds, ending) in endings {
        let folder = tempfile::tempdir().unwrap();
        let mut patch = Patch::default();
        let inner = self::patch("noisesoff-out~", &[(0.0, "; out record take.wav")]);
        patch.subpatch("inner", &inner);
        patch.after(1000.0 * seconds, ending);
        assert_eq!(Launch::default().run_in(folder.path(), &patch).unwrap(), [""; 0]);
        assert_holds(&folder.path().join("take.wav"), seconds);

        let mut reader = Patch::default();
        reader.object("table sound");
        let read = reader.after(0.0, "read -resize take.wav sound");
        reader.chain(read, 0, &["soundfiler", "/ 44100", "print"]);
        reader.after(1.0, "; pd quit");
        let console = Launch::default().run_in(folder.path(), &reader).unwrap();
        let read: f64 = console[0].strip_prefix("print: ").unwrap().parse().unwrap();
        assert!((read - seconds).abs() < 0.002, "{console:?}");
    }
}

#[test]
fn a_take_plays_when_pd_has_been_killed() {
    let folder = tempfile::tempdir().unwrap();
    let (file, take) = (folder.path().join("patch.pd"), folder.path().join("take.wav"));
    let cues = [(0.0, "; out record take.wav"), (60_000.0, "; pd quit")];
    fs::write(&file, patch("noisesoff-out~", &cues).to_string()).unwrap();
    let mut pd = Launch { real_time: true, ..Launch::default() }.command(&file).spawn().unwrap();
    let (began, second) = (Instant::now(), (RATE * size_of::<wav::Frame>()) as u64);
    while take.metadata().map_or(0, |it| it.len()) < second && began.elapsed().as_secs() < 50 {
        std::thread::sleep(Duration::from_millis(10));
    }
    pd.kill().unwrap();
    pd.wait().unwrap();
    let frames = frames(&take);
    assert!(frames.len() > RATE / 2 && frames.iter().all(|it| *it == [0.5; 2]), "{}", frames.len());
}

#[test]
fn a_take_goes_on_in_another_file_when_the_sample_rate_changes() {
    let folder = tempfile::tempdir().unwrap();
    let mut inner = patch("noisesoff-record~", &[]);
    let asked = inner.object("r block");
    inner.chain(asked, 0, &["block~"]);
    let mut patch = Patch::default();
    patch.subpatch("inner", &inner);
    patch.after(0.0, &format!("; pd dsp 1; out record {}/take", folder.path().display()));
    patch.after(100.0, "; block set 128 1 2");
    patch.after(300.0, "; pd quit");
    let console = Launch::default().run_in(folder.path(), &patch).unwrap();
    assert!(console[0].contains("88200 Hz") && console[1].ends_with("take-2.wav"), "{console:?}");
    for (name, rate, seconds) in [("take.wav", 44_100, 0.1), ("take-2.wav", 88_200, 0.2)] {
        let take = hound::WavReader::open(folder.path().join(name)).unwrap();
        assert_eq!(take.spec().sample_rate, rate);
        assert!((f64::from(take.duration()) / f64::from(rate) - seconds).abs() < 0.002);
    }
}

#[test]
fn a_take_too_long_for_one_file_goes_on_in_the_next_with_no_gap() {
    let folder = tempfile::tempdir().unwrap();
    let wanted = wav::with_extension(folder.path().join("take"));
    let sound: Vec<_> = (0..25_u8).map(|number| [f32::from(number); 2]).collect();
    let mut file = wav::Wav::create(&wanted, 48_000).unwrap();
    file.append(sound.iter().copied(), &wanted, 10).unwrap();
    assert!(file.path.ends_with("take-3.wav"));
    let parts = ["take.wav", "take-2.wav", "take-3.wav"].map(|it| frames(&folder.path().join(it)));
    assert_eq!(parts, [&sound[..10], &sound[10..20], &sound[20..]]);

    let header = fs::metadata(&wanted).unwrap().len() - 10 * 8;
    assert!(header + 8 * u64::from(wav::MOST_FRAMES) <= u32::MAX.into());
}
