//! The objects play in Max as they do in Pd.

use super::host::{Host, NATIVE, Run};
use noisesoff::Description;
use rig::{Heard, Score, Take, ordinary};

const FRAMES: usize = 44_032;

/// Messages for the scheduler, at their times in ms. Each falls just after the start of a vector,
/// so that it lands on the same sample in both hosts.
fn cues(object: &Description) -> Vec<(f64, String)> {
    let preset = object.presets.last().map(|preset| format!("preset {}", preset.name));
    let later = ["trace 1", "gust", "speed 1.5", "gain 0.5", "dump"].into_iter();
    let later = later.filter(|it| ordinary::takes(object, it.split(' ').next().unwrap()));
    let messages = ordinary::start(object).into_iter().chain(later).map(str::to_owned);
    messages.chain(preset).zip(0..).map(|(text, place)| (f64::from(place) * 104.5, text)).collect()
}

fn in_both(host: &Host, object: &Description, rate: u32, vector: usize) -> (Run, Take) {
    let (text, input) = (ordinary::seeded(object, ""), ordinary::input(object, FRAMES, rate));
    let at: String = cues(object).iter().map(|(ms, text)| format!("at {ms} {text};")).collect();
    let (arguments, vectors) = (&text[object.name.len()..], FRAMES / vector);
    let script = format!("new {arguments}; dsp {rate} {vector}; {at} play {vectors}");
    let run = host.run_with(object.name, &input, &script);
    assert_eq!(run.lines("error"), [""; 0], "{}", object.name);

    let seconds = (FRAMES as f64 + 0.01) / f64::from(rate);
    let score = Score::new(&text, seconds).rate(rate).block(vector).cues(cues(object));
    (run, if input.is_empty() { score } else { score.input(&input) }.in_pd())
}

fn interleaved(take: &Take) -> Vec<f32> {
    (0..FRAMES).flat_map(|frame| take.channels.iter().map(move |it| it[frame])).collect()
}

/// What left the outlets, in Pd's spelling: no `float`, and a voice's number from 0 for `target`.
fn as_in_pd(run: &Run) -> Vec<Heard> {
    let (mut heard, mut voice) = (Vec::new(), None);
    for line in run.lines("out") {
        let [ms, outlet, text] = line.splitn(3, ' ').collect::<Vec<_>>()[..] else { panic!() };
        if let Some(target) = text.strip_prefix("target ") {
            voice = Some(format!("{} ", target.parse::<usize>().unwrap() - 1));
        } else {
            let text = voice.take().unwrap_or_default() + text.trim_start_matches("float ");
            heard.push(Heard { ms: ms.parse().unwrap(), outlet: outlet.parse().unwrap(), text });
        }
    }
    heard
}

/// Pd prints six digits.
fn says_the_same(ours: &Heard, theirs: &Heard) -> bool {
    let same = |(a, b): (&str, &str)| match (a.parse::<f64>(), b.parse::<f64>()) {
        (Ok(a), Ok(b)) => (a - b).abs() <= 1e-5 * a.abs().max(0.1),
        _ => a == b,
    };
    let (a, b) = (ours.text.split(' '), theirs.text.split(' '));
    ours.outlet == theirs.outlet && a.clone().count() == b.clone().count() && a.zip(b).all(same)
}

fn level(samples: &[f32]) -> f32 {
    10.0 * samples.iter().map(|sample| sample * sample).sum::<f32>().log10()
}

/// The second rate is that inside `poly~ down 2`; the driver's rate is neither.
#[test]
fn samples_and_events_equal_those_of_pd() {
    for object in noisesoff_catalog::objects() {
        for (rate, vector) in [(44_100, 64), (22_050, 128)] {
            let (run, take) = in_both(&NATIVE, object, rate, vector);
            assert!(run.samples == interleaved(&take), "{} at {rate} Hz", object.name);
            assert!(take.channels.is_empty() || level(&run.samples) > -20.0, "{}", object.name);

            let early = |heard: &Heard| heard.ms < 900.0;
            let ours: Vec<_> = as_in_pd(&run).into_iter().filter(early).collect();
            assert!(ours.len() >= object.parameters().count(), "{} did not dump", object.name);
            assert!(take.heard.len() >= ours.len());
            for (ours, theirs) in ours.iter().zip(&take.heard) {
                let on_time = (ours.ms - theirs.ms).abs() < 6.0;
                assert!(on_time && says_the_same(ours, theirs), "{ours:?} for {theirs:?}");
            }
        }
    }
}

/// Windows has another maths library, so the last digits may differ.
#[test]
fn the_windows_externals_play_under_wine() {
    let wine = Host::wine().unwrap();
    for object in noisesoff_catalog::objects() {
        let (run, take) = in_both(&wine, object, 44_100, 64);
        let wanted = interleaved(&take);
        assert_eq!(run.samples.len(), wanted.len());
        if !wanted.is_empty() {
            let error: Vec<f32> = run.samples.iter().zip(&wanted).map(|(a, b)| a - b).collect();
            assert!(level(&error) < level(&wanted) - 100.0, "{}", object.name);
        }
        let first = object.parameters().next().map_or("noisesoff", |it| it.name);
        let dumped = as_in_pd(&run).into_iter().find(|heard| heard.text.starts_with(first));
        assert!(says_the_same(&dumped.unwrap(), take.named(first)[0]), "{}", object.name);
    }
    super::files::check_places(&wine);
    let script =
        "new hooves; send gain 0.5; save; reopen hooves; inspect; assist; churn 20 speed 1";
    assert_eq!(wine.run("ratchet~", script).lines("attribute gain value"), ["0.5"]);
}

#[test]
fn an_inlet_with_no_cord_is_silent_whatever_max_leaves_in_it() {
    for object in ordinary::sounding() {
        let run = NATIVE.run(object.name, "new; dsp 48000 512; play 20; dsp 96000 1; play 100");
        assert_eq!(run.samples, vec![0.0; 10_340 * object.signal_outlets()], "{}", object.name);
    }
}
