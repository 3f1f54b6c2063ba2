//! `aeolis~` against Arbel's paper and the mathematics of its filters.

mod by_itself;
#[path = "../instrument/mod.rs"]
mod instrument;
mod playing;

use realfft::RealFftPlanner;
use realfft::num_complex::Complex64;
use rig::measure::{Spectrum, decibels, envelope, is_silent, level, mean, peak, worst_difference};
use rig::signals::white_noise;
use rig::{Score, Take};
use std::f64::consts::{PI, TAU};

const RATE: u32 = 44_100;
const RATES: [u32; 5] = [22_050, 44_100, 48_000, 96_000, 192_000];

fn frames(seconds: f64) -> usize {
    (seconds * f64::from(RATE)) as usize
}

fn hertz(pitch: f64) -> f64 {
    440.0 * ((pitch - 69.0) / 12.0).exp2()
}

/// Pink from 20 Hz to 20 kHz at -20 dBFS RMS, and the same sound at every rate.
fn pink(seconds: usize, rate: u32) -> Vec<f32> {
    let transform = RealFftPlanner::<f64>::new().plan_fft_inverse(seconds * rate as usize);
    let (mut bins, mut sound) = (transform.make_input_vec(), transform.make_output_vec());
    let (mut random, top) = (fastrand::Rng::with_seed(1), (20_000 * seconds).min(bins.len() - 1));
    for (index, bin) in bins.iter_mut().enumerate().take(top).skip(20 * seconds) {
        let power = 0.01 / (2.0 * index as f64 * 1000.0_f64.ln());
        *bin = Complex64::from_polar(power.sqrt(), TAU * random.f64());
    }
    transform.process(&mut bins, &mut sound).expect("the lengths match");
    sound.iter().map(|&sample| sample as f32).collect()
}

fn sine(frequency: f64, amplitude: f64, seconds: f64) -> Vec<f32> {
    let turn = TAU * frequency / f64::from(RATE);
    (0..frames(seconds)).map(|n| (amplitude * (turn * n as f64).sin()) as f32).collect()
}

fn chord(pitches: impl IntoIterator<Item = u32>) -> String {
    pitches.into_iter().map(|pitch| format!("{pitch} 127")).collect::<Vec<_>>().join(",")
}

/// Plays `notes` from the start, for as long as `input` lasts.
fn play(flags: &str, notes: &str, input: &[f32]) -> Score {
    let seconds = input.len() as f64 / f64::from(RATE);
    Score::new(&format!("aeolis~ @seed 1 {flags}"), seconds).input(input).at(0.0, notes)
}

/// How far a pitch's fundamental stands above the sound a semitone to either side, in dB.
fn prominence(sound: &[f32], pitch: f64) -> f64 {
    let spectrum = Spectrum::with_window(sound, RATE, 16_384);
    let around = |pitch| spectrum.band(hertz(pitch - 0.2), hertz(pitch + 0.2));
    around(pitch) - 0.5 * (around(pitch - 1.0) + around(pitch + 1.0))
}

/// The gain in dB of the paper's cascade of biquads, as docs/models/aeolis.md gives it.
fn cascade(fundamental: f64, bandwidth: f64, stages: u32, frequency: f64) -> f64 {
    let delay = Complex64::from_polar(1.0, -TAU * frequency / f64::from(RATE));
    let section = |index: u32| {
        let centre = fundamental * (1.0 + 0.5 * f64::from(index));
        let [narrow, broad] = [bandwidth, 0.8].map(|width| {
            let alpha = PI * width * fundamental / f64::from(RATE);
            let cos = (TAU * centre / f64::from(RATE)).cos();
            1.0 + alpha - 2.0 * cos * delay + (1.0 - alpha) * delay * delay
        });
        let full = if index.is_multiple_of(2) { broad / narrow } else { narrow / broad };
        1.0 + (full - 1.0) * ((19_000.0 - centre) / 2850.0).clamp(0.0, 1.0)
    };
    decibels((0..2 * stages).map(section).product::<Complex64>().norm_sqr())
}

