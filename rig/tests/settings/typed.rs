//! Settings as people type them.

use noisesoff::Atom;
use rig::Player;

/// The causes that are named, and the settings, after `object` loads `text`.
fn loaded(object: &str, text: &str) -> (Vec<String>, String) {
    let mut control = Player::new(object, 44_100).control;
    let problems = control.load_sound(text, &mut |_| ());
    let name = object.split(' ').next().unwrap();
    (problems.iter().map(|it| it.cause(name).to_owned()).collect(), control.sound())
}

fn settings(text: &str) -> String {
    Player::new(text, 44_100).control.sound()
}

fn assert_all_mean(meaning: &str, texts: &[&str]) {
    let object = meaning.split(' ').next().unwrap();
    for text in texts {
        assert_eq!(loaded(object, text), (vec![], settings(meaning)), "{text}");
    }
}

#[test]
fn a_name_and_its_value_may_be_dressed_and_parted_in_any_usual_way() {
    assert_all_mean(
        "creak~ @slips 60 @tilt -2",
        &[
            "slips = 60\ntilt=-2",
            "slips: 60\ntilt:-2",
            "slips 60, tilt -2",
            "slips 60; tilt -2;",
            "slips 60 tilt -2",
            "@slips 60 @tilt -2",
            "slips\u{a0}60.\ntilt \u{2212}2",
            "slips 6e1\ntilt \u{2013}2 dB/oct",
            "\"slips\" 60\n\u{201c}tilt\u{201d} '-2'",
            "{\"slips\": 60, \"tilt\": -2}",
            "noisesoff, 1 creak~;\nslips, 60;\ntilt, -2;",
            "0, noisesoff 1 creak~;\n1, slips 60;\n2, tilt -2;",
            "1, slips 60; 2, tilt -2;",
            "noisesoff,1,creak~\nslips,60,\ntilt,-2,",
            "noisesoff;1;creak~\nslips;60;\ntilt;-2;",
            "list slips 60;\nlist tilt -2;",
            "noisesoff 1 creak~ slips\n60 tilt -2",
            "noisesoff 1 creak~ # slips 9\nslips 60 // was slips 7\ntilt -2 # and not decay 3",
        ],
    );
    assert_all_mean(
        "tumbler~ thunder @material wood",
        &["preset \"thunder\"\nmaterial = 'Wood'", "material\nwood preset thunder"],
    );
    assert_all_mean("aeolis~ @fill 0", &["fill off", "fill = false"]);
}

#[test]
fn a_comma_is_read_in_the_one_way_that_suits_the_parameter() {
    assert_all_mean(
        "creak~ @roughness 0.35",
        &["roughness 0,35", "roughness 0,350", "roughness;0,35"],
    );
    assert_all_mean(
        "creak~ @maxFreq 1200.5",
        &["maxFreq 1,200.5", "maxFreq 1200,5 Hz", "maxFreq;1200,5;Hz", "maxFreq,1200.5,Hz"],
    );
    assert_all_mean(
        "windslat~ @freqs 400 800 1600",
        &[
            "freqs 400, 800, 1600",
            "freqs 400,800,1600",
            "freqs,400,800,1600",
            "freqs [400; 800; 1600]",
            "freqs 400 Hz, 800Hz, 1600 hertz",
            "freqs 400\n800 1600",
        ],
    );
    assert_all_mean(
        "windslat~ @decays 0.8 0.5 0.25",
        &["decays 0,8 0,5 0,25", "decays 0.8,0.5,0.25"],
    );
    assert_all_mean("crank @contact 65 280", &["contact 65,280", "contact 65° 280°"]);
    assert_all_mean("crank @slats 100 190 280", &["slats 100,190,280"]);
}

#[test]
fn every_parameter_takes_its_own_unit() {
    for object in noisesoff::OBJECTS.iter().filter(|it| it.message("read").is_some()) {
        for it in object.parameters().filter(|it| it.shapes_sound()) {
            let text = format!("{} = {} {}", it.name, it.default(), it.unit);
            assert_eq!(loaded(object.name, &text), (vec![], settings(object.name)), "{text}");
        }
    }
}

