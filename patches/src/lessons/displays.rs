//! Things to watch, each with a caption and a scale. Those that are added give their bottom.

use super::page::hidden_cord;
use super::sound::SOUND;
use super::subject::Subject;
use crate::kit::{Body, Canvas, Host, Type, colour, rect};
use serde_json::json;

/// Of every picture, in pixels.
const SIZE: [i32; 2] = [300, 100];
const CAPTION: i32 = 20;
const INK: Type = Type(11, colour::INK, colour::WHITE);
const FAINT: Type = Type(10, colour::FAINT, colour::WHITE);

/// How a plot moves.
#[derive(Clone, Copy)]
pub enum Time {
    Scrolls,
    /// A strike starts at the left, and stays to be looked at. It needs [`tell_of_clicks`].
    FromStrike,
}

/// Max's top patcher has no number of its own, so its lesson's name stands in.
fn clicks(canvas: &Canvas) -> String {
    let lesson = canvas.name.rsplit('-').next().unwrap_or_default();
    format!("{}-click", canvas.host.pick("$0", lesson))
}

/// Lets the plots know when the message box `from` is clicked.
pub fn tell_of_clicks(canvas: &mut Canvas, from: &str, [x, y]: [i32; 2]) {
    canvas.object("clicked", x, y, &format!("s {}", clicks(canvas)));
    canvas.wire(&format!("{from} -> clicked"));
}

/// `scale` has words to write under the picture, each so many pixels from its left.
fn frame(host: Host, name: &str, caption: &str, scale: &[(&str, i32)]) -> Canvas {
    let mut face = Canvas::with_face(host, name, [SIZE[0] + 4, CAPTION + SIZE[1] + 20]);
    face.label(rect(2, 0, SIZE[0], CAPTION - 2), caption, INK);
    for &(text, x) in scale {
        face.label(rect(2 + x, CAPTION + SIZE[1] + 2, 46, 17), text, FAINT);
    }
    face
}

fn show(canvas: &mut Canvas, [x, y]: [i32; 2], from: &str, mut face: Canvas) -> i32 {
    face.backdrop(0, colour::WHITE);
    let bottom = canvas.subpatch("display", x, y, face).bottom();
    hidden_cord(canvas, from, "display");
    bottom + 6
}

/// Of the sound: Pd's abstraction, or Max's own object.
fn picture(canvas: &mut Canvas, corner: [i32; 2], mut face: Canvas, pd: &str, max: Body) -> i32 {
    let body = canvas.host.pick(Body::Object(pd.into()), max);
    face.named("picture", rect(2, CAPTION, SIZE[0], SIZE[1]), body);
    face.wire(&format!("{SOUND}\nsound -> picture"));
    show(canvas, corner, "shown", face)
}

pub fn wave(canvas: &mut Canvas, corner: [i32; 2]) -> i32 {
    let face = frame(canvas.host, "wave", "the wave", &[("0", 0), ("20 ms", 132), ("40 ms", 254)]);
    let keys = json!({ "range": [-0.5, 0.5], "calccount": 16, "bufsize": 128 });
    picture(canvas, corner, face, "noisesoff-scope~", Body::Max("scope~", keys))
}

pub fn spectrum(canvas: &mut Canvas, corner: [i32; 2]) -> i32 {
    let scale = [("50 Hz", 0), ("200", 66), ("800", 141), ("3200", 213)];
    let face = frame(canvas.host, "spectrum", "the spectrum: bass to treble", &scale);
    let keys = json!({ "logfreq": 1, "domain": [50.0, 12800.0] });
    picture(canvas, corner, face, "noisesoff-spectrum~", Body::Max("spectroscope~", keys))
}

