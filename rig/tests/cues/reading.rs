//! What a stage manager may type, and what is said of a bad line.

use crate::{Operator, STORED};

#[test]
fn a_stored_sheet_of_format_1_plays_as_it_did() {
    let mut operator = Operator::new(STORED);
    let played = operator.run_through();
    let from = played.iter().position(|it| it == "0 wind start 8000").unwrap();
    let wanted = [
        "0 wind start 8000",
        "6000 thunder bang",
        "120000 wind preset gale 12000",
        "210000 wind whistle 0.3 2000",
        "210000 feet run",
        "212500 wind stop 4000",
        "214000 feet slowdown",
    ];
    assert_eq!(played[from..][..wanted.len()], wanted);
    for opening in ["wind reset", "wind preset breeze", "wind gain 0.8", "thunder seed 2"] {
        assert!(played[..from].contains(&format!("0 {opening}")), "{opening}: {played:?}");
    }
    assert_eq!(operator.shown(), ["Q2 All lost", "Q2.5 It passes", "-"]);
}

const CELLS: [&[&str]; 8] = [
    &["noisesoff", "1", "cues"],
    &["cast", "wind", "windmachine~", "breeze"],
    &["cue", "1", "Wind, and more"],
    &["0", "wind", "start", "8000"],
    &["6000", "wind", "gain", "0", "5000"],
    &["1:30", "wind", "whistle", "0.35"],
    &["cue", "2", "Calm"],
    &["500", "wind", "freqs", "400", "800", "1600"],
];

fn joined(separator: &str, end: &str, cell: impl Fn(&str) -> String) -> String {
    let row =
        |row: &&[&str]| row.iter().map(|it| cell(it)).collect::<Vec<_>>().join(separator) + end;
    CELLS.iter().map(row).collect()
}

