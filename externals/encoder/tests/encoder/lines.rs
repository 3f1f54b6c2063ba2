//! What sketches print, and what is made of it.

use noisesoff_encoder::internal::{Heard, Parser, Sample, Trouble};

/// All that comes of `bytes`, which arrive at 1000 a second from a port that was quiet before.
pub fn hear(bytes: &[u8], counting: bool) -> Vec<Heard> {
    let (mut parser, mut heard) = (Parser::new(0.0), Vec::new());
    for (index, byte) in bytes.chunks(1).enumerate() {
        parser.feed(byte, 1.0 + index as f64 * 0.001, counting, &mut |it| heard.push(it));
    }
    heard
}

/// The numbers, and the console lines.
pub fn sort(heard: Vec<Heard>) -> (Vec<f64>, Vec<String>) {
    let (mut numbers, mut console) = (Vec::new(), Vec::new());
    for item in heard {
        match item {
            Heard::Sample(Sample::Plain { value, .. }) => numbers.push(value),
            Heard::Sample(Sample::Stamped { count, .. }) => numbers.push(count.into()),
            Heard::Trouble(trouble) => console.push(trouble.to_string()),
        }
    }
    (numbers, console)
}

fn read(text: &str) -> (Vec<f64>, Vec<String>) {
    sort(hear(text.as_bytes(), false))
}

#[test]
fn degrees_are_read_however_a_sketch_prints_them() {
    for text in [
        "12.5\n-3\n725\n",
        "12.50\r\n-3.00\r\n725.00\r\n",
        "12.5\r-3\r725\r",
        "  12.5 \t\n\n\r\n -3\n+725\n",
        "angle: 12.5\nangle: -3\nangle: 725\n",
        "Angle=12.5\nAngle=-3\nAngle=725\n",
        "angle12.5\nangle-3\nangle725\n",
        "12.5;\n-3;\n725;\n",
        "angle 12.5;\nangle -3;\nangle 725;\n",
        "12.5°\n−3 deg\n7.25e2\n",
        "\u{feff}12.5\n\0-3\n\x00725\n",
        "{\"angle\": 12.5}\n{\"angle\": -3}\n{\"angle\": 725}\n",
        "angle:12.5,speed:1\nangle:-3,speed:2\nangle:725,speed:3\n",
        "count: 5 | angle: 12.5\ncount: 6 | angle: -3\ncount: 7 | angle: 725\n",
        "Wind machine v2.1\nVersion: 3\n600 pulses a turn\nReady.\n12.5\n-3\n725\n",
    ] {
        assert_eq!(read(text), (vec![12.5, -3.0, 725.0], vec![]), "{text:?}");
    }
}

#[test]
fn a_label_of_the_users_own_is_believed_once_it_repeats() {
    assert_eq!(read("Winkel: 1\nWinkel: 2\nWinkel: 3\nWinkel: 4\n"), (vec![3.0, 4.0], vec![]));
}

#[test]
fn the_count_is_taken_when_counts_are_asked_for() {
    assert_eq!(sort(hear(b"angle: 90 count: 600\n", true)).0, [600.0]);
}

#[test]
fn a_first_line_cut_in_half_is_not_an_angle() {
    let mut heard = Vec::new();
    Parser::new(0.0).feed(b"5.5\n346.5\n347\n", 0.01, false, &mut |it| heard.push(it));
    assert_eq!(sort(heard), (vec![346.5, 347.0], vec![]));
}

#[test]
fn what_cannot_be_read_gets_one_message_with_its_cause() {
    for (line, cause) in [
        ("12,5\n", "'12,5', where the comma could be a decimal comma"),
        ("angle: 12,5\n", "decimal comma"),
        ("12 5\n", "several numbers"),
        ("1.57 rad\n", "in radians"),
        ("hello\n", "sends no angle, only lines like 'hello'"),
        ("nan\n", "sends no angle"),
        ("123 ", "no line ends"),
        ("\u{1}\u{80}\u{7f}\n", "baud rate is probably wrong"),
    ] {
        let (numbers, console) = read(&line.repeat(1000));
        assert!(numbers.is_empty(), "{line:?}: {numbers:?}");
        assert!(matches!(&console[..], [only] if only.contains(cause)), "{line:?}: {console:?}");
    }
}

