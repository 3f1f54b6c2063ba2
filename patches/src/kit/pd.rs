//! Spells a canvas as Pd's files do.

use super::canvas::{Body, CHARACTER, Canvas, Item};

pub fn file(canvas: &Canvas) -> String {
    let [width, height] = canvas.window();
    // Pd acts on these lines, which it writes at the top for each `declare` box.
    let declarations = canvas.items.iter().filter_map(|item| match &item.body {
        Body::Object(text) if text.starts_with("declare ") => Some(format!("#X {text};\n")),
        _ => None,
    });
    let declarations: String = declarations.collect();
    format!("#N canvas 20 30 {width} {height} 12;\n{declarations}{}", records(canvas))
}

pub fn subpatch(canvas: &Canvas, x: i32, y: i32) -> String {
    let ([width, height], name) = (canvas.window(), escape(&canvas.name));
    let title = name.split(' ').next().unwrap_or_default();
    let records = records(canvas);
    format!("#N canvas 30 40 {width} {height} {title} 0;\n{records}#X restore {x} {y} pd {name};\n")
}

fn records(canvas: &Canvas) -> String {
    let cords = canvas.cords.iter().map(|cord| {
        format!("#X connect {} {} {} {};\n", cord.from[0], cord.from[1], cord.to[0], cord.to[1])
    });
    let [left, top, right, bottom] = canvas.range;
    let look = if canvas.shows_text { 1 } else { 2 };
    let face = canvas.face.map(|[width, height]| {
        format!("#X coords {left} {top} {right} {bottom} {width} {height} {look} 0 0;\n")
    });
    canvas.items.iter().map(record).chain(cords).chain(face).collect()
}

/// Pd would respell a number, and drop the full stop after one. A backslash makes it a word.
fn verbatim(word: &str) -> String {
    let is_respelt = word.ends_with('.') || word.contains('e') || word.len() > 6;
    if is_respelt && word.parse::<f64>().is_ok() { format!("\\{word}") } else { word.into() }
}

fn record(Item { place, body }: &Item) -> String {
    let (kind, words) = match body {
        Body::Object(text) => ("obj", escape(text)),
        Body::Message(text) => ("msg", escape(text)),
        Body::Comment(text) => {
            let words: Vec<_> = escape(text).split(' ').map(verbatim).collect();
            ("text", format!("{}, f {}", words.join(" "), place.width / CHARACTER[0]))
        }
        Body::Pd(kind, words) => (*kind, words.clone()),
        Body::Subpatch(inner) => return subpatch(inner, place.x, place.y),
        Body::Max(class, _) => panic!("Pd has no {class}"),
    };
    format!("#X {kind} {} {} {words};\n", place.x, place.y)
}

/// Spells typed text as Pd's files do.
pub fn escape(text: &str) -> String {
    text.replace(';', " \\; ").replace(',', " \\, ").replace('$', "\\$")
}
