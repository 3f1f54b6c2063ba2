//! Plays the objects, in real Pd or directly, and measures what comes out. The tests, the demo, the
//! benchmark and the pictures all use it.

#[cfg(unix)]
mod cable;
mod contrast;
mod direct;
pub mod measure;
pub mod ordinary;
pub mod patch;
pub mod pd;
mod score;
pub mod signals;
mod take;
pub mod texture;

#[cfg(unix)]
pub use cable::Cable;
pub use contrast::Contrast;
pub use direct::Player;
pub use score::Score;
pub use take::{Heard, Take};

/// The root of the checkout.
pub fn root() -> &'static std::path::Path {
    std::path::Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the rig is in the workspace")
}
