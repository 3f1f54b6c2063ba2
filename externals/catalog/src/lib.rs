//! Every object that the hosts offer: those of the core, and those that touch the outside world.

mod cuesheet;
pub mod disk;
pub mod settings_file;
mod text_file;

use noisesoff::Description;

#[doc(hidden)]
pub use noisesoff::with_objects as with_core_objects;

/// Hands `$then!` every object's name as a C identifier, in the order of [`objects`].
#[macro_export]
macro_rules! with_objects {
    ($then:ident) => {
        $crate::with_core_objects! { $then, "encoder" => encoder, "cuesheet" => cuesheet, }
    };
}

const OTHERS: &[&Description] = &[&noisesoff_encoder::DESCRIPTION, &cuesheet::DESCRIPTION];

/// Every object.
pub fn objects() -> impl Iterator<Item = &'static Description> {
    noisesoff::OBJECTS.iter().chain(OTHERS).copied()
}

/// The object with this name.
pub fn find(name: &str) -> Option<&'static Description> {
    objects().find(|description| description.name == name)
}

/// [`find`] for a constant, so that a binary need not hold the other objects.
///
/// # Panics
/// If there is no such object; in a constant, that stops the build.
pub const fn named(name: &str) -> &'static Description {
    const fn among(mut rest: &[&'static Description], name: &str) -> Option<&'static Description> {
        while let [object, others @ ..] = rest {
            if object.name.as_bytes().eq_ignore_ascii_case(name.as_bytes()) {
                return Some(object);
            }
            rest = others;
        }
        None
    }
    match (among(noisesoff::OBJECTS, name), among(OTHERS, name)) {
        (Some(object), _) | (_, Some(object)) => object,
        _ => panic!("no object has that name"),
    }
}