#[test]
fn the_response_is_the_analytic_cascade_with_no_latency() {
    let (start, length) = (frames(1.0), 1 << 18);
    let mut impulse = vec![0.0; start + length + 1];
    impulse[start] = 0.5;
    let transform = RealFftPlanner::<f32>::new().plan_fft_forward(length);
    for (pitch, bandwidth, stages) in
        [(69.0, 0.04, 1), (36.0, 0.04, 20), (57.3, 0.004, 20), (48.0, 0.4, 7), (96.0, 0.1, 20)]
    {
        let flags = format!("@fill 0 @bandwidth {bandwidth} @stages {stages}");
        let take = play(&flags, &format!("{pitch} 127"), &impulse).in_pd();
        assert_eq!(take.sound().iter().position(|&sample| sample != 0.0), Some(start));

        let mut bins = transform.make_output_vec();
        transform.process(&mut take.sound()[start..][..length].to_vec(), &mut bins).unwrap();
        let spacing = f64::from(RATE) / length as f64;
        let error = |bin: usize| {
            let wanted = cascade(hertz(pitch), bandwidth, stages, bin as f64 * spacing);
            decibels(bins[bin].norm_sqr().into()) - wanted
        };
        let errors: Vec<_> =
            ((30.0 / spacing) as usize..(20_000.0 / spacing) as usize).map(error).collect();
        // The overall gain is the business of the next test.
        let worst = worst_difference(&errors, &vec![mean(errors.iter().copied()); errors.len()]);
        println!("note {pitch}, bandwidth {bandwidth}, {stages} stages: within {worst:.2} dB");
        assert!(worst < 0.15);
    }
}

#[test]
fn loudness_holds_across_pitch_bandwidth_and_stages() {
    let noise = pink(16, RATE);
    let (mut plain, mut weighted) = (Vec::new(), Vec::new());
    let widths = ["0.002", "0.01", "0.04", "0.15", "0.4", "0.04 @stages 3"];
    for (pitch, width) in (36..=96).step_by(12).flat_map(|pitch| widths.map(|w| (pitch, w))) {
        let take = play(&format!("@bandwidth {width}"), &chord([pitch]), &noise).direct();
        let spectrum = Spectrum::of(take.sound(), RATE);
        // About the K curve of loudness meters: less below 60 Hz, and 4 dB more above 2 kHz.
        let weigh = |(frequency, power): (f64, f64)| {
            let (low, high) = ((frequency / 38.0).powi(2), (frequency / 1680.0).powi(4));
            power * (low / (1.0 + low)).powi(2) * (1.0 + 2.5 * high) / (1.0 + high)
        };
        plain.push(level(take.sound()));
        weighted.push(decibels(spectrum.bins(20.0, 20_000.0).map(weigh).sum()));
    }
    for (mut levels, limit) in [(plain, 0.8), (weighted, 5.0)] {
        levels.sort_by(f64::total_cmp);
        let (low, high) = (levels[0], levels[levels.len() - 1]);
        println!("from {low:.2} to {high:.2} dBFS");
        assert!(high - low < limit && low > -30.0);
    }
}

#[test]
fn every_note_is_stable_at_every_rate_even_while_bent() {
    for rate in RATES {
        // So quiet that the limiter can hide nothing.
        let noise = white_noise(rate as usize, 1e-3, 1);
        for (first, width) in [(0, 0.002), (64, 0.002), (0, 0.4), (64, 0.4)] {
            let bends = (0..20).map(|n| (f64::from(n) * 25.0, format!("bend {}", n % 3 * 48 - 48)));
            let take = Score::new(&format!("aeolis~ 64 @fill 0 @bandwidth {width}"), 3.0)
                .rate(rate)
                .input(&noise)
                .at(0.0, &chord(first..first + 64))
                .cues(bends)
                .direct();
            let levels = envelope(take.sound(), rate as usize);
            let case = format!("{rate} Hz, from note {first}, bandwidth {width}: {levels:.0?}");
            assert!(levels[0] > -90.0 && peak(take.sound()) < -35.0, "{case}");
            assert!(levels[2] < levels[1] && levels[1] < levels[0], "{case}");
        }
    }
}

