//! What we use of Max's C interface, on 64-bit Windows and macOS. Each group names the header of
//! Cycling74/max-sdk-base that declares it. C's `long` has 4 bytes on Windows and 8 on macOS, so
//! it is `c_long` throughout; `t_atom_long` and `t_max_err` are as wide as a pointer on both.
#![allow(non_camel_case_types, reason = "the SDK's names")]

use std::ffi::{CStr, c_char, c_int, c_long, c_short, c_void};

// max_types.h
pub type t_atom_long = isize;
pub type t_max_err = isize;
pub type t_fourcc = u32;
pub const MAX_ERR_NONE: t_max_err = 0;
pub const MAX_ERR_GENERIC: t_max_err = -1;

// ext_assist.h
pub const ASSIST_INLET: c_long = 1;
pub const ASSIST_MAX_STRING_LEN: usize = 500;

// ext_mess.h
pub const A_NOTHING: c_int = 0;
pub const A_LONG: c_int = 1;
pub const A_FLOAT: c_int = 2;
pub const A_SYM: c_int = 3;
pub const A_GIMME: c_int = 8;
pub const A_CANT: c_int = 9;

/// Any function. Max calls it as it was registered.
pub type method = *const c_void;
pub type t_class = c_void;

#[repr(C)]
pub struct t_symbol {
    pub s_name: *const c_char,
    pub s_thing: *mut t_object,
}

