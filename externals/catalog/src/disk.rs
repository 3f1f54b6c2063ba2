//! Finding a user's file, and replacing it safely.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// `name` as a path, with a `~/` before it standing for the home folder.
pub fn with_home(name: &str) -> PathBuf {
    let rest = name.strip_prefix('~').and_then(|rest| rest.strip_prefix(std::path::is_separator));
    rest.and_then(|rest| Some(std::env::home_dir()?.join(rest))).unwrap_or_else(|| name.into())
}

/// Gives the file at `path`, or that a link there leads to, new contents. It keeps its permissions,
/// and is never left half written.
pub(crate) fn replace(path: &Path, contents: &str) -> io::Result<()> {
    let path = followed(path);
    let old = fs::metadata(&path).ok();
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::other("it is read-only"));
    }
    // A rename needs no leave from the file itself, so ask for that first.
    let in_place = old.as_ref().map(|_| File::options().write(true).open(&path)).transpose()?;
    // A rename would also part a file from its other names.
    if let Some(mut file) = in_place.filter(|_| old.as_ref().is_some_and(has_other_names)) {
        file.write_all(contents.as_bytes())?;
        return file.set_len(contents.len() as u64);
    }
    let (draft, mut file) = new_draft(&path)?;
    let written = file.write_all(contents.as_bytes());
    // Some drives have no permissions to keep.
    _ = old.map(|old| file.set_permissions(old.permissions()));
    drop(file);
    written.and_then(|()| fs::rename(&draft, &path)).inspect_err(|_| _ = fs::remove_file(&draft))
}

/// Unlike `canonicalize`, it also follows a link to a file that is not there yet.
fn followed(path: &Path) -> PathBuf {
    let next = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(MOST_LINKS).last().unwrap_or_default()
}

/// A new file beside `path`, under a name that nothing had.
fn new_draft(path: &Path) -> io::Result<(PathBuf, File)> {
    let mut number = std::process::id();
    loop {
        let draft = path.with_file_name(format!(".noisesoff-{number}.part"));
        match File::create_new(&draft) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => number += 1,
            outcome => return outcome.map(|file| (draft, file)),
        }
    }
}

#[cfg(unix)]
fn has_other_names(file: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

#[cfg(not(unix))]
fn has_other_names(_: &Metadata) -> bool {
    false
}