#[test]
fn wild_bends_pump_no_energy_into_narrow_bands() {
    let noise: Vec<f32> = pink(10, RATE).iter().map(|sample| sample * 1e-3).collect();
    for pitch in [12, 36, 60, 84] {
        let steady = play("@fill 0 @bandwidth 0.002", &chord([pitch]), &noise);
        let bends = (0..400).map(|n| (f64::from(n) * 25.0, format!("bend {}", n % 3 * 48 - 48)));
        let rise =
            level(steady.clone().cues(bends).direct().sound()) - level(steady.direct().sound());
        assert!(rise < 6.0, "note {pitch} rises by {rise} dB");
    }
}

#[test]
fn a_ten_note_chord_does_not_clip() {
    let notes = chord([36, 48, 55, 60, 64, 67, 70, 72, 76, 79]);
    // One sample in a hundred at full scale is also -20 dBFS RMS.
    let spikes: Vec<f32> =
        white_noise(frames(4.0), 1.0, 2).iter().map(|x| f32::from(*x > 0.98)).collect();
    let inputs = [pink(4, RATE), spikes, sine(hertz(72.0), 0.1414, 4.0)];
    for width in [0.002, 0.04, 0.4] {
        let flags = format!("@sustain 1 @bandwidth {width}");
        let [heard, unlimited] = [0.0, 40.0].map(|cut: f64| {
            // So far down the limiter is idle, and the rest is linear.
            let (gain, flags) = (10.0_f64.powf(-cut / 20.0) as f32, format!("{flags} @fill 0"));
            inputs.each_ref().map(|input| {
                let input: Vec<f32> = input.iter().map(|sample| sample * gain).collect();
                cut + peak(play(&flags, &notes, &input).in_pd().sound())
            })
        });
        println!("bandwidth {width}: peaks {heard:.1?} dBFS, or {unlimited:.1?} with no limiter");
        assert!((-18.0..-2.5).contains(&unlimited[0]), "noise should not need the limiter");
        assert!(unlimited[1] < 1.5 && unlimited[2] < 14.0, "the limiter has too much to do");
        for (heard, unlimited) in heard.into_iter().zip(unlimited) {
            assert!((heard - unlimited.min(-1.0)).abs() < 0.05);
        }
    }
}

#[test]
fn a_limited_tone_stays_clean_and_the_level_returns() {
    let noise = pink(6, RATE);
    let mut input = noise.clone();
    input[..frames(2.0)].copy_from_slice(&sine(440.0, 0.9, 2.0));
    let [loud, usual] = [&input, &noise].map(|input| play("", "69 127", input).direct());
    let spectrum = Spectrum::of(loud.between(1.0, 2.0), RATE);
    assert!(spectrum.band(800.0, 20_000.0) < spectrum.band(400.0, 480.0) - 50.0);
    assert!((level(loud.between(4.0, 6.0)) - level(usual.between(4.0, 6.0))).abs() < 0.2);
}

#[test]
fn narrow_bands_raise_salience_and_wide_ones_keep_the_spectrum() {
    // The correlation of the sound with itself one period later; 147 Hz is 300 samples.
    let salience = |sound: &[f32]| {
        let products = |lag| mean(sound.iter().zip(&sound[lag..]).map(|(a, b)| f64::from(a * b)));
        products(300) / products(0)
    };
    let noise = pink(8, RATE);
    let saliences = [0.4, 0.15, 0.04, 0.01, 0.002].map(|width| {
        salience(play(&format!("@bandwidth {width}"), "50.02 127", &noise).direct().sound())
    });
    println!("salience {saliences:.2?}, of the source {:.2}", salience(&noise));
    assert!(saliences.is_sorted() && saliences[0] < 0.35 && saliences[4] > 0.9);

    let rumble = noise.iter().scan(0.0, |state, sample| {
        *state += 0.03 * (sample - *state);
        Some(*state)
    });
    for source in [white_noise(frames(8.0), 0.2, 1), rumble.collect(), noise] {
        let shares = |sound: &[f32]| Spectrum::of(sound, RATE).shares();
        let [wide, narrow] = [0.4, 0.01].map(|width| {
            let take = play(&format!("@bandwidth {width}"), "45 127", &source).direct();
            worst_difference(&shares(take.sound()), &shares(&source))
        });
        println!("octaves move by up to {wide:.1} dB when wide, {narrow:.1} dB when narrow");
        assert!(wide < 2.5 && narrow > 8.0);
    }
}

