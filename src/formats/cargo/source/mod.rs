//! Stage 1, from bytes to a table of cells. The content tells the kind of a file.

mod archive;
mod delimited;
mod grid;
mod kinds;
mod number_format;
mod sheets;
mod workbook;

pub use grid::Likeness;
pub use kinds::{CargoCell, Source};
