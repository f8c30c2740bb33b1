//! The order to paint solids in, so that near ones cover far ones.
//!
//! No sort key gives that order, and sometimes there is none: three boxes can each hide part of
//! the next. So the order is topological, and where a cycle has to be broken, the solid that comes
//! too late is told which earlier ones to paint around.

use super::view::View;
use crate::model::{Cuboid, Point, Size};

/// Bounds the time and the memory. Only tens of thousands of crossed rods have so many pairs to try;
/// the rest of them are painted in loading order, which is right for most.
const MAX_PAIRS: usize = 100_000_000;

/// One solid's turn.
pub(super) struct Stroke {
    pub solid: usize,
    /// Solids that are in front of it, yet already painted.
    pub around: Vec<usize>,
}

/// Each of the `shown` solids once.
pub(super) fn painting_order(view: View, solids: &[Cuboid], shown: &[usize]) -> Vec<Stroke> {
    let mut behind = hidden_by_each(view, solids, shown);
    let mut around = vec![Vec::new(); solids.len()];
    let (mut is_entered, mut is_painted) = (vec![false; solids.len()], vec![false; solids.len()]);
    let mut order = Vec::with_capacity(shown.len());
    // Depth first with a stack of its own: a chain of boxes can be as long as the load.
    let mut path = Vec::new();
    for &start in shown {
        if !is_entered[start] {
            path.push(start);
        }
        while let Some(&solid) = path.last() {
            is_entered[solid] = true;
            match behind[solid].pop() {
                Some(far) if !is_entered[far] => path.push(far),
                Some(far) if !is_painted[far] => around[far].push(solid),
                Some(_) => {}
                None => {
                    is_painted[solid] = true;
                    order.push(Stroke { solid, around: std::mem::take(&mut around[solid]) });
                    path.pop();
                }
            }
        }
    }
    order
}

/// For each solid, those that it hides part of. Pairs come from a sweep in the direction in which
/// the outlines are most spread out.
fn hidden_by_each(view: View, solids: &[Cuboid], shown: &[usize]) -> Vec<Vec<usize>> {
    let mut outlines: Vec<_> = shown.iter().map(|&solid| (view.outline(&solids[solid]), solid)).collect();
    let crowding = |direction: usize| {
        let spans = || outlines.iter().map(|(outline, _)| outline[direction]);
        let (low, high) = (spans().map(|span| span.0).min(), spans().map(|span| span.1).max());
        let covered: i128 = spans().map(|(low, high)| i128::from(high - low)).sum();
        covered / i128::from(high.unwrap_or(0) - low.unwrap_or(0)).max(1)
    };
    let sweep = (0..3).min_by_key(|&direction| crowding(direction)).unwrap_or(0);
    outlines.sort_by_key(|(outline, _)| outline[sweep].0);

    let (mut behind, mut pairs) = (vec![Vec::new(); solids.len()], 0);
    for (rank, &(outline, solid)) in outlines.iter().enumerate() {
        let later = &outlines[rank + 1..];
        let reached = &later[..later.partition_point(|(next, _)| next[sweep].0 < outline[sweep].1)];
        pairs += reached.len();
        if pairs > MAX_PAIRS {
            break;
        }
        for &(next, other) in reached {
            if !outline.iter().zip(next).all(|(a, b)| a.0 < b.1 && b.0 < a.1) {
                continue;
            }
            if view.is_in_front(&solids[solid], &solids[other]) {
                behind[solid].push(other);
            } else if view.is_in_front(&solids[other], &solids[solid]) {
                behind[other].push(solid);
            }
        }
    }
    behind
}

/// The same space in pieces that do not overlap, since of two solids that run through each other
/// neither is in front. Obstacles so tangled that they need too many pieces stay as they are.
pub(super) fn disjoint(obstacles: &[Cuboid]) -> Vec<Cuboid> {
    const MAX_PIECES: usize = 2_000;
    let mut pieces: Vec<Cuboid> = Vec::new();
    for obstacle in obstacles {
        pieces = pieces.iter().flat_map(|&piece| outside(piece, obstacle)).chain([*obstacle]).collect();
        if pieces.len() > MAX_PIECES {
            return obstacles.to_vec();
        }
    }
    pieces
}

/// What is left of `piece` without `hole`: at most six slabs.
fn outside(piece: Cuboid, hole: &Cuboid) -> Vec<Cuboid> {
    if !piece.overlaps(hole) {
        return vec![piece];
    }
    let mut slabs = Vec::new();
    let (mut low, mut high) = (piece.corner.axes(), piece.far_corner().axes());
    for axis in 0..3 {
        let (mut before, mut after) = ((low, high), (low, high));
        low[axis] = low[axis].max(hole.corner.axes()[axis]);
        high[axis] = high[axis].min(hole.far_corner().axes()[axis]);
        (before.1[axis], after.0[axis]) = (low[axis], high[axis]);
        for ([x, y, z], [far_x, far_y, far_z]) in [before, after] {
            slabs.push(Cuboid::new(Point::new(x, y, z), Size::new(far_x - x, far_y - y, far_z - z)));
        }
    }
    slabs.retain(|slab| slab.size.volume() > 0);
    slabs
}
