//! The Max adapter, generic over the object description.
//!
//! Max looks for a file named after what was typed, and calls its `ext_main`. This library has an
//! entry point for each object, and an external is `ext_main.c` linked to one of them.

mod attributes;
mod class;
mod clock;
mod control;
mod engine;
mod files;
mod host;
mod instance;
mod message;
mod object;
mod patcher;
mod ports;
mod queue;
mod route;
mod sdk;
mod state;

/// Each entry point refers to its own object alone, so that a linker can drop the others.
macro_rules! entry_points {
    ($($symbol:literal => $object:ident,)+) => {$(
        const _: () = {
            const NAME: &str = if $symbol.len() == stringify!($object).len() {
                $symbol
            } else {
                concat!(stringify!($object), "~")
            };

            #[unsafe(export_name = concat!("noisesoff_register_", $symbol))]
            extern "C" fn register() {
                host::guarded(|| class::register(const { noisesoff_catalog::named(NAME) }));
            }
        };

        // Zig's linker ignores a list of exports, and keeps whatever is not hidden.
        #[cfg(target_os = "macos")]
        std::arch::global_asm!(concat!(".private_extern _noisesoff_register_", $symbol));
    )+};
}

#[cfg(not(feature = "two-objects"))]
noisesoff_catalog::with_objects!(entry_points);
#[cfg(feature = "two-objects")]
entry_points! { "creak_tilde" => creak, "encoder" => encoder, }