#[test]
fn what_is_wrong_or_unclear_is_named_and_keeps_its_value() {
    for (line, cause) in [
        ("minFreq 0.8 kHz", "minFreq is in Hz, not 'kHz'"),
        ("decay 2s", "decay is in ms, not 's'"),
        ("roughness 35%", "roughness takes a plain number, with no '%'"),
        ("minFreq 1,200", "minFreq has an unclear comma in '1,200'; write 1.2 or 1200"),
        ("minFreq 300 mel (low)", "minFreq is in Hz, not 'mel'"),
        ("minFreq,1.2,kHz", "minFreq is in Hz, not 'kHz'"),
        ("length;2;s", "length is in ms, not 's'"),
        ("length 1 min 30", "length is in ms, not 'min'"),
        ("roughness 35 per cent", "roughness takes a plain number, with no 'per'"),
        ("minFreq 1 200", "minFreq needs one number"),
        ("minFreq 1.2.3", "minFreq needs a number, not '1.2.3'"),
        ("minFreq", "minFreq needs one number"),
        ("minFreq nan", "minFreq needs a number, not NaN"),
    ] {
        let text = format!("preset rope\n{line}\nslips 60");
        let name = line.split([' ', ',', ';']).next().unwrap();
        let kept = Player::new("creak~ door", 44_100).control.get(name).unwrap();
        let wanted = settings(&format!("creak~ rope @slips 60 @{name} {kept}"));
        assert_eq!(loaded("creak~ door", &text), (vec![format!("line 2: {cause}")], wanted));
    }
    let unclear = "line 1: slats has an unclear comma in '0,180'; write 0.18 or 0 180";
    assert_eq!(loaded("crank", "slats 0,180"), (vec![unclear.into()], settings("crank")));
    let (causes, sound) = loaded("creak~", "slips 60, tlit 2, decay 5");
    assert!(matches!(&causes[..], [it] if it.contains("did you mean 'tilt'")), "{causes:?}");
    assert_eq!(sound, settings("creak~ @slips 60 @decay 5"));
}

#[test]
fn remarks_are_never_taken_for_settings_in_silence() {
    let long = "noisesoff 1 creak~   # cellar door for act two, brighter than with minFreq 300";
    assert_all_mean("creak~ @slips 60", &[&format!("{long}\nslips 60")]);
    for (text, meaning, cause) in [
        ("slips 60\n; decay 5", "creak~ @slips 60", "line 2: it begins with a semicolon"),
        ("slips 60\n;; decay 5", "creak~ @slips 60", "line 2: it begins with a semicolon"),
        (
            "slats 0 90\n3 slats is enough",
            "crank @slats 0 90",
            "line 2: no parameter is called '3'",
        ),
        ("decay 5 cm slips 60", "creak~ @slips 60", "line 1: decay is in ms, not 'cm'"),
        ("slats 0 90\n2nd act", "crank @slats 0 90", "line 2: no parameter is called '2'"),
        ("slips 60 # fast decay 5", "creak~ @slips 60", "line 1: the lines are run together"),
        ("noisesoff windmachine~\nlength 900\nnoisesoff end", "creak~", "those settings are for"),
    ] {
        let (causes, sound) = loaded(meaning.split(' ').next().unwrap(), text);
        assert!(matches!(&causes[..], [it] if it.starts_with(cause)), "{causes:?}");
        assert_eq!(sound, settings(meaning));
    }
}

#[test]
fn a_preset_undoes_no_line_above_it() {
    assert_all_mean("creak~ door @slips 60", &["slips 60\npreset door"]);
    let replaced = "line 1: the preset on line 2 replaces this one".to_owned();
    assert_eq!(
        loaded("creak~", "preset pot\npreset door"),
        (vec![replaced], settings("creak~ door"))
    );
}

#[test]
fn a_file_that_names_no_set_up_leaves_it_alone() {
    let set_up = "@radius 0.5 @gain 0.25 @seed 3";
    let (causes, sound) = loaded(&format!("windmachine~ gale {set_up}"), "whistle 1");
    assert_eq!((causes, sound), (vec![], settings(&format!("windmachine~ @whistle 1 {set_up}"))));
}

#[test]
fn a_number_that_max_hands_over_as_a_symbol_is_a_number() {
    let mut player = Player::new("ratchet~", 44_100);
    player.send_atoms("stiffness", &[Atom::Symbol("1e7")]);
    player.send_atoms("tilt", &[Atom::Symbol("\u{2212}2")]);
    player.send_atoms("1e-1", &[]);
    let values = ["stiffness", "tilt", "speed"].map(|it| player.control.get(it).unwrap().number());
    assert_eq!((values, player.console), ([1e7, -2.0, 0.1], vec![]));

    let mut control = noisesoff::Control::new(noisesoff::find("walker~").unwrap());
    assert_eq!(control.create(&["gravel", "2e2"].map(Atom::Symbol), &mut |_| ()), []);
    assert_eq!(control.get("tempo").unwrap().number(), 200.0);
}

#[test]
fn no_jumble_of_words_and_marks_makes_the_reader_panic_or_change_a_refused_sound() {
    let pieces: Vec<_> =
        "noisesoff|1|creak~|slips|preset|door|Hz|,|;|#|\n| | |-|.|e|5|0,5|é|\u{2212}|=|list"
            .split('|')
            .collect();
    let (mut random, door) = (fastrand::Rng::with_seed(1), settings("creak~ door"));
    for _ in 0..3000 {
        let text: String =
            (0..random.usize(..20)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let (mut control, mut commands) = (Player::new("creak~ door", 44_100).control, 0);
        let problems = control.load_sound(&text, &mut |_| commands += 1);
        assert!(commands > 0 || !problems.is_empty() && control.sound() == door, "{text}");
    }
}
