//! The Pure Data adapter, generic over the object description.
//!
//! The library holds every object and is installed once under each object's name, because Pd
//! looks for a file, and in it an entry point, named after what was typed.

mod class;
mod clonable;
mod host;
mod instance;
mod mouse;
mod outlets;

macro_rules! entry_points {
    ($($symbol:literal => $module:ident,)+) => {$(
        #[unsafe(export_name = concat!($symbol, "_setup"))]
        extern "C" fn $module() {
            class::register($symbol);
        }
    )+};
}

noisesoff_catalog::with_objects!(entry_points);
