//! Holds a finished load to the rules that cannot be tested piece by piece: whole groups, balance
//! and axles, and the user's constraint once the boxes have settled.

use super::{Cargo, Tables};
use crate::arrange::trim;
use crate::decode::{Grid, Guard};
use crate::model::{Layout, Placement};
use crate::search::instance::{PlacedGrid, Step};
use crate::settle::settle;

/// The boxes of `steps`, moved and thinned until every rule holds. `None` if they need neither.
pub fn repair(tables: &Tables<'_>, cargo: &Cargo, steps: &[Step]) -> Option<Vec<PlacedGrid>> {
    let is_judged = tables.context.plugins.constraint.is_some();
    if tables.balance.is_none() && !is_judged && !splits_a_group(tables, cargo, steps) {
        return None;
    }
    let mut boxes: Vec<Placement> = tables.blocks().unpack(steps).flat_map(|grid| grid.boxes()).collect();
    loop {
        let before = boxes.len();
        drop_split_groups(tables, cargo, &mut boxes);
        if boxes.len() == before {
            trim(tables.problem(), &mut boxes);
        }
        if boxes.len() == before {
            drop_refused(tables, &mut boxes);
        }
        if boxes.len() == before {
            return Some(
                boxes.iter().map(|placed| PlacedGrid::single(placed.box_type, placed.cuboid)).collect(),
            );
        }
        drop_unsupported(tables, &mut boxes);
    }
}

pub fn splits_a_group(tables: &Tables<'_>, cargo: &Cargo, steps: &[Step]) -> bool {
    let parts = steps.iter().flat_map(|step| tables.blocks().parts(step.block));
    whole_groups(tables, cargo, parts.map(|part| (part.kind as usize, part.count))).is_some()
}

/// The count of each kind without the groups that are only partly among `boxes`, if any is.
pub fn whole_groups(
    tables: &Tables<'_>,
    cargo: &Cargo,
    boxes: impl Iterator<Item = (usize, u32)>,
) -> Option<Vec<u32>> {
    let groups = tables.heuristic.groups.as_ref().filter(|groups| groups.together)?;
    let mut counts = vec![0; cargo.stock.left().len()];
    boxes.for_each(|(kind, count)| counts[kind] += count);
    groups.clear_partial(&mut counts, cargo.stock.left()).then_some(counts)
}

fn drop_split_groups(tables: &Tables<'_>, cargo: &Cargo, boxes: &mut Vec<Placement>) {
    if let Some(counts) = whole_groups(tables, cargo, boxes.iter().map(|placed| (placed.box_type, 1))) {
        boxes.retain(|placed| counts[placed.box_type] > 0);
    }
}

/// Settles the boxes, and asks the constraint about each in loading order.
fn drop_refused(tables: &Tables<'_>, boxes: &mut Vec<Placement>) {
    let Some(constraint) = &tables.context.plugins.constraint else { return };
    let (mut layout, mut aboard) = (Layout::new(std::mem::take(boxes)), Vec::new());
    settle(tables.problem(), &mut layout);
    for placed in layout.placements {
        let known = tables.user_box(placed.box_type, placed.cuboid);
        if constraint(&known, &aboard) {
            aboard.push(known);
            boxes.push(placed);
        }
    }
}

/// Drops the boxes that break a rule because what carried them is gone.
fn drop_unsupported(tables: &Tables<'_>, boxes: &mut Vec<Placement>) {
    let Some(mut guard) = Guard::if_needed(tables.problem()) else { return };
    boxes.sort_by_key(|placed| placed.cuboid.corner.y);
    boxes.retain(|placed| {
        let grid = Grid::single(&tables.instance().kinds()[placed.box_type], placed.cuboid.size);
        let holds = guard.allows((&grid).into(), placed.cuboid.corner);
        if holds {
            guard.add((&grid).into(), placed.cuboid.corner);
        }
        holds
    });
}
