//! All that takes up space, kept so that the solids near a face are found without a full scan.
//!
//! Their order narrows a search to one slab of the room, and a coarse outline of four bytes rejects
//! most of that slab.

use multiversion::multiversion;

use crate::decode::{Region, X, Y, Z};
use crate::model::{Length, Size};

/// Outlines count x and y in cells of seven bits.
const LAST_CELL: u8 = 127;
/// The eighth bit of each byte.
const GUARD_BITS: u32 = 0x8080_8080;
/// How many outlines are compared at a time, in SIMD lanes.
const BATCH: usize = 32;

#[derive(Clone, Debug, Default)]
pub(super) struct Occupied {
    room: Size,
    /// In ascending order of their door sides.
    sorted: Vec<Region>,
    /// For each solid its first cells and, counted backwards, its last; then a batch of padding.
    /// With two counted backwards, "overlaps" is "no greater in any of the four bytes".
    outlines: Vec<u32>,
    /// For each index, the least back side from there on. It ascends too.
    least_back: Vec<Length>,
    /// The base-2 logarithms of a cell's width and height.
    cell_bits: [u32; 2],
}

impl Occupied {
    pub(super) fn reset(&mut self, room: Size) {
        self.room = room;
        self.sorted.clear();
        self.least_back.clear();
        self.outlines.clear();
        self.outlines.extend([!GUARD_BITS; BATCH]);
        // The height may be open, so the cells grow with the load.
        self.cell_bits = [room.width, room.height.min(2 * room.width)].map(cell_bits_for);
    }

    #[inline]
    pub(super) fn room(&self) -> Size {
        self.room
    }

    #[inline]
    pub(super) fn insert(&mut self, solid: Region) {
        if solid.low[Y] >> self.cell_bits[Y] > LAST_CELL.into() {
            self.heighten_cells(solid.low[Y]);
        }
        let index = self.sorted.partition_point(|other| other.high[Z] <= solid.high[Z]);
        self.sorted.insert(index, solid);
        self.outlines.insert(index, self.outline(&solid));

        let after = self.least_back.get(index).copied().unwrap_or(Length::MAX);
        self.least_back.insert(index, after);
        for least in self.least_back[..=index].iter_mut().rev().take_while(|least| **least > solid.low[Z]) {
            *least = solid.low[Z];
        }
    }

    /// Adds to `found` the solids that overlap `reach`, and some that miss it along x or y by less
    /// than a cell.
    #[inline]
    pub(super) fn gather(&self, reach: &Region, found: &mut Vec<Region>) {
        let [left, right, bottom, top] = self.cells(reach);
        let most = u32::from_le_bytes([right, LAST_CELL - left, top, LAST_CELL - bottom]);
        let mut start = self.sorted.partition_point(|solid| solid.high[Z] <= reach.low[Z]);
        while self.least_back.get(start).is_some_and(|&back| back < reach.high[Z]) {
            let mut near = within(&self.outlines[start..][..BATCH], most);
            while near != 0 {
                let Some(solid) = self.sorted.get(start + near.trailing_zeros() as usize) else { break };
                // Taking it back is quicker than a branch that cannot be predicted.
                found.extend_from_slice(std::slice::from_ref(solid));
                found.truncate(found.len() - usize::from(solid.low[Z] >= reach.high[Z]));
                near &= near - 1;
            }
            start += BATCH;
        }
    }

    #[cold]
    fn heighten_cells(&mut self, height: Length) {
        self.cell_bits[Y] = cell_bits_for(height);
        for index in 0..self.sorted.len() {
            self.outlines[index] = self.outline(&self.sorted[index]);
        }
    }

    #[inline]
    fn outline(&self, solid: &Region) -> u32 {
        let [left, right, bottom, top] = self.cells(solid);
        u32::from_le_bytes([left, LAST_CELL - right, bottom, LAST_CELL - top])
    }

    /// The first and last cells that a region covers along x, then along y.
    #[inline]
    fn cells(&self, Region { low, high }: &Region) -> [u8; 4] {
        let cell = |at: Length, axis: usize| (at >> self.cell_bits[axis]).clamp(0, LAST_CELL.into()) as u8;
        [cell(low[X], X), cell(high[X] - 1, X), cell(low[Y], Y), cell(high[Y] - 1, Y)]
    }
}

fn cell_bits_for(side: Length) -> u32 {
    side.max(1).ilog2().saturating_sub(LAST_CELL.ilog2())
}

/// A bit for each outline of a batch that has no byte greater than that of `most`.
#[multiversion(targets("x86_64+avx2+bmi1"))]
fn within(batch: &[u32], most: u32) -> u32 {
    let mut bits = 0;
    for (lane, outline) in batch.iter().enumerate() {
        // A byte that is too great borrows its guard bit.
        bits |= u32::from(((most | GUARD_BITS) - outline) & GUARD_BITS == GUARD_BITS) << lane;
    }
    bits
}
