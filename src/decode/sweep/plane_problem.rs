//! The plane problem of one size at one face, and what its solution says about other sizes.

use super::bounds::Bound;
use super::faces::Face;
use super::occupied::Occupied;
use crate::decode::{Region, Rule, X, Y, Z};
use crate::model::{Length, Point, Size};
use crate::plane::{self, Enumerator};

/// Further than any coordinate, and safe to add to one.
const FAR: Length = Length::MAX / 4;

#[derive(Clone, Debug, Default)]
pub(super) struct PlaneProblem {
    face: Face,
    size: Size,
    /// The positions where the box touches the face, and one step further left and down. There the
    /// box is stretched to touch it, and stands for any larger one that reaches further still.
    window: plane::Region,
    /// The solids in reach of the box, and the outside of each wall that is.
    neighbours: Vec<Region>,
    enumerator: Enumerator,
}

impl PlaneProblem {
    #[inline]
    pub(super) fn pose(&mut self, face: Face, size: Size, occupied: &Occupied) {
        let least = face.least_touching(size);
        let (left, bottom) = ((least.x - 1).max(0), (least.y - 1).max(0));
        (self.face, self.size) = (face, size);
        self.window = plane::Region { left, right: face.right, bottom, top: face.top };

        let high = [face.right - 1 + size.width, face.top - 1 + size.height, face.z + size.depth];
        self.neighbours.clear();
        for (axis, wall) in occupied.room().axes().into_iter().enumerate() {
            if high[axis] > wall {
                let mut outside = Region { low: [-FAR; 3], high: [FAR; 3] };
                outside.low[axis] = wall;
                self.neighbours.push(outside);
            }
        }
        occupied.gather(&Region { low: [left, bottom, face.z], high }, &mut self.neighbours);
    }

    pub(super) fn rectangles(&self) -> usize {
        self.neighbours.len()
    }

    /// The free position in the window that `rule` prefers, and a bound for the face that covers as
    /// many sizes down to `smallest` as it can.
    #[inline]
    pub(super) fn solve(&mut self, rule: Rule, smallest: Size) -> (Option<Point>, Bound) {
        let Self { face, size, window, .. } = *self;
        let depth = |solid: &Region| face.z + size.depth - 1 - solid.low[Z];
        let no_fits = self.neighbours.iter().map(|solid| (no_fit(solid, face, size), depth(solid)));
        let wanted = if rule == Rule::Nearest { usize::MAX } else { 1 };
        let most = [X, Y, Z].map(|axis| (size.axes()[axis] - smallest.axes()[axis]).max(0));
        let minimal = self.enumerator.minimal_in(window, no_fits, wanted, most);
        let positions = minimal.positions.iter().map(|at| Point::new(at.x, at.y, face.z));

        // Where the box is free at the window's edge, a larger one may reach the wall.
        let or_wall = |at, edge| if at == edge { 0 } else { at };
        let hoped = |at: Point| Point::new(or_wall(at.x, window.left), or_wall(at.y, window.bottom), at.z);
        let rank = positions.clone().map(|at| rule.key(hoped(at)).0).min();
        let gaps = Size::from_axes([X, Y, Z].map(|axis| size.axes()[axis] - minimal.slack[axis] - 1));
        (positions.min_by_key(|&at| rule.key(at)), Bound { gaps, rank })
    }

    /// The stable positions that touch the face, in ascending order of (y, x). The enumerator takes
    /// the window's sides for walls, so those on its extra step are dropped.
    pub(super) fn stable_positions(&mut self) -> impl Iterator<Item = Point> {
        let Self { face, size, window, .. } = *self;
        let least = face.least_touching(size);
        self.enumerator
            .positions_in(window, self.neighbours.iter().map(|solid| no_fit(solid, face, size)))
            .filter(move |at| at.x >= least.x && at.y >= least.y)
            .map(move |at| Point::new(at.x, at.y, face.z))
    }
}

/// Where a box of `size`, stretched to touch `face`, overlaps `solid`.
#[inline(always)]
fn no_fit(solid: &Region, face: Face, size: Size) -> plane::Region {
    let start = |low, face_low, side| std::hint::select_unpredictable(low > face_low, low - side + 1, -FAR);
    plane::Region {
        left: start(solid.low[X], face.left, size.width),
        right: solid.high[X],
        bottom: start(solid.low[Y], face.bottom, size.height),
        top: solid.high[Y],
    }
}
