//! Patches written for the `walker~` abstraction, which was `footstep` into `crumple~`.

use rig::measure::{self, Spectrum, level};
use rig::patch::Patch;
use rig::{Player, Score};

const PRESETS: [&str; 6] = ["snow", "gravel", "leaves", "can", "paper", "bottle"];

/// For each preset, the dBFS in each octave as the abstraction walked for 90 s in Pd, and its dump.
fn stored() -> impl Iterator<Item = (Vec<f64>, &'static str)> {
    include_str!("../stored/walker-abstraction.txt").lines().map(|line| {
        let (octaves, dump) = line.split_once(": ").unwrap();
        (octaves.split(' ').map(|level| level.parse().unwrap()).collect(), dump)
    })
}

fn dump(player: &mut Player) -> Vec<String> {
    player.send("dump");
    player.collect().into_iter().map(|(_, text)| text).collect()
}

#[test]
fn its_dumps_give_their_sound_within_2_db_an_octave() {
    for (released, dump) in stored() {
        let take = Score::new("walker~", 90.0).at(0.0, dump).at(10.0, "walk").direct();
        let octaves = Spectrum::of(take.sound(), take.rate).octaves();
        println!("{:.1} dB at worst", measure::worst_difference(&octaves, &released));
        assert!(measure::worst_difference(&octaves, &released) < 2.0, "{dump}: {octaves:.1?}");
    }
}

#[test]
fn with_no_preset_it_dumps_every_line_that_the_abstraction_did() {
    let take = Score::new("walker~", 0.01).at(0.0, "seed 1, dump").in_pd();
    for line in stored().next().unwrap().1.split(", ") {
        assert!(take.heard.iter().any(|heard| heard.text == line && heard.outlet == 1), "{line}");
    }
}

#[test]
fn its_presets_are_within_3_db_of_their_released_level() {
    for (preset, (_, dump)) in PRESETS.into_iter().zip(stored()) {
        // The dump's gait and gain stay, as they are no part of a preset.
        for gait in ["walk", "tempo 170, run"] {
            let [old, new] = [gait.to_owned(), format!("preset {preset}, {gait}")].map(|start| {
                level(Score::new("walker~", 20.0).at(0.0, dump).at(0.0, &start).direct().sound())
            });
            assert!((new - old).abs() < 3.0, "{preset}, {gait}: {new} for {old}");
        }
    }
}

#[test]
fn footstep_into_crumple_is_within_3_db_of_its_released_level() {
    for (preset, (_, dump)) in PRESETS.into_iter().zip(stored()) {
        let old =
            Score::new("walker~", 20.0).at(0.0, dump).at(0.0, "100, effort 0.5, gain 1, walk");
        let new =
            Score::new(&format!("footstep {preset} @seed 1 | crumple~ {preset} @seed 1"), 20.0);
        let (old, new) = (level(old.direct().sound()), level(new.at(0.0, "walk").in_pd().sound()));
        assert!((new - old).abs() < 3.0, "{preset}: {new} for {old}");
    }
}

#[test]
fn with_no_preset_it_is_its_two_parts() {
    // At this rate and tempo every footfall begins a block, where a message to crumple~ lands.
    let play = |object: &str| Score::new(object, 2.0).rate(48_000).at(100.5, "walk").in_pd();
    let whole = play("walker~ 150 @seed 3 @Effort 0.9 @unevenness 0 -Scatter 1 @gain 0.5");
    let parts = play(
        "footstep 150 @seed 3 @effort 0.9 @unevenness 0 | crumple~ @seed 3 @minFreq 60 \
         @maxFreq 900 @minDecay 0.5 @maxDecay 5 @minCutoff 1400 @maxCutoff 3000 @scatter 1 \
         @stiffness 5e10 @swell 20 @fade 30 @loudness 1.3 @gain 0.5",
    );
    assert!(whole.sound() == parts.sound() && !measure::is_silent(whole.sound()));
}

#[test]
fn a_dump_restores_it_to_the_sample() {
    let walker = |arguments: &str, messages: &str| {
        let score = Score::new(&format!("walker~ {arguments}"), 2.0);
        score.at(0.0, messages).at(0.0, "dump").at(100.0, "run").in_pd()
    };
    let first = walker("gravel @TEMPO 140 -Scatter 1", "seed 3, Effort 0.9, gain 0.5");
    let dump = first.heard.iter().filter(|heard| heard.ms < 50.0).map(|heard| heard.text.as_str());
    assert!(walker("", &dump.collect::<Vec<_>>().join(", ")).sound() == first.sound());
    assert!(
        walker("140", "seed 1").sound() == walker("leaves", "preset default, 140, seed 1").sound()
    );
}

