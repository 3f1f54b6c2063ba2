//! The rules against the sound.

use super::rules::{CUE, Condition, DRIVEN, GUST, STARTED, rules};
use super::watcher::ways;
use crate::abstractions::panel;
use crate::control::Control;
use crate::edited::as_number;
use crate::kit::Host;
use noisesoff::{Description, Kind, Message};
use rig::{Contrast, Player, Score, Take, ordinary};

const RATE: u32 = 22_050;
/// When `stop` comes and how long the take is, in s. The short one settles most controls, and lets a
/// note go while it is loud.
const TAKES: [[f64; 2]; 2] = [[0.4, 0.6], [3.5, 4.0]];
/// Sounds that are no preset, on each side of the rules that no preset tries, and the controls to try.
const EDITS: &[(&str, &str, &str)] = &[
    ("tumbler~", "rain @peal 0.2", "pace shower size length"),
    ("tumbler~", "thunder @peal 0", "pace shower size length"),
    ("walker~", "snow @knock 0.3", "shoe"),
    ("walker~", "snow @floor 0.3", "shoe"),
    ("walker~", "wood @grit 0", "size"),
    ("walker~", "wood @grit 1", "size"),
    ("aeolis~", "@mix 0", "bandwidth stages attack decay sustain release density scale"),
];

/// A box, and a way of playing it.
#[derive(Clone, Copy)]
struct Case {
    object: &'static Description,
    arguments: &'static str,
    way: u8,
}

impl Case {
    fn message(self) -> &'static str {
        let messages: &[&str] = match self.way {
            STARTED => &["start", "walk"],
            CUE => &["bang"],
            DRIVEN => &["speed 1", "pressure 0.7", "note 57 100"],
            _ => &["gust"],
        };
        let takes = |it: &&str| ordinary::takes(self.object, it.split(' ').next().unwrap());
        messages.iter().copied().find(takes).unwrap()
    }

    fn player(self) -> Player {
        Player::new(&format!("{} {}", self.object.name, self.arguments), RATE)
    }

    fn is_shown_idle(self, control: &Message) -> bool {
        let player = self.player();
        let holds = |&Condition { parameter, comparison, value }: &Condition| {
            let own = as_number(Host::Pd, parameter, &player.control.get(parameter.name).unwrap());
            let order = (own as f32).total_cmp(&(value as f32));
            match comparison {
                "==" => order.is_eq(),
                "!=" => order.is_ne(),
                "<" => order.is_lt(),
                "<=" => order.is_le(),
                ">" => order.is_gt(),
                _ => order.is_ge(),
            }
        };
        let rules = rules(self.object, control.name);
        rules.iter().any(|it| it.ways & self.way != 0 && it.conditions.iter().all(holds))
    }

    /// The control's own value, against each end of its bar or each word of its choice.
    fn moves(self, control: &'static Message) -> Vec<[String; 2]> {
        let own = self.player().control.get(control.name).unwrap().to_string();
        let others: Vec<_> = match control.kind {
            Kind::Choice(words) => words.iter().map(|it| it.to_string()).collect(),
            _ => Control::labelled(control).range.iter().rev().map(f64::to_string).collect(),
        };
        others.into_iter().filter(|it| *it != own).map(|it| [own.clone(), it]).collect()
    }

    fn play(self, control: &Message, value: &str, seed: u32, [stop, seconds]: [f64; 2]) -> Take {
        let Self { object, arguments, .. } = self;
        let seed =
            if ordinary::takes(object, "seed") { format!("@seed {seed}") } else { String::new() };
        let input = ordinary::input(object, (seconds * f64::from(RATE)) as usize, RATE);
        let (setting, play) = (format!("{} {value}", control.name), self.message());
        // A cue takes its settings as it begins, but playing overrides a speed.
        let is_drive = control.role == noisesoff::Role::Drive;
        let messages =
            if is_drive { format!("{play}, {setting}") } else { format!("{setting}, {play}") };
        let score = Score::new(&format!("{} {arguments} {seed}", object.name), seconds);
        let score = score.rate(RATE).input(&input).at(0.0, &messages).at(1000.0 * stop, "stop");
        // Some controls act on what one gust leaves for the next.
        let again = [800.0, 1600.0].into_iter().filter(|_| self.way == GUST);
        score.cues(again.map(|ms| (ms, play.to_owned()))).direct()
    }

    /// A control that is not idle must audibly change some take. One that is must change no more than
    /// another seed would.
    fn fault(self, control: &'static Message) -> Option<String> {
        let moves = self.moves(control);
        let mut trials = TAKES.into_iter().flat_map(|take| moves.iter().map(move |it| (take, it)));
        let fault = if self.is_shown_idle(control) {
            let contrast = trials.find_map(|(take, values)| {
                Contrast::between(values, |value, seed| self.play(control, value, seed, take))
            });
            format!("is shown idle, but {}", contrast?)
        } else if trials.any(|(take, values)| {
            let takes = values.each_ref().map(|value| self.play(control, value, 1, take));
            Contrast::between(&takes, |take, _| take.clone()).is_some()
        }) {
            return None;
        } else {
            "is neither heard nor shown idle".into()
        };
        let Self { object, arguments, .. } = self;
        Some(format!(
            "{} {arguments}, after {}: {} {fault}",
            object.name,
            self.message(),
            control.name
        ))
    }
}

fn faults(object: &'static Description) -> Vec<String> {
    let presets = ordinary::presets(object).into_iter().map(|it| (it, panel::controls(object)));
    let named = |names: &str| names.split(' ').map(|it| object.message(it).unwrap()).collect();
    let edits = EDITS.iter().filter(|it| it.0 == object.name).map(|it| (it.1, named(it.2)));
    let mut faults = Vec::new();
    for (arguments, controls) in presets.chain(edits) {
        for case in ways(object).map(|way| Case { object, arguments, way }) {
            faults.extend(controls.iter().filter_map(|control| case.fault(control)));
        }
    }
    faults
}

#[test]
fn a_control_on_a_face_is_shown_idle_just_when_it_is_not_heard() {
    let faults: Vec<_> = std::thread::scope(|scope| {
        let checks: Vec<_> = panel::objects().map(|it| scope.spawn(move || faults(it))).collect();
        checks.into_iter().flat_map(|check| check.join().unwrap()).collect()
    });
    assert!(faults.is_empty(), "see patches/src/idle/rules.rs\n{}", faults.join("\n"));
}
