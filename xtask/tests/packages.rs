//! The package that is released for this machine, from the archive to a sounding Pd.
#![cfg(target_os = "linux")]

use object::{NameOrOrdinal, Object};
use rig::patch::Patch;
use rig::pd::Launch;
use rig::{Score, Take, measure};
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

const PROCESSOR: &str = if cfg!(target_arch = "aarch64") { "arm64" } else { "amd64" };
const STANDARD: &str = ".local/lib/pd/extra/noisesoff";
const OBJECTS: &str = "noisesoff-objects";

static ARCHIVE: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("packages");
    let _ = fs::remove_dir_all(&folder);
    let mut xtask = Command::new(env!("CARGO_BIN_EXE_xtask"));
    xtask.args(["package", &format!("linux-{PROCESSOR}"), "--to"]).arg(&folder);
    assert!(xtask.status().unwrap().success());
    let version = env!("CARGO_PKG_VERSION");
    folder.join(format!("noisesoff[v{version}](Linux-{PROCESSOR}-32)(Linux-{PROCESSOR}-64).dek"))
});

/// Someone with an empty home folder, far from the checkout.
struct User(tempfile::TempDir);

impl User {
    fn new() -> Self {
        Self(tempfile::Builder::new().prefix("Zoë at home ").tempdir().unwrap())
    }

    fn path(&self, inside: &str) -> PathBuf {
        self.0.path().join(inside)
    }

    /// Gives what it complained of.
    fn try_install(&self, archive: &Path, options: &[&str]) -> Result<(), String> {
        let mut xtask = Command::new(env!("CARGO_BIN_EXE_xtask"));
        xtask.arg("install").arg(archive).args(options).current_dir(self.path(""));
        let done = xtask.env("HOME", self.path("")).env_remove("XDG_CONFIG_HOME").output().unwrap();
        if done.status.success() { Ok(()) } else { Err(String::from_utf8(done.stderr).unwrap()) }
    }

    fn install(&self, archive: &Path) {
        self.try_install(archive, &[]).unwrap();
    }

    /// With no search path but Pd's own.
    fn pd(&self) -> Launch {
        let under = vec!["env".into(), format!("HOME={}", self.0.path().display()).into()];
        Launch { rate: 44_100, real_time: false, paths: Vec::new(), flags: Vec::new(), under }
    }

    /// `files` has spaces between them.
    fn zip(&self, name: &str, files: &str) -> PathBuf {
        let mut zip = zip::ZipWriter::new(fs::File::create(self.path(name)).unwrap());
        for file in files.split(' ') {
            zip.start_file(file, zip::write::SimpleFileOptions::default()).unwrap();
            zip.write_all(b"{}").unwrap();
        }
        zip.finish().unwrap();
        self.path(name)
    }
}

fn beside_archive(ending: &str) -> String {
    fs::read_to_string(format!("{}.{ending}", ARCHIVE.display())).unwrap()
}

#[test]
fn the_archive_follows_dekens_rules() {
    let zip = zip::ZipArchive::new(fs::File::open(&*ARCHIVE).unwrap()).unwrap();
    let names: Vec<_> = zip.file_names().map(|name| name.unwrap().into_owned()).collect();
    assert!(names.iter().all(|name| name.starts_with("noisesoff/")), "{names:?}");
    let holds = |name: &str| names.contains(&format!("noisesoff/{name}"));
    assert!(["README.deken.pd", "LICENSE-MIT.txt", "workshop/1-mode.pd"].into_iter().all(holds));

    let list = beside_archive("txt");
    for object in noisesoff_catalog::objects() {
        assert!(holds(&format!("{}.l_{PROCESSOR}", object.name)));
        assert!(holds(&format!("{}.linux-{PROCESSOR}-64.so", object.name)));
        assert!(list.lines().any(|line| line == format!("{}\t{}", object.name, object.summary)));
    }
    assert!(list.contains("\nhandle\tAn on-screen crank, for people with no Arduino.\n"), "{list}");

    let checksum = Command::new("sha256sum").arg(&*ARCHIVE).output().unwrap().stdout;
    assert_eq!(beside_archive("sha256").as_bytes(), &checksum[..64]);
}

#[test]
fn the_installed_wind_machine_plays_and_its_help_opens() {
    let user = User::new();
    user.install(&ARCHIVE);
    let score = Score::new("noisesoff/windmachine~ @seed 1", 1.0).at(0.0, "speed 1.5");
    let take = score.try_in_pd(user.pd()).unwrap();
    assert!(take.console.is_empty(), "{:?}", take.console);
    assert!(measure::peak(take.sound()) > -18.0);

    // As a user would: declare the library, and choose Help from the object's menu.
    let mut patch = Patch::default();
    patch.place("obj", 300, 300, "windmachine~");
    patch.after(0.0, "; pd-patch.pd done-popup 2 305 305; pd-windmachine~-help.pd vis 0; pd quit");
    let patch = patch.to_string().replacen('\n', "\n#X declare -path noisesoff;\n", 1);
    let console = user.pd().run(&patch).unwrap();
    assert!(console.is_empty(), "{console:?}");

    let others = fs::read_to_string(user.path(STANDARD).join("LICENSE-OTHERS.txt")).unwrap();
    assert!(others.contains("==== pd-sys ") && !others.contains("==== implib "));
}

