//! JFLAP files: versions 4 to 8 are read, and version 7 is written.

mod read;
mod write;

pub(super) use read::{is_xml, read};
pub use write::write;
