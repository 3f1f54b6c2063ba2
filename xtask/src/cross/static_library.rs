//! Compiles a package once, to link many shared libraries that each keep only what they call.

use super::triples::{WINDOWS_X64, oldest_macos};
use super::{cargo_rustc, folder, links_with_zig, macos_link_flags, messages, mingw, zig};
use crate::system;
use anyhow::{Context, Result};
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// For Windows or macOS, after link-time optimisation.
pub struct StaticLibrary {
    pub triple: &'static str,
    archive: PathBuf,
    /// The linker's arguments for the system's libraries.
    libraries: Vec<String>,
    /// Where build scripts have put some of those.
    folders: Vec<PathBuf>,
}

impl StaticLibrary {
    pub fn build(package: &str, features: &[&str], triple: &'static str) -> Result<Self> {
        let mut cargo = cargo_rustc(package, features, triple)?;
        cargo.args(["--crate-type=staticlib", "--", "-Clto=fat"]);
        if triple == WINDOWS_X64 && !cfg!(target_env = "msvc") {
            // A linker drops whole sections, and for MinGW alone rustc puts all code in one.
            cargo.arg("-Zfunction-sections=yes");
            if cargo.get_envs().all(|(name, _)| name != "RUSTC_BOOTSTRAP") {
                cargo.env("RUSTC_BOOTSTRAP", package.replace('-', "_"));
            }
        }
        // Kept for the next time, when Cargo may have nothing to compile.
        let list = folder().join(format!("{package}-{triple}-libraries.txt"));
        cargo.arg(format!("--print=native-static-libs={}", list.display()));
        let messages = messages::of(&mut cargo, package, triple)?;
        let libraries =
            fs::read_to_string(&list).with_context(|| format!("cannot read {}", list.display()))?;
        Ok(Self {
            triple,
            archive: messages::library(&messages, "staticlib").context("no library was made")?,
            libraries: libraries.split_whitespace().map(Into::into).collect(),
            folders: messages::link_folders(&messages),
        })
    }

    /// A shared library of the C file `source`, with the macro `define`, and what that calls here.
    /// `name` is what the system knows it by.
    pub fn link(&self, source: &Path, define: &str, name: &str) -> Result<Vec<u8>> {
        let work = tempfile::tempdir()?;
        let output = work.path().join(format!("{name}.dll"));
        let compile = ["-O2".into(), format!("-D{define}").into(), source.into()];
        let mut linker = match self.triple {
            WINDOWS_X64 if cfg!(target_env = "msvc") => self.for_msvc(&compile, &output),
            WINDOWS_X64 => self.for_mingw(&compile, &output)?,
            _ => self.for_macos(&compile, &output, name)?,
        };
        system::output(linker.current_dir(work.path()))?;
        Ok(fs::read(output)?)
    }

    fn for_msvc(&self, compile: &[OsString], output: &Path) -> Command {
        let mut cl = Command::new("cl");
        cl.args(["-LD", "-MT"]).args(compile).arg(format!("-Fe{}", output.display()));
        cl.args(["-link", "-OPT:REF"]).arg(&self.archive).args(&self.libraries);
        cl.args(self.searched("-LIBPATH:"));
        cl
    }

    fn for_mingw(&self, compile: &[OsString], output: &Path) -> Result<Command> {
        let object = output.with_extension("o");
        system::output(mingw::gcc().arg("-c").args(compile).arg("-o").arg(&object))?;
        let mut lld = mingw::dll_linker()?;
        lld.arg(object).arg(&self.archive).args(self.searched("-L")).args(&self.libraries);
        lld.args(mingw::RUNTIME).arg("-o").arg(output);
        Ok(lld)
    }

    fn for_macos(&self, compile: &[OsString], output: &Path, name: &str) -> Result<Command> {
        let mut cc;
        if links_with_zig(self.triple) {
            cc = zig::macos_compiler(&folder(), self.triple)?;
        } else {
            cc = Command::new("cc");
            let target =
                format!("{}{}", self.triple.replace("darwin", "macos"), oldest_macos(self.triple));
            cc.args(["-target", &target.replace("aarch64", "arm64"), "-Wl,-S,-x"]);
        }
        cc.arg("-dynamiclib").args(compile).arg(&self.archive);
        cc.args(self.searched("-F")).args(&self.libraries).args(macos_link_flags(name));
        cc.args(["-Wl,-dead_strip", "-Wl,-undefined,dynamic_lookup", "-o"]).arg(output);
        Ok(cc)
    }

    fn searched(&self, flag: &str) -> impl Iterator<Item = String> {
        self.folders.iter().map(move |folder| format!("{flag}{}", folder.display()))
    }
}
