//! What all the stages share: the options, the table, the result and the faults.

mod context;
mod error;
pub mod limits;
mod options;
mod result;
mod table;

pub use context::Context;
pub use error::{CargoError, CargoFault};
pub(super) use error::{SAVE_AS, bad_cell, listed, quoted, too_many};
pub(crate) use options::{CargoOptions, Columns, DecimalMark, Selector, WeightUnit};
pub(crate) use result::{Cargo, with_sides_up};
pub use table::{Cell, CellKind, Row, Table};
