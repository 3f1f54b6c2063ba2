//! The messages `read` and `write`, for any host.

use crate::disk;
use noisesoff::internal::heading_of;
use noisesoff::{Command, Control, Description};
use std::io::{self, Read};
use std::path::Path;

/// Far more than any settings take, in bytes. A recording chosen by mistake is not read whole.
const LARGEST: u64 = 1 << 16;
/// How every patch of Pd's begins. Its lines would pass for comments.
const PD_PATCH: &str = "#N ";

/// A settings file that has been read from the disk, which may take any time.
pub struct Opened {
    name: String,
    text: String,
}

/// The error is for the console, to follow the object's name.
pub fn open(path: &Path) -> Result<Opened, String> {
    let text = text(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    Ok(Opened { name: path.file_name().unwrap_or_default().display().to_string(), text })
}

impl Opened {
    /// Morphs to it in `ms`. Each line that it gives is for the console, to follow the object's name.
    pub fn load(
        &self,
        description: &Description,
        control: &mut Control,
        ms: f64,
        apply: &mut dyn FnMut(&Command),
    ) -> Vec<String> {
        let problems = control.morph_sound(&self.text, ms, apply);
        problems.iter().map(|it| format!("{}: {}", self.name, it.cause(description.name))).collect()
    }
}

/// Opens a settings file and loads it.
pub fn read(
    description: &Description,
    control: &mut Control,
    path: &Path,
    ms: f64,
    apply: &mut dyn FnMut(&Command),
) -> Vec<String> {
    open(path).map_or_else(|cause| vec![cause], |file| file.load(description, control, ms, apply))
}

/// Saves `settings`, from [`Control::sound`]. The error is for the console, to follow the object's
/// name. If it fails, a file that was there is left as it was.
pub fn write(settings: &str, path: &Path) -> Result<(), String> {
    let is_ours = match text(path) {
        Ok(text) => Ok(holds_settings(&text)),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(true),
        Err(error) if error.kind() == io::ErrorKind::FileTooLarge => Ok(false),
        Err(error) => Err(error),
    };
    let other = || {
        io::Error::other(
            "it is not a settings file with a noisesoff heading, so it was left alone; choose another name",
        )
    };
    is_ours
        .and_then(|is_ours| if is_ours { disk::replace(path, settings) } else { Err(other()) })
        .map_err(|error| format!("cannot write {}: {error}", path.display()))
}

/// Whether `text` is empty, or has the heading of some object's settings.
fn holds_settings(text: &str) -> bool {
    // Only the names: a Max external must not link the objects that it does not hold.
    macro_rules! names {
        ($($name:literal => $module:ident,)+) => { [$($name),+] };
    }
    let is_object =
        |name: String| noisesoff::with_objects!(names).contains(&&*name.replace('~', "_tilde"));
    text.is_empty() || !text.starts_with(PD_PATCH) && heading_of(text).is_some_and(is_object)
}

/// The file's text, as any editor saves it: UTF-8, UTF-16 in either order, or Windows' Western.
fn text(path: &Path) -> io::Result<String> {
    // Opening a pipe or a device could wait for ever.
    if !std::fs::metadata(path)?.is_file() {
        return Err(io::Error::other("it is not a file"));
    }
    let mut bytes = Vec::new();
    if std::fs::File::open(path)?.take(LARGEST + 1).read_to_end(&mut bytes)? as u64 > LARGEST {
        let cause = "it is too large to be a settings file";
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
