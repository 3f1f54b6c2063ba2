//! The layout of a face.

use super::face::face;
use crate::kit::Host;
use noisesoff::{Description, Message, Preset};

const SURFACES: &[&str] = &["earth", "leaves", "pavement", "water", "tin", "window", "tent"];
const MAIN: &[&str] =
    &["pace", "gustiness", "surface", "rise", "coast", "length", "distance", "gain"];

/// A crank machine with twelve presets of nine letters, and nine controls of which one is a long choice.
fn crowded() -> &'static Description {
    let is_shafts = |it: &&Message| {
        MAIN[..6].contains(&it.name) || ["angle", "speed", "start", "stop"].contains(&it.name)
    };
    let mut table: Vec<_> =
        noisesoff::find("creak~").unwrap().messages().filter(is_shafts).copied().collect();
    table.push(Message::choice("surface", SURFACES).shown("Surface", "Ground"));
    let presets = ('a'..='l').map(|it| Preset::new(format!("downpour{it}").leak(), "", "pace 2"));
    let object = Description::new("crowded~", |_| unreachable!())
        .outlets(noisesoff::find("creak~").unwrap().outlets)
        .tables(vec![&*table.leak()].leak())
        .presets(presets.collect::<Vec<_>>().leak())
        .main(MAIN)
        .placed();
    Box::leak(Box::new(object))
}

#[test]
fn a_crowded_face_leaves_its_help_patch_room_on_a_small_screen() {
    // The 680 pixels of such a window, less the header and the rest of the help.
    const ROOM: i32 = 288;
    for host in [Host::Pd, Host::Max] {
        let [_, height] = face(host, crowded()).face.unwrap();
        assert!(height <= ROOM, "{height}");
    }
}

#[test]
fn released_faces_keep_their_height_so_that_stored_patches_do_not_overlap() {
    let height = |name| face(Host::Pd, noisesoff::find(name).unwrap()).face.unwrap()[1];
    let names = ["windmachine~", "tumbler~", "ratchet~", "creak~", "chimeball~"];
    assert_eq!(names.map(height), [220, 220, 220, 220, 255]);
}
