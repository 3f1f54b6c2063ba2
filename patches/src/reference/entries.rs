//! What every kind of reference lists.

use noisesoff::{Description, Message, Port, Role};

/// Each inlet and outlet by name, with its line of help.
pub fn ports(object: &Description) -> Vec<(String, &'static str)> {
    let named = |side: &'static str, ports: &'static [Port]| {
        ports.iter().zip(1..).map(move |(port, number)| {
            (format!("{side} {number}{}", if port.signal { " (signal)" } else { "" }), port.help)
        })
    };
    let information = (format!("Outlet {}", object.outlets.len() + 1), "Information");
    named("Inlet", object.inlets)
        .chain(named("Outlet", object.outlets))
        .chain([information])
        .collect()
}

pub fn actions(object: &Description) -> impl Iterator<Item = &'static Message> {
    object.messages().filter(|message| message.role == Role::Action)
}
