//! What a patch needs to know of the abstractions that are kept as files.

use super::canvas::Host;
use crate::kept;
use serde_json::Value;

/// The size that it is drawn at, if it is not drawn as a box.
pub fn face(host: Host, name: &str) -> Option<[i32; 2]> {
    if host == Host::Max {
        let sides = patcher(name).filter(|it| it["openinpresentation"] == 1)?["openrect"].take();
        return Some([sides[2].as_f64()? as i32, sides[3].as_f64()? as i32]);
    }
    let patch = std::fs::read_to_string(kept::path(&format!("abstractions/pd/{name}.pd"))).ok()?;
    let words: Vec<_> = patch.lines().last()?.strip_prefix("#X coords ")?.split(' ').collect();
    Some([words.get(4)?.parse().ok()?, words.get(5)?.parse().ok()?])
}

fn patcher(name: &str) -> Option<Value> {
    let file = kept::path(&format!("abstractions/max/{name}.maxpat"));
    let mut patch: Value = serde_json::from_slice(&std::fs::read(file).ok()?).ok()?;
    Some(patch["patcher"].take())
}

/// How many inlets and outlets it has in Max.
pub fn ports(name: &str) -> Option<(usize, usize)> {
    let patcher = patcher(name)?;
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
