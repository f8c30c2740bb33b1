//! The built-in decoder.

use super::packer::Packer;
use super::spaces::Spaces;
use super::sweep::Sweep;
use super::{Decoder, Engine, Piece, Placer, Rule};
use crate::model::{Layout, Problem};

/// Places each piece in turn at the least position where it fits and keeps the rules.
///
/// The searches use it unless they are given another [`Decoder`], and it has no privilege there.
/// Call it to decode a sequence of your own, or from a decoder of your own. The default leaves the
/// rule to the search, and decodes by [`Rule::Deepest`] on its own.
///
/// ```
/// use boxsweep::{BottomLeft, BoxType, Container, Decoder, Engine, Piece, Point, Problem, Rule, Size};
///
/// let problem = Problem::new(Container::new(4, 2), vec![BoxType::new("cube", 2, 2, 2).with_quantity(3)])?;
/// let pieces = [Piece::new(0, Size::new(2, 2, 2)); 3];
/// let layout = BottomLeft::new(Engine::Sweep, Rule::Deepest).decode(&problem, &pieces);
/// assert_eq!(layout.placements[2].cuboid.corner, Point::new(0, 0, 2));
/// # Ok::<(), boxsweep::ProblemError>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct BottomLeft {
    pub(crate) engine: Engine,
    pub(crate) rule: Option<Rule>,
}

impl BottomLeft {
    /// A decoder that finds positions with `engine` and chooses among them by `rule`.
    pub fn new(engine: Engine, rule: Rule) -> Self {
        Self { engine, rule: Some(rule) }
    }

    pub(crate) fn packer(&self, problem: &Problem) -> Box<dyn Placer> {
        match self.engine {
            Engine::Sweep => Box::new(Packer::<Sweep>::new(problem)),
            Engine::Spaces | Engine::Auto => Box::new(Packer::<Spaces>::new(problem)),
        }
    }
}

impl Decoder for BottomLeft {
    /// The placements come in the order in which they were made, and are not
    /// [settled](crate::settle). See [`Placer::place_all`].
    fn decode(&self, problem: &Problem, pieces: &[Piece]) -> Layout {
        // Neither engine has a way to fail.
        self.packer(problem).place_all(problem, pieces, self.rule.unwrap_or_default()).unwrap_or_default()
    }

    fn takes_blocks(&self) -> bool {
        true
    }

    fn takes_proposals(&self) -> bool {
        self.engine != Engine::Sweep
    }

    fn rule(&self) -> Option<Rule> {
        self.rule
    }

    fn placer(&self, problem: &Problem) -> Option<Box<dyn Placer>> {
        Some(self.packer(problem))
    }

    fn name(&self) -> String {
        format!("{self:?}")
    }
}
