//! What a parameter does to the sound: each one matters, and none jumps next to 0.

use noisesoff::{Description, Kind, Message, Role};
use rig::{Contrast, Score, ordinary};

/// What sets an object going, what follows half way, and the length of the take in s.
type Way = (&'static str, &'static str, f64);

const NOTHING: &str = "gain 1";
const WAYS: [Way; 9] = [
    ("speed 1", "release", 2.0),
    ("speed 0.1", "release", 2.0),
    ("velocity 1", "velocity 0.1", 2.0),
    ("walk", "run", 2.0),
    ("pressure 0.7", "pressure 0", 2.0),
    ("note 45 100", "flush", 2.0),
    ("start", "start", 2.0),
    ("bang", "bang", 2.0),
    (NOTHING, NOTHING, 2.0),
];

/// Parameters that show only in a long take or beside others: the object, the parameters, and a
/// box and a way in which their help says that they matter.
const OCCASIONS: &[(&str, &str, &str, Way)] = &[
    ("windmachine~", "gustiness", "", ("start", NOTHING, 5.0)),
    (
        "tumbler~",
        "gustiness",
        "@sliding 4 @size 1 @radius 0.05 @pace 0.4",
        ("start", NOTHING, 15.0),
    ),
    ("rain~", "gustiness", "@wind 0 @nearest 20 @area 10000 @pace 0.4", ("start", NOTHING, 15.0)),
    ("thunder~", "gustiness", "@range 2", ("start", NOTHING, 3.0)),
    ("thunder~", "coast", "@length 500", ("speed 4", "release", 8.0)),
    ("thunder~", "height", "@range 3 @branches 0 @crookedness 30", ("bang", NOTHING, 7.0)),
    ("ratchet~", "gustiness", "aeroplane", ("start", NOTHING, 5.0)),
    ("creak~", "gustiness", "@dynamics 1", ("start", NOTHING, 5.0)),
    (
        "windmachine~",
        "billow flutter",
        "wind @billow 0 @swing 0 @stretch 0",
        ("speed 1", NOTHING, 5.0),
    ),
    (
        "windslat~",
        "billow flutter purity",
        "wind @billow 0 @flutter 0",
        ("velocity 1", NOTHING, 5.0),
    ),
    ("chimeball~", "detune dissipation", "metal @detune 1200 @jostle 0", ("speed 2", NOTHING, 5.0)),
    ("chimeball~", "coast", "", ("speed 2", "release", 8.0)),
    ("walker~", "variety", "wood @unevenness 0", ("walk", NOTHING, 5.0)),
];

fn understands(object: &Description, message: &str) -> bool {
    ordinary::takes(object, message.split(' ').next().unwrap())
}

/// How two values of a parameter differ, with `arguments` in the box.
fn contrast(
    object: &Description,
    arguments: &str,
    parameter: &Message,
    values: &[String; 2],
    (first, then, seconds): Way,
) -> Option<Contrast> {
    let input = ordinary::input(object, (seconds * 44_100.0) as usize, 44_100);
    Contrast::between(values, |value, seed| {
        let seed =
            if understands(object, "seed") { format!("@seed {seed}") } else { String::new() };
        let text = format!("{} {arguments} {seed} @{} {value}", object.name, parameter.name);
        Score::new(&text, seconds).input(&input).at(0.0, first).at(500.0 * seconds, then).direct()
    })
}

/// The first difference between two values: on the parameter's own occasion, or else with any
/// preset played in any way.
fn effect(object: &Description, parameter: &Message, values: &[String; 2]) -> Option<Contrast> {
    let is_named = |names: &str| names.split(' ').any(|name| name == parameter.name);
    let own = OCCASIONS.iter().filter(|it| it.0 == object.name && is_named(it.1));
    let ways = WAYS.into_iter().filter(|way| understands(object, way.0));
    let usual = ways.flat_map(|way| ordinary::presets(object).into_iter().map(move |it| (it, way)));
    let mut occasions = own.map(|it| (it.2, it.3)).chain(usual);
    occasions.find_map(|(arguments, way)| contrast(object, arguments, parameter, values, way))
}

