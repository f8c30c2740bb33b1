//! From a candidate, a sequence of pieces, to a layout.

mod decoder;
mod options;
mod sweep;

pub use decoder::{Decoder, Piece};
pub use options::{Engine, Rule};
