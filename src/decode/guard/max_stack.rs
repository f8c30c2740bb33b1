//! `max_stack`: the most tiers in a stack that a box is the foot of.
//!
//! Each solid knows how many more tiers may stand on it, which is the least that anything under it
//! allows. Nothing is slid under a placed box, so that figure never changes.

use super::Guard;
use crate::decode::{Grid, Region, Y};

impl Guard {
    pub(super) fn keeps_max_stack(&self, grid: &Grid, region: &Region) -> bool {
        self.spare_tiers(grid).is_some() && self.grids_above(region).next().is_none()
    }

    /// The tiers that may yet stand on `grid`; `None` if its own are too many.
    pub(super) fn spare_tiers(&self, grid: &Grid) -> Option<u32> {
        let allowed = self.under.iter().map(|solid| solid.spare_tiers);
        allowed.fold(grid.max_stack.unwrap_or(u32::MAX), u32::min).checked_sub(grid.counts()[Y] as u32)
    }
}
