//! The exercises of lesson 8.

use super::judging::{assert_stopped, assert_within};
use super::student::Student;
use rig::measure::level;

#[test]
fn an_edited_machine_plays_on_and_obeys_its_fader() {
    let mut student = Student::at("8-your-machine");
    student.click("speed");
    let faders = ["pegs", "friction", "load"];
    let alone = faders.map(|heard| {
        faders.iter().for_each(|it| _ = student.set(it, if *it == heard { 1 } else { 0 }));
        student.wait(0.1);
        student.wait(2.5)
    });
    student.set("load", 0).set("friction", 1).edit("creak~", "creak~ door @slips 60").wait(0.1);
    let edited = student.wait(2.5);
    student.set("friction", 0).edit("creak~", "creak~ door @slips 70").wait(0.1);
    let faded = student.wait(0.5);
    faders.iter().for_each(|it| _ = student.set(it, 1));
    student.stop_all().wait(3.0);
    let after = student.wait(0.3);
    let heard = student.finish();

    for span in alone.into_iter().chain([edited]) {
        assert_within("one mechanism, dBFS", level(heard.during(span)), -48.0, -20.0);
    }
    assert!(heard.page.items.iter().any(|it| it.words == ["creak~", "door", "@slips", "70"]));
    assert_stopped(heard.during(faded));
    assert_stopped(heard.during(after));
}

#[test]
fn a_mill_a_ship_and_a_portcullis_each_sound() {
    let mill =
        [("ratchet~", "ratchet~ fire @pegs 0 90 180 270 @freq 200"), ("creak~", "creak~ pot")];
    let ship =
        [("creak~", "creak~ rope"), ("tumbler~", "tumbler~ @count 3 @size 80 @material wood")];
    let portcullis =
        [("creak~", "creak~ door"), ("tumbler~", "tumbler~ @count 20 @size 30 @material iron")];
    let scenes = [(mill, "load", 0.5), (ship, "pegs", 0.2), (portcullis, "pegs", 0.5)];
    for (boxes, unused, speed) in scenes {
        let mut student = Student::at("8-your-machine");
        boxes.iter().for_each(|(old, new)| _ = student.edit(old, new).wait(0.2));
        student.set(unused, 0).set("speed", speed).wait(1.0);
        let span = student.wait(10.0);
        assert_within("level, dBFS", level(student.finish().during(span)), -48.0, -15.0);
    }
}