#[test]
fn it_takes_a_preset_and_a_tempo_in_either_order() {
    let mut sent = Player::new("walker~", 44_100);
    sent.send("preset gravel, tempo 170");
    for text in ["walker~ gravel 170", "walker~ 170 gravel", "walker~ -tempo 170 -preset gravel"] {
        assert_eq!(dump(&mut Player::new(text, 44_100)), dump(&mut sent), "{text}");
    }
    let take = Score::new("walker~ gravel 170", 0.01).at(0.0, "get tempo, get size").in_pd();
    assert_eq!([&take.heard[0].text, &take.heard[1].text], ["tempo 170", "size 0.005"]);
}

#[test]
fn it_reports_what_the_abstraction_did_with_dsp_on_or_off() {
    let released = "foot left, step 1, toe 1, foot right, step 2, lift 1, toe 2, foot left, \
        step 3, lift 2, toe 3, foot right, step 4, lift 3, toe 4, foot left, step 5, lift 4, \
        toe 5, lift 5, done";
    for dsp in ["; pd dsp 1", "; pd dsp 0"] {
        let mut patch = Patch::default();
        let walker = patch.object("walker~ 200 @retardSteps 2 @seed 1");
        patch.after(0.0, dsp);
        for (ms, message) in [(1.0, "bang, walk"), (401.0, "slowdown")] {
            let cue = patch.after(ms, message);
            patch.connect(cue, 0, walker, 0);
        }
        patch.chain(walker, 1, &["print it"]);
        patch.after(3000.0, "; pd quit");
        let printed = rig::pd::Launch::default().run(&patch).unwrap();
        assert_eq!(
            printed.join(", ").replace("it: ", "").replace(", finished", ""),
            released,
            "{dsp}"
        );
    }
}

#[test]
fn a_bang_crushes_a_whole_can_and_pressure_goes_on_until_stop() {
    let take = Score::new("walker~ can @seed 1 @trace 1", 6.0).at(0.0, "bang").in_pd();
    let spent: f64 = take.named("impulse").iter().map(|heard| heard.numbers()[0]).sum();
    assert!((spent / 0.012 - 1.0).abs() < 1e-3 && take.named("done").is_empty());

    let take = Score::new("walker~", 2.0).at(0.0, "pressure 0.7").at(1000.0, "stop").in_pd();
    assert!(level(take.between(0.8, 1.0)) > -30.0 && measure::is_silent(take.between(1.5, 2.0)));
}

#[test]
fn a_clone_does_not_take_its_voices_numbers_for_tempos() {
    for (text, voices, tempo) in [
        ("clone walker~ 16 gravel", 16, 100),
        ("clone walker~ 3 gravel 170", 3, 170),
        ("clone -s 1 walker~ 1", 1, 100),
        ("clone -s 100 walker~ 2 170", 2, 170),
        ("clone -x walker~ 1 170", 1, 170),
        ("clone -x walker~ 3 170 gravel", 3, 170),
    ] {
        let take = Score::new(text, 0.1).at(0.0, "all get tempo").in_pd();
        let tempos: Vec<_> = take.heard.iter().map(|heard| heard.numbers()[1]).collect();
        assert_eq!(tempos, vec![f64::from(tempo); voices], "{text}");
    }
}

#[test]
fn plain_boxes_keep_their_tempos_beside_a_users_own_walker_voice() {
    let folder = tempfile::tempdir().unwrap();
    let mut own = Patch::default();
    let load = own.object("loadbang");
    own.chain(load, 0, &["print mine"]);
    std::fs::write(folder.path().join("walker-voice~.pd"), own.to_string()).unwrap();

    let mut patch = Patch::default();
    let (load, ask) = (patch.object("loadbang"), patch.message("get tempo"));
    patch.connect(load, 0, ask, 0);
    for text in ["walker~ 120", "walker~ 121", "walker~ 5"] {
        let walker = patch.chain(ask, 0, &[text]);
        patch.chain(walker, 1, &["print it"]);
    }
    patch.object("walker-voice~");
    patch.after(1.0, "; pd quit");
    let mut printed = rig::pd::Launch::default().run_in(folder.path(), &patch).unwrap();
    printed.sort();
    let clamped = "error: walker~: tempo takes 10 to 400 steps/min; using 10 for 5";
    assert_eq!(printed, [clamped, "it: tempo 10", "it: tempo 120", "it: tempo 121", "mine: bang"]);
}
