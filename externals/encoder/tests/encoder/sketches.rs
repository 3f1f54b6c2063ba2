//! Sketches as people write them, from their bytes to the outlet and the console.

use noisesoff_encoder::internal::{Dial, Heard, Parser, Selection, Travel};

/// One degree for each count.
const COUNTS: Option<f64> = Some(360.0);
const ESP32_BOOT: &str = "ets Jun  8 2016 00:22:57\r\n\r\nrst:0x1 (POWERON_RESET),boot:0x13 \
    (SPI_FAST_FLASH_BOOT)\r\nconfigsip: 0, SPIWP:0xee\r\nmode:DIO, clock div:2\r\n\
    load:0x3fff0030,len:1184\r\nload:0x40078000,len:13232\r\nho 0 tail 12 room 4\r\n\
    load:0x40080400,len:3028\r\nentry 0x400805e4\r\n";

/// The object's settings, and what it gave.
#[derive(Debug, Default)]
pub struct Session {
    counts: Option<f64>,
    selection: Selection,
    pub angles: Vec<f64>,
    console: Vec<String>,
}

impl Session {
    fn counting(counts: Option<f64>) -> Self {
        Self { counts, ..Self::default() }
    }

    fn choosing(label: &str, column: usize) -> Self {
        Self { selection: Selection::new(label, column), ..Self::default() }
    }

    /// Takes bytes with their times in s, from a port that was opened a second before 0.
    pub fn hear(mut self, bytes: impl IntoIterator<Item = (f64, impl AsRef<[u8]>)>) -> Self {
        let (mut parser, mut travel, mut dial) =
            (Parser::new(-1.0), Travel::default(), Dial::default());
        parser.select(self.selection.clone(), -1.0);
        dial.regear(self.counts, 1.0);
        let mut then = 0.0;
        for (now, bytes) in bytes {
            let seconds = now - std::mem::replace(&mut then, now);
            parser.feed(bytes.as_ref(), now, self.counts.is_some(), &mut |heard| match heard {
                Heard::Sample(sample) => {
                    let reading = travel.take(sample, now, self.counts);
                    self.angles.extend(dial.advance(seconds, Some(reading)));
                }
                Heard::Trouble(trouble) => self.console.push(trouble.to_string()),
            });
        }
        self
    }

    /// A line every 20 ms. A line of `~` is a second's silence.
    fn read(self, text: &str) -> Self {
        self.hear(text.split_inclusive('\n').scan(0.0, |now, line| {
            let (seconds, line) = if line == "~\n" { (1.0, "") } else { (0.02, line) };
            *now += seconds;
            Some((*now, line))
        }))
    }

    /// A piece every 50 ms, and then 6 s of silence.
    fn dribble(self, pieces: impl Iterator<Item = Vec<u8>>) -> Self {
        let pieces = pieces.chain(std::iter::repeat_n(Vec::new(), 120));
        self.hear((0..).map(|step| f64::from(step) * 0.05).zip(pieces))
    }

    #[track_caller]
    fn assert_quiet(&self, angles: &[f64], case: &str) {
        assert!(self.angles == angles && self.console.is_empty(), "{case:?}: {self:?}");
    }

    #[track_caller]
    fn assert_told(&self, advice: &str) {
        assert!(matches!(&self.console[..], [only] if only.contains(advice)), "{self:?}");
    }
}

/// `form` for each number, which stands for `#`.
fn print(form: &str, numbers: impl IntoIterator<Item = i32>) -> String {
    numbers.into_iter().map(|number| form.replace('#', &number.to_string()) + "\r\n").collect()
}

fn degrees(numbers: impl IntoIterator<Item = i32>) -> Vec<f64> {
    numbers.into_iter().map(f64::from).collect()
}

