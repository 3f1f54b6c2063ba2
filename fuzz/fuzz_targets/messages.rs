//! Any text, as an object's arguments, its messages and a settings file: a refusal changes nothing, a dump
//! restores what was taken, and no model breaks down. `encoder` is left out, as it would open ports.
#![no_main]

use noisesoff::{Atom, Control, Description, Engine, Outlet};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, text @ ..] = data else { return };
    let object = noisesoff::OBJECTS[usize::from(*choice) % noisesoff::OBJECTS.len()];
    let text = String::from_utf8_lossy(text);
    let mut lines = text.split(',').map(|line| atoms(object, line));
    let (mut control, mut engine) = (Control::new(object), Engine::new(object, 22_050.0));
    control.create(&lines.next().unwrap_or_default(), &mut |command| engine.apply(command));
    for message in lines.take(24) {
        let before: Vec<_> = control.dump().collect();
        if let Err(problem) = control.check("list", &message, &mut |command| engine.apply(command))
        {
            assert!(control.dump().eq(before), "{problem}");
            assert!(!problem.to_string().contains(char::is_control), "{problem:?}");
        }
        play(object, &mut engine);
    }

    control.load_sound(&text, &mut |command| engine.apply(command));
    play(object, &mut engine);

    let mut copy = Control::new(object);
    for setting in control.dump() {
        let atoms: Vec<_> = setting.value.atoms().collect();
        assert!(copy.check(setting.name, &atoms, &mut |_| ()).is_ok(), "{setting:?}");
    }
    assert!(copy.dump().eq(control.dump()));
});

/// A lone letter stands for a message's name, which chance would seldom spell.
fn atoms<'a>(object: &Description, line: &'a str) -> Vec<Atom<'a>> {
    let atom = |word: &'a str| {
        match word.as_bytes() {
            [letter @ b'A'..=b'~'] => object.messages().nth(usize::from(letter - b'A')),
            _ => None,
        }
        .map_or(Atom::parse(word), |message| Atom::Symbol(message.name))
    };
    line.split_whitespace().map(atom).collect()
}

fn play(object: &Description, engine: &mut Engine) {
    if object.signal_outlets() == 0 {
        engine.advance(20.0);
    } else {
        let check = |_, _, output: &[f32]| assert!(output.iter().all(|sample| sample.abs() < 2.0));
        engine.process(48, |_, _, input| input.fill(0.1), check);
    }
    while let Some(event) = engine.next_event() {
        let broke = event.outlet == Outlet::Console && event.value.to_string().contains("broke");
        assert!(!broke && event.value.numbers().iter().all(|n| n.is_finite()), "{event:?}");
    }
}
