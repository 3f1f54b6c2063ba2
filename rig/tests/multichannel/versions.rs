//! The Pds to play in: the usual one, and beside an old one a newer from Debian's backports.

use anyhow::{Context, Result, ensure};
use rig::patch::Patch;
use rig::pd::{self, Launch};
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

/// If `NOISESOFF_PD` is set, that one alone.
pub static ALL: LazyLock<Vec<Pd>> = LazyLock::new(|| {
    let mut all = vec![Pd::at(pd::program()).unwrap()];
    if !all[0].has_multichannel && std::env::var_os("NOISESOFF_PD").is_none() {
        let advice = "cannot get a newer Pd from Debian's backports; set NOISESOFF_PD to one";
        all.push(backported().and_then(|it| Pd::at(it.into())).context(advice).unwrap());
        assert!(all[1].has_multichannel, "{all:?}");
    }
    all
});

#[derive(Debug)]
pub struct Pd {
    program: OsString,
    pub has_multichannel: bool,
}

impl Pd {
    /// Some builds print nothing for `-version`, so this looks for `snake~`, which came with 0.54.
    fn at(program: OsString) -> Result<Self> {
        let (pd, mut patch) = (Self { program, has_multichannel: false }, Patch::default());
        patch.object("snake~ in 2");
        patch.after(0.0, "; pd quit");
        let is_missing = pd.launch("").run(&patch)?.iter().any(|it| it.contains("couldn't create"));
        Ok(Self { has_multichannel: !is_missing, ..pd })
    }

    /// `under` is a command to run it under, or nothing.
    pub fn launch(&self, under: &str) -> Launch {
        // The shell drops the usual program, which `Launch` puts next.
        let line = format!(r#"shift; exec {under} "$0" "$@""#);
        let under = vec!["sh".into(), "-c".into(), line.into(), self.program.clone()];
        Launch { under, ..Launch::default() }
    }
}

fn printed(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot start {command:?}"))?;
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    ensure!(output.status.success(), "{command:?} failed: {text}");
    Ok(text)
}

/// Unpacked once, under `target`. Apt keeps its records apart, so the system stays as it is.
fn backported() -> Result<PathBuf> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let program = folder.join("pd-backport");
    if program.exists() {
        return Ok(program);
    }
    let work = tempfile::tempdir_in(folder)?;
    let place = work.path();
    fs::create_dir_all(place.join("lists/partial"))?;
    fs::write(place.join("sources.list"), backports()?)?;
    let apt_get = || {
        let mut command = Command::new("apt-get");
        let parts = [
            ("Etc::SourceList", "sources.list"),
            ("Etc::SourceParts", "lists/partial"),
            ("State::Lists", "lists"),
            ("Cache", ""),
        ];
        let options = parts.map(|(key, part)| format!("-oDir::{key}={}/{part}", place.display()));
        // Without the system's records, the installed Pd is no candidate.
        command.args(options).arg("-oDir::State::status=/dev/null").current_dir(place);
        command
    };
    printed(apt_get().arg("update"))?;
    printed(apt_get().args(["download", "puredata-core"]))?;
    let unpack = "dpkg-deb --extract puredata-core_*.deb root";
    printed(Command::new("sh").args(["-c", unpack]).current_dir(place))?;
    fs::rename(place.join("root/usr/bin/puredata"), &program)?;
    Ok(program)
}

/// A line for sources.list, on the mirror that this system uses.
fn backports() -> Result<String> {
    let system = fs::read_to_string("/etc/os-release")?;
    let release = system.lines().find_map(|line| line.strip_prefix("VERSION_CODENAME="));
    let release = release.context("this system has no code name")?;
    let list = ["indextargets", "--no-release-info", "--format", "$(RELEASE) $(REPO_URI)"];
    let sources = printed(Command::new("apt-get").args(list))?;
    let mirror = sources.lines().find_map(|line| line.strip_prefix(release)?.strip_prefix(' '));
    Ok(format!("deb {} {release}-backports main\n", mirror.context("apt has no mirror")?))
}
