//! Cargo files in, layout files out. Units and decimals turn into integers here, and back.

mod box_spec;
mod layout_file;
mod scale;
mod unit;

pub use layout_file::LayoutFile;
pub use scale::Scale;
pub use unit::Unit;
