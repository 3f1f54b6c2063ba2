//! Makes the manual's pictures and demo sounds again, from the objects as they are now.

use crate::{demo, pd_library, system};
use anyhow::Result;
use rig::Score;
use rig::signals::{self, gusts};
use std::path::Path;
use std::process::Command;

const PACKAGES: &[&str] = &[
    "sox",
    "libsox-fmt-base",
    "xvfb",
    "xauth",
    "imagemagick",
    "puredata-gui",
    "fonts-dejavu-core",
];

/// Plays the patch `$3` in the Pd `$1` with the library `$2`, holds Pd still, and saves
/// the part `$4` of the screen in `$5`.
const PHOTOGRAPH: &str = r#""$1" -noprefs -nosound -nomidi -path "$2" -open "$3" & sleep 10
kill -STOP $!; sleep 2; import -window root -crop "$4" +repage -trim +repage -strip "$5"
kill -KILL $!"#;
/// White round the panel, in pixels, within which Pd's menu bar may vary.
const MARGIN: i32 = 80;

/// Each performance's name and score, and the highest kHz that its spectrogram shows.
fn performances() -> Vec<(&'static str, Score, Option<u32>)> {
    let cranked = |text: &str, top: f64| {
        let speeds = [(0.0, 0.0), (1.5, 0.3 * top), (3.5, top), (4.5, 0.9 * top), (6.0, 0.0)];
        Score::new(&format!("{text} @seed 1"), 7.0).cues(gusts(&speeds))
    };
    let cue =
        |text: &str, seconds| Score::new(&format!("{text} @seed 1"), seconds).at(100.0, "bang");
    let mut gestures = (0.0, Score::new("windmachine~ wooden @seed 1", 20.0));
    for (seconds, cues) in signals::evaluated_gestures() {
        let start = gestures.0;
        gestures = (
            start + 1000.0 * (seconds + 1.0),
            gestures.1.cues(cues.into_iter().map(|(ms, angle)| (start + ms, angle))),
        );
    }
    let rain = Score::new("tumbler~ rain @seed 1 @speed 1.5", 9.0).direct();
    let notes = [
        (500.0, "57 100"),
        (2000.0, "64 100"),
        (3500.0, "69 100"),
        (5000.0, "mod 110"),
        (6500.0, "mod 0"),
        (7800.0, "flush"),
    ];
    let aeolis = Score::new("aeolis~ @seed 1", 9.0)
        .input(rain.sound())
        .cues(notes.map(|(ms, note)| (ms, note.to_owned())));
    let rainfall = Score::new("rain~ drizzle @channels 2 @seed 1", 16.0)
        .at(0.0, "speed 1")
        .at(3000.0, "preset pond")
        .at(6000.0, "preset tin")
        .at(9000.0, "preset downpour")
        .at(12_000.0, "stop 3000");
    let lightning = cue("thunder~ rumble @channels 2", 26.0)
        .at(8000.0, "preset clap, bang")
        .at(16_000.0, "preset overhead, bang");
    vec![
        ("wind", demo::score(), Some(3)),
        ("gestures", gestures.1, Some(4)),
        (
            "can",
            Score::new("crumple~ can @seed 1", 4.0)
                .at(100.0, "bang")
                .at(2000.0, "preset bottle, bang"),
            Some(10),
        ),
        (
            "steps",
            Score::new("walker~ gravel @seed 1", 9.0)
                .at(100.0, "walk")
                .at(3000.0, "tempo 170, run")
                .at(5000.0, "slowdown"),
            Some(10),
        ),
        ("crash", cranked("tumbler~ crash", 1.2), None),
        ("rain", rainfall, Some(16)),
        ("thunder", lightning, Some(8)),
        ("fire", cranked("ratchet~ fire", 0.8), None),
        ("aeroplane", cranked("ratchet~ aeroplane", 2.0), Some(2)),
        ("hooves", cranked("ratchet~ hooves @gait gallop", 2.0), None),
        ("steam", cranked("ratchet~ steam", 1.2), None),
        ("door", cue("creak~ door", 6.0).at(3000.0, "bang"), Some(10)),
        ("aeolis", aeolis, Some(4)),
        (
            "chime",
            Score::new("chimeball~ metal @seed 1 @model pendulum", 9.0).at(0.0, "start"),
            Some(10),
        ),
    ]
}

pub fn make() -> Result<()> {
    system::need_pd()?;
    system::install(PACKAGES)?;
    let library = pd_library::build()?;
    let (pictures, sounds) = (rig::root().join("docs/pictures"), rig::root().join("docs/sounds"));
    std::fs::create_dir_all(&pictures)?;
    std::fs::create_dir_all(&sounds)?;
    let scratch = tempfile::tempdir()?;
    let take = scratch.path().join("take.wav");
    for (name, score, top) in performances() {
        score.in_pd().save(&take)?;
        system::run(sox(&take).args(["-C", "2"]).arg(sounds.join(format!("{name}.ogg"))))?;
        if let Some(top) = top {
            let effects = format!(
                "-n remix - rate {}k spectrogram -x 620 -y 257 -z 60 -Z -20 -q 24 -l -c",
                2 * top
            );
            system::run(
                sox(&take)
                    .args(effects.split(' '))
                    .args(["", "-o"])
                    .arg(pictures.join(format!("{name}.png"))),
            )?;
        }
    }
    photograph(&library, &pictures.join("panel.png"))?;
    println!("Wrote {} and {}", pictures.display(), sounds.display());
    Ok(())
}

fn photograph(library: &Path, file: &Path) -> Result<()> {
    let (patch, [width, height]) = patches::panel_at_work(MARGIN);
    let scratch = tempfile::tempdir()?;
    let source = scratch.path().join("picture.pd");
    system::write(&source, patch)?;
    let part = format!("{}x{}+{MARGIN}+{}", width + MARGIN, height + MARGIN, MARGIN + 20);
    let mut camera = Command::new("xvfb-run");
    camera.args(["-a", "-s", "-screen 0 1000x800x24", "sh", "-c", PHOTOGRAPH, "sh"]);
    system::run(camera.arg(rig::pd::program()).arg(library).arg(source).arg(part).arg(file))
}

/// `-R` makes its output repeatable, so that an unchanged sound is an unchanged file.
fn sox(input: &Path) -> Command {
    let mut sox = Command::new("sox");
    sox.arg("-R").arg(input);
    sox
}
