//! One physical part a file.

pub mod absorption;
pub mod air;
pub mod body;
pub mod chime;
pub mod cloth;
pub mod crumpling;
pub mod friction;
pub mod impact;
pub mod latch;
pub mod lightning;
pub mod load;
pub mod mode;
pub mod rain;
pub mod resonator;
pub mod scrape;
pub mod slat;
pub mod stick_slip;
pub mod whistle;