#[test]
fn an_installed_panel_is_recorded_through_the_output() {
    let user = User::new();
    user.install(&ARCHIVE);
    let mut patch = Patch::default();
    let [panel, out] =
        ["noisesoff/windmachine-panel~", "noisesoff/noisesoff-out~"].map(|it| patch.object(it));
    for (message, to) in [("speed 1.5", panel), ("record take.wav", out)] {
        let cue = patch.after(1.0, message);
        patch.connect(cue, 0, to, 0);
    }
    (0..2).for_each(|side| patch.connect(panel, side, out, side));
    patch.after(1000.0, "; pd quit");
    assert_eq!(user.pd().run_in(&user.path(""), &patch).unwrap(), [""; 0]);
    assert!(measure::peak(Take::load(&user.path("take.wav")).unwrap().sound()) > -24.0);
}

#[test]
fn the_library_installs_from_the_source_and_plays() {
    let user = User::new();
    let mut xtask = Command::new(env!("CARGO_BIN_EXE_xtask"));
    assert!(xtask.args(["install", "--to"]).arg(user.path("show")).status().unwrap().success());
    let score = Score::new("noisesoff/windmachine~ @seed 1", 1.0).at(0.0, "speed 1.5");
    let take = score.try_in_pd(Launch { paths: vec![user.path("show")], ..user.pd() }).unwrap();
    assert!(take.console.is_empty() && measure::peak(take.sound()) > -18.0, "{:?}", take.console);
}

#[test]
fn every_object_loads_by_its_name_from_one_binary() {
    let user = User::new();
    user.install(&ARCHIVE);
    for object in noisesoff_catalog::objects() {
        let mut patch = Patch::default();
        patch.object(&format!("noisesoff/{}", object.name));
        patch.after(0.0, "; pd quit");
        assert_eq!(user.pd().run(&patch).unwrap(), [""; 0], "{}", object.name);

        let file = user.path(&format!("{STANDARD}/{}.l_{PROCESSOR}", object.name));
        assert!(file.metadata().unwrap().len() < 20_000, "{}", file.display());
        let summary = object.summary.as_bytes();
        assert!(!fs::read(file).unwrap().windows(summary.len()).any(|bytes| bytes == summary));
    }
}

#[test]
fn an_objects_file_copied_alone_says_what_it_lacks() {
    let user = User::new();
    user.install(&ARCHIVE);
    let name = format!("creak~.l_{PROCESSOR}");
    fs::copy(user.path(STANDARD).join(&name), user.path(&name)).unwrap();
    // Though a whole copy is loaded already, which may be of another version.
    let mut patch = Patch::default();
    ["noisesoff/crank", "creak~"].into_iter().for_each(|name| _ = patch.object(name));
    patch.after(0.0, "; pd quit");
    let console = user.pd().run_in(&user.path(""), &patch).unwrap().join("\n");
    let missing = format!("{}.l_{PROCESSOR}", user.path(OBJECTS).display());
    assert!(console.contains(&missing) && console.contains("whole noisesoff folder"), "{console}");
    assert!(console.contains("couldn't create") && !console.contains("depth"), "{console}");
}

#[test]
fn each_binary_is_of_its_precision_and_windows_could_link_it() {
    let user = User::new();
    user.try_install(&ARCHIVE, &["--to", "my show"]).unwrap();
    let listed = fs::read_to_string(rig::root().join("externals/pd/imports.def")).unwrap();
    for (extension, class_new) in [
        (format!("l_{PROCESSOR}"), "class_new"),
        (format!("linux-{PROCESSOR}-64.so"), "class_new64"),
    ] {
        let binary =
            fs::read(user.path(&format!("my show/noisesoff/{OBJECTS}.{extension}"))).unwrap();
        let mut from_pd = Vec::new();
        for import in object::File::parse(&*binary).unwrap().imports().unwrap().flatten() {
            if let (NameOrOrdinal::Name(name), b"") = (import.name(), import.library()) {
                from_pd.extend((!import.is_weak()).then(|| str::from_utf8(name).unwrap()));
            }
        }
        assert!(from_pd.contains(&class_new), "{from_pd:?}");
        from_pd.retain(|name| !listed.lines().any(|line| line.split(' ').next() == Some(name)));
        assert!(from_pd.is_empty(), "add to externals/pd/imports.def: {from_pd:?}");
    }
}

#[test]
fn an_update_goes_where_deken_put_the_library_and_keeps_the_users_files() {
    let user = User::new();
    let library = user.path("Documents/Pd/externals/noisesoff");
    fs::create_dir_all(&library).unwrap();
    for name in ["my piece.pd", "handle.pd"] {
        fs::write(library.join(name), "old").unwrap();
    }
    user.install(&ARCHIVE);
    assert_eq!(fs::read_to_string(library.join("my piece.pd")).unwrap(), "old");
    assert!(fs::read_to_string(library.join("handle.pd")).unwrap().starts_with("#N canvas"));
    assert!(!user.path(STANDARD).exists());
}

