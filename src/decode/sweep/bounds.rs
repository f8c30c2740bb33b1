//! What earlier searches have proved about a face. Space only shrinks, so it stays true.
//!
//! Each search reads this for nearly every face, so it is a few SIMD comparisons on `f32`. Rounding
//! keeps order: if one rounded length is strictly greater than another, so is the exact one. Above
//! 2²⁴ a bound may thus go unused, which costs a search, but none is ever invented.

use multiversion::multiversion;

use crate::model::{Length, Size};

/// How many bounds a face keeps. Forgetting one costs time, never a position.
const SLOTS: usize = 8;

/// A box that exceeds `gaps` along all three axes has at least this rank, the first part of a key,
/// wherever it touches the face. Without a rank it has no room there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bound {
    pub(super) gaps: Size,
    pub(super) rank: Option<Length>,
}

impl Bound {
    #[inline]
    pub(super) fn covers(&self, size: Size) -> bool {
        (size.width > self.gaps.width) & (size.height > self.gaps.height) & (size.depth > self.gaps.depth)
    }
}

/// Is there room for this size at this rank or a lesser one?
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Query([f32; 4]);

impl Query {
    #[inline]
    pub(super) fn new(size: Size, rank: Length) -> Self {
        Self([size.width, size.height, size.depth, -rank].map(|length| length as f32))
    }
}

/// Three gaps and a negated rank in each slot, which rules out a query that exceeds all four.
#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
pub(super) struct Bounds {
    columns: [[f32; SLOTS]; 4],
    oldest: usize,
}

impl Bounds {
    pub(super) const NONE: Self = Self { columns: [[f32::INFINITY; SLOTS]; 4], oldest: 0 };

    #[inline(always)]
    fn rule_out(&self, Query(query): Query) -> bool {
        self.slots_where(|column, value| query[column] > value) != 0
    }

    /// Takes a slot that is empty or that the new bound implies, or else each slot in turn.
    #[inline]
    pub(super) fn add(&mut self, Bound { gaps, rank }: Bound) {
        let rank = rank.map_or(f32::INFINITY, |rank| rank as f32);
        let new = [gaps.width as f32, gaps.height as f32, gaps.depth as f32, -rank];
        let mut slot = self.slots_where(|column, old| new[column] <= old).trailing_zeros() as usize;
        if slot >= SLOTS {
            (slot, self.oldest) = (self.oldest, (self.oldest + 1) % SLOTS);
        }
        for (column, value) in self.columns.iter_mut().zip(new) {
            column[slot] = value;
        }
    }

    /// A bit for each slot that passes `test` in all four columns.
    #[inline(always)]
    fn slots_where(&self, test: impl Fn(usize, f32) -> bool) -> u32 {
        let [x, y, z, rank] = &self.columns;
        let mut bits = 0;
        for slot in 0..SLOTS {
            let passes = test(0, x[slot]) & test(1, y[slot]) & test(2, z[slot]) & test(3, rank[slot]);
            bits |= u32::from(passes) << slot;
        }
        bits
    }
}

/// The place in `order` of the first index whose bounds do not rule `query` out.
#[multiversion(targets("x86_64+avx2+bmi1"))]
pub(super) fn first_open(bounds: &[Bounds], order: &[u32], query: Query) -> Option<usize> {
    for (place, &index) in order.iter().enumerate() {
        if !bounds[index as usize].rule_out(query) {
            return Some(place);
        }
    }
    None
}
