//! `@multichannel`: one outlet for all the channels.

use super::host::NATIVE;
use rig::{measure, ordinary};

#[test]
fn one_outlet_carries_the_samples_of_channels_and_the_information_outlet_is_next() {
    for object in ordinary::sounding().filter(|it| ordinary::takes(it, "channels")) {
        for channels in [1, 3, 8] {
            let start = ordinary::start(object).unwrap();
            let [apart, together] = ["channels", "multichannel"].map(|name| {
                let script = format!(
                    "new @seed 1 @{name} {channels}; assist; send get gain; dsp 48000 64; \
                     send {start}; play 400"
                );
                NATIVE.run(object.name, &script)
            });
            assert_eq!(apart.lines("multichannel"), [""; 0]);
            assert_eq!(together.lines("multichannel"), [format!("0 {channels}")]);
            assert_eq!(together.lines("error"), [""; 0]);
            assert_eq!(together.lines("out")[0], "0 1 gain 1");
            let outlets = together.lines("assist outlet");
            assert_eq!(outlets[0], format!("(multi-channel signal) Channels: {channels}"));
            assert!(outlets.len() == 2 && outlets[1].starts_with("Information"), "{outlets:?}");
            assert!(together.samples == apart.samples, "{} {channels}", object.name);
            assert!(!measure::is_silent(&together.samples), "{} {channels}", object.name);
        }
    }
}

#[test]
fn given_fewer_channels_than_it_asked_for_it_fills_only_those() {
    let [all, first] = ["", "narrow"].map(|host| {
        let script =
            format!("new @seed 1 @multichannel 4; {host}; dsp 48000 64; send speed 1; play 400");
        NATIVE.run("windmachine~", &script).samples
    });
    assert!(all.iter().step_by(4).eq(&first) && !measure::is_silent(&first));
}

#[test]
fn a_wrong_count_is_named_and_the_outlet_stays_multichannel() {
    let run = NATIVE.run("chimeball~", "new @multichannel 0; dsp 48000 64; send multichannel 4");
    let errors = [
        "multichannel needs 1 to 8 channels, not 0; using 2",
        "multichannel can only be set in the box, as @multichannel 2",
    ];
    assert_eq!(run.lines("error"), errors);
    assert_eq!(run.lines("multichannel"), ["0 2"]);
}
