//! What can be known of a binary without the system that runs it.

use crate::{cross, pd_library};
use anyhow::{Context, Result, bail, ensure};
use object::read::elf::{ElfFile32, SectionHeader};
use object::{BinaryFormat, Endianness, File, ImportFlags, NameOrOrdinal, Object};

/// The libraries that every such system has, in lower case; `*` stands for any ending.
const ALWAYS_THERE: &[&str] = &[
    // Linux
    "ld-linux*",
    "libc.so.6",
    "libdl.so.2",
    "libm.so.6",
    "libpthread.so.0",
    // macOS
    "/system/library/frameworks/*",
    "/usr/lib/*",
    // Windows 10
    "advapi32.dll",
    "api-ms-win-core-*",
    "bcryptprimitives.dll",
    "cfgmgr32.dll",
    "combase.dll",
    "dbghelp.dll",
    "kernel32.dll",
    "msvcrt.dll",
    "ntdll.dll",
    "ole32.dll",
    "oleaut32.dll",
    "setupapi.dll",
    "shell32.dll",
    "user32.dll",
    "userenv.dll",
    "ws2_32.dll",
];

/// In bytes, as there is a copy for each object. It is 6 kB on Linux, and most on macOS.
const LARGEST_LOADER: usize = 150_000;

/// Fails unless `binary` offers every object to a Pd of its precision.
pub fn pd_objects(binary: &[u8], triple: &str, double: bool) -> Result<()> {
    let (pd, class_new) =
        if double { ("pd64.dll", "class_new64") } else { ("pd.dll", "class_new") };
    let imports = loads_everywhere(binary, triple, pd_entry_points(), Some(pd))?;
    let registers = imports.iter().any(|name| name == class_new);
    ensure!(registers, "it does not call {class_new}, so it is of the wrong precision");
    Ok(())
}

pub fn pd_loader(binary: &[u8], triple: &str) -> Result<()> {
    ensure!(binary.len() <= LARGEST_LOADER, "the loader has grown to {} bytes", binary.len());
    let imports = loads_everywhere(binary, triple, pd_entry_points(), None)?;
    // A linker for Linux or macOS lets this pass, and then Pd cannot load the file.
    if let Some(name) = imports.iter().find(|name| name.contains("rust")) {
        bail!("the loader can panic: it needs {name}, from Rust's standard library");
    }
    Ok(())
}

/// Fails unless `binary` is both a CLAP and a VST3 plug-in.
pub fn plugins(binary: &[u8], triple: &str) -> Result<()> {
    let start = match File::parse(binary)?.format() {
        BinaryFormat::MachO => "bundleEntry",
        BinaryFormat::Pe => "InitDll",
        _ => "ModuleEntry",
    };
    let entry_points = ["clap_entry", "GetPluginFactory", start].map(str::to_owned);
    loads_everywhere(binary, triple, entry_points, None).map(drop)
}

/// As `sys_do_load_lib` spells them, in Pd's s_loader.c.
fn pd_entry_points() -> impl Iterator<Item = String> {
    pd_library::classes().map(|name| match name.replace('~', "_tilde") {
        name if name.contains('-') => format!("setup_{}", name.replace('-', "0x2d")),
        name => format!("{name}_setup"),
    })
}

/// Fails unless `binary` has these entry points, and needs nothing that a user might not have
/// besides the library of its `host`. Gives the names that it imports.
fn loads_everywhere(
    binary: &[u8],
    triple: &str,
    entry_points: impl IntoIterator<Item = String>,
    host: Option<&str>,
) -> Result<Vec<String>> {
    let file = File::parse(binary)?;
    let plain = |name: NameOrOrdinal<&[u8]>| match name {
        NameOrOrdinal::Name(name) => {
            let prefix = if file.format() == BinaryFormat::MachO { "_" } else { "" };
            String::from_utf8_lossy(name).replacen(prefix, "", 1)
        }
        NameOrOrdinal::Ordinal(number) => number.to_string(),
    };
    let exports = file.exports()?.map(|export| Ok(plain(export?.name())));
    let exports = exports.collect::<Result<Vec<_>>>()?;
    for entry in entry_points {
        ensure!(exports.contains(&entry), "it does not export {entry}");
    }
    for library in file.import_libraries()? {
        let library = String::from_utf8_lossy(library?.name()).to_lowercase();
        ensure!(host == Some(&library) || is_always_there(&library), "it needs {library}");
    }
    if triple == cross::LINUX_ARM {
        suits_the_first_raspberry_pi(binary)?;
    }
    let glibc = cross::glibc(triple);
    let mut names = Vec::new();
    for import in file.imports()? {
        let import = import?;
        let name = plain(import.name());
        if let ImportFlags::Elf { version: Some(version), .. } = import.flags() {
            let version = String::from_utf8_lossy(version);
            ensure!(!is_after(&version, glibc), "{name} needs {version}, which is after {glibc}");
        }
        names.push(name);
    }
    Ok(names)
}

fn is_always_there(library: &str) -> bool {
    ALWAYS_THERE.iter().any(|known| match known.strip_suffix('*') {
        Some(start) => library.starts_with(start),
        None => library == *known,
    })
}

fn is_after(version: &str, glibc: &str) -> bool {
    let numbers = |text: &str| -> Vec<u32> { text.split('.').flat_map(str::parse).collect() };
    version.strip_prefix("GLIBC_").is_some_and(|needed| numbers(needed) > numbers(glibc))
}

/// The linker records the most that any part of the binary asks of the processor, in the tags of
/// Arm's "Addenda to the ABI". Debian's Pd is for ARMv7, so qemu would not show this.
fn suits_the_first_raspberry_pi(binary: &[u8]) -> Result<()> {
    let file = ElfFile32::<Endianness>::parse(binary)?;
    let section = file.section_by_name(".ARM.attributes").context("it names no processor")?;
    for vendor in section.elf_section_header().attributes(file.endian(), binary)?.subsections()? {
        for group in vendor?.subsubsections() {
            let mut tags = group?.attributes();
            while let Some(tag) = tags.read_tag()? {
                if matches!(tag, 4 | 5 | 67) {
                    tags.read_string()?;
                    continue;
                }
                match (tag, tags.read_integer()?) {
                    (6, 8 | 10..) => bail!("it needs a processor after ARMv6"),
                    (10, 3..) | (12, 1..) => bail!("it needs more than VFPv2"),
                    _ => {}
                }
            }
        }
    }
    Ok(())
}
