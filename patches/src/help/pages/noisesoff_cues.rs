//! The help for `noisesoff-cues`.

use super::noisesoff_name::named_wind;
use crate::help::examples::{plays, sets, stops};
use crate::help::heading::MARGIN;
use crate::help::page::Page;
use crate::kit::Canvas;

pub fn page() -> Page {
    Page {
        name: "noisesoff-cues".into(),
        summary: "a cue sheet with a GO button",
        intro: "Runs a show from a cue sheet, with one GO button. The sheet is plain text, and \
                calls each object by its name."
            .into(),
        box_text: "noisesoff-cues first-show.txt",
        examples: vec![
            plays("go").note("for the next cue"),
            sets("jump 2").note("stand by on cue 2"),
            stops("panic").note("fade everything"),
        ],
        output: Some(cast),
        notes: &[
            "The argument is a sheet beside your patch. Copy first-show.txt from the library to \
             begin one. Click 'reload' after you edit it: bad lines are named in the console.",
            "'back' and 'jump' give the weather that the earlier cues leave, without their single \
             sounds. 'panic' fades the cast in a second, or at once if you press it again.",
            "'space bar' makes that key GO and Escape panic. Leave it off while you type. Type a \
             MIDI note or an OSC port to use one, and 0 to switch it off.",
            "OSC takes /go, /back, /panic, /jump 2, and messages for the cast, such as /air/gain \
             0 5000. Pd hears only this computer until you click 'network'. Max hears the whole \
             network.",
            "The inlet also takes back, reset, 'read FILE', reload, 'osc /go', 'key 1', 'note 60', \
             'port 9000' and 'network 1'. The outlet gives the reports of cuesheet.",
            "The sheet, the key, the note and the port are saved with your patch. It opens \
             silent, and stands by on the first cue.",
        ],
        see_also: &["noisesoff-name", "cuesheet"],
        ..Page::default()
    }
}

fn cast(canvas: &mut Canvas, top: i32) {
    canvas.object("name", MARGIN, top + 40, "noisesoff-name air");
    canvas.comment(220, top + 40, 400, "The sheet reaches this name with no cord.");
    named_wind(canvas, "name", top + 58);
}