/// The faults that `check` finds in every object, each on a thread of its own.
fn faults(check: fn(&'static Description) -> Vec<String>) -> Vec<String> {
    std::thread::scope(|scope| {
        let checks: Vec<_> =
            noisesoff_catalog::objects().map(|object| scope.spawn(move || check(object))).collect();
        checks.into_iter().flat_map(|check| check.join().unwrap()).collect()
    })
}

fn ends(parameter: &Message) -> [String; 2] {
    let usual = parameter.default();
    match parameter.kind {
        // Both ends of a list of angles may be the same angle.
        Kind::List(..) => {
            [usual.to_string(), format!("{} ", parameter.max).repeat(usual.numbers().len())]
        }
        _ => [parameter.min, parameter.max].map(|end| end.to_string()),
    }
}

#[test]
fn every_sound_parameter_changes_the_spectrum_or_envelope_more_than_a_seed_does() {
    let idle = faults(|object| {
        let parameters = object.parameters().filter(|parameter| parameter.role == Role::Sound);
        let idle = parameters.filter(|it| effect(object, it, &ends(it)).is_none());
        idle.map(|parameter| format!("{} {}", object.name, parameter.name)).collect()
    });
    assert!(idle.is_empty(), "{idle:#?}");
}

#[test]
fn a_change_that_only_gives_other_samples_does_not_count() {
    for (name, parameter, values) in [
        ("windmachine~", "radius", ["0.2", "0.2002"]),
        ("tumbler~", "radius", ["0.2", "0.2002"]),
        ("creak~", "slips", ["130", "130.13"]),
    ] {
        let object = noisesoff::find(name).unwrap();
        let effect = effect(object, object.message(parameter).unwrap(), &values.map(String::from));
        assert!(effect.is_none(), "{name} {parameter}: {}", effect.unwrap());
    }
}

/// 0 with the value on each side of it that is in range: a thousandth of its control's travel
/// away, and no more than 0.001. In a list it is the last number.
fn beside_zero(parameter: &Message) -> Vec<[String; 2]> {
    let usual = parameter.default();
    let before: String = match (parameter.kind, usual.numbers().split_last()) {
        _ if !(parameter.min..=parameter.max).contains(&0.0) => return Vec::new(),
        (Kind::Number, _) => String::new(),
        // 0 degrees is only a place: the one where the handle starts.
        (Kind::List(..), Some((_, before))) if parameter.unit != "degrees" => {
            before.iter().map(|number| format!("{number} ")).collect()
        }
        _ => return Vec::new(),
    };
    let beside = [0.001, -0.001].map(|step| parameter.value_at(parameter.position_of(0.0) + step));
    let pair = |value: f64| [0.0, value.clamp(-0.001, 0.001)].map(|it| format!("{before}{it}"));
    beside.into_iter().filter(|value| *value != 0.0).map(pair).collect()
}

/// An object with no signal is heard through `windmachine~` or `walker~`, which hold the same.
fn jumps(object: &'static Description) -> Vec<String> {
    let mut jumps = Vec::new();
    for parameter in object.parameters().filter(|_| object.signal_outlets() > 0) {
        // A speed or a pressure plays the object by itself.
        let steady = ordinary::start(object).filter(|_| parameter.role != Role::Drive);
        let ways = [steady.unwrap_or(NOTHING), "bang"].map(|first| (first, NOTHING, 1.2));
        for way in ways.into_iter().filter(|way| understands(object, way.0)) {
            for preset in ordinary::presets(object) {
                for values in beside_zero(parameter) {
                    let jump = contrast(object, preset, parameter, &values, way);
                    let case =
                        format!("{} {preset} @{} {}", object.name, parameter.name, values[1]);
                    jumps.extend(jump.map(|jump| format!("{case}, {}: {jump}", way.0)));
                }
            }
        }
    }
    jumps
}

#[test]
fn no_parameter_jumps_next_to_0() {
    let jumps = faults(jumps);
    assert!(jumps.is_empty(), "{jumps:#?}");
}
