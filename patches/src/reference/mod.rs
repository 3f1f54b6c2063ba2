//! Reference pages, made from the objects' descriptions.

pub mod entries;
pub mod manual;
pub mod maxref;