#[test]
fn no_step_of_the_way_back_is_lost_to_the_word_for_it() {
    for (up, down) in [
        ("dir: CLOCKWISE - count: #", "dir: ANTICLOCKWISE - count: #"),
        ("ClockWise - Count: #", "AntiClockWise - Count: #"),
        ("Direction: CW | Counter: #", "Direction: CCW | Counter: #"),
        ("Direction: CW -- Value: #", "Direction: CCW -- Value: #"),
        ("Rotated clockwise, position #", "Rotated counter-clockwise, position #"),
        ("Clockwise #", "Counter Clockwise #"),
        ("# CW", "# CCW"),
        ("CW ⏩ #", "CCW ⏪ #"),
        ("-> #", "<- #"),
        ("Right #", "Left #"),
        ("UP count=#", "DOWN count=#"),
        ("Richtung: rechts Position: #", "Richtung: links Position: #"),
        ("horaire position: #", "antihoraire position: #"),
        ("button: released count: #", "button: pressed count: #"),
        ("t=#ms count=#", "t=1#ms count=#"),
        ("{\"dir\":\"cw\",\"count\":#}", "{\"dir\":\"ccw\",\"count\":#}"),
    ] {
        let text = [print(up, 1..=40), print(down, (10..40).rev()), print(up, 11..=12)].concat();
        let session = Session::counting(COUNTS).read(&text);
        let wanted = degrees((3..=40).chain((10..40).rev()).chain(11..=12));
        assert!(
            session.angles.ends_with(&wanted) && session.console.is_empty(),
            "{up}: {session:?}"
        );
    }
}

#[test]
fn two_encoders_are_not_mixed_and_either_can_be_chosen() {
    for (form, second) in [
        ("Left count: #\nRight count: 2", "right"),
        ("left: # right: 2", "RIGHT"),
        ("Encoder 1: #, Encoder 2: 2", "encoder2"),
        ("x:#,y:2", "y"),
        ("Shaft angle: #\tArm angle: 2", "arm_angle"),
    ] {
        let text = print(form, 1..=20);
        let session = Session::counting(COUNTS).read(&text);
        assert_eq!(session.angles, degrees(3..=20), "{form}");
        session.assert_told("send label with its name");
        Session { counts: COUNTS, ..Session::choosing(second, 0) }
            .read(&text)
            .assert_quiet(&[2.0], form);
    }
}

#[test]
fn a_stray_line_neither_holds_on_nor_breaks_in() {
    for (stray, form, lost) in [
        ("7", "Angle: #", 0),
        ("7", "Shaft angle: #", 2),
        ("7", "Winkel: #", 2),
        ("7", "Count: #", 0),
        ("Pulses: 7", "#", 1),
        ("Angle: 7", "Position: #", 0),
        ("Press count: 7", "Count: #", 0),
    ] {
        let text = [100..110, 110..111, 111..140].map(|it| format!("{stray}\n{}", print(form, it)));
        let session =
            Session::counting(COUNTS.filter(|_| !form.contains("ngle"))).read(&text.concat());
        // Until another comes, a well-known label cannot be told from the angle's.
        let believed = |angle: &f64| *angle == 7.0 && stray != "7";
        let read: Vec<f64> = session.angles.iter().copied().skip_while(believed).collect();
        assert!(
            read == degrees(100 + lost..140) && session.console.is_empty(),
            "{form}: {session:?}"
        );
    }
}

#[test]
fn a_stray_number_at_start_up_is_no_angle() {
    for gap in ["", "\n", "\r\n\r\n"] {
        for pause in ["", "~\n", "Ready\n"] {
            for (form, lost) in [("#", 0), ("Angle: #", 0), ("# deg", 0), ("Winkel: #", 2)] {
                let text = format!("{gap}7\n{pause}{}", print(&format!("{gap}{form}"), 30..40));
                Session::default().read(&text).assert_quiet(&degrees(30 + lost..40), &text);
            }
        }
    }
    let own = Session::default().read("7\n\nNZ1 48 10044*D1\r\n");
    own.assert_quiet(&[7.2], "");
    // These are the handle's first place.
    for angles in [[7, 8, 9], [0, 20, 40], [0, 255, 254], [200, 230, 231]] {
        Session::default().read(&print("#\n", angles)).assert_quiet(&degrees(angles), "");
    }
}