#[test]
fn the_envelope_keeps_its_times() {
    // Far above the only stage, the tone passes unfiltered.
    let flags = "@stages 1 @bandwidth 0.4 @attack 200 @decay 400 @sustain 0.5 @release 300";
    let take = play(flags, "48 127", &sine(4410.0, 0.5, 2.0)).at(1000.0, "48 0").in_pd();
    let at = |ms: f64| level(take.between(ms / 1000.0 - 0.001, ms / 1000.0 + 0.001));
    for (ms, wanted) in
        [(50, 0.25), (100, 0.5), (400, 0.625), (600, 0.5), (990, 0.5), (1150, 0.125)]
    {
        let share = 10.0_f64.powf((at(ms.into()) - at(200.0)) / 20.0);
        assert!((share - wanted).abs() < 0.01, "{share} at {ms} ms");
    }
    assert!(!is_silent(take.between(1.295, 1.3)) && is_silent(take.between(1.302, 2.0)));
}

#[test]
fn a_narrow_low_note_speaks_at_once() {
    // These bands, 0.13 Hz wide, would by themselves take 2.4 s to ring up.
    let noise = pink(16, RATE);
    let flags = "@bandwidth 0.002 @attack 5 @sustain 1";
    let early = noise
        .chunks(frames(0.5))
        .map(|input| level(play(flags, "36 127", input).direct().between(0.05, 0.2)));
    let (early, held) = (mean(early), level(play(flags, "36 127", &noise).direct().sound()));
    println!("{early:.1} dBFS from 50 to 200 ms, {held:.1} dBFS held");
    assert!((early - held).abs() < 4.0);
}

#[test]
fn velocity_fractional_pitch_and_bend_are_followed() {
    let noise = pink(4, RATE);
    for (notes, pitch) in [("69 127", 69.0), ("note 60.5 90", 60.5), ("72 100, bend -1.5", 70.5)] {
        let take = play("@bandwidth 0.002", notes, &noise).in_pd();
        let spectrum = Spectrum::with_window(take.between(1.0, 4.0), RATE, 1 << 16);
        let found = spectrum.strongest(0.8 * hertz(pitch), 1.2 * hertz(pitch));
        assert!((1200.0 * (found / hertz(pitch)).log2()).abs() < 5.0, "{notes}: {found} Hz");
    }
    let [soft, loud] =
        ["60 32", "60 127"].map(|note| level(play("", note, &noise).direct().sound()));
    assert!((loud - soft - 18.0).abs() < 0.2, "{soft} and {loud}");
}

#[test]
fn the_pedal_holds_notes_and_flush_ends_them() {
    let noise = pink(2, RATE);
    let lasts = |first: &str, then: &str| {
        let take = play("@release 50", first, &noise).at(300.0, "60 0").at(1000.0, then).direct();
        take.sound().iter().rposition(|&sample| sample != 0.0).unwrap_or(0) * 100 / RATE as usize
    };
    assert_eq!(lasts("60 100", "pedal 1") / 10, 3);
    assert_eq!(lasts("pedal 1, 60 100", "pedal 0") / 10, 10);
    assert_eq!(lasts("60 100, pedal 127", "pedal 40") / 10, 10);
    assert_eq!(lasts("60 100, pedal 64", "flush") / 10, 10);
    assert_eq!(lasts("60 100, 64 100, pedal 1", "pedal 0") / 10, 19);
}

