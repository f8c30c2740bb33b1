//! Stage 3: settles which column is read for what, from the header and, where that leaves it open, the cells.

mod candidates;
mod chosen;
mod counts;
mod doubts;
mod summary;

pub use chosen::Mapping;
pub use counts::boxes_in;
pub use doubts::warn_of_doubts;
pub use summary::describe;
