//! Rain all round the listener. Drops fall evenly over the ground, so the square of a drop's distance
//! is uniform: countless far ones merge into a bed, and a few near ones stand out.

pub mod bubbles;
mod drops;
mod ground;
mod rainfall;
mod shower;
mod surface;
mod veil;

pub use drops::Drop;
pub use ground::{Ground, Landing};
pub use rainfall::{Rainfall, Reach};
pub use shower::{CLOSE, Shower};
pub use surface::{NAMES, SURFACES, Surface};
pub use veil::{Gusts, Veil};
