//! The sizes that have found no room at a face.
//!
//! Each search reads this for nearly every face, so it is a few SIMD comparisons on `f32`. Rounding
//! keeps order: if one rounded length is strictly greater than another, so is the exact one. Above
//! 2²⁴ a failure may thus go unrecognised, which costs a search, but none is ever invented.

use crate::model::Size;

/// How many failures a face keeps. Forgetting one costs time, never a position.
const SLOTS: usize = 8;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Rounded([f32; 3]);

impl From<Size> for Rounded {
    fn from(size: Size) -> Self {
        Self(size.axes().map(|side| side as f32))
    }
}

/// Each slot holds three gaps: whatever exceeds them along all three axes fails.
#[derive(Clone, Copy, Debug)]
pub(super) struct Failures {
    gaps: [[f32; SLOTS]; 3],
    oldest: usize,
}

impl Failures {
    pub(super) const NONE: Self = Self { gaps: [[f32::INFINITY; SLOTS]; 3], oldest: 0 };

    pub(super) fn rule_out(&self, Rounded(size): Rounded) -> bool {
        self.slots_where(|axis, gap| size[axis] > gap) != 0
    }

    /// Takes a slot that is empty or that the new failure implies, or else each slot in turn.
    pub(super) fn add(&mut self, Rounded(gaps): Rounded) {
        let mut slot = self.slots_where(|axis, old| gaps[axis] <= old).trailing_zeros() as usize;
        if slot >= SLOTS {
            (slot, self.oldest) = (self.oldest, (self.oldest + 1) % SLOTS);
        }
        for (slots, gap) in self.gaps.iter_mut().zip(gaps) {
            slots[slot] = gap;
        }
    }

    /// A bit for each slot whose gaps pass `test` along all three axes.
    fn slots_where(&self, test: impl Fn(usize, f32) -> bool) -> u32 {
        let [x, y, z] = &self.gaps;
        (0..SLOTS).fold(0, |bits, slot| {
            bits | u32::from(test(0, x[slot]) & test(1, y[slot]) & test(2, z[slot])) << slot
        })
    }
}
