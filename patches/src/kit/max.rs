//! Spells a canvas as Max's files do.

use super::canvas::{Body, Canvas, Host, Item, Rect};
use super::max_builtins;
use crate::{abstractions, objects};
use noisesoff::Atom;
use serde_json::{Value, json};

pub fn file(canvas: &Canvas) -> String {
    format!("{}\n", json!({ "patcher": patcher(canvas) }))
}

fn patcher(canvas: &Canvas) -> Value {
    let id = |item: usize| format!("obj-{}", item + 1);
    let boxes = canvas.items.iter().enumerate().map(|(index, item)| {
        let mut entry = entry(item);
        (entry["id"], entry["patching_rect"]) = (id(index).into(), sides(item.place));
        if canvas.face.is_some_and(|[_, height]| item.place.y < height) {
            (entry["presentation"], entry["presentation_rect"]) = (1.into(), sides(item.place));
        }
        json!({ "box": entry })
    });
    let lines = canvas.cords.iter().map(|cord| {
        let [from, to] = [cord.from, cord.to].map(|[item, port]| json!([id(item), port]));
        let hidden = u8::from(cord.is_hidden);
        json!({ "patchline": { "source": from, "destination": to, "hidden": hidden } })
    });
    let [width, height] = canvas.window();
    let mut patcher = json!({
        "fileversion": 1,
        "appversion": { "major": 8, "minor": 2, "revision": 0, "architecture": "x64", "modernui": 1 },
        "classnamespace": "box",
        "rect": [40, 60, width.min(1280), height.min(680)],
        "default_fontname": "Arial",
        "default_fontsize": 12,
        "boxes": boxes.collect::<Vec<_>>(),
        "lines": lines.collect::<Vec<_>>(),
    });
    if let Some([width, height]) = canvas.face {
        (patcher["openinpresentation"], patcher["openrect"]) =
            (1.into(), json!([0, 0, width, height]));
    }
    patcher
}

fn sides(place: Rect) -> Value {
    json!([place.x, place.y, place.width, place.height])
}

fn with_ports(class: &str, mut keys: Value, (inlets, outlets): (usize, usize)) -> Value {
    (keys["maxclass"], keys["numinlets"]) = (class.into(), inlets.into());
    (keys["numoutlets"], keys["outlettype"]) = (outlets.into(), vec![""; outlets].into());
    keys
}

fn builtin(class: &str, keys: Value) -> Value {
    with_ports(class, keys, max_builtins::ports(class, &[]))
}

fn entry(Item { place, body }: &Item) -> Value {
    match body {
        Body::Object(text) => object(text),
        Body::Message(text) => builtin("message", json!({ "text": text })),
        Body::Comment(text) => {
            builtin("comment", json!({ "text": text, "linecount": (place.height / 16).max(1) }))
        }
        Body::Max(class, keys) => builtin(class, keys.clone()),
        Body::Subpatch(inner) => subpatch(inner),
        Body::Pd(kind, words) => panic!("Max has no {kind} {words}"),
    }
}

/// The box of a subpatcher, without its place.
pub fn subpatch(inner: &Canvas) -> Value {
    let (class, keys) = match inner.face {
        Some(_) => {
            ("bpatcher", json!({ "embed": 1, "patcher": patcher(inner), "viewvisibility": 1 }))
        }
        None => {
            ("newobj", json!({ "text": format!("p {}", inner.name), "patcher": patcher(inner) }))
        }
    };
    with_ports(class, keys, inner.ports())
}

fn object(text: &str) -> Value {
    let words: Vec<String> = text.split_whitespace().map(str::to_owned).collect();
    let (class, arguments) = (words[0].as_str(), &words[1..]);
    if let port @ ("inlet" | "outlet") = class.trim_end_matches('~') {
        return builtin(port, json!({ "comment": arguments.join(" ") }));
    }
    let generated = abstractions::find(Host::Max, class);
    let ports = match (noisesoff_catalog::find(class), &generated) {
        (Some(object), _) => (object.inlets.len(), objects::outlets(object, &arguments.join(" "))),
        (_, Some(canvas)) => canvas.ports(),
        _ if class == "poly~" => drawn_ports(&arguments[0]).unwrap_or_default(),
        _ => drawn_ports(class).unwrap_or_else(|| max_builtins::ports(class, arguments)),
    };
    if abstractions::face_of(Host::Max, class).is_none() {
        return with_ports("newobj", json!({ "text": text.replace(',', "\\,") }), ports);
    }
    let atoms = arguments.iter().map(|word| match Atom::parse(word) {
        Atom::Number(number) if number.fract() == 0.0 => json!(number as i64),
        Atom::Number(number) => json!(number),
        Atom::Symbol(word) => json!(word),
    });
    let (name, atoms) = (format!("{class}.maxpat"), atoms.collect::<Vec<_>>());
    let mut keys = json!({ "name": name, "args": atoms, "viewvisibility": 1 });
    if let Some(canvas) = generated.filter(|_| abstractions::has_state(class)) {
        (keys["embed"], keys["patcher"]) = (1.into(), patcher(&canvas));
    }
    with_ports("bpatcher", keys, ports)
}

/// The patcher of an abstraction that is kept as a file.
pub fn drawn(name: &str) -> Option<Value> {
    let file = crate::kept::path(&format!("abstractions/max/{name}.maxpat"));
    let mut patch: Value = serde_json::from_slice(&std::fs::read(file).ok()?).ok()?;
    Some(patch["patcher"].take())
}

fn drawn_ports(name: &str) -> Option<(usize, usize)> {
    let patcher = drawn(name)?;
    let count = |classes: &[&str]| {
        let is_port = |entry: &&Value| {
            let text =
                entry["box"]["text"].as_str().filter(|_| entry["box"]["maxclass"] == "newobj");
            let class = text.map_or(entry["box"]["maxclass"].as_str(), |it| it.split(' ').next());
            class.is_some_and(|class| classes.contains(&class))
        };
        patcher["boxes"].as_array().into_iter().flatten().filter(is_port).count()
    };
    Some((count(&["inlet", "in"]), count(&["outlet", "out", "out~"])))
}