/// `wiring` sends numbers from 0 to 1 to `plot`.
fn plot(canvas: &Canvas, time: Time, caption: &str, wiring: &str) -> Canvas {
    let scale = match time {
        Time::Scrolls => [("-3 s", 0), ("-2 s", 88), ("-1 s", 188)],
        Time::FromStrike => [("0", 0), ("1 s", 97), ("2 s", 197)],
    };
    let mut face = frame(canvas.host, "plot", caption, &scale);
    face.object("plot", 2, CAPTION, "noisesoff-plot");
    face.wire(wiring);
    match time {
        Time::Scrolls => face.wire("[loadbang] -> [scroll( -> plot"),
        Time::FromStrike => face.wire(&format!(
            "[r {}] -> [route bang walk]click -> [sweep( -> plot
             click.1 -> [scroll( -> plot",
            clicks(canvas)
        )),
    }
    face
}

/// From -70 to -10 dBFS.
pub fn level(canvas: &mut Canvas, corner: [i32; 2], time: Time) -> i32 {
    let wiring = format!(
        "{SOUND}
         pd: sound -> [env~ 512 256] -> [expr ($f1 - 30) / 60] -> plot
         max: sound -> [peakamp~ 5] -> [expr (20. * log10($f1 + 0.00001) + 67.) / 60.] -> plot"
    );
    show(
        canvas,
        corner,
        "shown",
        plot(canvas, time, "the level: 60 dB from top to bottom", &wiring),
    )
}

/// What `subject` reports, once `boxes` have made a number from 0 to 1 of it.
pub fn events(
    canvas: &mut Canvas,
    corner: [i32; 2],
    time: Time,
    subject: &Subject,
    caption: &str,
    boxes: &str,
) -> i32 {
    let wiring = format!("{}\nreports -> {boxes} -> plot", subject.listener());
    show(canvas, corner, &subject.reports(), plot(canvas, time, caption, &wiring))
}

/// Numbers, each after its caption and with so many decimals. `wiring` sends them from `reports` to
/// `reading_0` and so on.
pub fn readings(
    canvas: &mut Canvas,
    corner: [i32; 2],
    subject: &Subject,
    captions: &[(&str, u32)],
    wiring: &str,
) -> i32 {
    let mut face =
        Canvas::with_face(canvas.host, "readings", [SIZE[0] + 4, 26 * captions.len() as i32]);
    for ((caption, decimals), row) in captions.iter().zip(0..) {
        face.label(rect(2, 26 * row, 220, 24), caption, INK);
        face.readout("digits", rect(230, 26 * row, 70, 24), Type(16, colour::BAR, colour::WHITE));
        face.wire(&format!(
            "[expr floor($f1 * {steps}. + 0.5) / {steps}.]reading_{row} -> [change -1.]changed
             pd: changed -> [makefilename %.{decimals}f] -> digits
             max: changed -> [sprintf symout %.{decimals}f] -> digits",
            steps = 10_u32.pow(*decimals)
        ));
    }
    face.wire(&format!("{}\n{wiring}", subject.listener()));
    show(canvas, corner, &subject.reports(), face)
}

/// A bar for each of the twelve slats of the box `crank`. Pd needs room at `send` for a box.
pub fn forces(canvas: &mut Canvas, corner: [i32; 2], send: [i32; 2]) -> i32 {
    const SLATS: i32 = 12;
    let mut face = Canvas::with_face(canvas.host, "forces", [SIZE[0] + 4, CAPTION + 18 * SLATS]);
    face.label(rect(2, 0, SIZE[0], CAPTION - 2), "how hard each slat presses", INK);
    let numbers: String = (0..SLATS).map(|slat| format!(" {slat}")).collect();
    face.wire(&format!(
        "# A slat that is off the cloth, or off the drum, is told only that it is not active.
         pd: [r $0-slats] -> [t l l]stream -> [list split 1].1 -> [list trim] -> [route force active]sort
         pd: stream.1 -> [unpack f] -> 1.pair
         max: [inlet] -> [route force active target]sort.2 -> [- 1] -> 1.pair
         sort -> [* 1.6] -> [pack 0. 0]pair -> [$2 $1( -> [route{numbers}]slat
         sort.1 -> [sel 0] -> [0.( -> pair"
    ));
    for slat in 0..SLATS {
        let y = CAPTION + 18 * slat;
        face.label(rect(2, y, 54, 17), &format!("slat {}", slat + 1), FAINT);
        face.meter("bar", rect(58, y + 3, SIZE[0] - 56, 11), colour::BAR, colour::TRACK);
        face.wire(&format!("slat.{slat} -> bar"));
    }
    if canvas.host == Host::Pd {
        canvas.object("slats", send[0], send[1], "s $0-slats");
        canvas.wire("crank -> slats");
    }
    show(canvas, corner, "crank", face)
}
