//! After `start`: the notes that known swells, onsets and colours choose.

use crate::{RATE, RATES, frames, pink, prominence};
use rig::measure::{Spectrum, envelope, is_silent, level, mean, peak};
use rig::signals::white_noise;
use rig::{Player, Score, Take};
use std::f64::consts::TAU;

/// Times are in s. One that has not ended lasts for ever.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Note {
    pitch: f64,
    velocity: f64,
    from: f64,
    to: f64,
}

fn notes(take: &Take) -> Vec<Note> {
    let mut notes: Vec<Note> = Vec::new();
    for report in take.named("note") {
        let (&[pitch, velocity], now) = (&report.numbers()[..], report.ms / 1000.0) else {
            panic!("{}", report.text)
        };
        match notes.iter_mut().find(|note| note.pitch == pitch && note.to.is_infinite()) {
            Some(note) if velocity == 0.0 => note.to = now,
            None if velocity > 0.0 => {
                notes.push(Note { pitch, velocity, from: now, to: f64::INFINITY });
            }
            _ => panic!("'{}' at {now} s is unpaired", report.text),
        }
    }
    notes
}

fn begun(notes: &[Note], from: f64, to: f64) -> Vec<Note> {
    notes.iter().copied().filter(|note| (from..to).contains(&note.from)).collect()
}

fn held(notes: &[Note], at: f64) -> usize {
    notes.iter().filter(|note| (note.from..note.to).contains(&at)).count()
}

/// Pink noise, at a level in dBFS for each time in s.
fn place_at(rate: u32, seconds: usize, level: impl Fn(f64) -> f64) -> Vec<f32> {
    let gain = |frame| 10.0_f64.powf((level(frame as f64 / f64::from(rate)) + 20.0) / 20.0) as f32;
    pink(seconds, rate).iter().enumerate().map(|(frame, sample)| sample * gain(frame)).collect()
}

fn place(seconds: usize, level: impl Fn(f64) -> f64) -> Vec<f32> {
    place_at(RATE, seconds, level)
}

/// In dB: a crest of 0 at 4 s and every 8 s after, and troughs of -12.
fn waves(time: f64) -> f64 {
    -6.0 - 6.0 * (TAU * time / 8.0).cos()
}

/// In dB: a footstep of 0 at 0.5 s and every 0.5 s after, in silence.
fn steps(time: f64) -> f64 {
    if time < 0.5 { -200.0 } else { -400.0 * (time % 0.5) }
}

fn started(flags: &str, input: &[f32]) -> Score {
    crate::play(flags, "start", input)
}

#[test]
fn a_swell_holds_a_chord_for_as_long_as_it_lasts_at_any_level() {
    for crest in [-14.0, -24.0, -34.0] {
        let notes = notes(&started("", &place(33, |time| crest + waves(time))).in_pd());
        for trough in [8.0, 16.0, 24.0] {
            let [rising, falling] =
                [0.0, 4.5].map(|at| begun(&notes, trough + at, trough + at + 3.5));
            assert!(rising.len() >= 3 && falling.is_empty(), "{crest} dBFS: {notes:?}");
            assert!(
                held(&notes, trough + 4.0) >= 3 && held(&notes, trough + 8.2) == 0,
                "{notes:?}"
            );
            assert!(rising[0].velocity + 6.0 < rising[rising.len() - 1].velocity, "{rising:?}");
        }
    }
}

#[test]
fn each_onset_strikes_a_short_note_and_a_harder_one_a_louder() {
    for loudest in [-10.0, -28.0] {
        let accent = |time: f64| if time % 1.0 < 0.5 { 0.0 } else { -8.0 };
        let take = started("", &place(8, |time| loudest + steps(time) + accent(time))).in_pd();
        let notes = notes(&take);
        assert_eq!(notes.len(), 15, "{notes:?}");
        for (note, step) in notes.iter().zip(1..) {
            let (late, length) = (note.from - 0.5 * f64::from(step), note.to - note.from);
            assert!((0.0..0.025).contains(&late) && (length - 0.2).abs() < 0.015, "{note:?}");
        }
        assert!(notes[1..].chunks(2).all(|pair| pair[0].velocity > pair[1].velocity + 4.0));
    }
}