/// What a receiver at `listening` baud makes of `text` sent at `sent` baud, a line every 20 ms.
fn misheard(text: &str, sent: f64, listening: f64) -> Vec<u8> {
    let mut bits = Vec::new();
    for line in text.split_inclusive('\n') {
        let end = bits.len() + (0.02 * sent) as usize;
        let frame = |byte: u8| (0..10).map(move |bit| (u16::from(byte) << 1 | 1 << 9) >> bit & 1);
        bits.extend(line.bytes().flat_map(frame));
        bits.resize(end.max(bits.len()), 1);
    }
    let (period, mut bytes) = (sent / listening, Vec::new());
    let level = |at: f64| bits.get(at as usize).copied().unwrap_or(1) as u8;
    let mut free_from = 0.0;
    for fall in (1..bits.len()).filter(|&at| bits[at - 1] > bits[at]).map(|at| at as f64) {
        if fall >= free_from && level(fall + 0.5 * period) == 0 {
            let bit = |n: u8| level(fall + (f64::from(n) + 1.5) * period) << n;
            bytes.push((0..8).map(bit).sum());
            free_from = fall + 9.5 * period;
        }
    }
    bytes
}

#[test]
fn a_wrong_baud_rate_gets_one_message_and_gives_no_angle() {
    let text: String = (0..3000).map(|step| format!("{:.2}\r\n", f64::from(step) * 0.7)).collect();
    assert_eq!(sort(hear(&misheard(&text, 9600.0, 9600.0), false)).1, [""; 0]);
    for (sent, listening) in [
        (9600, 115_200),
        (57_600, 115_200),
        (250_000, 115_200),
        (115_200, 9600),
        (115_200, 57_600),
        (38_400, 9600),
        (19_200, 115_200),
    ] {
        let bytes = misheard(&text, sent.into(), listening.into());
        let (numbers, console) = sort(hear(&bytes, false));
        let told = matches!(&console[..], [only] if only.contains("baud rate is probably"));
        assert!(told && numbers.is_empty(), "{sent} at {listening}: {console:?} {numbers:?}");
    }
}

/// Boards that were flashed with version 1 must be read for ever.
#[test]
fn version_1_of_the_protocol_is_read_and_a_damaged_line_is_dropped() {
    let stored = include_str!("../stored/protocol-1.txt");
    assert_eq!(read(stored), (vec![0.0, 48.0, -2_147_483_648.0, 7.0], vec![]));
    assert_eq!(read(&stored.replace("NZ1 48", "NZ1 49")).0, [0.0, -2_147_483_648.0, 7.0]);
    assert_eq!(read(&stored.replace("NZ1 48", "48")).0, [0.0, -2_147_483_648.0, 7.0]);
}

#[test]
fn version_1_may_give_the_counts_in_a_turn_and_name_a_fault() {
    let heard = hear(include_bytes!("../stored/protocol-1-as5600.txt"), false);
    let turn = |heard: &Heard| match heard {
        Heard::Sample(Sample::Stamped { turn, .. }) => *turn,
        _ => None,
    };
    assert_eq!(heard.iter().filter_map(turn).collect::<Vec<_>>(), [4096; 2]);
    let (numbers, console) = sort(heard);
    assert_eq!(numbers, [1000.0, -5000.0]);
    assert!(console[0].contains("no magnet") && console[1].contains("no answer"), "{console:?}");
}

#[test]
fn every_piece_of_advice_fits_the_console_beside_the_longest_name() {
    let long = || format!("{}𝄞,𝄞", "x".repeat(39));
    for trouble in [
        Trouble::Silent,
        Trouble::Garbled,
        Trouble::Ambiguous(long()),
        Trouble::Counts(long()),
        Trouble::NoAngle(long()),
        Trouble::NotFound { wanted: long(), line: long() },
        Trouble::Rivals([long(), long()]),
    ] {
        assert!(66 + trouble.to_string().len() <= noisesoff::Value::MOST_BYTES, "{trouble}");
    }
}

#[test]
fn a_later_protocol_is_named_and_not_guessed_at() {
    let (numbers, console) = read("NZ2 1 2*70\r\n");
    assert!(numbers.is_empty() && console[0].contains("update noisesoff"), "{console:?}");
}
