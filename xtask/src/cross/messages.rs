//! What Cargo says of a build, with `--message-format=json`.

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use std::path::PathBuf;
use std::process::{Command, Stdio};

/// Runs `cargo`, which builds `package` for `triple`.
pub fn of(cargo: &mut Command, package: &str, triple: &str) -> Result<Vec<Value>> {
    let output = cargo.stderr(Stdio::inherit()).output().context("cannot start cargo")?;
    ensure!(output.status.success(), "{package} did not build for {triple}");
    let lines = String::from_utf8_lossy(&output.stdout);
    Ok(lines.lines().filter_map(|line| serde_json::from_str(line).ok()).collect())
}

/// The last library of this crate type: `cdylib` or `staticlib`.
pub fn library(messages: &[Value], kind: &str) -> Option<PathBuf> {
    let endings: &[_] =
        if kind == "cdylib" { &[".so", ".dylib", ".dll", ".wasm"] } else { &[".a", ".lib"] };
    let is_of_kind = |it: &&Value| strings(&it["target"]["crate_types"]).any(|it| it == kind);
    let mut files = strings(&messages.iter().rfind(is_of_kind)?["filenames"]);
    files.find(|file| endings.iter().any(|end| file.ends_with(end))).map(Into::into)
}

/// The folders that build scripts have the linker search.
pub fn link_folders(messages: &[Value]) -> Vec<PathBuf> {
    let paths = messages.iter().flat_map(|message| strings(&message["linked_paths"]));
    paths.map(|path| path.split_once('=').map_or(path, |(_kind, path)| path).into()).collect()
}

fn strings(array: &Value) -> impl Iterator<Item = &str> {
    array.as_array().into_iter().flatten().filter_map(Value::as_str)
}
