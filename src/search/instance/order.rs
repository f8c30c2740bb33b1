//! The order of the boxes in the first candidate.

use std::cmp::Reverse;

use super::{Blocks, Instance, Reduction};
use crate::decode::Piece;
use crate::model::{BoxType, LoadedFrom, Problem, Size};
use crate::search::settings::Order;

/// Equal boxes that follow each other in an order.
#[derive(Clone, Copy, Debug)]
pub struct Lot {
    pub kind: usize,
    /// One such box, turned.
    pub block: u32,
    pub count: u32,
}

/// Every box that the instance's container can take: first the user's `pieces`, and then the rest
/// in `order`, later stops first.
pub fn starting_order(
    (original, reduction): (&Problem, &Reduction),
    (instance, blocks): (&Instance, &Blocks),
    pieces: &[Piece],
    order: Order,
) -> Vec<Lot> {
    // Shallow boxes make even walls; under rules, and on a pallet, low ones make steady stacks.
    let problem = &instance.problem;
    let builds_walls = problem.is_plain() && problem.container().loaded_from == LoadedFrom::Door;
    let best_turn = |kind: usize| {
        blocks.singles(kind).min_by_key(|&block| {
            let Size { height, depth, .. } = blocks.size(block);
            if builds_walls { (depth, height) } else { (height, depth) }
        })
    };
    let given = |Piece { box_type, size }: Piece, count: u32| {
        let kind = reduction.kinds_by_row[box_type]?;
        let size = Size::from_axes(size.axes().map(|side| side / reduction.unit));
        Some(Lot { kind, block: blocks.single(kind, size).or_else(|| best_turn(kind))?, count })
    };
    let mut rest: Vec<Lot> = if order == Order::Given {
        let unturned =
            |(index, row): (usize, &BoxType)| given(Piece::new(index, row.unturned()), row.quantity);
        original.cargo().iter().enumerate().filter_map(unturned).collect()
    } else {
        let turned = |(kind, boxes): (usize, &BoxType)| {
            Some(Lot { kind, block: best_turn(kind)?, count: boxes.quantity })
        };
        instance.kinds().iter().enumerate().filter_map(turned).collect()
    };
    // Where no box may rest on a lighter one, any other order would bury the floor.
    let weight = |kind: &BoxType| if problem.rules().heavy_below { kind.weight } else { 0 };
    rest.sort_by_key(|lot| {
        let kind = &instance.kinds()[lot.kind];
        Reverse(match order {
            Order::Given => (kind.stop, false, 0, 0),
            Order::Volume => (kind.stop, kind.floor, weight(kind), kind.volume()),
            Order::Length => {
                (kind.stop, kind.floor, kind.length.max(kind.width).max(kind.height) as u64, kind.volume())
            }
            Order::Weight => (kind.stop, kind.floor, kind.weight, kind.volume()),
        })
    });
    let mut left: Vec<u32> = instance.kinds().iter().map(|kind| kind.quantity).collect();
    let first = pieces.chunk_by(PartialEq::eq).filter_map(|equal| given(equal[0], equal.len() as u32));
    let take = |lot: Lot| {
        let count = lot.count.min(left[lot.kind]);
        left[lot.kind] -= count;
        (count > 0).then_some(Lot { count, ..lot })
    };
    first.chain(rest).filter_map(take).collect()
}