#[test]
fn a_label_is_found_among_the_words_and_signs_around_it() {
    for form in [
        "Yaw(X): #",
        "Roll(Z): 3 Yaw(X): # Pitch(Y): 4",
        "Orientation: Yaw(X): #, Pitch(Y): 4",
        "Euler: Yaw angle = # Pitch angle = 4",
        "Mode: fused Yaw(X): #",
        "Roll(Z): 3° Yaw(X): #°",
        "Roll(Z):3.00Yaw(X):#",
        "Yaw-X: # Pitch-Y: 4",
        "Yaw [deg]: #",
        "*Yaw*: #",
    ] {
        Session::choosing("yaw", 0).read(&print(form, 10..20)).assert_quiet(&degrees(10..20), form);
    }
    let text = print("Euler: Yaw(X): 3 Pitch(X): #", 10..20);
    Session::choosing("yaw_x", 0).read(&text).assert_quiet(&[3.0], "");
}

#[test]
fn an_unsigned_64_bit_counter_may_pass_below_0() {
    let text = format!("1\n0\n{}\n", u64::MAX);
    Session::counting(COUNTS).read(&text).assert_quiet(&[1.0, 0.0, 359.0], "");
}

#[test]
fn a_number_that_is_printed_all_the_time_does_not_replace_a_resting_angle() {
    let text = [print("Angle: #", 1..6), print("Temp: #", [20; 200]), print("Angle: #", 6..9)];
    Session::default().read(&text.concat()).assert_quiet(&degrees(1..9), "");
}

#[test]
fn a_label_that_takes_over_is_announced_and_makes_no_leap() {
    let session = Session::default().read(&(print("#", 1..6) + &print("Winkel: #", 200..220)));
    // After five bare numbers it takes ten lines, so the steps from 209 count.
    assert_eq!(session.angles, degrees(1..16));
    session.assert_told("both 'winkel' and a bare number");
}

#[test]
fn the_angle_is_found_among_other_things() {
    for form in [
        "Raw angle: 2281\tDegrees: #.00",
        "Raw: 2281 | Degrees: #",
        "[52#] angle: #",
        "12:30:45 angle: #",
        "Turns: 0 Total angle: 725 Angle: #",
        "speed (rad/s): 3.1 angle: #",
        "Angle: #\nButton: 1",
        "Position: #°",
        ">angle:#",
    ] {
        let text = ESP32_BOOT.to_owned() + &print(form, 10..20);
        Session::default().read(&text).assert_quiet(&degrees(10..20), form);
    }
}

#[test]
fn text_and_a_pause_lose_no_count_but_a_reset_makes_no_leap() {
    for (text, angles) in [
        ("5\n6\nButton pressed!\n~\n7\nButton pressed!\n~\n6\n", &[5, 6, 7, 6][..]),
        ("2\n1\n1\nButton pressed!\n~\n0\n~\nButton pressed!\n1\n", &[2, 1, 0, 1]),
        ("40\n41\n~\nButton pressed!\n50\n", &[40, 41, 50]),
        ("21\n20\n10\nButton pressed!\n0\n", &[21, 20, 10, 0]),
        ("36\n37\n~\nReady\n~\n1\n2\n", &[36, 37, 38]),
        ("36\n37\nZeroed\n0\n1\n", &[36, 37, 38]),
        ("90\n91\n120\n~\nReady\n90\n91\n", &[90, 91, 120, 121]),
    ] {
        Session::default().read(text).assert_quiet(&degrees(angles.iter().copied()), text);
    }
}

