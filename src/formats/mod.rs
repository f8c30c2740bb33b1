//! Cargo files in, layout files out. Units and decimals turn into integers here, and back.

mod atomic;
mod box_spec;
pub(crate) mod cargo;
mod cautions;
mod labels;
mod layout_file;
pub(crate) mod number;
mod plane_file;
mod preset;
pub(crate) mod problem_spec;
pub(crate) mod rotation_keys;
pub(crate) mod scale;
pub(crate) mod text;
mod unit;

pub use atomic::{probe_writable, write_atomically, write_or_keep};
pub(crate) use box_spec::BoxSpec;
pub use cargo::{CargoCell, CargoError, CargoFault};
pub use cautions::{Caution, CautionKind};
pub use labels::Labels;
pub(crate) use layout_file::settled;
pub use layout_file::{LayoutFile, LayoutFileError};
pub use plane_file::{PlaneFile, PlaneFileError};
pub(crate) use preset::Preset;
pub use scale::Scale;
pub use unit::Unit;