#[test]
fn an_update_sets_aside_what_the_library_has_dropped_and_nothing_else() {
    let user = User::new();
    user.install(&ARCHIVE);
    let library = user.path(STANDARD);
    let list = library.join("noisesoff-files.txt");
    let listed = fs::read_to_string(&list).unwrap();
    assert!(listed.lines().any(|line| line == "workshop/1-mode.pd"), "{listed}");
    fs::write(&list, listed + "dropped.pd\n../neighbour.pd\n").unwrap();
    let kept = ["dropped.pd.old", "mine.pd", "../neighbour.pd", "crank.m_amd64"];
    for name in kept.into_iter().chain(["dropped.pd"]) {
        fs::write(library.join(name), name).unwrap();
    }
    user.install(&ARCHIVE);
    let read = |name| fs::read_to_string(library.join(name)).unwrap();
    assert_eq!(kept.map(read), kept);
    assert_eq!(read("dropped.pd.old2"), "dropped.pd");
    assert!(!library.join("dropped.pd").exists());
}

/// It had no list of its files, and `walker~` was a patch.
#[test]
fn an_update_of_the_first_release_leaves_no_patch_under_an_objects_name() {
    let user = User::new();
    let library = user.path("Documents/Max 9/Packages/noisesoff");
    fs::create_dir_all(library.join("patchers")).unwrap();
    fs::write(library.join("patchers/walker~.maxpat"), "edited").unwrap();
    user.install(&user.zip("max.zip", "noisesoff/package-info.json"));
    assert!(!library.join("patchers/walker~.maxpat").exists());
    assert_eq!(fs::read_to_string(library.join("patchers/walker~.maxpat.old")).unwrap(), "edited");
}

/// Someone who unpacks an update by hand keeps the patches that have since become objects.
#[test]
fn pd_prefers_an_object_to_a_stale_patch_of_its_name() {
    let user = User::new();
    user.install(&ARCHIVE);
    let (mut stale, mut patch) = (Patch::default(), Patch::default());
    stale.object("no-such-object");
    for object in noisesoff_catalog::objects() {
        let file = user.path(&format!("{STANDARD}/{}.pd", object.name));
        fs::write(file, stale.to_string()).unwrap();
        patch.object(&format!("noisesoff/{}", object.name));
    }
    patch.after(0.0, "; pd quit");
    assert_eq!(user.pd().run(&patch).unwrap(), [""; 0]);
}

#[test]
fn a_max_package_goes_to_each_max_that_is_there() {
    let user = User::new();
    let package = user.zip("max.zip", "noisesoff/package-info.json");
    let complaint = user.try_install(&package, &[]).unwrap_err();
    assert!(complaint.contains("no Max 8 or Max 9 folder"), "{complaint}");
    fs::create_dir_all(user.path("Documents/Max 9")).unwrap();
    user.install(&package);
    assert!(user.path("Documents/Max 9/Packages/noisesoff/package-info.json").exists());
    assert!(!user.path("Documents/Max 8").exists());
}

#[test]
fn each_plug_in_goes_where_its_hosts_look_unless_it_is_for_another_system() {
    let user = User::new();
    let zip =
        |code: &str| user.zip("plugins.zip", &format!("noisesoff/noisesoff.clap noisesoff/{code}"));
    let windows = zip("noisesoff.vst3/Contents/x86_64-win/noisesoff.vst3");
    assert!(user.try_install(&windows, &[]).unwrap_err().contains("are not for linux"));
    assert!(!user.path(".clap").exists());

    let code = format!("noisesoff.vst3/Contents/{}-linux/noisesoff.so", std::env::consts::ARCH);
    user.install(&zip(&code));
    assert!(user.path(".clap/noisesoff.clap").is_file() && user.path(".vst3").join(code).is_file());
}

#[test]
fn a_wrong_archive_is_refused_with_its_cause_and_nothing_is_written() {
    let user = User::new();
    fs::write(user.path("cut.dek"), &fs::read(&*ARCHIVE).unwrap()[..100_000]).unwrap();
    for (archive, cause) in [
        (user.path("missing.dek"), "cannot read"),
        (user.path("cut.dek"), "not a whole .dek or .zip file"),
        (user.zip("other.dek", "zexy/zexy.l_amd64"), "holds no built noisesoff"),
        (user.zip("mac.dek", "noisesoff/windmachine~.d_fat"), "it is for macos, and this is linux"),
    ] {
        let complaint = user.try_install(&archive, &[]).unwrap_err();
        assert!(complaint.contains(cause), "{complaint}");
    }
    assert!(user.try_install(&ARCHIVE, &["--to"]).unwrap_err().contains("--to needs a folder"));
    assert!(!user.path(".local").exists());
}
