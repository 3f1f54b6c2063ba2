//! Every patch and reference page of the library, for Pd and Max from one source. Panels, help,
//! lessons and some abstractions are made here; the rest come from `abstractions` and `help-patches`.

mod abstractions;
mod control;
mod edited;
mod help;
mod idle;
mod kept;
mod keyboard;
mod kit;
mod lessons;
mod library;
mod memory;
mod objects;
mod picture;
mod placeholder;
mod reference;
mod storm;

pub use kit::max_builtins::ports as max_builtin_ports;
pub use library::{File, for_max, for_pd, pd_abstractions};
pub use picture::panel_at_work;
pub use reference::manual::objects_page;

/// Listed in Max's Extras menu.
pub const MAX_OVERVIEW: &str = "noisesoff-overview.maxpat";
