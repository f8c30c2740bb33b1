//! Turns what a decoder placed into a finished layout: boxes pushed together, in loading order.

mod bounds_tree;
mod chains;
mod order;
mod slide;
#[cfg(test)]
mod tests;

use crate::model::{Layout, Placement, Point, Problem};
use bounds_tree::{Bounds, BoundsTree};

const X: usize = 0;
const Y: usize = 1;
const Z: usize = 2;

/// Takes a layout that passes `check_unsettled`, and makes it pass `check`.
///
/// Where no rule can break, boxes slide down, back and left until none can move; no coordinate ever
/// grows. That holds for a container whose boxes all leave at one stop, even if others do not.
pub(crate) fn settle(problem: &Problem, layout: &mut Layout) {
    let has_stacking_rules = problem.rules().support > 0.0 || problem.has_load_limits();
    let obstacles = BoundsTree::new(problem.container().obstacles.iter().map(Bounds::from));
    let stop = |placed: &Placement| problem.cargo()[placed.box_type].stop;
    layout.placements.sort_by_key(|placed| placed.container);
    for load in layout.placements.chunk_by_mut(|a, b| a.container == b.container) {
        let mut boxes = BoundsTree::new(load.iter().map(|placed| Bounds::from(&placed.cuboid)));
        if !has_stacking_rules && load.iter().all(|placed| stop(placed) == stop(&load[0])) {
            slide::until_stable(&mut boxes, &obstacles);
            for (item, placed) in load.iter_mut().enumerate() {
                let [x, y, z] = boxes.bounds(item).low;
                placed.cuboid.corner = Point::new(x, y, z);
            }
        }
        let order = order::for_loading(boxes, |item| stop(&load[item]));
        let ordered: Vec<Placement> = order.into_iter().map(|item| load[item]).collect();
        load.copy_from_slice(&ordered);
    }
}
