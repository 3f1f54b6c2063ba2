//! The objects as a WebAssembly module with no imports. `page/core/wasm.js` is the other side.
//!
//! As in every host there are two halves, here in two instances of the module. The [`control`] checks
//! messages as text, on the page's thread. The [`engine`] takes what they come to, as numbers, on
//! the audio thread.

mod control;
mod engine;

use noisesoff::Description;

/// The objects that make sound. The page names one by its place among them.
fn objects() -> impl Iterator<Item = &'static Description> {
    noisesoff::OBJECTS.iter().copied().filter(|object| object.signal_outlets() > 0)
}

/// The creation argument that gives `object` two channels, if it can have them.
fn stereo(object: &Description) -> Option<&'static str> {
    object.message("channels").map(|_| "@channels 2")
}
