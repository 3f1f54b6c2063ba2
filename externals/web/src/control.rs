//! The half that checks messages and remembers each object's parameters.
//!
//! The page writes a call's text where [`control_text`] says. A call answers in JSON: it gives the
//! length, and the answer lies at [`control_answer`]. `page/core/control.js` has its types.

mod describe;
mod export;
mod slider;

use noisesoff::{Atom, Checked, Command, Control, Description, Kind, Message, Value};
use serde_json::{Value as Json, json};
use std::cell::RefCell;

thread_local! {
    static TEXT: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static CONTROLS: RefCell<Vec<Control>> = RefCell::new(crate::objects().map(Control::new).collect());
}

/// Makes room for `length` bytes of UTF-8.
#[unsafe(no_mangle)]
pub extern "C" fn control_text(length: usize) -> *mut u8 {
    TEXT.with_borrow_mut(|text| {
        text.resize(length, 0);
        text.as_mut_ptr()
    })
}

/// Where the last answer lies.
#[unsafe(no_mangle)]
pub extern "C" fn control_answer() -> *const u8 {
    TEXT.with_borrow(|text| text.as_ptr())
}

/// Every object's description.
#[unsafe(no_mangle)]
pub extern "C" fn control_describe() -> usize {
    answer(&crate::objects().map(describe::object).collect())
}

/// Returns every parameter of an object to its default.
#[unsafe(no_mangle)]
pub extern "C" fn control_renew(object: usize) -> usize {
    with_object(object, |object, control, _| {
        *control = Control::new(object);
        Json::Null
    })
}

/// Checks the text as one message: the commands that it comes to, and what was wrong.
#[unsafe(no_mangle)]
pub extern "C" fn control_send(object: usize) -> usize {
    with_object(object, |_, control, text| {
        // Each comes from a control of its own.
        control.pass_time();
        let atoms: Vec<_> = text.split_whitespace().map(Atom::parse).collect();
        outcome(|apply| match control.check("list", &atoms, apply) {
            Ok(Checked::Clamped(problem)) | Err(problem) => vec![problem],
            Ok(_) => Vec::new(),
        })
    })
}

/// As [`control_send`], for the text of a settings file.
#[unsafe(no_mangle)]
pub extern "C" fn control_load(object: usize) -> usize {
    with_object(object, |_, control, text| outcome(|apply| control.load_sound(text, apply)))
}

/// The value of the parameter that the text names, with its slider at `position`, from 0 to 1.
#[unsafe(no_mangle)]
pub extern "C" fn control_value_at(object: usize, position: f64) -> usize {
    with_object(object, |object, _, name| {
        object.message(name).map(|parameter| slider::value_at(parameter, position)).into()
    })
}

/// What the controls show, and the commands that bring a new engine to the same state.
#[unsafe(no_mangle)]
pub extern "C" fn control_state(object: usize) -> usize {
    with_object(object, |object, control, _| {
        let (mut values, mut setup) = (serde_json::Map::new(), Vec::new());
        for parameter in object.parameters() {
            let Some(value) = control.get(parameter.name) else { continue };
            let numbers = numbers(parameter, &value);
            let position = numbers.first().map(|number| slider::position_of(parameter, *number));
            if value != parameter.default() {
                setup.push(command(parameter.id, &numbers));
            }
            let shown =
                json!({"text": value.to_string(), "numbers": numbers, "position": position});
            values.insert(parameter.name.into(), shown);
        }
        let (preset, changes) = export::nearest_preset(object, control);
        json!({"values": values, "setup": setup, "preset": preset, "edited": changes > 0})
    })
}

/// The sound in each form that it travels in.
#[unsafe(no_mangle)]
pub extern "C" fn control_export(object: usize) -> usize {
    with_object(object, |object, control, _| {
        json!({
            "file": control.sound(),
            "whole": export::with_setup(object, control),
            "box": export::box_text(object, control),
        })
    })
}

fn with_object(
    index: usize,
    call: impl FnOnce(&'static Description, &mut Control, &str) -> Json,
) -> usize {
    let text = TEXT.with_borrow(|text| String::from_utf8_lossy(text).into_owned());
    let object = crate::objects().nth(index);
    let result =
        CONTROLS.with_borrow_mut(|controls| object.map(|it| call(it, &mut controls[index], &text)));
    answer(&result.into())
}

fn answer(json: &Json) -> usize {
    TEXT.set(json.to_string().into_bytes());
    TEXT.with_borrow(Vec::len)
}

fn outcome(call: impl FnOnce(&mut dyn FnMut(&Command)) -> Vec<noisesoff::Problem>) -> Json {
    let mut commands = Vec::new();
    let problems = call(&mut |it| {
        let time = Some(it.ms()).filter(|ms| *ms > 0.0);
        let numbers: Vec<_> = it.value().numbers().iter().copied().chain(time).collect();
        commands.push(command(it.id(), &numbers));
    });
    let problems: Vec<_> = problems.iter().map(ToString::to_string).collect();
    json!({"commands": commands, "problems": problems})
}

fn command(id: noisesoff::Id, numbers: &[f64]) -> Json {
    json!({"id": id.0, "numbers": numbers})
}

/// A value as the engine takes it: a choice by its index.
fn numbers(parameter: &Message, value: &Value) -> Vec<f64> {
    match (parameter.kind, value.text()) {
        (Kind::Choice(words), Some(chosen)) => {
            words.iter().position(|word| *word == chosen).map(|it| it as f64).into_iter().collect()
        }
        _ => value.numbers().to_vec(),
    }
}
