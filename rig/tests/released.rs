//! What earlier releases stored still loads, and still gives its sound.

use noisesoff::Atom;
use rig::measure::{self, Spectrum};
use rig::{Player, Score, ordinary};

#[test]
fn dumps_still_load() {
    let lines = include_str!("stored/dumps.txt").lines();
    let dumps: Vec<_> = lines.map(|line| line.split_once(": ").unwrap()).collect();
    for object in noisesoff_catalog::objects().filter(|it| it.parameters().next().is_some()) {
        assert!(dumps.iter().any(|(name, _)| *name == object.name), "store one of {}", object.name);
    }
    for (name, stored) in dumps {
        let mut player = Player::new(name, 44_100);
        player.send(stored);
        assert!(player.console.is_empty(), "{:?}", player.console);
        for (parameter, value) in stored.split(", ").map(|it| it.split_once(' ').unwrap()) {
            // Pd has its own spelling of large numbers.
            let words: Vec<_> = value.split(' ').map(|it| Atom::parse(it).to_string()).collect();
            let restored = player.control.get(parameter).unwrap().to_string();
            assert_eq!(restored, words.join(" "), "{name} {parameter}");
        }
    }
}

/// A line is the object and preset, what plays it, the dBFS in each octave over 12 s at seed 1 as
/// its release gave them, and its dump.
#[test]
fn dumps_still_give_their_sound_within_2_db_an_octave() {
    for line in include_str!("stored/sounds.txt").lines() {
        let [case, start, octaves, dump] = line.split(" | ").collect::<Vec<_>>()[..] else {
            panic!("{line}");
        };
        let object = noisesoff::find(case.split(' ').next().unwrap()).unwrap();
        let score = Score::new(object.name, 12.0)
            .at(0.0, &dump.replace("seed -1", "seed 1"))
            .cues((!start.is_empty()).then(|| (0.0, start.to_owned())))
            .input(&ordinary::input(object, 12 * 44_100, 44_100));
        let heard = Spectrum::of(score.direct().sound(), 44_100).octaves();
        let released: Vec<f64> = octaves.split(' ').map(|level| level.parse().unwrap()).collect();
        assert!(measure::worst_difference(&heard, &released) < 2.0, "{case}: {heard:.1?}");
    }
}

#[test]
fn a_settings_file_still_loads() {
    let text = include_str!("stored/sound-1.txt");
    let mut player = Player::new("creak~ door", 44_100);
    assert_eq!(player.control.load_sound(text, &mut |_| ()), []);
    let saved = player.control.sound();
    assert!(text.lines().all(|line| saved.lines().any(|other| other == line)), "{saved}");
}

#[test]
fn ids_never_change() {
    let wind = noisesoff::find("windmachine~").unwrap();
    let ids = ["speed", "kStatic", "gain"].map(|name| wind.message(name).unwrap().id.0);
    assert_eq!(ids, [0x7b80_c780, 0x15a9_aa18, 0x1b54_26fe]);
}

#[test]
fn walkers_can_be_cloned_as_when_walker_was_an_abstraction() {
    let crowd = Score::new("clone -x walker~ 3 gravel 170", 2.0).at(0.0, "all walk, 2 get tempo");
    let take = crowd.in_pd();
    assert!(
        measure::peak(take.sound()) > -20.0 && take.heard.iter().any(|it| it.text == "2 tempo 170")
    );
}

#[test]
fn an_old_dump_gives_its_sound_whatever_preset_the_box_names() {
    let lines = include_str!("stored/dumps.txt").lines().map(|line| line.split_once(": ").unwrap());
    for (name, stored) in lines {
        let restored = |preset: &str, dump: &str| {
            let mut player = Player::new(&format!("{name} {preset}"), 44_100);
            player.send(dump);
            player.control.sound()
        };
        for preset in noisesoff_catalog::find(name).unwrap().presets {
            assert_eq!(restored(preset.name, stored), restored("", stored), "{}", preset.name);

            // A dump of today is not taken for an old one.
            let made = Player::new(&format!("{name} {}", preset.name), 44_100).control;
            let today: Vec<_> = made.dump().map(|it| format!("{} {}", it.name, it.value)).collect();
            assert_eq!(restored("", &today.join(",")), made.sound(), "{}", preset.name);
        }
    }
}

/// Less its first and last line, each is what version 0.2 dumped.
#[test]
fn a_dump_of_format_2_gives_its_sound_whatever_preset_the_box_names() {
    let stored = include_str!("stored/dumps-2.txt");
    for object in noisesoff_catalog::objects().filter(|it| it.parameters().next().is_some()) {
        let heading = format!("noisesoff {}, ", object.name);
        let whole = stored.lines().find(|line| line.starts_with(&heading)).expect(object.name);
        let bare = whole[heading.len()..].strip_suffix(", noisesoff end").unwrap();
        let mut sounds = Vec::new();
        for (preset, dump) in
            ordinary::presets(object).iter().flat_map(|it| [(it, whole), (it, bare)])
        {
            let mut player = Player::new(&format!("{} {preset}", object.name), 44_100);
            player.send(dump);
            assert_eq!(player.console, [""; 0]);
            for (name, value) in bare.split(", ").map(|it| it.split_once(' ').unwrap()) {
                let words: Vec<_> =
                    value.split(' ').map(|it| Atom::parse(it).to_string()).collect();
                assert_eq!(player.control.get(name).unwrap().to_string(), words.join(" "));
            }
            sounds.push(player.control.sound());
        }
        assert!(sounds.iter().all(|sound| *sound == sounds[0]), "{}", object.name);
    }
}

#[test]
fn a_users_copy_of_the_first_windmachine_poly_still_plays() {
    let mut launch = rig::pd::Launch::default();
    launch.paths.push(rig::root().join("rig/tests/stored"));
    let take = Score::new("copied-poly~ silk @speed 1", 2.0).try_in_pd(launch).unwrap();
    assert!(take.console.is_empty() && measure::level(take.sound()) > -30.0, "{:?}", take.console);
}
