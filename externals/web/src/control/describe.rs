//! A description, as the page builds its controls from it.

use noisesoff::{Description, Kind, Message, Role};
use serde_json::{Value as Json, json};

pub fn object(object: &Description) -> Json {
    let presets =
        super::export::presets(object).map(|(name, help)| json!({"name": name, "help": help}));
    json!({
        "name": object.name,
        "summary": object.summary,
        "details": object.details,
        "hasInput": object.signal_inlets() > 0,
        "presets": presets.collect::<Json>(),
        "main": object.main_parameters().map(|parameter| parameter.name).collect::<Json>(),
        "groups": object.groups(),
        "messages": object.messages().map(message).collect::<Json>(),
    })
}

fn message(message: &Message) -> Json {
    let (control, options) = match message.kind {
        Kind::Nothing | Kind::List(0, _) if message.role == Role::Action => ("button", Vec::new()),
        _ if message.role == Role::Action => ("none", Vec::new()),
        Kind::Switch => ("switch", Vec::new()),
        Kind::Choice(words) => ("choice", words.iter().map(ToString::to_string).collect()),
        Kind::Steps(steps) => ("choice", steps.iter().map(ToString::to_string).collect()),
        // A slider is no way to choose a seed.
        Kind::Whole if message.max > 1e6 => ("field", Vec::new()),
        Kind::Number | Kind::Whole => ("slider", Vec::new()),
        _ => ("field", Vec::new()),
    };
    let role = match message.role {
        Role::Sound => "sound",
        Role::Drive => "drive",
        Role::Action => "action",
        _ => "setup",
    };
    json!({
        "name": message.name,
        "id": message.id.0,
        "label": message.label,
        "group": message.group,
        "help": message.help,
        "unit": message.unit,
        "range": message.range(),
        "initial": message.default().to_string(),
        "held": message.held,
        "role": role,
        "control": control,
        "options": options,
    })
}
