//! What the core makes of the argument, in every host.

use noisesoff::{Id, Instrument};
use noisesoff_catalog::settings_file;
use rig::{Player, ordinary};

#[test]
fn with_no_patch_it_is_the_same_as_channels() {
    for object in crate::placed() {
        let [apart, together] = ["@channels 3", "-MultiChannel 3"]
            .map(|arguments| ordinary::score(object, arguments, 0.6, 44_100).direct().channels);
        assert!(together.len() == 3 && together == apart, "{}", object.name);
    }
}

#[test]
fn a_wrong_argument_is_named_and_the_box_keeps_its_outlets() {
    let both = "give @channels or @multichannel, not both; using";
    for (arguments, cause, channels, cords) in [
        ("@multichannel 0", "multichannel needs 1 to 8 channels, not 0; using 2", 2, 1),
        ("@multichannel", "multichannel needs one number; using 2", 2, 1),
        ("@multichannel 3 4", "multichannel needs one number; using 2", 2, 1),
        ("@multichannel on", "multichannel needs a number, not 'on'; using 2", 2, 1),
        ("@multichannel 9", "multichannel takes 1 to 8; using 8 for 9", 8, 1),
        ("@multichannel -2", "multichannel takes 1 to 8; using 1 for -2", 1, 1),
        ("@multichannel 4 @channels 3", &format!("{both} @multichannel"), 4, 1),
        ("@channels 3 @multichannel 4", &format!("{both} @channels"), 3, 3),
    ] {
        let Player { console, control, .. } =
            Player::new(&format!("chimeball~ {arguments}"), 44_100);
        assert_eq!(console, [format!("chimeball~: {cause}")]);
        assert_eq!(
            [control.signal_outlets(), control.signal_cords()],
            [channels, cords],
            "{arguments}"
        );
    }
}

#[test]
fn it_cannot_be_changed_later() {
    let mut player = Player::new("creak~ @channels 0 @multichannel 4", 44_100);
    player.send("args @multichannel 4");
    assert_eq!(player.console, [""; 0]);
    player.send("multichannel 2, args @multichannel 2, args @channels 4");
    let causes =
        ["multichannel can only be", "@multichannel works only in", "channels can only be"];
    assert_eq!(player.console.len(), causes.len());
    for (line, cause) in player.console.iter().zip(causes) {
        assert!(line.starts_with(&format!("creak~: {cause}")), "{line}");
    }
    assert_eq!([player.control.signal_outlets(), player.control.signal_cords()], [4, 1]);

    let mut instrument = Instrument::new("creak~ @multichannel 4", 44_100.0).unwrap();
    assert!(!instrument.set(0, Id::of("multichannel"), &[2.0]));
    assert_eq!(instrument.channels(), 4);
}

#[test]
fn a_cue_sheet_takes_it_in_the_cast_and_not_in_a_cue() {
    let folder = tempfile::tempdir().unwrap();
    let [apart, together] = ["channels", "multichannel"].map(|name| {
        let file = folder.path().join("show.txt");
        let sheet =
            format!("noisesoff 1 cues\ncast door creak~ @{name} 4\ncue 1\n0 door {name} 2\n");
        std::fs::write(&file, sheet).unwrap();
        let Player { description, mut control, mut engine, .. } = Player::new("cuesheet", 44_100);
        settings_file::read(description, &mut control, &file, 0.0, &mut |it| engine.apply(it))
    });
    assert!(together.iter().any(|it| it.contains("line 4")), "{together:?}");
    assert!(together.iter().map(|it| it.replace("multichannel", "channels")).eq(apart));
}
