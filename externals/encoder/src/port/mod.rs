//! Serial ports, and the thread that waits on them.

mod closing;
mod device;
mod fault;
mod link;
mod message;
mod modem;
mod opening;
mod worker;

pub use closing::join_closed;
pub use device::Device;
pub use fault::Fault;
pub use link::Link;
pub use message::{Notice, Orders};
pub use modem::Modem;
pub use opening::{is_com_name, is_serial_path};
