//! Every object that the hosts offer: those of the core, and those that touch the outside world.

pub mod disk;
pub mod settings_file;

use noisesoff::Description;

#[doc(hidden)]
pub use noisesoff::with_objects as with_core_objects;

/// Hands `$then!` every object's name as a C identifier, in the order of [`objects`].
#[macro_export]
macro_rules! with_objects {
    ($then:ident) => {
        $crate::with_core_objects! { $then, "encoder" => encoder, }
    };
}

/// Every object.
pub fn objects() -> impl Iterator<Item = &'static Description> {
    noisesoff::OBJECTS.iter().copied().chain([&noisesoff_encoder::DESCRIPTION])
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
    const fn has_name(object: &Description, name: &str) -> bool {
        object.name.as_bytes().eq_ignore_ascii_case(name.as_bytes())
    }
    let mut rest = noisesoff::OBJECTS;
    while let [object, others @ ..] = rest {
        if has_name(object, name) {
            return object;
        }
        rest = others;
    }
    assert!(has_name(&noisesoff_encoder::DESCRIPTION, name), "no object has that name");
    &noisesoff_encoder::DESCRIPTION
}
