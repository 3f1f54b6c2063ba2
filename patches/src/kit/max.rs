//! Spells a canvas as Max's files do.

use super::canvas::{Body, Canvas, Host, Item, Rect};
use super::{drawn, max_builtins};
use crate::objects;
use noisesoff::Atom;
use serde_json::{Value, json};

/// Gives the abstraction of a name, if it is one of those that are made.
pub type Find = fn(Host, &str) -> Option<Canvas>;

pub fn file(canvas: &Canvas, find: Find) -> String {
    format!("{}\n", json!({ "patcher": patcher(canvas, find) }))
}

fn patcher(canvas: &Canvas, find: Find) -> Value {
    let id = |item: usize| format!("obj-{}", item + 1);
    let boxes = canvas.items.iter().enumerate().map(|(index, item)| {
        let mut entry = entry(item, find);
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

fn entry(Item { place, body }: &Item, find: Find) -> Value {
    match body {
        Body::Object(text) => object(text, find),
        Body::Message(text) => builtin("message", json!({ "text": text })),
        Body::Comment(text) => {
            builtin("comment", json!({ "text": text, "linecount": (place.height / 16).max(1) }))
        }
        Body::Max(class, keys) => builtin(class, keys.clone()),
        Body::Subpatch(inner) => subpatch(inner, find),
        Body::Pd(kind, words) => panic!("Max has no {kind} {words}"),
    }
}

/// The box of a subpatcher, without its place.
pub fn subpatch(inner: &Canvas, find: Find) -> Value {
    let (class, keys) = match inner.face {
        Some(_) => (
            "bpatcher",
            json!({ "embed": 1, "patcher": patcher(inner, find), "viewvisibility": 1 }),
        ),
        None => (
            "newobj",
            json!({ "text": format!("p {}", inner.name), "patcher": patcher(inner, find) }),
        ),
    };
    with_ports(class, keys, inner.ports())
}

fn object(text: &str, find: Find) -> Value {
    let words: Vec<String> = text.split_whitespace().map(str::to_owned).collect();
    let (class, arguments) = (words[0].as_str(), &words[1..]);
    if let port @ ("inlet" | "outlet") = class.trim_end_matches('~') {
        return builtin(port, json!({ "comment": arguments.join(" ") }));
    }
    let generated = find(Host::Max, class);
    let ports = match (noisesoff_catalog::find(class), &generated) {
        (Some(object), _) => (object.inlets.len(), objects::outlets(object, &arguments.join(" "))),
        (_, Some(canvas)) => canvas.ports(),
        _ if class == "poly~" => drawn::ports(&arguments[0]).unwrap_or_default(),
        _ => drawn::ports(class).unwrap_or_else(|| max_builtins::ports(class, arguments)),
    };
    if generated.as_ref().map_or_else(|| drawn::face(Host::Max, class), |it| it.face).is_none() {
        return with_ports("newobj", json!({ "text": text.replace(',', "\\,") }), ports);
    }
    let atoms = arguments.iter().map(|word| match Atom::parse(word) {
        Atom::Number(number) if number.fract() == 0.0 => json!(number as i64),
        Atom::Number(number) => json!(number),
        Atom::Symbol(word) => json!(word),
    });
    let (name, atoms) = (format!("{class}.maxpat"), atoms.collect::<Vec<_>>());
    let mut keys = json!({ "name": name, "args": atoms, "viewvisibility": 1 });
    if let Some(canvas) = generated.filter(|it| it.has_state) {
        (keys["embed"], keys["patcher"]) = (1.into(), patcher(&canvas, find));
    }
    with_ports("bpatcher", keys, ports)
}
