//! Stage 3: settles which column is read for what, from the header and, where it leaves that open, the cells.

mod choice;
mod counts;
pub mod decimal_mark;
pub mod doubts;
pub mod summary;

pub use choice::Mapping;
pub use counts::boxes_in;
