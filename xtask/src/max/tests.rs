//! Reads back the adapter as it is linked for Max's systems. Signatures are checked as they are made.

use super::{ADAPTER, KIND, external, identifier};
use crate::cross::static_library::StaticLibrary;
use crate::cross::{self, macos};

fn holds(binary: &[u8], text: &str) -> bool {
    binary.windows(text.len()).any(|bytes| bytes == text.as_bytes())
}

/// One of the Mac's processors, to save building Rust's library again: packaging inspects both.
#[test]
fn an_external_is_linked_as_max_expects_and_holds_its_own_object_alone() {
    for triple in [cross::WINDOWS_X64, cross::MACOS_ARM64] {
        let adapter = StaticLibrary::build(ADAPTER, &["two-objects"], triple).unwrap();
        for name in ["creak~", "encoder"] {
            let binary = external(name, &adapter).unwrap();
            let held = noisesoff_catalog::objects().filter(|object| holds(&binary, object.summary));
            assert_eq!(held.map(|object| object.name).collect::<Vec<_>>(), [name], "{triple}");
        }
    }
}

#[test]
fn a_bundle_says_what_the_sdk_has_it_say() {
    let info = macos::info("creak~", &identifier("creak~"), KIND);
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let list = roxmltree::Document::parse_with_options(&info, options).unwrap();
    let entry = |key: &str| {
        let key = format!("CFBundle{key}");
        let key = list.descendants().find(|it| it.has_tag_name("key") && it.text() == Some(&key));
        key.unwrap().next_sibling_element().unwrap().text().unwrap()
    };
    assert_eq!(
        ["PackageType", "Signature", "Executable", "Identifier"].map(entry),
        ["iLaX", "max2", "creak~", "noisesoff.creak-tilde"]
    );
}
