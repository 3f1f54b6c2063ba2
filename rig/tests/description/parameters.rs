//! Ids, labels, groups, tapers and ranges.

use noisesoff::{Kind, Role, Taper};
use std::collections::HashSet;

#[test]
fn every_parameter_has_its_own_id_and_label_and_a_group() {
    for object in noisesoff_catalog::objects() {
        let (mut ids, mut labels) = (HashSet::new(), HashSet::new());
        for message in object.messages() {
            let case = format!("{} {}", object.name, message.name);
            assert!(ids.insert(message.id) && !message.help.is_empty(), "{case}");
            if message.role != Role::Action {
                assert!(message.label.starts_with(char::is_uppercase), "{case}");
                assert!(labels.insert(message.label), "{case}");
                assert!(
                    object.groups().contains(&message.group) && !message.group.is_empty(),
                    "{case}"
                );
            }
        }
        let main: HashSet<_> = object.main_parameters().map(|parameter| parameter.id).collect();
        assert!((5.min(labels.len())..=8).contains(&main.len()), "{}", object.name);
        assert!(object.main_parameters().all(|parameter| parameter.role != Role::Action));
    }
}

#[test]
fn a_taper_spans_its_range_and_can_be_undone() {
    for object in noisesoff_catalog::objects() {
        for parameter in object.parameters().filter(|parameter| parameter.kind != Kind::Text) {
            let case = format!("{} {}", object.name, parameter.name);
            let values: Vec<f64> =
                (0..=20).map(|n| parameter.value_at(f64::from(n) / 20.0)).collect();
            let close = |a: f64, b: f64| (a - b).abs() <= 1e-9 * (a.abs() + 1e-3);
            assert!(values.is_sorted(), "{case}");
            assert!(close(values[0], parameter.min) && close(values[20], parameter.max), "{case}");
            for value in values {
                assert!(close(value, parameter.value_at(parameter.position_of(value))), "{case}");
            }
            let is_vast = parameter.min > 0.0 && parameter.max > 100.0 * parameter.min;
            assert!(!is_vast || parameter.taper != Taper::Linear, "{case} needs a taper");
        }
    }
}

#[test]
fn a_range_names_its_limits() {
    let range = |object, name| noisesoff::find(object).unwrap().message(name).unwrap().range();
    assert_eq!(range("crumple~", "stiffness"), "1000 to 1e12 N/m^1.5");
    for object in noisesoff_catalog::objects() {
        assert!(object.messages().all(|it| !it.range().split(' ').any(|word| word == "any")));
    }
}
