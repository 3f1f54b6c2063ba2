//! The Pure Data adapter, generic over the object description.
//!
//! The library holds every object. Pd reaches it through `externals/pd-loader`, which calls the
//! entry point that is named after what was typed.

mod canvas;
mod class;
mod clonable;
mod host;
mod instance;
mod mouse;
mod multichannel;
mod outlets;
mod record;
mod small_class;
mod unplugged;

macro_rules! entry_points {
    ($($symbol:literal => $module:ident,)+) => {$(
        #[unsafe(export_name = concat!($symbol, "_setup"))]
        extern "C" fn $module() {
            mouse::guard_library();
            class::register($symbol);
        }
    )+};
}

noisesoff_catalog::with_objects!(entry_points);