#[repr(C)]
pub struct t_object {
    o_messlist: *mut c_void,
    o_magic: isize,
    o_inlet: *mut c_void,
    o_outlet: *mut c_void,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub union word {
    pub w_long: t_atom_long,
    pub w_float: f64,
    pub w_sym: *mut t_symbol,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub struct t_atom {
    pub a_type: c_short,
    pub a_w: word,
}

// ext_dictionary.h
pub type t_dictionary = c_void;

// ext_path.h
pub const MAX_PATH_CHARS: usize = 2048;

// Types of outlet. No header has them: they are in the chapter "MC" of the SDK's manual.
pub const SIGNAL: &CStr = c"signal";
pub const MULTICHANNEL_SIGNAL: &CStr = c"multichannelsignal";

// z_dsp.h
pub const Z_NO_INPLACE: c_short = 1;

#[repr(C)]
pub struct t_pxobject {
    z_ob: t_object,
    z_in: c_long,
    z_proxy: *mut c_void,
    z_disabled: c_long,
    z_count: c_short,
    pub z_misc: c_short,
}

pub type t_perfroutine64 = unsafe extern "C" fn(
    x: *mut t_object,
    dsp64: *mut t_object,
    ins: *mut *mut f64,
    numins: c_long,
    outs: *mut *mut f64,
    numouts: c_long,
    sampleframes: c_long,
    flags: c_long,
    userparam: *mut c_void,
);

// What a C compiler makes of the headers, on each system.
const _: () = {
    use std::mem::offset_of;
    assert!(size_of::<t_object>() == 32);
    assert!(size_of::<t_atom>() == 16 && offset_of!(t_atom, a_w) == 8);
    assert!(size_of::<t_pxobject>() == if cfg!(windows) { 56 } else { 64 });
    assert!(offset_of!(t_pxobject, z_misc) == if cfg!(windows) { 54 } else { 58 });
};

#[cfg_attr(windows, link(name = "MaxAPI", kind = "raw-dylib"))]
unsafe extern "C" {
    // ext_obex.h
    pub fn class_new(
        name: *const c_char,
        mnew: method,
        mfree: method,
        size: c_long,
        mmenu: method,
        first_type: c_short,
        ...
    ) -> *mut t_class;
    pub fn class_addmethod(c: *mut t_class, m: method, name: *const c_char, ...) -> t_max_err;
    pub fn class_addattr(c: *mut t_class, attr: *mut t_object) -> t_max_err;
    pub fn class_register(name_space: *mut t_symbol, c: *mut t_class) -> t_max_err;
    pub fn attribute_new(
        name: *const c_char,
        kind: *mut t_symbol,
        flags: c_long,
        mget: method,
        mset: method,
    ) -> *mut t_object;
    pub fn object_alloc(c: *mut t_class) -> *mut c_void;
    pub fn object_free(x: *mut c_void) -> t_max_err;
    /// What the macro `object_method` calls.
    pub fn object_method_imp(
        x: *mut c_void,
        sym: *mut c_void,
        p1: *mut c_void,
        p2: *mut c_void,
        p3: *mut c_void,
        p4: *mut c_void,
        p5: *mut c_void,
        p6: *mut c_void,
        p7: *mut c_void,
        p8: *mut c_void,
    ) -> *mut c_void;
    pub fn object_obex_store(x: *mut c_void, key: *mut t_symbol, val: *mut t_object) -> t_max_err;
    pub fn object_obex_lookup(
        x: *mut c_void,
        key: *mut t_symbol,
        val: *mut *mut t_object,
    ) -> t_max_err;
    pub fn object_obex_dumpout(x: *mut c_void, s: *mut t_symbol, argc: c_long, argv: *mut t_atom);
    pub fn object_attr_touch(x: *mut t_object, attrname: *mut t_symbol) -> t_max_err;
    pub fn atom_alloc_array(
        minsize: c_long,
        ac: *mut c_long,
        av: *mut *mut t_atom,
        alloc: *mut c_char,
    ) -> t_max_err;

    // ext_obex_util.h
    pub fn class_attr_addattr_atoms(
        c: *mut t_class,
        attrname: *const c_char,
        attrname2: *const c_char,
        kind: *mut t_symbol,
        flags: c_long,
        ac: c_long,
        av: *mut t_atom,
    ) -> t_max_err;

    // ext_dictionary.h
    pub fn dictionary_getdictionary(
        d: *const t_dictionary,
        key: *mut t_symbol,
        value: *mut *mut t_object,
    ) -> t_max_err;
    pub fn dictionary_getatoms_ext(
        d: *const t_dictionary,
        key: *mut t_symbol,
        stringstosymbols: c_long,
        argc: *mut c_long,
        argv: *mut *mut t_atom,
    ) -> t_max_err;

    // ext_path.h
    pub fn locatefile_extended(
        name: *mut c_char,
        outvol: *mut c_short,
        outtype: *mut t_fourcc,
        filetypelist: *const t_fourcc,
        numtypes: c_short,
    ) -> c_short;
    pub fn path_frompathname(
        name: *const c_char,
        path: *mut c_short,
        filename: *mut c_char,
    ) -> c_short;
    pub fn path_frompotentialpathname(
        name: *const c_char,
        path: *mut c_short,
        filename: *mut c_char,
    ) -> c_short;
    pub fn path_getdefault() -> c_short;
    pub fn path_toabsolutesystempath(
        in_path: c_short,
        in_filename: *const c_char,
        out_filepath: *mut c_char,
    ) -> t_max_err;
    pub fn open_dialog(
        name: *mut c_char,
        volptr: *mut c_short,
        typeptr: *mut t_fourcc,
        types: *mut t_fourcc,
        ntypes: c_short,
    ) -> c_short;
    pub fn saveasdialog_extended(
        name: *mut c_char,
        vol: *mut c_short,
        kind: *mut t_fourcc,
        typelist: *mut t_fourcc,
        numtypes: c_short,
    ) -> c_short;

    // jpatcher_api.h
    pub fn jpatcher_get_filepath(p: *mut t_object) -> *mut t_symbol;
    pub fn jpatcher_get_toppatcher(p: *mut t_object) -> *mut t_object;

    // ext_post.h
    pub fn object_post(x: *mut t_object, format: *const c_char, ...);
    pub fn object_error(x: *mut t_object, format: *const c_char, ...);

    // ext_proto.h
    pub fn gensym(s: *const c_char) -> *mut t_symbol;
    pub fn outlet_new(x: *mut c_void, s: *const c_char) -> *mut c_void;
    pub fn outlet_bang(o: *mut c_void) -> *mut c_void;
    pub fn outlet_float(o: *mut c_void, f: f64) -> *mut c_void;
    pub fn outlet_list(
        o: *mut c_void,
        s: *mut t_symbol,
        ac: c_short,
        av: *mut t_atom,
    ) -> *mut c_void;
    pub fn outlet_anything(
        o: *mut c_void,
        s: *mut t_symbol,
        ac: c_short,
        av: *mut t_atom,
    ) -> *mut c_void;
    pub fn proxy_getinlet(master: *mut t_object) -> c_long;
    pub fn clock_new(obj: *mut c_void, task: method) -> *mut c_void;
    pub fn clock_fdelay(clock: *mut c_void, ms: f64);
    pub fn gettime_forobject(x: *mut t_object) -> f64;
    pub fn qelem_new(obj: *mut c_void, task: method) -> *mut c_void;
    pub fn qelem_set(q: *mut c_void);
    pub fn qelem_free(q: *mut c_void);

    // ext_systhread.h
    pub fn systhread_ismainthread() -> c_short;
}

// The stub in build.rs lists these too.
#[cfg_attr(windows, link(name = "MaxAudio", kind = "raw-dylib"))]
unsafe extern "C" {
    // z_dsp.h
    pub fn class_dspinit(c: *mut t_class);
    /// What the macro `dsp_setup` calls.
    pub fn z_dsp_setup(x: *mut t_pxobject, nsignals: c_long);
    /// What the macro `dsp_free` calls.
    pub fn z_dsp_free(x: *mut t_pxobject);
    pub fn dsp_add64(
        chain: *mut t_object,
        x: *mut t_object,
        f: t_perfroutine64,
        flags: c_long,
        userparam: *mut c_void,
    );
    pub fn sys_getsr() -> f32;
}
