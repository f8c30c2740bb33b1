//! Hands a whole sequence to a decoder that has no placer, and reads its layout back.
//!
//! The layout is not taken on trust. What would upset the search is refused here; the rest meets
//! the checker if the layout becomes the best.

use std::collections::BTreeMap;

use super::Tables;
use crate::check::check_unsettled;
use crate::decode::Piece;
use crate::model::limits::{MAX_LENGTH, MAX_WEIGHT};
use crate::model::{
    BoxType, Container, Cuboid, Layout, Objective, Placement, Problem, Rotation, Rules, Size,
};
use crate::search::SolveError;
use crate::search::instance::{Blocks, Step};

#[derive(Default)]
pub struct WholeSequence {
    /// The user's cargo in the room that was last asked for.
    narrowed: Option<(Size, Problem)>,
}

impl WholeSequence {
    /// The steps in each container that the decoder used, in the order of `sequence`.
    pub fn decode(
        &mut self,
        tables: &Tables<'_>,
        room: Size,
        sequence: &[u32],
    ) -> Result<Vec<Vec<Step>>, SolveError> {
        let (context, blocks) = (tables.context, tables.blocks());
        if sequence.is_empty() {
            return Ok(Vec::new());
        }
        if context.decoder.takes_blocks() {
            let lots: Vec<&[u32]> = sequence.chunk_by(PartialEq::eq).collect();
            let piece = |(index, lot): (usize, &&[u32])| {
                std::iter::repeat_n(Piece::new(index, blocks.size(lot[0])), lot.len())
            };
            let pieces: Vec<Piece> = lots.iter().enumerate().flat_map(piece).collect();
            let cargo = lots.iter().map(|lot| as_box_type(tables, lot[0], lot.len() as u32)).collect();
            let problem = within(tables, room, cargo);
            // Of the rules, only support means the same for a block as for its boxes.
            let rules = Rules::default().with_support(problem.rules().support);
            let Ok(problem) = problem.with_rules(rules) else { return Ok(Vec::new()) };
            let block = |placed: &Placement| {
                lots.get(placed.box_type)
                    .map(|lot| lot[0])
                    .filter(|&block| blocks.size(block) == placed.cuboid.size)
            };
            return decode(tables, &problem, &pieces, block);
        }
        let room = if context.decoder.takes_target() { room } else { tables.problem().container().room() };
        let problem = if context.decoder.takes_target() || context.original.container_types().len() > 1 {
            self.narrowed.take_if(|(known, _)| *known != room);
            &self
                .narrowed
                .get_or_insert_with(|| (room, within(tables, room, context.original.cargo().to_vec())))
                .1
        } else {
            context.original
        };
        let pieces: Vec<Piece> =
            sequence.iter().map(|&block| context.reduction.piece(blocks, block)).collect();
        let block = |placed: &Placement| {
            blocks.single((*context.reduction.kinds_by_row.get(placed.box_type)?)?, placed.cuboid.size)
        };
        decode(tables, problem, &pieces, block)
    }
}

/// The blocks of `steps`, as far as the `quantities` last, and then the other boxes singly.
pub fn with_leftovers(blocks: &Blocks, quantities: &[u32], steps: &[Step]) -> Vec<u32> {
    let (mut left, mut order) = (quantities.to_vec(), Vec::with_capacity(steps.len()));
    for step in steps {
        let parts = blocks.parts(step.block);
        if parts.iter().all(|part| part.count <= left[part.kind as usize]) {
            parts.iter().for_each(|part| left[part.kind as usize] -= part.count);
            order.push(step.block);
        }
    }
    // The kinds ascend in size.
    for (kind, &left) in left.iter().enumerate().rev().filter(|&(_, &left)| left > 0) {
        let shallowest = blocks.singles(kind).min_by_key(|&block| blocks.size(block).depth);
        order.extend(shallowest.into_iter().flat_map(|block| std::iter::repeat_n(block, left as usize)));
    }
    order
}

fn decode(
    tables: &Tables<'_>,
    problem: &Problem,
    pieces: &[Piece],
    block_of: impl Fn(&Placement) -> Option<u32>,
) -> Result<Vec<Vec<Step>>, SolveError> {
    let layout = tables.context.decoder.try_decode(problem, pieces).map_err(SolveError::Decoder)?;
    let original = tables.context.original;
    let on_offer =
        (0..original.container_types().len()).map(|index| original.supply(index) as usize).sum::<usize>();
    let (mut loads, mut read) = (Vec::<Vec<Step>>::new(), 0);
    for placed in in_order(pieces, &layout) {
        let is_sane = placed.container < on_offer.min(pieces.len())
            && placed.cuboid.corner.axes().iter().all(|at| (0..=Container::OPEN_DEPTH).contains(at));
        if let Some(block) = block_of(placed).filter(|_| is_sane) {
            loads.resize_with(loads.len().max(placed.container + 1), Vec::new);
            loads[placed.container].push(Step { block, corner: placed.cuboid.corner });
            read += 1;
        }
    }
    if read < layout.placements.len() {
        check_unsettled(problem, &layout).map_err(SolveError::InvalidLayout)?;
    }
    Ok(loads)
}

/// The placements in the order of the pieces that they answer, without any that answers none.
fn in_order<'l>(pieces: &[Piece], layout: &'l Layout) -> Vec<&'l Placement> {
    let mut asked = pieces.iter();
    if layout.placements.iter().all(|placed| asked.any(|piece| piece.box_type == placed.box_type)) {
        return layout.placements.iter().collect();
    }
    let mut answers = BTreeMap::<usize, Vec<&Placement>>::new();
    layout
        .placements
        .iter()
        .rev()
        .for_each(|placed| answers.entry(placed.box_type).or_default().push(placed));
    pieces.iter().filter_map(|piece| answers.get_mut(&piece.box_type)?.pop()).collect()
}

/// The problem of putting `cargo` into `room` of one container.
fn within(tables: &Tables<'_>, room: Size, cargo: Vec<BoxType>) -> Problem {
    let whole = tables.problem().container();
    let clip = |solid: &Cuboid| {
        let size = std::array::from_fn(|axis| {
            solid.size.axes()[axis].min(room.axes()[axis] - solid.corner.axes()[axis])
        });
        size.iter().all(|&side| side > 0).then(|| Cuboid::new(solid.corner, Size::from_axes(size)))
    };
    let container = Container {
        height: room.height,
        depth: (room.depth <= MAX_LENGTH).then_some(room.depth),
        obstacles: whole.obstacles.iter().filter_map(clip).collect(),
        quantity: None,
        ..whole.clone()
    };
    let objective = match tables.problem().objective() {
        Objective::Containers | Objective::Cost => Objective::Fill,
        single => single,
    };
    tables.problem().derive(vec![container], cargo, objective)
}

/// A block as a box that does not turn.
fn as_box_type(tables: &Tables<'_>, block: u32, quantity: u32) -> BoxType {
    let (context, blocks) = (tables.context, tables.blocks());
    let Piece { box_type, size } = context.reduction.piece(blocks, block);
    let (row, grid) = (&context.original.cargo()[box_type], &blocks.grids[block as usize]);
    let bears = (grid.spare_pressure() * size.width as f64 * size.depth as f64).round();
    BoxType {
        length: size.depth,
        width: size.width,
        height: size.height,
        quantity,
        rotation: Rotation::Fixed,
        weight: blocks.get(block).weight,
        max_load: row.max_load.map(|_| (bears as u64).min(MAX_WEIGHT)),
        value: None,
        ..row.clone()
    }
}
