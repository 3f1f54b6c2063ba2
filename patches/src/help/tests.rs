//! Each example does what its page says, whichever was clicked before it.

use super::examples::{Example, Outcome};
use super::page::Page;
use super::pages;
use noisesoff::{Atom, Control, Description, Instrument, Role};

const RATE: usize = 22_050;
/// A peak of -66 dBFS.
const SILENT: f32 = 0.0005;

/// Each with the heading that it is under, if any.
fn examples(page: &Page) -> Vec<(Option<&'static str>, Example)> {
    let grouped = (page.more_examples.iter())
        .flat_map(|(title, examples)| examples.iter().map(|it| (Some(*title), *it)));
    page.examples.iter().map(|it| (None, *it)).chain(grouped).collect()
}

fn click(instrument: &mut Instrument, example: Example) {
    for message in example.message.split(',') {
        instrument.send(message).unwrap();
    }
}

/// Plays for a second. `aeolis~` is given noise to play on.
fn is_heard(instrument: &mut Instrument) -> bool {
    let mut state = 1_u32;
    let noise = std::iter::repeat_with(|| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        state as f32 / u32::MAX as f32 - 0.5
    });
    let is_effect = instrument.description().message("note").is_some();
    let input: Vec<_> = noise.take(if is_effect { RATE } else { 0 }).collect();
    let (mut left, mut right) = (vec![0.0; RATE], vec![0.0; RATE]);
    instrument.process(&[&input], &mut [&mut left, &mut right]);
    left.iter().chain(&right).any(|sample| sample.abs() > SILENT)
}

/// The whole seconds for which thunder may be on its way.
fn delay(instrument: &Instrument) -> usize {
    let value = |name| instrument.get(name).map_or(0.0, |it| it.number());
    (value("delay") * value("range") * 3.0).ceil() as usize
}

fn falls_silent(instrument: &mut Instrument, within_seconds: usize) -> bool {
    (0..within_seconds).any(|_| !is_heard(instrument) && !is_heard(instrument))
}

#[test]
fn an_example_plays_on_or_ends_in_silence_after_any_other() {
    let (mut faults, mut pairs) = (Vec::new(), 0);
    for page in pages() {
        let text = page.object().filter(|_| page.box_text.is_empty()).map(|it| it.name);
        let load = || Instrument::new(text.unwrap_or(page.box_text), RATE as f64);
        // Abstractions need Pd, and some objects make no sound.
        if load().is_err() {
            continue;
        }
        let examples = examples(&page);
        for (_, first) in &examples {
            for (_, second) in examples.iter().filter(|(_, it)| it.outcome != Outcome::Sets) {
                let instrument = &mut load().unwrap();
                instrument.send("seed 1").unwrap();
                click(instrument, *first);
                is_heard(instrument);
                click(instrument, *second);
                for _ in 0..delay(instrument) {
                    is_heard(instrument);
                }
                let is_right = match second.outcome {
                    Outcome::Plays => !falls_silent(instrument, 4),
                    Outcome::PlaysOnce => is_heard(instrument) && falls_silent(instrument, 20),
                    _ => falls_silent(instrument, 20),
                };
                if !is_right {
                    faults.push(format!("{}: [{}( [{}(", page.name, first.message, second.message));
                }
                pairs += 1;
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(pairs > 100, "only {pairs} pairs were played");
}

fn after(page: &Page, object: &'static Description, clicks: &[Example]) -> Control {
    let atoms = |text: &'static str| text.split_whitespace().map(Atom::parse).collect::<Vec<_>>();
    let mut control = Control::new(object);
    control.create(atoms(page.box_text).get(1..).unwrap_or_default(), &mut |_| ());
    for message in clicks.iter().flat_map(|it| it.message.split(',')) {
        control.check("list", &atoms(message), &mut |_| ()).unwrap();
    }
    control
}

#[test]
fn no_example_leaves_a_parameter_that_spoils_another() {
    let mut faults = Vec::new();
    for page in pages() {
        let Some(object) = page.object() else { continue };
        let examples = examples(&page);
        for (first_group, first) in &examples {
            for (group, second) in examples.iter().filter(|(_, it)| it.outcome != Outcome::Stops) {
                // A setting is meant to last, until another under its heading replaces it.
                if [first.outcome, second.outcome].contains(&Outcome::Sets) && first_group != group
                {
                    continue;
                }
                let alone = after(&page, object, &[*second]);
                let both = after(&page, object, &[*first, *second]);
                let left_over = (object.parameters())
                    // Those above the box play the chosen preset.
                    .filter(|it| group.is_some() || it.role != Role::Sound)
                    .filter(|it| it.role != Role::Drive && alone.get(it.name) != both.get(it.name));
                faults.extend(left_over.map(|it| {
                    format!(
                        "{}: [{}( leaves {} for [{}(",
                        page.name, first.message, it.name, second.message
                    )
                }));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
