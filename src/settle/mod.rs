//! Turns what a decoder placed into a finished layout: boxes pushed together, in loading order.

mod bounds_tree;
mod chains;
mod order;
mod slide;
#[cfg(test)]
mod tests;

pub(crate) use bounds_tree::{Bounds, BoundsTree};

use crate::model::limits::MAX_LENGTH;
use crate::model::{Container, Layout, LoadedFrom, Placement, Point, Problem};

const X: usize = 0;
const Y: usize = 1;
const Z: usize = 2;

/// Finishes a layout that keeps the rules, such as a [`Decoder`](crate::Decoder) or a
/// [`Load`](crate::Load) returns, so that it passes [`check`](crate::check()).
///
/// In each container where no rule can break by it, boxes slide down, back and left until none can
/// move; under `balance` or `axles` they only drop. No coordinate ever grows. Then the placements are
/// put in loading order. A broken rule is not mended, and a container with a box outside it, or with
/// one that the problem does not have, is left as it is.
///
/// ```
/// use boxsweep::{BoxType, Container, Cuboid, Layout, Placement, Point, Problem, Size, check, settle};
///
/// let problem = Problem::new(Container::new(10, 10), vec![BoxType::new("cube", 4, 4, 4)])?;
/// let afloat = Cuboid::new(Point::new(3, 1, 5), Size::new(4, 4, 4));
/// let mut layout = Layout::new(vec![Placement::new(0, afloat)]);
/// settle(&problem, &mut layout);
/// assert_eq!(layout.placements[0].cuboid.corner, Point::new(0, 0, 0));
/// assert!(check(&problem, &layout).is_ok());
/// # Ok::<(), boxsweep::ProblemError>(())
/// ```
pub fn settle(problem: &Problem, layout: &mut Layout) {
    let has_stacking_rules = problem.has_stacking_rules();
    let types: Vec<_> = problem.container_types().iter().map(|kind| (kind, obstacles_of(kind))).collect();
    let mut placements = std::mem::take(&mut layout.placements);
    placements.sort_by_key(|placed| placed.container);
    for load in placements.chunk_by_mut(|a, b| a.container == b.container) {
        let Some((container, obstacles)) = types.get(layout.type_of(load[0].container)) else { continue };
        if !load.iter().all(|placed| placed.box_type < problem.cargo().len() && is_inside(placed, container))
        {
            continue;
        }
        let mut boxes = tree_of(load);
        if !has_stacking_rules && has_one_stop(problem, load) {
            let keeps_centre = problem.rules().balance.is_some() || container.axles.is_some();
            slide_along(if keeps_centre { &[Y] } else { &BACK_DOWN_LEFT }, load, &mut boxes, obstacles);
        }
        if container.loaded_from == LoadedFrom::Top {
            load.sort_by_key(|placed| [Y, Z, X].map(|axis| placed.cuboid.corner.axes()[axis]));
        } else {
            let ordered: Vec<Placement> =
                order::from_the_door(boxes).iter().map(|&item| load[item]).collect();
            load.copy_from_slice(&ordered);
        }
    }
    layout.placements = placements;
}

/// Back comes first: a box that fell first would drop into the hole that the one under it left.
pub(crate) const BACK_DOWN_LEFT: [usize; 3] = [Z, Y, X];

/// Slides the boxes of one container along `axes` until none can move, whatever the rules.
pub(crate) fn slide(axes: &[usize], load: &mut [Placement], container: &Container) {
    slide_along(axes, load, &mut tree_of(load), &obstacles_of(container));
}

fn has_one_stop(problem: &Problem, load: &[Placement]) -> bool {
    let stop = |placed: &Placement| problem.cargo()[placed.box_type].stop;
    load.iter().all(|placed| stop(placed) == stop(&load[0]))
}

fn slide_along(axes: &[usize], load: &mut [Placement], boxes: &mut BoundsTree, obstacles: &BoundsTree) {
    slide::until_stable(boxes, obstacles, axes);
    for (item, placed) in load.iter_mut().enumerate() {
        placed.cuboid.corner = Point::from_axes(boxes.bounds(item).low);
    }
}

fn tree_of(load: &[Placement]) -> BoundsTree {
    BoundsTree::new(load.iter().map(|placed| Bounds::from(&placed.cuboid)))
}

fn obstacles_of(container: &Container) -> BoundsTree {
    BoundsTree::new(container.obstacles.iter().map(Bounds::from))
}

fn is_inside(placed: &Placement, container: &Container) -> bool {
    let (corner, size, room) =
        (placed.cuboid.corner.axes(), placed.cuboid.size.axes(), container.room().axes());
    (0..3).all(|axis| {
        (1..=MAX_LENGTH).contains(&size[axis]) && (0..=room[axis] - size[axis]).contains(&corner[axis])
    })
}
