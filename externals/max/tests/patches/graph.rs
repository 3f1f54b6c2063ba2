//! A patch with its subpatchers and abstractions opened out, so that a message can be followed from
//! its box to the object that it is for. Loading checks the boxes and the cords.

use noisesoff::{Atom, Checked, Control, Description, Role};
use serde_json::Value;
use std::collections::HashMap;
use std::path::Path;

/// Stands for a number that is known only once the patch is played.
const ANY_NUMBER: &str = "$";
/// And for whatever is typed in a `textedit`.
const ANY_LIST: &str = "$*";

pub struct Node {
    pub class: String,
    pub words: Vec<String>,
    /// From which outlet, to which node and inlet.
    cords: Vec<(usize, usize, usize)>,
    /// For a patcher in a box: the nodes that are its inlets, and its outlets.
    inside: Option<[Vec<usize>; 2]>,
}

#[derive(Default)]
pub struct Graph {
    pub nodes: Vec<Node>,
    /// The inlets of the outermost patcher.
    pub inlets: Vec<usize>,
}

/// Where a message ended: the name of an object of ours or `pcontrol`, and the message's words.
pub type Arrival = (String, Vec<String>);

pub fn words(text: &str) -> Vec<String> {
    text.split_whitespace().map(str::to_owned).collect()
}

fn read(file: &Path) -> Value {
    let patch = serde_json::from_slice(&std::fs::read(file).unwrap());
    patch.unwrap_or_else(|error| panic!("{} is not valid JSON: {error}", file.display()))
}

fn rectangle(entry: &Value, key: &str) -> Option<[f64; 4]> {
    entry.get(key).map(|sides| [0, 1, 2, 3].map(|side| sides[side].as_f64().unwrap()))
}

fn check_layout(boxes: &[&Value], key: &str) {
    let placed: Vec<_> = boxes.iter().filter_map(|it| Some((it, rectangle(it, key)?))).collect();
    for (place, (one, a)) in placed.iter().enumerate() {
        for (other, b) in &placed[..place] {
            let apart =
                |axis: usize| a[axis] + a[axis + 2] <= b[axis] || b[axis] + b[axis + 2] <= a[axis];
            let is_behind = one["background"] != other["background"];
            assert!(apart(0) || apart(1) || is_behind, "{one} overlaps {other}");
        }
    }
}

/// Gives the count of outlets.
fn check_arguments(object: &'static Description, arguments: &[String]) -> usize {
    let mut control = Control::new(object);
    let atoms: Vec<_> = arguments.iter().map(|word| Atom::parse(word)).collect();
    assert_eq!(control.create(&atoms, &mut |_| ()), []);
    for drive in object.parameters().filter(|parameter| parameter.role == Role::Drive) {
        assert_eq!(control.get(drive.name), Some(drive.default()), "it must open in silence");
    }
    object.outlets.len() - object.signal_outlets() + control.signal_outlets() + 1
}

impl Graph {
    pub fn load(package: &Path, file: &Path) -> Self {
        let mut graph = Self::default();
        [graph.inlets, _] = graph.add(package, &read(file)["patcher"], "0", "0");
        graph
    }

    /// `own` and `argument` are what `#0` and `#1` become. Gives the inlets and the outlets.
    fn add(
        &mut self,
        package: &Path,
        patcher: &Value,
        own: &str,
        argument: &str,
    ) -> [Vec<usize>; 2] {
        let boxes: Vec<_> =
            patcher["boxes"].as_array().unwrap().iter().map(|it| &it["box"]).collect();
        check_layout(&boxes, "patching_rect");
        check_layout(&boxes, "presentation_rect");
        let (mut known, mut ends) = (HashMap::new(), [Vec::new(), Vec::new()]);
        for entry in boxes {
            let (node, ports) = self.add_box(package, entry, own, argument);
            let written =
                ["numinlets", "numoutlets"].map(|key| entry[key].as_u64().unwrap() as usize);
            assert_eq!(ports, written.into(), "{entry}");
            assert!(known.insert(&entry["id"], (node, ports)).is_none(), "{entry}");
            // From the left, but in `poly~` every signal comes before every message.
            let x = rectangle(entry, "patching_rect").unwrap()[0] as usize;
            match &*self.nodes[node].class {
                "inlet" | "in" => ends[0].push((x, node)),
                "outlet" | "out~" => ends[1].push((x, node)),
                "out" => ends[1].push((usize::MAX, node)),
                _ => {}
            }
        }
        for cord in patcher["lines"].as_array().unwrap().iter().map(|it| &it["patchline"]) {
            let [((from, (_, outlets)), outlet), ((to, (inlets, _)), inlet)] =
                [&cord["source"], &cord["destination"]]
                    .map(|end| (known[&end[0]], end[1].as_u64().unwrap() as usize));
            assert!(outlet < outlets && inlet < inlets, "{cord} has a loose end");
            let (from, outlet) =
                self.nodes[from].inside.as_ref().map_or((from, outlet), |it| (it[1][outlet], 0));
            self.nodes[from].cords.push((outlet, to, inlet));
        }
        ends.map(|mut side| {
            side.sort();
            side.into_iter().map(|(_, node)| node).collect()
        })
    }

