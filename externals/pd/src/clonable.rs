//! Pd's `clone` takes only abstractions, and patches rely on `[clone walker~ 8]`. So that box is an
//! abstraction around the object, unless `@channels` asks for outlets that a patch cannot grow.

use crate::host::t_atom;
use noisesoff::Atom;
use pd_sys::{_class as t_class, _glist as t_glist, t_object, t_pd, t_symbol};
use std::cell::{Cell, RefCell};
use std::ffi::{CStr, CString, c_void};
use std::ptr::null_mut;
use std::rc::Rc;

const OBJECT: &str = "walker~";
const WRAPPER: &str = "walker-voice~";
/// In steps a minute. A lower first argument in a clone can only be the voice's number.
const SLOWEST_TEMPO: f64 = 10.0;

/// An object's box: its arguments, and the patch that it stands in.
pub struct Origin {
    pub arguments: Vec<Atom<'static>>,
    pub patch: *mut t_glist,
    /// `None` for a box that is the object itself.
    pub wrapper: Option<Rc<Wrapper>>,
}

/// The abstraction around an object.
pub struct Wrapper {
    /// Null until Pd has loaded it. It outlives the object within.
    object: Cell<*mut t_object>,
    arguments: Vec<Atom<'static>>,
    /// Where Pd kept those. A clone keeps all its voices' in one place.
    source: *const t_atom,
    /// Whether it is one of a row whose first arguments count up.
    is_counted: Cell<bool>,
}

impl Wrapper {
    /// The box that the patch's cords leave from.
    pub fn object(&self) -> *mut t_object {
        self.object.get()
    }

    /// The box's arguments, less the voice's number that `clone` puts first unless it has `-x`.
    ///
    /// # Safety
    /// The wrapper is live, and Pd has finished making the box that holds it.
    pub unsafe fn arguments(&self) -> &[Atom<'static>] {
        // SAFETY: by this function's contract. Only what was typed in a box has the box's text.
        let is_cloned = unsafe { self.object().as_ref() }.is_some_and(|it| it.te_binbuf.is_null());
        let is_voice = |first: f64| is_cloned && (self.is_counted.get() || first < SLOWEST_TEMPO);
        &self.arguments[usize::from(self.first_number().is_some_and(is_voice))..]
    }

    /// Known before the box is whole, as a voice's number makes no difference to it.
    pub fn is_multichannel(&self) -> bool {
        has_flag(&self.arguments, "multichannel")
    }

    fn first_number(&self) -> Option<f64> {
        if let Some(Atom::Number(first)) = self.arguments.first() { Some(*first) } else { None }
    }

    fn follows(&self, last: &Self) -> bool {
        let numbers = last.first_number().zip(self.first_number());
        self.source == last.source && numbers.is_some_and(|(last, own)| own == last + 1.0)
    }
}

fn has_flag(arguments: &[Atom<'_>], name: &str) -> bool {
    let is_name = |word: &str| word.get(1..).is_some_and(|it| it.eq_ignore_ascii_case(name));
    arguments.iter().any(|atom| matches!(atom, Atom::Symbol(word) if is_name(word)))
}

// pd-sys declares none of Pd's variables. Windows imports one through a pointer to it.
unsafe extern "C" {
    #[cfg(not(windows))]
    static mut pd_objectmaker: t_pd;
    #[cfg(windows)]
    static __imp_pd_objectmaker: *mut t_pd;
}

/// What Pd sends a box's text to.
fn object_maker() -> *mut t_pd {
    #[cfg(not(windows))]
    return &raw mut pd_objectmaker;
    #[cfg(windows)]
    // SAFETY: the loader set it before any of this library ran.
    return unsafe { __imp_pd_objectmaker };
}

thread_local! {
    /// The box for which a wrapper is being loaded.
    static OUTER: Cell<Option<Origin>> = const { Cell::new(None) };
    static LAST: RefCell<Option<Rc<Wrapper>>> = const { RefCell::new(None) };
}

/// The wrapper's whole path, so that a user's patch of the same name is not found first.
///
/// # Safety
/// `class` is one of Pd's.
unsafe fn wrapper_name(class: *mut t_class) -> Option<*mut t_symbol> {
    // SAFETY: by this function's contract. It gives the folder that the class was loaded from.
    let folder = unsafe { CStr::from_ptr(pd_sys::class_gethelpdir(class)) }.to_str().ok()?;
    let path = std::path::absolute(folder).ok()?.join(WRAPPER);
    // Pd parts a path at forward slashes only.
    let path = CString::new(path.to_str()?.replace(std::path::MAIN_SEPARATOR, "/")).ok()?;
    // SAFETY: Pd copies the C string.
    Some(unsafe { pd_sys::gensym(path.as_ptr()) })
}

/// Gives the wrapper for a box of the object `name`, or else the box to make the object itself from:
/// within a wrapper, that is the outer one. Pd keeps the box's arguments at `source`.
///
/// # Safety
/// `class` is that object's.
pub unsafe fn wrap(
    name: &str,
    class: *mut t_class,
    source: *const t_atom,
    origin: Origin,
) -> Result<*mut c_void, Origin> {
    if name != OBJECT {
        return Err(origin);
    }
    if let Some(outer) = OUTER.take() {
        return Err(outer);
    }
    // SAFETY: by this function's contract.
    let file = unsafe { wrapper_name(class) };
    let Some(file) = file.filter(|_| !has_flag(&origin.arguments, "channels")) else {
        return Err(origin);
    };
    let wrapper = Rc::new(Wrapper {
        object: Cell::new(null_mut()),
        arguments: origin.arguments.clone(),
        source,
        is_counted: Cell::new(false),
    });
    if let Some(last) = LAST.replace(Some(Rc::clone(&wrapper))).filter(|last| wrapper.follows(last))
    {
        [&last, &wrapper].iter().for_each(|it| it.is_counted.set(true));
    }
    OUTER.set(Some(Origin { wrapper: Some(Rc::clone(&wrapper)), ..origin }));
    // SAFETY: this is how Pd makes the object for any box, and it may be nested.
    let made = unsafe {
        pd_sys::pd_typedmess(object_maker(), file, 0, null_mut());
        pd_sys::pd_newest()
    };
    // Still there if the wrapper was not found.
    if let Some(origin) = OUTER.take() {
        return Err(Origin { wrapper: None, ..origin });
    }
    wrapper.object.set(made.cast());
    Ok(made.cast())
}
