//! The built-in decoder, for use on its own.

use super::{Decoder, Decoding, Engine, Grid, Piece, Rule, SequenceDecoder, Shapes, Step, Target};
use crate::model::{Cuboid, Layout, Placement, Problem};

/// Places each piece in turn at the least position where it fits and keeps the rules.
///
/// The searches use this algorithm unless they are given another [`Decoder`]. Call it to decode a
/// sequence of your own, or from a decoder of your own.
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
    engine: Engine,
    rule: Rule,
}

impl BottomLeft {
    /// A decoder that finds positions with `engine` and chooses among them by `rule`.
    pub fn new(engine: Engine, rule: Rule) -> Self {
        Self { engine, rule }
    }
}

impl Decoder for BottomLeft {
    /// The placements come in the order in which they were made. A piece that is not an allowed
    /// orientation of one of the problem's box types is left out.
    fn decode(&self, problem: &Problem, pieces: &[Piece]) -> Layout {
        let (mut grids, mut box_types, mut steps) =
            (Vec::new(), Vec::new(), Vec::with_capacity(pieces.len()));
        for run in pieces.chunk_by(PartialEq::eq) {
            let Piece { box_type, size } = run[0];
            if let Some(kind) =
                problem.cargo().get(box_type).filter(|kind| kind.orientations().contains(&size))
            {
                steps.extend(std::iter::repeat_n(Step::unplaced(grids.len() as u32), run.len()));
                grids.push(Grid::single(kind, size));
                box_types.push(box_type);
            }
        }
        let (target, rule) = (Target::widest(problem), self.rule);
        let terms = Decoding {
            pieces: Shapes::solid(&grids),
            target,
            rule,
            shared: 0,
            bound: f64::INFINITY,
            should_halt: &|| false,
        };
        SequenceDecoder::new(problem, self.engine).decode(&mut steps, &terms);
        let placement = |step: &Step| {
            let cuboid = Cuboid::new(step.corner, grids[step.block as usize].size);
            Placement::new(box_types[step.block as usize], cuboid).in_container(step.container as usize)
        };
        Layout::new(steps.iter().map(placement).collect())
    }
}
