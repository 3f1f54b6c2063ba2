//! Attributes (ext_obex.h, ext_obex_util.h).

use crate::atoms::{self, A_FLOAT, A_LONG, A_SYM, Atom, Symbol, symbol};
use crate::rules::{fault, lock, require};
use std::collections::BTreeMap;
use std::ffi::{c_char, c_long};
use std::sync::Mutex;

type Getter = extern "C" fn(usize, &Attribute, &mut c_long, &mut *mut Atom) -> isize;
type Setter = extern "C" fn(usize, &Attribute, c_long, *const Atom) -> isize;

pub struct Attribute {
    pub name: &'static str,
    kind: &'static str,
    getter: Getter,
    setter: Setter,
    /// Its label, category, range and so on.
    properties: Mutex<BTreeMap<String, String>>,
}

impl Attribute {
    pub fn set(&self, x: usize, value: &[Atom]) {
        let failure = (self.setter)(x, self, value.len() as c_long, value.as_ptr());
        require(failure == 0, "a setter failed");
    }

    /// Asks twice: with no memory, and with room for one atom.
    pub fn get(&self, x: usize) -> Vec<Atom> {
        let (mut count, mut place) = (0, std::ptr::null_mut());
        require((self.getter)(x, self, &mut count, &mut place) == 0, "a getter failed");
        // SAFETY: a getter leaves that many atoms there.
        let value = unsafe { atoms::copied(count, place) };
        check_types(self.kind, &value);

        let mut room = [Atom { kind: 0, bits: 0 }; 2];
        (count, place) = (1, room.as_mut_ptr());
        (self.getter)(x, self, &mut count, &mut place);
        let kept_within = count == 1 && room[0].bits == value[0].bits && room[1].kind == 0;
        require(kept_within, "a getter must use the caller's memory, and no more");
        value
    }

    pub fn add_property(&self, key: &str, kind: &Symbol, value: &[Atom]) {
        // As the CLASS_ATTR macros have it.
        let wanted = match key {
            "label" | "category" | "style" => "symbol",
            "order" | "basic" | "save" | "invisible" => "long",
            "enumvals" => "atom",
            "default" | "min" | "max" => self.kind,
            _ => fault(&format!("Max has no property called {key}")),
        };
        require(kind.name() == wanted, &format!("the {key} of {} has the wrong type", self.name));
        check_types(wanted, value);
        lock(&self.properties).insert(key.into(), atoms::show(value));
    }

    pub fn is_saved(&self) -> bool {
        lock(&self.properties).contains_key("save")
    }

    /// Prints what the inspector would show.
    pub fn inspect(&self, x: usize) {
        println!("attribute {} value {}", self.name, atoms::show(&self.get(x)));
        for (key, value) in lock(&self.properties).iter() {
            println!("attribute {} {key} {value}", self.name);
        }
    }
}

fn check_types(kind: &str, value: &[Atom]) {
    let allowed: &[i16] = match kind {
        "long" => &[A_LONG],
        "float64" => &[A_FLOAT],
        "symbol" => &[A_SYM],
        "atom" => &[A_LONG, A_FLOAT, A_SYM],
        _ => fault(&format!("{kind} is not a type")),
    };
    require(value.iter().all(|atom| allowed.contains(&atom.kind)), "an atom is not of its type");
    require(value.len() == 1 || kind == "atom" && !value.is_empty(), "a value is miscounted");
}

#[unsafe(no_mangle)]
unsafe extern "C" fn attribute_new(
    name: *const c_char,
    kind: &Symbol,
    flags: c_long,
    getter: Getter,
    setter: Setter,
) -> &'static Attribute {
    require(flags == 0, "the stand-in knows no flags of attributes");
    // SAFETY: the caller passes a C string.
    let name = symbol(unsafe { atoms::text(name) }).name();
    let (kind, properties) = (kind.name(), Mutex::default());
    Box::leak(Box::new(Attribute { name, kind, getter, setter, properties }))
}

#[unsafe(no_mangle)]
extern "C" fn object_method_imp(attribute: &Attribute, selector: &Symbol) -> &'static Symbol {
    require(selector.name() == "getname", "the stand-in knows only getname");
    symbol(attribute.name)
}
