//! Boxes and obstacles as the geometric checks see them.

use std::array;

use crate::model::limits::MAX_LENGTH;
use crate::model::{Container, Cuboid, Layout, Length, Problem};

pub(super) const X: usize = 0;
pub(super) const Y: usize = 1;
pub(super) const Z: usize = 2;

/// A box, an obstacle, or the hull of several. Its coordinates are small enough to add and subtract.
#[derive(Clone, Copy, Debug)]
pub(super) struct Solid {
    pub low: [Length; 3],
    pub high: [Length; 3],
    /// Among the placements or the obstacles; of a hull, the greatest inside.
    pub index: usize,
    /// Of a hull, the latest inside.
    pub stop: u32,
}

impl Solid {
    fn new(cuboid: &Cuboid, index: usize, stop: u32) -> Self {
        Self { low: cuboid.corner.axes(), high: cuboid.far_corner().axes(), index, stop }
    }

    pub fn hull(self, other: &Solid) -> Solid {
        Solid {
            low: array::from_fn(|axis| self.low[axis].min(other.low[axis])),
            high: array::from_fn(|axis| self.high[axis].max(other.high[axis])),
            index: self.index.max(other.index),
            stop: self.stop.max(other.stop),
        }
    }

    pub fn extent(&self, axis: usize) -> Length {
        self.high[axis] - self.low[axis]
    }

    /// Twice the centre, which is whole.
    pub fn double_centre(&self, axis: usize) -> Length {
        self.low[axis] + self.high[axis]
    }

    pub fn overlaps_along(&self, other: &Solid, axis: usize) -> bool {
        (self.low[axis] < other.high[axis]) & (other.low[axis] < self.high[axis])
    }

    /// The part of this solid that is straight above or below `other`.
    pub fn clipped_to(mut self, other: &Solid) -> Solid {
        for axis in [X, Z] {
            self.low[axis] = self.low[axis].max(other.low[axis]);
            self.high[axis] = self.high[axis].min(other.high[axis]);
        }
        self
    }

    pub fn base_area(&self) -> u128 {
        self.extent(X) as u128 * self.extent(Z) as u128
    }
}

pub(super) fn obstacles(problem: &Problem) -> Vec<Solid> {
    let obstacles = problem.container().obstacles.iter().enumerate();
    obstacles.map(|(index, cuboid)| Solid::new(cuboid, index, 0)).collect()
}

/// The boxes of each container in use, as they are listed. Placements of an unknown type, or with
/// numbers that arithmetic cannot take, are passed over: the listing checks refuse them all.
pub(super) fn by_container(problem: &Problem, layout: &Layout) -> impl Iterator<Item = Vec<Solid>> {
    let placements = &layout.placements;
    let mut indices: Vec<usize> = (0..placements.len()).collect();
    indices.retain(|&i| placements[i].box_type < problem.cargo().len() && is_tame(&placements[i].cuboid));
    indices.sort_by_key(|&index| placements[index].container);
    let mut indices = indices.into_iter().peekable();
    std::iter::from_fn(move || {
        let container = placements[*indices.peek()?].container;
        let inside = std::iter::from_fn(|| indices.next_if(|&i| placements[i].container == container));
        let stop = |index: usize| problem.cargo()[placements[index].box_type].stop;
        Some(inside.map(|index| Solid::new(&placements[index].cuboid, index, stop(index))).collect())
    })
}

fn is_tame(cuboid: &Cuboid) -> bool {
    let reach = -Container::OPEN_DEPTH..=Container::OPEN_DEPTH;
    cuboid.corner.axes().iter().all(|coordinate| reach.contains(coordinate))
        && cuboid.size.axes().iter().all(|side| (1..=MAX_LENGTH).contains(side))
}
