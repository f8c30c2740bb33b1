//! Cargo files in, layout files out. Units and decimals turn into integers here, and back.

mod box_spec;
pub(crate) mod cargo;
mod layout_file;
mod scale;
pub(crate) mod text;
mod unit;

pub use cargo::{CargoError, CargoFault};
pub use layout_file::LayoutFile;
pub use scale::Scale;
pub use unit::Unit;