#[test]
fn a_brighter_place_chooses_higher_notes() {
    let pitches = [100.0, 1000.0, 20_000.0].map(|cutoff: f32| {
        let (mut low, part) = (0.0, 1.0 - (-std::f32::consts::TAU * cutoff / RATE as f32).exp());
        let mut noise = white_noise(frames(40.0), 0.3, 1);
        for sample in &mut noise {
            low += part * (*sample - low);
            *sample = low;
        }
        mean(notes(&started("", &noise).direct()).iter().map(|note| note.pitch))
    });
    assert!(pitches[0] + 4.0 < pitches[1] && pitches[1] + 4.0 < pitches[2], "{pitches:?}");
}

#[test]
fn steady_rain_keeps_it_playing_as_busily_as_the_density_says() {
    let rain = pink(60, RATE);
    let takes = ["@density 0", "", "@density 1"].map(|flags| started(flags, &rain).direct());
    let counts = takes.each_ref().map(|take| notes(take).len());
    let [sparse, usual, busy] = counts;
    assert!((5..=9).contains(&sparse) && (22..=32).contains(&usual) && busy > 70, "{counts:?}");
    let first = notes(&takes[1])[0];
    assert!(first.from < 0.2 && prominence(takes[1].between(0.2, 1.5), first.pitch) > 6.0);
    assert!((-18.0..-1.0).contains(&peak(takes[1].sound())), "{}", peak(takes[1].sound()));
    assert!(envelope(takes[1].between(0.5, 60.0), frames(0.5)).iter().all(|it| *it > -45.0));
}

#[test]
fn it_rests_in_a_quiet_place_whatever_the_filler_remembers() {
    let (silence, hush) = (vec![0.0; frames(8.0)], place(8, |time| -50.0 + waves(time)));
    for input in [&silence, &hush, &vec![0.5; frames(8.0)]] {
        let take = started("", input).direct();
        assert!(notes(&take).is_empty() && is_silent(take.sound()), "{:?}", notes(&take));
    }
    assert!(!notes(&started("@threshold -80", &hush).direct()).is_empty());

    // A held key sounds on, from the filler's memory.
    let cut_off = place(12, |time| if time < 5.0 { -20.0 } else { -200.0 });
    let take = started("", &cut_off).at(0.0, "note 40 127").direct();
    assert!(
        notes(&take).iter().all(|note| note.to < 5.6) && level(take.between(10.0, 12.0)) > -35.0
    );
}

#[test]
fn it_hears_the_right_inlet_only_while_that_fills_a_silence() {
    let (surf, rain) = (place(12, |time| waves(time) - 18.0), pink(12, RATE));
    let heard =
        |flags, left: &[f32], right: &[f32]| notes(&started(flags, left).input(right).direct());
    let silence = vec![0.0; surf.len()];
    assert_eq!(heard("", &silence, &surf), heard("", &surf, &silence));
    assert_eq!(heard("", &rain, &surf), heard("", &rain, &silence));
    assert!(heard("@fill 0", &silence, &surf).is_empty() && !heard("", &silence, &surf).is_empty());
}

#[test]
fn it_rests_in_a_lull_until_that_has_become_usual() {
    let lull = place(40, |time| if time < 10.0 { -18.0 } else { -38.0 });
    let notes = notes(&started("", &lull).direct());
    assert!(held(&notes, 11.0) == 0 && begun(&notes, 10.5, 30.0).is_empty(), "{notes:?}");
    assert!(!begun(&notes, 30.0, 35.0).is_empty(), "{notes:?}");
}

