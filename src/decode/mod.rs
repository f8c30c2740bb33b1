//! From a candidate, a sequence of pieces, to a layout.
//!
//! Two engines find empty room, a guard tests the rules, and a [`Packer`] joins the two.

mod bottom_left;
mod decoder;
mod grid;
pub(crate) mod guard;
mod load;
mod options;
mod packer;
mod region;
mod rows;
mod sequence;
#[cfg(test)]
mod sequence_tests;
mod shape;
mod spaces;
mod sweep;

pub use bottom_left::BottomLeft;
pub use decoder::{Decoder, Piece};
pub(crate) use grid::{Grid, tallest_column};
pub(crate) use guard::{Guard, cover_sites, list_sites};
pub use load::Load;
pub use options::{Engine, Rule};
pub(crate) use packer::Packer;
pub(crate) use region::{Region, X, Y, Z};
pub(crate) use rows::finish_in_rows;
pub(crate) use sequence::{Decoding, Outcome, SequenceDecoder, Step, Target};
pub(crate) use shape::{Member, Shape, Shapes};
pub(crate) use spaces::Spaces;
