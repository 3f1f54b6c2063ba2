//! Runs an external in externals/max-stand-in, natively or under Wine.

use crate::cargo;
use anyhow::{Result, ensure};
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

const ADAPTER: &str = "noisesoff-max";
const STAND_IN: &str = "max-stand-in";
const MAIN: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../max-stand-in/main.c");
const EXT_MAIN: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/ext_main.c");
const MINGW: &str = "x86_64-w64-mingw32-gcc";
/// In seconds: longer than any run should take, even under valgrind on a busy machine.
const PATIENCE: &str = "600";

pub static NATIVE: LazyLock<Host> = LazyLock::new(|| Host::native().unwrap());

#[derive(Clone)]
pub struct Host {
    command: Vec<OsString>,
    extension: &'static str,
}

/// What the stand-in printed, and the samples that it recorded, a frame at a time.
pub struct Run {
    lines: Vec<String>,
    pub samples: Vec<f32>,
}

impl Run {
    /// The rest of each line that begins with these words.
    pub fn lines(&self, start: &str) -> Vec<&str> {
        let rests = self.lines.iter().filter_map(|line| line.strip_prefix(start));
        rests.filter_map(|rest| rest.strip_prefix(' ')).map(str::trim_end).collect()
    }

    /// What left the outlets, without its time and place.
    pub fn messages(&self) -> Vec<&str> {
        self.lines("out").iter().filter_map(|line| line.splitn(3, ' ').last()).collect()
    }
}

fn folder() -> Result<PathBuf> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(STAND_IN);
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

impl Host {
    fn native() -> Result<Self> {
        cargo::run(&["build", "--quiet", "--release", "-p", ADAPTER, "-p", STAND_IN]);
        let built = Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("release");
        let program = folder()?.join("max");
        let stand_in = built.join("libmax_stand_in.so");
        succeed(Command::new("cc").arg(MAIN).arg(stand_in).arg("-o").arg(&program))?;
        link_externals("cc", &built.join("libnoisesoff_max.so"), "so")?;
        Ok(Self { command: vec![program.into()], extension: "so" })
    }

    /// Each of Max's libraries offers only what the real one has.
    pub fn wine() -> Result<Self> {
        let folder = folder()?;
        let adapter = folder.join("noisesoff_max.dll");
        fs::copy(for_windows(ADAPTER), &adapter)?;
        link_externals(MINGW, &adapter, "mxe64")?;
        fs::copy(for_windows(STAND_IN), folder.join("max_stand_in.dll"))?;
        let passed_on = |names: &str| {
            names.lines().map(|name| format!("{name} = max_stand_in.{name}\n")).collect()
        };
        let libraries: [(_, String); 3] = [
            ("MaxAPI", passed_on(include_str!("../../imports/MaxAPI.txt"))),
            ("MaxAudio", passed_on(include_str!("../../imports/MaxAudio.txt"))),
            // Windows 10 has it, and Wine 8 has not.
            ("bcryptprimitives", "ProcessPrng = advapi32.SystemFunction036\n".into()),
        ];
        for (name, exports) in libraries {
            fs::write(folder.join(format!("{name}.def")), format!("EXPORTS\n{exports}"))?;
            link(&folder, &["-shared", &format!("{name}.def"), "-o", &format!("{name}.dll")])?;
        }
        link(&folder, &[MAIN, "max_stand_in.dll", "-o", "max.exe"])?;

        let mut prefix = OsString::from("WINEPREFIX=");
        prefix.push(folder.join("wine"));
        // Without these Wine offers to download things, and adds to the desktop's menus.
        let quiet = "WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe=";
        let mut command = vec!["env".into(), prefix];
        command.extend([quiet, "WINEDEBUG=-all", "DISPLAY=", "wine"].map(Into::into));
        command.push(folder.join("max.exe").into());
        Ok(Self { command, extension: "mxe64" })
    }

    pub fn under_valgrind(mut self) -> Self {
        let valgrind = ["valgrind", "--quiet", "--error-exitcode=1", "--fair-sched=try"];
        self.command.splice(..0, valgrind.map(Into::into));
        self
    }

    /// `script` is lines for the stand-in, with semicolons between them. Panics at a fault.
    pub fn run(&self, object: &str, script: &str) -> Run {
        self.run_with(object, &[], script)
    }

    /// With a cord that brings `input` to the left inlet, unless that is empty.
    pub fn run_with(&self, object: &str, input: &[f32], script: &str) -> Run {
        let folder = tempfile::tempdir().unwrap();
        let (place, external) = (folder.path(), format!("{object}.{}", self.extension));
        let bytes: Vec<u8> = input.iter().flat_map(|sample| sample.to_le_bytes()).collect();
        let cord = if input.is_empty() { "" } else { "input in" };
        let script = format!("load ./{external}; {cord}; {script}; write out");
        let lines = script.split(';').map(str::trim).filter(|line| !line.is_empty());
        fs::write(place.join("script"), lines.collect::<Vec<_>>().join("\n")).unwrap();
        fs::write(place.join("in"), bytes).unwrap();
        fs::copy(self::folder().unwrap().join(&external), place.join(&external)).unwrap();

        // A file and not a pipe, which Wine's server would hold open.
        let log = fs::File::create(place.join("log")).unwrap();
        let mut command = Command::new("timeout");
        command.arg(PATIENCE).args(&self.command).current_dir(place);
        command.stdin(fs::File::open(place.join("script")).unwrap());
        let status = command.stdout(log.try_clone().unwrap()).stderr(log).status().unwrap();
        let log = fs::read_to_string(place.join("log")).unwrap();
        let lines: Vec<String> = log.lines().map(str::to_owned).collect();
        let end = lines[lines.len().saturating_sub(40)..].join("\n");
        assert!(status.success(), "{object} ended with {status}:\n{end}");

        let bytes = fs::read(place.join("out")).unwrap();
        let samples = bytes.as_chunks().0.iter().copied().map(f32::from_le_bytes).collect();
        let run = Run { lines, samples };
        assert_eq!(run.lines("class"), [object]);
        run
    }
}

/// Makes each object's external. Here they share the adapter, to save linking it again and again.
fn link_externals(compiler: &str, adapter: &Path, extension: &str) -> Result<()> {
    noisesoff_catalog::objects().try_for_each(|object| {
        let entry = format!("-DREGISTER=noisesoff_register_{}", object.name.replace('~', "_tilde"));
        let mut cc = Command::new(compiler);
        cc.args(["-shared", "-fPIC", "-Wall", "-Wextra", "-Werror", &entry, EXT_MAIN]).arg(adapter);
        succeed(cc.arg("-o").arg(folder()?.join(format!("{}.{extension}", object.name))))
    })
}

fn for_windows(package: &str) -> PathBuf {
    let printed = cargo::run(&["xtask", "cross", package, "x86_64-pc-windows-gnu"]);
    printed.lines().last().unwrap().into()
}

fn succeed(command: &mut Command) -> Result<()> {
    ensure!(command.status()?.success(), "{command:?} failed");
    Ok(())
}

fn link(folder: &Path, arguments: &[&str]) -> Result<()> {
    succeed(Command::new(MINGW).args(arguments).current_dir(folder))
}
