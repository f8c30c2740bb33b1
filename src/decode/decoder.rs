//! The plug for decoders written outside the crate.

use crate::model::{Layout, Problem, Size};

/// One box of a candidate, turned as the search proposes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// An index into [`Problem::cargo`].
    pub box_type: usize,
    /// An allowed orientation of that box.
    pub size: Size,
}

impl Piece {
    /// A box of this type, turned to `size`.
    pub fn new(box_type: usize, size: Size) -> Self {
        Self { box_type, size }
    }
}

/// Turns a candidate into a layout. The search proposes orders and orientations, and keeps those
/// that decode best.
pub trait Decoder: Sync {
    /// Places `pieces`, leaving out those that find no room. The same input must give the same
    /// layout, or seeds stop repeating a run.
    ///
    /// The placements may come in any order. With no support, load or stop rule they may float
    /// too: the search settles its result. Any other fault ends the search with an error.
    fn decode(&self, problem: &Problem, pieces: &[Piece]) -> Layout;
}
