//! Remote control, as by OSC. It reaches the cues and the cast, and no file.

use super::messages::actions;
use super::sheet::{Action, Sheet};
use crate::Kind;

pub enum Request<'a> {
    Go,
    Back,
    Panic,
    Jump(&'a str),
    /// To this member of the cast.
    Send(usize, Vec<Action>),
    Nothing,
}

/// `text` is an address and its arguments: `/wind/gain 0 5000`, or the same without slashes.
pub fn request<'a>(sheet: &Sheet, text: &'a str) -> Result<Request<'a>, String> {
    let text = text.trim_start_matches(['/', ' ']);
    let (name, rest) = text.split_once(['/', ' ']).unwrap_or((text, ""));
    // A button on a tablet sends 1 as it is pressed, and 0 as it is let go.
    let press = |argument: &str, request| match argument.parse() {
        _ if argument.is_empty() => Some(request),
        Ok(1.0) => Some(request),
        Ok(0.0) => Some(Request::Nothing),
        _ => None,
    };
    let button = |request| press(rest, request).ok_or(format!("{name} takes no number; use /jump"));
    match name.to_lowercase().as_str() {
        "go" => button(Request::Go),
        "back" => button(Request::Back),
        "panic" => Ok(press(rest, Request::Panic).unwrap_or(Request::Panic)),
        "jump" => Ok(Request::Jump(rest)),
        _ => {
            let member = sheet.member(name).ok_or_else(|| sheet.stranger(name))?;
            let (object, rest) = (sheet.cast[member].object, rest.replace('/', " "));
            let send = |text| actions(object, text).map(|all| Request::Send(member, all));
            let (message, argument) = rest.split_once(' ').unwrap_or((&rest, ""));
            let is_button = object.message(message).is_some_and(|it| it.kind == Kind::Nothing);
            let pressed =
                send(message).ok().filter(|_| is_button).and_then(|it| press(argument, it));
            pressed.map_or_else(|| send(&rest), Ok)
        }
    }
}
