//! Remote control, as by OSC. It reaches the cues and the cast, and no file.

use super::messages::actions;
use super::sheet::{Action, Sheet};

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
    Ok(match name.to_lowercase().as_str() {
        // A button on a tablet sends 0 as it is let go.
        "go" | "back" | "panic" if rest.parse() == Ok(0.0) => Request::Nothing,
        "go" => Request::Go,
        "back" => Request::Back,
        "panic" => Request::Panic,
        "jump" => Request::Jump(rest),
        _ => {
            let member = sheet.member(name).ok_or_else(|| sheet.stranger(name))?;
            Request::Send(member, actions(sheet.cast[member].object, &rest.replace('/', " "))?)
        }
    })
}
