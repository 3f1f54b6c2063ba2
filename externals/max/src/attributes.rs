//! Parameters as Max's attributes: for the inspector, `attrui`, `pattr` and the saved patcher.

use crate::host;
use crate::message::RawMessage;
use crate::object::{MaxObject, visit};
use crate::sdk::{self, method, t_atom, t_class, t_max_err, t_object};
use noisesoff::{Atom, Description, Kind, Message, Role};
use std::ffi::{CStr, c_long};
use std::ptr::null_mut;

/// # Safety
/// `class` is one of Max's, not yet registered, whose objects are [`MaxObject`]s.
pub unsafe fn add(class: *mut t_class, description: &Description) {
    let in_group = |group| description.parameters().filter(move |it| it.group == group);
    for (parameter, place) in description.groups().into_iter().flat_map(in_group).zip(1..) {
        let (name, own_type) = (parameter.name, type_of(parameter));
        // SAFETY: by this function's contract; `get` and `set` have the signatures of accessors.
        unsafe { declare(class, name, own_type, get as method, set as method) };
        // SAFETY: the attribute exists.
        let note = |key: &CStr, kind: &str, words: &[Atom<'_>]| unsafe {
            annotate(class, name, key, kind, words);
        };
        let word = |key: &CStr, text: &str| note(key, "symbol", &[Atom::Symbol(text)]);
        let menu = |items: Vec<Atom<'_>>| {
            word(c"style", "enum");
            note(c"enumvals", "atom", &items);
        };
        word(c"label", &label(parameter));
        word(c"category", parameter.group);
        note(c"order", "long", &[Atom::Number(place.into())]);
        note(c"default", own_type, &parameter.default().atoms().collect::<Vec<_>>());
        if description.main_parameters().any(|main| main.id == parameter.id) {
            note(c"basic", "long", &[Atom::Number(1.0)]);
        }
        // A patcher that was saved while it played must open in silence, with its pedal up.
        if parameter.role != Role::Drive && !parameter.held {
            note(c"save", "long", &[Atom::Number(1.0)]);
        }
        match parameter.kind {
            Kind::Switch => word(c"style", "onoff"),
            Kind::Choice(words) => menu(words.iter().copied().map(Atom::Symbol).collect()),
            Kind::Steps(steps) => menu(steps.iter().copied().map(Atom::Number).collect()),
            // These only guide the inspector. `Control` clamps, and says so.
            Kind::Number | Kind::Whole => {
                note(c"min", own_type, &[Atom::Number(parameter.min)]);
                note(c"max", own_type, &[Atom::Number(parameter.max)]);
            }
            _ => {}
        }
    }
}

/// # Safety
/// `class` is not yet registered, and `get` and `set` are accessors for its objects.
pub unsafe fn declare(class: *mut t_class, name: &str, kind: &str, get: method, set: method) {
    // SAFETY: by this function's contract.
    unsafe {
        let attribute = sdk::attribute_new(host::c_string(name), host::symbol(kind), 0, get, set);
        sdk::class_addattr(class, attribute);
    }
}

/// What the macros CLASS_ATTR_LABEL, CLASS_ATTR_SAVE and their kin come to.
///
/// # Safety
/// `class` has the attribute `name`.
pub unsafe fn annotate(
    class: *mut t_class,
    name: &str,
    key: &CStr,
    kind: &str,
    words: &[Atom<'_>],
) {
    let mut atoms: Vec<t_atom> = words.iter().map(|&word| typed(kind, word)).collect();
    let (name, kind, count) = (host::c_string(name), host::symbol(kind), atoms.len() as c_long);
    // SAFETY: by this function's contract; Max copies the atoms.
    unsafe {
        sdk::class_attr_addattr_atoms(class, name, key.as_ptr(), kind, 0, count, atoms.as_mut_ptr())
    };
}

/// Hands `value` to the caller of a getter.
///
/// # Safety
/// `count` and `atoms` are what Max passed to the getter.
pub unsafe fn answer(value: &[t_atom], count: *mut c_long, atoms: *mut *mut t_atom) -> t_max_err {
    let wanted = value.len() as c_long;
    // SAFETY: `atom_alloc_array` keeps the caller's memory if there is any, and either way leaves
    // `count` atoms at `atoms`.
    unsafe {
        let failure = sdk::atom_alloc_array(wanted.max(1), count, atoms, &mut 0);
        if failure != sdk::MAX_ERR_NONE || (*atoms).is_null() {
            return sdk::MAX_ERR_GENERIC;
        }
        *count = wanted.min(*count);
        (*atoms).copy_from_nonoverlapping(value.as_ptr(), *count as usize);
    }
    sdk::MAX_ERR_NONE
}

fn type_of(parameter: &Message) -> &'static str {
    match parameter.kind {
        Kind::Whole | Kind::Switch => "long",
        Kind::Steps(steps) if steps.iter().all(|step| step.fract() == 0.0) => "long",
        Kind::Choice(_) | Kind::Text => "symbol",
        Kind::List(..) => "atom",
        _ => "float64",
    }
}

fn typed(kind: &str, word: Atom<'_>) -> t_atom {
    match word {
        Atom::Number(number) if kind == "float64" => host::float(number),
        _ => host::atom(word),
    }
}

fn label(Message { label, unit, .. }: &Message) -> String {
    if unit.is_empty() { (*label).into() } else { format!("{label} ({unit})") }
}

/// # Safety
/// `attribute` is one of Max's attribute objects.
unsafe fn name_of(attribute: *mut t_object) -> &'static str {
    let (x, selector, o) = (attribute.cast(), host::symbol("getname").cast(), null_mut());
    // SAFETY: an attribute answers `getname`, which takes nothing, with a symbol.
    unsafe { host::name(sdk::object_method_imp(x, selector, o, o, o, o, o, o, o, o).cast()) }
}

unsafe extern "C" fn set(
    x: *mut MaxObject,
    attribute: *mut t_object,
    count: c_long,
    atoms: *mut t_atom,
) -> t_max_err {
    // SAFETY: Max passes a live object, one of its attributes and the new value.
    unsafe {
        let message = RawMessage::new(name_of(attribute), host::atoms(count, atoms));
        visit(x, |instance| instance.receive(&message));
    }
    // A refusal has been printed, with its cause.
    sdk::MAX_ERR_NONE
}

unsafe extern "C" fn get(
    x: *mut MaxObject,
    attribute: *mut t_object,
    count: *mut c_long,
    atoms: *mut *mut t_atom,
) -> t_max_err {
    // SAFETY: Max passes a live object, one of its attributes and a place for the answer.
    let answered = unsafe {
        visit(x, |instance| {
            let name = name_of(attribute);
            let parameter = instance.description.parameters().find(|known| known.name == name)?;
            // Floats even when whole, or `attrui` would offer only whole numbers.
            let kind = Some(type_of(parameter)).filter(|&kind| kind != "atom").unwrap_or("float64");
            let value: Vec<_> = instance.get(name)?.atoms().map(|word| typed(kind, word)).collect();
            Some(answer(&value, count, atoms))
        })
    };
    answered.flatten().unwrap_or(sdk::MAX_ERR_GENERIC)
}
