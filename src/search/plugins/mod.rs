//! What a user may plug into a search.

mod candidate;

pub use candidate::{Candidate, Gene};

use super::Random;
use crate::decode::{Decoder, Piece};
use crate::model::Placement;

pub type Constraint<'a> = dyn Fn(&Placement, &[Placement]) -> bool + Send + Sync + 'a;
pub type CostTerm<'a> = dyn Fn(&[Placement]) -> f64 + Send + Sync + 'a;
pub type Move<'a> = dyn Fn(&mut Candidate<'_>, &mut Random) + Send + Sync + 'a;
pub type Crossover<'a> = dyn Fn(&mut Candidate<'_>, &Candidate<'_>, &mut Random) + Send + Sync + 'a;
pub type Acceptance<'a> = dyn Fn(&Candidate<'_>, &Candidate<'_>, &mut Random) -> bool + Send + Sync + 'a;

#[derive(Default)]
pub struct Plugins<'a> {
    /// Without one, the settings describe the built-in decoder.
    pub decoder: Option<&'a dyn Decoder>,
    pub constraint: Option<Box<Constraint<'a>>>,
    pub cost_term: Option<Box<CostTerm<'a>>>,
    /// Each with its weight.
    pub moves: Vec<(f64, Box<Move<'a>>)>,
    pub crossover: Option<Box<Crossover<'a>>>,
    pub acceptance: Option<Box<Acceptance<'a>>>,
    /// The start of the first candidate.
    pub order: &'a [Piece],
}

impl Plugins<'_> {
    /// Whether some code of the user's judges boxes by their type and place.
    pub fn judges_boxes(&self) -> bool {
        self.constraint.is_some() || self.cost_term.is_some()
    }

    /// Whether there is one that only local search and the genetic algorithm would use.
    pub fn has_operators(&self) -> bool {
        !self.moves.is_empty() || self.crossover.is_some() || self.acceptance.is_some()
    }
}
