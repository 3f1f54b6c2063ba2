//! The manual's page of objects.

use super::entries::{actions, ports};
use anyhow::Result;
use noisesoff::{Description, Message, Role};
use std::fmt::Write;

const OPENING: &str = "# Objects

`cargo xtask reference` writes this page from the objects' own descriptions. [Conventions](conventions.md)
says what all objects share, and describes the abstractions.

A preset leaves alone each parameter that is marked †. A settings file holds them all, except those marked ‡.
";

fn marks(parameter: &Message) -> &'static str {
    let is_written = parameter.shapes_sound() || ["gain", "seed"].contains(&parameter.name);
    match (parameter.role, is_written) {
        (Role::Sound, _) => "",
        (_, true) => " †",
        (_, false) => " † ‡",
    }
}

/// The text of `docs/objects.md`.
pub fn objects_page() -> Result<String> {
    let mut page = format!("{OPENING}\n| object | what it is |\n|---|---|\n");
    for object in noisesoff_catalog::objects() {
        writeln!(
            page,
            "| [`{}`](#{}) | {} |",
            object.name,
            object.name.trim_end_matches('~'),
            object.summary
        )?;
    }
    for object in noisesoff_catalog::objects() {
        section(&mut page, object)?;
    }
    Ok(page)
}

fn section(page: &mut String, object: &Description) -> Result<()> {
    writeln!(page, "\n## {}\n\n{}\n", object.name, object.details)?;
    for (port, help) in ports(object) {
        writeln!(page, "- {port}: {help}")?;
    }
    for (form, help) in object.reports {
        writeln!(page, "  - `{form}`: {help}")?;
    }
    if let Some(bare) = object.bare {
        writeln!(page, "- Bare numbers mean `{bare}`.")?;
    }
    if !object.arguments.is_empty() {
        writeln!(page, "- Plain arguments: `{}`.", object.arguments.join("`, `"))?;
    }
    writeln!(page, "\n| action | takes | |\n|---|---|---|")?;
    for action in actions(object) {
        writeln!(page, "| `{}` | {} | {} |", action.name, action.range(), action.help)?;
    }
    writeln!(page, "\n| parameter | takes | default | |\n|---|---|---|---|")?;
    for parameter in object.parameters() {
        let (range, default) = (parameter.range(), parameter.default());
        writeln!(
            page,
            "| `{}`{} | {range} | {default} | {} |",
            parameter.name,
            marks(parameter),
            parameter.help
        )?;
    }
    if !object.presets.is_empty() {
        writeln!(page, "\n| preset | |\n|---|---|")?;
        for preset in object.presets {
            writeln!(page, "| `{}` | {} |", preset.name, preset.help)?;
        }
    }
    Ok(())
}

#[test]
fn the_page_is_up_to_date() {
    let stored = std::fs::read_to_string(crate::kept::path("docs/objects.md")).unwrap();
    assert!(stored == objects_page().unwrap(), "run `cargo xtask reference`");
}