#[test]
fn one_note_too_many_takes_a_released_voice_or_else_the_oldest() {
    let noise = pink(4, RATE);
    let sounding = |flags: &str, count: u32, before: &str| {
        let others = (3..count).map(|n| format!("{} 1", 100.0 + f64::from(n) / 10.0));
        let take =
            play(&format!("{flags} @bandwidth 0.004 @stages 1 @release 30000"), "72 127", &noise)
                .at(10.0, "76 127, 80 127")
                .cues(others.map(|note| (20.0, note)))
                .at(100.0, before)
                .at(200.0, "84 127")
                .direct();
        [72.0, 76.0, 80.0, 84.0].map(|pitch| prominence(take.between(1.0, 4.0), pitch) > 8.0)
    };
    assert_eq!(sounding("", 15, "mod 0"), [true; 4]);
    assert_eq!(sounding("", 16, "mod 0"), [false, true, true, true]);
    assert_eq!(sounding("", 16, "76 0"), [true, false, true, true]);
    assert_eq!(sounding("@voices 64", 63, "mod 0"), [true; 4]);
    assert_eq!(sounding("@voices 64", 64, "mod 0"), [false, true, true, true]);
}

#[test]
fn stealing_and_sweeping_do_not_click() {
    // Nothing high goes in, so whatever comes out up there is a click.
    let mut hum = sine(220.0, 0.05, 3.0);
    hum.iter_mut().take(2000).enumerate().for_each(|(n, sample)| *sample *= n as f32 / 2000.0);
    let every = |ms: u32, cue: fn(u32) -> String| {
        (0..2400 / ms).map(move |n| (f64::from(500 + n * ms), cue(n)))
    };
    for (name, flags, cues) in [
        ("stealing", "@voices 1", every(90, |n| format!("{} 127", [45, 57, 50][n as usize % 3]))),
        ("stealing", "@voices 9", every(30, |n| format!("{} 127", 33 + n * 12 % 25))),
        ("wheel", "@bandwidth 0.004", every(150, |n| format!("mod {}", n % 2 * 127))),
        ("bend", "", every(150, |n| format!("bend {}", n % 2 * 2))),
        ("stages", "", every(150, |n| format!("stages {}", 1 + n % 2 * 19))),
        ("mix", "", every(150, |n| format!("mix {}", n % 2))),
    ] {
        let take = play(flags, "57 127", &hum).cues(cues).in_pd();
        let sound = take.between(0.4, 3.0);
        let high = |part: &[f32]| Spectrum::with_window(part, RATE, 512).band(8000.0, 20_000.0);
        let worst = sound.chunks_exact(1024).map(high).fold(f64::MIN, f64::max) - level(sound);
        println!("{name} {flags}: {worst:.0} dB above 8 kHz");
        assert!(worst < -60.0);
    }
}

#[test]
fn the_wheel_opens_the_bands_in_mid_note_at_an_even_level() {
    let sweep = (0..=127).map(|step| (3000.0 + 8.0 * f64::from(step), format!("mod {step}")));
    let take = play("@bandwidth 0.01", "72 127", &pink(7, RATE)).cues(sweep).in_pd();
    assert!(prominence(take.between(0.5, 3.0), 72.0) > 12.0);
    assert!(prominence(take.between(4.5, 7.0), 72.0) < 3.0);
    let levels = envelope(take.between(0.5, 7.0), frames(0.5));
    assert!(levels.iter().all(|part| (part - level(take.sound())).abs() < 3.0), "{levels:.1?}");
}

#[test]
fn it_is_silent_without_notes_and_mix_blends_the_input() {
    let noise = pink(1, RATE);
    assert!(is_silent(play("", "mod 0", &noise).in_pd().sound()));
    let [dry, half, wet] =
        [0.0, 0.5, 1.0].map(|mix| play(&format!("@mix {mix}"), "60 100", &noise).direct());
    assert_eq!(dry.sound(), noise);
    let blend = noise.iter().zip(wet.sound()).map(|(dry, wet)| 0.5 * (dry + wet));
    assert!(blend.zip(half.sound()).all(|(wanted, got)| (wanted - got).abs() < 1e-6));
}

/// Pink noise that is `offset` alone from 2 s until `end`.
fn with_gap(end: f64, offset: f32) -> Vec<f32> {
    let mut noise = pink(12, RATE);
    noise[frames(2.0)..frames(end)].fill(0.0);
    noise[..frames(end + 1.0)].iter().map(|sample| sample + offset).collect()
}

