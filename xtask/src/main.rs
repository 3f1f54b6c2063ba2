//! The commands behind `scripts/`. On Windows, `cargo xtask build` is `scripts/build`, and so on.

mod archive;
mod bench;
mod concert;
mod cross;
mod demo;
mod firmware;
mod install;
mod max;
mod package;
mod pd_library;
mod pictures;
mod platform;
mod plugins;
mod render;
mod system;
mod test;
mod web;

use anyhow::{Result, bail};
use std::path::PathBuf;
use std::process::ExitCode;

const USAGE: &str = "usage: cargo xtask COMMAND

  build                     build the Pd library in dist/pd/noisesoff
  max                       build the Max package in dist/max/noisesoff
  max --documents FOLDER    write only its patches and reference pages
  plugins                   build the CLAP and VST3 plug-ins in dist/plugins
  demo [--render FILE.wav]  open the wind machine in Pd, or render it
  demo --web [--port N]     serve the web page to this machine, and open it
  web                       build the web page in dist/web
  web --cost                time each object in Chromium, beside the native core
  test [ARGUMENTS]          run the tests; arguments go to cargo test
  test --quick [ARGUMENTS]  run only those of the core, the patches and Pd
  test --pages              run only those of the web pages, in Chromium
  test --arm64 [ARGUMENTS]  run them for arm64 Linux, under qemu; --arm is for 32-bit ARM
  install [WHAT] [--to FOLDER]
                            install for this user: pd (the default), max, plugins, or a .dek or .zip file
  package [PART]... [--to FOLDER]
                            make a release in dist/packages, or some parts of it: linux-amd64,
                            linux-arm64, linux-arm, windows, macos, sources, max, plugins, plugins-SYSTEM;
                            or native, for this machine
  concert [--address IP] [--port N] [--title TEXT] [--wifi NAME] [--wifi-password TEXT]
          [--to FOLDER] [--no-patch]
                            make a concert's page and poster in dist/concert, and start its server
  bench [SDT]               time every object in Pd; SDT is the folder of its Pd library
  pictures                  make docs/pictures and docs/sounds again
  render FILE.wav SECONDS 'OBJECT' [--rate HZ] [--input FILE.wav] ['MS MESSAGES']...
                            play an object in Pd, and save its sound
  cross PACKAGE TRIPLE [FEATURE]...
                            build a shared library for another system, and print its path
  reference                 write docs/objects.md from the objects' descriptions";

/// Splits `--to FOLDER` from the other arguments.
fn take_destination<'a>(mut arguments: &[&'a str]) -> Result<(Vec<&'a str>, Option<PathBuf>)> {
    let (mut others, mut folder) = (Vec::new(), None);
    loop {
        arguments = match arguments {
            [] => return Ok((others, folder)),
            ["--to"] | ["--to", "", ..] => bail!("--to needs a folder"),
            ["--to", chosen, rest @ ..] => {
                folder = Some(std::path::absolute(chosen)?);
                rest
            }
            [flag, ..] if flag.starts_with("--") => bail!("there is no option {flag}; try --help"),
            [other, rest @ ..] => {
                others.push(*other);
                rest
            }
        };
    }
}

fn run(arguments: &[&str]) -> Result<()> {
    match arguments {
        [] | ["help"] | [.., "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        ["build"] => pd_library::build().map(|folder| println!("Built {}", folder.display())),
        ["demo"] => demo::open(),
        ["demo", "--render", file] => demo::render(file.as_ref()),
        ["demo", "--web", options @ ..] => web::demo(options),
        ["web"] => web::build().map(|folder| println!("Built {}", folder.display())),
        ["web", "--cost"] => web::cost::report(),
        ["test", "--arm64", rest @ ..] => cross::qemu::test(rest),
        ["test", "--arm", rest @ ..] => cross::qemu::test_32_bit(rest),
        ["test", "--quick", rest @ ..] => test::quick(rest),
        ["test", "--pages"] => test::pages(),
        ["test", rest @ ..] => test::run(rest),
        ["install", rest @ ..] => {
            take_destination(rest).and_then(|(what, to)| install::run(&what, to))
        }
        ["package", rest @ ..] => {
            take_destination(rest).and_then(|(parts, to)| package::run(parts, to))
        }
        ["render", file, seconds, object, rest @ ..] => {
            render::run(file.as_ref(), seconds, object, rest)
        }
        ["cross", package, triple, features @ ..] => {
            cross::build(package, features, triple).map(|file| println!("{}", file.display()))
        }
        ["max"] => max::build().map(|folder| println!("Built {}", folder.display())),
        ["max", "--documents", folder] => max::add_documents(folder.as_ref()),
        ["bench"] => bench::run(None),
        ["bench", sdt] => bench::run(Some(sdt.as_ref())),
        ["concert", rest @ ..] => concert::run(rest),
        ["plugins"] => plugins::build().map(|folder| println!("Built {}", folder.display())),
        ["pictures"] => pictures::make(),
        ["reference"] => {
            system::write(&rig::root().join("docs/objects.md"), patches::objects_page()?)
        }
        _ => bail!("cannot make sense of '{}'\n\n{USAGE}", arguments.join(" ")),
    }
}

fn main() -> ExitCode {
    let arguments: Vec<String> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    match run(&arguments.iter().map(String::as_str).collect::<Vec<_>>()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