#[test]
fn it_is_the_same_sheet_however_it_was_typed_or_saved() {
    let plain = joined(" ", "\n", str::to_owned);
    let quoted = |cell: &str| if cell.contains(',') { format!("\"{cell}\"") } else { cell.into() };
    let with_comma = |cell: &str| cell.replace("0.35", "0,35");
    let indexed = plain.lines().zip(1..).map(|(line, index)| format!("{index}, {line};\n"));
    let spellings = [
        joined("\t", "\t\t\r\n", str::to_owned),
        joined(",", ",,\r\n", quoted) + ",,,,\r\n",
        joined(",", "\n", |cell| format!("\"{cell}\"")),
        joined(",", "\n", |cell| quoted(&with_comma(cell))),
        joined(";", ";;\n", with_comma),
        joined("\u{a0} ", "  # a note\r", with_comma),
        joined(" ", ";\n", |cell| cell.replace(',', " \\,")).replace(" \\,", "\\,"),
        joined(",", "\n", quoted)
            .replace("\n0,", "\nTime,Who,What\n,0,")
            .replace("1:30", "00:01:30"),
        indexed.collect(),
        format!("\u{feff}// The storm\n\n{}", plain.replace("noisesoff 1 cues\n", "")),
        plain.replace("wind ", "WIND ").replace("cue ", "Cue ").replace("start", "Start"),
        plain
            .replace("cue 1 ", "Q1: ")
            .replace("cue 2 ", "cue 2 - ")
            .replace("\n0 wind", "\nwind:"),
        plain
            .replace("6000", "6 s")
            .replace("5000", "in 5s")
            .replace("8000", "0:08")
            .replace("500 ", "500ms "),
        plain.replace("whistle ", "whistle = ").replace("400 800 1600", "400, 800, 1600 Hz"),
        plain
            .replace("windmachine~", "windmachine-panel~ ")
            .replace("breeze", "breeze @name wind")
            .replace("6000 wind", "6000, wind,"),
    ];
    let wanted = Operator::new(&plain).run_through();
    assert!(wanted.contains(&"6000 wind gain 0 5000".into()), "{wanted:?}");
    let wide =
        [0xfeff].into_iter().chain(plain.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    for bytes in spellings.map(String::into_bytes).into_iter().chain([wide]) {
        let (mut operator, text) =
            (Operator::empty(), String::from_utf8_lossy(&bytes).into_owned());
        assert_eq!(operator.load(bytes), [""; 0], "{text}");
        assert_eq!(operator.run_through(), wanted, "{text}");
    }
}

#[test]
fn a_bad_line_is_named_as_it_loads_and_the_rest_plays() {
    for (line, cause) in [
        ("0 rain start", "'rain' is not in the cast, which has wind"),
        ("0 pd quit", "'pd' is not in the cast"),
        ("0 wind strat", "windmachine~ has no message 'strat'; did you mean 'start'?"),
        ("0 wind preset gail", "preset 'gail' is unknown; try paper,"),
        ("0 wind gain 9", "gain takes 0 to 4, not 9"),
        ("0 wind gain", "gain needs one number"),
        ("0 wind length 5 s", "length is in ms, not 's'"),
        ("0 wind gain 0 -5", "a time is from 0 to 60:00, not '-5'"),
        ("0 wind", "it needs a message"),
        ("1:75 wind start", "'1:75' is not a time"),
        ("01:30:00 wind start", "a spreadsheet may have respelt '01:30:00'"),
        ("00:06:00,wind,start", "a spreadsheet may have respelt"),
        ("0 wind gain 0 00:05:00", "a spreadsheet may have respelt"),
        ("1.30 wind start", "the time '1.30' needs a unit"),
        ("0 wind start 8.000", "needs a unit"),
        ("30\" wind start", "needs a unit"),
        ("2' wind start", "needs a unit"),
        ("0 wind gain 0,5000", "write 0 5000 or 0.5000"),
        ("0 wind start 8", "8 could be seconds"),
        ("6 wind start", "6 could be seconds"),
        ("wait 2 s", "'wait' is not in the cast"),
        ("gain 0.5", "'gain' is not in the cast"),
        ("time wind start", "'time' is not in the cast"),
        ("cue The storm", "a cue needs a number"),
        ("SQ 2 The storm", "'sq' was taken for 'cue'"),
        ("6,000 wind start", "unclear comma"),
        ("0 wind write x.txt", "write cannot be sent"),
        ("0 wind start, write x.txt", "write cannot be sent"),
        ("0 wind start dump", "start takes no arguments"),
        ("0 wind args @read x.txt", "args cannot be sent"),
        ("0 wind read lost.txt 500", "lost.txt"),
        ("follow", "the first has none to follow"),
        ("cast go creak~", "one of the sheet's own words"),
        ("cast wind creak~", "already in the cast"),
        ("cast door creek~", "no object is called 'creek~'"),
        ("cast door creak~ dor", "no preset is called 'dor'"),
        ("cast door creak~ @speed 1", "speed plays the object, and belongs in a cue"),
        ("cue 1.0 Again", "there is already a cue '1.0'"),
    ] {
        let mut operator = Operator::empty();
        let problems =
            operator.load(format!("cast wind windmachine~\ncue 1\n0 wind gust\n{line}\n"));
        let is_named = |it: &String| it.starts_with("line 4: ") && it.contains(cause);
        assert!(problems.len() == 1 && is_named(&problems[0]), "{line}: {problems:?}");
        assert!(operator.reports.contains(&"problems 1".into()));
        assert_eq!(operator.send("go").wait(1e7).take().last().unwrap(), "0 wind gust", "{line}");
    }
}

#[test]
fn a_bad_line_does_not_move_the_lines_after_it() {
    let mut operator = Operator::empty();
    let problems = operator.load(
        "Cue sheet for The Tempest\ncast wind windmachine~\ncue 1\n1000 wind start\n+500 wind gust\n\
         6O00 wind bang\nwind stop\n7000 rain start\nwind stop\nSQ 2\n0 wind bang\nfollow\n",
    );
    let lines: Vec<_> = problems.iter().map(|it| it.split([' ', ':']).nth(1).unwrap()).collect();
    assert_eq!(lines, ["1", "6", "7", "8", "10", "12"], "{problems:?}");
    let wanted = ["0 wind reset", "1000 wind start", "1500 wind gust", "7000 wind stop"];
    assert_eq!(operator.send("go").wait(60_000.0).take(), wanted);
    assert_eq!(operator.shown(), ["-", "Q1", "Q2"]);
}

#[test]
fn a_file_that_is_no_sheet_changes_nothing() {
    let mut operator = Operator::new(STORED);
    operator.send("jump 2");
    for (file, cause) in [
        (String::new(), "there are no cues in it"),
        ("noisesoff 1 creak~\nslips 38\n".into(), "it holds settings for creak~"),
        ("{\\rtf1 cue 1}".into(), "rich text"),
        ("cue 1\n".repeat(200_000), "at most 1 MB"),
    ] {
        let problems = operator.load(file);
        assert!(problems.len() == 1 && problems[0].contains(cause), "{problems:?}");
        assert_eq!(operator.reports.last().unwrap(), "problems -1");
        assert_eq!(operator.shown()[2], "Q2 All lost");
    }
}

#[test]
fn a_sheet_at_the_limit_of_size_loads_and_jumps() {
    let cast: String =
        (0..200).map(|it| format!("cast w{it} windmachine~ gale @whistle 1\n")).collect();
    let cue = |it: usize| {
        format!("cue {it} The wind rises again\n")
            + &format!("  0 w{} whistle 0.5 8000\n", it % 200).repeat(8)
    };
    let sheet = cast + &(1..=4200).map(cue).collect::<String>();
    assert!((950_000..=1 << 20).contains(&sheet.len()), "{}", sheet.len());
    let sent = Operator::new(&sheet).send("jump 4200").take();
    assert_eq!(sent.iter().filter(|it| it.ends_with("whistle 0.5")).count(), 200);
}

#[test]
fn any_damage_to_a_sheet_is_survived() {
    let mut random = fastrand::Rng::with_seed(1);
    let marks: Vec<char> = " ,;:#\"'/\\\n\t-+.0é—~@=".chars().collect();
    let mut operator = Operator::new(STORED);
    for _ in 0..1000 {
        let mut letters: Vec<char> = STORED.chars().collect();
        for _ in 0..random.usize(1..30) {
            let place = random.usize(..letters.len());
            letters.splice(place..place + random.usize(..2), random.choice(marks.clone()));
        }
        operator.load(letters.iter().collect::<String>());
        operator.send("back, go, jump 2.5, go, panic").wait(1000.0);
    }
    assert!(!operator.player.console.concat().contains("broke down") && operator.sent.len() > 1000);
}
