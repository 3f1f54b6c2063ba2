//! Links for Windows with MinGW's runtime and LLVM's linker. GNU's keeps every function, because
//! the unwind tables refer to them all, and Debian's GCC can call no other.

use super::rust;
use crate::system;
use anyhow::{Context, Result};
use std::path::PathBuf;
use std::process::Command;

/// What rustc links last, in its order.
pub const RUNTIME: [&str; 10] = [
    "-lgcc_eh",
    "-l:libpthread.a",
    "-lmsvcrt",
    "-lmingwex",
    "-lmingw32",
    "-lgcc",
    "-lmsvcrt",
    "-lmingwex",
    "-luser32",
    "-lkernel32",
];

pub fn gcc() -> Command {
    Command::new("x86_64-w64-mingw32-gcc")
}

/// Links a DLL with no symbols and no unused code. Add its inputs, and then [`RUNTIME`].
pub fn dll_linker() -> Result<Command> {
    let mut lld = Command::new(rust::lld()?);
    lld.args(["-flavor", "gnu", "-m", "i386pep", "--shared", "--gc-sections", "--strip-all"]);
    lld.args(["--entry", "DllMainCRTStartup"]).arg(find("dllcrt2.o")?);
    for library in ["libgcc.a", "libkernel32.a"] {
        lld.arg("-L").arg(find(library)?.parent().context("MinGW is incomplete")?);
    }
    Ok(lld)
}

fn find(file: &str) -> Result<PathBuf> {
    Ok(system::output(gcc().arg(format!("-print-file-name={file}")))?.trim_end().into())
}
