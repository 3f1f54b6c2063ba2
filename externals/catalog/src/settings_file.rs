//! The messages `read` and `write`, for any host.

use crate::{disk, text_file};
use noisesoff::internal::heading_of;
use noisesoff::{Command, Control, Description};
use std::io;
use std::path::{Path, PathBuf};

/// How every patch of Pd's begins. Its lines would pass for comments.
const PD_PATCH: &str = "#N ";

/// A file that has been read from the disk, which may take any time.
pub struct Opened {
    name: String,
    contents: Contents,
    /// Of the morph to it.
    ms: f64,
}

enum Contents {
    Settings(String),
    /// What the object's own reader gave.
    Own(u32, Vec<String>),
}

/// The error is for the console, to follow the object's name.
pub fn open(description: &Description, path: &Path, ms: f64) -> Result<Opened, String> {
    // In `read take 2`, the number may be the end of the name.
    let whole = PathBuf::from(format!("{} {ms}", path.display()));
    let (path, ms) = if ms > 0.0 && whole.is_file() { (&*whole, 0.0) } else { (path, ms) };
    let contents = match description.reader.map(|read| read(path)) {
        Some((number, problems)) => Contents::Own(number, problems),
        None => Contents::Settings(
            text_file::settings(path)
                .map_err(|error| format!("cannot read {}: {error}", path.display()))?,
        ),
    };
    Ok(Opened { name: path.file_name().unwrap_or_default().display().to_string(), contents, ms })
}

impl Opened {
    /// Each line that it gives is for the console, to follow the object's name.
    pub fn load(
        &self,
        description: &Description,
        control: &mut Control,
        apply: &mut dyn FnMut(&Command),
    ) -> Vec<String> {
        let named = |cause: &str| format!("{}: {cause}", self.name);
        match &self.contents {
            Contents::Settings(text) => {
                let problems = control.morph_sound(text, self.ms, apply);
                problems.iter().map(|it| named(it.cause(description.name))).collect()
            }
            Contents::Own(number, problems) => {
                control.hand_over(*number, apply);
                problems.iter().map(|cause| named(cause)).collect()
            }
        }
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
    open(description, path, ms)
        .map_or_else(|cause| vec![cause], |file| file.load(description, control, apply))
}

/// Saves `settings`, from [`Control::sound`]. The error is for the console, to follow the object's
/// name. If it fails, a file that was there is left as it was.
pub fn write(settings: &str, path: &Path) -> Result<(), String> {
    let is_ours = match text_file::settings(path) {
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
