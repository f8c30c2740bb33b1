//! From a candidate, a sequence of pieces, to a layout.
//!
//! [`Decoder`] and [`Placer`] are the plugs. Behind the built-in one, two engines find empty room
//! and a guard tests the rules.

mod bottom_left;
mod decoder;
mod grid;
pub(crate) mod guard;
mod load;
mod options;
mod packer;
mod placer;
mod region;
mod rows;
mod shape;
mod spaces;
mod sweep;

pub use bottom_left::BottomLeft;
pub use decoder::{DecodeError, Decoder, Piece};
pub(crate) use grid::{Grid, tallest_column};
pub(crate) use guard::{Guard, cover_sites, list_sites};
pub use load::Load;
pub use options::{Engine, Rule};
pub(crate) use placer::smallest_from_each;
pub use placer::{Placer, Request};
pub(crate) use region::{Region, X, Y, Z};
pub(crate) use rows::Rows;
pub(crate) use shape::{Member, Shape, Shapes};
pub(crate) use spaces::Spaces;
