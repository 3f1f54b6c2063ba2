//! What each help patch says. An object with no entry here gets a plain page from its description.

use super::{Page, asides};
use crate::abstractions::panel;
use crate::kit::Host;
use noisesoff::Description;

pub fn pages() -> Vec<Page> {
    let mut pages: Vec<_> =
        [machines(), instruments(), wind_parts(), handles(), displays()].concat();
    let unwritten = |object: &&Description| pages.iter().all(|page| page.name != object.name);
    let plain = noisesoff_catalog::objects()
        .filter(unwritten)
        .map(|object| page(object.name, object.details, &[(panel::play(object), ""), STOP]));
    pages.extend(plain.collect::<Vec<_>>());
    pages.extend(panel::objects().map(of_panel));
    pages
}

type Click = (&'static str, &'static str);

const STOP: Click = ("stop", "");
const SLATS: (&str, &[&str]) = ("Other drums", &["slats 0 120 240", "slats 0 20 45 170 200 290"]);

fn page(name: &str, intro: &str, clicks: &[Click]) -> Page {
    Page { name: name.into(), intro: intro.into(), clicks: clicks.into(), ..Page::default() }
}

fn machines() -> Vec<Page> {
    vec![
        Page {
            example: "windmachine~ wind @channels 2",
            tries: &[SLATS],
            aside: Some(asides::spectrum),
            see_also: &["windmachine-poly~", "crank", "handle", "midi-crank", "encoder"],
            ..page(
                "windmachine~",
                "A theatre wind machine: slats on a drum rub a cloth. Faster is louder, brighter and \
                 higher. With start, a stagehand turns it in gusts and lulls.",
                &[("start", "for wind"), STOP, ("gust", "one gust"), ("speed 1", "turn it evenly")],
            )
        },
        Page {
            example: "tumbler~ rain @channels 2 @trace 1",
            tries: &[("Thunder", &["preset thunder, bang"])],
            also: &["material"],
            aside: Some(|canvas, at| asides::plot(canvas, at, "hit", "$f1 / 2.", "each landing")),
            see_also: &["windmachine~", "ratchet~", "creak~", "handle"],
            ..page(
                "tumbler~",
                "Loose things in a turning barrel: peas for rain, masonry for a crash, cannonballs \
                 for thunder. The load runs on a little after you stop.",
                &[("start", "for rain"), STOP, ("bang", "one cue"), ("speed 1", "turn it evenly")],
            )
        },
        Page {
            example: "ratchet~ @channels 2 @trace 1",
            tries: &[
                ("A horse", &["preset hooves, speed 1", "gait trot", "gait gallop"]),
                ("A shot", &["preset gunshots, bang"]),
            ],
            aside: Some(|canvas, at| asides::plot(canvas, at, "hit", "$f2 / 2.", "each peg")),
            see_also: &["tumbler~", "creak~", "handle"],
            ..page(
                "ratchet~",
                "Pegs on a wheel strike or pluck as they pass, harder when it is faster. Six of the \
                 theatre's machines work this way.",
                &[
                    ("start", "for fire"),
                    STOP,
                    ("bang", "one cue"),
                    ("speed 0.5", "turn it evenly"),
                ],
            )
        },
        Page {
            example: "creak~ door @channels 2 @trace 1",
            tries: &[("From creaks to a squeal", &["speed 0.02", "speed 0.1", "speed 1.5"])],
            aside: Some(|canvas, at| asides::plot(canvas, at, "slip", "", "each slip")),
            see_also: &["tumbler~", "ratchet~", "handle"],
            ..page(
                "creak~",
                "Two surfaces that stick and slip, as in a hinge, a rope or one clay pot in another: \
                 single creaks when slow, a pitched groan when faster.",
                &[("bang", "to swing the door"), ("speed 0.3", "turn it evenly"), STOP],
            )
        },
    ]
}