#[test]
fn it_keeps_to_the_scale_through_a_morph_to_a_settings_file() {
    let file = Player::new("aeolis~ @scale 71.5 50 62 @density 1", RATE).control.sound();
    let (mut player, noise) = (Player::new("aeolis~ @seed 1 @scale 40 90", RATE), pink(20, RATE));
    let Player { control, engine, .. } = &mut player;
    assert!(control.morph_sound(&file, 15_000.0, &mut |it| engine.apply(it)).is_empty());
    player.send("start, preset harp");
    player.play(noise.len(), &[&noise]);
    let reports = player.collect();
    let pitches =
        reports.iter().filter_map(|(_, text)| text.strip_prefix("note ")?.split(' ').next());
    let pitches: std::collections::BTreeSet<_> = pitches.collect();
    assert_eq!(Vec::from_iter(pitches), ["50", "62", "71.5"]);
}

#[test]
fn a_seed_repeats_the_notes_at_any_block_size_and_rate() {
    // A wave, and then footsteps in silence.
    let weather = |time: f64| if time < 7.2 { waves(time) - 22.0 } else { steps(time) - 12.0 };
    let play = |seed, rate, block| {
        let score = Score::new(&format!("aeolis~ @seed {seed}"), 12.0).rate(rate).block(block);
        score.input(&place_at(rate, 12, weather)).at(0.0, "start 2000").direct()
    };
    let usual = play(1, RATE, 64);
    let pitches = |take: &Take| notes(take).iter().map(|note| note.pitch).collect::<Vec<_>>();
    assert!(pitches(&usual).len() > 8 && pitches(&usual) != pitches(&play(2, RATE, 64)));
    for block in [1, 37, 2048] {
        let take = play(1, RATE, block);
        let apart: Vec<_> = take.sound().iter().zip(usual.sound()).map(|(a, b)| a - b).collect();
        assert!(pitches(&take) == pitches(&usual) && peak(&apart[..frames(7.2)]) < -120.0);
        // Off the usual grid, the filler's last grain of a gap may begin a few samples away.
        assert!(level(&apart) < if block == 2048 { -200.0 } else { -70.0 }, "block {block}");
    }
    for rate in RATES {
        let (usual, notes) = (notes(&usual), notes(&play(1, rate, 64)));
        let is_near = |(a, b): (&Note, &Note)| (a.from - b.from).abs() < 0.05;
        assert!(notes.len() == usual.len() && notes.iter().zip(&usual).all(is_near), "{rate} Hz");
    }
}

#[test]
fn its_reports_play_another_one_alike() {
    let input = place(16, |time| waves(time) - 18.0);
    let take = started("", &input).in_pd();
    let cues = take.named("note").into_iter().map(|it| (it.ms, it.text.clone()));
    let copy = Score::new("aeolis~", 16.0).input(&input).cues(cues).in_pd();
    let [first, second] = [&take, &copy].map(|it| envelope(it.between(2.0, 6.0), frames(0.25)));
    assert!(rig::measure::worst_difference(&first, &second) < 0.5 && copy.heard.is_empty());
}

#[test]
fn keys_and_its_own_notes_leave_each_other_alone() {
    let rain = pink(12, RATE);
    let one = || started("@scale 60", &rain);
    let alone = one().direct();
    for keys in ["note 60 0", "pedal 1"] {
        let take = one().at(1000.0, keys).direct();
        let [with, without] = [&take, &alone].map(|it| envelope(it.between(0.2, 6.2), frames(0.5)));
        assert!(notes(&take) == notes(&alone), "{keys}");
        assert!(rig::measure::worst_difference(&with, &without) < 0.2, "{keys}");
    }
    // Its own note ends, and the key at the same pitch sounds on.
    let take = one().at(1000.0, "note 60 100").direct();
    assert_eq!(notes(&take), notes(&alone)[..1]);
    assert!(prominence(take.between(9.0, 12.0), 60.0) > 6.0);
    // A key takes its last voice, and it never takes a key's.
    let take = started("@voices 1", &rain).at(1000.0, "note 61 100").direct();
    assert!(notes(&take).len() == 1 && notes(&take)[0].to < 1.02);
    assert!(prominence(take.between(9.0, 12.0), 61.0) > 6.0);
}

