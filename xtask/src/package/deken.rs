//! Deken's rules, from `developer/README.md` in pure-data/deken.

use super::{NAME, VERSION, notices};
use crate::install::contents;
use crate::platform::Platform;
use crate::{archive, pd_library, system};
use anyhow::Result;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

/// Writes the archive of a built `library` into `folder`.
pub fn write_library(library: &Path, platform: &Platform, folder: &Path) -> Result<PathBuf> {
    // Deken opens this when it has installed the library.
    fs::copy(library.join("overview.pd"), library.join("README.deken.pd"))?;
    notices::add(library, pd_library::PACKAGE, platform.triples)?;
    contents::add(library)?;
    write(&platform.specifiers(), &archive::pack(library)?, folder)
}

/// Writes `zip` under Deken's name for it, with its checksum and the object list beside it.
pub fn write(specifiers: &str, zip: &[u8], folder: &Path) -> Result<PathBuf> {
    let name = format!("{NAME}[v{VERSION}]{specifiers}.dek");
    let checksum = hmac_sha256::Hash::hash(zip).map(|byte| format!("{byte:02x}")).concat();
    system::write(&folder.join(&name), zip)?;
    system::write(&folder.join(format!("{name}.sha256")), checksum)?;
    system::write(&folder.join(format!("{name}.txt")), object_list()?)?;
    Ok(folder.join(name))
}

/// A line for each object, and for each abstraction that has help: name, tab, description.
fn object_list() -> Result<String> {
    let mut list = String::new();
    for object in noisesoff_catalog::objects() {
        writeln!(list, "{}\t{}", object.name, object.summary)?;
    }
    for (name, summary) in patches::pd_abstractions() {
        writeln!(list, "{name}\t{summary}")?;
    }
    Ok(list)
}
