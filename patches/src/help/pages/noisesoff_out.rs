//! The help for `noisesoff-out~`.

use crate::help::chain::loudspeakers;
use crate::help::examples::{STOP, plays};
use crate::help::page::Page;
use crate::kit::Canvas;

pub fn page() -> Page {
    Page {
        name: "noisesoff-out~".into(),
        summary: "volume and recorder",
        intro:
            "Volume, mute, a meter, a recorder and the loudspeakers. Loading it switches audio on."
                .into(),
        box_text: "windmachine~ wind @channels 2",
        examples: vec![plays("start").note("for wind"), STOP],
        output: Some(stereo),
        notes: &[
            "While the right inlet has no cord, the left is heard on both sides. With the \
             argument 1 it is always on the left only. The volume is saved with your patch.",
            "'record' asks for a name, and writes a stereo WAV file until you click it \
             again. Volume and mute do not affect the recording. In Pd the file is kept \
             even if you quit while recording, and a second take.wav is named take-2.wav.",
            "The left inlet also takes 'volume V' from 0 to 1, 'mute 1' or 0, 'record \
             FILE', and 'finish' to end the recording.",
        ],
        see_also: &["noisesoff-plot", "noisesoff-scope~", "noisesoff-spectrum~"],
        ..Page::default()
    }
}

fn stereo(canvas: &mut Canvas, top: i32) {
    loudspeakers(canvas, "example", top + 16, true);
}
