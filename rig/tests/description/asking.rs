//! `get`, `watch`, `dump sound`, `help` and `args`, and the advice for a misspelt name.

use crate::answers;
use noisesoff::{Kind, Role};
use rig::{Player, Score, ordinary};

#[test]
fn get_reports_one_value_and_dump_sound_only_the_sound() {
    for object in noisesoff_catalog::objects() {
        let mut player = Player::new(object.name, 44_100);
        let dump = answers(&mut player, "dump");
        let mut sound = vec![format!("noisesoff {}", object.name)];
        for (parameter, line) in object.parameters().zip(&dump[1..]) {
            let asked = format!("get {}", parameter.name.to_uppercase());
            assert_eq!(answers(&mut player, &asked), std::slice::from_ref(line));
            sound.extend(parameter.shapes_sound().then_some(line.clone()));
        }
        sound.push("noisesoff end".into());
        assert_eq!([dump.first(), dump.last()], [sound.first(), sound.last()]);
        assert_eq!(answers(&mut player, "dump sound"), sound);
        assert!(sound.iter().all(|line| !line.starts_with("speed ") && !line.starts_with("gain ")));
    }
}

#[test]
fn a_watcher_can_follow_every_change_in_pd() {
    for object in ordinary::sounding() {
        let mut changes: Vec<String> =
            object.presets.iter().map(|it| format!("preset {}", it.name)).collect();
        changes.extend(ordinary::start(object).map(str::to_owned));
        changes.extend(["gain 0.5", "reset", "gain 0.5"].map(str::to_owned));
        let mut score = Score::new(object.name, 0.1).at(0.0, "gain 0.25, watch 1");
        for (change, ms) in changes.iter().zip(1..) {
            score = score.at(f64::from(ms), change);
        }
        let take = score.at(50.0, "watch 0, gain 1").in_pd();
        assert_eq!(take.named("gain").len(), 1, "{}", object.name);
        assert_eq!(take.named("preset").len(), object.presets.len());

        // Without the presets' names: the values alone must be enough.
        let (mut follower, mut leader) =
            (Player::new(object.name, 44_100), Player::new(object.name, 44_100));
        let is_value =
            |text: &&String| follower.control.get(text.split(' ').next().unwrap()).is_some();
        let values: Vec<_> = take.heard.iter().map(|heard| &heard.text).filter(is_value).collect();
        values.iter().for_each(|value| follower.send(value));
        leader.send(&changes.join(","));
        assert_eq!(answers(&mut follower, "dump"), answers(&mut leader, "dump"));
    }
}

#[test]
fn what_a_hand_holds_is_dumped_at_rest() {
    let mut player = Player::new("aeolis~", 44_100);
    let rest = answers(&mut player, "dump");
    assert_eq!(answers(&mut player, "pedal 1, bend 2, mod 90, dump"), rest);
    assert_eq!(answers(&mut player, "get pedal"), ["pedal 1"]);
    for object in noisesoff_catalog::objects() {
        let driven = object.parameters().filter(|it| it.role == Role::Drive && !it.held);
        assert!(
            driven.into_iter().all(|it| ["speed", "velocity", "tension"].contains(&it.name)),
            "{}",
            object.name
        );
    }
}

#[test]
fn help_lists_every_message_on_pds_console() {
    for object in noisesoff_catalog::objects() {
        let take =
            Score::new(object.name, 0.01).at(0.0, "help").try_in_pd(Default::default()).unwrap();
        for message in object.messages() {
            let is_its =
                |line: &String| line.trim_start().split([' ', ':']).next() == Some(message.name);
            assert!(take.console.iter().any(is_its), "{} {}", object.name, message.name);
        }
        assert!(take.console.iter().all(|line| !line.starts_with("error")));
    }
}

#[test]
fn a_misspelt_message_is_met_with_the_nearest_name() {
    for object in noisesoff_catalog::objects() {
        for message in object.messages().filter(|message| message.name.len() > 3) {
            let mut player = Player::new(object.name, 44_100);
            player.send(&format!("{}{} 1", &message.name[..2], &message.name[1..]));
            let advice = format!("did you mean '{}'?", message.name);
            assert!(player.console[0].ends_with(&advice), "{:?}", player.console);
        }
    }
}

#[test]
fn an_unset_argument_means_the_default_and_args_takes_what_a_box_takes() {
    let made = |text: &str| {
        let mut player = Player::new(text, 44_100);
        assert_eq!(player.console, [""; 0], "{text}");
        answers(&mut player, "dump")
    };
    for object in noisesoff_catalog::objects() {
        assert_eq!(made(&format!("{} 0 0 0", object.name)), made(object.name));
        let preset = object.presets.last().map_or("", |preset| preset.name);
        let Some(number) = object.parameters().find(|it| it.kind == Kind::Number) else { continue };
        let arguments = format!("{preset} -{} {}", number.name, number.max);
        let sent =
            answers(&mut Player::new(object.name, 44_100), &format!("args {arguments}, dump"));
        assert_eq!(sent, made(&format!("{} {arguments}", object.name)));
    }
    assert_eq!(made("aeolis~ @preset 0 @voices 0"), made("aeolis~"));
    assert_eq!(made("footstep 0 170"), made("footstep 170"));
    assert_eq!(made("footstep gravel 0"), made("footstep gravel"));
}

#[test]
fn a_label_leads_to_its_message() {
    for object in noisesoff_catalog::objects() {
        for parameter in object.parameters().filter(|it| !it.label.eq_ignore_ascii_case(it.name)) {
            let (label, name) = (parameter.label.to_lowercase(), format!("'{}'", parameter.name));
            let mut player = Player::new(object.name, 44_100);
            player.send(&format!("{label} {}", parameter.default()));
            assert!(player.console.concat().contains(&name), "{label}: {:?}", player.console);
        }
    }
    let advice = |text, message| {
        let mut player = Player::new(text, 44_100);
        player.send(message);
        player.console.concat().split_once("; ").unwrap().1.to_owned()
    };
    assert_eq!(advice("windmachine~", "pitch 2"), "the message for Pitch is 'freqFactor'");
    assert_eq!(advice("windmachine~", "get pitch"), "did you mean 'freqFactor'?");
    assert_eq!(advice("windmachine~", "ptich 2"), "did you mean 'freqFactor'?");
    assert_eq!(advice("aeolis~", "pitch 60"), "send help for a list");
    for (button, message) in
        [("play", "start"), ("cue", "bang"), ("save x", "write"), ("load x", "read")]
    {
        assert_eq!(advice("windmachine~", button), format!("did you mean '{message}'?"));
    }
    assert_eq!(advice("crumple~", "pitch 2"), "did you mean 'minFreq'?");
}
