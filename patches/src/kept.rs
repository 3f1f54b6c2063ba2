//! The patches that are kept as files in the checkout.

use anyhow::Result;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// Where `path`, from the root of the checkout, is.
pub fn path(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(path)
}

/// The files under `folder`, sorted, each with its path from there.
pub fn under(folder: &str) -> Result<Vec<(PathBuf, PathBuf)>> {
    let (folder, mut files) = (path(folder), Vec::new());
    for entry in WalkDir::new(&folder).sort_by_file_name() {
        let file = entry?.into_path();
        if file.is_file() {
            let within = file.strip_prefix(&folder)?.to_owned();
            files.push((file, within));
        }
    }
    Ok(files)
}
