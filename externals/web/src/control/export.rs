//! A sound as text to take elsewhere.

use noisesoff::{Atom, Control, Description, Message, Role, Value};

/// Each preset's name and help. `default` is among them, unless a listed one is the same.
pub fn presets(object: &Description) -> impl Iterator<Item = (&'static str, &'static str)> {
    let listed = object.presets;
    let is_unnamed = !listed.is_empty() && listed.iter().all(|preset| !preset.settings.is_empty());
    let default = is_unnamed.then_some(("default", "The object with no preset."));
    listed.iter().map(|preset| (preset.name, preset.help)).chain(default)
}

/// The preset from which the fewest parameters differ, and how many do.
pub fn nearest_preset(object: &'static Description, control: &Control) -> (&'static str, usize) {
    let changes = |name| {
        let preset = with_preset(object, name);
        let sound = object.parameters().filter(|parameter| parameter.role == Role::Sound);
        sound.filter(|parameter| change(parameter, &preset, control).is_some()).count()
    };
    let counted = presets(object).map(|(name, _)| (name, changes(name)));
    counted.min_by_key(|(_, changes)| *changes).unwrap_or(("default", 0))
}

/// An object box for Pd or Max: the nearest preset, and what differs from it.
pub fn box_text(object: &'static Description, control: &Control) -> String {
    let (preset, _) = nearest_preset(object, control);
    let start = [Some(object.name), (preset != "default").then_some(preset), crate::stereo(object)];
    let mut words: Vec<String> = start.into_iter().flatten().map(Into::into).collect();
    // One argument may cancel another, so each is tried on the box as it stands so far.
    let mut so_far = with_preset(object, preset);
    for parameter in object.parameters().filter(|parameter| parameter.role != Role::Drive) {
        if let Some(value) = change(parameter, &so_far, control) {
            _ = so_far.check(parameter.name, &value.atoms().collect::<Vec<_>>(), &mut |_| ());
            words.push(format!("@{} {value}", parameter.name));
        }
    }
    words.join(" ")
}

/// The settings file, followed by any wiring that it leaves out and that differs from the default.
pub fn with_setup(object: &'static Description, control: &Control) -> String {
    let (file, mut opened) = (control.sound(), Control::new(object));
    opened.load_sound(&file, &mut |_| ());
    let setup = object.parameters().filter(|parameter| parameter.role == Role::Setup);
    let lines = setup.filter_map(|parameter| {
        change(parameter, &opened, control).map(|value| format!("{} {value}\n", parameter.name))
    });
    file + &lines.collect::<String>()
}

fn with_preset(object: &'static Description, name: &str) -> Control {
    let mut control = Control::new(object);
    // An object with no presets refuses this, and stays at its defaults.
    _ = control.check("preset", &[Atom::Symbol(name)], &mut |_| ());
    control
}

/// The value in `to`, if it differs from that in `from` in the single precision that text keeps.
fn change(parameter: &Message, from: &Control, to: &Control) -> Option<Value> {
    let (old, new) = (from.get(parameter.name)?, to.get(parameter.name)?);
    let [old_numbers, new_numbers] = [&old, &new].map(|it| it.numbers().iter().map(|n| *n as f32));
    let is_same = old.text() == new.text() && old_numbers.eq(new_numbers);
    (!is_same).then_some(new)
}
