//! The name that a cue sheet calls a panel by.

use crate::canvas::Item;
use crate::lights::{lit, looks};
use crate::panels::settings;
use crate::saving::{is_unsaved_after, mine};
use crate::user::{self, MINE, at, click, patch_of};
use std::path::Path;

/// The large and the small words in a header.
fn title(look: &[Item]) -> String {
    let labels = look.iter().filter(|it| it.is("cnv") && it.place[1] < 30 && it.place[0] < 200);
    let words = labels.map(|it| &*it.words[6]).filter(|it| *it != "empty");
    words.collect::<Vec<_>>().join(" ")
}

fn title_after(folder: &Path, messages: &str) -> String {
    title(&looks(folder, "pd-tumbler-panel~.pd", &[(messages, 1.0)])[0])
}

#[test]
fn a_name_in_the_box_is_shown_and_kept_from_the_object() {
    for (arguments, shown) in [
        ("rain @gain 0.5", "tumbler"),
        ("rain @name roof @gain 0.5", "roof tumbler"),
        ("rain -gain 0.5 -Name list", "list tumbler"),
        ("rain @name $1 @gain 0.5", "tumbler"),
        ("rain @name 2 @gain 0.5", "2 tumbler"),
    ] {
        let folder = user::saved(&patch_of(&[&format!("tumbler-panel~ {arguments}")], Some(2)));
        assert_eq!(title_after(folder.path(), ""), shown);
        let console = user::play_in(folder.path(), &[at(0.0, "; a get preset, get gain")]);
        let heard: Vec<_> = console.iter().filter(|it| !it.contains("$1: argument")).collect();
        assert_eq!(heard, ["a: preset rain", "a: gain 0.5"], "{arguments}");
    }
}

#[test]
fn a_name_is_sent_or_typed_is_saved_and_follows_a_retyped_box() {
    let patch = patch_of(&["tumbler-panel~ @name rain"], None);
    let folder = user::saved(&patch);
    let (folder, save) = (folder.path(), format!("; {MINE} menusave"));
    let field = user::look_at(&patch).part("name", "symbolatom").place.map(|it| it + 6);
    let typed = |text: &str| {
        let keys = text.bytes().chain([b'\n']).map(|key| format!("; {MINE} key 1 {key} 0"));
        click(MINE, field) + &keys.collect::<String>()
    };
    assert!(is_unsaved_after(folder, &[&typed("hail")]));
    assert!(!is_unsaved_after(folder, &["; a name hail"]));
    for (messages, shown) in [
        ("; a NAME thunder".into(), "thunder tumbler"),
        ("; a name bang".into(), "bang tumbler"),
        ("; a name none".into(), "tumbler"),
        (typed("hail stones"), "hail tumbler"),
        ("; a name".into(), "tumbler"),
        ("; a args @name sleet".into(), "sleet tumbler"),
        (user::retype([0, 0], "tumbler-panel~ @name sea"), "sea tumbler"),
    ] {
        assert_eq!(title_after(folder, &(messages + &save)), shown);
        assert_eq!(title_after(folder, ""), shown, "{}", mine(folder));
    }
}

#[test]
fn what_a_cue_sheet_sends_reaches_the_panel_of_that_name_and_its_lights() {
    let boxes = ["creak-panel~ @name Door", "tumbler-panel~ @name rain"];
    let mut patch = patch_of(&boxes, Some(2));
    let heard = patch.object("r noisesoff-heard");
    patch.chain(heard, 0, &["print c"]);
    let folder = user::saved(&patch);
    let cue = "; noisesoff-cast cast-door preset rope, cast-door bang";
    let console = user::play_in(folder.path(), &[at(0.0, cue), at(9000.0, "; b get gain")]);
    assert_eq!(settings(&console, 'b').len(), 1);
    assert_eq!(settings(&console, 'c')["heard"], "door finished");
    assert_eq!(
        lit(&looks(folder.path(), "pd-creak-panel~.pd", &[(cue, 10.0)])[0]),
        ["rope", "play"]
    );
}

#[test]
fn a_stored_patch_opens_with_its_names_and_marks() {
    let folder = user::saved(&include_str!("../stored/panels-3.pd"));
    let look = &looks(folder.path(), "pd-tumbler-panel~.pd", &[("", 1.0)])[0];
    assert_eq!((title(look), lit(look)), ("storm tumbler".into(), vec!["thunder*"]));
}
