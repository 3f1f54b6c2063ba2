//! The object between a panel's inlets and outlets, and its face.

use super::subject::{is_effect, name, takes};
use super::{face, header, naming, playing, state, times};
use crate::abstractions::parts::{choose_file, level};
use crate::kit::{Canvas, Host, colour};
use crate::objects;
use noisesoff::Description;

pub fn panel(host: Host, object: &'static Description) -> Canvas {
    let face = face::face(host, object);
    let [width, height] = face.face.map_or([0; 2], |[width, rest]| [width, header::HEIGHT + rest]);
    let mut canvas = Canvas::with_face(host, &name(object), [width, height]);
    canvas.has_state = true;
    let stereo = if takes(object, "channels") { " @channels 2" } else { "" };
    let outlets = objects::outlets(object, stereo);
    canvas.wire("# The object, between the inlets and the outlets.");
    // Pd takes a number at a signal inlet for a signal, which nothing could then stop or show.
    canvas.wire(if is_effect(object) || host == Host::Max {
        "pd: [inlet~ fwd]in_signal.1 -> [t a]in
         max: [inlet All that the object takes] -> [routepass signal]in_signal.1 -> [t l]in"
    } else {
        "[inlet] -> [t a]in"
    });
    if object.signal_inlets() > 0 {
        let help = object.inlets[object.signal_inlets() - 1].help;
        canvas.wire(&format!("[inlet~ (signal) {}]second", help.trim_start_matches("Messages; ")));
    }
    canvas.wire(&format!(
        "pd: [r $0-in] -> [t a b a]told -> [{0}{stereo}]machine
         max: [{0}{stereo}]machine
         machine -> [outlet~ (signal) Left]
         machine.{1} -> [outlet~ (signal) Right]
         [outlet Information, and every change of a parameter]out",
        object.name,
        outlets - 2
    ));
    canvas.alias("info", "machine", "machine", outlets - 1);
    if is_effect(object) {
        surf(&mut canvas);
    } else if object.signal_inlets() > 0 {
        canvas.wire("second -> machine\nmax: in_signal -> machine");
    }
    level(&mut canvas, "left_level");
    level(&mut canvas, "right_level");
    canvas.wire(&format!(
        "# The face hears the object and the meters. It needs the object watched, so watch is not passed on.
         pd: [s $0-info]to_face
         max: [t l]to_face
         pd: [r $0-face] -> in
         machine -> left_level -> [prepend left] -> to_face
         machine.{} -> right_level -> [prepend right] -> to_face
         in -> [t a a]arrived -> [route watch where read write name Name NAME]asked.7 -> [t a]passed
         pd: passed -> [route args]is_args.1 -> [t a]to_object
         max: passed -> [t a]to_object
         pd: to_object -> [t a b]from_inlet -> object
         max: to_object -> [t a a]told -> machine
         info -> [t a a a]reported.2 -> [spigot 1]is_shown
         max: is_shown -> to_face
         # The face's own questions about the shaft do not reach the outlet.
         reported -> [spigot]is_open -> [route shaft]shaft.1 -> out
         shaft -> [spigot]was_asked -> [t a b]answer -> [prepend shaft] -> out
         answer.1 -> [0( -> 1.was_asked
         asked.1 -> [t b b]where -> [where(ask_where
         {}
         where.1 -> [1( -> 1.was_asked
         # Settings files",
        outlets - 2,
        if takes(object, "where") { "ask_where -> to_object" } else { "" },
    ));
    choose_file(&mut canvas, "read", ["openpanel", "opendialog"], true);
    choose_file(&mut canvas, "write", ["savepanel", "savedialog TEXT"], false);
    canvas.wire(
        "asked.2 -> read_asked
         asked.3 -> write_asked
         read_chosen -> [prepend read] -> to_object
         write_chosen -> [prepend write] -> to_object",
    );
    naming::keep(&mut canvas);
    canvas.wire(
        "# Pd's route would take a name such as bang for a message.
         pd: arrived.1 -> [list split 1].1 -> 1.new_name
         pd: asked.4 -> [t b]is_renamed -> [list]new_name -> rename
         max: asked.4 -> [t a]is_renamed -> rename
         asked.5 -> is_renamed
         asked.6 -> is_renamed",
    );
    host.pick(state::in_pd as fn(&mut Canvas, _), state::in_max)(&mut canvas, object);
    lights(&mut canvas, object);
    if host == Host::Pd {
        header::give_way(&mut canvas);
    }
    let (inlets, outlets) = canvas.ports();
    canvas.subpatch("header", 0, 0, header::header(host, object, inlets));
    canvas.subpatch("face", 0, header::HEIGHT, face);
    canvas.wire("max: to_face -> header -> in");
    canvas.wire("max: to_face -> face -> [route poll]is_poll.1 -> in");
    if takes(object, "where") {
        canvas.wire("max: is_poll -> [where( -> machine");
    }
    canvas.mark_edge(outlets, height - 2, colour::INK);
    canvas
}

/// What the face cannot learn from the object's reports.
fn lights(canvas: &mut Canvas, object: &'static Description) {
    canvas.wire("# The lights of the play button, the presets and the keys");
    canvas.tuck("times", times::follower(canvas.host, object));
    canvas.tuck("playing", playing::watcher(canvas.host, object));
    canvas.wire(
        "pd: told.2 -> times
         max: told.1 -> times
         times -> playing -> to_face
         times.1 -> to_face
         is_shown -> 1.playing",
    );
    if takes(object, "note") {
        canvas
            .wire("times -> [route list note]keys -> [prepend note]key -> to_face\nkeys.1 -> key");
        for end in ["flush", "stop", "reset"] {
            canvas.wire(&format!("keys.2 -> [route {end}] -> [flush( -> to_face"));
        }
    }
}

/// So that it plays before anything is joined to it.
fn surf(canvas: &mut Canvas) {
    canvas.wire(objects::SURF);
    canvas.wire(
        "# It fills the silence, until either inlet has had a sound.
         in_signal -> machine
         second -> 1.machine
         surf -> [*~ 1.]unless -> 1.machine
         pd: in_signal -> [env~]heard
         max: in_signal -> [peakamp~ 50]heard
         second -> heard -> [> 0.] -> [sel 1] -> [0.( -> 1.unless",
    );
}
