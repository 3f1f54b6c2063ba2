//! Text files, in whatever encoding their editor chose.

use std::io::{self, Read};
use std::path::Path;

/// Far more than any settings take, in bytes. A recording chosen by mistake is not read whole.
const LARGEST_SETTINGS: u64 = 1 << 16;

pub fn settings(path: &Path) -> io::Result<String> {
    read(path, LARGEST_SETTINGS, "a settings file")
}

/// The file's text, as any editor saves it: UTF-8, UTF-16 in either order, or Windows' Western.
pub fn read(path: &Path, largest: u64, kind: &str) -> io::Result<String> {
    // Opening a pipe or a device could wait for ever.
    if !std::fs::metadata(path)?.is_file() {
        return Err(io::Error::other("it is not a file"));
    }
    let mut bytes = Vec::new();
    if std::fs::File::open(path)?.take(largest + 1).read_to_end(&mut bytes)? as u64 > largest {
        let cause = format!("it is too large to be {kind}");
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, cause));
    }
    let wide = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
        String::from_utf16_lossy(&units)
    };
    Ok(match bytes[..] {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => wide(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => wide(u16::from_be_bytes),
        _ => String::from_utf8(bytes)
            .unwrap_or_else(|it| it.as_bytes().iter().map(western).collect()),
    })
}

/// Windows-1252, as far as settings need it: Latin-1, with quotation marks and dashes.
fn western(byte: &u8) -> char {
    match byte {
        0x91..=0x94 => '"',
        0x96 | 0x97 => '-',
        0x80..=0x9f => char::REPLACEMENT_CHARACTER,
        _ => char::from(*byte),
    }
}