fn instruments() -> Vec<Page> {
    const GAITS: &[Click] = &[("walk", ""), ("run", ""), ("slowdown", "to a stop"), STOP];
    vec![
        Page {
            example: "crumple~ can @channels 2 @trace 1",
            also: &["pressure"],
            aside: Some(asides::impulses),
            see_also: &["walker~", "footstep"],
            ..page(
                "crumple~",
                "Crushes a can, paper or the ground, as a stream of tiny buckles. Size is how much \
                 there is, force how sharp the peaks are, and softness how soon it gives way.",
                &[("bang", "to crush a can"), ("pressure 0.5", "keep squeezing"), STOP],
            )
        },
        Page {
            example: "walker~ gravel @channels 2",
            tries: &[("A sprint", &["tempo 170, run"]), ("One footfall", &["step"])],
            aside: Some(asides::spectrum),
            see_also: &["crumple~", "footstep"],
            ..page("walker~", "Footsteps, on loose ground or on a floor.", GAITS)
        },
        Page {
            chain: Some(asides::ground),
            see_also: &["walker~", "crumple~"],
            ..page(
                "footstep",
                "Walks, runs and slows to a stop. It makes no sound itself: each heel and toe is a \
                 message for crumple~. Give both the same preset.",
                GAITS,
            )
        },
        Page {
            source: Some(asides::soundscape),
            aside: Some(asides::midi_keyboard),
            see_also: &["chimeball~", "windmachine~"],
            ..page(
                "aeolis~",
                "Plays notes on a soundscape: each lifts its harmonics out of the input, so waves, \
                 wind or traffic come out pitched. Click a key to hold it, and again to let go.",
                &[("48 100, 55 100, 64 100", ""), ("flush", "let go"), STOP],
            )
        },
        Page {
            example: "chimeball~ @trace 1",
            tries: &[("Tunings", &["pitches 60 63 67 70", "pitches 72 74 76 79 81 84 86 88"])],
            also: &["model"],
            aside: Some(asides::chime),
            see_also: &["windmachine~", "aeolis~", "handle"],
            ..page(
                "chimeball~",
                "A wind chime: a ball in a box of four bars, or a clapper among hanging ones. A bar \
                 that is hit often drifts out of tune. The crank blows it too.",
                &[("start", "for chimes"), STOP, ("gust", "one puff")],
            )
        },
    ]
}

fn wind_parts() -> Vec<Page> {
    const TURN: &[Click] = &[("speed 1", "for wind"), STOP, ("start", "gusts and lulls")];
    vec![
        Page {
            model: "windmachine~",
            tries: &[SLATS],
            aside: Some(asides::poly),
            see_also: &["windmachine~", "crank", "windslat~", "clothwg~"],
            ..page(
                "windmachine-poly~",
                "The wind machine as its authors patched it: a crank, twelve slats and a cloth. Open \
                 its box to look inside. It takes the messages of windmachine~.",
                TURN,
            )
        },
        Page {
            also: &["velocity"],
            aside: Some(asides::spectrum),
            see_also: &["windmachine~", "crank", "clothwg~"],
            ..page(
                "windslat~",
                "One wooden slat rubbing a cloth: a scrape, friction, a small mass and three modes.",
                &[("velocity 1", "for sound"), STOP],
            )
        },
        Page {
            source: Some(asides::slat),
            aside: Some(asides::spectrum),
            see_also: &["windmachine~", "windslat~"],
            ..page(
                "clothwg~",
                "The wind machine's cloth: sound runs to its tight end and its loose end, and back.",
                &[],
            )
        },
        Page {
            tries: &[SLATS, ("Where the cloth lies", &["contact 150 210", "contact 65 290"])],
            chain: Some(asides::slats),
            see_also: &["windmachine-poly~", "windslat~", "handle"],
            ..page(
                "crank",
                "Turns one angle into a stream of messages for each slat of a drum.",
                TURN,
            )
        },
    ]
}

fn handles() -> Vec<Page> {
    vec![
        Page {
            chain: Some(asides::wind),
            notes: &[
                "Take hold anywhere and drag it round. Let go, and the machine coasts. Hold it \
                 still, and it stops. 0 degrees is at the bottom and 180 at the top.",
                "Inlet: 'speed R' runs its motor at R turns a second. 'stop' stops the motor, and is \
                 passed on. 'angle D' moves it there, so it can show a real handle.",
                "Outlet: 'angle D', from 0 to 360, and 'release D' when the mouse lets go.",
            ],
            see_also: &["noisesoff-dial", "midi-crank", "encoder", "windmachine~"],
            ..page(
                "handle",
                "An on-screen crank, for people with no Arduino. It sends angles, as encoder does.",
                &[("speed 1", "for its motor"), STOP],
            )
        },
        Page {
            example: "noisesoff-dial drum",
            chain: Some(asides::followed_wind),
            notes: &[
                "Outlet: 'angle D' while you drag it, and 'release D' when you let go.",
                "Inlet: 'set D' shows an angle and sends nothing. Join a machine's information \
                 outlet here, and keep sending the machine 'where': the dial then turns with it.",
                "With the argument drum it shows the wind machine's slats and cloth, and follows \
                 'slats' and 'contact'.",
            ],
            see_also: &["handle", "windmachine~"],
            ..page(
                "noisesoff-dial",
                "A handle with no motor, which can turn with its machine.",
                &[],
            )
        },
        Page {
            example: "midi-crank 16 fader",
            chain: Some(asides::wind),
            notes: &[
                "Arguments: the controller's number (0 for any) and the mode. Each setting can also \
                 be a message, or be written @name value, in any letter case. A bare number acts as \
                 the controller would.",
                "mode twos, the default: an endless knob that sends 1 for a step forward and 127 for \
                 a step back. offset: 65 and 63. signed: 1 and 65.",
                "mode absolute: an endless knob that sends its position, 0 to 127 in a turn.",
                "mode fader: 0 to 127 is a speed, from rest to 'top' turns a second (2.5).",
                "steps: how many make one turn (48). channel: which to hear (0 for all).",
            ],
            see_also: &["handle", "encoder", "windmachine~"],
            ..page(
                "midi-crank",
                "Turns any machine from a MIDI controller: an endless knob is its handle, or a fader \
                 its speed.",
                &[("64", "for a fader half up"), ("0", "and down")],
            )
        },
        Page {
            chain: Some(asides::shown_wind),
            aside: Some(asides::ports),
            tries: &[(
                "For your own sketch",
                &["counts 4096", "column 2", "label pitch", "column 0, label auto"],
            )],
            notes: &[
                "The sketch in the folder 'firmware' reads an encoder on pins 2 and 3 (for other \
                 boards see its top), or an AS5600 magnetic sensor. If nothing moves, wait 4 seconds \
                 and read the console: it says what to send.",
                "For a sketch of your own, counts 4096 takes an AS5600's raw count, column 2 the \
                 second number on a line, and label pitch the number after 'pitch:'.",
            ],
            see_also: &["handle", "midi-crank", "windmachine~"],
            ..page(
                "encoder",
                "A real crank: a rotary encoder on an Arduino. One cord joins it to any machine.",
                &[],
            )
        },
    ]
}

