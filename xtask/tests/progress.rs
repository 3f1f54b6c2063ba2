//! What the commands print before they begin.
#![cfg(unix)]

use std::fs;
use std::process::Command;

#[test]
fn each_command_shows_progress_while_it_compiles_and_otherwise_adds_nothing() {
    // Our scripts and alias, around a stand-in that takes a second to build.
    let checkout = tempfile::tempdir().unwrap();
    let path = |inside: &str| checkout.path().join(inside);
    ["xtask/src", ".cargo", "scripts"].iter().for_each(|it| fs::create_dir_all(path(it)).unwrap());
    for (file, text) in [
        ("Cargo.toml", "[workspace]\nresolver = '3'\nmembers = ['xtask']"),
        ("xtask/Cargo.toml", "[package]\nname = 'xtask'\nedition = '2024'"),
        ("xtask/build.rs", "fn main() { std::thread::sleep(std::time::Duration::from_secs(1)) }"),
        ("xtask/src/main.rs", "fn main() { print!(\"{}\", std::env::args().nth(1).unwrap()) }"),
    ] {
        fs::write(path(file), text).unwrap();
    }
    fs::copy(rig::root().join(".cargo/config.toml"), path(".cargo/config.toml")).unwrap();
    let mut scripts = Vec::new();
    for script in fs::read_dir(rig::root().join("scripts")).unwrap().map(Result::unwrap) {
        fs::copy(script.path(), path("scripts").join(script.file_name())).unwrap();
        scripts.extend(script.file_name().into_string().ok().filter(|name| name != "xtask"));
    }
    let run = |command: &mut Command| {
        let done = command.env("CARGO_TARGET_DIR", path("target")).output().unwrap();
        [done.stdout, done.stderr].map(|text| String::from_utf8(text).unwrap())
    };
    let script = |name: &str| run(Command::new(path("scripts").join(name)).current_dir("/"));
    let alias =
        |name: &str| run(Command::new(env!("CARGO")).args(["xtask", name]).current_dir(path("")));

    for start in [&script as &dyn Fn(&str) -> [String; 2], &alias] {
        let _ = fs::remove_dir_all(path("target"));
        let [said, progress] = start("demo");
        assert!(said == "demo" && progress.contains("/3: xtask"), "{said} {progress}");
        scripts.iter().for_each(|name| assert_eq!(start(name), [name, ""]));
    }
}
