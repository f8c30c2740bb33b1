//! `support`: the least share of each base that rests on something. Even at 0, nothing floats.

use super::{Guard, columns};
use crate::decode::{Grid, Region, Y};

impl Guard {
    pub(super) fn is_supported(&self, grid: &Grid, region: &Region) -> bool {
        let base = |part: &Region| part.common_footprint(part);
        let stands = |part: &Region| self.in_force.rules.is_supported(self.contact(part), base(part));
        region.low[Y] == 0
            || self.contact(region) == base(region)
            || (stands(region) && columns(grid, region).all(|column| stands(&column)))
    }

    /// The area of `part` of a grid that rests on the solids gathered under that grid.
    pub(super) fn contact(&self, part: &Region) -> u128 {
        self.under.iter().map(|solid| solid.region.common_footprint(part)).sum()
    }
}
