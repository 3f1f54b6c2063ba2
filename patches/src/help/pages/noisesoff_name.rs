//! The help for `noisesoff-name`.

use crate::help::chain::loudspeakers;
use crate::help::heading::MARGIN;
use crate::help::page::Page;
use crate::kit::{Canvas, Host};

pub fn page() -> Page {
    Page {
        name: "noisesoff-name".into(),
        summary: "names an object for a sheet",
        intro: "Gives any object a name that a cue sheet can call it by. A panel has one built in."
            .into(),
        box_text: "noisesoff-name air",
        output: Some(with_sheet),
        notes: &[
            "Join its outlet to the object, and the object's right outlet back to its left inlet. \
             That tells the sheet when a sound has finished, so that a cue can follow on.",
            "The right inlet takes a new name. Letter case does not matter. With no name, or the \
             name 'none', it answers to nothing.",
            "Names are shared by all open patches. Objects with the same name all get its \
             messages, and a cue may follow on as soon as one of them has finished.",
        ],
        see_also: &["noisesoff-cues", "cuesheet"],
        ..Page::default()
    }
}

/// A wind machine under the box `name`, and the loudspeakers. Gives their top.
pub fn named_wind(canvas: &mut Canvas, name: &str, top: i32) -> i32 {
    let y = canvas.object("wind", MARGIN, top + 14, "windmachine~ @channels 2").bottom() + 18;
    if canvas.host == Host::Pd {
        // A cord back up would cross both boxes.
        canvas.object("back", MARGIN, canvas.place_of(name).y - 30, "r $0-reports");
        canvas.object("reports_out", 190, y, "s $0-reports");
    }
    canvas.wire(&format!(
        "{name} -> wind
         pd: wind.2 -> reports_out
         pd: back -> {name}
         max: wind.2 -> {name}"
    ));
    loudspeakers(canvas, "wind", y, true);
    y
}

fn with_sheet(canvas: &mut Canvas, top: i32) {
    let y = named_wind(canvas, "example", top) + 130;
    let cues = canvas.object("cues", MARGIN, y, "noisesoff-cues first-show.txt");
    canvas.comment(cues.right() + 8, y + 8, 100, "<- click GO");
}
