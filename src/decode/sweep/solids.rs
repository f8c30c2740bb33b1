//! All that takes up space, kept so that the solids near a face are found without a full scan.
//!
//! Their order narrows a search to one slab of the room, and a coarse outline of four bytes rejects
//! most of that slab.

use crate::model::{Cuboid, Length, Size};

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

/// Outlines count x and y in cells of seven bits.
const LAST_CELL: u8 = 127;
/// The eighth bit of each byte.
const GUARD_BITS: u32 = 0x8080_8080;
/// How many outlines are compared at a time, in SIMD lanes.
const BATCH: usize = 16;

#[derive(Clone, Debug, Default)]
pub(super) struct Solids {
    /// In ascending order of `front`.
    sorted: Vec<Solid>,
    /// For each solid its first cells and, counted backwards, its last; then a batch of padding.
    /// With two counted backwards, "overlaps" is "no greater in any of the four bytes".
    outlines: Vec<u32>,
    /// For each index, the least `back` from there on. It ascends too.
    least_back: Vec<Length>,
    /// The base-2 logarithms of a cell's width and height.
    cell_bits: [u32; 2],
}

impl Solids {
    pub(super) fn reset(&mut self, room: Size) {
        self.sorted.clear();
        self.least_back.clear();
        self.outlines.clear();
        self.outlines.extend([!GUARD_BITS; BATCH]);
        self.cell_bits =
            [room.width, room.height].map(|side| side.max(1).ilog2().saturating_sub(LAST_CELL.ilog2()));
    }

    pub(super) fn insert(&mut self, solid: Solid) {
        let index = self.sorted.partition_point(|other| other.front <= solid.front);
        self.sorted.insert(index, solid);

        let [left, right, bottom, top] = self.cells(solid);
        self.outlines.insert(index, u32::from_le_bytes([left, LAST_CELL - right, bottom, LAST_CELL - top]));

        let after = self.least_back.get(index).copied().unwrap_or(Length::MAX);
        self.least_back.insert(index, after);
        for least in self.least_back[..=index].iter_mut().rev().take_while(|least| **least > solid.back) {
            *least = solid.back;
        }
    }

    /// Fills `found` with the solids that overlap `reach`, and some that miss it along x or y by
    /// less than a cell.
    pub(super) fn gather(&self, reach: Solid, found: &mut Vec<Solid>) {
        let [left, right, bottom, top] = self.cells(reach);
        let most = u32::from_le_bytes([right, LAST_CELL - left, top, LAST_CELL - bottom]) | GUARD_BITS;
        // A byte that is too great borrows its guard bit.
        let is_near = |outline: u32| (most - outline) & GUARD_BITS == GUARD_BITS;

        found.clear();
        let mut start = self.sorted.partition_point(|solid| solid.front <= reach.back);
        while self.least_back.get(start).is_some_and(|&back| back < reach.front) {
            let batch = &self.outlines[start..][..BATCH];
            let mut near = (0..BATCH).fold(0, |bits, lane| bits | u32::from(is_near(batch[lane])) << lane);
            while near != 0 {
                let solid = self.sorted.get(start + near.trailing_zeros() as usize);
                found.extend(solid.filter(|solid| solid.back < reach.front));
                near &= near - 1;
            }
            start += BATCH;
        }
    }

    /// The first and last cells that `solid` covers along x, then along y.
    fn cells(&self, solid: Solid) -> [u8; 4] {
        let cell = |at: Length, axis: usize| (at >> self.cell_bits[axis]).clamp(0, LAST_CELL.into()) as u8;
        [cell(solid.left, 0), cell(solid.right - 1, 0), cell(solid.bottom, 1), cell(solid.top - 1, 1)]
    }
}
