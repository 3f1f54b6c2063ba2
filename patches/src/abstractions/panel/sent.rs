//! Picks out the messages that an object is sent, from a box called `sent`.

use crate::kit::Canvas;
use noisesoff::{Description, Kind, Message, Role};

/// Sends `target` the arguments of each of these messages that the object takes, unless it would
/// refuse their form.
pub fn when(canvas: &mut Canvas, object: &Description, names: &[&str], target: &str) {
    for message in names.iter().filter_map(|name| object.message(name)) {
        let forms = forms(message);
        canvas.wire(&format!("sent -> [route {}] -> [route {forms}]form", message.name));
        if object.bare == Some(message.name) {
            canvas.wire("sent -> form");
        }
        for outlet in 0..forms.split(' ').count() {
            canvas.wire(&format!("form.{outlet} -> {target}"));
        }
    }
}

fn forms(message: &Message) -> &'static str {
    match message.kind {
        Kind::Nothing => "bang",
        Kind::List(0, _) => "bang int float",
        Kind::List(..) => "int float list",
        // A time may follow.
        _ if message.role == Role::Drive => "int float list",
        _ => "int float",
    }
}
