//! The order of the boxes in the first candidate.

use std::cmp::Reverse;

use super::context::Context;
use super::settings::Order;
use crate::decode::Step;
use crate::model::{BoxType, Size};

/// Equal boxes in a row.
struct Run {
    kind: usize,
    block: u32,
    count: u32,
}

/// Every box, singly, in the order of the settings; later stops come first in any case.
pub fn starting_order(context: &Context<'_>) -> Vec<Step> {
    let order = context.settings.search.order;
    let mut runs = if order == Order::Given { rows_as_given(context) } else { kinds_turned(context) };
    runs.sort_by_key(|run| {
        let kind = &context.instance.kinds()[run.kind];
        Reverse(match order {
            Order::Given => (kind.stop, 0, 0),
            Order::Volume => (kind.stop, 0, kind.volume()),
            Order::Length => (kind.stop, kind.length.max(kind.width).max(kind.height) as u64, kind.volume()),
            Order::Weight => (kind.stop, kind.weight, kind.volume()),
        })
    });
    runs.iter().flat_map(|run| std::iter::repeat_n(Step::unplaced(run.block), run.count as usize)).collect()
}

fn rows_as_given(context: &Context<'_>) -> Vec<Run> {
    let Context { original, instance, blocks, .. } = *context;
    let run = |(kind, row): (Option<usize>, &BoxType)| {
        let (kind, unturned) =
            (kind?, Size::from_axes(row.unturned().axes().map(|side| side / instance.unit)));
        let block = blocks.single(kind, unturned).or_else(|| best_turn(context, kind))?;
        Some(Run { kind, block, count: row.quantity })
    };
    instance.kinds_by_row(original).into_iter().zip(original.cargo()).filter_map(run).collect()
}

fn kinds_turned(context: &Context<'_>) -> Vec<Run> {
    let run = |(kind, boxes): (usize, &BoxType)| {
        Some(Run { kind, block: best_turn(context, kind)?, count: boxes.quantity })
    };
    context.instance.kinds().iter().enumerate().filter_map(run).collect()
}

/// Shallow boxes make even walls; under rules, low ones make steady stacks.
fn best_turn(context: &Context<'_>, kind: usize) -> Option<u32> {
    context.blocks.singles(kind).min_by_key(|&block| {
        let Size { height, depth, .. } = context.blocks.size(block);
        if context.guide.is_plain() { (depth, height) } else { (height, depth) }
    })
}
