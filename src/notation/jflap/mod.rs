//! JFLAP files: versions 4 to 8 are read, and version 7 is written.

mod read;
mod write;

pub use read::is_xml;
pub(super) use read::read;
pub use write::write;
