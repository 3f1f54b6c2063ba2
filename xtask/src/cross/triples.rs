//! The systems that we release for, by Rust's names for them.

pub const LINUX_X64: &str = "x86_64-unknown-linux-gnu";
pub const LINUX_ARM64: &str = "aarch64-unknown-linux-gnu";
/// ARMv6 with VFPv2, which every Raspberry Pi has and every later 32-bit processor runs.
pub const LINUX_ARM: &str = "arm-unknown-linux-gnueabihf";
pub const MACOS_X64: &str = "x86_64-apple-darwin";
pub const MACOS_ARM64: &str = "aarch64-apple-darwin";
pub const WINDOWS_X64: &str = "x86_64-pc-windows-gnu";
/// With 128-bit vectors.
pub const WASM: &str = "wasm32-unknown-unknown";
pub const TRIPLES: [&str; 7] =
    [LINUX_X64, LINUX_ARM64, LINUX_ARM, MACOS_X64, MACOS_ARM64, WINDOWS_X64, WASM];

/// The oldest glibc that a Linux build runs on: Debian 10's, or for Bela Debian 9's.
pub fn glibc(triple: &str) -> &'static str {
    if triple == LINUX_ARM { "2.24" } else { "2.28" }
}

/// The oldest macOS that a build runs on.
pub fn oldest_macos(triple: &str) -> &'static str {
    if triple == MACOS_ARM64 { "11.0" } else { "10.13" }
}
