//! The page that plays the objects in a browser.

pub mod cost;
mod server;

use crate::package::notices;
use crate::{cross, system};
use anyhow::{Context, Result, bail, ensure};
use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

const PACKAGE: &str = "noisesoff-web";
/// So that a roomful of phones can fetch it at once.
const MOST_BYTES: u64 = 3_000_000;

/// Builds the whole site in dist/web, and gives that folder.
pub fn build() -> Result<PathBuf> {
    let module = cross::build_trimmed(PACKAGE, &[], PACKAGE, cross::WASM)?;
    let (page, site) = (rig::root().join("externals/web/page"), rig::root().join("dist/web"));
    if site.exists() {
        fs::remove_dir_all(&site).with_context(|| format!("cannot clear {}", site.display()))?;
    }
    for file in system::files_under(&page)? {
        // Declarations are for the type checker alone.
        if file.extension().is_some_and(|extension| extension != "ts") {
            system::write(&site.join(file.strip_prefix(&page)?), fs::read(&file)?)?;
        }
    }
    system::write(&site.join("noisesoff.wasm"), module)?;
    notices::add(&site, PACKAGE, &[cross::WASM])?;

    let sizes = system::files_under(&site)?.into_iter().map(|file| Ok(file.metadata()?.len()));
    let bytes = sizes.sum::<Result<u64>>()?;
    ensure!(bytes < MOST_BYTES, "{} holds {bytes} bytes, over {MOST_BYTES}", site.display());
    Ok(site)
}

/// Builds the site, and serves it to this machine until Ctrl-C. `options` follow `--web`.
pub fn demo(options: &[&str]) -> Result<()> {
    let port = match options {
        [] => None,
        ["--port", port] => Some(
            port.parse()
                .ok()
                .with_context(|| format!("--port needs a number from 0 to 65535, not '{port}'"))?,
        ),
        _ => bail!("--web takes only --port NUMBER, not '{}'", options.join(" ")),
    };
    let server = server::Server::new(&build()?, port)?;
    let address = server.address()?;
    println!("The page is at {address} until you press Ctrl-C.");
    open_browser(&address);
    server.run();
    Ok(())
}

/// Where there is no browser to open, the printed address serves.
fn open_browser(address: &str) {
    let program = match std::env::consts::OS {
        "macos" => "open",
        "windows" => "explorer",
        _ if crate::demo::has_display() => "xdg-open",
        _ => return,
    };
    let mut open = Command::new(program);
    open.arg(address).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    // Some stay until the browser is closed.
    std::thread::spawn(move || open.status());
}
