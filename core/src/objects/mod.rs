//! One file or folder an object: its tables and its behaviour.

mod aeolis;
mod chimeball;
mod clothwg;
mod crank;
mod creak;
mod crumple;
mod footstep;
mod machine;
mod rain;
mod ratchet;
mod shaft;
mod slat_settings;
mod thunder;
mod tumbler;
mod walker;
mod windmachine;
mod windslat;

use crate::Description;

/// The one list of objects. It hands `$then!` each object's name as a C identifier (Pd looks for
/// an entry point named so) and its description.
#[doc(hidden)]
#[macro_export]
macro_rules! with_objects {
    ($then:ident $(, $($more:tt)*)?) => {
        $then! {
            "windmachine_tilde" => windmachine,
            "windslat_tilde" => windslat,
            "clothwg_tilde" => clothwg,
            "crank" => crank,
            "aeolis_tilde" => aeolis,
            "chimeball_tilde" => chimeball,
            "crumple_tilde" => crumple,
            "footstep" => footstep,
            "walker_tilde" => walker,
            "tumbler_tilde" => tumbler,
            "ratchet_tilde" => ratchet,
            "creak_tilde" => creak,
            "rain_tilde" => rain,
            "thunder_tilde" => thunder,
            $($($more)*)?
        }
    };
}

macro_rules! descriptions {
    ($($symbol:literal => $module:ident,)+) => { &[$(&$module::DESCRIPTION,)+] };
}

/// Every object that needs nothing from the outside world.
pub static OBJECTS: &[&Description] = with_objects!(descriptions);