#[test]
fn flush_ends_its_notes_and_stop_and_reset_end_the_playing() {
    let rain = pink(10, RATE);
    for (message, goes_on) in [("flush", true), ("stop", false), ("reset", false)] {
        let take = started("", &rain).at(3000.0, message).in_pd();
        assert!(held(&notes(&take), 2.99) > 0 && held(&notes(&take), 3.005) == 0, "{message}");
        assert_eq!(is_silent(take.between(3.7, 10.0)), !goes_on, "{message}");
    }
}

#[test]
fn the_next_start_is_like_the_first_and_a_lapse_keeps_it_started() {
    let (input, mut player) = (place(8, |time| waves(time) - 18.0), Player::new("aeolis~", RATE));
    let take = |player: &mut Player, messages| {
        player.collect();
        player.send(messages);
        player.play(frames(5.0), &[&input]);
        player.collect()
    };
    let first = take(&mut player, "seed 1, start");
    player.send("stop");
    assert!(first.len() > 2 && take(&mut player, "seed 1, start") == first);
    player.engine.lapse();
    assert!(player.collect().iter().filter(|(_, text)| text.ends_with(" 0")).count() >= 3);
    assert_eq!(take(&mut player, "seed 1"), first);
}

#[test]
fn a_timed_start_and_stop_have_fewer_and_softer_notes() {
    let walk = place(50, |time| steps(time) - 14.0);
    let notes = notes(&crate::play("", "start 20000", &walk).at(30_000.0, "stop 16000").direct());
    let [early, full, late] = [0.0, 21.0, 38.0].map(|from| begun(&notes, from, from + 8.0));
    let velocity = |notes: &[Note]| mean(notes.iter().map(|note| note.velocity));
    for faded in [early, late] {
        assert!(
            faded.len() < full.len() / 2 && velocity(&faded) < 0.7 * velocity(&full),
            "{faded:?}"
        );
    }
    assert!(notes.iter().all(|note| note.to < 46.02));
}

#[test]
fn a_held_key_dies_away_duller_and_the_dry_input_is_untouched() {
    let rain = pink(12, RATE);
    let faded = |flags| crate::play(flags, "57 100", &rain).at(2000.0, "stop 8000").in_pd();
    let take = faded("@preset harp");
    let [full, late] = [(1.0, 2.0), (7.0, 9.0)].map(|(from, to)| take.between(from, to));
    let [bright, dull] = [full, late].map(|it| Spectrum::of(it, RATE).centroid());
    assert!(dull < 0.5 * bright && level(late) < level(full) - 12.0, "{bright} {dull}");
    assert!(is_silent(take.between(10.05, 12.0)));
    assert!(faded("@mix 0").between(0.0, 11.0) == &rain[..frames(11.0)]);
}

#[test]
fn notes_do_not_swell_when_a_fade_is_cut_short() {
    let rain = pink(8, RATE);
    let fading = || crate::play("@release 9000", "57 100", &rain).at(1000.0, "stop 4000");
    let before = level(fading().direct().between(3.7, 4.0));
    for message in ["stop", "note 100 1"] {
        let after = level(fading().at(4000.0, message).direct().between(4.0, 4.5));
        let allowed = if message == "stop" { 1.0 } else { 5.0 };
        assert!((before - 4.0..before + allowed).contains(&after), "{message}: {before} {after}");
    }
    // A key that comes then is at its full level.
    let [cut_in, fresh] = [fading(), crate::play("", "flush", &rain)]
        .map(|score| level(score.at(4000.0, "64 100").direct().between(6.0, 8.0)));
    assert!((cut_in - fresh).abs() < 1.0, "{cut_in} {fresh}");
}