#[test]
fn counts_that_would_be_read_as_degrees_get_one_message() {
    for text in [
        print("Raw: #", 2281..2300),
        print("Raw angle: #", 5..20),
        print("Counter: #", 1..20),
        print("Encoder position: #", 1..20),
        print("Angle: #", 2281..2300),
        print("Angle: #", (300..4200).step_by(50).map(|count| count % 4096)),
        print("#", [2281; 20]),
        print("#", 0..1000),
    ] {
        Session::default().read(&text).assert_told("looks like a count; send counts");
        assert_eq!(Session::counting(Some(4096.0)).read(&text).console, [""; 0]);
    }
    for text in [
        print("#", (0..2000).map(|angle| angle % 360)),
        print("#", (0..2000).step_by(7)),
        print("Angle: #", 0..2000),
        print("#.5", 2281..2300),
        print("# deg", 2281..2300),
        print("Position: #.00", [0; 20]) + &print("Position: #.15", 0..20),
    ] {
        assert_eq!(Session::default().read(&text).console, [""; 0]);
    }
    let session = Session::counting(Some(4096.0)).read(&print("Raw: #", [3072, 0, 1024]));
    session.assert_quiet(&[270.0, 0.0, 90.0], "");
}

#[test]
fn radians_are_noticed_without_their_unit_and_can_be_read() {
    let turns = (0..200).map(|step| f64::from(step) * 0.1 % std::f64::consts::TAU);
    let text: String = turns.map(|angle| format!("{angle:.2}\n")).collect();
    Session::default().read(&text).assert_told("in radians; send counts 6.28");
    Session::counting(Some(std::f64::consts::TAU))
        .read("3.141593 rad\n")
        .assert_quiet(&[180.0], "");
}

#[test]
fn columns_are_refused_with_the_way_out_and_read_once_chosen() {
    for (form, label, column) in [
        ("52# #", "auto", 2),
        ("52#\t#\t0.5", "auto", 2),
        ("#,3,4", "auto", 1),
        ("1;#;", "auto", 2),
        ("1 #  CW +1", "auto", 2),
        ("Raw: 2281 (#°)", "auto", 2),
        ("t: 5 xyz: 1 # 3", "xyz", 2),
    ] {
        let text = format!("Version 2 3\n{}", print(form, 10..99));
        let refused = Session::default().read(&text);
        refused.assert_told("send column");
        assert!(refused.angles.is_empty(), "{form}: {refused:?}");
        Session::choosing(label, column).read(&text).assert_quiet(&degrees(10..99), form);
    }
}

#[test]
fn a_choice_that_never_comes_gets_one_message() {
    let text = print("x:#,y:2", 0..100);
    Session::choosing("z", 0).read(&text).assert_told("nothing for 'label z', only 'x:");
    Session::choosing("auto", 3).read(&text).assert_told("nothing for 'column 3'");
}

#[test]
fn a_board_that_says_little_gets_its_message_within_seconds() {
    for (text, advice) in [
        ("", "has sent nothing yet"),
        ("1/2/3/", "no line ends"),
        ("AS5600 not found\r\n", "only lines like 'AS5600 not found'"),
        ("\u{1}\u{80}", "garbage"),
        ("NZ1 48 10044*D1\r\n", "has stopped sending"),
    ] {
        Session::default().dribble([text.into()].into_iter()).assert_told(advice);
    }
    let slashes = (0..400).map(|count| format!("{count}/").into());
    Session::default().dribble(slashes).assert_told("no line ends");
    // A sketch that prints only changes may rest, and may wake late.
    Session::default().dribble([b"12\n".into()].into_iter()).assert_quiet(&[12.0], "");
    let late = Session::default().read(&("~\n".repeat(9) + &print("Winkel: #", 1..5)));
    late.assert_told("has sent nothing yet");
}

#[test]
fn bytes_from_serial_write_are_not_blamed_on_the_baud_rate() {
    let forms: [fn(i32) -> Vec<u8>; 6] = [
        |count| vec![count as u8],
        |count| vec![(-3 * count) as u8],
        |count| vec![70 + (count % 40 - 20).unsigned_abs() as u8],
        |count| vec![count as u8, b'\r', b'\n'],
        |count| (count as i16 * 5).to_be_bytes().into(),
        |count| count.to_le_bytes().into(),
    ];
    for form in forms {
        let session = Session::default().dribble((0..600).map(form));
        session.assert_told("raw bytes, as Serial.write does");
        assert!(session.angles.is_empty(), "{session:?}");
    }
}
