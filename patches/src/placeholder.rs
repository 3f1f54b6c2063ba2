//! Puts a control in place of each `[noisesoff-control OBJECT PARAMETER]` in a patch that is kept
//! as a file. `LOW HIGH` may follow, for the ends of its bar, and then a label.

use super::abstractions;
use super::control::{self, Control};
use super::kit::{self, Canvas, Host};
use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;

const NAME: &str = "noisesoff-control";

fn control(host: Host, arguments: &str, index: usize) -> Result<Canvas> {
    let words: Vec<_> = arguments.split_whitespace().collect();
    let [object, name, ref rest @ ..] = words[..] else {
        bail!("{NAME} needs an object and a parameter");
    };
    let found = noisesoff_catalog::find(object)
        .and_then(|object| Some((object, object.parameters().find(|it| it.name == name)?)));
    let (object, parameter) =
        found.with_context(|| format!("{NAME}: {object} has no parameter {name}"))?;
    let mut control = Control::named(parameter);
    let mut label = rest;
    if let [low, high, rest @ ..] = rest
        && let (Ok(low), Ok(high)) = (low.parse(), high.parse())
    {
        let is_within = parameter.min <= low && low < high && high <= parameter.max;
        ensure!(is_within, "{NAME}: {name} takes {}, not {low} to {high}", parameter.range());
        (control.range, label) = ([low, high], rest);
    }
    let label = label.join(" ");
    if !label.is_empty() {
        control.label = &label;
    }
    Ok(control::alone(host, &format!("control-{index}"), object, control))
}

pub fn fill_pd(patch: &str) -> Result<String> {
    let filled = patch.split_inclusive(";\n").enumerate().map(|(index, record)| {
        let text = record.trim_end().trim_end_matches(';');
        let text = text.rsplit_once(", f ").map_or(text, |(text, _width)| text);
        match text.split_whitespace().collect::<Vec<_>>()[..] {
            ["#X", "obj", x, y, NAME, ref arguments @ ..] => {
                let arguments = arguments.join(" ").replace(" \\,", ",");
                Ok(kit::pd::subpatch(
                    &control(Host::Pd, &arguments, index)?,
                    x.parse()?,
                    y.parse()?,
                ))
            }
            _ => Ok(record.to_owned()),
        }
    });
    filled.collect()
}

pub fn fill_max(patcher: &mut Value) -> Result<()> {
    for (index, entry) in patcher["boxes"].as_array_mut().into_iter().flatten().enumerate() {
        let entry = &mut entry["box"];
        let text = entry["text"].as_str().filter(|_| entry["maxclass"] == "newobj");
        if let Some(arguments) = text.and_then(|text| text.strip_prefix(NAME)) {
            let mut filled =
                kit::max::subpatch(&control(Host::Max, arguments, index)?, abstractions::find);
            for key in ["id", "patching_rect", "presentation", "presentation_rect"] {
                entry.get(key).into_iter().for_each(|value| filled[key] = value.clone());
            }
            *entry = filled;
        } else if let Some(inner) = entry.get_mut("patcher") {
            fill_max(inner)?;
        }
    }
    Ok(())
}
