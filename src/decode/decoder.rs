//! The plug for decoders. The built-in one comes in through it too.

use super::{Placer, Rule};
use crate::model::{Layout, Problem, Size};

/// A decoder's own error. It ends the search, and comes back as
/// [`SolveError::Decoder`](crate::SolveError::Decoder).
pub type DecodeError = Box<dyn std::error::Error + Send + Sync>;

/// One box of a candidate, or a block of boxes, turned as the search proposes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// An index into [`Problem::cargo`].
    pub box_type: usize,
    /// An allowed orientation of that box, or the outline of the block.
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
///
/// [`decode`](Self::decode) alone is a whole decoder. Each further method lets the search do more
/// for it; `docs/library.md` says how much.
pub trait Decoder: Sync {
    /// Places `pieces`, leaving out those that find no room. The same input must give the same
    /// layout, or seeds stop repeating a run.
    ///
    /// The placements may come in any order. Without rules they may float too: the search settles
    /// its result. Any other fault ends the search with an error.
    fn decode(&self, problem: &Problem, pieces: &[Piece]) -> Layout;

    /// [`decode`](Self::decode), for a decoder that can fail. This is what the search calls.
    ///
    /// # Errors
    /// Any that should end the search.
    fn try_decode(&self, problem: &Problem, pieces: &[Piece]) -> Result<Layout, DecodeError> {
        Ok(self.decode(problem, pieces))
    }

    /// Whether it treats each piece as a solid cuboid of `piece.size`, and answers with that size
    /// and `piece.box_type`. Pieces may then be blocks, which are the cargo of the problem that it
    /// is given. The search unpacks them, and leaves out any whose boxes would break a rule.
    fn takes_blocks(&self) -> bool {
        false
    }

    /// Whether the container that it is given may be cut down to the room that would beat the best
    /// layout. It must then leave out what does not fit.
    fn takes_target(&self) -> bool {
        self.takes_blocks()
    }

    /// Whether it would put a piece wherever the search proposes, given that the place is empty and keeps
    /// the rules. The search over several containers then need not ask it about each load.
    fn takes_proposals(&self) -> bool {
        false
    }

    /// The order in which it prefers positions, so that the search can foresee where a piece will
    /// go. With `None`, the search tries each rule once.
    fn rule(&self) -> Option<Rule> {
        None
    }

    /// The same decoder, piece by piece, for `problem`'s container. Each thread gets its own, and
    /// the search then calls it in place of `decode`.
    fn placer(&self, _problem: &Problem) -> Option<Box<dyn Placer>> {
        None
    }

    /// What checkpoints and studies know it by. It should tell its parameters too.
    fn name(&self) -> String {
        std::any::type_name::<Self>().into()
    }
}