#[test]
fn a_half_second_gap_is_bridged_unless_fill_is_off() {
    let dip = |take: &Take| {
        let levels = envelope(take.between(1.9, 2.7), frames(0.05));
        assert!(levels.iter().all(|&part| part < level(take.between(1.0, 2.0)) + 6.0));
        level(take.between(1.0, 2.0)) - levels.into_iter().fold(f64::MAX, f64::min)
    };
    for (flags, offset) in [("", 0.0), ("@bandwidth 0.4", 0.0), ("", 0.01)] {
        let filled = dip(&play(flags, "69 127", &with_gap(2.5, offset)).in_pd());
        println!("'{flags}': the quietest 50 ms are {filled:.1} dB down");
        assert!(filled < 3.5);
    }
    assert!(dip(&play("@fill 0", "69 127", &with_gap(2.5, 0.0)).in_pd()) > 60.0);
}

#[test]
fn a_long_gap_is_filled_by_chance_even_for_a_new_note() {
    let input = with_gap(11.0, 0.0);
    let seeded =
        |seed| play(seed, "60 127", &input).at(3000.0, "60 0").at(5000.0, "72 127").direct();
    let take = seeded("");
    let before = level(take.between(0.5, 2.0));
    let levels = envelope(take.between(5.5, 11.0), frames(0.5));
    assert!(levels.iter().all(|part| (part - before).abs() < 5.0), "{levels:.1?}");
    assert!(prominence(take.between(5.5, 11.0), 72.0) > 6.0);
    assert!(take.sound() == seeded("").sound() && take.sound() != seeded("@seed 2").sound());
}

#[test]
fn the_right_inlet_fills_gaps_and_is_otherwise_unheard() {
    let take = play("", "69 127", &with_gap(3.0, 0.0)).input(&sine(880.0, 0.1, 4.0)).in_pd();
    let tone = |from, to| {
        let spectrum = Spectrum::of(take.between(from, to), RATE);
        spectrum.band(850.0, 910.0) - spectrum.band(410.0, 470.0)
    };
    assert!(tone(2.4, 3.0) > 40.0 && tone(0.5, 2.0) < 3.0 && tone(3.4, 4.0) < 3.0);
}

#[test]
fn level_and_timbre_do_not_depend_on_the_rate() {
    let figures = RATES.map(|rate| {
        let score = Score::new("aeolis~", 4.0).rate(rate).input(&pink(4, rate));
        let take = score.at(0.0, "45 100, 64 100").in_pd();
        Spectrum::with_window(take.sound(), rate, rate as usize / 10).octaves()
    });
    for (rate, octaves) in RATES.iter().zip(&figures) {
        // At 22.05 kHz the last octave is cut short.
        let count = if *rate < RATE { 6 } else { 7 };
        let worst = worst_difference(&octaves[..count], &figures[1][..count]);
        println!("{rate} Hz: octaves within {worst:.2} dB");
        assert!(worst < 0.5);
    }
}

#[test]
fn vectors_and_block_size_change_nothing() {
    let score = play("@voices 10", &chord((40..76).step_by(3)), &with_gap(2.5, 0.0));
    let later = 8192.5 * 1000.0 / f64::from(RATE);
    instrument::assert_same_on_any_vectors_and_blocks(&score.at(later, "mod 40, 52 0, 81 90"));
}

#[test]
fn playing_never_allocates() {
    let notes = (0..300).map(|n| format!("{} {}", f64::from(n * 7 % 250) / 2.0, n % 5 * 30));
    let others = ["preset harp", "pedal 1", "mod 90", "stages 5", "flush", "voices 3", "voices 64"];
    let expressive = ["60 90 2", "noteBend 60 1 2", "channelPressure 90 2", "60 9 2", "stop"];
    let others = others.into_iter().chain(expressive);
    let messages: Vec<_> = notes.chain(others.map(String::from)).collect();
    instrument::assert_never_allocates("aeolis~ 64", &messages);
}
