//! `stop`: no box of a later stop is above a box or, if there is a door, between the two.

use super::Guard;
use crate::decode::{Region, X, Y, Z};
use crate::model::LoadedFrom;

impl Guard {
    /// Whether a box of `stop` in `region` neither blocks a placed box nor is blocked by one.
    pub fn keeps_stops(&self, stop: u32, region: &Region) -> bool {
        let has_door = self.in_force.loaded_from == LoadedFrom::Door;
        let blocks = |later: &Region, earlier: &Region| {
            later.common(earlier, X) > 0
                && ((later.common(earlier, Z) > 0 && later.low[Y] >= earlier.high[Y])
                    || (has_door && later.common(earlier, Y) > 0 && later.low[Z] >= earlier.high[Z]))
        };
        !self.solids.iter().rev().any(|solid| match solid.grid {
            Some(grid) if grid.stop > stop => blocks(&solid.region, region),
            Some(grid) if grid.stop < stop => blocks(region, &solid.region),
            _ => false,
        })
    }
}