fn displays() -> Vec<Page> {
    const TURN: &[Click] = &[("speed 1", ""), STOP];
    const OTHERS: &[&str] = &["noisesoff-plot", "noisesoff-scope~", "noisesoff-spectrum~"];
    let display = |name, intro, example, chain| Page {
        example,
        chain: Some(chain),
        see_also: OTHERS,
        ..page(name, intro, TURN)
    };
    vec![
        Page {
            example: "windmachine~ wind @channels 2",
            chain: Some(asides::stereo),
            notes: &[
                "The left inlet is heard on both sides while the right has no cord. The argument 1 \
                 keeps it on the left always. The volume is saved with your patch.",
                "'record' asks for a name, and writes a stereo WAV file until you click it again. It \
                 takes the sound before the volume and mute. In Pd the file plays even if you quit, \
                 and a second take.wav becomes take-2.wav.",
                "The left inlet also takes 'volume V' from 0 to 1, 'mute 1' or 0, 'record FILE' and \
                 'finish'.",
            ],
            see_also: OTHERS,
            ..page(
                "noisesoff-out~",
                "Volume, mute, a meter, a recorder and the loudspeakers. Loading it switches audio on.",
                &[("start", "for wind"), STOP],
            )
        },
        display(
            "noisesoff-plot",
            "Draws numbers from 0 to 1 as they arrive, over three seconds.",
            "ratchet~ hooves @trace 1",
            asides::plotted as fn(&mut _, _),
        ),
        Page {
            only: Some(Host::Pd),
            ..display("noisesoff-scope~", "Shows the wave of a signal.", "creak~", |canvas, y| {
                asides::displayed(canvas, y, "noisesoff-scope~");
            })
        },
        Page {
            only: Some(Host::Pd),
            ..display(
                "noisesoff-spectrum~",
                "Shows the spectrum of a signal: eight octaves from 50 Hz.",
                "windmachine~",
                |canvas, y| asides::displayed(canvas, y, "noisesoff-spectrum~"),
            )
        },
    ]
}

fn of_panel(object: &'static Description) -> Page {
    const NOTES: [&str; 6] = [
        "Its settings are saved with your patch, and it opens silent. 'save' and 'load' keep them \
         in a settings file. 'more...' opens every parameter.",
        "Drag a bar, or click its number, type and press Return.",
        "It takes the arguments of the object, and the left inlet takes its messages. The outlets \
         are left, right and information.",
        "The right inlet takes a signal that adds to the speed. A cue reports 'done' whenever it \
         ends, even at stop, and 'finished' only when it has played out.",
        "The left inlet takes the soundscape too. Until it has had one, the notes play on surf.",
        "The right inlet takes a sound to fill its gaps with.",
    ];
    let notes: &[&str] = match object.signal_inlets() {
        0 => &[NOTES[0], NOTES[1], NOTES[2]],
        _ if panel::is_effect(object) => &[NOTES[0], NOTES[1], NOTES[2], NOTES[4], NOTES[5]],
        _ => &[NOTES[0], NOTES[1], NOTES[2], NOTES[3]],
    };
    let intro = format!("{} and its controls in one box ({}).", object.name, object.summary);
    let play = if object.message("note").is_some() {
        "48 100, 55 100, 64 100"
    } else {
        panel::play(object)
    };
    Page {
        example: if object.name == "windmachine~" { "windmachine-panel~ wind" } else { "" },
        notes,
        see_also: &["noisesoff-out~", "midi-crank"],
        ..page(&panel::name(object), &intro, &[(play, ""), STOP])
    }
}