    fn add_box(
        &mut self,
        package: &Path,
        entry: &Value,
        own: &str,
        argument: &str,
    ) -> (usize, (usize, usize)) {
        let text = ["text", "name", "attr"].iter().find_map(|&key| entry[key].as_str());
        let mut words = words(&text.unwrap_or_default().replace("#0", own).replace("#1", argument));
        let mut class = entry["maxclass"].as_str().unwrap().to_owned();
        if class == "newobj" {
            class = words.remove(0);
        }
        let file = match &*class {
            "bpatcher" => words.first().cloned().unwrap_or_default(),
            "poly~" => format!("{}.maxpat", words[0]),
            _ => format!("{class}.maxpat"),
        };
        let file = package.join("patchers").join(file);
        let inside = if entry.get("patcher").is_some() {
            Some(self.add(package, &entry["patcher"], own, argument))
        } else if file.exists() {
            let (patch, own) = (read(&file), self.nodes.len().to_string());
            let argument = words.iter().skip_while(|word| *word != "args").nth(1);
            Some(self.add(
                package,
                &patch["patcher"],
                &format!("1{own}"),
                argument.map_or("0", |it| it),
            ))
        } else {
            None
        };
        let ports = match (&inside, noisesoff_catalog::find(&class)) {
            (Some([inlets, outlets]), _) => (inlets.len(), outlets.len()),
            (_, Some(object)) => (object.inlets.len(), check_arguments(object, &words)),
            _ => patches::max_builtin_ports(&class, &words),
        };
        self.nodes.push(Node { class, words, cords: Vec::new(), inside });
        (self.nodes.len() - 1, ports)
    }

    /// Clicks every message box, answers every dialog, types in every field and turns every `attrui`.
    pub fn try_everything(&self) -> Vec<Arrival> {
        let number = [ANY_NUMBER.to_owned()];
        let each = |(index, node): (usize, &Node)| match (&*node.class, node.words.first()) {
            ("message", _) => self.deliver(index, 0, &number),
            ("prepend", Some(name)) if ["angle", "speed"].contains(&&**name) => {
                self.deliver(index, 0, &number)
            }
            ("opendialog" | "savedialog", _) => self.leave(index, 0, &["file".into()]),
            ("textedit", _) => self.leave(index, 0, &["text".into(), ANY_LIST.into()]),
            ("attrui", Some(name)) => {
                let object = noisesoff_catalog::find(&self.nodes[node.cords[0].1].class).unwrap();
                assert!(object.parameters().any(|it| it.name == name), "no attribute is {name}");
                Vec::new()
            }
            _ => Vec::new(),
        };
        self.nodes.iter().enumerate().flat_map(each).collect()
    }

    fn leave(&self, index: usize, outlet: usize, message: &[String]) -> Vec<Arrival> {
        let cords = self.nodes[index].cords.iter().filter(|cord| cord.0 == outlet);
        cords.flat_map(|&(_, to, inlet)| self.deliver(to, inlet, message)).collect()
    }

    /// Follows `message` for as long as its words can be known. Panics if an object refuses it.
    pub fn deliver(&self, index: usize, inlet: usize, message: &[String]) -> Vec<Arrival> {
        let Node { class, words, inside, .. } = &self.nodes[index];
        let send = |outlet: usize, message: &[String]| self.leave(index, outlet, message);
        let is_number = |word: &str| word == ANY_NUMBER || word.parse::<f64>().is_ok();
        let selector = if is_number(&message[0]) { "float" } else { &message[0] };
        if let Some(object) = noisesoff_catalog::find(class) {
            assert_eq!(inlet, 0, "only the left inlet of {class} takes {message:?}");
            if message.last().is_some_and(|word| word == ANY_LIST) {
                let example = object.message(selector).unwrap().default();
                return self.deliver(index, 0, &self::words(&format!("{selector} {example}")));
            }
            let atoms =
                message.iter().map(|it| Atom::parse(if it == ANY_NUMBER { "1" } else { it }));
            let result =
                Control::new(object).check("list", &atoms.collect::<Vec<_>>(), &mut |_| ());
            let is_clamped = matches!(result.unwrap(), Checked::Clamped(_));
            assert!(!is_clamped || message.contains(&ANY_NUMBER.into()), "{class}: {message:?}");
            return vec![(class.clone(), message.to_vec())];
        }
        if let Some([inlets, _]) = inside {
            let is_kept = class == "poly~" && selector == "down";
            return if is_kept { Vec::new() } else { self.deliver(inlets[inlet], 0, message) };
        }
        match (&**class, inlet) {
            ("pcontrol", _) => vec![(class.clone(), message.to_vec())],
            ("inlet" | "in" | "outlet" | "out" | "r", _) | ("gate", 1) => send(0, message),
            ("expr", 0) => send(0, &[ANY_NUMBER.into()]),
            ("prepend", 0) => send(0, &[words, message].concat()),
            ("s", 0) => {
                let hears =
                    |&to: &usize| self.nodes[to].class == "r" && self.nodes[to].words == *words;
                let receivers = (0..self.nodes.len()).filter(hears);
                receivers.flat_map(|to| self.deliver(to, 0, message)).collect()
            }
            ("t", 0) => {
                let bang = ["bang".to_owned()];
                let out = |n: usize| send(n, if words[n] == "b" { &bang } else { message });
                (0..words.len()).rev().flat_map(out).collect()
            }
            ("route" | "routepass", 0) => match words.iter().position(|word| word == selector) {
                Some(outlet) if class == "routepass" || selector == "float" => {
                    send(outlet, message)
                }
                Some(outlet) if message.len() == 1 => send(outlet, &["bang".into()]),
                Some(outlet) => send(outlet, &message[1..]),
                None => send(words.len(), message),
            },
            ("message", 0) if !["set", "append"].contains(&selector) => {
                let fill = |text: String, place| text.replace(&format!("${place}"), ANY_NUMBER);
                let text = (1..=9).fold(words.join(" "), fill);
                text.split(',').flat_map(|part| send(0, &self::words(part))).collect()
            }
            _ => Vec::new(),
        }
    }
}
