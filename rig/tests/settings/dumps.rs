//! What a dump that is played back does to the parameters that it does not name.

use crate::sound;
use noisesoff::Role;
use rig::{Player, Score};

const FIRST_CLOTH: [&str; 8] = [
    "tightLength 23",
    "tightDamping 0.1",
    "tightDispersion 0.7",
    "looseLength 41",
    "looseDamping 0.05",
    "looseDispersion 0.6",
    "mix 0.5",
    "gain 1",
];

/// In Pd, after `messages` have come `gap` ms apart.
fn distance_after(messages: &[&str], gap: f64) -> String {
    let cues = messages.iter().zip(0..).map(|(it, n)| (gap * f64::from(n), (*it).to_owned()));
    let score = Score::new("clothwg~ @distance 0.7", 9.0).cues(cues).at(8500.0, "get distance");
    score.in_pd().heard.remove(0).text
}

#[test]
fn a_first_dump_is_known_only_in_its_own_order_and_in_one_instant() {
    assert_eq!(distance_after(&FIRST_CLOTH, 0.0), "distance 0");
    assert_eq!(distance_after(&FIRST_CLOTH, 1000.0), "distance 0.7");
    assert_eq!(distance_after(&FIRST_CLOTH, 1.0), "distance 0.7");
    let mut shuffled = FIRST_CLOTH;
    shuffled.swap(2, 3);
    assert_eq!(distance_after(&shuffled, 0.0), "distance 0.7");
}

#[test]
fn a_box_or_a_file_is_never_taken_for_a_first_dump() {
    let kept = "distance 0.7".to_owned();
    assert!(sound(&format!("clothwg~ @{kept} @{}", FIRST_CLOTH.join(" @"))).contains(&kept));
    let mut control = Player::new("clothwg~", 44_100).control;
    assert_eq!(control.load_sound(&format!("{kept}\n{}", FIRST_CLOTH.join("\n")), &mut |_| ()), []);
    assert!(control.sound().contains(&kept));
}

/// A line is taken out, as if its parameter had come in a later release.
#[test]
fn a_dump_of_today_returns_whatever_it_does_not_name_to_its_default() {
    for object in noisesoff_catalog::objects() {
        for (question, later) in object
            .parameters()
            .filter(|it| it.role == Role::Sound)
            .flat_map(|it| [("dump", it), ("dump sound", it)])
        {
            let mut player = Player::new(object.name, 44_100);
            player.send(question);
            let mut dump: Vec<_> = player.collect().into_iter().map(|(_, line)| line).collect();
            dump.retain(|line| line.split(' ').next() != Some(later.name));
            let far = if later.initial().number() == later.max { later.min } else { later.max };
            let moved = vec![far; later.initial().numbers().len()];
            assert!(player.control.set(later.id, &moved, &mut |_| ()));

            // Neither part of a dump nor the wait between its lines changes anything.
            let last = dump.pop().unwrap();
            for line in dump {
                player.send(&line);
                player.control.pass_time();
            }
            // Setting pegs cancels a gait by itself.
            assert!(
                player.control.get(later.name) != Some(later.default()) || later.name == "gait"
            );
            player.send(&last);
            assert_eq!(player.control.get(later.name), Some(later.default()), "{}", later.name);
        }
    }
}

#[test]
fn the_dump_of_a_part_sets_only_what_it_names_in_a_whole_machine() {
    let mut machine = Player::new("windmachine~ gale", 44_100);
    let whistle = machine.control.get("whistle");
    machine.send(&sound("clothwg~ @mix 0.25").join(","));
    assert_eq!(machine.control.get("mix").unwrap().number(), 0.25);
    assert_eq!((machine.control.get("whistle"), machine.console), (whistle, vec![]));
}

#[test]
fn a_refused_line_in_a_dump_keeps_its_value() {
    let mut door = Player::new("creak~ door", 44_100);
    let slips = door.control.get("slips");
    door.send("noisesoff creak~, slips many, noisesoff end");
    assert_eq!((door.control.get("slips"), door.console.len()), (slips, 1));
}
