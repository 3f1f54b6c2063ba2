//! The objects as CLAP and VST3 plug-ins, all in one binary. docs/plugins.md is their manual.
//!
//! A plug-in is a [`Product`]: an object of the core, and how keys play it. Its parameters,
//! presets and saved state all come from the object's description.

mod adapter;
mod engine;
mod keys;
mod knobs;
mod product;
mod sound;
mod state;
mod stereo;
mod weather;

#[doc(hidden)]
pub use entry::clap_entry;
pub use product::{PRODUCTS, Product};

/// The entry points that hosts look for.
#[allow(missing_docs, clippy::undocumented_unsafe_blocks, reason = "the framework's own code")]
mod entry {
    use crate::PRODUCTS;
    use crate::adapter::Adapter;

    macro_rules! export {
        ($($index:literal)+) => {
            const _: () = assert!([$($index),+].len() == PRODUCTS.len());
            nice_plug::nice_export_clap!($(Adapter<$index>),+);
            nice_plug::nice_export_vst3!($(Adapter<$index>),+);
        };
    }
    export!(0 1 2 3 4 5 6 7 8 9 10);
}
