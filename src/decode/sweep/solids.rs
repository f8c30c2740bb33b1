//! All that takes up space, kept in an order that finds the solids of a slab without a full scan.

use crate::model::{Cuboid, Length};

/// A cuboid by its six sides.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Solid {
    pub(super) left: Length,
    pub(super) right: Length,
    pub(super) bottom: Length,
    pub(super) top: Length,
    pub(super) back: Length,
    pub(super) front: Length,
}

impl From<Cuboid> for Solid {
    fn from(cuboid: Cuboid) -> Self {
        let (near, far) = (cuboid.corner, cuboid.far_corner());
        Self { left: near.x, right: far.x, bottom: near.y, top: far.y, back: near.z, front: far.z }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Solids {
    /// In ascending order of `front`.
    sorted: Vec<Solid>,
    /// For each index, the least `back` from there on. It ascends too.
    least_back: Vec<Length>,
}

impl Solids {
    pub(super) fn clear(&mut self) {
        self.sorted.clear();
        self.least_back.clear();
    }

    pub(super) fn insert(&mut self, solid: Solid) {
        let index = self.sorted.partition_point(|other| other.front <= solid.front);
        self.sorted.insert(index, solid);
        let after = self.least_back.get(index).copied().unwrap_or(Length::MAX);
        self.least_back.insert(index, after);
        for least in self.least_back[..=index].iter_mut().rev().take_while(|least| **least > solid.back) {
            *least = solid.back;
        }
    }

    /// Fills `found` with the solids that overlap `reach`.
    pub(super) fn gather(&self, reach: Solid, found: &mut Vec<Solid>) {
        let start = self.sorted.partition_point(|solid| solid.front <= reach.back);
        let count = self.least_back[start..].partition_point(|&back| back < reach.front);
        found.clear();
        found.extend(self.sorted[start..start + count].iter().filter(|solid| {
            (solid.left < reach.right)
                & (solid.right > reach.left)
                & (solid.bottom < reach.top)
                & (solid.top > reach.bottom)
                & (solid.back < reach.front)
        }));
    }
}
