//! The one class that an external registers (ext_obex.h, z_dsp.h).

use crate::atoms::{self, Atom, Symbol, text};
use crate::attributes::Attribute;
use crate::rules::{fault, function, lock, main_thread_only, require};
use std::collections::BTreeMap;
use std::ffi::{c_char, c_int, c_long};
use std::sync::{Mutex, OnceLock};

const A_NOTHING: c_int = 0;
const A_LONG: c_int = 1;
const A_FLOAT: c_int = 2;
const A_GIMME: c_int = 8;
const A_CANT: c_int = 9;
/// The sizes of `t_object` and `t_pxobject`.
const OBJECT: usize = 32;
const DSP_OBJECT: usize = if cfg!(windows) { 56 } else { 64 };
/// What the external is given for its class.
pub const HANDLE: usize = 0xc1a55;

#[derive(Default)]
pub struct Class {
    pub name: String,
    pub new: usize,
    pub free: usize,
    pub size: usize,
    pub is_dsp: bool,
    pub methods: BTreeMap<String, usize>,
    pub attributes: Vec<&'static Attribute>,
}

static DRAFT: Mutex<Option<Class>> = Mutex::new(None);
static REGISTERED: OnceLock<Class> = OnceLock::new();

pub fn load(path: &str) {
    // SAFETY: an external runs nothing as it loads, and `ext_main` takes one pointer (ext.h).
    unsafe {
        let library = libloading::Library::new(path).unwrap_or_else(|e| fault(&format!("{e:?}")));
        let ext_main = library.get::<extern "C" fn(usize)>(b"ext_main");
        ext_main.unwrap_or_else(|_| fault("ext_main is not exported"))(0);
        std::mem::forget(library);
    }
    println!("class {}", get().name);
}

pub fn get() -> &'static Class {
    REGISTERED.get().unwrap_or_else(|| fault("no class was registered"))
}

pub fn attribute(name: &str) -> Option<&'static Attribute> {
    get().attributes.iter().copied().find(|attribute| attribute.name == name)
}

/// # Safety
/// `F` is the type that Max calls a method of this name with.
pub unsafe fn method<F: Copy>(name: &str) -> F {
    // SAFETY: by this function's contract.
    unsafe { function(get().methods.get(name).copied().unwrap_or(0)) }
}

fn edit<R>(handle: usize, caller: &str, work: impl FnOnce(&mut Class) -> R) -> R {
    main_thread_only(caller);
    match &mut *lock(&DRAFT) {
        Some(class) if handle == HANDLE => work(class),
        _ => fault(&format!("{caller} needs a class that is not yet registered")),
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn class_new(
    name: *const c_char,
    new: usize,
    free: usize,
    size: c_long,
    menu: usize,
    kind: i16,
    end: c_int,
) -> usize {
    main_thread_only("class_new");
    require(menu == 0, "only a user interface has a menu method");
    require((kind.into(), end) == (A_GIMME, A_NOTHING), "attributes need A_GIMME, then 0");
    // SAFETY: the caller passes a C string.
    let name = unsafe { text(name) }.to_owned();
    *lock(&DRAFT) = Some(Class { name, new, free, size: size as usize, ..Class::default() });
    HANDLE
}

#[unsafe(no_mangle)]
unsafe extern "C" fn class_addmethod(
    class: usize,
    method: usize,
    name: *const c_char,
    kind: c_int,
    end: c_int,
) -> isize {
    // SAFETY: the caller passes a C string.
    let name = unsafe { text(name) };
    let wanted = match name {
        "bang" => A_NOTHING,
        "int" => A_LONG,
        "float" => A_FLOAT,
        "list" | "anything" => A_GIMME,
        "assist" | "dsp64" | "dumpout" | "multichanneloutputs" => A_CANT,
        _ => fault(&format!("the stand-in does not know how Max calls {name}")),
    };
    require(kind == wanted, &format!("{name} has the wrong type"));
    require(kind == A_NOTHING || end == A_NOTHING, "a list of types ends with 0");
    let old = edit(class, "class_addmethod", |class| class.methods.insert(name.into(), method));
    require(old.is_none(), "a method was added twice");
    0
}

#[unsafe(no_mangle)]
extern "C" fn class_addattr(class: usize, attribute: &'static Attribute) -> isize {
    edit(class, "class_addattr", |class| {
        let taken = class.attributes.iter().any(|other| other.name == attribute.name);
        require(!taken && !class.methods.contains_key(attribute.name), "a name is taken");
        class.attributes.push(attribute);
    });
    0
}

#[unsafe(no_mangle)]
unsafe extern "C" fn class_attr_addattr_atoms(
    class: usize,
    name: *const c_char,
    key: *const c_char,
    kind: &Symbol,
    _flags: c_long,
    count: c_long,
    value: *const Atom,
) -> isize {
    // SAFETY: the caller passes two C strings and that many atoms.
    let (name, key, value) = unsafe { (text(name), text(key), atoms::copied(count, value)) };
    edit(class, "class_attr_addattr_atoms", |class| {
        let attribute = class.attributes.iter().find(|attribute| attribute.name == name);
        let attribute = attribute.unwrap_or_else(|| fault("a property is for no attribute"));
        attribute.add_property(key, kind, &value);
    });
    0
}

#[unsafe(no_mangle)]
extern "C" fn class_dspinit(class: usize) {
    edit(class, "class_dspinit", |class| class.is_dsp = true);
}

#[unsafe(no_mangle)]
extern "C" fn class_register(space: &Symbol, class: usize) -> isize {
    let class = edit(class, "class_register", std::mem::take);
    *lock(&DRAFT) = None;
    require(space.name() == "box", "a class for patchers is registered under box");
    require(class.is_dsp == class.methods.contains_key("dsp64"), "dsp64 needs class_dspinit");
    require(class.size >= if class.is_dsp { DSP_OBJECT } else { OBJECT }, "no room for a header");
    require(REGISTERED.set(class).is_ok(), "a class was registered twice");
    0
}
